"""One outcome to a row: the row's label, the column's label, and the payoffs."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import product, takewhile

from ....errors import ExactGameError, quote
from ...options import option
from ...payoffs import Cells, cells_of
from ...reading import Reading, Strength
from ..captions import name_the_players
from ..cells import may_be_one_number
from ..grid import Grid, Miss, Row, place_in
from .blocks import Block, reading_of
from .labels import counts
from .pairs import unpaired

_PAYOFF = re.compile(r"(?i)pay[- ]?off|profit|util|value|outcome|reward|^(?:u|pi)_?\w?$")
_NOT_TIDY = "the rows are not those of a row's label, a column's label and the payoffs"


def read(grid: Grid) -> Reading:
    block = _block(grid)
    header = block.notes.pop().cells if len(block.line_above) == block.width else []
    keys = [(cells[0], cells[1]) for cells in (row.cells for row in block.body)]
    if header and name_the_players(header[1], header[0]):
        keys = [key[::-1] for key in keys]
    rows, columns = (list(dict.fromkeys(side)) for side in zip(*keys))
    is_certain = _is_plainly_tidy(header, rows, columns, keys, grid)
    try:
        order = _order(block, keys, rows, columns, grid)
        matrices = _payoffs(order, len(columns), header, grid)
        block.row_labels, block.column_labels = rows, columns
        reading = reading_of(grid, [block], matrices)
    except Miss as miss:  # after which a table that is plainly tidy must not be read as a matrix
        raise ExactGameError(str(miss)) if is_certain else Miss(str(miss), is_near=False) from None
    if not (is_certain or grid.zero_sum or (header and max(len(rows), len(columns)) > 2)):
        raise Miss(f"the first two columns may be labels; if so, give {option('layout', 'tidy')}")
    return replace(reading, strength=Strength.CERTAIN if is_certain else Strength.POSSIBLE)


def _block(grid: Grid) -> Block:
    """The rows of three or four cells, without the index that pandas may have put before them."""
    width = grid.rows[-1].width
    body = list(takewhile(lambda row: row.width == width and grid.is_number(row.last), reversed(grid.rows)))[::-1]
    notes = list(grid.rows[: len(grid.rows) - len(body)])
    if not body or not 3 <= width <= 5 or any(grid.is_number(row.last) for row in notes):
        raise Miss(_NOT_TIDY, is_near=False)
    block = Block(notes, body)
    header = notes[-1].cut(notes[-1].margin) if notes else None
    if header and header.width == width - 1 > 2 and len(body) > 1 and counts(block.first_column):
        block = Block([*notes[:-1], header], [row.cut(1) for row in body])
    if block.width == 5 or (block.width == 4 and grid.is_pair(body[-1].last) and " " in body[-1].last):
        raise Miss(_NOT_TIDY, is_near=False)
    return block


def _is_plainly_tidy(
    header: list[str], rows: list[str], columns: list[str], keys: Sequence[tuple[str, str]], grid: Grid
) -> bool:
    """Whether the header or words in the second column show it. Raises if the table is plainly not tidy."""
    if grid.options.layout == "tidy":
        return True
    is_named = bool(header) and (
        bool(_PAYOFF.search(header[-1]) and not any(map(_PAYOFF.search, header[:2]))) or name_the_players(*header[:2])
    )
    are_words = all(map(grid.is_label, columns))
    is_keyed_by_player = bool(header) and not is_named and bool(re.fullmatch("(?i)|player|matrix", header[0]))
    labels_recur = max(len(rows), len(columns)) < len(keys)
    is_distinct = len(set(keys)) == len(keys)
    may_be_two_words = grid.delimiter == " " and not header and grid.rows[-1].width == 3  # of one label
    if (
        is_keyed_by_player
        or may_be_two_words
        or not (labels_recur or (is_named and are_words))
        or not (is_distinct or are_words)
    ):
        raise Miss(_NOT_TIDY, is_near=False)
    return (is_named and (are_words or len(keys) == len(rows) * len(columns) or bool(_PAYOFF.search(header[-1])))) or (
        are_words and is_distinct
    )


def _order(block: Block, keys: Sequence[tuple[str, str]], rows: list[str], columns: list[str], grid: Grid) -> list[Row]:
    """The rows without their labels, in the order of a matrix."""
    found: dict[tuple[str, str], Row] = {}
    for key, row in zip(keys, block.body):
        if not all(key):
            grid.miss(row, "a label is missing")
        if key in found:
            grid.miss(row, f"{quote(key[0])} against {quote(key[1])} is on {grid.place(found[key])} already")
        found[key] = row.cut(2)
    if missing := next((key for key in product(rows, columns) if key not in found), None):
        raise Miss(f"no row gives the payoffs of {quote(missing[0])} against {quote(missing[1])}")
    return [found[key] for key in product(rows, columns)]


def _payoffs(order: list[Row], width: int, header: list[str], grid: Grid) -> list[Cells]:
    top = order[0]
    if top.width == 2:
        if header and name_the_players(header[3], header[2]):
            grid.miss(top, "the row player's payoff seems to come second; put it first")
        lists = [_column(order, k, grid) for k in (0, 1)]
    elif grid.is_pair(top.text) and not (grid.zero_sum and may_be_one_number(top.text)):
        lists = unpaired(Block([], order), grid)
    elif grid.zero_sum:
        lists = [_column(order, 0, grid)]
    else:
        grid.miss(top, "each outcome has one payoff; add the other, or a last line that says zero-sum")
    if grid.zero_sum and len(lists) == 2:
        grid.miss(grid.zero_sum, "'zero-sum' stands for B, but each row gives both payoffs of an outcome already")
    return [cells_of(cells.rows, width, cells.place) for cells in lists]


def _column(rows: list[Row], column: int, grid: Grid) -> Cells:
    delimiter = grid.delimiter
    return Cells([row.cells[column] for row in rows], lambda k: place_in(delimiter, rows[k], column))

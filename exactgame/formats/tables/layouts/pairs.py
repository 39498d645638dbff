"""One table whose cells are pairs of payoffs."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NoReturn

from ....errors import ExactGameError, quote
from ...options import option
from ...payoffs import Cells, check_shape
from ...reading import Reading
from ..cells import may_be_one_number, split_pair
from ..grid import Grid, Miss, Row
from ..numerals import CHOOSE_DECIMAL
from .blocks import Block, blocks_of, check_widths, places, reading_of
from .labels import counts, lift_header, say_labels, take_labels

_PLAIN_PAIRS = re.compile(r"(?:\([-0-9./]+[,;] ?[-0-9./]+\)\0|[-0-9./]+[,;] ?[-0-9./]+\0)+")
_PUNCTUATION = str.maketrans("(),;\0", "     ")
_THOUSANDS = re.compile(r"\D?\d{1,3},\d{3}(\.\d+)?")
_ROW_PLAYER = re.compile(r"(?i)player (?:1|I|one|A)|row player")


def holds_pairs(grid: Grid) -> bool | None:
    """Whether the cells are pairs, or None if they are all such as `3,2`, which may as well be one number.

    It judges by the last row and the last column, which hold no labels but their first.
    """
    if grid.options.layout in ("pairs", "stacked", "zero-sum", "symmetric"):
        return grid.options.layout == "pairs"
    last = next(row for row in reversed(grid.rows) if grid.has_number(row))
    width, bottom = last.width, last.filled[1:]
    ends = [row.last for row in grid.rows if row.width == width and grid.is_number(row.last)]
    pairs = list(filter(grid.is_pair, bottom + ends))
    if not all(map(may_be_one_number, pairs)):
        return grid.is_pair(last.last) or 2 * len(pairs) > len(ends)
    if not pairs or not all(map(grid.is_pair, bottom + ends[1:][-1:])):
        return False
    if any(grid.is_pair(cell) for cell in _cells(grid.rows) if not may_be_one_number(cell)):
        return True
    if grid.zero_sum or grid.options.decimal == ",":
        return False
    return True if grid.options.decimal and not _are_thousands(grid.rows) else None


def _cells(rows: Iterable[Row]) -> Iterator[str]:
    return (cell for row in rows for cell in dict.fromkeys(row.cells))


def _are_thousands(rows: Iterable[Row]) -> bool:
    return all(map(_THOUSANDS.fullmatch, filter(may_be_one_number, _cells(rows))))


def read(grid: Grid) -> Reading:
    are_pairs = holds_pairs(grid)
    if are_pairs is False:
        raise Miss("the cells are not pairs such as (3, 2)", is_near=False)
    if grid.zero_sum and grid.zero_sum.line > grid.rows[-1].line:
        grid.miss(grid.zero_sum, "'zero-sum' stands for B, but the cells are pairs and give B already")
    grid = _without_name_between_rows(grid)
    width = next(row for row in reversed(grid.rows) if grid.has_number(row)).width
    (block,) = blocks_of(grid, lambda row: _has_pairs(row, width, grid), 1, "a row of pairs such as (3, 2)")
    if _has_pairs_as_labels(block, grid):
        grid = replace(grid, options=replace(grid.options, labels="both"))
    lift_header(block, grid)
    check_widths(block.body, grid)
    take_labels(block, _has_row_labels(block, grid), grid, of_pairs=True)
    if are_pairs is None:
        _check_bare_pairs(block, grid)
    elif block.width == 1 and block.row_labels is None and not grid.options.layout:
        _doubt_printed_rows(block, grid)
    return reading_of(grid, [block], unpaired(block, grid))


def _has_pairs(row: Row, width: int, grid: Grid) -> bool:
    stands_apart = row is grid.rows[0] and any(below.gap for below in grid.rows[1:2])
    is_title = (width > 1 or stands_apart) and row.width == 1 and grid.is_label(row.text)
    return not is_title and (grid.is_pair(row.last) or any(map(grid.is_pair, row.cells)))


def _without_name_between_rows(grid: Grid) -> Grid:
    """A textbook may put the row player's name on a line of its own, halfway down."""
    for above, row in zip(grid.rows, grid.rows[1:-1]):
        if _ROW_PLAYER.fullmatch(row.lone) and grid.is_pair(above.last) and not row.gap:
            return grid.with_rows(other for other in grid.rows if other is not row)
    return grid


def _has_pairs_as_labels(block: Block, grid: Grid) -> bool:
    """Whether the first row holds strategies such as `(2,0)`: it lacks a corner, and is written unlike the rest."""
    top, *rest = block.body
    if grid.options.labels or not rest or rest[0].width < 2:
        return False
    count = rest[0].width - 1
    if top.width != count and (top.width != count + 1 or grid.is_number(top.first)):
        return False
    is_row_like_the_next = top.width > count and grid.is_label(top.first) and grid.is_label(rest[0].first)
    if is_row_like_the_next or not all(map(grid.is_pair, top.cells[-count:])):
        return False
    return _styles(top.cells[-count:]).isdisjoint(_styles(cell for row in rest for cell in row.cells[1:]))


def _styles(cells: Iterable[str]) -> set[str]:
    return {re.sub(r"[^][(),; ]", "", cell) for cell in cells}


def _has_row_labels(block: Block, grid: Grid) -> bool:
    if (said := grid.options.has_labels("rows")) is not None:
        return said
    names, header = block.first_column, block.line_above
    has_corner = len(header) == block.width > 1 and (not header[0] or grid.is_label(header[0]))
    if has_corner and not header[0] and len(block.notes[-1].filled) == block.width - 1:
        return True
    if block.width == 1 or any(map(grid.is_pair, names)):
        return False
    if not (has_corner or counts(names) or any(map(grid.is_label, names))):
        grid.miss(block.body[0], f"{quote(names[0])} is not a pair; if it is a label, {say_labels('rows', False)}", 0)
    return True


def _check_bare_pairs(block: Block, grid: Grid) -> None:
    """Cells such as `3,2` are pairs only if nothing suggests numbers with commas."""
    top, middle = block.body[0], len(block.body) // 2
    names = block.row_labels or []
    is_parted = middle > 1 and block.body[middle].gap and not block.body[1].gap and grid.delimiter not in (",", " ")
    is_repeated = names and names[:middle] == names[middle:] and grid.is_label(names[0])
    if not grid.options.decimal and (is_parted or is_repeated):
        raise Miss("the cells seem to be numbers with decimal commas, A above B", is_near=False)
    has_leading_zero = any(re.search(r",0\d", row.text) for row in block.body)
    unsure = (
        f"{quote(top.first)} may be a pair of payoffs or one number; write pairs as (3, 2), or name the decimal mark "
        f'with {CHOOSE_DECIMAL}, where "." makes them pairs'
    )
    if grid.options.decimal:
        if is_repeated or any(row.gap for row in block.body[1:]):
            raise Miss("the cells seem to be numbers of thousands, A above B", is_near=False)
    elif _are_thousands(block.body) or (has_leading_zero and grid.delimiter != ","):
        if any(row.gap for row in block.body[1:]):  # A above B is a reading too, and must not win unopposed
            raise ExactGameError(f"{grid.place(top, 0)}: {unsure}")
        grid.miss(top, unsure, 0)
    elif grid.delimiter == ";":  # which is chosen so that commas can be decimal marks
        block.doubts.append(f"{grid.place(top, 0)}: the cells are read as pairs, but {unsure}")


def _doubt_printed_rows(block: Block, grid: Grid) -> None:
    top = block.body[0]
    if len(block.body) > 1 and (top.text.startswith("[") or any(row.gap for row in block.body[1:])):
        fits = {"stacked": len(block.body) % 2 == 0, "zero-sum": not any(row.gap for row in block.body[1:])}
        ways = " or ".join(option("layout", name) for name in fits if fits[name]) or "them as A and B, in one size"
        block.doubts.append(
            f"{grid.place(top)}: {quote(top.text)} is read as a pair of payoffs, in a game of one column; if the lines "
            f"are the rows of a matrix, give {ways}"
        )


def unpaired(block: Block, grid: Grid) -> list[Cells]:
    """The first payoffs of all the cells, and the second ones."""
    check_shape(len(block.body), block.width)
    A, B = [], []
    halves: dict[str, tuple[str, str] | None] = {}  # of the cells in rows that are not plain
    for row in block.body:
        if grid.options.decimal != "," and _PLAIN_PAIRS.fullmatch(row.text + "\0"):
            payoffs = row.text.translate(_PUNCTUATION).split()
        else:
            halves.update({cell: split_pair(cell) for cell in row.cells if cell not in halves})
            payoffs = [x for k, cell in enumerate(row.cells) for x in halves[cell] or _no_pair(row, k, block, grid)]
        A.append("\0".join(payoffs[::2]))
        B.append("\0".join(payoffs[1::2]))
    # Among pairs such as (1,5; 2), the cell 3,5 is one number.
    if grid.options.decimal == "," or any(may_be_one_number(x) for pair in halves.values() for x in pair or ()):
        for row in block.body:
            for k, cell in enumerate(row.cells):
                if may_be_one_number(cell):
                    _no_pair(row, k, block, grid)
    return [Cells(A, places(block, grid)), Cells(B, places(block, grid))]


def _no_pair(row: Row, column: int, block: Block, grid: Grid) -> NoReturn:
    is_corner = row is block.body[0] and column == 0 and block.row_labels is None and not grid.options.labels
    cell = row.cells[column]
    reason = f"{quote(cell) if cell else 'an empty cell'} is not a pair of payoffs such as (3; 2)"
    grid.miss(row, reason + f"; if this is a corner beside labels, {say_labels('rows', True)}" * is_corner, column)

"""Rows and columns of a matrix that are read as payoffs, but may be labels or sums; and the converse."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ....errors import quote
from ....semialgebraic.names import Names
from ...label_cells import unguarded
from ...options import option
from ..captions import gives_only_column_player, may_name_another_matrix
from ..cells import without_names
from ..grid import Grid
from .blocks import Block, differ
from .labels import counts, say_labels

_SUMMARY = re.compile(r"(?i)(?:min|max)(?:imum)?|total|sum|mean|average|probability")
_FORMULA = re.compile(r"\x01 ?[-+−*/^·]|[-+−*/·] ?\x01|\w\(\x01|^\\[a-z]")
_CORNER = re.compile(r"(?i)strateg(?:y|ies)|payoffs?|player ?\w?|unnamed: 0|index|.+/.+")


def doubts_about(first: Block, last: Block, grid: Grid) -> Iterator[str]:
    """The doubts about A and B, which are one block in a zero-sum game. Raises where labels are the likelier."""
    if not grid.options.labels and grid.delimiter != "[":  # lists in brackets have no labels
        yield from _numbering(first, last, grid)
        yield from _corner(first)
        yield from _formulas(first, last, grid)
    yield from _captions(first, last, grid)
    for *others, label in filter(None, (first.row_labels, first.column_labels)):
        if _stands_out(label, others, _SUMMARY):
            yield f"{quote(label)} is read as a strategy; if it only sums up the others, remove it"


def _captions(first: Block, last: Block, grid: Grid) -> Iterator[str]:
    for name, block, other in [("A", first, last), ("B", last, first)][: 1 + (first is not last)]:
        for caption in block.captions(other):
            if may_name_another_matrix(caption) or (first is last and gives_only_column_player(caption)):
                player = "row" if name == "A" else "column"
                yield (
                    f"{grid.place(block.body[0])}: the matrix captioned {quote(caption)} is read as it stands, as the "
                    f"{player} player's payoffs; if it is not, write those out, and if it is, caption it {name}"
                )


def _formulas(first: Block, last: Block, grid: Grid) -> Iterator[str]:
    """Text at the edge of a matrix may be payoffs with a letter that was not named, unless a corner shows otherwise."""
    if not grid.options.names:
        return
    is_one_sided = (first.row_labels is None) != (first.column_labels is None)
    labels = (first.row_labels or first.column_labels or []) if is_one_sided else []
    touching = [row for row in first.notes[-1:] if not first.column_labels and not first.body[0].gap]
    title = [cell for row in touching if row.width == first.width > 1 for cell in row.cells]
    parameters = Names(grid.options.names.exact)
    for cells in (labels, title):
        products = [cell for cell in cells if len(parameters.split(cell)) > 1]
        has_payoff = cells is title and any(map(grid.is_number, cells))
        if has_payoff or 0 < len(products) < len(cells) or any(_is_like_formula(cell, grid) for cell in cells):
            words = quote(" ".join(map(unguarded, cells)))
            yield f"{words} is read as text; if it holds payoffs, name all their letters as parameters"


def _is_like_formula(cell: str, grid: Grid) -> bool:
    is_primed_name = cell.endswith(("'", "′")) and cell[:-1] in grid.names
    return is_primed_name or bool(_FORMULA.search(without_names(cell, grid.names, "\x01")))


def _numbering(first: Block, last: Block, grid: Grid) -> Iterator[str]:
    """A first row or column that A and B share, or that counts as pandas does, may hold labels."""
    top, names = first.body[0], first.first_column
    has_rows, has_columns = first.row_labels is not None, first.column_labels is not None

    def may_be_labels(line: Sequence[str], lines: int) -> bool:
        if first is last:  # nothing repeats the line, so it takes more to doubt it
            return len(line) > 1 and lines > 2 and counts(line)
        are_names = len(set(line)) == len(line) and all(cell in grid.options.names for cell in line)
        is_like_labels = lines > 2 and (are_names or _ascend(line)) and differ(first, last)
        return len(line) > 1 and lines > 1 and (counts(line) or is_like_labels)

    if not has_columns and top.text == last.body[0].text and top.width > 1:
        hint = say_labels("columns", has_rows)
        if (has_rows and differ(first, last)) or (top.width > 2 and top.first == "0" and counts(top.cells)):
            keep = option("labels", "rows" if has_rows else "none")
            grid.miss(top, f"these may be payoffs or the labels of the columns; {hint} or {keep}")
        if may_be_labels(top.cells, len(names)):
            yield f"{grid.place(top)}: the row is read as payoffs; if it labels the columns, {hint}"
    if not has_rows and names == last.first_column and may_be_labels(names, top.width):
        hint = say_labels("rows", has_columns)
        yield f"{grid.place(top, 0)}: the column is read as payoffs; if it labels the rows, {hint}"


def _ascend(cells: Sequence[str]) -> bool:
    """Whether the cells are whole numbers that grow, as prices and quantities do."""
    return all(x.isdigit() for x in cells) and all((len(x), x) < (len(y), y) for x, y in pairwise(cells))


def _corner(block: Block) -> Iterator[str]:
    """Where only one side has labels, the first of them may be a corner, beside labels that are numbers."""
    if (block.row_labels is None) != (block.column_labels is None):
        label, *others = block.row_labels or block.column_labels or []
        if _stands_out(label, others, _CORNER):
            yield f"{quote(label)} is read as a strategy; if it is a corner beside labels, {say_labels('rows', True)}"


def _stands_out(label: str, others: list[str], kind: re.Pattern[str]) -> bool:
    return bool(others and kind.fullmatch(label)) and not any(map(kind.fullmatch, others))

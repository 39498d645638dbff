"""Labels that are also the names of parameters, as the column R is in a game with the payoffs T, R, P and S."""

from __future__ import annotations

from collections.abc import Iterable

from ..cells import may_be_one_number
from ..grid import Grid, Row


def with_names_as_labels(grid: Grid) -> Grid:
    """Mark a name as text where no payoff can stand: in a caption, beside pairs, in a header or below its corner."""
    if not grid.options.names or grid.delimiter == "[":
        return grid
    rows = list(grid.rows)
    last = next(row for row in reversed(rows) if grid.has_number(row))
    has_pairs = grid.is_pair(last.last) and not may_be_one_number(last.last)
    is_below_header = False
    for k, row in enumerate(rows):
        is_header = k + 1 < len(rows) and _is_header(row, rows[k + 1], grid)
        is_below_header = is_header or (is_below_header and not row.lone)
        if has_pairs or is_header or (row.lone and last.width > 1):
            rows[k] = row.holding(_marked(row.cells, grid))
        elif is_below_header:
            rows[k] = row.holding([*_marked([row.first], grid), *row.cells[1:]])
    return grid.with_rows(rows)


def _is_header(row: Row, below: Row, grid: Grid) -> bool:
    """Whether the row is one of words that lacks a cell, or has an empty one, over the first word of the next."""
    are_words = all(cell in grid.options.names or grid.is_label(cell) for cell in [*row.filled, below.first])
    return are_words and row.width > 1 and row.width - row.margin == len(row.filled) == below.width - 1


def _marked(cells: Iterable[str], grid: Grid) -> list[str]:
    return ["'" + cell if cell in grid.options.names else cell for cell in cells]

"""A table with a numbered row for each item of a result."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar

from ..render import Cell, Math, Table, folded, shown

Item = TypeVar("Item")

MOST_ROWS = 40  # a longer table is abridged


def numbered_table(header: list[Cell], items: Sequence[Item], cells: Callable[[Item], list[Cell]]) -> Table:
    """`cells` is asked only for the items that are shown."""
    rows: list[list[Cell]] = [[[], *header]]
    for k in shown(len(items), MOST_ROWS):
        rows.append([[Math("⋮")]] * (len(header) + 1) if k is None else [[str(k + 1)], *cells(items[k])])
    return folded(Table(rows, align="left"))

"""Fitting a table to the page by continuing its cells on further lines.

One column at a time is narrowed: the one that gains the most width for the lines that it adds.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import cache
from itertools import zip_longest

from .blocks import AND, COMMA, CONTINUED, OR, Cell, Span, Table
from .text import cell_width, excess, fits

Column = list[list[Cell]]  # the lines of each cell, the heading's first

_NARROW = 20  # a column of this width is folded only when no other can be


def folded(table: Table) -> Table:
    """The table, folded as far as that is needed to make it fit."""
    whole = list(zip(*table.rows))
    columns: list[Column] = [[[cell] for cell in cells] for cells in whole]
    needed, widths = excess(table), list(map(_width, columns))
    narrower = cache(lambda k, width: _folded(whole[k], width - 1))
    while needed > 0:
        options = {k: narrower(k, width) for k, width in enumerate(widths)}
        gains = {k: gain for k, column in options.items() if (gain := widths[k] - _width(column)) > 0}
        if not gains:
            break
        height = len(_lines_of(columns))
        added = {k: len(_lines_of([*columns[:k], options[k], *columns[k + 1 :]])) - height for k in gains}
        best = min(gains, key=lambda k: (widths[k] <= _NARROW, added[k] / min(gains[k], needed), -gains[k]))
        columns[best], widths[best], needed = options[best], widths[best] - gains[best], needed - gains[best]
    return table._replace(rows=_lines_of(columns), unfolded=table.rows)


def can_fit(table: Table) -> bool:
    """Whether folding is enough."""
    return fits(table._replace(rows=_lines_of([_folded(cells, 0) for cells in zip(*table.rows)])))


def _width(column: Column) -> int:
    return max(cell_width(line) for cell in column for line in cell)


def _lines_of(columns: list[Column]) -> list[list[Cell]]:
    """A folded name runs on beside the rows that continue its own."""
    groups: list[tuple[list[Cell], list[tuple[Cell, ...]]]] = []
    for name, *cells in zip(*columns):
        if name[0] or len(groups) < 2:
            groups.append((name, []))
        groups[-1][1].extend(zip_longest(*cells, fillvalue=[]))
    blank: tuple[Cell, ...] = ([],) * (len(columns) - 1)
    return [[name or [], *(line or blank)] for names, lines in groups for name, line in zip_longest(names, lines)]


def _folded(cells: Sequence[Cell], room: int) -> Column:
    heading, *others = cells
    return [[heading], *(_lines(cell, room) for cell in others)]


def _lines(cell: Cell, room: int) -> list[Cell]:
    """Alternatives are parted first, and then what is joined by "and" or by commas."""
    if cell_width(cell) <= room:
        return [cell]
    room -= len(CONTINUED)
    first, *others = (line for each in _filled(cell, {OR}, room) for line in _filled(each, {COMMA, AND}, room))
    return [first, *([CONTINUED, *line] for line in others)]


def _filled(cell: Cell, ends: Collection[str], room: int) -> list[list[Span]]:
    """Lines that are as full as the room allows, and break only after one of the `ends`."""
    pieces: list[list[Span]] = [[]]
    for span in cell:
        pieces[-1].append(span)
        if span in ends:
            pieces.append([])
    lines = pieces[:1]
    for piece in pieces[1:]:
        if cell_width(lines[-1] + piece) <= room:
            lines[-1] += piece
        else:
            lines.append(piece)
    return lines

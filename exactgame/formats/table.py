"""The game in a grid of cells, whether they come from text or from a worksheet."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..errors import ExactGameError, quote
from ..game import Game
from .cells import guarded, may_be_one_number, split_pair, unguarded
from .layout import Block, Layout
from .numerals import standard
from .payoffs import Payoffs, Place, check_shape

_PLAIN_PAIR = re.compile(r"(?<![^\0])(\()?[-0-9./]+[,;] ?[-0-9./]+(?(1)\))\0")


def game_in(layout: Layout) -> Game:
    first, last = layout.blocks[0], layout.blocks[-1]
    m, n = len(first.body), len(first.body[0].cells)
    check_shape(m, n)
    rows = [row for block in layout.blocks for row in block.body]

    def place(position: int) -> str:
        row = rows[position // n % len(rows)]
        return layout.dialect.place(row.line, row.offset + position % n)

    cells = [cell for row in rows for cell in row.cells]
    texts: Sequence[str] = _unpaired(cells, place, layout.dialect.decimal) if layout.pairs else cells
    texts = standard(texts, place, layout.dialect.decimal, point_is_usual=layout.dialect.delimiter != ";")
    with Payoffs() as payoffs:
        for name, (text, line) in layout.definitions.items():
            payoffs.define(name, text, layout.dialect.place(line))
        A = payoffs.matrix((m, n), texts[: m * n], place)
        B = payoffs.matrix((m, n), texts[m * n :], lambda k: place(m * n + k)) if len(texts) > m * n else None
        return Game(
            A,
            B,
            title=_title(first, last, layout.dialect.delimiter),
            row_labels=_labels(first.row_labels),
            column_labels=_labels(first.column_labels or last.column_labels),
            players=_labels(layout.players or _players(first.corner)),
        )


def _unpaired(cells: list[str], place: Place, decimal: str | None) -> list[str]:
    """The first payoffs of all the cells, then the second ones."""
    joined = "\0".join(cells) + "\0"
    if not _PLAIN_PAIR.sub("", joined) and decimal != ",":
        numbers = joined.translate(str.maketrans("(),;\0", "     ")).split()
        return numbers[::2] + numbers[1::2]
    halves = {cell: split_pair(cell) for cell in dict.fromkeys(cells)}
    pairs = {cell: pair for cell, pair in halves.items() if pair}
    has_commas = decimal == "," or any(map(may_be_one_number, (x for pair in pairs.values() for x in pair)))
    for cell in halves:
        if cell not in pairs or (has_commas and may_be_one_number(cell)):
            found = quote(cell) if cell else "an empty cell"
            raise ExactGameError(f"{place(cells.index(cell))}: {found} is not a pair of payoffs such as (3; 2)")
    return [pairs[cell][player] for player in (0, 1) for cell in cells]


def _title(first: Block, last: Block, delimiter: str) -> str:
    """The text above the table. If B has a caption, the last line of that text is the caption of A."""
    notes = first.notes[:-1] if last is not first and last.notes else first.notes
    glue = delimiter + " " if delimiter in (",", ";") else " "
    return "\n".join(unguarded(glue.join(row.filled)) for row in notes)


def _labels(cells: list[str] | None) -> list[str] | None:
    return None if cells is None else list(map(unguarded, cells))


def _players(corner: str) -> list[str] | None:
    names = corner.replace("\\\\", "\0").split("\\")  # a backslash within a name is doubled
    return [name.strip().replace("\0", "\\") for name in names] if len(names) == 2 else None


def corner(players: Sequence[str]) -> str:
    """The cell `Alice \\ Bob`, which names the row player and the column player."""
    return " \\ ".join(guarded(name).replace("\\", "\\\\") for name in players)

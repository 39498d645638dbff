"""A game as a labelled table of pairs of payoffs, with best responses marked."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..linalg.matrix import size_of
from ..render import Block, Heading, Label, Math, Notation, Page, Table, say, shown
from ..render.notation import SHORT
from ..render.page import Cell

if TYPE_CHECKING:
    from .game import Game

_MOST_STRATEGIES = 10
_LONGEST_LABEL = 30


def short_label(text: str) -> str:
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"


def bimatrix(game: Game, write: Notation) -> list[Block]:
    rows, columns = (shown(size, _MOST_STRATEGIES) for size in game.shape)
    best_in_column = {j: max(game.A.column(j)) for j in columns if j is not None}
    best_in_row = {i: max(game.B.row(i)) for i in rows if i is not None}
    limit = max(20, min(SHORT, 100 // len(columns)))

    def cell(i: int | None, j: int | None) -> Cell:
        if i is None or j is None:
            return [Math("⋯" if i is not None else "⋱" if j is None else "⋮")]
        a, b = game.A[i, j], game.B[i, j]
        return [
            Math(write.number(a, limit), a == best_in_column[j]),
            ", ",
            Math(write.number(b, limit), b == best_in_row[i]),
        ]

    header: list[Cell] = [[], *([Math("⋯") if j is None else short_label(game.column_labels[j])] for j in columns)]
    body = [
        [[Math("⋮") if i is None else short_label(game.row_labels[i])], *(cell(i, j) for j in columns)] for i in rows
    ]
    first, second = (Label(short_label(name)) for name in game.players)
    caption = say(
        f"${size_of(game.A)}$ game: ", first, " picks a row, ", second, " a column. Best responses are marked."
    )
    return [Table([header, *body]), caption]


def titled(game: Game) -> list[Block]:
    return [Heading(game.title[:300])] if game.title.strip() else []


def game_page(game: Game) -> Page:
    write = Notation(game._names)
    return Page([*titled(game), *bimatrix(game, write), *write.notes()])

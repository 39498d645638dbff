"""A game as a labelled table of pairs of payoffs, with best responses marked."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..linalg.matrix import size_of
from ..numbers import Vector
from ..render import Block, Heading, Label, Math, Notation, Page, Table, say, shown
from ..render.notation import SHORT
from ..render.page import Cell, Span

if TYPE_CHECKING:
    from .game import Game

_MOST_STRATEGIES = 10
_LONGEST_LABEL = 30


def short_label(text: str) -> str:
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"


def player_name(game: Game, player: int) -> Label:
    return Label(short_label(game.players[player]) or f"Player {player + 1}")


def _telling_labels(game: Game, player: int) -> list[str] | None:
    """A player's labels, unless they are mere numbers, empty or repeated."""
    labels = [short_label(text) for text in (game.row_labels, game.column_labels)[player]]
    numbered = labels == [str(k + 1) for k in range(len(labels))]
    return labels if len(set(labels) - {""}) == len(labels) and not numbered else None


def pure(game: Game, player: int, positions: Sequence[int]) -> list[Span]:
    """Pure strategies by name."""
    labels, kind = _telling_labels(game, player), ("row", "column")[player]
    chosen = [None if k is None else positions[k] for k in shown(len(positions))]
    return [", ".join("…" if k is None else labels[k] if labels else f"{kind} {k + 1}" for k in chosen)]


def strategy(game: Game, player: int, mixture: Vector, write: Notation) -> list[Span]:
    """A mixed strategy: a vector if the strategies are few and have no names, otherwise its support with weights."""
    labels = _telling_labels(game, player)
    if labels is None and len(mixture) <= 8:
        return [Math(write.vector(mixture))]
    support = [k for k, x in enumerate(mixture) if x]
    pieces: list[Span] = []
    for position in shown(len(support), 8):
        if position is None:
            pieces += [", ", f"… ({len(support)} in all)"]
        else:
            k = support[position]
            weight: list[Span] = [": ", Math(write.number(mixture[k], 24))] if len(support) > 1 else []
            pieces += [", ", labels[k] if labels else f"#{k + 1}", *weight]
    return pieces[1:]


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
    first, second = player_name(game, 0), player_name(game, 1)
    caption = say(
        f"${size_of(game.A)}$ game: ", first, " picks a row, ", second, " a column. Best responses are marked."
    )
    return [Table([header, *body]), caption]


def titled(game: Game) -> list[Block]:
    return [Heading(game.title[:300])] if game.title.strip() else []


def game_page(game: Game) -> Page:
    write = Notation(game._names)
    return Page([*titled(game), *bimatrix(game, write), *write.notes()])

"""A game as a labelled table of pairs of payoffs, with best responses marked."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, lru_cache

from ..display import page_of
from ..game import Game
from ..linalg.matrix import size_of
from ..numbers import Vector
from ..render import Block, Cell, Heading, Label, Math, Notation, Page, Span, Table, listing, say, shown
from ..render.notation import MOST_LINES, ROUNDED, SHORT, dots

_LONGEST_LABEL = 26


def short_label(text: str, longest: int = _LONGEST_LABEL) -> str:
    """The label, less its middle if it is too long: similar labels tend to differ at their ends."""
    tail = longest // 4
    return text if len(text) <= longest else f"{text[: longest - tail - 1]}…{text[-tail:]}"


def player_name(game: Game, player: int) -> Label:
    return Label(short_label(game.players[player]) or f"Player {player + 1}")


def page_labels(game: Game, player: int) -> Sequence[str]:
    return _briefly((game.row_labels, game.column_labels)[player])


@lru_cache(maxsize=4)
def _briefly(labels: tuple[str, ...]) -> Sequence[str]:
    """Long labels of one pattern, such as "bet if K / fold if J", keep only the words that vary: "bet/fold"."""
    if len(labels) < 2 or not all(" / " in label for label in labels) or max(map(len, labels)) <= _LONGEST_LABEL // 2:
        return labels
    words = [label.split(" ") for label in labels]
    if len(set(map(len, words))) > 1 or len(set(labels)) < len(labels):
        return labels
    varying = [place for place in zip(*words) if len(set(place)) > 1]
    return ["/".join(kept) for kept in zip(*varying)]


def telling_labels(game: Game, player: int, longest: int = _LONGEST_LABEL) -> list[str] | None:
    """A player's labels, unless they are mere numbers, empty or repeated."""
    labels = [short_label(text, longest) for text in page_labels(game, player)]
    numbered = labels == [str(k + 1) for k in range(len(labels))]
    return labels if len(set(labels) - {""}) == len(labels) and not numbered else None


def strategy_names(game: Game, player: int, longest: int = _LONGEST_LABEL) -> list[str]:
    """A different name for each of a player's pure strategies."""
    kind = ("row", "column")[player]
    return telling_labels(game, player, longest) or [f"{kind} {k + 1}" for k in range(game.shape[player])]


def pure(game: Game, player: int, positions: Sequence[int]) -> list[Span]:
    """Pure strategies by name."""
    names = strategy_names(game, player)
    return listing(["…" if k is None else names[positions[k]]] for k in shown(len(positions)))


def owned(game: Game, player: int, position: int) -> list[Span]:
    """A pure strategy by name, with its owner's if the other player has one of that name."""
    name = strategy_names(game, player)[position]
    return [f"{player_name(game, player).text}'s {name}" if name in strategy_names(game, 1 - player) else name]


def strategy(game: Game, player: int, mixture: Vector, write: Notation) -> list[Span]:
    """A mixed strategy: a vector if the strategies are few and have no names, otherwise its support with weights."""
    if telling_labels(game, player) is None and len(mixture) <= 8:
        return ["(", *listing([Math(write.number(x, 24))] for x in mixture), ")"]
    names, support = strategy_names(game, player), [k for k, x in enumerate(mixture) if x]
    if len(support) == 1:
        return [names[support[0]]]
    items: list[Cell] = [
        ["…"] if k is None else [names[support[k]], ": ", Math(write.number(mixture[support[k]], 24))]
        for k in shown(len(support))
    ]
    return ["(", *listing(items), ")" if len(support) <= MOST_LINES else f"; {len(support)} in all)"]


def bimatrix(game: Game, write: Notation) -> list[Block]:
    """The payoffs side by side if there is room. Otherwise they are stacked, then rounded, and at last left out."""
    rows, labels = shown(game.shape[0]), (page_labels(game, 0), page_labels(game, 1))
    best_in_column = cache(lambda j: max(game.A.column(j)))
    best_in_row = cache(lambda i: max(game.B.row(i)))

    def payoffs(i: int | None, j: int | None, limit: int) -> list[Cell]:
        if i is None or j is None:
            return [[Math(dots(i, j))]]
        pairs = (game.A[i, j], best_in_column(j)), (game.B[i, j], best_in_row(i))
        return [[Math(write.number(x, limit), x == best)] for x, best in pairs]

    def layout(stacked: bool, limit: int, longest: int, most: int) -> Table:
        columns = shown(game.shape[1], most)
        header: list[Cell] = [[Math("⋯") if j is None else short_label(labels[1][j], longest)] for j in columns]
        lines: list[list[Cell]] = [[[], *header]]
        for i in rows:
            name: Cell = [Math("⋮") if i is None else short_label(labels[0][i], max(longest, 16))]
            cells = [payoffs(i, j, limit) for j in columns]
            lines.append([name, *(cell[0] if stacked else listing(cell) for cell in cells)])
            if stacked and i is not None:
                lines.append([[], *(cell[-1] for cell in cells)])
        return Table(lines, align="pairs")

    narrow = max(5, min(_LONGEST_LABEL, 78 // len(shown(game.shape[1])) - 3))
    choices = [
        (stacked, SHORT, longest, MOST_LINES) for longest in (_LONGEST_LABEL, narrow) for stacked in (False, True)
    ]
    choices += [(True, ROUNDED, narrow, most) for most in (MOST_LINES, 8, 4)]
    table = write.first_that_fits(layout(*choice) for choice in choices)
    first, second = player_name(game, 0), player_name(game, 1)
    upper, lower = (" (upper payoff)", " (lower payoff)") if len(table.rows) > len(rows) + 1 else ("", "")
    size, marks = f"${size_of(game.A)}$ game: ", " Best responses are marked."
    return [table, say(size, first, f"{upper} picks a row, ", second, f"{lower} a column.{marks}")]


def titled(game: Game) -> list[Block]:
    """The title, and an example of any labels that are shown briefly."""
    blocks: list[Block] = [Heading(game.title[:300])] if game.title.strip() else []
    for player, labels in enumerate((game.row_labels, game.column_labels)):
        if (brief := page_labels(game, player))[0] != labels[0]:
            meaning = Label(f'"{brief[1]}" is short for "{short_label(labels[1], 300)}", and so on.')
            blocks.append(say("For ", player_name(game, player), ", ", meaning))
    return blocks


@page_of.register
def _game_page(game: Game) -> Page:
    write = Notation(game._names)
    return Page([*titled(game), *bimatrix(game, write), *write.notes()])

"""Questions about a game's strategies whose answers come with their evidence."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from ..display import Answer, Displayable
from ..equilibria.dominance import Removal, removals
from ..equilibria.responses import as_strategy, best_rows, overanswered_mixture
from ..errors import ExactGameError, plural
from ..linalg import dot, unit
from ..numbers import Algebraic, Vector
from ..progress import Progress
from ..render import Notation, Page, Table, say, shown, spans
from ..render.page import Cell, Paragraph
from ..render.text import folded
from .bimatrix import bimatrix, payoffs_of, player_name, pure, strategy

if TYPE_CHECKING:
    from .game import Game


class Deviation(NamedTuple):
    """`player` (0 for rows, 1 for columns) gets `gain` more by switching to the pure `strategy`."""

    player: int
    strategy: int
    gain: Algebraic


@dataclass(frozen=True, repr=False, eq=False)
class EquilibriumCheck(Answer):
    """True in an `if` for an equilibrium. Otherwise `deviation` is a player's most profitable one."""

    deviation: Deviation | None
    _game: Game

    def __bool__(self) -> bool:
        return self.deviation is None

    def _page(self) -> Page:
        if self.deviation is None:
            return Page([say("Yes, an equilibrium: neither player gains by deviating.")])
        write, (player, k, gain) = Notation(self._game._names), self.deviation
        words = spans(
            "No, not an equilibrium: ",
            player_name(self._game, player),
            f" gains ${write.value(gain)}$ by switching to ",
        )
        return Page([Paragraph([*words, *pure(self._game, player, [k]), "."]), *write.notes()])


@dataclass(frozen=True, repr=False, eq=False)
class Degeneracy(Answer):
    """True in an `if` for a degenerate game.

    The witness is a mixed `strategy` of `player` with more pure `best_responses` than strategies in its support.
    """

    player: int | None
    strategy: Vector | None
    best_responses: tuple[int, ...]
    _game: Game

    def __bool__(self) -> bool:
        return self.strategy is not None

    def _page(self) -> Page:
        if self.player is None or self.strategy is None:
            return Page([say("Not degenerate: no mixture of $k$ strategies has more than $k$ pure best responses.")])
        game, write = self._game, Notation(self._game._names)
        used = plural(sum(map(bool, self.strategy)), "pure strategy", "pure strategies")
        words = [
            *spans("Degenerate: ", player_name(game, self.player), "'s strategy "),
            *strategy(game, self.player, self.strategy, write),
            f" uses {used}, but has {len(self.best_responses)} best responses: ",
            *pure(game, 1 - self.player, self.best_responses),
            ".",
        ]
        return Page([Paragraph(words), *write.notes()])


@dataclass(frozen=True, repr=False)
class Elimination(Displayable):
    """What iterated dominance leaves of the `original`: a `game`, its `rows` and `columns`, and the `steps` taken."""

    original: Game
    game: Game
    rows: tuple[int, ...]
    columns: tuple[int, ...]
    steps: tuple[Removal, ...]
    weak: bool

    def _page(self) -> Page:
        original, write, kind = self.original, Notation(self.original._names), "weakly" if self.weak else "strictly"
        if not self.steps:
            return Page([say(f"No strategy is {kind} dominated, even by a mixture.")])
        table: list[list[Cell]] = [[["step"], ["player"], ["loses"], [f"{kind} dominated by"]]]
        for k in shown(len(self.steps), 24):
            if k is None:
                table.append([spans("$⋮$")] * 4)
            else:
                player, lost, mixture = self.steps[k]
                name = spans(player_name(original, player))
                table.append(
                    [[str(k + 1)], name, pure(original, player, [lost]), strategy(original, player, mixture, write)]
                )
        caution = [say("Weak dominance can lose equilibria, and another order can leave another game.")] * self.weak
        lead = say(f"Removing {kind} dominated strategies takes {plural(len(self.steps), 'step')}.")
        left = [say("This game is left:"), *bimatrix(self.game, write)]
        return Page([lead, folded(Table(table, align="left")), *left, *caution, *write.notes()])


def best_responses(game: Game, p: object, q: object) -> tuple[int, ...]:
    if (p is None) == (q is None):
        raise ExactGameError("give either q, for the rows that answer it best, or p, for the columns that do")
    m, n = game.shape
    return best_rows(game.A, as_strategy(q, "q", n)) if p is None else best_rows(game.B.T, as_strategy(p, "p", m))


def check_equilibrium(game: Game, p: object, q: object) -> EquilibriumCheck:
    profile = as_strategy(p, "p", game.shape[0]), as_strategy(q, "q", game.shape[1])
    for player in (0, 1):
        payoffs = payoffs_of(game, player) @ profile[1 - player]
        best = max(payoffs)
        if gain := best - dot(profile[player], payoffs):
            return EquilibriumCheck(Deviation(player, payoffs.index(best), gain), game)
    return EquilibriumCheck(None, game)


def degeneracy(game: Game, show: bool) -> Degeneracy:
    answering = [payoffs_of(game, 1 - player) for player in (0, 1)]
    for player, M in enumerate(answering):  # ties against a pure strategy are the common case, and cheap to find
        for k, column in enumerate(M.T):
            if column.count(max(column)) > 1:
                witness = unit(M.shape[1], k)
                return Degeneracy(player, witness, best_rows(M, witness), game)
    with Progress("Testing for degeneracy", "vertices", show=show) as progress:
        for player, M in enumerate(answering):
            if mixture := overanswered_mixture(M, progress):
                return Degeneracy(player, mixture, best_rows(M, mixture), game)
    return Degeneracy(None, None, (), game)


def remove_dominated(game: Game, weak: bool, show: bool) -> Elimination:
    with Progress("Removing dominated strategies", "pivots", show=show) as progress:
        steps = tuple(removals(game.A, game.B, weak, progress))
    lost = {(step.player, step.strategy) for step in steps}
    rows, columns = (tuple(k for k in range(size) if (player, k) not in lost) for player, size in enumerate(game.shape))
    left = game._with(
        game.A[rows, columns],
        game.B[rows, columns],
        row_labels=tuple(game.row_labels[i] for i in rows),
        column_labels=tuple(game.column_labels[j] for j in columns),
    )
    return Elimination(game, left, rows, columns, steps, weak)

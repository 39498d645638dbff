"""Questions about a game's strategies whose answers come with their evidence."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import singledispatch
from typing import TYPE_CHECKING, NamedTuple

from ..display import Answer
from ..equilibria.responses import best_rows, overanswered_mixture
from ..errors import ExactGameError
from ..linalg import dot, unit
from ..moved import names_moved_from
from ..numbers import Algebraic, Vector
from ..progress import Progress
from .results import Column, declared
from .strategies import read_profile, read_strategy

if TYPE_CHECKING:
    from .game import Game
else:
    __getattr__ = names_moved_from(__name__)


class Deviation(NamedTuple):
    """`player` (0 for rows, 1 for columns) gets `gain` more by switching to the pure `strategy`."""

    player: int
    strategy: int
    gain: Algebraic


@declared(Column("deviation"), key="equilibrium")
@dataclass(frozen=True, repr=False, eq=False)
class EquilibriumCheck(Answer):
    """True in an `if` for an equilibrium. Otherwise `deviation` is a player's most profitable one."""

    deviation: Deviation | None
    _game: Game = field(compare=False)

    def __bool__(self) -> bool:
        return self.deviation is None


@declared(Column("player"), Column("strategy"), Column("best_responses"), key="degenerate")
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


class Responses(tuple[int, ...]):
    """Positions of strategies. They know whose they are, so that a table of cases can name them."""

    _game: Game
    _player: int

    def __reduce__(self) -> tuple[object, ...]:
        return tuple, (tuple(self),)


def best_responses(game: Game, p: object, q: object) -> tuple[int, ...]:
    if (p is None) == (q is None):
        raise ExactGameError("give either q, for the rows that answer it best, or p, for the columns that do")
    player, against = (0, q) if p is None else (1, p)
    found = Responses(best_rows(game._own(player), read_strategy(game, 1 - player, against)))
    found._game, found._player = game, player
    return found


def check_equilibrium(game: Game, p: object, q: object) -> EquilibriumCheck:
    profile = read_profile(game, p, q)
    for player in (0, 1):
        payoffs = game._own(player) @ profile[1 - player]
        current = dot(profile[player], payoffs)
        if better := [k for k, x in enumerate(payoffs) if x > current]:
            best = max(better, key=payoffs.__getitem__)
            return EquilibriumCheck(Deviation(player, best, payoffs[best] - current), game)
    return EquilibriumCheck(None, game)


def degeneracy(game: Game, show: bool) -> Degeneracy:
    return degeneracy_of(game.A, game, show)


@singledispatch
def degeneracy_of(A: object, game: Game, show: bool) -> Degeneracy:
    """It goes by the type of the game's A, as payoffs with parameters have a method of their own."""
    answering = [game._own(1 - player) for player in (0, 1)]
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

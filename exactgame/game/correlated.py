"""Correlated and coarse correlated equilibria of a game."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property, singledispatch
from numbers import Integral
from typing import TYPE_CHECKING

from ..display import Answer, Displayable, Listing
from ..equilibria.correlated import Disobedience, best_distribution, disobediences, extreme_distributions
from ..linalg import Matrix, dot
from ..numbers import ZERO, Algebraic
from ..progress import Progress
from .results import Column, Kind, declared
from .strategies import read_cells, read_distribution, read_player

if TYPE_CHECKING:
    from .game import Game

_LOTTERY = Column("distribution", Kind.LOTTERY, heading="probabilities"), Column("payoffs", Kind.PAYOFFS)


@declared(*_LOTTERY)
@dataclass(frozen=True, repr=False)
class CorrelatedEquilibrium(Displayable):
    """The probability of each cell, as the matrix `distribution`. Two are equal when their distributions are."""

    distribution: Matrix
    coarse: bool = field(compare=False)
    game: Game = field(compare=False)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, CorrelatedEquilibrium) and self.distribution == other.distribution

    def __hash__(self) -> int:
        return hash(self.distribution)

    @cached_property
    def payoffs(self) -> tuple[Algebraic, Algebraic]:
        return _expected(self.game.A, self.distribution), _expected(self.game.B, self.distribution)


@declared(*_LOTTERY, Column("value"))
@dataclass(frozen=True, repr=False, eq=False)
class BestCorrelatedEquilibrium(CorrelatedEquilibrium):
    """One with the greatest `value` of what was `maximized`: None for the sum of payoffs, a player, or weights."""

    value: Algebraic
    maximized: int | Matrix | None


@declared(key="equilibria")
@dataclass(frozen=True, repr=False)
class CorrelatedEquilibria(Listing[CorrelatedEquilibrium]):
    """The sequence of the extreme ones, in descending order. The others are exactly the mixtures of these."""

    _items: tuple[CorrelatedEquilibrium, ...]


@declared(Column("deviation"), key="equilibrium")
@dataclass(frozen=True, repr=False, eq=False)
class CorrelationCheck(Answer):
    """True in an `if` for a correlated equilibrium. Otherwise `deviation` is a player's most profitable one."""

    deviation: Disobedience | None
    coarse: bool
    _game: Game = field(compare=False)

    def __bool__(self) -> bool:
        return self.deviation is None


def correlated_equilibrium(game: Game, maximize: object, coarse: bool, show: bool) -> BestCorrelatedEquilibrium:
    goal: int | Matrix | None
    if maximize is None:
        goal, weights = None, game.A + game.B
    elif isinstance(maximize, str | Integral):
        goal = read_player(game, maximize, "maximize")
        weights = game.B if goal else game.A
    else:
        goal = weights = read_cells(game, maximize, "maximize")
    with Progress("Finding a correlated equilibrium", "pivots", show=show) as progress:
        return best_correlation(game.A, game, weights, goal, bool(coarse), progress)


@singledispatch
def best_correlation(
    A: Matrix, game: Game, weights: Matrix, goal: int | Matrix | None, coarse: bool, progress: Progress
) -> BestCorrelatedEquilibrium:
    """It goes by the type of the game's A, as with parameters the value is known before a distribution is chosen."""
    distribution = best_distribution(A, game.B, weights, coarse, progress)
    return BestCorrelatedEquilibrium(distribution, coarse, game, _expected(weights, distribution), goal)


def correlated_equilibria(game: Game, coarse: bool, show: bool) -> CorrelatedEquilibria:
    with Progress("Enumerating correlated equilibria", "steps", show=show) as progress:
        distributions = extreme_distributions(game.A, game.B, coarse, progress)
    return CorrelatedEquilibria(tuple(CorrelatedEquilibrium(x, bool(coarse), game) for x in distributions))


def check_correlation(game: Game, distribution: object, coarse: bool) -> CorrelationCheck:
    if isinstance(distribution, CorrelatedEquilibrium):
        distribution = distribution.distribution
    found = disobediences(game.A, game.B, read_distribution(game, distribution), coarse)
    return CorrelationCheck(max(found, key=lambda x: (-x.player, x.gain), default=None), bool(coarse), game)


def _expected(values: Matrix, distribution: Matrix) -> Algebraic:
    return sum(map(dot, distribution, values), ZERO)

"""Evolutionarily stable strategies of a symmetric game."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ..display import Displayable, Listing
from ..equilibria.stability import stable_strategies
from ..errors import ExactGameError, quote
from ..linalg import dot, first_nonzero
from ..numbers import Algebraic, Vector
from ..progress import Progress
from .results import Column, Kind, declared

if TYPE_CHECKING:
    from .game import Game


@declared(
    Column("p", Kind.MIXTURE, heading="strategy"),
    Column("payoff"),
    Column("best_responses", Kind.STRATEGIES, splits=True),
)
@dataclass(frozen=True, repr=False)
class StableStrategy(Displayable):
    """A population that plays `p` earns `payoff`, and no mutant can invade it.

    Only mixtures of the pure `best_responses` do as well against p, and p beats each of those against itself.
    """

    p: Vector
    payoff: Algebraic
    best_responses: tuple[int, ...]
    game: Game = field(compare=False)

    _summary = "An evolutionarily stable strategy."
    _reason = (
        "A stable strategy is a best response to itself, and earns more against any other best response than that "
        "earns against itself."
    )


@declared(key="strategies", item=Column("stable strategy"))
@dataclass(frozen=True, repr=False)
class StableStrategies(Listing[StableStrategy]):
    """The sequence of all evolutionarily stable strategies, in order of their supports. It may be empty."""

    _items: tuple[StableStrategy, ...]
    game: Game = field(compare=False)

    @property
    def _summary(self) -> str:
        if not self:
            reason = "against each symmetric equilibrium, some mutant does as well, and no worse against itself"
            return f"No strategy is evolutionarily stable: {reason}."
        if len(self) == 1:
            return "There is exactly one evolutionarily stable strategy."
        return f"There are exactly {len(self):,} evolutionarily stable strategies."

    @property
    def _reason(self) -> str:
        return StableStrategy._reason if self else ""


def evolutionarily_stable(game: Game, show: bool) -> StableStrategies:
    require_symmetry(game, "evolutionary stability")
    with Progress("Finding stable strategies", "steps", show=show) as progress:
        found = stable_strategies(game.A, progress)
    return StableStrategies(tuple(StableStrategy(p, dot(p, game.A @ p), best, game) for p, best in found), game)


def require_symmetry(game: Game, subject: str, advice: str = "") -> None:
    need, (m, n) = f"{subject} needs a symmetric game, with B = Aᵀ", game.shape
    if m != n:
        raise ExactGameError(f"{need}, but this one is {m}×{n}{advice}")
    if cell := first_nonzero(game.A - game.B.T):
        i, j = cell
        raise ExactGameError(
            f"{need}, but A[{i}, {j}], in row {quote(game.row_labels[i])} and column {quote(game.column_labels[j])}, "
            f"differs from B[{j}, {i}]; Game.symmetric(A) makes one{advice}"
        )

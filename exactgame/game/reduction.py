"""The result of reducing a game."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..display import Derivation, Displayable, explained
from ..errors import ExactGameError, quote
from ..numbers import ZERO, Algebraic, Vector
from ..numbers.root import Root
from ..reduction import METHODS, RANK_ONE, RankCurve, rank_curve, shifts
from ..reduction.certificate import certificate
from .results import Column, declared
from .transformation import Transformation, positive

if TYPE_CHECKING:
    from .game import Game


@declared(*map(Column, ("rank", "gamma", "u", "v")))
@dataclass(frozen=True, repr=False)
class Reduction(Displayable):
    """`game` is (A − 1uᵀ, γB − v1ᵀ) for the `original` (A, B). It has the same equilibria, and this `rank`."""

    original: Game
    gamma: Algebraic
    rank: int
    method: str
    _curve: RankCurve = field(compare=False)
    _gamma_given: bool = field(compare=False, default=False)

    @property
    def original_rank(self) -> int:
        return self.original.rank

    @cached_property
    def gammas(self) -> tuple[Algebraic, ...]:
        """Every best positive eigenvalue, ascending; empty when all γ do equally well."""
        return self._curve.gammas

    @property
    def is_minimal(self) -> bool:
        """Whether no PAT has a lower rank. Only a γ given by the user can make this false."""
        return not self._gamma_given or self.rank == self._curve.least_rank

    @cached_property
    def _unchanged(self) -> bool:
        return self.method in ("direct", RANK_ONE) and self.gamma == 1 and self.original.rank == self.rank

    @cached_property
    def _shifts(self) -> tuple[Vector, Vector]:
        m, n = self.original.shape
        if self._unchanged:
            return (ZERO,) * n, (ZERO,) * m
        return shifts(self.original.A, self.original.B, self.gamma, self.method)

    @property
    def u(self) -> Vector:
        return self._shifts[0]

    @property
    def v(self) -> Vector:
        return self._shifts[1]

    @cached_property
    def transformation(self) -> Transformation:
        """The PAT that takes `original` to `game`."""
        return Transformation(1, self.gamma, [-x for x in self.u], [-x for x in self.v])

    @cached_property
    def game(self) -> Game:
        if self._unchanged:
            return self.original
        reduced = self.transformation(self.original)
        return reduced._with(reduced.A, reduced.B, _names=self._names)

    @property
    def _names(self) -> dict[Root, str]:
        """Letters for display: γ is called γ, unless it is a combination of numbers that have names already."""
        names, gamma = dict(self.original._names), self.gamma
        if not gamma._is_generator:
            return {root: name for root, name in names.items() if name != "γ" or gamma == 1}
        return {root: name for root, name in names.items() if name != "γ"} | {gamma._root(): "γ"}

    def explain(self) -> Derivation:
        """The worked derivation on this game's numbers, step by step."""
        return explained(self)

    def certificate(self) -> dict[str, Any]:
        """A JSON-ready proof of the equivalence, of the rank and, if `is_minimal`, that no PAT does better."""
        original, reduced = ((game.A, game.B) for game in (self.original, self.game))
        return certificate(original, reduced, self.gamma, self._shifts, self.rank, self.is_minimal)


def reduce(game: Game, gamma: object, method: str) -> Reduction:
    if method not in METHODS:
        raise ExactGameError(f"method must be one of {', '.join(map(repr, METHODS))}, not {quote(method)}")
    if gamma is None:
        curve = rank_curve(game.A, game.B, method)
        return Reduction(game, *curve.best(), method, curve)
    given = positive(gamma, "gamma")
    curve = rank_curve(game.A, game.B, method)
    return Reduction(game, given, curve.rank_at(given), method, curve, _gamma_given=True)


def reduce_to_rank_one(game: Game) -> Reduction | None:
    curve = rank_curve(game.A, game.B, RANK_ONE)
    best = curve.best_if_rank_one()
    return None if best is None else Reduction(game, *best, RANK_ONE, curve)

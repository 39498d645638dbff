"""The questions that a plain game answers with one solution of possibly many, on payoffs with letters.

What all the solutions share, such as a value, is known at once. The rest is one of the `choices`, made when it is used.
"""

from __future__ import annotations

from functools import cached_property
from itertools import chain
from typing import Any, TypeVar

from ...equilibria.correlated import all_incentives
from ...game import Game
from ...game.correlated import BestCorrelatedEquilibrium
from ...game.equilibria import Equilibrium, Solution, route_for
from ...linalg import Matrix
from ...linalg.matrix import entries, from_entries
from ...numbers import Algebraic, Vector
from ...polyhedra import Optimum, maximize
from ...polyhedra.program import Constraint
from ...progress import Progress
from .choices import choose, may_choose
from .equilibria import Mixture, candidates, holding
from .matrices import TracedMatrix
from .trace import Trace

Result = TypeVar("Result")


def _holding(kind: type[Result], **fields: object) -> Result:
    """A result with only these of its fields. It works out the others when they are asked for."""
    result = object.__new__(kind)
    vars(result).update(fields)
    return result


def guarantee(own: TracedMatrix, progress: Progress) -> tuple[Vector, Algebraic, Vector]:
    """Maximize v, which no column holds the mixture below. The multipliers of the columns are the punishment."""
    m, n = own.shape
    columns: list[Constraint] = [([*(-x for x in column), 1], 0) for column in own.T.tolist()]
    total = [([*[1] * m, 0], 1)]
    best = maximize([*[0] * m, 1], at_most=columns, equal=total, free=[m], progress=progress, trace=own._trace)
    assert isinstance(best, Optimum)
    return best.point[:m], best.value, best.dual[:n]


class _Correlation(BestCorrelatedEquilibrium):
    _weights: Vector

    @cached_property
    def distribution(self) -> Matrix:
        return from_entries(self.game.shape, self._weights)


def best_correlation(
    A: TracedMatrix, game: Game, weights: Matrix, goal: int | Matrix | None, coarse: bool, progress: Progress
) -> BestCorrelatedEquilibrium:
    objective, at_most = entries(weights), [(row, 0) for row in all_incentives(A, game.B, coarse)]
    best = maximize(objective, at_most=at_most, equal=[([1] * len(objective), 1)], progress=progress, trace=A._trace)
    assert isinstance(best, Optimum)
    return _holding(_Correlation, _weights=best.point, coarse=coarse, game=game, value=best.value, maximized=goal)


class _Solution(Solution):
    """In a table, an extreme equilibrium of least support. In a proof, whatever all the extreme equilibria share."""

    @cached_property
    def _possible(self) -> list[Equilibrium]:
        A: Any = self.game.A
        trace: Trace = A._trace
        if may_choose(trace):
            found = candidates(A, self.game.B)
            profile = min((profile for profile in found if trace.peek(found[profile])), key=_support_size)
            trace.require(found[profile])
            profiles = [profile]
        else:
            profiles = holding(A, self.game.B)
        return [Equilibrium(tuple(map(trace.number, p)), tuple(map(trace.number, q)), self.game) for p, q in profiles]

    def _shared(self, name: str) -> Any:
        """Every equilibrium is a mixture within a Nash subset, so it has whatever all the extreme ones have."""
        first, *others = (getattr(e, name) for e in self._possible)
        choose(self.game.A._trace, "the equilibrium that `solve` finds", lambda: all(x == first for x in others))
        return first

    p = cached_property(lambda self: self._shared("p"))
    q = cached_property(lambda self: self._shared("q"))
    payoffs = cached_property(lambda self: self._shared("payoffs"))
    route = cached_property(lambda self: route_for(self.game.reduce_to_rank_one()))


def _support_size(profile: tuple[Mixture, Mixture]) -> int:
    return sum(map(bool, chain(*profile)))


def solution(A: TracedMatrix, game: Game, show: bool) -> Solution:
    return _holding(_Solution, game=game)

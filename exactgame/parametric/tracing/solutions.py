"""The questions that a plain game answers with one solution of possibly many, on payoffs with letters.

What all the solutions share, such as a value, is known at once. The rest is one of the `choices`, made when it is used.
"""

from __future__ import annotations

from functools import cached_property
from typing import TypeVar

from ...equilibria.correlated import all_incentives
from ...game import Game
from ...game.correlated import BestCorrelatedEquilibrium, best_correlation
from ...game.maximin import guarantee
from ...linalg import Matrix
from ...linalg.matrix import entries, from_entries
from ...numbers import Algebraic, Vector
from ...polyhedra import Optimum, maximize
from ...progress import Progress
from .matrices import TracedMatrix

Result = TypeVar("Result")


def _holding(kind: type[Result], **fields: object) -> Result:
    """A result with only these of its fields. It works out the others when they are asked for."""
    result = object.__new__(kind)
    vars(result).update(fields)
    return result


@guarantee.register
def _traced_guarantee(own: TracedMatrix, progress: Progress) -> tuple[Vector, Algebraic, Vector]:
    """Maximize v, which no column holds the mixture below. The multipliers of the columns are the punishment."""
    m, n = own.shape
    columns = [([*(-x for x in column), 1], 0) for column in own.T.tolist()]
    total = [([*[1] * m, 0], 1)]
    best = maximize([*[0] * m, 1], at_most=columns, equal=total, free=[m], progress=progress, trace=own._trace)
    assert isinstance(best, Optimum)
    return best.point[:m], best.value, best.dual[:n]


class _Correlation(BestCorrelatedEquilibrium):
    _weights: Vector

    @cached_property
    def distribution(self) -> Matrix:  # type: ignore[override]
        return from_entries(self.game.shape, self._weights)


@best_correlation.register
def _traced_correlation(
    A: TracedMatrix, game: Game, weights: Matrix, goal: int | Matrix | None, coarse: bool, progress: Progress
) -> BestCorrelatedEquilibrium:
    objective, at_most = entries(weights), [(row, 0) for row in all_incentives(A, game.B, coarse)]
    best = maximize(objective, at_most=at_most, equal=[([1] * len(objective), 1)], progress=progress, trace=A._trace)
    assert isinstance(best, Optimum)
    return _holding(_Correlation, _weights=best.point, coarse=coarse, game=game, value=best.value, maximized=goal)

"""One equilibrium, by the cheapest route that the rank allows.

On a large game the route is first rehearsed in floats, which propose the supports of an equilibrium. Exact arithmetic
then solves for the strategies on those supports and accepts them only if they meet the definition. If it does not, the
route is run exactly.
"""

from __future__ import annotations

from collections.abc import Callable

from ..linalg import Matrix, kernel, ones
from ..numbers import ZERO, Vector
from ..polyhedra import Tableau
from ..progress import Progress
from .lemke_howson import lemke_howson
from .polytopes import Prepare, Profile, Weights, normalized, simplified
from .rank_one import solve_rank_one
from .responses import best_rows
from .zero_sum import solve_zero_sum

Solver = Callable[[Matrix, Matrix, Prepare, Progress], Weights]

ROUTES: dict[int | None, tuple[str, Solver]] = {
    0: ("linear program", solve_zero_sum),
    1: ("rank-1 bisection", solve_rank_one),
    None: ("Lemke-Howson", lemke_howson),
}
_REHEARSAL_SIZE = 12
_REHEARSAL_PIVOTS = 30  # for each strategy; rounding errors can send a rehearsal in circles


class _Rehearsal(Progress):
    def __init__(self, real: Progress, limit: int) -> None:
        super().__init__()
        self._real, self._limit = real, limit

    def step(self, count: int = 1) -> None:
        self._real.step(count)
        self.count += count
        if self.count > self._limit:
            raise TimeoutError


def solve(A: Matrix, B: Matrix, rank: int | None, progress: Progress) -> Profile:
    """`rank` is that of A + B if it is 0 or 1, and otherwise None."""
    solver = ROUTES[rank][1]
    if min(A.shape) >= _REHEARSAL_SIZE and (found := _rehearse(solver, A, B, progress)):
        return found
    p, q = solver(A, B, lambda exact: exact, progress)
    return normalized(p), normalized(q)


def _rehearse(solver: Solver, A: Matrix, B: Matrix, progress: Progress) -> Profile | None:
    try:
        weights = solver(A, B, Tableau.rounded, _Rehearsal(progress, _REHEARSAL_PIVOTS * sum(A.shape)))
    except (ArithmeticError, LookupError, ValueError, StopIteration, TimeoutError):  # whatever rounding has broken
        return None
    rows, columns = ([k for k, x in enumerate(side) if x > 0] for side in weights)
    p, q = _equalizer(simplified(B.T), columns, rows), _equalizer(simplified(A), rows, columns)
    return (p, q) if p and q else None


def _equalizer(A: Matrix, rows: list[int], columns: list[int]) -> Vector | None:
    """A mixture of these columns against which all these rows are best, if their indifference determines one."""
    if not rows or not columns:
        return None
    solutions = kernel(A[rows, columns] - ones(len(rows), 1) @ A[rows[:1], columns])
    if solutions.shape[1] != 1 or min(weights := solutions.column(0)) < 0:
        return None
    placed = dict(zip(columns, normalized(weights)))
    q = tuple(placed.get(j, ZERO) for j in range(A.shape[1]))
    return q if set(rows) <= set(best_rows(A, q)) else None

"""One equilibrium, by the cheapest route that the rank allows.

On all but a small game, floats first propose the supports of an equilibrium: through HiGHS if the game is large and of
low rank, and otherwise by a rehearsal of the route. Exact arithmetic then solves for the strategies on those supports,
and accepts them only if they meet the definition. If it does not, the route is run exactly.
"""

from __future__ import annotations

from collections.abc import Callable

from ..linalg import Matrix
from ..numbers import QQ
from ..polyhedra import Tableau
from ..progress import Progress
from .faces import answering, some_vertex
from .large import solve_large_rank_one, solve_large_zero_sum
from .lemke_howson import lemke_howson
from .polytopes import Prepare, Profile, Weights, normalized, simplified
from .rank_one import solve_rank_one
from .responses import equalizer
from .zero_sum import solve_zero_sum

Solver = Callable[[Matrix, Matrix, Prepare, Progress], Weights]

ROUTES: dict[int | None, tuple[str, Solver]] = {
    0: ("linear program", solve_zero_sum),
    1: ("rank-1 bisection", solve_rank_one),
    None: ("Lemke-Howson", lemke_howson),
}
_LARGE_ROUTES = {0: solve_large_zero_sum, 1: solve_large_rank_one}
_LARGE = 10**6  # updates of entries, as at 100×100; from here on HiGHS repays the time that it takes to load
_REHEARSAL_SIZE = 12
_REHEARSAL_PIVOTS = 30  # for each strategy; rounding errors can send a rehearsal in circles
_FEW_PIVOTS = 100


class _TooManyPivots(ArithmeticError):
    pass


class _Rehearsal(Progress):
    def __init__(self, real: Progress, limit: int) -> None:
        super().__init__()
        self._real, self._limit = real, limit

    def step(self, count: int = 1) -> None:
        self._real.step(count)
        self.count += count
        if self.count > self._limit:
            raise _TooManyPivots


def solve(A: Matrix, B: Matrix, rank: int | None, progress: Progress) -> Profile:
    """`rank` is that of A + B if it is 0 or 1, and otherwise None."""
    found = _by_route(A, B, rank, progress)
    return _in_the_field_of_the_payoffs(A, B, found, progress) if rank == 1 else found


def has_a_short_path(A: Matrix, B: Matrix, progress: Progress) -> bool:
    """Whether the Lemke-Howson method ends almost at once, as it does where pure strategies decide."""
    return _rehearse(lemke_howson, A, B, _FEW_PIVOTS, progress) is not None


def _in_the_field_of_the_payoffs(A: Matrix, B: Matrix, found: Profile, progress: Progress) -> Profile:
    """The bisection can stop inside a continuum, at a point that depends on γ. An extreme equilibrium never does."""
    if all(x.is_rational for x in (*found[0], *found[1])):
        return found
    first, second = simplified(A), simplified(B.T)
    if all(first._field.contains(x._field) or second._field.contains(x._field) for x in (*found[0], *found[1])):
        return found
    p = some_vertex(second, answering(first, found[1]), progress)
    q = p and some_vertex(first, answering(second, p), progress)
    assert p and q  # each face holds a strategy that is known
    return p, q


def _by_route(A: Matrix, B: Matrix, rank: int | None, progress: Progress) -> Profile:
    solver, (m, n) = ROUTES[rank][1], A.shape
    is_large = m * n * min(m, n) >= _LARGE and A._field is QQ and B._field is QQ
    if is_large and rank is not None and (found := _LARGE_ROUTES[rank](A, B, progress)):
        return found
    if min(m, n) >= _REHEARSAL_SIZE and (found := _rehearse(solver, A, B, _REHEARSAL_PIVOTS * (m + n), progress)):
        return found
    p, q = solver(A, B, lambda exact: exact, progress)
    return normalized(p), normalized(q)


def _rehearse(solver: Solver, A: Matrix, B: Matrix, pivots: int, progress: Progress) -> Profile | None:
    try:
        weights = solver(A, B, Tableau.rounded, _Rehearsal(progress, pivots))
    except (ArithmeticError, LookupError, ValueError, StopIteration):  # whatever rounding has broken
        return None
    rows, columns = ([k for k, x in enumerate(side) if x > 0] for side in weights)
    p, q = equalizer(simplified(B.T), columns, rows), equalizer(simplified(A), rows, columns)
    return (p, q) if p and q else None

"""Large rational games of rank 0 or 1, on which HiGHS does the searching and exact arithmetic only the proving."""

from __future__ import annotations

from collections.abc import Iterable

from ..linalg import Matrix
from ..polyhedra import Basis, Program, RoundedProgram, Row, proved_optimum, whole_rows
from ..progress import Progress
from .faces import answering, some_vertex
from .polytopes import Profile
from .rank_one import parametric_payoffs
from .responses import equalizer

_HALVINGS = 48  # floats can resolve little more


def solve_large_zero_sum(A: Matrix, B: Matrix, progress: Progress) -> Profile | None:
    """Minimize the payoff v of the best row against q, and read p off the dual."""
    (payoffs, unit), n = _centred(whole_rows(A)), A.shape[1]
    at_most = [[*row, -unit, 0] for row in payoffs]
    best = proved_optimum(Program([*[0] * n, -unit], at_most, [[*[1] * n, 0, 1]], frozenset([n])), progress)
    return best and (best.dual[:-1], best.point[:-1])


def solve_large_rank_one(A: Matrix, B: Matrix, progress: Progress) -> Profile | None:
    """Bisect on λ in floats, as `rank_one` does exactly. A q that is optimal next to the right λ is so at it too."""
    for basis in _bracketing_bases(A, B, progress):
        rows, columns = [i for i in basis.columns if i < len(A)], [j for j in basis.rows if j < A.shape[1]]
        q = equalizer(A, rows, columns)
        if q and (p := equalizer(B.T, columns, rows) or some_vertex(B.T, answering(A, q), progress)):
            return p, q
    return None


def _bracketing_bases(A: Matrix, B: Matrix, progress: Progress) -> list[Basis]:
    """Bases of the row player's program in (p, t, w), at or around a t at which pᵀa − λ seems to change sign."""
    payoffs, drift, gap = parametric_payoffs(A, B)
    (payoffs, unit), m, largest = _centred(payoffs), len(A), max(map(abs, gap))
    guarantees = [[*(-x for x in column), slope, unit, 0] for column, slope in zip(zip(*payoffs), drift)]
    program = Program([*[0] * m, 0, 1], guarantees, [[*[1] * m, 0, 0, 1]], frozenset([m + 1]))

    def side_of(point: list[float]) -> int:
        return 1 if sum(weight / largest * x for weight, x in zip(gap, point)) > 0 else -1

    rounded, ends, t = RoundedProgram(program, progress), dict[int, Basis](), 0.5
    for halving in range(_HALVINGS):
        rounded.fix(m, t)
        if (basis := rounded.optimal_basis()) is None:
            break
        side = side_of(rounded.point())
        ends[side], t = basis, t + side / 2 ** (halving + 2)
        if any(side_of(rounded.end_of_edge(basis, m, sign)) != side for sign in (1, -1)):
            return [basis]
    return list(ends.values())


def _centred(payoffs: list[Row]) -> tuple[list[Row], int]:
    """The payoffs less a typical one, and a typical size of what is left: the unit that suits floats."""
    middle = _median(map(_median, payoffs))
    centred = [[x - middle for x in row] for row in payoffs]
    return centred, _median(max(max(row), -min(row)) for row in centred) or 1


def _median(numbers: Iterable[int]) -> int:
    ordered = sorted(numbers)
    return ordered[len(ordered) // 2]

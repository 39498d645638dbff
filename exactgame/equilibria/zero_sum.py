"""Games of rank 0, by one linear program."""

from __future__ import annotations

from ..linalg import Matrix
from ..progress import Progress
from .polytopes import Prepare, Weights, labels, polytope


def solve_zero_sum(A: Matrix, B: Matrix, prepare: Prepare, progress: Progress) -> Weights:
    """An equilibrium of a game with B = −A: maximize Σy subject to Ay ≤ 1, and read p off the dual."""
    rows, columns = labels(A)
    start = prepare(polytope(A, rows, columns))
    best = start.with_goals(start.express(dict.fromkeys(columns, 1))).optimum(progress)
    prices = dict(zip(best.free, best.rows[-1]))
    return [prices.get(i, 0) for i in rows], [best.value(j) for j in columns]

"""Whether two sets of payoffs have the same best responses to every mixture."""

from __future__ import annotations

from ..equilibria.polytopes import labels, mixture, polytope, simplified
from ..equilibria.responses import best_rows
from ..linalg import Matrix, unit
from ..numbers import Vector
from ..polyhedra import whole_rows
from ..progress import Progress


def differing_mixture(A: Matrix, other: Matrix, progress: Progress) -> Vector | None:
    """A mixture of columns to which the best rows differ, if there is one."""
    A, other, n = simplified(A), simplified(other), A.shape[1]
    for q in (unit(n, j) for j in range(n)):
        if best_rows(A, q) != best_rows(other, q):
            return q
    return _escape(A, other, progress) or _escape(other, A, progress)


def _escape(A: Matrix, other: Matrix, progress: Progress) -> Vector | None:
    """A point of some row's best-response region under A at which, under `other`, another row beats it."""
    rows, columns = labels(A)
    whole, payoffs = polytope(A, rows, columns), whole_rows(other)
    for i in rows:
        if (region := whole.face(i)) is None:
            continue
        for k in rows:
            advantage = {j: x - y for j, x, y in zip(columns, payoffs[k], payoffs[i])}
            region = region.with_goals(region.express(advantage)).optimum(progress)
            if region.rows[-1][-1] > 0:
                return mixture(region, columns)
    return None

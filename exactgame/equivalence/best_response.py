"""Whether two sets of payoffs have the same best responses to every mixture: a witness if not, a proof if so."""

from __future__ import annotations

from collections.abc import Sequence

from ..equilibria.polytopes import labels, mixture, polytope, simplified
from ..equilibria.responses import best_rows
from ..linalg import Matrix, first_nonzero, ones, outer, unit
from ..numbers import ZERO, Algebraic, Vector
from ..polyhedra import whole_rows
from ..progress import Progress
from .programs import optimum, widest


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


def farkas_weights(A: Matrix, other: Matrix, live: Sequence[int], progress: Progress) -> list[Matrix]:
    """The proof that a row which is best under A is best under `other`. Only the `live` rows are ever best in either.

    For each row i it is a matrix W ≥ 0 with leads(other, i) ≥ W·leads(A, i), entry by entry (Morris and Ui, "Best
    response equivalence", 2004).
    """
    m = len(A)
    dead = [i for i in range(m) if i not in live]
    beaten_by = {k: _live_dominator(other, k, live, progress) for k in dead}
    scale, proofs = _likely_scale(A[live, :], other[live, :]), []
    for i in range(m):
        progress.step()
        given, wanted = _leads(A, i), _leads(other, i)
        if i in dead:  # its dominator gives a combination of leads that is negative throughout, and so below anything
            mix = _live_dominator(A, i, live, progress)
            losses = mix @ given
            proofs.append(outer(tuple(max(ZERO, *(x / y for x, y in zip(row, losses))) for row in wanted), mix))
            continue
        if given[live, :] * scale == wanted[live, :]:
            W = Matrix.identity(m) * scale
        else:
            rows = {k: _weights(given, wanted.row(k), k, progress) for k in live}
            W = Matrix([rows.get(k, (ZERO,) * m) for k in range(m)])
        proofs.append(Matrix([beaten_by.get(k, unit(m, k)) for k in range(m)]) @ W)
    return proofs


def _leads(A: Matrix, i: int) -> Matrix:
    return ones(len(A), 1) @ A[[i], :] - A


def _likely_scale(A: Matrix, other: Matrix) -> Algebraic:
    """The weight on A, if `other` is a positive affine transformation of it. In any case it is not negative."""
    given, wanted = _leads(A, 0), _leads(other, 0)
    cell = first_nonzero(given)
    return ZERO if cell is None else abs(wanted[cell] / given[cell])


def _live_dominator(A: Matrix, i: int, live: Sequence[int], progress: Progress) -> Vector:
    """A mixture of live rows that beats row i in every column."""
    gains = whole_rows(-_leads(simplified(A), i)[live, :])
    if pure := [k for k, row in zip(live, gains) if min(row) > 0]:
        return unit(len(A), pure[0])
    _, mix = widest(list(map(list, zip(*gains))), progress)
    weights = dict(zip(live, mix))
    return tuple(weights.get(k, ZERO) for k in range(len(A)))


def _weights(given: Matrix, wanted: Vector, k: int, progress: Progress) -> Vector:
    """w ≥ 0 with wᵀ·given ≤ wanted. Most often a multiple of row k will do."""
    progress.step()
    m, own = len(given), given.row(k)
    factor = max([ZERO, *(x / y for x, y in zip(wanted, own) if y < 0)])
    if all(factor * y <= x for x, y in zip(wanted, own)):
        return tuple(factor * x for x in unit(m, k))
    return optimum([-1] * m, progress, at_most=list(zip(given.T, wanted))).point

"""Verdicts on a point x = (λ, β) in exact arithmetic: a cut that removes it, or the face of the q whose gaps are 0.

Weights p with Σp = Σλ and Vλ − Aᵀp ≤ β show that no gap is negative, as pᵀAq ≤ α·Σλ. A gap is then 0 just when q plays
only columns where that is an equality, and the rows of p are best against q.
"""

from __future__ import annotations

from operator import mul

from ...linalg import Matrix, as_column
from ...polyhedra import Basis, Point, Row, lowest_terms
from ...progress import Progress
from ..faces import Face
from .factors import Factored
from .programs import cut_programs, gap_programs, whole_column


class TooMuchPivoting(Exception):
    """Floats have failed at more points than the search is worth."""


class Judge:
    """A basis may be any at all. If it proves nothing, there is no verdict. At most `patience` come by pivoting."""

    def __init__(self, game: Factored, progress: Progress, patience: float) -> None:
        self.gaps, self.cuts = gap_programs(game), cut_programs(game)
        self._progress, self._patience = progress, patience

    def face_at(self, basis: Basis, x: Point) -> Face | None:
        p = self.gaps.multipliers(basis, x)
        return None if p is None else self._face(p, x)

    def cut_at(self, basis: Basis, x: Point) -> Row | None:
        z = self.cuts.point(basis)
        return None if z is None else self._cut(z, x)

    def by_pivoting(self, x: Point) -> Face | Row:
        """A point with a negative gap is outside the epigraph, so there is always a verdict."""
        self._patience -= 1
        if self._patience < 0:
            raise TooMuchPivoting
        p = as_column(self.gaps.optimum(x, self._progress).dual[:-1])
        verdict = self._face(p, x) or self._cut(as_column(self.cuts.optimum(x, self._progress).point), x)
        assert verdict is not None
        return verdict

    def _face(self, p: Matrix, x: Point) -> Face | None:
        """From a multiple of the weights p. The face has no columns if x is safe."""
        weights = whole_column(p)
        if min(weights) < 0 or not any(weights):
            return None
        gains, payoffs = self.gaps.G @ as_column(x), (as_column(weights).T @ self.gaps.M).T
        excesses = whole_column(gains * sum(weights) - payoffs * sum(x[:-1]))[: self.gaps.signed]
        if max(excesses) > 0:
            return None
        return Face(tuple(i for i, y in enumerate(weights) if y), tuple(j for j, y in enumerate(excesses) if not y))

    def _cut(self, z: Matrix, x: Point) -> Row | None:
        row = whole_column(-self.cuts.G.T @ z)
        return list(lowest_terms(row)) if sum(map(mul, row, x)) < 0 else None

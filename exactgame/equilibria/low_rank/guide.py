"""Verdicts that floats propose and ball arithmetic proves. They settle each point that is not close to touching.

Any weights p ≥ 0 bound the gaps, and any z = (y, μ) with y ≥ 0 is a cut once μ is lifted far enough. So one product
checks each proposal, however it was rounded. Balls make that as cheap for algebraic payoffs as for small whole ones.
"""

from __future__ import annotations

from operator import mul
from typing import Any

from flint import arb_mat

from ...linalg import Matrix
from ...numbers.algebraic import element
from ...numbers.balls import ends, precision
from ...polyhedra import Basis, Point, RoundedProgram, Row
from ...progress import Progress
from .programs import Programs

Floats = Any  # a NumPy array

_BITS = 128
_HUGE = 10**7  # larger numbers are cut down to this in floats, where they would hide the rest
_MEMORY = 256  # so many of the last weights p are tried on a new point, before any program is
_GRID = 2**40  # the largest weight in a cut. So there are finitely many, and the search ends whatever floats propose
_MARGIN = 2**-23  # a loose cut misses the epigraph by this, so that floats can see which facet removes what is left
_NOISE = 1e-12


class Rounded:
    """Programs in balls, and in floats for HiGHS."""

    def __init__(self, programs: Programs, progress: Progress) -> None:
        self.G, self.M, self.signed = _balls(programs.G), _balls(programs.M), programs.signed
        self.goals, self.rows = _floats(self.G), _floats(self.M)
        (w,) = _floats(_balls(programs.w)).tolist()
        self.program = RoundedProgram(programs.constraints(self.rows.tolist(), w), progress)
        self._is_solved = False

    def solve(self, objective: Floats) -> bool:
        self.program.aim(objective)
        self._is_solved = self.program.solve()
        return self._is_solved

    def basis(self) -> Basis | None:
        """That of the last solution, if there was one."""
        return self.program.basis() if self._is_solved else None


class Guide:
    def __init__(self, gaps: Programs, cuts: Programs, progress: Progress) -> None:
        import numpy

        self.gaps, self.cuts = Rounded(gaps, progress), Rounded(cuts, progress)
        self.seems_outside = False  # the last point that was to be cut off
        # The last few Aᵀp, in floats and in balls. The newest takes the place of the oldest.
        self._floats, self._balls = numpy.full((_MEMORY, gaps.signed), -numpy.inf), dict[int, arb_mat]()
        self._count = 0

    def shows_safe(self, x: Point) -> bool:
        objective = self.gaps.goals @ _rounded(x)
        excesses = (objective[:-1] - self._floats[: self._count + 1]).max(axis=1)
        if excesses[best := int(excesses.argmin())] < 0 and self._proves_safe(self._balls[best], x):
            return True
        if not self.gaps.solve(objective):
            return False
        weights = _finite(self.gaps.program.multipliers()[:-1]).clip(0)
        if not weights.any():
            return False
        place, self._count = self._count % _MEMORY, self._count + 1
        self._floats[place] = (weights @ self.gaps.rows)[:-1] / weights.sum()
        with precision(_BITS):
            product = arb_mat([weights.tolist()]) * self.gaps.M
            self._balls[place] = product.transpose() / -product[0, self.gaps.signed]  # that entry is −Σp
        return self._proves_safe(self._balls[place], x)

    def _proves_safe(self, payoffs: arb_mat, x: Point) -> bool:
        """Whether Vλ − Aᵀp < β in every column."""
        with precision(_BITS):
            point = [y if isinstance(y, int) else y._enclosure(_BITS) for y in x]
            *excesses, _ = (self.gaps.G * arb_mat(len(x), 1, point) - payoffs * sum(point[:-1])).entries()
        return all(excess < 0 for excess in excesses)

    def loose_cut(self, x: Point) -> Row | None:
        """A cut in small whole numbers that removes x, if x is well outside the epigraph."""
        objective, n = self.cuts.goals @ _rounded(x), self.cuts.signed
        if not self.cuts.solve(objective):
            return None
        z = _finite(self.cuts.program.point())
        z[:n] = z[:n].clip(0)
        depth = z @ objective
        self.seems_outside = depth > _NOISE
        if depth <= 2 * _MARGIN:
            return None
        scale = _GRID / abs(z).max()
        whole = list(map(int, (z * scale).tolist()))
        with precision(_BITS):
            breach = max(ball.upper() for ball in (self.cuts.M * arb_mat(len(whole), 1, whole)).entries())
        lift = int(ends(breach)[1].ceil()) + int(_MARGIN * scale)  # the rows of U sum to 1, so By + Uμ rises as much
        row = [*(mu + lift for mu in whole[n:]), sum(whole[:n])]
        return row if sum(map(mul, row, x)) < 0 else None


def _balls(M: Matrix) -> arb_mat:
    field, total = M._field, arb_mat(*M.shape)
    with precision(_BITS):
        for i, part in M._parts.items():
            total += arb_mat(part) * element(field, field.basis(i))._enclosure(_BITS)
    return total


def _floats(M: arb_mat) -> Floats:
    return _finite(list(map(float, M.entries()))).reshape(M.nrows(), M.ncols())


def _finite(numbers: list[float]) -> Floats:
    import numpy

    return numpy.fmin(numpy.fmax(numbers, -_HUGE), _HUGE)


def _rounded(x: Point) -> list[float]:
    """The multiple with Σλ = 1."""
    total = sum(x[:-1])
    limit = total * _HUGE
    return [float(y / total) for y in (*x[:-1], max(-limit, min(x[-1], limit)))]

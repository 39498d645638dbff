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
_MEMORY = 256  # so many of the last solutions are tried on a new point, before any program is solved
_GRID = 2**40  # the largest weight in a cut. So there are finitely many, and the search ends whatever floats propose
_MARGIN = 2**-23  # a loose cut misses the epigraph by this, so that floats can see which facet removes what is left
_NOISE = 1e-12


class _Recent:
    """The last few rows of `floats` that were added, each with something `beside` it."""

    def __init__(self, width: int) -> None:
        import numpy

        self._rows, self._count, self.beside = numpy.empty((_MEMORY, width)), 0, dict[int, Any]()

    @property
    def floats(self) -> Floats:
        return self._rows[: self._count]

    def add(self, row: Floats, other: object) -> None:
        place, self._count = self._count % _MEMORY, self._count + 1
        self._rows[place], self.beside[place] = row, other


class Rounded:
    """Programs in balls, and in floats for HiGHS."""

    def __init__(self, programs: Programs, progress: Progress) -> None:
        self.G, self.M, self.signed = _balls(programs.G), _balls(programs.M), programs.signed
        self._goals, self.rows = _floats(self.G), _floats(self.M)
        (w,) = _floats(_balls(programs.w)).tolist()
        self.program = RoundedProgram(programs.constraints(self.rows.tolist(), w), progress)
        self._optima = _Recent(len(w))  # each z, with its basis

    def objective(self, x: Point) -> Floats:
        total = sum(x[:-1])
        height = max(-_HUGE * total, min(x[-1], _HUGE * total))
        return self._goals @ [float(y / total) for y in (*x[:-1], height)]

    def reached(self, objective: Floats) -> float:
        """The most that an earlier optimum makes of this objective."""
        return float((self._optima.floats @ objective).max(initial=0))

    def optimum(self, objective: Floats) -> Floats | None:
        """The z that seems best. HiGHS starts from the earlier one that does best."""
        if self._optima.beside:
            self.program.go_back(self._optima.beside[(self._optima.floats @ objective).argmax()])
        self.program.aim(objective)
        if not self.program.solve():
            return None
        self._optima.add(z := _finite(self.program.point()), self.program.bookmark())
        return z

    def basis(self, x: Point) -> Basis | None:
        return None if self.optimum(self.objective(x)) is None else self.program.basis()


class Guide:
    def __init__(self, gaps: Programs, cuts: Programs, progress: Progress) -> None:
        self.gaps, self.cuts = Rounded(gaps, progress), Rounded(cuts, progress)
        self._payoffs = _Recent(gaps.signed)  # Aᵀp for the last few p, in floats and in balls

    def shows_safe(self, x: Point) -> bool:
        objective = self.gaps.objective(x)
        if self._is_safe_by_known_weights(x, objective):
            return True
        if self.gaps.reached(objective) > 0 or self.gaps.optimum(objective) is None:
            return False
        weights = _finite(self.gaps.program.multipliers()[:-1]).clip(0)
        if not weights.any():
            return False
        with precision(_BITS):
            product = arb_mat([weights.tolist()]) * self.gaps.M
            payoffs = product.transpose() / -product[0, self.gaps.signed]  # that entry is −Σp
        self._payoffs.add((weights @ self.gaps.rows)[:-1] / weights.sum(), payoffs)
        return self._proves_safe(payoffs, x)

    def _is_safe_by_known_weights(self, x: Point, objective: Floats) -> bool:
        excesses = (objective[:-1] - self._payoffs.floats).max(axis=1)
        return bool(excesses.min(initial=0) < 0) and self._proves_safe(self._payoffs.beside[excesses.argmin()], x)

    def _proves_safe(self, payoffs: arb_mat, x: Point) -> bool:
        """Whether Vλ − Aᵀp < β in every column."""
        with precision(_BITS):
            point = [y if isinstance(y, int) else y._enclosure(_BITS) for y in x]
            *excesses, _ = (self.gaps.G * arb_mat(len(x), 1, point) - payoffs * sum(point[:-1])).entries()
        return all(excess < 0 for excess in excesses)

    def seems_outside(self, x: Point) -> bool:
        return self.cuts.reached(self.cuts.objective(x)) > _NOISE

    def loose_cut(self, x: Point) -> Row | None:
        """A cut in small whole numbers that removes x, if x is well outside the epigraph."""
        objective, n = self.cuts.objective(x), self.cuts.signed
        z = self.cuts.optimum(objective)
        if z is None or z @ objective <= 2 * _MARGIN:
            return None
        scale = _GRID / abs(z).max()
        whole = list(map(int, [*(z[:n] * scale).clip(0).tolist(), *(z[n:] * scale).tolist()]))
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

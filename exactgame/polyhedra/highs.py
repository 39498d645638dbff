"""The one file that speaks to HiGHS, which solves linear programs in floats. What it says is only ever a proposal."""

from __future__ import annotations

import math
from contextlib import suppress
from typing import Any, NamedTuple

from ..progress import Progress
from .outcomes import Program
from .tableau import Row

_OPTIONS: dict[str, bool | float | str] = {
    "output_flag": False,
    "solver": "simplex",
    "presolve": "off",
    "threads": 1,
    "primal_feasibility_tolerance": 1e-9,  # stricter than by default, so that more of its bases are exactly right
    "dual_feasibility_tolerance": 1e-9,
}
_PRIMAL_UNSCALED = {"simplex_strategy": 4, "simplex_scale_strategy": 0}
_PIVOTS = 50  # for each row and column; rounding errors can send the method in circles
_SPELL = 4 * 10**8  # updates of entries, or about a second of work, between returns to Python


class Basis(NamedTuple):
    """The vertex at which these rows are tight, and every unknown but those of these columns is 0."""

    rows: list[int]
    columns: list[int]


class RoundedProgram:
    """A program in floats. It keeps its last basis, so it is quickly solved again after a change."""

    def __init__(self, program: Program, progress: Progress) -> None:
        import highspy
        import numpy

        m, n = len(program.rows), len(program.objective)
        scales = [_largest(row[:-1]) for row in program.rows]
        entries = numpy.array([_rounded(row[:-1], scale) for row, scale in zip(program.rows, scales)])
        sides = [_rounded_side(row[-1], scale) for row, scale in zip(program.rows, scales)]
        floors = [-highspy.kHighsInf] * len(program.at_most) + sides[len(program.at_most) :]
        self._entries, self._sides, self._free = entries, numpy.array(sides), program.free
        self._scales, self._columns = scales, numpy.arange(n, dtype=numpy.int32)
        self._is_guest = False
        self._highs = highs = highspy.Highs()
        pivots = min(_PIVOTS * (m + n), math.ceil(_SPELL / (m * n + 1)))
        self._spells, self._progress = math.ceil(_PIVOTS * (m + n) / pivots), progress
        for name, value in (_OPTIONS | {"simplex_iteration_limit": pivots}).items():
            highs.setOptionValue(name, value)
        least = [-highspy.kHighsInf if j in program.free else 0.0 for j in range(n)]
        highs.addVars(n, numpy.array(least), numpy.full(n, highspy.kHighsInf))
        costs = _rounded(program.objective, -_largest(program.objective))  # HiGHS minimizes
        highs.changeColsCost(n, self._columns, numpy.array(costs))
        rows, columns = entries.nonzero()
        starts = numpy.searchsorted(rows, numpy.arange(m))
        highs.addRows(m, numpy.array(floors), self._sides, len(rows), starts, columns, entries[rows, columns])

    def fix(self, column: int, value: float) -> None:
        self._highs.changeColBounds(column, value, value)

    def aim(self, objective: Any) -> None:
        """Change the objective to this NumPy array. The last basis stays feasible, so the primal method goes on."""
        for name, value in _PRIMAL_UNSCALED.items():
            self._highs.setOptionValue(name, value)
        self._highs.changeColsCost(len(objective), self._columns, -objective)

    def bookmark(self) -> object:
        """The last basis, in a form that `go_back` can start from."""
        return self._highs.getBasis()

    def go_back(self, bookmark: Any) -> None:
        self._highs.setBasis(bookmark)

    def multipliers(self) -> list[float]:
        """Those of the last optimal basis, if the objective was set by `aim`."""
        return [-y / scale for y, scale in zip(self._highs.getSolution().row_dual, self._scales)]

    def point(self) -> list[float]:
        """That of the last optimal basis."""
        return list(self._highs.getSolution().col_value)

    def end_of_edge(self, basis: Basis, column: int, sign: int) -> list[float]:
        """Where that point gets to, if a fixed unknown rises or falls for as long as the basis allows, by at most 1."""
        import numpy

        M, x = self._entries, numpy.array(self.point())
        step = sign * numpy.eye(1, len(x), column)[0]
        with suppress(numpy.linalg.LinAlgError), numpy.errstate(all="ignore"):
            step[basis.columns] -= numpy.linalg.solve(M[numpy.ix_(basis.rows, basis.columns)], M[basis.rows] @ step)
            signed = [j for j in basis.columns if j not in self._free]
            room = numpy.append(numpy.delete(self._sides - M @ x, basis.rows), x[signed])
            speed = numpy.append(numpy.delete(M @ step, basis.rows), -step[signed])
            x += step * (room / speed)[speed > 0].min(initial=1)
        return list(map(float, x))

    def optimal_basis(self) -> Basis | None:
        return self.basis() if self.solve() else None

    def solve(self) -> bool:
        """False if the program seems infeasible or unbounded, or if HiGHS gives up.

        It works in spells and calls nothing back, as it would swallow a Ctrl-C that came during a callback.
        """
        import highspy

        for _ in range(self._spells):
            self._run()
            self._progress.step(max(0, int(self._highs.getInfoValue("simplex_iteration_count")[1])))
            if (status := self._highs.getModelStatus()) != highspy.HighsModelStatus.kIterationLimit:
                break
        return status == highspy.HighsModelStatus.kOptimal

    def _run(self) -> None:
        """Models share one scheduler, and HiGHS refuses any that asks for another number of threads than the first did.

        So a scheduler of one thread is stopped after use. If HiGHS refuses that, the program has started its own.
        """
        import highspy

        if not self._is_guest:
            try:
                self._highs.run()
                self._is_guest = self._highs.getModelStatus() == highspy.HighsModelStatus.kNotset
            finally:
                if not self._is_guest:
                    highspy.Highs.resetGlobalScheduler(True)
        if self._is_guest:
            self._highs.setOptionValue("threads", 0)
            self._highs.run()

    def basis(self) -> Basis:
        """The last optimal one."""
        import highspy

        found, basic = self._highs.getBasis(), highspy.HighsBasisStatus.kBasic
        rows = [i for i, status in enumerate(found.row_status) if status != basic]
        return Basis(rows, [j for j, status in enumerate(found.col_status) if status == basic])


def _largest(row: Row) -> int:
    return int(max(max(row), -min(row))) or 1


def _rounded(row: Row, scale: int) -> list[float]:
    return [x / scale for x in row]


def _rounded_side(side: int, scale: int) -> float:
    """One too large for HiGHS is cut down. That is another program, which the exact check will notice if it matters."""
    limit = scale * 10**15
    return max(-limit, min(side, limit)) / scale

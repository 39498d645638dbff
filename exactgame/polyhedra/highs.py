"""The one file that speaks to HiGHS, which solves linear programs in floats. What it says is only ever a proposal."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from ..progress import Progress
from .outcomes import Program
from .tableau import Row

_OPTIONS: dict[str, bool | float | str] = {
    "output_flag": False,
    "solver": "simplex",
    "presolve": "off",
    "primal_feasibility_tolerance": 1e-9,  # stricter than by default, so that more of its bases are exactly right
    "dual_feasibility_tolerance": 1e-9,
}
_PIVOTS = 50  # for each row and column; rounding errors can send the method in circles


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
        self._highs = highs = highspy.Highs()
        for name, value in (_OPTIONS | {"simplex_iteration_limit": _PIVOTS * (m + n)}).items():
            highs.setOptionValue(name, value)
        least = [-highspy.kHighsInf if j in program.free else 0.0 for j in range(n)]
        highs.addVars(n, numpy.array(least), numpy.full(n, highspy.kHighsInf))
        costs = _rounded(program.objective, -_largest(program.objective))  # HiGHS minimizes
        highs.changeColsCost(n, numpy.arange(n), numpy.array(costs))
        rows, columns = entries.nonzero()
        starts = numpy.searchsorted(rows, numpy.arange(m))
        highs.addRows(m, numpy.array(floors), self._sides, len(rows), starts, columns, entries[rows, columns])
        highs.cbSimplexInterrupt.subscribe(lambda _: progress.step())  # this also lets Ctrl-C through

    def fix(self, column: int, value: float) -> None:
        self._highs.changeColBounds(column, value, value)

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
        """None if the program seems infeasible or unbounded, or if HiGHS gives up."""
        import highspy

        self._highs.run()
        if self._highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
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

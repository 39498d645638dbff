"""Linear programs in whole numbers, by an exact check of the basis that floats propose.

A basis costs two exact solves, one for its point and one for its multipliers, in place of hundreds of exact pivots. If
the point is feasible and the multipliers cover the objective, they prove each other optimal (Applegate, Cook, Dash and
Espinoza, "Exact solutions to linear programming problems", 2007). The other outcomes are optima of related programs.
"""

from __future__ import annotations

from typing import cast

from flint import fmpq_mat, fmpz, fmpz_mat

from ..numbers import Vector
from ..progress import Progress
from .highs import Basis, RoundedProgram
from .outcomes import Infeasible, Optimum, Outcome, Program, Unbounded
from .tableau import Row, ratio


def proved_outcome(program: Program, progress: Progress) -> Outcome | None:
    """The outcome, or None if floats do not lead to a proof of it."""
    if (basis := RoundedProgram(program, progress).optimal_basis()) is not None:
        return optimum_at(program, basis)
    nearest = proved_optimum(_least_violation(program), progress)
    if nearest is None:
        return None
    if nearest.value < 0:
        return Infeasible(_recombined(nearest.dual, program))
    steepest = proved_optimum(_directions(program), progress)
    return Unbounded(nearest.point[:-1], steepest.point) if steepest and steepest.value > 0 else None


def proved_optimum(program: Program, progress: Progress) -> Optimum | None:
    """The optimum, or None if floats do not lead to one."""
    basis = RoundedProgram(program, progress).optimal_basis()
    return None if basis is None else optimum_at(program, basis)


def optimum_at(program: Program, basis: Basis) -> Optimum | None:
    """The optimum, if this basis is exactly optimal."""
    rows, c, inequalities = program.rows, program.objective, len(program.at_most)
    square = fmpz_mat([[rows[i][j] for j in basis.columns] for i in basis.rows])
    try:
        x, x_scale = _solution(square, [rows[i][-1] for i in basis.rows], basis.columns, len(c))
        y, y_scale = _solution(square.transpose(), [c[j] for j in basis.columns], basis.rows, len(rows))
    except (ZeroDivisionError, ValueError):  # the matrix is singular, or not even square
        return None
    M = fmpz_mat(rows)
    excesses = (M * fmpz_mat(len(c) + 1, 1, [*x, -x_scale])).entries()
    *combination, bound = (fmpz_mat([y]) * M).entries()
    surpluses = [total - weight * y_scale for total, weight in zip(combination, c)]
    proved = (
        all(excess <= 0 if i < inequalities else excess == 0 for i, excess in enumerate(excesses))
        and all(x[j] >= 0 for j in basis.columns if j not in program.free)
        and all(multiplier >= 0 for multiplier in y[:inequalities])
        and all(surplus == 0 if j in program.free else surplus >= 0 for j, surplus in enumerate(surpluses))
    )
    return Optimum(ratio(bound, y_scale), _over(x, x_scale), _over(y, y_scale)) if proved else None


def _solution(square: fmpz_mat, sides: Row, places: list[int], size: int) -> tuple[Row, fmpz]:
    """The numerators of a solution, at these places among zeros, and their positive denominator."""
    solved = cast(fmpq_mat, square.solve(fmpz_mat(len(sides), 1, sides)))
    numerators, denominator = solved.numer_denom()
    placed = dict(zip(places, numerators.entries(), strict=True))
    return [placed.get(k, 0) for k in range(size)], denominator


def _over(numerators: Row, denominator: fmpz) -> Vector:
    return tuple(ratio(x, denominator) for x in numerators)


def _least_violation(program: Program) -> Program:
    """Maximize −t, where every constraint is eased in proportion to t ≥ 0. An equality becomes two inequalities."""
    rows = program.rows + [[-x for x in row] for row in program.equal]
    eased = [[*row[:-1], -max(1, *map(abs, row[:-1])), row[-1]] for row in rows]
    return Program([*[0] * len(program.objective), -1], eased, [], program.free)


def _recombined(multipliers: Vector, program: Program) -> Vector:
    """Those of `_least_violation`, with the two for each equality made one again."""
    inequalities, count = len(program.at_most), len(program.rows)
    halves = zip(multipliers[inequalities:count], multipliers[count:])
    return (*multipliers[:inequalities], *(upper - lower for upper, lower in halves))


def _directions(program: Program) -> Program:
    """The directions in which a feasible point can move for ever, with the rise of the objective capped."""
    at_most, equal = ([[*row[:-1], 0] for row in rows] for rows in (program.at_most, program.equal))
    cap = [*program.objective, max(map(abs, program.objective))]
    return Program(program.objective, [*at_most, cap], equal, program.free)

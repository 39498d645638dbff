"""Linear programs whose numbers have letters.

The plain solver finds an optimum at the sample. Only its last basis is recorded: that the point is feasible, and the
multipliers too. These are quotients of minors, and wherever their signs hold they prove each other optimal. The value
is the same for every optimal basis, though its formula is not, so regions with different formulas may overlap. The
point and the multipliers may differ too, so they are `choices`.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from ...linalg import Matrix
from ...numbers import Algebraic, Vector
from ...polyhedra import Infeasible, Optimum, Program, Unbounded, maximize
from ...polyhedra.outcomes import Outcome
from ...progress import Progress
from ...semialgebraic.conditions import Signs, all_of
from ...semialgebraic.formulas import Formula
from .choices import chosen
from .matrices import Rows
from .trace import Trace

OPTIMIZED = "optimized"  # in the memory of a space, once a program has been solved

_DUAL_SIGNS = {Signs.NOT_NEGATIVE: Signs.NOT_NEGATIVE, Signs.ANY: Signs.ZERO, Signs.ZERO: Signs.ANY}


class _Variable(NamedTuple):
    """An unknown or the slack of a constraint, and the signs that it may have."""

    number: int
    signs: Signs


class _Dictionary(NamedTuple):
    """Row i says basic[i] + Σⱼ row[j]·free[j] = row[-1]. A last row says the same of the objective."""

    rows: Rows
    basic: list[_Variable]
    free: list[_Variable]

    def pivot(self, r: int, s: int) -> _Dictionary:
        pivot = self.rows[r][s]
        zero, one = pivot.ring.constant(0), pivot.ring.constant(1)
        top = [(one if j == s else x) / pivot for j, x in enumerate(self.rows[r])]

        def eliminated(row: list[Formula]) -> list[Formula]:
            kept = [*row[:s], zero, *row[s + 1 :]]
            return [x - row[s] * y if y else x for x, y in zip(kept, top)] if row[s] else row

        basic, free = self.basic[:], self.free[:]
        basic[r], free[s] = free[s], basic[r]
        return _Dictionary([top if i == r else eliminated(row) for i, row in enumerate(self.rows)], basic, free)

    @property
    def dual(self) -> _Dictionary:
        """That of the dual program. Its variable of each number is the price of this one's."""
        *columns, sides = zip(*self.rows)
        rows = [[*(-x for x in column[:-1]), column[-1]] for column in columns] + [[*sides[:-1], -sides[-1]]]
        basic, free = ([_Variable(k, _DUAL_SIGNS[signs]) for k, signs in side] for side in (self.free, self.basic))
        return _Dictionary(rows, basic, free)

    def value(self, number: int) -> Formula:
        found = (row[-1] for variable, row in zip(self.basic, self.rows) if variable.number == number)
        return next(found, self.rows[-1][-1].ring.constant(0))


def outcome(trace: Trace, program: Program, progress: Progress) -> Outcome:
    trace.space.memory[OPTIMIZED] = True
    sample = _at_sample(trace, program)
    found = maximize(
        sample.objective,
        at_most=_sided(sample.at_most),
        equal=_sided(sample.equal),
        free=sample.free,
        progress=progress,
    )
    if isinstance(found, Optimum):
        return _optimum(trace, program, *_basis(sample, found))
    return _infeasible(trace, program) if isinstance(found, Infeasible) else _unbounded(trace, program)


def _sided(rows: Sequence[list[Algebraic]]) -> list[tuple[list[Algebraic], Algebraic]]:
    return [(row[:-1], row[-1]) for row in rows]


def _formulas(trace: Trace, row: Sequence[int | Algebraic]) -> list[Formula]:
    return [trace.formula(x if isinstance(x, Algebraic) else Algebraic(x)) for x in row]


def _at_sample(trace: Trace, program: Program) -> Program:
    def values(row: Sequence[int | Algebraic]) -> list[Algebraic]:
        return [trace.point.value(x, trace.root_of) for x in _formulas(trace, row)]

    at_most, equal = (list(map(values, rows)) for rows in (program.at_most, program.equal))
    return Program(values(program.objective), at_most, equal, program.free)


def _basis(program: Program, best: Optimum) -> tuple[list[int], list[int]]:
    """The constraints and the unknowns of a square, regular part of the program that determines this optimum.

    It has all those with a multiplier or a value. The rest are tight constraints, and unknowns that cost nothing.
    """
    size, count = len(program.objective), len(program.rows)
    if not count:
        return [], []
    M = Matrix([row[:-1] for row in program.rows])
    tight = [i for i, (x, row) in enumerate(zip(M @ best.point, program.rows)) if x == row[-1]]
    costless = [j for j, (y, c) in enumerate(zip(best.dual @ M, program.objective)) if y == c]
    tight.sort(key=lambda i: (not best.dual[i], i < len(program.at_most)))
    costless.sort(key=lambda j: (not best.point[j], j not in program.free))
    part = M[tight, costless]
    return [size + tight[k] for k in part.T.rref()[1]], [costless[k] for k in part.rref()[1]]


def _optimum(trace: Trace, program: Program, slacks: list[int], unknowns: list[int]) -> Optimum:
    size, count = len(program.objective), len(program.rows)
    table = _Dictionary(
        [_formulas(trace, row) for row in (*program.rows, [*(-c for c in program.objective), 0])],
        [_Variable(size + i, Signs.NOT_NEGATIVE if i < len(program.at_most) else Signs.ZERO) for i in range(count)],
        [_Variable(j, Signs.ANY if j in program.free else Signs.NOT_NEGATIVE) for j in range(size)],
    )
    determinant = trace.ring.constant(1)
    for _ in slacks:
        _, r, s = min(_pivots(trace, table, slacks, unknowns))
        determinant, table = determinant * table.rows[r][s], table.pivot(r, s)
    dual, value = table.dual, table.rows[-1][-1]
    _require_defined(trace, [value])
    for side in (table, dual):
        for variable, row in zip(side.basic, side.rows):
            _require_defined(trace, row[-1:])
            if variable.signs is not Signs.ANY:
                trace.require(trace.where(row[-1], variable.signs))

    def vector(side: _Dictionary, first: int, length: int) -> Vector:
        def entry(k: int) -> Algebraic:
            return trace.number(side.value(first + k))

        return chosen(trace, "an optimal strategy", length, entry, lambda: _is_only(trace, side, determinant))

    return Optimum(trace.number(value), vector(table, 0, size), vector(dual, size, count))


def _require_defined(trace: Trace, formulas: Iterable[Formula]) -> None:
    """With irrational coefficients a quotient need not cancel, so any entry may keep an earlier pivot below its bar."""
    trace.require(all_of(trace.where(x.denominator, Signs.NOT_ZERO) for x in formulas))


def _pivots(
    trace: Trace, table: _Dictionary, leaving: Collection[int], entering: Collection[int]
) -> Iterator[tuple[int, int, int]]:
    """The exchanges still to make, each after the length of its pivot. Their order does not change the outcome."""
    for r, (variable, row) in enumerate(zip(table.basic, table.rows)):
        for s, other in enumerate(table.free if variable.number in leaving else ()):
            if other.number in entering and trace.peek(trace.where(row[s], Signs.NOT_ZERO)):
                yield len(row[s].top) + len(row[s].bottom), r, s


def _is_only(trace: Trace, table: _Dictionary, determinant: Formula) -> bool:
    """Whether no other point is optimal: the variables that could rise from 0 at no cost have no room to."""
    trace.require(all_of(trace.where(x, Signs.NOT_ZERO) for x in (determinant.numerator, determinant.denominator)))
    _require_defined(trace, chain(*table.rows))
    costs = map(trace.number, table.rows[-1])
    idle = [
        s for s, (variable, cost) in enumerate(zip(table.free, costs)) if variable.signs is not Signs.ZERO and not cost
    ]
    if any(table.free[s].signs is Signs.ANY for s in idle):
        return False
    limits: dict[Signs, list[list[Algebraic]]] = {signs: [] for signs in _DUAL_SIGNS}
    for variable, row in zip(table.basic, table.rows):
        limits[variable.signs].append([trace.number(row[s]) for s in (*idle, -1)])
    total: list[int | Algebraic] = [1] * len(idle)
    room = Program(total, [[*total, 1], *limits[Signs.NOT_NEGATIVE]], limits[Signs.ZERO], frozenset())
    return not idle or not _solved(trace, room).value


def _solved(trace: Trace, program: Program) -> Optimum:
    """For a program that is known to be feasible and bounded."""
    best = outcome(trace, program, Progress())
    assert isinstance(best, Optimum)
    return best


def _infeasible(trace: Trace, program: Program) -> Infeasible:
    """It records that the least amount by which the constraints must be eased is positive."""
    rows = [*program.rows, *([-x for x in row] for row in program.equal)]
    eased = Program([*[0] * len(program.objective), -1], [[*row[:-1], -1, row[-1]] for row in rows], [], program.free)
    best = _solved(trace, eased)
    trace.require(trace.where(trace.formula(best.value), Signs.NEGATIVE))
    count, equalities = len(program.rows), range(len(program.at_most), len(program.rows))

    def multiplier(i: int) -> Algebraic:
        return best.dual[i] - best.dual[count + equalities.index(i)] if i in equalities else best.dual[i]

    return Infeasible(chosen(trace, "a proof of infeasibility", count, multiplier))


def _unbounded(trace: Trace, program: Program) -> Unbounded:
    """It records that there is a feasible point, and a direction in which the objective rises for ever."""
    size = len(program.objective)
    start = _solved(trace, program._replace(objective=[0] * size))
    at_most, equal = ([[*row[:-1], 0] for row in rows] for rows in (program.at_most, program.equal))
    ray = _solved(trace, program._replace(at_most=[*at_most, [*program.objective, 1]], equal=equal))
    trace.require(trace.where(trace.formula(ray.value), Signs.POSITIVE))
    return Unbounded(*(chosen(trace, "an endless edge", size, x.point.__getitem__) for x in (start, ray)))

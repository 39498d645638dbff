"""Matrices of traced numbers, held entry by entry.

Like a traced number, such a matrix has none of the parts that untraced code would reach for. Equality and rank record
the condition for their answer, and not the steps that found it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, count, product
from math import comb
from typing import Any, NoReturn, cast

from ...errors import ExactGameError
from ...linalg import Matrix
from ...linalg.echelon import SINGULAR, Pivots, eliminate
from ...linalg.indexing import selection
from ...linalg.matrix import Shape, entries
from ...numbers import Algebraic
from ...semialgebraic.conditions import Condition, Signs, all_of, any_of
from ...semialgebraic.formulas import Formula
from .trace import Trace

Rows = list[list[Formula]]
_FEW_MINORS = 70  # of all sizes, as in a 4×4 matrix


class TracedMatrix(Matrix):
    __slots__ = ("_formulas", "_trace")
    _trace: Trace
    _formulas: Rows

    @staticmethod
    def of(trace: Trace, shape: Shape, formulas: Rows) -> TracedMatrix:
        M = object.__new__(TracedMatrix)
        M._trace, M._shape, M._formulas = trace, shape, formulas
        return M

    def _like(self, formulas: Rows, shape: Shape | None = None) -> TracedMatrix:
        return TracedMatrix.of(self._trace, shape or self._shape, formulas)

    def _rows_of(self, M: Matrix) -> Rows:
        if isinstance(M, TracedMatrix) and M._trace is self._trace:
            return M._formulas
        return [list(map(self._trace.formula, row)) for row in M.tolist()]

    def _untraced(self) -> NoReturn:
        self._trace.spoil()

    _field = _parts = property(_untraced)
    __hash__ = Matrix.__hash__

    @property
    def _is_real(self) -> bool:
        return True

    def tolist(self) -> list[list[Algebraic]]:
        return [list(map(self._trace.number, row)) for row in self._formulas]

    _scaled_rows = tolist

    @property
    def T(self) -> Matrix:
        return self._like([[row[j] for row in self._formulas] for j in range(self._shape[1])], self._shape[::-1])

    def __getitem__(self, key: Any) -> Any:
        rows, columns = selection(key, self._shape)
        if isinstance(rows, int) and isinstance(columns, int):
            return self._trace.number(self._formulas[rows][columns])
        if isinstance(rows, int) or isinstance(columns, int):
            return tuple(entries(self[[rows], columns] if isinstance(rows, int) else self[rows, [columns]]))
        return self._like([[self._formulas[i][j] for j in columns] for i in rows], (len(rows), len(columns)))

    @property
    def is_zero(self) -> bool:
        return self._trace.decide(all_of(self._trace.where(x, Signs.ZERO) for row in self._formulas for x in row))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Matrix):
            return super().__eq__(other)
        return self._shape == other._shape and (self - other).is_zero

    def __neg__(self) -> Matrix:
        return self._like([[-x for x in row] for row in self._formulas])

    def _sum(self, other: Matrix, sign: int) -> Matrix:
        pairs = map(zip, self._formulas, self._rows_of(other))
        return self._like([[x + y if sign > 0 else x - y for x, y in row] for row in pairs])

    def _multiple(self, x: Algebraic) -> Matrix:
        factor = self._trace.formula(x)
        return self._like([[entry * factor for entry in row] for row in self._formulas])

    def _product(self, other: Matrix) -> Matrix:
        zero, columns = self._trace.ring.constant(0), self._rows_of(other.T)
        products = [[sum((x * y for x, y in zip(row, c) if x and y), zero) for c in columns] for row in self._formulas]
        return self._like(products, (self._shape[0], other._shape[1]))

    # Python asks a subclass first, so these keep a plain matrix on the left from reaching for a field.
    def __radd__(self, other: object) -> Matrix:
        return self._joined(other) + self if isinstance(other, Matrix) else super().__radd__(other)

    def __rsub__(self, other: object) -> Matrix:
        return self._joined(other) - self if isinstance(other, Matrix) else super().__rsub__(other)

    def __rmatmul__(self, other: Any) -> Any:
        return self._joined(other) @ self if isinstance(other, Matrix) else super().__rmatmul__(other)

    def _joined(self, M: Matrix) -> TracedMatrix:
        return self._like(self._rows_of(M), M.shape)

    def rank(self) -> int:
        """It records that some minor of that size is not zero, and that all the larger ones are.

        If they are too many, it records that of one minor and those which border it, which makes a smaller region.
        """
        trace, rank = self._trace, 0
        rows, minor = self._formulas, trace.ring.constant(1)
        while pivot := _first(rows, lambda x: trace.peek(trace.where(x, Signs.NOT_ZERO))):
            rank, minor, rows = rank + 1, rows[pivot[0]][pivot[1]], _condensed(rows, *pivot, minor)
        if self._has_few_minors:
            trace.require(self._has_rank(rank))
            return rank
        bordering = [x for row in rows for x in row]
        facts = [trace.where(x, Signs.ZERO) for x in bordering]
        facts += [trace.where(x, Signs.NOT_ZERO) for x in (minor, *(x.denominator for x in (minor, *bordering)))]
        trace.require(all_of(facts))
        return rank

    @property
    def _has_few_minors(self) -> bool:
        return comb(sum(self._shape), len(self)) <= _FEW_MINORS and self._trace.root_of is None

    def _has_rank(self, rank: int) -> Condition:
        return self._has_rank_at_least(rank) & ~self._has_rank_at_least(rank + 1)

    def _has_rank_at_least(self, rank: int) -> Condition:
        trace, key = self._trace, (rank, *map(tuple, self._formulas))
        if key not in trace.space.memory:
            minors = Minors(trace, self._formulas).of_order(rank)
            trace.space.memory[key] = any_of(trace.where(x, Signs.NOT_ZERO) for x in minors)
        return cast(Condition, trace.space.memory[key])


def rank_falls(M: TracedMatrix, *others: Matrix) -> list[int]:
    """It records how far each rank falls, but not from what."""
    trace, traced = M._trace, [M._like(M._rows_of(other), other.shape) for other in others]
    if not all(N._has_few_minors for N in (M, *traced)):
        return [M.rank() - N.rank() for N in traced]
    ranks, falls = range(min(M.shape) + 1), []
    for N in traced:
        before, after = (next(r for r in count() if trace.peek(X._has_rank(r))) for X in (M, N))
        falls.append(fall := before - after)
        trace.require(any_of(M._has_rank(r) & N._has_rank(r - fall) for r in ranks if r >= fall))
    return falls


def from_entries(trace: Trace, shape: Shape, numbers: Sequence[Algebraic]) -> Matrix:
    formulas, (m, n) = list(map(trace.formula, numbers)), shape
    return TracedMatrix.of(trace, shape, [formulas[i * n : i * n + n] for i in range(m)])


def determinant(M: TracedMatrix) -> Algebraic:
    everything = tuple(range(len(M)))
    return M._trace.number(Minors(M._trace, M._formulas)[everything, everything])


def inverse(M: TracedMatrix) -> Matrix:
    """By Cramer's rule, which asks only that the determinant is not zero."""
    minors, everything = Minors(M._trace, M._formulas), tuple(range(len(M)))
    if not M._trace.number(whole := minors[everything, everything]):
        raise ExactGameError(SINGULAR)
    others = [everything[:k] + everything[k + 1 :] for k in everything]
    signed = whole, -whole
    return M._like([[minors[others[j], others[i]] / signed[(i + j) % 2] for j in everything] for i in everything])


def row_echelon(M: TracedMatrix) -> tuple[Matrix, Pivots]:
    """It records each pivot, and the zeros before it."""
    trace, rows = M._trace, [list(row) for row in M._formulas]
    pivots = eliminate(rows, lambda x: bool(trace.number(x)), trace.ring.constant(1).__truediv__, lambda x: x)
    return M._like(rows), tuple(pivots)


def _first(rows: Rows, is_wanted: Any) -> tuple[int, int] | None:
    """The position of the shortest entry that is wanted."""
    lengths = sorted((len(x.top), i, j) for i, row in enumerate(rows) for j, x in enumerate(row) if x)
    return next(((i, j) for _, i, j in lengths if is_wanted(rows[i][j])), None)


def _condensed(rows: Rows, r: int, s: int, earlier_pivot: Formula) -> Rows:
    """Bareiss's step: the minors that border the pivot in row r and column s, up to sign."""
    top = rows[r]
    return [
        [(x * top[s] - row[s] * y) / earlier_pivot for j, (x, y) in enumerate(zip(row, top)) if j != s]
        for i, row in enumerate(rows)
        if i != r
    ]


class Minors(dict[tuple[tuple[int, ...], tuple[int, ...]], Formula]):
    """The minor on any rows and columns, by Laplace's expansion. It never divides, so it holds at every point."""

    def __init__(self, trace: Trace, formulas: Rows) -> None:
        super().__init__({((), ()): trace.ring.constant(1)})
        self._rows, self._zero, self._effort = formulas, trace.ring.constant(0), trace.space.effort

    def of_order(self, order: int) -> Iterator[Formula]:
        m, n = len(self._rows), len(self._rows[0]) if self._rows else 0
        return (self[lines] for lines in product(combinations(range(m), order), combinations(range(n), order)))

    def __missing__(self, key: tuple[tuple[int, ...], tuple[int, ...]]) -> Formula:
        rows, columns = key
        total = self._zero
        for k, j in enumerate(columns):
            if entry := self._rows[rows[-1]][j]:
                term = entry * self[rows[:-1], columns[:k] + columns[k + 1 :]]
                total = total - term if (len(rows) - 1 + k) % 2 else total + term
        self._effort.spend(len(columns) + len(total.top))
        self[key] = total
        return total

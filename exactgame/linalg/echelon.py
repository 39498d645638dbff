"""Exact echelon forms, and the kernels and solutions read off them."""

from __future__ import annotations

from collections.abc import Callable
from functools import singledispatch
from math import prod
from typing import Any

from flint import fmpq_mat

from ..errors import ExactGameError
from ..numbers import ONE, QQ, ZERO, Algebraic
from ..numbers.algebraic import element
from .matrix import Matrix, beside, from_entries, from_flint, from_parts, rational_part, stack

Pivots = tuple[int, ...]

_LINES_FOR_EACH_DEGREE = 5  # from here on, FLINT's elimination of a larger rational matrix beats one over the field
SINGULAR = "the matrix has no inverse: it is singular"


@singledispatch
def row_echelon(M: Matrix) -> tuple[Matrix, Pivots]:
    """The reduced row echelon form and its pivot columns."""
    if M.is_zero:
        return M, ()
    if M._field is not QQ:
        is_large = min(M.shape) >= _LINES_FOR_EACH_DEGREE * M._field.degree
        return _by_rational_coordinates(M) if is_large else gauss_jordan(M)[:2]
    reduced, rank = rational_part(M).rref()
    return from_flint(reduced), pivots_of(reduced, rank)


def over_rationals(M: Matrix) -> Matrix:
    """The same linear map in coordinates over Q: each entry becomes the block that multiplies by it."""
    field, (m, n), zero = M._field, M.shape, fmpq_mat(*M.shape)
    multiples = [M * element(field, field.basis(b)) for b in range(field.degree)]
    tables = [[N._parts.get(a, zero).tolist() for N in multiples] for a in range(field.degree)]
    return from_flint(fmpq_mat([[T[i][j] for j in range(n) for T in row] for i in range(m) for row in tables]))


def _by_rational_coordinates(M: Matrix) -> tuple[Matrix, Pivots]:
    """The reduced form of `over_rationals(M)` is that of M in blocks, whose first columns are the coordinates."""
    (reduced, pivots), d = row_echelon(over_rationals(M)), M._field.degree
    parts = {a: rational_part(reduced[a::d, ::d]) for a in range(d)}
    return from_parts(M.shape, M._field, parts), tuple(j // d for j in pivots[::d])


def pivots_of(reduced: Any, rank: int) -> Pivots:
    """The pivot columns of a FLINT matrix in row echelon form."""
    pivots, j = [], 0
    for i in range(rank):
        while reduced[i, j] == 0:
            j += 1
        pivots.append(j)
    return tuple(pivots)


def gauss_jordan(M: Matrix) -> tuple[Matrix, Pivots, Algebraic]:
    """Over a number field: the reduced form, its pivot columns, and the signed product of the pivots."""
    field = M._field
    rows = [[x._value for x in row] for row in M.tolist()]
    pivots = eliminate(rows, bool, lambda x: (ONE / element(field, x))._value, field.reduce)
    product = prod((element(field, x) for x in pivots.values()), start=ONE)
    return from_entries(M.shape, [element(field, x) for row in rows for x in row]), tuple(pivots), product


def eliminate(
    rows: list[list[Any]],
    can_pivot: Callable[[Any], bool],
    reciprocal: Callable[[Any], Any],
    tidy: Callable[[Any], Any],
) -> dict[int, Any]:
    """Gauss-Jordan elimination in place, on the elements of any field. `tidy` brings a result to its normal form.

    It gives the pivot of each column that has one, negated if rows were exchanged for it.
    """
    pivots: dict[int, Any] = {}
    for j in range(len(rows[0]) if rows else 0):
        top = len(pivots)
        source = next((i for i in range(top, len(rows)) if can_pivot(rows[i][j])), None)
        if source is None:
            continue
        pivot = rows[source][j]
        pivots[j], scale = pivot if source == top else -pivot, reciprocal(pivot)
        pivot_row = [tidy(x * scale) for x in rows[source]]
        rows[source], rows[top] = rows[top], pivot_row
        for row in rows:
            if row is not pivot_row and (factor := row[j]):
                row[j:] = [tidy(x - factor * y) if y else x for x, y in zip(row[j:], pivot_row[j:])]
    return pivots


def row_echelon_transform(M: Matrix) -> tuple[Matrix, Matrix, Pivots]:
    """A nonsingular P, the reduced row echelon form PM, and its pivot columns."""
    m, n = M.shape
    if M.is_zero:
        return Matrix.identity(m), M, ()
    both, pivots = row_echelon(beside(M, Matrix.identity(m)))
    return both[:, n:], both[:, :n], tuple(j for j in pivots if j < n)


def kernel_of_echelon(reduced: Matrix, pivots: Pivots) -> Matrix:
    """Columns that span the kernel of a reduced row echelon form: one for each free unknown, which is 1 in it."""
    n = reduced.shape[1]
    free = [j for j in range(n) if j not in pivots]
    if not pivots or not free:
        return Matrix.identity(n) if free else Matrix.zeros(n, 0)
    place = {j: position for position, j in enumerate([*pivots, *free])}
    return stack(-reduced[: len(pivots), free], Matrix.identity(len(free)))[[place[j] for j in range(n)], :]


def kernel(M: Matrix) -> Matrix:
    """Columns that form a basis of the vectors x with Mx = 0."""
    return kernel_of_echelon(*row_echelon(M))


def unit_columns(size: int, positions: Pivots) -> Matrix:
    """These columns of the identity matrix."""
    return from_entries((size, len(positions)), [ONE if i == j else ZERO for i in range(size) for j in positions])


def unit_positions(M: Matrix) -> list[int | None]:
    """For each column, the position of its 1 if it is a column of the identity matrix, and otherwise None."""
    ordinary, others = rational_part(M), [part for i, part in M._parts.items() if i]

    def position(j: int) -> int | None:
        nonzero = (i for i in range(len(M)) if ordinary[i, j])
        i = next(nonzero, None)
        if i is None or ordinary[i, j] != 1 or next(nonzero, None) is not None:
            return None
        return None if any(part[k, j] for part in others for k in range(len(M))) else i

    return [position(j) for j in range(M.shape[1])]


def solve(M: Matrix, right: Matrix) -> Matrix:
    """M⁻¹·right, for a square M."""
    size = len(M)
    both, pivots = row_echelon(beside(M, right))
    if pivots[:size] != tuple(range(size)):
        raise ExactGameError(SINGULAR)
    return both[:, size:]


@singledispatch
def inverse(M: Matrix) -> Matrix:
    """Of a square matrix."""
    return solve(M, Matrix.identity(len(M)))

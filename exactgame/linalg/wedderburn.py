"""Wedderburn's rank reduction, and the paper's two maps Ψ and Ξ that remove the all-ones vectors from a matrix."""

from __future__ import annotations

from dataclasses import dataclass
from functools import singledispatch

from ..display import Derivation, Displayable, Listing, explained
from ..errors import ExactGameError, quote, whole_number
from ..numbers import ZERO, Algebraic, Vector
from .matrix import Matrix, as_column, dot, first_nonzero, ones, outer, size_of, unit
from .reading import as_matrix, as_vector


@dataclass(frozen=True, repr=False)
class WedderburnStep(Displayable):
    """matrix = term + remainder, where term = (Cx)(yᵀC)/pivot has rank one and pivot = yᵀCx."""

    matrix: Matrix
    x: Vector
    y: Vector
    pivot: Algebraic
    term: Matrix
    remainder: Matrix


@dataclass(frozen=True, repr=False)
class WedderburnDecomposition(Listing[Matrix]):
    """The sequence of rank-one terms that sum to `matrix`, and the `steps` that split them off."""

    matrix: Matrix
    steps: tuple[WedderburnStep, ...]
    _items: tuple[Matrix, ...]

    def explain(self) -> Derivation:
        """The worked derivation, step by step."""
        return explained(self)


@dataclass(frozen=True, repr=False)
class WedderburnShift(Displayable):
    """Ψ(D) = (u, v, l), with l as `rank_drop`, the `case` of its definition, and remainder = D − 1uᵀ − v1ᵀ."""

    u: Vector
    v: Vector
    rank_drop: int
    case: str
    remainder: Matrix


@dataclass(frozen=True, repr=False)
class DoubleCentering(Displayable):
    """Ξ(D) = (remainder, u, v), where remainder = D − 1uᵀ − v1ᵀ has rows and columns that sum to zero."""

    remainder: Matrix
    u: Vector
    v: Vector


def wedderburn_step(C: object, x: object, y: object) -> WedderburnStep:
    """Split off the rank-one term (Cx)(yᵀC) / yᵀCx, which lowers the rank of C by exactly one.

    >>> wedderburn_step([[1, 2], [3, 4]], x=[1, 0], y=[1, 0]).remainder.tolist()
    [[0, 0], [0, -2]]
    """
    C = as_matrix(C, "C")
    x, y = as_vector(x, "x", C.shape[1]), as_vector(y, "y", C.shape[0])
    column, row = C @ x, y @ C
    pivot = dot(y, column)
    if pivot == 0:
        raise ExactGameError("Wedderburn's formula needs yᵀCx ≠ 0; choose another x or y")
    term = outer(column, row) / pivot
    return WedderburnStep(C, x, y, pivot, term, remainder=C - term)


def wedderburn(M: object) -> WedderburnDecomposition:
    """Write M as a sum of rank-one terms, one per unit of rank. Each step pivots on the first nonzero entry left.

    >>> [term.tolist() for term in wedderburn([[1, 2], [3, 4]])]
    [[[1, 2], [3, 6]], [[0, 0], [0, -2]]]
    """
    rest = M = as_matrix(M)
    steps = []
    while position := first_nonzero(rest):
        steps.append(wedderburn_step(rest, x=unit(M.shape[1], position[1]), y=unit(M.shape[0], position[0])))
        rest = steps[-1].remainder
    return WedderburnDecomposition(M, tuple(steps), tuple(step.term for step in steps))


def wedderburn_shift(D: object, *, row: int = 0, column: int = 0) -> WedderburnShift:
    """The paper's Ψ: take 1uᵀ + v1ᵀ from D so that the rank falls as far as it can, using the given row and column.

    >>> shift = wedderburn_shift([[1, 2], [3, 4]])
    >>> shift.case, shift.rank_drop, shift.u, shift.v
    ('4b', 2, (1, 2), (0, 2))
    """
    D = nonempty(D)
    m, n = D.shape
    for name, index, size in (("row", row, m), ("column", column, n)):
        if whole_number(index, name) >= size:
            raise ExactGameError(f"{name} must be a whole number from 0 to {size - 1}, not {quote(index)}")
    no_u, no_v = (ZERO,) * n, (ZERO,) * m
    u, v = D.row(row), D.column(column)
    corrected = tuple(x - u[column] for x in v)
    # Taking a row from every row is a projection with kernel 1, so it lowers the rank exactly when 1 is in the span.
    in_columns, in_rows = rank_falls(D, shifted(D, u, no_v), shifted(D, no_u, v))
    if in_columns and in_rows and rank_falls(D, shifted(D, u, corrected)) == [2]:
        case, drop, v = "4b", 2, corrected
    elif in_columns:
        case, drop, v = "4a" if in_rows else "2", 1, no_v
    elif in_rows:
        case, drop, u = "3", 1, no_u
    else:
        case, drop, u, v = "1", 0, no_u, no_v
    return WedderburnShift(u, v, drop, case, shifted(D, u, v))


@singledispatch
def rank_falls(M: Matrix, *others: Matrix) -> list[int]:
    """How far below that of M the rank of each other matrix is."""
    rank = M.rank()
    return [rank - other.rank() for other in others]


def double_center(D: object) -> DoubleCentering:
    """The paper's Ξ: take the column means u from D, and then the row means v of what is left.

    >>> double_center([[1, 2], [3, 8]]).remainder.tolist()
    [[1, -1], [-1, 1]]
    """
    D = nonempty(D)
    m, n = D.shape
    u = (ones(1, m) @ D / m).row(0)
    v = ((D - repeated_row(u, m)) @ ones(n, 1) / n).column(0)
    return DoubleCentering(shifted(D, u, v), u, v)


def nonempty(D: object) -> Matrix:
    D = as_matrix(D, "D")
    if 0 in D.shape:
        raise ExactGameError(f"D is empty ({size_of(D)}); it needs at least one row and one column")
    return D


def repeated_row(u: Vector, rows: int) -> Matrix:
    """1uᵀ."""
    return ones(rows, 1) @ as_column(u).T


def repeated_column(v: Vector, columns: int) -> Matrix:
    """v1ᵀ."""
    return as_column(v) @ ones(1, columns)


def shifted(D: Matrix, u: Vector, v: Vector) -> Matrix:
    """D − 1uᵀ − v1ᵀ."""
    return D - repeated_row(u, len(v)) - repeated_column(v, len(u))

"""Immutable exact matrices.

A matrix over a number field is a short list of `fmpq_mat`: the coefficients of the field's basis monomials, zero ones
left out. Sums and products are therefore whole-matrix FLINT calls, and a rational matrix is the case of one part.
Reading entries one by one costs about a microsecond each, so algorithms work on whole rows and matrices.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import singledispatch
from itertools import chain
from numbers import Number
from operator import attrgetter
from random import Random
from typing import Any, NoReturn, cast, overload

from flint import fmpq, fmpq_mat

from ..display import Displayable, page_of
from ..errors import ExactGameError, WrongType, explaining_calls, quote
from ..numbers import ONE, QQ, ZERO, Algebraic, Field, Vector, as_number, rational
from ..numbers.algebraic import element
from ..numbers.compositum import unify
from .indexing import selection

Shape = tuple[int, int]
Parts = dict[int, fmpq_mat]
Selection = slice | Sequence[int]


@explaining_calls
class Matrix(Displayable):
    """An exact matrix, made from nested lists, a NumPy array or a SymPy matrix.

    It has `+`, `-`, `*` and `/` by a number, `@` with matrices and vectors, `[i, j]` and slices. Vectors are tuples.

    >>> M = Matrix([[1, "1/2"], ["sqrt(2)", 0]])
    >>> M.det(), M.rank(), M @ (2, 2)
    (-√2/2, 2, (3, 2√2))
    """

    __slots__ = ("_field", "_parts", "_shape")
    __array_ufunc__ = None  # makes NumPy's scalars and arrays defer to the operators here
    _field: Field
    _parts: Parts
    _shape: Shape
    _trace: Any = None  # set only in a matrix whose entries have parameters, which holds them in a way of its own

    def __new__(cls, rows: object) -> Matrix:
        from .reading import as_matrix

        return as_matrix(rows)

    def __reduce__(self) -> tuple[Any, ...]:
        parts = {i: [(int(x.p), int(x.q)) for x in part.entries()] for i, part in self._parts.items()}
        return _unpickle, (self._shape, self._field, parts)

    @staticmethod
    def zeros(rows: int, columns: int) -> Matrix:
        """The zero matrix. Either size may be 0."""
        if not all(hasattr(size, "__index__") and size >= 0 for size in (rows, columns)):
            raise ExactGameError(f"a matrix cannot have the shape {rows}×{columns}")
        return from_parts((int(rows), int(columns)), QQ, {})

    @staticmethod
    def identity(size: int) -> Matrix:
        part = rational_part(Matrix.zeros(size, size))
        for i in range(size):
            part[i, i] = 1
        return from_flint(part)

    @property
    def shape(self) -> Shape:
        return self._shape

    @property
    def is_zero(self) -> bool:
        return not self._parts

    @property
    def _is_real(self) -> bool:
        return self._field.is_real

    def _scaled_rows(self) -> list[list[Any]]:
        """The rows of a positive multiple, for quick comparisons: plain integers, if the matrix is rational."""
        if self._field is QQ:
            return [list(map(int, row)) for row in rational_part(self).numer_denom()[0].tolist()]
        return self.tolist()

    @property
    def T(self) -> Matrix:
        """The transpose."""
        return from_parts(self._shape[::-1], self._field, {i: part.transpose() for i, part in self._parts.items()})

    def tolist(self) -> list[list[Algebraic]]:
        flat, n = entries(self), self._shape[1]
        return [flat[i * n : i * n + n] for i in range(self._shape[0])]

    def row(self, i: int) -> Vector:
        return tuple(entries(self[[i], :]))

    def column(self, j: int) -> Vector:
        return tuple(entries(self[:, [j]]))

    def __len__(self) -> int:
        return self._shape[0]

    def __iter__(self) -> Iterator[Vector]:
        return map(tuple, self.tolist())

    @overload
    def __getitem__(self, key: tuple[int, int]) -> Algebraic: ...
    @overload
    def __getitem__(self, key: tuple[Selection, Selection] | slice) -> Matrix: ...
    @overload
    def __getitem__(self, key: int | tuple[int, Selection] | tuple[Selection, int]) -> Vector: ...
    def __getitem__(self, key: Any) -> Any:
        rows, columns = selection(key, self._shape)
        if isinstance(rows, int) and isinstance(columns, int):
            return element(self._field, self._field.element([(b, p[rows, columns]) for b, p in self._parts.items()]))
        if isinstance(rows, int):
            return tuple(entries(self[[rows], columns]))
        if isinstance(columns, int):
            return tuple(entries(self[rows, [columns]]))
        if (rows, columns) == tuple(map(range, self._shape)):
            return self
        shape = len(rows), len(columns)
        parts = {b: fmpq_mat(*shape, [p[i, j] for i in rows for j in columns]) for b, p in self._parts.items()}
        return from_parts(shape, self._field, parts)

    def __setitem__(self, key: object, value: object) -> NoReturn:
        raise WrongType("a matrix cannot be changed; change the lists from .tolist(), and make a new one of them")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Matrix):
            rows = other.tolist() if hasattr(other, "tolist") else other  # NumPy's and SymPy's matrices
            if not isinstance(rows, list | tuple):
                return NotImplemented
            return self.tolist() == [list(row) if isinstance(row, tuple) else row for row in rows]
        if self._shape != other._shape:
            return False
        return self._parts == other._parts if self._field is other._field else entries(self) == entries(other)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __neg__(self) -> Matrix:
        return from_parts(self._shape, self._field, {i: -part for i, part in self._parts.items()})

    def __add__(self, other: Matrix) -> Matrix:
        return self._plus(other, 1) if isinstance(other, Matrix) else self._no_summand(other)

    def __radd__(self, zero: object) -> Matrix:
        return self if type(zero) is int and zero == 0 else self._no_summand(zero)  # 0 is where `sum` starts

    def __sub__(self, other: Matrix) -> Matrix:
        return self._plus(other, -1) if isinstance(other, Matrix) else self._no_summand(other)

    def __rsub__(self, other: object) -> Matrix:
        return self._no_summand(other)

    def _no_summand(self, other: object) -> Matrix:
        """Refuse a number or a list. Another library's value is left to do what it can."""
        if isinstance(other, list | tuple):
            raise WrongType("only matrices are added or subtracted; make one of the lists with Matrix(…)")
        if isinstance(other, int | float | Fraction | Algebraic):
            filled = "Matrix([[{}] * {}] * {})".format(
                quote(other if type(other) is int else str(other)), *self._shape[::-1]
            )
            raise WrongType(f"only matrices are added or subtracted; for that number in every cell, write {filled}")
        return cast(Matrix, NotImplemented)

    def _plus(self, other: Matrix, sign: int) -> Matrix:
        if self._shape != other._shape:
            raise ExactGameError(f"cannot add or subtract a {size_of(self)} and a {size_of(other)} matrix")
        return self._sum(other, sign)

    def _sum(self, other: Matrix, sign: int) -> Matrix:
        field, (first, second) = in_one_field(self, other)
        parts = dict(first._parts)
        for i, part in second._parts.items():
            if i in parts:
                parts[i] = parts[i] + part if sign > 0 else parts[i] - part
            else:
                parts[i] = part if sign > 0 else -part
        return from_parts(self._shape, field, parts)

    def __mul__(self, scalar: object) -> Matrix:
        if isinstance(scalar, Matrix):
            raise ExactGameError("use @ to multiply two matrices")
        return self._multiple(scalar if isinstance(scalar, Algebraic) else as_number(scalar, real=False))

    __rmul__ = __mul__

    def _multiple(self, x: Algebraic) -> Matrix:
        if x._trace:
            return traced_matrix(x._trace, self._shape, entries(self)) * x
        if x._field is not QQ:
            return _combination(self._shape, [(b * x, part) for b, part in _summands(self)])
        if x._value == 1:
            return self
        return from_parts(self._shape, self._field, {i: part * x._value for i, part in self._parts.items()})

    def __truediv__(self, scalar: object) -> Matrix:
        return self * (ONE / as_number(scalar, real=False))

    @overload
    def __matmul__(self, other: Matrix) -> Matrix: ...
    @overload
    def __matmul__(self, other: Sequence[object]) -> Vector: ...
    def __matmul__(self, other: Any) -> Any:
        if not isinstance(other, Matrix):
            return Product(entries(self @ as_column(other)))
        if self._shape[1] != other._shape[0]:
            raise ExactGameError(f"cannot multiply a {size_of(self)} by a {size_of(other)} matrix")
        return self._product(other)

    def _product(self, other: Matrix) -> Matrix:
        field, (left, right) = in_one_field(self, other)
        parts: Parts = {}
        for i, first in left._parts.items():
            for j, second in right._parts.items():
                _accumulate(parts, field.product(i, j), first * second)
        return from_parts((self._shape[0], other._shape[1]), field, parts)

    def __rmatmul__(self, vector: Sequence[object]) -> Vector:
        return Product(entries(as_column(vector).T @ self))

    def rank(self) -> int:
        from .rank import rank

        return rank(self)

    def det(self) -> Algebraic:
        from .determinant import determinant

        return determinant(square(self, "determinant"))

    def inverse(self) -> Matrix:
        from .echelon import inverse

        return inverse(square(self, "inverse"))

    def rref(self) -> tuple[Matrix, tuple[int, ...]]:
        """The reduced row echelon form, and its pivot columns."""
        from .echelon import row_echelon

        return row_echelon(self)

    def nullspace(self) -> tuple[Vector, ...]:
        """A basis of the vectors x with Mx = 0."""
        from .rank import nullspace

        return nullspace(self)

    def _repr_html_(self) -> None:
        return None

    def _repr_latex_(self) -> str:
        return str(page_of(self)._inline_latex())

    def _latex(self, printer: Any) -> str:
        return str(printer._print(self._sympy_()))

    def _sympy_(self) -> Any:
        import sympy

        return sympy.ImmutableMatrix(*self._shape, [x._sympy_() for x in entries(self)])


class Product(tuple[Algebraic, ...]):
    """A vector that came of `@`: a tuple that `@` can go on with, so that `p @ A @ q` is a number."""

    __slots__ = ()

    def __matmul__(self, other: Any) -> Any:
        return NotImplemented if isinstance(other, Matrix) else (as_column(self).T @ other)[0]

    __rmatmul__ = __matmul__


def size_of(M: Matrix) -> str:
    return f"{M._shape[0]}×{M._shape[1]}"


def square(M: Matrix, wanted: str) -> Matrix:
    """The matrix, which must be square to have what is wanted."""
    if M._shape[0] != M._shape[1]:
        raise ExactGameError(f"a {size_of(M)} matrix has no {wanted}: it is not square")
    return M


def from_parts(shape: Shape, field: Field, parts: Parts) -> Matrix:
    """The matrix with these coefficients of the field's basis. It keeps them, so they must not change afterwards."""
    M = object.__new__(Matrix)
    M._shape, M._parts = shape, {i: part for i, part in parts.items() if part}
    while field.height and max(M._parts, default=0) < field.base.degree:
        field = field.base
    M._field = field
    return M


def from_flint(part: fmpq_mat) -> Matrix:
    return from_parts((part.nrows(), part.ncols()), QQ, {0: part})


def rational_part(M: Matrix) -> fmpq_mat:
    """The FLINT matrix of a rational matrix."""
    return M._parts[0] if 0 in M._parts else fmpq_mat(*M._shape)


def from_entries(shape: Shape, numbers: Sequence[Algebraic], *, payoffs: bool = False) -> Matrix:
    """The matrix with these entries, row by row."""
    if trace := _trace_among(numbers):
        return traced_matrix(trace, shape, numbers)
    field, numbers = unify(numbers, payoffs=payoffs)
    if field is QQ:
        return from_flint(fmpq_mat(*shape, [x._value for x in numbers]))
    parts: Parts = {}
    for position, x in enumerate(numbers):
        for i, c in field.terms(x._value):
            if i not in parts:
                parts[i] = fmpq_mat(*shape)
            parts[i][divmod(position, shape[1])] = c
    return from_parts(shape, field, parts)


@singledispatch
def traced_matrix(trace: object, shape: Shape, numbers: Sequence[Algebraic]) -> Matrix:
    """The matrix of these numbers, some of which have parameters. The layer that traces them says how."""
    raise NotImplementedError(type(trace).__name__)


def _trace_among(values: Iterable[Algebraic | Matrix]) -> Any:
    return next(filter(None, map(attrgetter("_trace"), values)), None)


def entries(M: Matrix) -> list[Algebraic]:
    """All entries, row by row."""
    if M._trace:
        return list(chain.from_iterable(M.tolist()))
    if M._field is QQ:
        return list(map(rational, rational_part(M).entries()))
    field, basis = M._field, list(M._parts)
    columns = zip(*(part.entries() for part in M._parts.values()))
    return [element(field, field.element(list(zip(basis, coordinates)))) for coordinates in columns]


def as_column(vector: Iterable[object]) -> Matrix:
    if isinstance(vector, Number | Algebraic | None):
        raise WrongType(f"@ needs a matrix or a vector, not {quote(vector)}; to multiply by a number, use *")
    given: list[Any] = list(vector)
    if all(type(x) is int for x in given):
        return from_flint(fmpq_mat(len(given), 1, given))
    numbers = [x if isinstance(x, Algebraic) else as_number(x, real=False) for x in given]
    return from_entries((len(numbers), 1), numbers)


def _summands(M: Matrix) -> list[tuple[Algebraic, fmpq_mat]]:
    return [(element(M._field, M._field.basis(i)), part) for i, part in M._parts.items()]


def _combination(shape: Shape, summands: list[tuple[Algebraic, fmpq_mat]]) -> Matrix:
    """Σ number · rational matrix."""
    field, numbers = unify([x for x, _ in summands])
    parts: Parts = {}
    for x, (_, part) in zip(numbers, summands):
        _accumulate(parts, field.terms(x._value), part)
    return from_parts(shape, field, parts)


def _accumulate(parts: Parts, terms: list[tuple[int, fmpq]], part: fmpq_mat) -> None:
    for i, c in terms:
        scaled = part if c == 1 else part * c
        parts[i] = parts[i] + scaled if i in parts else scaled


def in_one_field(*matrices: Matrix, payoffs: bool = False) -> tuple[Field, Sequence[Matrix]]:
    """A tower that holds all the matrices, and the matrices over it."""
    top = QQ
    for M in matrices:
        if M._trace:
            return QQ, [traced_matrix(M._trace, each._shape, entries(each)) for each in matrices]
        if M._field.height > top.height:
            top = M._field
    if top is QQ or (not payoffs and all(top.contains(M._field) for M in matrices)):
        return top, matrices
    summands = [_summands(M) for M in matrices]
    top, numbers = unify([x for group in summands for x, _ in group], payoffs=payoffs)
    moved = iter(numbers)
    return top, [
        _combination(M._shape, [(next(moved), part) for _, part in group]) for M, group in zip(matrices, summands)
    ]


def generator_coefficients(M: Matrix, field: Field) -> list[Matrix]:
    """M as a polynomial in the top generator of a field that holds it: the coefficients, constant first."""
    width = field.base.degree
    groups: list[Parts] = [{} for _ in range(max(M._parts, default=0) // width + 1)]
    for i, part in M._parts.items():
        groups[i // width][i % width] = part
    return [from_parts(M._shape, field.base, group) for group in groups]


def stack(*blocks: Matrix) -> Matrix:
    """The matrices one above another."""
    filled = [M for M in blocks if M._shape[0]]
    if len(filled) < 2:
        return (filled or blocks)[0]
    shape = sum(map(len, filled)), filled[0]._shape[1]
    if _trace_among(filled):
        return from_entries(shape, [x for M in filled for x in entries(M)])
    field, matrices = in_one_field(*filled)
    parts = {}
    for i in {i for M in matrices for i in M._parts}:
        pieces = (M._parts[i].entries() if i in M._parts else [0] * (len(M) * shape[1]) for M in matrices)
        parts[i] = fmpq_mat(*shape, list(chain.from_iterable(pieces)))
    return from_parts(shape, field, parts)


def beside(*blocks: Matrix) -> Matrix:
    """The matrices side by side."""
    filled = [M for M in blocks if M._shape[1]]
    return (filled or blocks)[0] if len(filled) < 2 else stack(*(M.T for M in filled)).T


def block_diagonal(blocks: Sequence[Matrix]) -> Matrix:
    width, left, rows = sum(M._shape[1] for M in blocks), 0, []
    for M in blocks:
        right = width - left - M._shape[1]
        rows.append(beside(Matrix.zeros(len(M), left), M, Matrix.zeros(len(M), right)))
        left += M._shape[1]
    return stack(Matrix.zeros(0, width), *rows)


def ones(rows: int, columns: int) -> Matrix:
    return from_flint(fmpq_mat(rows, 1, [1] * rows) * fmpq_mat(1, columns, [1] * columns))


def random_matrix(random: Random, rows: int, columns: int, spread: int) -> Matrix:
    """Whole numbers from −spread to spread."""
    return from_flint(fmpq_mat(rows, columns, [random.randint(-spread, spread) for _ in range(rows * columns)]))


def unit(size: int, position: int) -> Vector:
    return tuple(ONE if i == position else ZERO for i in range(size))


def outer(column: Vector, row: Vector) -> Matrix:
    return as_column(column) @ as_column(row).T


def dot(x: Vector, y: Vector) -> Algebraic:
    if _trace_among((*x, *y)):  # to ask whether a term is zero would split cases
        return sum((a * b for a, b in zip(x, y, strict=True)), ZERO)
    return sum((a * b for a, b in zip(x, y, strict=True) if a and b), ZERO)


def first_nonzero(M: Matrix) -> tuple[int, int] | None:
    """The position of the first nonzero entry in reading order."""
    if M._trace:
        return next((divmod(k, M._shape[1]) for k, x in enumerate(entries(M)) if x), None)
    if M.is_zero:
        return None
    parts, (m, n) = list(M._parts.values()), M._shape
    return min(next((i, j) for i in range(m) for j in range(n) if part[i, j]) for part in parts)


def _unpickle(shape: Shape, field: Field, parts: dict[int, list[tuple[int, int]]]) -> Matrix:
    return from_parts(shape, field, {i: fmpq_mat(*shape, [fmpq(*x) for x in part]) for i, part in parts.items()})

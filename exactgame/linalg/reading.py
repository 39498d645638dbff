"""Turning what users pass as a matrix or a vector into an exact one."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Set
from itertools import chain
from typing import Any

from flint import fmpq_mat, fmpz_mat

from ..errors import ExactGameError, plural, quote
from ..numbers import Intake, Vector
from .matrix import Matrix, from_entries, from_flint, in_one_field, size_of


def as_matrix(data: object, name: str = "M", *, real: bool = False) -> Matrix:
    """One matrix on its own; it may be empty, and non-real unless `real`. Errors call it by `name`."""
    with Intake() as intake:
        return _read(data, name, intake, real=real)


def as_pair(A: object, B: object, *, zero_sum: bool = False) -> tuple[Matrix, Matrix]:
    """Two real matrices of one shape, over one field within the limit on payoffs. If `zero_sum`, B is −A."""
    with Intake() as intake:
        first = _read(A, "A", intake, real=True)
        second = -first if zero_sum else _read(B, "B", intake, real=True)
        if first.shape != second.shape:
            raise ExactGameError(f"A is {size_of(first)} but B is {size_of(second)}; they must have the same shape")
        _, (first, second) = in_one_field(first, second, payoffs=True)
    return first, second


def as_vector(data: Any, name: str, length: int | None = None) -> Vector:
    """A real vector, from a sequence or from a matrix of one row or one column."""
    if len(getattr(data, "shape", ())) == 2 and 1 in data.shape:
        data = chain.from_iterable(rows_of(data, name)[0])
    elif is_pandas(data) and data.ndim == 1:
        data = series_cells(data)
    with Intake() as intake:
        vector = tuple(intake.number(x, f"{name}[{i}]") for i, x in enumerate(listed(data, name, "numbers")))
    if length is not None and len(vector) != length:
        raise ExactGameError(f"{name} has {plural(len(vector), 'entry', 'entries')}, but needs {length}")
    return vector


def listed(data: Any, name: str, items: str) -> list[Any]:
    if type(data) is list:
        return data
    if isinstance(data, str | bytes | Mapping | Set) or not isinstance(data, Iterable) or getattr(data, "ndim", 1) == 0:
        raise ExactGameError(f"{name} must be a list of {items}, not {quote(data)}")
    return list(data)


def is_pandas(data: object) -> bool:
    return hasattr(data, "iloc") and hasattr(data, "axes")


def series_cells(series: Any) -> list[Any]:
    """The values of a pandas Series, each in the type that it is stored in."""
    array = series.to_numpy()
    return list(array if _has_short_floats(array) else series.tolist())


def _has_short_floats(array: Any) -> bool:
    """tolist() would widen NumPy's short floats, and 0.1 would no longer print as 0.1."""
    return getattr(getattr(array, "dtype", None), "name", "") in ("float16", "float32")


def rows_of(data: Any, name: str) -> tuple[list[list[Any]], int]:
    """The rows, checked to be equally long, and their length."""
    if is_pandas(data) and data.ndim == 2:  # as one array, its columns would be forced into one type
        columns = [series_cells(column) for _, column in data.items()]
        return [[column[i] for column in columns] for i in range(len(data))], len(columns)
    if hasattr(data, "players"):
        raise ExactGameError(f"{name} is a whole game, but a table of numbers is needed, such as its .A or .B")
    if hasattr(data, "to_numpy"):
        data = data.to_numpy()
    shape: tuple[int, ...] = getattr(data, "shape", ())
    if hasattr(data, "tolist"):
        short = len(shape) >= 2 and _has_short_floats(data)
        data = [[data[i, j] for j in range(shape[1])] for i in range(shape[0])] if short else data.tolist()
    rows = [
        row if type(row) is list else listed(row, f"{name}[{i}]", "numbers")
        for i, row in enumerate(listed(data, name, "rows"))
    ]
    width = len(rows[0]) if rows else shape[1] if len(shape) == 2 else 0
    for i, row in enumerate(rows):
        if len(row) != width:
            size = plural(len(row), "entry", "entries")
            raise ExactGameError(f"{name} is ragged: {name}[{i}] has {size}, but {name}[0] has {width}")
    return rows, width


def _read(data: Any, name: str, intake: Intake, *, real: bool) -> Matrix:
    if isinstance(data, Matrix) and (not real or data._is_real):
        return data
    rows, width = rows_of(data, name)
    flat = list(chain.from_iterable(rows))
    if set(map(type, flat)) <= {int}:
        return from_flint(fmpq_mat(fmpz_mat(len(rows), width, flat)))
    numbers = [
        intake.number(x, f"{name}[{i}, {j}]", real=real) for i, row in enumerate(rows) for j, x in enumerate(row)
    ]
    try:
        return from_entries((len(rows), width), numbers, payoffs=real)
    except ExactGameError as error:
        raise ExactGameError(f"{name}: {error}") from None

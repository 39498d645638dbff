"""Taking apart what a game is made from: a table of pairs, pandas tables, one square table, or a payoff function.

Cells stay as they were given. Whoever makes the game reads them as numbers, or as formulas.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from ..errors import ExactGameError, WrongType, is_wrong_call, plural, quote, warn
from ..linalg import Matrix
from ..linalg.reading import is_pandas, rows_of

DEFAULT_PLAYERS = ("Player 1", "Player 2")

Labels = tuple[str, ...]


class Tables(NamedTuple):
    """Each player's cells, in a form that `rows_of` reads, and any labels that came with them.

    `B` is None for a zero-sum game.
    """

    A: Any
    B: Any
    row_labels: Labels | None = None
    column_labels: Labels | None = None


def given_tables(A: Any, B: Any) -> Tables:
    """From the arguments of `Game`: two tables, one table of pairs, or the one table of a zero-sum game."""
    if B is not None:
        return _aligned(A, B)
    labels = [_telling(axis) for axis in axes_of(A)]
    if isinstance(A, Matrix):
        return Tables(A, None)
    rows, width = rows_of(A, "A")
    if not rows or not width:
        return Tables(A, None)
    if not _is_sequence(rows[0][0]):
        return Tables(rows, None, *labels)
    if _is_two_tables(A):
        raise ExactGameError("this looks like the two matrices A and B in one argument; write Game(A, B)")
    return Tables(*_split(rows, lambda i, j: f"cell [{i}, {j}] of the table"), *labels)


def symmetric_tables(A: Any, labels: Iterable[object] | None = None) -> Tables:
    """A and its transpose. The columns of a pandas table are put in the order of its rows."""
    rows, width = rows_of(A, "A")
    if len(rows) != width:
        raise ExactGameError(f"A is {len(rows)}×{width}, but a symmetric game needs a square matrix")
    row_labels, column_labels = axes_of(A)
    if order := reordering(row_labels, column_labels, "the rows and the columns of A"):
        rows = [[row[j] for j in order] for row in rows]
    shared = _shared(row_labels, column_labels) if labels is None else _labels(labels, "labels", width)
    if isinstance(A, Matrix):
        return Tables(A, A.T, shared, shared)
    return Tables(rows, [list(column) for column in zip(*rows)], shared, shared)


def function_tables(payoffs: Callable[[Any, Any], Any], rows: Iterable[Any], columns: Iterable[Any] | None) -> Tables:
    """From a function that gives the pair of payoffs for a row strategy and a column strategy."""
    if not callable(payoffs):
        raise ExactGameError(f"payoffs must be a function of two strategies, not {quote(payoffs)}")
    first = _strategies(rows, "rows")
    second = first if columns is None else _strategies(columns, "columns")
    cells = [[_called(payoffs, a, b) for b in second] for a in first]
    A, B = _split(cells, lambda i, j: f"payoffs({quote(first[i])}, {quote(second[j])})")
    return Tables(A, B, tuple(map(str, first)), tuple(map(str, second)))


def _called(payoffs: Callable[[Any, Any], Any], row: Any, column: Any) -> Any:
    try:
        return payoffs(row, column)
    except TypeError as error:
        if not is_wrong_call(error):
            raise
        raise WrongType(f"payoffs must take two strategies, as `lambda a, b: (a - b, b - a)` does: {error}") from None


def wording(
    tables: Tables,
    shape: tuple[int, int],
    title: object = "",
    row_labels: Iterable[object] | None = None,
    column_labels: Iterable[object] | None = None,
    players: Iterable[object] | None = None,
) -> dict[str, Any]:
    """The checked title, labels and players of a game, by field name. Labels that are given override the tables'."""
    if 0 in shape:
        raise ExactGameError(f"the payoffs are empty ({shape[0]}×{shape[1]}); each player needs at least one strategy")
    if not isinstance(title, str):
        raise ExactGameError(f"title must be text, not {quote(title)}")
    rows = tables.row_labels if row_labels is None else row_labels
    columns = tables.column_labels if column_labels is None else column_labels
    return {
        "title": title,
        "row_labels": _labels(rows, "row_labels", shape[0]),
        "column_labels": _labels(columns, "column_labels", shape[1]),
        "players": DEFAULT_PLAYERS if players is None else _labels(players, "players", 2),
    }


def default_labels(count: int) -> Labels:
    return tuple(map(str, range(1, count + 1)))


def _labels(labels: Iterable[object] | None, name: str, count: int) -> Labels:
    if labels is None:
        return default_labels(count)
    if isinstance(labels, bytes) or not isinstance(labels, Iterable):
        raise ExactGameError(f"{name} must be a list of {plural(count, 'label')}, not {quote(labels)}")
    texts = tuple(map(str, labels))
    if len(texts) != count:
        raise ExactGameError(f"{name} has {plural(len(texts), 'label')}, but needs {count}")
    return texts


def _strategies(strategies: Iterable[Any], name: str) -> list[Any]:
    if isinstance(strategies, set | frozenset) or not isinstance(strategies, Iterable):
        raise ExactGameError(f"{name} must list the strategies in order, as range(5) does, not {quote(strategies)}")
    return list(strategies)


def _is_sequence(cell: object) -> bool:
    return isinstance(cell, tuple | list) or getattr(cell, "ndim", 0) == 1


def _is_two_tables(data: Any) -> bool:
    """Two matrices of two columns have the shape of a table of pairs, so only their types can tell them from one."""
    if not isinstance(data, tuple | list) or len(data) != 2:
        return False
    is_matrix = len(getattr(data[0], "shape", ())) == 2
    return is_matrix or (isinstance(data, tuple) and isinstance(data[0], list) and isinstance(data[0][0], list))


def _split(cells: list[list[Any]], place: Callable[[int, int], str]) -> tuple[list[list[Any]], list[list[Any]]]:
    """The first and the second payoffs of a table of pairs."""
    for i, row in enumerate(cells):
        for j, cell in enumerate(row):
            if not _is_sequence(cell) or len(cell) != 2:
                raise ExactGameError(f"{place(i, j)} is {quote(cell)}, but must be a pair: one payoff for each player")
    return [[x for x, _ in row] for row in cells], [[y for _, y in row] for row in cells]


def axes_of(data: Any) -> list[Labels | None]:
    """The index and the columns of a pandas table."""
    return [tuple(map(str, axis)) for axis in data.axes] if is_pandas(data) and data.ndim == 2 else [None, None]


def _telling(labels: Labels | None) -> Labels | None:
    """The labels, unless they are the 0, 1, 2, … that pandas gives by default."""
    return None if labels is None or labels == tuple(map(str, range(len(labels)))) else labels


def _shared(first: Labels | None, second: Labels | None) -> Labels | None:
    """The labels of two axes once the second is aligned with the first."""
    if first and second and sorted(first) == sorted(second):
        return _telling(first)
    return _telling(first) or _telling(second)


def reordering(wanted: Labels | None, found: Labels | None, subject: str) -> Sequence[int] | None:
    """Where each wanted label is found, if the labels are the same in another order. Warns if they are not the same."""
    if wanted is None or found is None or wanted == found or len(wanted) != len(found):
        return None
    positions = {label: k for k, label in enumerate(found)}
    if len(positions) == len(found) and positions.keys() == set(wanted):
        return [positions[label] for label in wanted]
    if (_telling(wanted) and _telling(found)) or positions.keys() & set(wanted):
        here, there = next(pair for pair in zip(wanted, found) if pair[0] != pair[1])
        warn(
            f"the labels of {subject} do not match one to one, so they are paired by position: "
            f"{quote(here)} with {quote(there)}. Give both the same labels to pair them by label.",
            UserWarning,
        )
    return None


def _aligned(A: Any, B: Any) -> Tables:
    """Two tables, with the rows and columns of a pandas B in the order of a pandas A."""
    (rows, columns), (other_rows, other_columns) = axes_of(A), axes_of(B)
    if order := reordering(rows, other_rows, "the rows of A and B"):
        B = B.iloc[order, :]
    if order := reordering(columns, other_columns, "the columns of A and B"):
        B = B.iloc[:, order]
    return Tables(A, B, _shared(rows, other_rows), _shared(columns, other_columns))

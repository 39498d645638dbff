"""Reading what users name by label or by position: a player, a strategy, and numbers for the cells of a game."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence, Sized
from numbers import Integral
from typing import TYPE_CHECKING, Any, cast

from ..equilibria.responses import as_strategy
from ..errors import ExactGameError, UnknownName, plural, quote
from ..linalg import Matrix, as_matrix, as_vector, unit
from ..linalg.reading import is_pandas, listed, series_cells
from ..numbers import ZERO, Algebraic, Intake, Vector
from .making import Labels, axes_of, default_labels, reordering

if TYPE_CHECKING:
    from .game import Game


def read_player(game: Game, player: object, name: str = "player") -> int:
    """0 or 1, from that number or the player's name."""
    if isinstance(player, str) and game.players.count(player) == 1:
        return game.players.index(player)
    if isinstance(player, Integral) and not isinstance(player, bool) and int(player) in (0, 1):
        return int(player)
    first, second = map(quote, game.players)
    raise ExactGameError(
        f"{name} must be 0 or {first} for the row player, or 1 or {second} for the column player, not {quote(player)}"
    )


def read_strategy(game: Game, player: int, data: Any) -> Vector:
    """A mixed strategy. A whole number is always a position, and text is always a label."""
    name, kind, labels = _side(game, player)
    if is_pandas(data):
        data = _by_label(data, name, labels)
    if isinstance(data, Mapping):
        data = _weights(data, name, kind, labels)
    elif isinstance(data, str) or not (isinstance(data, Iterable) or hasattr(data, "tolist")):
        return unit(len(labels), _position(data, name, kind, labels))
    elif getattr(data, "ndim", 1) == 0:  # a NumPy scalar
        return unit(len(labels), _position(data.item(), name, kind, labels))
    return as_strategy(data, name, len(labels))


def _side(game: Game, player: int) -> tuple[str, str, Labels]:
    return ("q", "column", game.column_labels) if player else ("p", "row", game.row_labels)


def may_have_letters(data: Any) -> bool:
    """Whether a mixture has a weight that is a SymPy formula, or text with a word in it."""
    if isinstance(data, str) or is_pandas(data) or not isinstance(data, Sized) or getattr(data, "ndim", 1) == 0:
        return False
    weights = data.values() if isinstance(data, Mapping) else cast(Any, data)
    return any(any(map(str.isalpha, x)) if isinstance(x, str) else getattr(x, "free_symbols", None) for x in weights)


def given_weights(game: Game, player: int, data: Any) -> Sequence[object]:
    """A weight for each strategy. If some may have letters, they are left as they were given."""
    name, kind, labels = _side(game, player)
    if not may_have_letters(data):
        return read_strategy(game, player, data)
    if isinstance(data, Mapping):
        keys = _keys(data, name, kind, labels)
        return [data[keys[k]] if k in keys else 0 for k in range(len(labels))]
    if len(weights := listed(data if isinstance(data, Iterable) else list(data), name, "weights")) != len(labels):
        raise ExactGameError(f"{name} has {plural(len(weights), 'entry', 'entries')}, but needs {len(labels)}")
    return weights


def read_profile(game: Game, p: object, q: object) -> tuple[Vector, Vector]:
    return read_strategy(game, 0, p), read_strategy(game, 1, q)


def read_position(game: Game, player: int, key: object, name: str) -> int:
    """A pure strategy, from its label or its position."""
    return _position(key, name, *_side(game, player)[1:])


def read_cell(game: Game, key: object, name: str) -> tuple[int, int]:
    if not isinstance(key, tuple | list) or len(key) != 2:
        raise ExactGameError(f"{name} must be a cell (row, column), by labels or positions, not {quote(key)}")
    return read_position(game, 0, key[0], name), read_position(game, 1, key[1], name)


def read_cells(game: Game, data: Any, name: str) -> Matrix:
    """A number for each cell, from a matrix or from a mapping with keys (row, column). Cells left out get 0."""
    table = as_matrix(_filled(game, data, name) if isinstance(data, Mapping) else data, name, real=True)
    if table.shape != game.shape:
        raise ExactGameError("{} is {}×{}, but the game is {}×{}".format(name, *table.shape, *game.shape))
    index, header = axes_of(data)
    rows = _order(game.row_labels, index, f"the rows of the game and of {name}")
    return table[rows, _order(game.column_labels, header, f"the columns of the game and of {name}")]


def read_distribution(game: Game, data: object) -> Matrix:
    """A probability for each cell."""
    table, total = read_cells(game, data, "distribution"), ZERO
    for i, row in enumerate(table.tolist()):
        for j, x in enumerate(row):
            if x < 0:
                raise ExactGameError(f"distribution[{i}, {j}] is {x!r}, but a probability cannot be negative")
            total += x
    if total != 1:
        raise ExactGameError(f'distribution sums to {total!r}, not to 1; write probabilities exactly, such as "1/3"')
    return table


def _filled(game: Game, numbers: Mapping[Any, object], name: str) -> list[list[object]]:
    given = {}
    for key, number in numbers.items():
        if not isinstance(key, tuple) or len(key) != 2:
            raise ExactGameError(f"the keys of {name} must be pairs (row, column), not {quote(key)}")
        cell = read_cell(game, key, name)
        if cell in given:
            raise ExactGameError(f"{name} names the cell {quote(key)} twice")
        given[cell] = number
    return [[given.get((i, j), 0) for j in range(game.shape[1])] for i in range(game.shape[0])]


def _position(key: object, name: str, kind: str, labels: Labels) -> int:
    if key is None or isinstance(key, bool):
        raise ExactGameError(f"{name} must be a vector, a label, a position, or a mapping of labels, not {key}")
    if isinstance(key, Integral):
        if not 0 <= int(key) < len(labels):
            hint = f'; for the label, write "{key}"' if str(key) in labels else ""
            count = plural(len(labels), kind)
            raise ExactGameError(f"{name}: there is no position {quote(int(key))} among {count}, counted from 0{hint}")
        return int(key)
    positions = [k for k, label in enumerate(labels) if label == str(key)]
    if not positions:
        raise UnknownName(kind, str(key), labels if len(labels) <= 30 else (*labels[:29], "…"))
    if len(positions) > 1:
        raise ExactGameError(
            f"{name}: the label {quote(key)} is repeated, at positions {positions[0]} and {positions[1]}; "
            "give the position instead"
        )
    return positions[0]


def _weights(weights: Mapping[Any, object], name: str, kind: str, labels: Labels) -> list[Algebraic]:
    keys = _keys(weights, name, kind, labels)
    with Intake() as intake:
        numbers = {k: intake.number(weights[key], f"{name}[{quote(key)}]") for k, key in keys.items()}
    return [numbers.get(k, ZERO) for k in range(len(labels))]


def _keys(weights: Mapping[Any, object], name: str, kind: str, labels: Labels) -> dict[int, object]:
    """The key that names each position."""
    keys: dict[int, object] = {}
    for key in weights:
        if (position := _position(key, name, kind, labels)) in keys:
            raise ExactGameError(f"{name} gives the {kind} {quote(labels[position])} a weight twice")
        keys[position] = key
    return keys


def _by_label(data: Any, name: str, labels: Labels) -> Any:
    """A pandas Series, or a table of one row or column, as a mapping or a vector in the order of the labels."""
    if data.ndim == 2 and 1 not in data.shape:
        raise ExactGameError(f"{name} must have one row or one column, but is {data.shape[0]}×{data.shape[1]}")
    index = tuple(map(str, data.index if data.ndim == 1 or data.shape[1] == 1 else data.columns))
    if data.ndim == 1 and len(set(index)) == len(index) < len(labels) and _names_strategies(index, labels):
        return dict(zip(index, series_cells(data)))
    vector = as_vector(data, name, len(labels))
    return [vector[k] for k in _order(labels, index, f"the game and {name}")]


def _names_strategies(index: Labels, labels: Labels) -> bool:
    """A pandas index does not if it is the default 0, 1, 2, …, or if the game has no labels for it to name."""
    is_default = index == tuple(map(str, range(len(index))))
    return not is_default and not (labels == default_labels(len(labels)) and set(index).isdisjoint(labels))


def _order(labels: Labels, index: Labels | None, subject: str) -> Sequence[int]:
    """Where each strategy stands along a pandas index, if there is one."""
    moved = reordering(labels, index, subject) if index and _names_strategies(index, labels) else None
    return moved or range(len(labels))

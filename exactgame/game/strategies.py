"""Reading a player's strategy from a vector, a label, a position, or a mapping from labels to weights."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from numbers import Integral
from typing import TYPE_CHECKING, Any

from ..equilibria.responses import as_strategy
from ..errors import ExactGameError, UnknownName, plural, quote
from ..linalg import as_vector, unit
from ..linalg.reading import is_pandas, series_cells
from ..numbers import ZERO, Algebraic, Intake, Vector
from .making import Labels, default_labels, reordering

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
    name, kind, labels = ("q", "column", game.column_labels) if player else ("p", "row", game.row_labels)
    if is_pandas(data):
        data = _by_label(data, name, labels)
    if isinstance(data, Mapping):
        data = _weights(data.items(), name, kind, labels)
    elif isinstance(data, str) or not (isinstance(data, Iterable) or hasattr(data, "tolist")):
        return unit(len(labels), _position(data, name, kind, labels))
    elif getattr(data, "ndim", 1) == 0:  # a NumPy scalar
        return unit(len(labels), _position(data.item(), name, kind, labels))
    return as_strategy(data, name, len(labels))


def read_profile(game: Game, p: object, q: object) -> tuple[Vector, Vector]:
    return read_strategy(game, 0, p), read_strategy(game, 1, q)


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


def _weights(items: Iterable[tuple[object, object]], name: str, kind: str, labels: Labels) -> list[Algebraic]:
    weights: dict[int, Algebraic] = {}
    with Intake() as intake:
        for key, weight in items:
            position = _position(key, name, kind, labels)
            if position in weights:
                raise ExactGameError(f"{name} gives the {kind} {quote(labels[position])} a weight twice")
            weights[position] = intake.number(weight, f"{name}[{quote(key)}]")
    return [weights.get(k, ZERO) for k in range(len(labels))]


def _by_label(data: Any, name: str, labels: Labels) -> Any:
    """A pandas Series, or a table of one row or column, as a mapping or a vector in the order of the labels."""
    if data.ndim == 2 and 1 not in data.shape:
        raise ExactGameError(f"{name} must have one row or one column, but is {data.shape[0]}×{data.shape[1]}")
    index = tuple(map(str, data.index if data.ndim == 1 or data.shape[1] == 1 else data.columns))
    is_numbered = index == tuple(map(str, range(len(index))))
    if is_numbered or (labels == default_labels(len(labels)) and set(index).isdisjoint(labels)):
        return data
    if len(set(index)) == len(index) < len(labels) and data.ndim == 1:
        return dict(zip(index, series_cells(data)))
    vector = as_vector(data, name, len(labels))
    return [vector[k] for k in reordering(labels, index, f"the game and {name}") or range(len(labels))]

"""What an index into a matrix selects."""

from __future__ import annotations

from typing import Any

from ..errors import ExactGameError, OutOfRange, WrongType, plural, quote


def selection(key: Any, shape: tuple[int, int]) -> tuple[Any, Any]:
    """The rows and the columns. Each is a position counted from the start, or a sequence of them."""
    keys = key if isinstance(key, tuple) else (key, slice(None))
    if len(keys) != 2:
        raise ExactGameError(f"a matrix takes a row and a column, as in A[0, 1], not {quote(key)}")
    return _positions(keys[0], shape[0], "row"), _positions(keys[1], shape[1], "column")


def _positions(key: Any, size: int, kind: str) -> Any:
    """Truth values are a mask, as in NumPy."""
    everything = range(size)
    try:
        if type(key) is int or isinstance(key, slice):
            return everything[key]
        if not hasattr(key, "__len__"):
            if _is_truth(key):
                raise ExactGameError(f"the index {key} is a truth value, not a position")
            return everything[key]
        if set(map(type, key)) <= {int} or not any(map(_is_truth, key)):
            return [everything[k] for k in key]
    except IndexError:
        raise OutOfRange(f"index {_shown(key)} is out of range for {plural(size, kind)}, counted from 0") from None
    except TypeError:
        by_label = '; for the payoffs of labelled strategies, write game.payoffs("U", "L")' * _has_text(key)
        raise WrongType(
            f"a {kind} of a matrix is given by its position from 0, as in A[0, 1], not by {_shown(key)}{by_label}"
        ) from None
    if len(key) != size or not all(map(_is_truth, key)):
        raise ExactGameError(f"the mask {quote(key)} must hold exactly {plural(size, 'truth value')} and nothing else")
    return [k for k, wanted in enumerate(key) if wanted]


def _shown(key: object) -> str:
    return quote(key[0] if isinstance(key, list) and len(key) == 1 else key)


def _has_text(key: object) -> bool:
    return any(isinstance(k, str) for k in (key if isinstance(key, list) else [key]))


def _is_truth(value: object) -> bool:
    return type(value).__name__ in ("bool", "bool_")  # Python's and NumPy's

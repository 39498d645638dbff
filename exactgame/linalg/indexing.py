"""What an index into a matrix selects."""

from __future__ import annotations

from typing import Any

from ..errors import ExactGameError, plural, quote


def positions(key: Any, size: int) -> Any:
    """A position counted from the start, or a sequence of them. Truth values are a mask, as in NumPy."""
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
        raise IndexError(f"index {key} is out of range for size {size}") from None
    if len(key) != size or not all(map(_is_truth, key)):
        raise ExactGameError(f"the mask {quote(key)} must hold exactly {plural(size, 'truth value')} and nothing else")
    return [k for k, wanted in enumerate(key) if wanted]


def _is_truth(value: object) -> bool:
    return type(value).__name__ in ("bool", "bool_")  # Python's and NumPy's

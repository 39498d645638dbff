"""What exactgame raises, and the words that its messages share."""

from difflib import get_close_matches
from typing import Any


class ExactGameError(ValueError):
    """Bad input, or a request beyond a stated limit. The message names the cause and the place."""


class UnknownName(ExactGameError, KeyError):
    """A look-up by name failed. The message offers the nearest names."""

    def __str__(self) -> str:
        kind, name, known = self.args
        near = get_close_matches(str(name), known)
        hint = f"did you mean {' or '.join(near)}?" if near else f"the names are {', '.join(known)}"
        return f"there is no {kind} named {quote(name)}; {hint}"


class RoundedFloatWarning(UserWarning):
    """A float such as 0.3333333333333333 was read as printed, though it looks like the rounding of something else."""


def quote(value: object) -> str:
    """A user's value as it should appear in a message: on one line, and short whatever its size."""
    try:
        text = repr(value[:60] if isinstance(value, str) else value)
    except (ValueError, RecursionError):  # too many digits or too deep for Python to print
        return f"a very large {type(value).__name__}"
    text = " ".join(text.splitlines())
    return text if len(text) <= 50 else text[:48] + "…"


def plural(count: int, noun: str, nouns: str = "") -> str:
    return f"{count:,} {noun if count == 1 else nouns or noun + 's'}"


def whole_number(value: Any, name: str, least: int = 0) -> int:
    """An argument that must be a whole number of at least `least`."""
    if isinstance(value, bool) or not hasattr(value, "__index__") or value < least:
        raise ExactGameError(f"{name} must be a whole number of at least {least}, not {quote(value)}")
    return int(value)

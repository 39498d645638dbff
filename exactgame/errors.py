"""What exactgame raises, and the words that its messages share."""

import re
from difflib import get_close_matches
from typing import Any

# What a terminal would obey rather than show: control characters, marks of direction, and halves of a character.
CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


class ExactGameError(ValueError):
    """Bad input, or a request beyond a stated limit. The message names the cause and the place."""

    def __str__(self) -> str:
        return escaped(super().__str__())


class UnknownName(ExactGameError, KeyError):
    """A look-up by name failed. The message offers the nearest names."""

    def __str__(self) -> str:
        kind, name, known = self.args
        near = get_close_matches(str(name), known)
        hint = f"did you mean {' or '.join(near)}?" if near else f"the names are {', '.join(known)}"
        return escaped(f"there is no {kind} named {quote(name)}; {hint}")


class RoundedFloatWarning(UserWarning):
    """A float such as 0.3333333333333333 was read as printed, though it looks like the rounding of something else."""


class AmbiguousInputWarning(UserWarning):
    """An input was read in the usual way, but may mean another game. The message says how to choose."""


def escaped(text: str, keep: str = "\n") -> str:
    """The text with each of the `CONTROLS`, but for those to `keep`, written as in a Python string."""
    return CONTROLS.sub(lambda found: found[0] if found[0] in keep else ascii(found[0])[1:-1], text)


def quote(value: object) -> str:
    """A user's value as it should appear in a message: on one line, and short whatever its size."""
    try:
        text = repr(value[:60] if isinstance(value, str) else value)
    except (ValueError, RecursionError):  # too many digits or too deep for Python to print
        return f"a very large {type(value).__name__}"
    text = escaped(" ".join(text.splitlines()))
    return text if len(text) <= 50 else text[:48] + "…"


def plural(count: int, noun: str, nouns: str = "") -> str:
    return f"{count:,} {noun if count == 1 else nouns or noun + 's'}"


def whole_number(value: Any, name: str, least: int = 0) -> int:
    """An argument that must be a whole number of at least `least`."""
    if isinstance(value, bool) or not hasattr(value, "__index__") or value < least:
        raise ExactGameError(f"{name} must be a whole number of at least {least}, not {quote(value)}")
    return int(value)

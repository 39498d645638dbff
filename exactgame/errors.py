"""What exactgame raises, and the words that its messages share."""

import inspect
import linecache
import re
import sys
import warnings
from collections.abc import Callable
from difflib import get_close_matches
from functools import wraps
from traceback import walk_tb
from typing import Any, TypeVar

_Class = TypeVar("_Class", bound=type)

# What a terminal would obey rather than show: control characters, marks of direction, and halves of a character.
CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


class ExactGameError(ValueError):
    """Bad input, or a request beyond a stated limit. The message names the cause and the place."""

    def __str__(self) -> str:
        return escaped(super().__str__())

    def _render_traceback_(self) -> list[str]:
        """What IPython shows in place of a traceback: the message, and the user's own line that led to it."""
        tracebacks = self.__traceback__, getattr(self.__cause__, "__traceback__", None)
        frames = (step for traceback in tracebacks for step in walk_tb(traceback))
        own = [(frame.f_code.co_filename, n) for frame, n in frames if frame.f_globals.get("__name__") == "__main__"]
        place = [f"  at line {n}: {linecache.getline(file, n).strip()[:100]}" for file, n in own[-1:]]
        return [f"{type(self).__name__}: {self}", *getattr(self, "__notes__", ()), *place]


class WrongType(ExactGameError, TypeError):
    """An argument of the wrong kind, or a call with the wrong arguments."""


class OutOfRange(ExactGameError, IndexError):
    """A position beyond the end."""


class UnknownName(ExactGameError, KeyError):
    """A look-up by name failed. The message offers the nearest names."""

    def __str__(self) -> str:
        kind, name, known = self.args
        near = get_close_matches(str(name), known)
        listed = f"the names are {', '.join(known)}" if known else "there are none"
        hint = f"did you mean {' or '.join(near)}?" if near else listed
        return escaped(f"there is no {kind} named {quote(name)}; {hint}")


class RoundedFloatWarning(UserWarning):
    """A float such as 0.3333333333333333 was read as printed, though it looks like the rounding of something else."""


class AmbiguousInputWarning(UserWarning):
    """An input was read in the usual way, but may mean another game. The message says how to choose."""


def warn(message: str, category: type[Warning]) -> None:
    """Warn at the line of the user's code that called into the package."""
    inner, frame, level = (__name__.partition(".")[0] + ".", "contextlib"), sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(inner):
        frame, level = frame.f_back, level + 1
    warnings.warn(escaped(message), category, stacklevel=level)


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


def described(error: BaseException) -> str:
    """An error as Python prints it. One of ours that stands in for one of Python's goes by that name."""
    kind = TypeError if isinstance(error, WrongType) else IndexError if isinstance(error, OutOfRange) else type(error)
    return f"{kind.__name__}: {error}"


def plural(count: int, noun: str, nouns: str = "") -> str:
    return f"{count:,} {noun if count == 1 else nouns or noun + 's'}"


def whole_number(value: Any, name: str, least: int = 0) -> int:
    """An argument that must be a whole number of at least `least`."""
    if isinstance(value, bool) or not hasattr(value, "__index__") or value < least:
        raise ExactGameError(f"{name} must be a whole number of at least {least}, not {quote(value)}")
    return int(value)


def explaining_calls(kind: _Class) -> _Class:
    """Makes a public method of the class, when called with the wrong arguments, say how it is called."""
    for name, member in list(vars(kind).items()):
        is_static, is_constructor = isinstance(member, staticmethod), name in ("__init__", "__new__")
        function = member.__func__ if is_static else member
        if inspect.isfunction(function) and (is_constructor or not name.startswith("_")):
            method = _explaining(function, kind.__name__ if is_constructor else name, is_constructor or not is_static)
            setattr(kind, name, staticmethod(method) if is_static else method)
    return kind


def is_wrong_call(error: TypeError) -> bool:
    """Whether the error, caught where a function was called, arose before the function began."""
    return error.__traceback__ is not None and error.__traceback__.tb_next is None


def _explaining(function: Callable[..., Any], name: str, has_self: bool) -> Callable[..., Any]:
    @wraps(function)
    def method(*values: Any, **named: Any) -> Any:
        try:
            return function(*values, **named)
        except TypeError as error:
            if not is_wrong_call(error):
                raise
        parameters = list(inspect.signature(function).parameters.values())[has_self:]
        form = ", ".join(p.name if p.default is p.empty else f"{p.name}={p.default!r}" for p in parameters)
        summary = (inspect.getdoc(function) or "").partition("\n")[0]
        fault = _fault_of_call(parameters, values[has_self:], list(named))
        raise WrongType(f"{name}(): {fault}\n{name}({form}){': ' * bool(summary)}{summary}")

    return method


def _fault_of_call(parameters: list[inspect.Parameter], values: tuple[Any, ...], named: list[str]) -> str:
    names = [p.name for p in parameters]
    by_position = [p.name for p in parameters if p.kind is p.POSITIONAL_OR_KEYWORD]
    if unknown := [name for name in named if name not in names]:
        near = get_close_matches(unknown[0], names, cutoff=0.4)
        return f"it has no argument {unknown[0]}" + (f"; did you mean {near[0]}?" if near else "")
    if len(values) > len(by_position):
        extra = quote(values[len(by_position)])
        ways = [f"{name}={extra}" for name in names if name not in (*by_position, *named, "progress")]
        return f"{extra} needs a name, as in {' or '.join(ways)}" if ways else f"{extra} is an argument too many"
    given = by_position[: len(values)] + named
    if twice := [name for name in named if given.count(name) > 1]:
        return f"{twice[0]} is given twice"
    return "give " + " and ".join(p.name for p in parameters if p.default is p.empty and p.name not in given)

"""Naming the way in which a traced number was about to be used without a record."""

from __future__ import annotations

import numbers
import sys
from types import FrameType

from ...errors import ExactGameError

_PACKAGE = __name__.partition(".")[0] + "."
_WRAPPERS = ExactGameError.__module__  # of those that explain a wrong call, which have no name of their own
_KINDS = numbers.Number, numbers.Complex, numbers.Real, numbers.Rational, numbers.Integral
_FRACTION_OPERATORS = "forward", "_richcmp", "__eq__"
_NAMES = {
    "__float__": "float()",
    "__complex__": "complex()",
    "__trunc__": "int()",
    "__floor__": "floor()",
    "__ceil__": "ceil()",
    "__round__": "round()",
    "__hash__": "hash(), which sets and dictionaries use,",
    "__repr__": "repr() or print()",
    "__str__": "str() or print()",
    "__format__": "formatting",
    "__floordiv__": "floor division (//)",
    "__rfloordiv__": "floor division (//)",
    "__mod__": "a remainder (%)",
    "__rmod__": "a remainder (%)",
    "__divmod__": "divmod()",
    "__pow__": "a power that is not a whole constant",
    "__rpow__": "a power that is not a whole constant",
    "__reduce__": "pickling or copying",
    "_sympy_": "conversion to SymPy",
}


class Escape(ExactGameError):
    """A traced number was used in a way that cannot be recorded, so nothing is known beyond the one sample."""


def escape(name: str | None = None) -> Escape:
    """The error, which by default names the call with which the user's code last entered the package."""
    frames = [sys._getframe()]
    while (outer := frames[-1].f_back) and _is_ours(outer):
        frames.append(outer)
    frame = next(frame for frame in reversed(frames) if frame.f_globals["__name__"] != _WRAPPERS)
    entry = frame.f_locals["self"].attrname if frame.f_code.co_name == "__get__" else frame.f_code.co_name
    if entry in ("__init__", "__new__"):
        entry = type(frame.f_locals.get("self")).__name__ if entry == "__init__" else frame.f_locals["cls"].__name__
    name = name or _NAMES.get(entry) or f"`{entry}`"
    caller = frames[-1].f_back
    while caller and _is_a_library(caller):
        caller = caller.f_back
    place = f" (line {caller.f_lineno}, in {caller.f_code.co_name})" if caller else ""
    return Escape(
        f"{name} cannot be traced{place}: it would look at one value of a payoff that stands for many. "
        "Only + - * /, whole powers and comparisons are recorded, and the methods built on them"
    )


def asks_for_a_kind_of_number() -> bool:
    """Whether the `__class__` that calls this is being read by `isinstance` for one of the kinds in `numbers`.

    `Fraction`'s operators ask that too, and on a no they hand over to the traced number, so they learn nothing. Only
    the caller tells their question from a user's. They are listed, so that any other caller is refused.
    """
    asker = sys._getframe(2)
    kind = asker.f_locals.get("cls") if asker.f_code.co_name == "__instancecheck__" else None
    if kind not in _KINDS or not (caller := asker.f_back):
        return False
    return caller.f_globals.get("__name__") != "fractions" or caller.f_code.co_name not in _FRACTION_OPERATORS


def _is_a_library(frame: FrameType) -> bool:
    package = frame.f_globals.get("__name__", "").partition(".")[0]
    return package in sys.stdlib_module_names or package in ("numpy", "pandas", "sympy")


def _is_ours(frame: FrameType) -> bool:
    """Whether a frame is the package's own machinery. The claims of the laboratory count as a user's code."""
    module = frame.f_globals.get("__name__", "")
    return bool(module in ("functools", "dataclasses") or module.startswith(_PACKAGE)) and ".lab." not in module

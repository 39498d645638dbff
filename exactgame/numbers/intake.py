"""Turning what users pass as a number into an exact one."""

from __future__ import annotations

import math
import numbers
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeVar

from flint import fmpq, fmpz

from ..errors import ExactGameError, RoundedFloatWarning, quote, warn
from .algebraic import IMAGINARY_UNIT, Algebraic, rational
from .parser import parse_number

_Self = TypeVar("_Self", bound="Intake")
_FULL_DIGITS = {2: 4, 4: 7, 8: 15, 12: 18, 16: 18}  # the digits that fill a NumPy float of so many bytes


class Intake:
    """Reads the numbers of one input, and on leaving its `with` block warns once of those that look rounded."""

    def __init__(self) -> None:
        self._suspects = 0
        self._first = ("", "")
        self._is_in_B = False

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, kind: object, *_: object) -> None:
        if kind is None and self._suspects:
            _warn_of_rounding(*self._first, self._suspects, self._is_in_B)

    def number(self, value: Any, place: str = "", *, real: bool = True) -> Algebraic:
        """The exact value. An error names the `place`, such as `A[0, 1]` or `line 3, cell 2`."""
        try:
            x = self._read(value, place)
            if real and not x.is_real:
                raise ExactGameError(f"{quote(value)} is not real")
        except ExactGameError as error:
            raise ExactGameError(f"{place}: {error}" if place else str(error)) from None
        return x._in_real_field() if real else x

    def note_decimal(self, text: str, place: str | Callable[[], str], digits: int = 15) -> None:
        """Count a decimal as suspect if it fills its kind of float, or ends like a third cut short."""
        mantissa, _, exponent = text.lower().lstrip("+-").partition("e")
        whole, _, places = mantissa.partition(".")
        is_full = (exponent or places.strip("0")) and digits <= len((whole + places).strip("0")) <= digits + 4
        if is_full or (len(places) >= 6 and places.endswith(("33333", "66667"))):
            self._suspects += 1
            self._is_in_B |= isinstance(place, str) and place.startswith("B[")
            if self._suspects == 1:
                self._first = (text, place if isinstance(place, str) else place())

    def _read(self, value: Any, place: str) -> Algebraic:
        if isinstance(value, Algebraic):
            return value
        if isinstance(value, bool):
            raise ExactGameError(f"{value} is a truth value, not a number; write {int(value)}")
        if isinstance(value, int | fmpz | fmpq):
            return rational(fmpq(value))
        if isinstance(value, str | Decimal):
            return parse_number(str(value))
        if type(value).__module__.startswith("sympy."):
            return self._read_sympy(value, place)
        if isinstance(value, numbers.Rational):
            return rational(fmpq(int(value.numerator), int(value.denominator)))
        if isinstance(value, numbers.Real):  # float, and NumPy's floats of every width
            if not math.isfinite(value):
                raise ExactGameError(f"{value} is not a finite number")
            text = _shortest_decimal(value)
            self.note_decimal(text, place, _FULL_DIGITS.get(getattr(value, "itemsize", 8), 15))
            return parse_number(text)
        if isinstance(value, numbers.Complex):
            return self._read(value.real, place) + self._read(value.imag, place) * IMAGINARY_UNIT
        raise ExactGameError(f"{quote(value)} is not a number")

    def _read_sympy(self, value: Any, place: str) -> Algebraic:
        from .sympy_numbers import floats_in, from_sympy

        x = from_sympy(value)
        for text, digits in floats_in(value):
            self.note_decimal(text, place, digits)
        return x


def _shortest_decimal(value: Any) -> str:
    """The shortest text that gives a float back. NumPy's own `str` follows the user's print options, and may round."""
    if isinstance(value, float):
        return repr(float(value))
    if type(value).__module__ != "numpy":
        return str(value)
    import numpy

    if value == 0 or 1e-4 <= abs(float(value)) < 1e16:  # where Python too writes no exponent
        return numpy.format_float_positional(value, trim="0")
    return numpy.format_float_scientific(value, trim="-")


def as_number(value: object, place: str = "", *, real: bool = True) -> Algebraic:
    """One number on its own."""
    with Intake() as intake:
        return intake.number(value, place, real=real)


def _warn_of_rounding(text: str, place: str, count: int, is_in_B: bool) -> None:
    # The guess only words the hint; the value is taken as printed.
    exact = Fraction(text if len(text) < 40 and abs(int(text.lower().partition("e")[2] or 0)) < 20 else 0)
    guess = exact.limit_denominator(10_000 if len(text) > 12 else 100)
    likely = guess and abs(guess - exact) < abs(exact) / 10 ** min(len(text) - 3, 12)
    example = f'"{guess}"' if likely and guess != exact else '"1/3" or "sqrt(2)"'
    others = f" (and {count - 1} more)" if count > 1 else ""
    constant_sum = (
        " If B was computed from A, as in 1 - A, the subtraction rounded it: "
        "Game(A) has the equilibria that you meant, or compute B from exact entries."
    )
    warn(
        f"{place + ': ' if place else ''}{text[:40]}{others} looks rounded. It is read exactly as printed, "
        f"so ties and sums may not be those you meant. To give a number exactly, write it as text such as {example}, "
        f"or as a Fraction.{constant_sum if is_in_B else ''}",
        RoundedFloatWarning,
    )

"""Numbers written as text, such as `1/3`, `0.25` or `(1+sqrt(5))/2`. The text is parsed, never executed.

    sum      = product {("+" | "-") product}
    product  = signed {["*" | "/"] signed}           no operator: 2√3, 2sqrt(3), 2(1 + √5), 3x
    signed   = {"+" | "-"} power
    power    = atom [superscript | ("^" | "**") signed]
    atom     = numeral | name | "(" sum ")" | ("√" | "∛" | "∜") atom | ("sqrt" | "cbrt") "(" sum ")"
             | ("cos" | "sin" | "tan") "(" sum in pi ")" | "root(" sum in x "," index ")"

Every value is held as a polynomial, in `x` inside `root` and in `pi` inside an angle; elsewhere it is a constant.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NoReturn

from flint import fmpq, fmpz

from ..errors import ExactGameError, quote
from .algebraic import ONE, ZERO, Algebraic, integer, rational
from .field import MAX_TOWER_DEGREE
from .functions import principal_root, real_root, trigonometric
from .polynomial import Polynomial

MAX_DIGITS = 100_000
MAX_NESTING = 50
_MAX_BITS = MAX_DIGITS * 3322 // 1000 + 1
_WORK_ALLOWANCE = 100 * _MAX_BITS  # bits that any text may compute, beyond a share for each character that it has

NUMERAL = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_PLAIN = re.compile(rf"([-+]?)({NUMERAL})(?:/([0-9]+))?")
_TOKEN = re.compile(rf"\s*(?:({NUMERAL})|([A-Za-zα-ω_][A-Za-z0-9_]*)|([⁰¹²³⁴-⁹]+|\*\*|\S))")
_SPELLINGS = str.maketrans({"−": "-", "–": "-", "‐": "-", "‑": "-", "×": "*", "·": "*", "⋅": "*", "⁄": "/", "÷": "/"})
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_VULGAR = {"½": (1, 2), "⅓": (1, 3), "⅔": (2, 3), "¼": (1, 4), "¾": (3, 4)}
_RADICALS = {"√": 2, "∛": 3, "∜": 4, "sqrt": 2, "cbrt": 3}
_UNKNOWN = Polynomial([ZERO, ONE])


def parse_number(text: str, names: Mapping[str, Algebraic] | None = None) -> Algebraic:
    """The real algebraic number that the text stands for. `names` are further constants that it may use.

    >>> parse_number("√2 + √3 - sqrt(5 + 2√6)"), parse_number("1e-3"), parse_number("cos(pi/5)")
    (0, 1/1000, (1 + √5)/4)
    """
    try:
        if plain := _PLAIN.fullmatch(text):
            value = _numeral(plain[2]) / _numeral(plain[3]) if plain[3] else _numeral(plain[2])
            return rational(-value if plain[1] == "-" else value)
        return _Parser(text, names or {}).whole()
    except ZeroDivisionError:
        raise ExactGameError(f"{quote(text)} divides by zero") from None
    except ExactGameError as error:
        raise ExactGameError(f"{quote(text)} cannot be read as a number: {error}") from None


def size_in_bits(x: Algebraic) -> int:
    """About how much memory the number's coordinates fill."""
    return int(x._value.height_bits() if x.is_rational else sum(c.height_bits() + 128 for c in x._value.coeffs()))


def _numeral(text: str) -> fmpq:
    if len(text) < 100 and text.isdigit():
        return fmpq(int(text))
    mantissa, _, exponent = text.lower().partition("e")
    whole, _, places = mantissa.partition(".")
    if len(exponent.lstrip("+-0")) > 9:
        raise ExactGameError(f"the exponent is too large: a number may have {MAX_DIGITS:,} digits")
    shift = int(fmpz(exponent.lstrip("+") or "0")) - len(places)
    if max(len(whole) + len(places) + max(shift, 0), -shift) > MAX_DIGITS:
        raise ExactGameError(f"it has more than {MAX_DIGITS:,} digits, which is the limit")
    return fmpq(fmpz(whole + places)) * fmpq(10) ** shift


@lru_cache(maxsize=1024)
def _rational_radical(x: Algebraic, index: int) -> Algebraic:
    return principal_root(x, index)


class _Parser:
    def __init__(self, text: str, names: Mapping[str, Algebraic]) -> None:
        self.text, self.names = text.translate(_SPELLINGS).rstrip(), names
        self.end = self.depth = 0
        self.unknown: tuple[str, ...] = ()
        self.work = _WORK_ALLOWANCE + 100 * len(text)
        self.advance()

    def advance(self) -> None:
        match = _TOKEN.match(self.text, self.end)
        self.token = match[match.lastindex or 0] if match else ""
        self.is_numeral, self.is_name = (bool(match and match[group]) for group in (1, 2))
        self.end = match.end() if match else len(self.text)

    def accept(self, *tokens: str) -> bool:
        found = self.token in tokens
        if found:
            self.advance()
        return found

    def expect(self, token: str) -> None:
        if not self.accept(token):
            self.unexpected(f"; {token!r} is missing" if token else "")

    def unexpected(self, hint: str = "") -> NoReturn:
        if not self.token:
            raise ExactGameError(f"it ends too soon{hint}" if self.text else "it is empty")
        if self.token == "," and not hint:
            hint = "; write decimals with a point and no separators"
        raise ExactGameError(f"unexpected {quote(self.token)} at character {self.end - len(self.token) + 1}{hint}")

    def checked(self, value: Polynomial) -> Polynomial:
        """Hold every intermediate value to the limits, so that no later step can be slow."""
        sizes = [c.height_bits() for x in value.coefficients for _, c in x._field.terms(x._value)]
        self.work -= sum(sizes)
        if max(sizes, default=0) > _MAX_BITS or self.work < 0:
            raise ExactGameError(f"it is too large to compute: a number may have {MAX_DIGITS:,} digits")
        if value.degree > MAX_TOWER_DEGREE:
            raise ExactGameError(f"a polynomial's degree may be at most {MAX_TOWER_DEGREE}")
        value.field.check_payoff_limit()
        return value

    def constant(self, value: Polynomial) -> Algebraic:
        if value.degree > 0:
            raise ExactGameError(f"{self.unknown[0]} may only be added, multiplied and raised to whole powers")
        return value.coefficients[0] if value else ZERO

    def whole(self) -> Algebraic:
        value = self.sum()
        self.expect("")
        return self.constant(value)

    def sum(self) -> Polynomial:
        value = self.product()
        while self.token in ("+", "-"):
            value = self.checked(value + self.product())
        return value

    def product(self) -> Polynomial:
        value, divided = self.signed(), False
        while True:
            if self.accept("/"):
                value, divided = value * (1 / self.constant(self.signed())), True
            elif self.accept("*"):
                value, divided = value * self.signed(), False
            elif self.is_name or self.token in ("(", "√", "∛", "∜"):
                if divided:
                    self.unexpected("; a/bc is ambiguous, so write (a/b)*c or a/(b*c)")
                value *= self.signed()
            else:
                return value
            self.checked(value)

    def signed(self) -> Polynomial:
        self.descend()
        negative = False
        while self.token in ("+", "-"):
            negative ^= self.token == "-"
            self.advance()
        value = self.atom()
        if self.token and self.token[0] in _SUPERSCRIPTS:
            digits = self.token.translate(str.maketrans(_SUPERSCRIPTS, "0123456789"))
            self.advance()
            value = self.power(value, rational(_numeral(digits)))
        elif self.accept("^", "**"):
            value = self.power(value, self.constant(self.signed()))
        self.depth -= 1
        return value * -ONE if negative else value

    def descend(self) -> None:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise ExactGameError(f"it is nested more than {MAX_NESTING} deep, which is the limit")

    def power(self, base: Polynomial, exponent: Algebraic) -> Polynomial:
        if not exponent.is_rational:
            raise ExactGameError("an exponent must be rational, or the power is not algebraic")
        if exponent._value.height_bits() > 32:
            raise ExactGameError(f"the exponent is too large: a number may have {MAX_DIGITS:,} digits")
        count, index = int(exponent._value.p), int(exponent._value.q)
        if index > 1:
            if self.constant(base) < 0:
                raise ExactGameError(
                    "a fractional power of a negative number is not real; write cbrt(-8) or -(8^(1/3))"
                )
            base = self.radical(base, index)
        if count < 0:
            base = self.checked(Polynomial([1 / self.constant(base)]))
        value = Polynomial([ONE])
        for bit in bin(abs(count))[2:]:
            value = self.checked(value * value * base if bit == "1" else value * value)
        return value

    def radical(self, radicand: Polynomial, index: int) -> Polynomial:
        x = self.constant(radicand)
        if x < 0 and index % 2 == 0:
            raise ExactGameError("an even root of a negative number is not real")
        if x.is_rational and x._value.q.bit_length() * (index - 1) > _MAX_BITS:
            raise ExactGameError(f"it is too large to compute: a number may have {MAX_DIGITS:,} digits")
        root = (_rational_radical if x.is_rational else principal_root)(abs(x), index)
        return self.checked(Polynomial([root * x.sign()]))

    def atom(self) -> Polynomial:
        token, is_numeral, is_name = self.token, self.is_numeral, self.is_name
        if not (is_numeral or is_name or token == "(" or token in _RADICALS or token in _VULGAR):
            self.unexpected()
        self.advance()
        if is_numeral:
            return self.checked(Polynomial([rational(_numeral(token))]))
        if token == "(":
            return self.closed(self.unknown)
        if token in _VULGAR:
            return Polynomial([rational(fmpq(*_VULGAR[token]))])
        if not is_name:
            self.descend()
            value = self.radical(self.atom(), _RADICALS[token])
            self.depth -= 1
            return value
        if token in self.unknown:
            return _UNKNOWN
        if token in self.names:
            return Polynomial([self.names[token]])
        return self.checked(self.named(token))

    def closed(self, unknown: tuple[str, ...], closer: str = ")") -> Polynomial:
        outer, self.unknown = self.unknown, unknown
        value = self.sum()
        self.unknown = outer
        self.expect(closer)
        return value

    def named(self, name: str) -> Polynomial:
        if name == "GoldenRatio":
            return Polynomial([(1 + principal_root(integer(5), 2)) / 2])
        if name in _RADICALS:
            self.expect("(")
            return self.radical(self.closed(()), _RADICALS[name])
        if name in ("cos", "sin", "tan"):
            self.expect("(")
            offset, angle, *higher = (*self.closed(("pi", "π")).coefficients, ZERO, ZERO)
            if offset or any(higher) or not angle.is_rational:
                raise ExactGameError(f"{name} is algebraic only at rational multiples of pi, such as {name}(pi/7)")
            return Polynomial([trigonometric(name, angle._value)])
        if name == "root":
            self.expect("(")
            f, index = self.closed(("x",), ","), self.constant(self.closed(()))
            if f.degree < 1 or not index.is_rational or index._value.q != 1 or abs(index) > MAX_TOWER_DEGREE:
                raise ExactGameError("root takes a polynomial in x and a whole number, such as root(x^3 - x - 1, 0)")
            return Polynomial([real_root(f, int(index))])
        if name in ("pi", "π", "Pi", "e", "E"):
            raise ExactGameError(f"{name} is transcendental, and payoffs must be algebraic")
        if name.lower() in ("nan", "inf", "infinity", "oo", "snan"):
            raise ExactGameError("it is not a finite number")
        if name in ("i", "I", "j"):
            raise ExactGameError("it is not real")
        raise ExactGameError(f"{quote(name)} is not a number or a known function")

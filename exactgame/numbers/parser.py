"""Numbers written as text, such as `1/3`, `0.25` or `(1+sqrt(5))/2`. The text is parsed, never executed.

    sum      = product {("+" | "-") product}
    product  = signed {["*" | "/"] signed}           no operator: 2√3, 2sqrt(3), 2(1 + √5), 3x
    signed   = {"+" | "-"} power
    power    = atom [superscript | ("^" | "**") signed]
    atom     = numeral | name | "(" sum ")" | ("√" | "∛" | "∜") atom | ("sqrt" | "cbrt") "(" sum ")"
             | ("cos" | "sin" | "tan" | "cot" | "sec" | "csc") "(" sum in pi ")" | "root(" sum in x "," index ")"

Every value is held as a polynomial, in `x` inside `root` and in `pi` inside an angle; elsewhere it is a constant.
Each step is paid for from a `Budget` before it is taken.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache
from typing import NoReturn

from flint import fmpq, fmpz

from ..errors import ExactGameError, quote
from .algebraic import ONE, ZERO, Algebraic, generator, integer, rational
from .budget import Budget, heights_of
from .circular import CIRCULAR, as_ratio
from .field import MAX_TOWER_DEGREE
from .functions import principal_root, real_root
from .polynomial import Polynomial

MAX_DIGITS = 100_000
MAX_NESTING = 50
FOR_PARAMETERS = "use ParametricGame for payoffs with parameters"
_MAX_BITS = MAX_DIGITS * 3322 // 1000 + 1
_TOO_LARGE = f"it is too large to compute: a number may have {MAX_DIGITS:,} digits"

NUMERAL = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_NAME = re.compile(r"[A-Za-z][0-9]+")
_SHORT_FRACTION = re.compile(r"(-?[0-9]{1,99})(?:/([0-9]{1,99}))?")
_PLAIN = re.compile(rf"([-+]?)({NUMERAL})(?:/([0-9]+))?")
_TOKEN = re.compile(rf"\s*(?:({NUMERAL})|([A-Za-zα-ω_][A-Za-z0-9_]*)|([⁰¹²³⁴-⁹]+|\*\*|\S))")
_MIXED = re.compile(r"[0-9 ]\([0-9]+/[0-9]+\)")
SPELLINGS = str.maketrans({"−": "-", "–": "-", "‐": "-", "‑": "-", "×": "*", "·": "*", "⋅": "*", "⁄": "/", "÷": "/"})
SPELLINGS |= {code + 0xFEE0: chr(code) for code in range(0x21, 0x7F)}  # the full-width forms of East Asian keyboards
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_VULGAR = {"½": (1, 2), "⅓": (1, 3), "⅔": (2, 3), "¼": (1, 4), "¾": (3, 4)}
_RADICALS = {"√": 2, "∛": 3, "∜": 4, "sqrt": 2, "cbrt": 3}
_UNKNOWN = Polynomial([ZERO, ONE])


def parse_number(text: str, names: Mapping[str, Algebraic] | None = None, budget: Budget | None = None) -> Algebraic:
    """The real algebraic number that the text stands for. `names` are further constants that it may use.

    The texts of one file share a `budget`.

    >>> parse_number("√2 + √3 - sqrt(5 + 2√6)"), parse_number("1e-3"), parse_number("cos(pi/5)")
    (0, 1/1000, (1 + √5)/4)
    """
    try:
        if short := _SHORT_FRACTION.fullmatch(text):
            return rational(fmpq(int(short[1]), int(short[2] or 1)))
        if plain := _PLAIN.fullmatch(text):
            value = _numeral(plain[2]) / _numeral(plain[3]) if plain[3] else _numeral(plain[2])
            return rational(-value if plain[1] == "-" else value)
        return _Parser(text, names or {}, budget or Budget()).whole()
    except ZeroDivisionError:
        raise ExactGameError(f"{quote(text)} divides by zero") from None
    except ExactGameError as error:
        raise ExactGameError(f"{quote(text)} cannot be read as a number: {error}") from None


def check_new_name(name: object, names: Mapping[str, Algebraic], place: str) -> None:
    """Refuse a name for a constant that could change what other text means, as `sqrt` or `e5` would."""
    if not isinstance(name, str) or not _NAME.fullmatch(name) or name[0] in "eE" or name in names:
        raise ExactGameError(f"{place}: {quote(name)} must be a new name made of a letter and digits, such as r1")


def size_in_bits(x: Algebraic) -> int:
    """About how much memory the number's coordinates fill."""
    return int(x._value.height_bits() if x.is_rational else sum(c.height_bits() + 128 for c in x._value.coeffs()))


def _numeral(text: str) -> fmpq:
    mantissa, _, exponent = text.lower().partition("e")
    whole, _, places = mantissa.partition(".")
    if len(exponent.lstrip("+-0")) > 9:
        raise ExactGameError(f"the exponent is too large: a number may have {MAX_DIGITS:,} digits")
    shift = (int(fmpz(exponent.lstrip("+"))) if exponent else 0) - len(places)
    if max(len(whole) + len(places) + max(shift, 0), -shift) > MAX_DIGITS:
        raise ExactGameError(f"it has more than {MAX_DIGITS:,} digits, which is the limit")
    digits, scale = fmpz(whole + places), fmpz(10) ** abs(shift)
    return fmpq(digits, scale) if shift < 0 else fmpq(digits * scale)


@lru_cache(maxsize=1024)
def _rational_radical(x: Algebraic, index: int) -> Algebraic:
    return principal_root(x, index)


class _Parser:
    def __init__(self, text: str, names: Mapping[str, Algebraic], budget: Budget) -> None:
        self.text, self.names, self.budget = text.translate(SPELLINGS).rstrip(), names, budget
        self.end = self.exponent_end = 0
        self.depths: Counter[str] = Counter()
        self.unknown: tuple[str, ...] = ()
        self.advance()

    def advance(self) -> None:
        match = _TOKEN.match(self.text, self.end)
        self.token = match[match.lastindex or 0] if match else ""
        self.is_numeral, self.is_name = (bool(match and match[group]) for group in (1, 2))
        self.end = match.end() if match else len(self.text)
        self.budget.earn(len(self.token))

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
        heights = heights_of(value)
        if max(heights, default=0) > _MAX_BITS:
            raise ExactGameError(_TOO_LARGE)
        self.budget.spend(len(heights) + sum(heights) // 300)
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
            term = self.product()
            self.budget.combine(value.field, term.field)
            value = self.checked(value + term)
        return value

    def product(self) -> Polynomial:
        value, divided = self.signed(), False
        while True:
            if self.accept("/"):
                value, divided = self.times(value, self.reciprocal(self.signed())), True
            elif self.accept("*"):
                value, divided = self.times(value, self.signed()), False
            elif self.is_name or self.token in ("(", "√", "∛", "∜"):
                if self.exponent_end == self.end:
                    self.unexpected("; a^bc is ambiguous, so write (a^b)*c or a^(b*c)")
                if _MIXED.match(self.text, self.end - 2):
                    self.unexpected("; it may be a mixed number, so write 2 + 1/2 or 2*(1/2)")
                if divided:
                    self.unexpected("; a/bc is ambiguous, so write (a/b)*c or a/(b*c)")
                value = self.times(value, self.signed())
            else:
                return value

    def times(self, f: Polynomial, g: Polynomial) -> Polynomial:
        self.budget.multiply(f, g)
        return self.checked(f * g)

    def reciprocal(self, f: Polynomial) -> Polynomial:
        self.budget.invert(f)
        return self.checked(Polynomial([1 / self.constant(f)]))

    def signed(self) -> Polynomial:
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
            is_bare = self.is_numeral
            with self.inside("powers and radicals"):
                value = self.power(value, self.constant(self.signed()))
            self.exponent_end = self.end if is_bare and self.token in ("√", "∛", "∜") else 0
        return value * -ONE if negative else value

    @contextmanager
    def inside(self, kind: str) -> Iterator[None]:
        self.depths[kind] += 1
        if self.depths[kind] > MAX_NESTING:
            raise ExactGameError(f"its {kind} are nested more than {MAX_NESTING} deep, which is the limit")
        yield
        self.depths[kind] -= 1

    def power(self, base: Polynomial, exponent: Algebraic) -> Polynomial:
        if not exponent.is_rational:
            raise ExactGameError("an exponent must be rational, or the power is not algebraic")
        if exponent._value.height_bits() > 32:
            raise ExactGameError(f"the exponent is too large: a number may have {MAX_DIGITS:,} digits")
        count, index = int(exponent._value.p), int(exponent._value.q)
        if index > 1:
            base = self.radical(base, index)
            if self.constant(base) < 0:
                raise ExactGameError(
                    "a fractional power of a negative number is not real; write cbrt(-8) or -(8^(1/3))"
                )
        if count < 0:
            base = self.reciprocal(base)
        if base is _UNKNOWN:
            return self.checked(Polynomial([ZERO] * min(abs(count), MAX_TOWER_DEGREE + 1) + [ONE]))
        value = Polynomial([ONE])
        for bit in bin(abs(count))[2:]:
            value = self.times(value, value)
            value = self.times(value, base) if bit == "1" else value
        return value

    def radical(self, radicand: Polynomial, index: int) -> Polynomial:
        x = self.constant(radicand)
        height = max(heights_of(radicand), default=0)
        if x and x != 1:  # a denominator is cleared by multiplying by its (index − 1)-th power
            cleared = x._value.q.bit_length() * (index - 1) if x.is_rational and height >= 256 else 0
            self.budget.solve(x._field, index, height + cleared, x if x.is_rational else None)
        if x < 0 and index % 2 == 0:
            raise ExactGameError("an even root of a negative number is not real")
        root = (_rational_radical if x.is_rational else principal_root)(abs(x), index)
        return self.checked(Polynomial([self.beside_names(root * x.sign())]))

    def beside_names(self, x: Algebraic) -> Algebraic:
        """A radical in the tower of a named constant that has it, so that the two combine without a new tower."""
        if x._field.height == 1:
            for level in (level for constant in self.names.values() for level in constant._field.levels):
                if level.root == x._field.root:
                    return sum((rational(c) * generator(level) ** k for k, c in x._field.terms(x._value)), ZERO)
        return x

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
            with self.inside("powers and radicals"):
                return self.radical(self.atom(), _RADICALS[token])
        if token in self.unknown:
            return _UNKNOWN
        if token in self.names:
            return Polynomial([self.names[token]])
        return self.checked(self.named(token))

    def closed(self, unknown: tuple[str, ...], closer: str = ")") -> Polynomial:
        outer, self.unknown = self.unknown, unknown
        with self.inside("brackets"):
            value = self.sum()
        self.unknown = outer
        self.expect(closer)
        return value

    def circular(self, name: str, half_turns: fmpq) -> Polynomial:
        numerator, denominator = (Polynomial([x]) for x in as_ratio(name, half_turns))
        for field in {numerator.field, denominator.field}:
            self.budget.spend(field.degree**2 // 4)
            self.budget.cosines.update(level.root for level in field.levels)
        return numerator if denominator.coefficients == (ONE,) else self.times(numerator, self.reciprocal(denominator))

    def named(self, name: str) -> Polynomial:
        if name == "GoldenRatio":
            return Polynomial([(1 + principal_root(integer(5), 2)) / 2])
        if name in _RADICALS:
            self.expect("(")
            return self.radical(self.closed(()), _RADICALS[name])
        if name in CIRCULAR:
            self.expect("(")
            offset, angle, *higher = (*self.closed(("pi", "π")).coefficients, ZERO, ZERO)
            if offset or any(higher) or not angle.is_rational:
                raise ExactGameError(f"{name} is algebraic only at rational multiples of pi, such as {name}(pi/7)")
            return self.circular(name, angle._value)
        if name == "root":
            start = self.end
            self.expect("(")
            f, index = self.closed(("x",), ","), self.constant(self.closed(()))
            if f.degree < 1 or not index.is_rational or index._value.q != 1 or abs(index) > MAX_TOWER_DEGREE:
                raise ExactGameError("root takes a polynomial in x and a whole number, such as root(x^3 - x - 1, 0)")
            # A polynomial that is written out in full, as that of a reduced game is, is never refused for its size.
            heights, length = heights_of(f), self.end - start
            if 2 * len(heights) < f.degree * f.field.degree or sum(heights) > 4 * length:
                self.budget.solve(f.field, f.degree, max(heights))
            self.budget.separate(f)
            return Polynomial([real_root(f, int(index))])
        if name in ("pi", "π", "Pi", "e", "E"):
            raise ExactGameError(f"{name} is transcendental, and payoffs must be algebraic")
        if name.lower() in ("nan", "inf", "infinity", "oo", "snan"):
            raise ExactGameError("it is not a finite number")
        if name in ("i", "I", "j"):
            raise ExactGameError("it is not real")
        is_call = self.token == "(" and len(name) > 1
        raise ExactGameError(
            f"{quote(name)} is not a number or a known function" + f"; {FOR_PARAMETERS}" * (not is_call)
        )

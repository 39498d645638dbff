"""The number that a text such as `1/3`, `0.25` or `(1+sqrt(5))/2` stands for, built from the tree of `grammar`.

Every value is held as a polynomial, in `x` inside `root` and in `pi` inside an angle; elsewhere it is a constant.
Each step is paid for from a `Budget` before it is taken.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache, reduce
from typing import NoReturn

from flint import fmpq, fmpz

from ..errors import ExactGameError, quote
from .algebraic import ONE, ZERO, Algebraic, generator, integer, rational
from .budget import Budget, heights_of
from .circular import CIRCULAR, as_ratio
from .field import MAX_TOWER_DEGREE
from .functions import principal_root, real_root
from .grammar import read_expression
from .polynomial import Polynomial
from .syntax import Name, Node, Numeral, Operation
from .tokens import NUMERAL, RADICALS, Vocabulary

MAX_DIGITS = 100_000
FOR_PARAMETERS = "use ParametricGame for payoffs with parameters"
_MAX_BITS = MAX_DIGITS * 3322 // 1000 + 1
_TOO_LARGE = f"it is too large to compute: a number may have {MAX_DIGITS:,} digits"

_NAME = re.compile(r"[A-Za-z][0-9]+")
_SHORT_FRACTION = re.compile(r"(-?[0-9]{1,99})(?:/([0-9]{1,99}))?")
_PLAIN = re.compile(rf"([-+−]?)({NUMERAL})(?:/([0-9]+))?")
_UNKNOWN = Polynomial([ZERO, ONE])
_BOUND_NAMES = {"root": ("x",)} | dict.fromkeys(CIRCULAR, ("pi", "π"))  # what a function's first argument may hold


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
            return rational(-value if plain[1] in ("-", "−") else value)
        builder = _Builder(names, budget)
        builder.budget.earn(len("".join(text.split())))
        return builder.number(read_expression(text, builder))
    except ZeroDivisionError:
        raise ExactGameError(f"{quote(text)} divides by zero") from None
    except ExactGameError as error:
        raise ExactGameError(f"{quote(text)} cannot be read as a number: {error}") from None


def number_of(call: Operation) -> Algebraic:
    """The value of a radical or a function within a formula."""
    builder = _Builder()
    builder.budget.earn(len(call.text))
    try:
        return builder.number(call)
    except ZeroDivisionError:
        raise ExactGameError("it divides by zero") from None


def check_new_name(name: object, names: Mapping[str, Algebraic], place: str) -> None:
    """Refuse a name for a constant that could change what other text means, as `sqrt` or `e5` would."""
    if not isinstance(name, str) or not _NAME.fullmatch(name) or name[0] in "eE" or name in names:
        raise ExactGameError(f"{place}: {quote(name)} must be a new name made of a letter and digits, such as r1")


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
    shift = (int(fmpz(exponent.lstrip("+"))) if exponent else 0) - len(places)
    if max(len(whole) + len(places) + max(shift, 0), -shift) > MAX_DIGITS:
        raise ExactGameError(f"it has more than {MAX_DIGITS:,} digits, which is the limit")
    digits, scale = fmpz(whole + places), fmpz(10) ** abs(shift)
    return fmpq(digits, scale) if shift < 0 else fmpq(digits * scale)


@lru_cache(maxsize=1024)
def _rational_radical(x: Algebraic, index: int) -> Algebraic:
    return principal_root(x, index)


class _Builder(Vocabulary):
    """Knows the `names` of some constants, and no parameter."""

    def __init__(self, names: Mapping[str, Algebraic] | None = None, budget: Budget | None = None) -> None:
        self.constants, self.budget = names or {}, budget or Budget()
        self.unknown: Sequence[str] = ()

    def names(self, word: str, precedes_bracket: bool) -> Sequence[str]:
        return [word] if word in self.constants else _refuse_name(word, precedes_bracket)

    def number(self, node: Node) -> Algebraic:
        return self.constant(self.polynomial(node, ()))

    def polynomial(self, node: Node, unknown: Sequence[str]) -> Polynomial:
        """In an unknown that has any of these names."""
        outer, self.unknown = self.unknown, unknown
        value = self.value(node)
        self.unknown = outer
        return value

    def value(self, node: Node) -> Polynomial:
        match node:
            case Numeral(text):
                return Polynomial([rational(_numeral(text))])
            case Name(name) if name in self.unknown:
                return _UNKNOWN
            case Name(name):
                return Polynomial([self.constants[name]]) if name in self.constants else _refuse_name(name, False)
            case Operation("+", terms):
                return reduce(self.plus, map(self.value, terms))
            case Operation("*", factors):
                return reduce(self.times, map(self.value, factors))
            case Operation("-", [operand]):
                return self.value(operand) * -ONE
            case Operation("/", [divisor]):
                return self.reciprocal(self.value(divisor))
            case Operation("^", [base, exponent]):
                return self.power(self.value(base), self.constant(self.value(exponent)))
        key = node.text, len(self.constants)  # a new constant can offer a better tower
        if key not in self.budget.calls:
            self.budget.calls[key] = self.function(node)
        return self.budget.calls[key]

    def function(self, call: Operation) -> Polynomial:
        name, arguments, text = call
        if name == "GoldenRatio":
            return Polynomial([(1 + principal_root(integer(5), 2)) / 2])
        if name in RADICALS:
            return self.radical(self.value(arguments[0]), RADICALS[name])
        f = self.polynomial(arguments[0], _BOUND_NAMES[name])
        if name == "root":
            return self.checked(self.root(f, self.number(arguments[1]), len(text)))
        return self.checked(self.circular(name, f))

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

    def plus(self, f: Polynomial, g: Polynomial) -> Polynomial:
        self.budget.combine(f.field, g.field)
        return self.checked(f + g)

    def times(self, f: Polynomial, g: Polynomial) -> Polynomial:
        self.budget.multiply(f, g)
        return self.checked(f * g)

    def reciprocal(self, f: Polynomial) -> Polynomial:
        self.budget.invert(f)
        return self.checked(Polynomial([1 / self.constant(f)]))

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
        sign = x.sign()
        if sign and x != ONE:  # a denominator is cleared by multiplying by its (index − 1)-th power
            cleared = x._value.q.bit_length() * (index - 1) if x.is_rational and height >= 256 else 0
            self.budget.solve(x._field, index, height + cleared, x if x.is_rational else None)
        if sign < 0 and index % 2 == 0:
            raise ExactGameError("an even root of a negative number is not real")
        root = (_rational_radical if x.is_rational else principal_root)(-x if sign < 0 else x, index)
        return self.checked(Polynomial([self.beside_names(-root if sign < 0 else root)]))

    def beside_names(self, x: Algebraic) -> Algebraic:
        """A radical in the tower of a named constant that has it, so that the two combine without a new tower."""
        if x._field.height == 1:
            for level in (level for constant in self.constants.values() for level in constant._field.levels):
                if level.root == x._field.root:
                    return sum((rational(c) * generator(level) ** k for k, c in x._field.terms(x._value)), ZERO)
        return x

    def circular(self, name: str, angle: Polynomial) -> Polynomial:
        offset, half_turns, *higher = (*angle.coefficients, ZERO, ZERO)
        if offset or any(higher) or not half_turns.is_rational:
            raise ExactGameError(f"{name} is algebraic only at rational multiples of pi, such as {name}(pi/7)")
        numerator, denominator = (Polynomial([x]) for x in as_ratio(name, half_turns._value))
        for field in {numerator.field, denominator.field}:
            self.budget.spend(field.degree**2 // 4)
            self.budget.cosines.update(level.root for level in field.levels)
        return numerator if denominator.coefficients == (ONE,) else self.times(numerator, self.reciprocal(denominator))

    def root(self, f: Polynomial, index: Algebraic, length: int) -> Polynomial:
        if f.degree < 1 or not index.is_rational or index._value.q != 1 or abs(index) > MAX_TOWER_DEGREE:
            raise ExactGameError("root takes a polynomial in x and a whole number, such as root(x^3 - x - 1, 0)")
        # A polynomial that is written out in full, as that of a reduced game is, is never refused for its size.
        heights = heights_of(f)
        if 2 * len(heights) < f.degree * f.field.degree or sum(heights) > 4 * length:
            self.budget.solve(f.field, f.degree, max(heights))
        self.budget.separate(f)
        return Polynomial([real_root(f, int(index))])


def _refuse_name(name: str, precedes_bracket: bool) -> NoReturn:
    if name in ("pi", "π", "Pi", "e", "E"):
        raise ExactGameError(f"{name} is transcendental, and payoffs must be algebraic")
    if name.lower() in ("nan", "inf", "infinity", "oo", "snan"):
        raise ExactGameError("it is not a finite number")
    if name in ("i", "I", "j"):
        raise ExactGameError("it is not real")
    is_call = precedes_bracket and len(name) > 1
    raise ExactGameError(f"{quote(name)} is not a number or a known function" + f"; {FOR_PARAMETERS}" * (not is_call))

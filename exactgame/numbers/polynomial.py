"""Polynomials in one unknown over any number field. Over Q, the costly operations go to FLINT whole."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from itertools import zip_longest
from typing import Any

from flint import arb, fmpq_poly

from .algebraic import ONE, ZERO, Algebraic, element, rational
from .balls import Ball
from .field import QQ, Element, Field


class Polynomial:
    """Coefficients from the constant term up, with no trailing zero, all in the one tower `field`.

    Dividing by an irrational leading coefficient makes every coordinate about [field : Q] times longer. So a monic
    polynomial remembers the `multiple` that it was made from, for uses that need only its roots.
    """

    __slots__ = ("coefficients", "field", "multiple")

    def __init__(self, coefficients: Iterable[Algebraic]) -> None:
        numbers = list(coefficients)
        while numbers and not numbers[-1]:
            numbers.pop()
        self.field = QQ
        if any(c._field is not QQ for c in numbers):
            from .compositum import unify

            self.field, numbers = unify(numbers)
        self.coefficients = tuple(numbers)
        self.multiple: Polynomial | None = None

    @staticmethod
    def from_flint(f: Any) -> Polynomial:
        return Polynomial(map(rational, fmpq_poly(f).coeffs()))

    @staticmethod
    def defining(field: Field) -> Polynomial:
        """The monic minimal polynomial of a field's top generator over the field below."""
        return Polynomial(element(field.base, c) for c in field.modulus)

    @staticmethod
    def equation(field: Field) -> Polynomial:
        """The shortest known multiple of `defining`."""
        return Polynomial(element(field.base, c) for c in field.equation)

    def __reduce__(self) -> tuple[Any, ...]:
        return Polynomial, (self.coefficients,)

    def to_flint(self) -> fmpq_poly:
        return fmpq_poly(list(self.elements))

    @property
    def elements(self) -> tuple[Element, ...]:
        return tuple(c._value for c in self.coefficients)

    @property
    def degree(self) -> int:
        """The degree; −1 for the zero polynomial."""
        return len(self.coefficients) - 1

    def __bool__(self) -> bool:
        return bool(self.coefficients)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and self.coefficients == other.coefficients

    def __hash__(self) -> int:
        return hash(self.coefficients)

    def __repr__(self) -> str:
        return f"Polynomial({list(self.coefficients)})"

    def __add__(self, other: Polynomial) -> Polynomial:
        return Polynomial(a + b for a, b in zip_longest(self.coefficients, other.coefficients, fillvalue=ZERO))

    def __sub__(self, other: Polynomial) -> Polynomial:
        return Polynomial(a - b for a, b in zip_longest(self.coefficients, other.coefficients, fillvalue=ZERO))

    def __mul__(self, other: Polynomial | Algebraic) -> Polynomial:
        if isinstance(other, Algebraic):
            return Polynomial(c * other for c in self.coefficients)
        if self.field is QQ and other.field is QQ:
            return Polynomial.from_flint(self.to_flint() * other.to_flint())
        product = [ZERO] * (self.degree + other.degree + 1)
        for i, a in enumerate(self.coefficients):
            for j, b in enumerate(other.coefficients if a else ()):
                product[i + j] += a * b
        return Polynomial(product)

    def __pow__(self, exponent: int) -> Polynomial:
        result = Polynomial([ONE])
        for bit in bin(exponent)[2:]:
            result *= result * self if bit == "1" else result
        return result

    def __divmod__(self, divisor: Polynomial) -> tuple[Polynomial, Polynomial]:
        rest, quotient = list(self.coefficients), []
        reciprocal = ONE / divisor.coefficients[-1]
        while len(rest) > divisor.degree:
            quotient.append(rest.pop() * reciprocal)
            for i, c in enumerate(divisor.coefficients[:-1], len(rest) - divisor.degree):
                rest[i] -= quotient[-1] * c
        return Polynomial(quotient[::-1]), Polynomial(rest)

    def __floordiv__(self, divisor: Polynomial) -> Polynomial:
        return divmod(self, divisor)[0]

    def __mod__(self, divisor: Polynomial) -> Polynomial:
        return divmod(self, divisor)[1]

    def __call__(self, x: Algebraic) -> Algebraic:
        if x._field is QQ:  # no product needs reducing, so the elements can do the work themselves
            return element(self.field, reduce(lambda value, c: value * x._value + c, self.elements[::-1], ZERO._value))
        value = ZERO
        for c in reversed(self.coefficients):
            value = value * x + c
        return value

    def enclosure(self, x: Ball, bits: int) -> Ball:
        """A ball around the values on a ball. Call it inside `precision(bits)`."""
        value = arb(0)
        for c in reversed(self.coefficients):
            value = value * x + c._enclosure(bits)
        return value

    def shifted(self, offset: Algebraic) -> Polynomial:
        """f(x + offset)."""
        result, line = Polynomial([]), Polynomial([offset, ONE])
        for c in reversed(self.coefficients):
            result = result * line + Polynomial([c])
        return result

    def derivative(self) -> Polynomial:
        return Polynomial(c * k for k, c in enumerate(self.coefficients[1:], 1))

    def monic(self) -> Polynomial:
        if not self or self.coefficients[-1] == 1:
            return self
        result = self * (ONE / self.coefficients[-1])
        if not self.coefficients[-1].is_rational and result.field is self.field:
            result.multiple = self
        return result

    def gcd(self, other: Polynomial) -> Polynomial:
        """The monic greatest common divisor."""
        if self.field is QQ and other.field is QQ:
            return Polynomial.from_flint(self.to_flint().gcd(other.to_flint()))
        if not self or not other:
            return (self or other).monic()
        from .modular_gcd import modular_gcd

        return modular_gcd(self, other)

    def inverse_modulo(self, modulus: Polynomial) -> Polynomial:
        """The g with f·g ≡ 1, for f coprime to the modulus."""
        if self.field is QQ and modulus.field is QQ:
            return Polynomial.from_flint(self.to_flint().xgcd(modulus.to_flint())[1])
        # Invariant: f ≡ s·self and g ≡ t·self.
        f, g, s, t = modulus, self, Polynomial([]), Polynomial([ONE])
        while g.degree > 0:
            quotient, remainder = divmod(f, g)
            f, g, s, t = g, remainder, t, s - quotient * t
        return t * (ONE / g.coefficients[0])

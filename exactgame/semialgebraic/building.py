"""Building formulas from what a user wrote, within limits, and noting each divisor even if it cancels."""

from __future__ import annotations

from ..errors import ExactGameError, UnknownName
from ..numbers import Algebraic, parse_number, spell
from .formulas import Factor, Formula, Ring

RATIONAL_ONLY = (
    "payoffs and conditions must be rational functions of the parameters, made with + - * / and whole powers"
)

_MOST_DEGREE = 100
_MOST_TERMS = 2000
_MOST_BITS = 20_000
_TOO_LONG = f"a formula may have degree {_MOST_DEGREE} and {_MOST_TERMS:,} terms at most"


class Builder:
    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        self.divisors: dict[Factor, None] = {}

    def constant(self, x: Algebraic) -> Formula:
        return self.ring.constant(x)

    def parameter(self, name: str) -> Formula:
        if name not in self.ring.names:
            raise UnknownName("parameter", name, self.ring.names)
        return self.ring.parameter(name)

    def add(self, f: Formula, g: Formula) -> Formula:
        return _checked(f + g)

    def multiply(self, f: Formula, g: Formula) -> Formula:
        return _checked(f * g)

    def divide(self, f: Formula, g: Formula) -> Formula:
        if not g:
            raise ExactGameError("it divides by zero")
        self.divisors |= {factor: None for factor, _ in self.ring.factorization(g.top)[1] if not factor.is_constant}
        return _checked(f / g)

    def power(self, base: Formula, exponent: Formula) -> Formula:
        number, count = base.number, exponent.number
        if number is not None and count is not None:  # the reader of numbers has the limits for this
            return self.constant(parse_number(f"({spell(number)})^({spell(count)})"))
        if count is None or not count.is_rational or count != int(count):
            raise ExactGameError(RATIONAL_ONLY)
        if abs(count) > _MOST_DEGREE:
            raise ExactGameError(_TOO_LONG)
        value = one = self.ring.constant(1)
        for _ in range(abs(int(count))):
            value = self.multiply(value, base)
        return value if count >= 0 else self.divide(one, value)


def _checked(formula: Formula) -> Formula:
    for f in (formula.top, formula.bottom):
        if f.total_degree() > _MOST_DEGREE or len(f) > _MOST_TERMS:
            raise ExactGameError(_TOO_LONG)
        if any(c.height_bits() > _MOST_BITS for c in f.coeffs()):
            raise ExactGameError(f"a formula's coefficients may have {_MOST_BITS * 3 // 10:,} digits at most")
    return formula

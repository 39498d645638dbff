"""Building formulas and conditions from what a user wrote, within limits, and noting each divisor even if it cancels.

The tree of a text comes from `numbers.grammar`. A radical or a function in it is a constant, built as any number is.
"""

from __future__ import annotations

from functools import reduce
from math import prod

from ..errors import ExactGameError
from ..numbers import Algebraic, parse_number, spell
from ..numbers.parser import number_of
from ..numbers.syntax import Name, Node, Numeral, Operation, leaves
from .conditions import RELATIONS
from .formulas import FIRST_PARAMETER, Factor, Formula, Poly, Ring
from .names import Names, checked_name
from .statements import Comparison, Statement, joined, negated

RATIONAL_ONLY = (
    "payoffs and conditions must be rational functions of the parameters, made with + - * / and whole powers"
)

_MOST_DEGREE = 100
_MOST_TERMS = 2000
_MOST_BITS = 20_000
_MOST_BYTES = 2**26  # of a product, before it is known how many of its terms cancel
_TOO_LONG = f"a formula may have degree {_MOST_DEGREE} and {_MOST_TERMS:,} terms at most"


class Builder:
    def __init__(self, ring: Ring) -> None:
        self.ring, self.names = ring, Names(ring.names)
        self.divisors: dict[Factor, None] = {}

    def formula(self, node: Node) -> Formula:
        match node:
            case Numeral(text):
                return self.constant(parse_number(text))
            case Name(name):
                return self.parameter(name)
            case Operation("+", terms):
                return reduce(self.add, map(self.formula, terms))
            case Operation("*", [first, *factors]):
                return reduce(self._with_factor, factors, self.formula(first))
            case Operation("-", [operand]):
                return -self.formula(operand)
            case Operation("^", [base, exponent]):
                return self.power(self.formula(base), self.formula(exponent))
        return self._function(node)

    def _with_factor(self, product: Formula, factor: Node) -> Formula:
        if isinstance(factor, Operation) and factor.operator == "/":
            return self.divide(product, self.formula(factor.operands[0]))
        return self.multiply(product, self.formula(factor))

    def _function(self, call: Operation) -> Formula:
        bound = {"x"} if "root" in call.text else set()
        bound |= {pi for pi in ("pi", "π") if not self.names.find(pi)}
        if any(isinstance(leaf, Name) and leaf.text not in bound for leaf in leaves(call)):
            raise ExactGameError(f"{call.text[:40]} holds a parameter, but {RATIONAL_ONLY}")
        return self.constant(number_of(call))

    def statement(self, node: Node) -> Statement:
        assert isinstance(node, Operation)
        if node.operator in RELATIONS:
            left, right = map(self.formula, node.operands)
            return Comparison(left, RELATIONS[node.operator], right)
        parts = list(map(self.statement, node.operands))
        return negated(parts[0]) if node.operator == "not" else joined(node.operator == "and", parts)

    def adopted(self, formula: Formula) -> Formula:
        """A formula of another family, whose parameters are among these."""
        source, ring = formula.ring, self.ring

        def polynomial(f: Poly) -> Formula:
            total = ring.constant(0)
            for exponents, c in source.terms(f).items():
                powers = (self.parameter(name) ** k for name, k in zip(source.names, exponents[FIRST_PARAMETER:]) if k)
                total += prod(powers, start=ring.constant(c))
            return total

        return self.divide(polynomial(formula.top), polynomial(formula.bottom))

    def constant(self, x: Algebraic) -> Formula:
        return self.ring.constant(x)

    def parameter(self, name: str) -> Formula:
        return self.ring.parameter(self.names.find(name) or self.names[checked_name(name)])

    def add(self, f: Formula, g: Formula) -> Formula:
        if f.bottom != g.bottom:
            _check_products((f.top, g.bottom), (g.top, f.bottom), (f.bottom, g.bottom))
        return _checked(f + g)

    def multiply(self, f: Formula, g: Formula) -> Formula:
        _check_products((f.top, g.top), (f.bottom, g.bottom))
        return _checked(f * g)

    def divide(self, f: Formula, g: Formula) -> Formula:
        if not g:
            raise ExactGameError("it divides by zero")
        self.divisors |= {factor: None for factor, _ in self.ring.factorization(g.top)[1] if not factor.is_constant}
        return self.multiply(f, Formula(self.ring, g.bottom, g.top))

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


def _check_products(*pairs: tuple[Poly, Poly]) -> None:
    """Refuse a product before it is formed, as FLINT ends the process when memory runs out."""
    for f, g in pairs:
        if len(f) * len(g) > _MOST_TERMS:
            terms = min(len(f) * len(g), prod(int(j + k) + 1 for j, k in zip(f.degrees(), g.degrees())))
            bits = sum(max(c.height_bits() for c in factor.coeffs()) for factor in (f, g))
            if terms * (len(f.degrees()) + bits // 8) > _MOST_BYTES:
                raise ExactGameError(_TOO_LONG)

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
from .sizes import MOST_DEGREE, TOO_LONG, check_cancelling, checked, product
from .statements import Comparison, Statement, joined, negated

RATIONAL_ONLY = (
    "payoffs and conditions must be rational functions of the parameters, made with + - * / and whole powers"
)


class Builder:
    def __init__(self, ring: Ring) -> None:
        self.ring, self.names = ring, Names(ring.names)
        self.divisors: dict[Factor, None] = {}
        self._one = ring.constant(1)
        self._leaves: dict[str, Formula] = {}  # the numerals and names met so far

    def formula(self, node: Node) -> Formula:
        match node:
            case Numeral(text) | Name(text) if text in self._leaves:
                return self._leaves[text]
            case Numeral(text):
                return self._leaves.setdefault(text, self.constant(parse_number(text)))
            case Name(name):
                return self._leaves.setdefault(name, self.parameter(name))
            case Operation("+", terms):
                return reduce(self.add, map(self.formula, terms))
            case Operation("*", [first, *factors]):
                return reduce(self._with_factor, factors, self.formula(first))
            case Operation("-", [operand]):
                return -self.formula(operand)
            case Operation("^", [base, exponent]):
                return self.power(self.formula(base), self.formula(exponent))
        return self._function(node)

    def _with_factor(self, value: Formula, factor: Node) -> Formula:
        if isinstance(factor, Operation) and factor.operator == "/":
            return self.divide(value, self.formula(factor.operands[0]))
        return self.multiply(value, self.formula(factor))

    def _function(self, call: Operation) -> Formula:
        bound = {"x"} if "root" in call.text else set()
        bound |= {pi for pi in ("pi", "π") if not self.names.find(pi)}
        if any(isinstance(leaf, Name) and leaf.text not in bound for leaf in leaves(call)):
            raise ExactGameError(f"{call.text[:40]} holds a parameter, but {RATIONAL_ONLY}")
        return self.constant(number_of(call))

    def number(self, node: Node) -> Algebraic:
        """The value of a tree that holds no parameter."""
        return self.ring.number(self.formula(node).top)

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
        if f.bottom == g.bottom:
            return self._quotient(f.top + g.top, f.bottom)
        return self._quotient(product(f.top, g.bottom) + product(g.top, f.bottom), product(f.bottom, g.bottom))

    def multiply(self, f: Formula, g: Formula) -> Formula:
        return self._quotient(product(f.top, g.top), product(f.bottom, g.bottom))

    def _quotient(self, top: Poly, bottom: Poly) -> Formula:
        check_cancelling(top, bottom)
        return checked(self._one._quotient(top, bottom))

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
        if abs(count) > MOST_DEGREE:
            raise ExactGameError(TOO_LONG)
        value = self._one
        for _ in range(abs(int(count))):
            value = self.multiply(value, base)
        return value if count >= 0 else self.divide(self._one, value)

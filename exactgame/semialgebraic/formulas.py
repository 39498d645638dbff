"""Rational functions of the parameters, with real algebraic coefficients.

A formula is a quotient of two `fmpq_mpoly`. Besides the parameters, the variables are the generators of one tower of
number fields, which hold the irrational coefficients; λ, the unknown of a pencil; and γ, a root that has no formula.
Polynomials are kept reduced by the tower's relations, so a formula that vanishes identically is plainly zero.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx

from ..errors import ExactGameError
from ..numbers import QQ, ZERO, Algebraic, Field, Polynomial, integer, rational
from ..numbers.algebraic import generator
from ..numbers.factoring import adjoin

Poly = Any  # an fmpq_mpoly
Terms = list[tuple[tuple[int, ...], int, int]]  # exponents, and the numerator and denominator of a coefficient

UNKNOWN, ROOT, FIRST_PARAMETER = 0, 1, 2  # the positions of λ, of γ and of the first parameter among the variables
_MOST_GENERATORS = 8
_LONG = 200  # terms
_PAIRS, _MANY_PAIRS = 200, 10_000  # of terms, of which the first are multiplied in a thousandth of a step


def free(thousandths: int) -> None:
    """Work outside a question has no limit."""


def _bulk(f: Poly) -> int:
    """About how many machine words its coefficients fill."""
    return len(f) * (1 + int(f.leading_coefficient().height_bits()) // 256) if f else 0


class Ring:
    """The formulas in some parameters. Its tower grows as irrational constants arrive.

    Heavy work is first put to `spend`, in thousandths of a step, which may refuse it while a question is answered.
    """

    def __init__(self, names: Sequence[str], field: Field = QQ) -> None:
        self.names, self.field = tuple(names), field
        self.spend: Callable[[int], None] = free
        self.positions = range(FIRST_PARAMETER, FIRST_PARAMETER + len(names))
        self.context = fmpq_mpoly_ctx.get(("x", self.positions.stop + _MOST_GENERATORS), "lex")
        self.one = self.context.constant(1)
        self._factors: dict[str, Factor] = {}
        self._factorizations: dict[str, tuple[fmpq, list[tuple[Factor, int]]]] = {}
        self._relations = [self._relation(level) for level in field.levels]

    def __reduce__(self) -> tuple[Any, ...]:
        return Ring, (self.names, self.field)

    def variable(self, position: int) -> Formula:
        return Formula(self, self.context.gen(position), self.one)

    def parameter(self, name: str) -> Formula:
        return self.variable(FIRST_PARAMETER + self.names.index(name))

    def position_of(self, level: Field) -> int:
        """Higher generators come first, so that each relation leads with a power of its own."""
        return self.positions.stop + _MOST_GENERATORS - level.height

    def constant(self, x: Algebraic | int) -> Formula:
        if isinstance(x, int) or x.is_rational:
            return Formula(self, self.context.constant(x if isinstance(x, int) else x._value), self.one)
        if not x._field.is_real:  # such as a root in Cardano's form
            return self.constant(x._in_real_field())
        if self.field.contains(x._field):
            return Formula(self, self._embedded(x), self.one)
        images = {level: self._embedded(self._adjoined(level)) for level in x._field.used_by(x._value)}
        return Formula(self, self.reduced(self._embedded(x, images)), self.one)

    def monomial(self, exponents: Sequence[int]) -> Formula:
        """With these powers of λ, γ and the parameters."""
        return Formula(self, self.context.term(1, (*exponents, *[0] * _MOST_GENERATORS)), self.one)

    def adopted(self, formula: Formula) -> Formula:
        """A formula of another ring with the same parameters, in any order."""
        source = formula.ring
        if source.names == self.names and self.field.contains(source.field):
            return Formula(self, formula.top, formula.bottom)
        places = [UNKNOWN, ROOT, *(FIRST_PARAMETER + source.names.index(name) for name in self.names)]
        top, bottom = (
            sum((self.constant(c) * self.monomial([e[k] for k in places]) for e, c in terms.items()), self.constant(0))
            for terms in map(source.terms, (formula.top, formula.bottom))
        )
        return top / bottom

    def _adjoined(self, level: Field) -> Algebraic:
        field, image = adjoin(self.field, Polynomial(map(integer, level.root.coefficients)), level.root)
        if field.height > _MOST_GENERATORS:
            raise ExactGameError(f"formulas may hold at most {_MOST_GENERATORS} independent irrational numbers")
        if field is not self.field:
            self.field = field
            self._relations.append(self._relation(field))
        return image

    def _embedded(self, x: Algebraic, images: dict[Field, Poly] | None = None) -> Poly:
        total = self.context.constant(0)
        for number, c in x._field.terms(x._value):
            term = self.context.constant(c)
            for level, power in x._field.powers(number):
                term *= (images[level] if images else self.context.gen(self.position_of(level))) ** power
            total += term
        return total

    def _relation(self, level: Field) -> Poly:
        t = self.context.gen(self.position_of(level))
        return sum(self._embedded(c) * t**k for k, c in enumerate(Polynomial.defining(level).coefficients))

    def product(self, f: Poly, g: Poly) -> Poly:
        """A huge one costs more than its time, so that the limit comes before memory runs out."""
        if (pairs := _bulk(f) * _bulk(g)) >= _PAIRS:
            self.spend(pairs // _PAIRS + (pairs // _MANY_PAIRS) ** 2)
        return f * g

    def reduced(self, f: Poly) -> Poly:
        for relation in reversed(self._relations):
            f %= relation
        return f

    def norm(self, f: Poly) -> Poly:
        """A multiple of f with rational coefficients: the product of its conjugates, where it has irrational ones."""
        for level, relation in zip(self.field.levels[::-1], self._relations[::-1]):
            if f.degrees()[position := self.position_of(level)] > 0:
                f = self.reduced(f.resultant(relation, position))
        return f

    def is_constant(self, f: Poly) -> bool:
        return bool(f.is_constant() or (self._relations and not any(f.degrees()[: self.positions.stop])))

    def terms(self, f: Poly) -> dict[tuple[int, ...], Algebraic]:
        """The exponents of λ, γ and the parameters in each term, with its coefficient as a number."""
        found: dict[tuple[int, ...], Algebraic] = {}
        for exponents, c in f.terms():
            value, key = rational(c), tuple(map(int, exponents[: self.positions.stop]))
            for level in self.field.levels:
                value *= generator(level) ** int(exponents[self.position_of(level)])
            found[key] = found[key] + value if key in found else value
        return found

    def number(self, f: Poly) -> Algebraic:
        """The value of a constant polynomial."""
        return next(iter(self.terms(f).values()), ZERO)

    def factor(self, irreducible: Poly) -> Factor:
        key = str(irreducible)
        if key not in self._factors:
            self._factors[key] = Factor(self, irreducible)
        return self._factors[key]

    def factorization(self, f: Poly) -> tuple[fmpq, list[tuple[Factor, int]]]:
        """A rational number and the powers of factors, irreducible over Q, whose product is f."""
        key = str(f)
        if key not in self._factorizations:
            self.spend(len(self.names) ** 2 // 160 + int(max(f.degrees())) ** 3 // 2000 + _bulk(f) ** 2 // _PAIRS)
            content, powers = f.factor()
            self._factorizations[key] = content, [(self.factor(g), int(k)) for g, k in powers]
        return self._factorizations[key]

    def unpacked(self, terms: Terms) -> Poly:
        return self.context.from_dict({exponents: fmpq(p, q) for exponents, p, q in terms})


def _packed(f: Poly) -> Terms:
    return [(tuple(map(int, exponents)), int(c.p), int(c.q)) for exponents, c in f.terms()]


class Factor:
    """An irreducible polynomial. A ring makes each once, so factors are equal only when they are the same object."""

    def __init__(self, ring: Ring, polynomial: Poly) -> None:
        self.ring, self.polynomial = ring, polynomial
        self.is_constant, self.has_root = ring.is_constant(polynomial), polynomial.degrees()[ROOT] > 0
        self.size = int(polynomial.total_degree()), len(polynomial)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle_factor, (self.ring, _packed(self.polynomial))

    @cached_property
    def terms(self) -> list[tuple[Any, Any]]:
        return [(tuple(map(int, exponents)), c) for exponents, c in self.polynomial.terms()]

    @property
    def formula(self) -> Formula:
        return Formula(self.ring, self.polynomial, self.ring.one)


class Formula:
    """A quotient in lowest terms. `==` asks whether two are written alike, and nothing here knows of signs."""

    def __init__(self, ring: Ring, top: Poly, bottom: Poly) -> None:
        self.ring, self.top, self.bottom = ring, top, bottom

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle_formula, (self.ring, _packed(self.top), _packed(self.bottom))

    @cached_property
    def key(self) -> str:
        return f"{self.top} / {self.bottom}"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Formula) or self.key != other.key:
            return False
        return self.ring is other.ring or self._meaning == other._meaning

    @property
    def _meaning(self) -> tuple[object, ...]:
        """What the variables stand for."""
        ring = self.ring
        return ring.names, [level.root for level in ring.field.levels if self.holds(ring.position_of(level))]

    def __hash__(self) -> int:
        return hash(self.key)

    def __bool__(self) -> bool:
        return not self.top.is_zero()

    def _quotient(self, top: Poly, bottom: Poly) -> Formula:
        ring = self.ring
        top = ring.reduced(top)
        if bottom.is_one() or top.is_zero():
            return Formula(ring, top, ring.one)
        bottom = ring.reduced(bottom)
        ring.spend(_bulk(top) * _bulk(bottom) // _PAIRS)
        if len(top) > _LONG and not (division := divmod(top, bottom))[1]:  # far sooner than a common divisor
            return Formula(ring, division[0], ring.one)
        common = top.gcd(bottom)
        top, bottom = top / common, bottom / common
        if ring.is_constant(bottom):
            return Formula(ring, ring.reduced(top * ring.constant(1 / ring.number(bottom)).top), ring.one)
        lead = bottom.leading_coefficient()
        return Formula(ring, top / lead, bottom / lead)

    def __add__(self, other: Formula) -> Formula:
        if self.bottom == other.bottom:
            return self._quotient(self.top + other.top, self.bottom)
        times = self.ring.product
        top = times(self.top, other.bottom) + times(other.top, self.bottom)
        return self._quotient(top, times(self.bottom, other.bottom))

    def __neg__(self) -> Formula:
        return Formula(self.ring, -self.top, self.bottom)

    def __sub__(self, other: Formula) -> Formula:
        return self + -other

    def __mul__(self, other: Formula) -> Formula:
        return self._quotient(self.ring.product(self.top, other.top), self.ring.product(self.bottom, other.bottom))

    def __truediv__(self, other: Formula) -> Formula:
        if not other:
            raise ZeroDivisionError("division by zero")
        return self * Formula(other.ring, other.bottom, other.top)

    def __pow__(self, exponent: int) -> Formula:
        """The exponent is not negative."""
        power = self.ring.constant(1)
        for bit in bin(exponent)[2:]:
            power *= power * self if bit == "1" else power
        return power

    @property
    def numerator(self) -> Formula:
        return Formula(self.ring, self.top, self.ring.one)

    @property
    def denominator(self) -> Formula:
        return Formula(self.ring, self.bottom, self.ring.one)

    @property
    def number(self) -> Algebraic | None:
        """The value, if the formula is a constant."""
        return self.ring.number(self.top) if self.bottom.is_one() and self.ring.is_constant(self.top) else None

    def holds(self, position: int) -> bool:
        """Whether a variable occurs."""
        return bool(self.top.degrees()[position] > 0 or self.bottom.degrees()[position] > 0)

    def coefficients(self, position: int) -> list[Formula]:
        """As a polynomial in a variable that the denominator lacks, from the constant term up."""
        self.ring.spend(int(self.top.degrees()[position]) // 100)
        rest, variable, found = self.top, self.ring.context.gen(position), []
        while rest:
            rest, lowest = divmod(rest, variable)
            found.append(self._quotient(lowest, self.bottom))
        return found

    def replacing(self, position: int, value: Formula) -> Formula:
        """The formula with a value put for one variable."""
        if not self.holds(position):
            return self
        top, bottom = (polynomial_at(part.coefficients(position), value) for part in (self.numerator, self.denominator))
        return top / bottom


def polynomial_at(coefficients: Sequence[Formula], value: Formula) -> Formula:
    total = value.ring.constant(0)
    for c in reversed(coefficients):
        total = total * value + c
    return total


def _unpickle_factor(ring: Ring, terms: Terms) -> Factor:
    return ring.factor(ring.unpacked(terms))


def _unpickle_formula(ring: Ring, top: Terms, bottom: Terms) -> Formula:
    return Formula(ring, ring.unpacked(top), ring.unpacked(bottom))

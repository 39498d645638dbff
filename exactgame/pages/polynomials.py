"""The shape in which a rational function is printed.

It is factored, unless that is much longer. A difference is turned so that it is positive, where that is known: on
0 < δ < 1 the factor δ − 1 is 1 − δ. A factor in which one letter multiplies the others is collected in that letter,
in the shortest of three ways: T − R − δ(T − P), or (1 − δ)T + δP − R, or (1 − δ)(T − R) + δ(P − R).
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import prod
from typing import NamedTuple

from ..numbers import ONE, Algebraic, rational
from ..render import Expression, Notation
from ..render.expressions import UNIT, Name, Negative, Quotient, Sum, negative, power, product, quotient, total
from ..render.numerals import is_decimal
from ..semialgebraic.bounds import main_letter
from ..semialgebraic.fixed_signs import FixedSigns
from ..semialgebraic.formulas import FIRST_PARAMETER, ROOT, Formula

_TERMS_TO_COLLECT = range(3, 41)


class _Power(NamedTuple):
    base: Formula  # an irreducible polynomial
    exponent: int
    is_positive: bool  # as far as is known


@dataclass(frozen=True)
class Shaper:
    letters: Sequence[Name]  # of the parameters
    root: Name  # of γ
    dotted: bool
    write: Notation
    signs: FixedSigns
    sign: Callable[[Formula], int]  # 0 if it is not known

    def formula(self, x: Formula) -> Expression:
        if x.number is not None:
            return self.write.number(x.number)
        (first, above), (second, below) = self._factored(x.numerator), self._factored(x.denominator)
        scale = first / second
        if scale < 0 and (_turn_one(above) or _turn_one(below, unless_positive=True)):
            scale = -scale
        if self._is_decimal(scale) and len(above) == 1 and above[0].exponent == 1:  # 0.9x + 0.25 has no factor in front
            above, scale = [above[0]._replace(base=above[0].base * x.ring.constant(scale))], ONE
        size = self.write.number(abs(scale))
        top, bottom = (size.top, size.bottom) if scale.is_rational and isinstance(size, Quotient) else (size, UNIT)
        return quotient(self._product(negative(top) if scale < 0 else top, above), self._product(bottom, below))

    def _is_decimal(self, x: Algebraic) -> bool:
        return self.signs.domain.has_decimals and is_decimal(x)

    def _factored(self, f: Formula) -> tuple[Algebraic, list[_Power]]:
        """A number, and the factors that vary."""
        ring = f.ring
        content, found = ring.factorization(f.top)
        number, powers = rational(content), []
        for factor, exponent in found:
            base = factor.formula
            if base.number is not None:
                number *= base.number**exponent
                continue
            sign = self.sign(base) if _is_difference(base) else 0
            lead = rational(base.top.leading_coefficient())
            scale = (lead if self._is_decimal(1 / lead) else ONE) * (sign or 1)
            number *= scale**exponent
            powers.append(_Power(base / ring.constant(scale), exponent, bool(sign)))
        if len(powers) > 1:
            whole = [_Power(prod((x.base**x.exponent for x in powers), start=ring.constant(1)), 1, False)]
            if 3 * _length(self._product(UNIT, whole)) < 2 * _length(self._product(UNIT, powers)):
                return number, whole
        return number, powers

    def _product(self, coefficient: Expression, powers: list[_Power]) -> Expression:
        """The shortest factors go first."""
        bases = ((self._polynomial(x.base), x.exponent) for x in powers)
        ordered = sorted(bases, key=lambda x: (len(_terms(x[0])), str(x[0])))
        return product([coefficient, *(power(*x) for x in ordered)], dotted=self.dotted)

    def _polynomial(self, f: Formula) -> Expression:
        expanded = self._expanded(f)
        if len(f.top) not in _TERMS_TO_COLLECT or f.holds(ROOT) or not (letter := main_letter([f], self.signs)):
            return expanded
        collected = (_positive_first(self._times(*pair) for pair in way if pair[1]) for way in _collected(f, letter))
        return min([expanded, *collected], key=_bulk)

    def _term(self, c: Algebraic, exponents: tuple[int, ...]) -> Expression:
        letters = map(power, [*self.letters, self.root], [*exponents[FIRST_PARAMETER:], exponents[ROOT]])
        return product([self._coefficient(c), *letters], dotted=self.dotted)

    def _coefficient(self, c: Algebraic) -> Expression:
        """With its sign in front."""
        return negative(self.write.number(-c)) if c < 0 else self.write.number(c)

    def _times(self, weight: Formula, f: Formula) -> Expression:
        """A polynomial in the main letter, times one in the others."""
        if weight.number is not None or f.number is not None:
            return self._expanded(weight * f)
        (first, left), (second, right) = self._factored(weight), self._factored(f)
        scale = first * second
        if scale < 0 and _turn_one(right, unless_positive=True):
            scale = -scale
        return product([self._coefficient(scale), *(self._product(UNIT, x) for x in (left, right))], dotted=self.dotted)

    def _expanded(self, f: Formula) -> Expression:
        return _positive_first(self._term(c, exponents) for exponents, c in f.ring.terms(f.top).items())


def _collected(f: Formula, name: str) -> Iterator[list[tuple[Formula, Formula]]]:
    """Ways to write f as a sum of products, each of a polynomial in this letter and one in the others."""
    ring = f.ring
    x, one, position = ring.parameter(name), ring.constant(1), ring.positions[ring.names.index(name)]
    coefficients = f.coefficients(position)
    yield [(x**k, c) for k, c in enumerate(coefficients)]
    if len(coefficients) == 2:
        yield [(one - x, coefficients[0]), (x, coefficients[0] + coefficients[1])]
    weights: dict[Formula, Formula] = {}
    for k, c in enumerate(coefficients):
        for exponents, number in ring.terms(c.top).items():
            monomial = ring.monomial(exponents)
            weights[monomial] = weights.get(monomial, ring.constant(0)) + ring.constant(number) * x**k
    yield [(weight, monomial) for monomial, weight in weights.items()]


def _is_difference(f: Formula) -> bool:
    return len({c > 0 for c in f.top.coeffs()}) == 2


def _turn_one(powers: list[_Power], *, unless_positive: bool = False) -> bool:
    """Negate a product by writing one factor a − b as b − a, if it has one. One of unknown sign is preferred."""
    for k, x in sorted(enumerate(powers), key=lambda item: item[1].is_positive):
        if x.exponent % 2 and _is_difference(x.base) and not (unless_positive and x.is_positive):
            powers[k] = x._replace(base=-x.base)
            return True
    return False


def _terms(x: Expression) -> Sequence[Expression]:
    return x.terms if isinstance(x, Sum) else [x]


def _positive_first(parts: Iterable[Expression]) -> Expression:
    """A sum that starts with a positive term if it has one."""
    terms = list(_terms(total(parts)))
    first = next((k for k, term in enumerate(terms) if not isinstance(term, Negative)), 0)
    return total([terms.pop(first), *terms])


def _length(x: Expression) -> int:
    return len(str(x))


def _bulk(x: Expression) -> int:
    """Its length without the brackets, which help a reader as much as they cost."""
    return sum(c not in "()" for c in str(x))

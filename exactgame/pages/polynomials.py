"""The shape in which a rational function is printed.

It is factored, unless that is much longer. A difference is turned so that it is positive, where that is known: on
0 < δ < 1 the factor δ − 1 is 1 − δ. A factor in which one letter multiplies the others is collected in that letter,
in the shortest of three ways: T − R − δ(T − P), or (1 − δ)T + δP − R, or (1 − δ)(T − R) + δ(P − R).
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from math import prod
from typing import NamedTuple

from ..numbers import ONE, Algebraic, rational
from ..render import Expression, Notation
from ..render.expressions import (
    UNIT,
    Mathematics,
    Name,
    Negative,
    Numeral,
    Power,
    Product,
    Quotient,
    Sum,
    negative,
    parts_of,
    power,
    product,
    quotient,
    total,
)
from ..render.numerals import is_decimal
from ..semialgebraic.bounds import main_letter
from ..semialgebraic.fixed_signs import FixedSigns
from ..semialgebraic.formulas import FIRST_PARAMETER, ROOT, Formula
from ..semialgebraic.names import Names

_TERMS_TO_COLLECT = range(3, 41)
_MOST_JOINED = 6  # letters side by side


class _Power(NamedTuple):
    base: Formula  # an irreducible polynomial
    exponent: int
    is_positive: bool  # as far as is known


@dataclass(frozen=True)
class Shaper:
    letters: Sequence[Name]  # of the parameters
    root: Name  # of γ
    names: Names
    write: Notation
    signs: FixedSigns
    sign: Callable[[Formula], int]  # 0 if it is not known
    known: dict[tuple[Formula, Name], Expression]  # the polynomials that the page has shaped

    def formula(self, x: Formula) -> Expression:
        if x.number is not None:
            return self.write.number(x.number)
        (first, above), (second, below) = self._factored(x.numerator), self._factored(x.denominator)
        scale = first / second
        if scale < 0 and (_turn_one(above) or _turn_one(below, unless_positive=True)):
            scale = -scale
        if [factor.exponent for factor in above] == [1] and self._suits_decimals(scale):  # as in 0.9x + 0.25
            above, scale = [above[0]._replace(base=above[0].base * x.ring.constant(scale))], ONE
        size = self.write.number(abs(scale))
        top, bottom = (size.top, size.bottom) if scale.is_rational and isinstance(size, Quotient) else (size, UNIT)
        return quotient(self._product(negative(top) if scale < 0 else top, above), self._product(bottom, below))

    def _suits_decimals(self, scale: Algebraic) -> bool:
        """Whether the user wrote decimals, and they stay short when multiplied by this."""
        return self.signs.domain.has_decimals and scale.is_rational and (scale._value.q == 1 or is_decimal(scale))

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
            scale = (lead if self._suits_decimals(1 / lead) else ONE) * (sign or 1)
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
        return self._side_by_side(coefficient, *(power(*x) for x in ordered))

    def _polynomial(self, f: Formula) -> Expression:
        if (key := (f, self.root)) not in self.known:
            self.known[key] = self._shortest(f)
        return self.known[key]

    def _shortest(self, f: Formula) -> Expression:
        expanded = self._expanded(f)
        if len(f.top) not in _TERMS_TO_COLLECT or f.holds(ROOT) or not (letter := main_letter([f], self.signs)):
            return expanded
        ways = _collected(f, letter, is_share=self.signs.is_share(letter))
        plain = replace(self, sign=self.signs.sign)  # so that a polynomial looks the same in every case
        collected = (_positive_first(plain._times(*pair) for pair in way if pair[1]) for way in ways)
        return min([*collected, expanded], key=_bulk)

    def _term(self, c: Algebraic, exponents: tuple[int, ...]) -> Expression:
        letters = map(power, [*self.letters, self.root], [*exponents[FIRST_PARAMETER:], exponents[ROOT]])
        return self._side_by_side(self._coefficient(c), *letters)

    def _coefficient(self, c: Algebraic) -> Expression:
        """With its sign in front."""
        return negative(self.write.number(-c)) if c < 0 else self.write.number(c)

    def _times(self, weight: Formula, f: Formula) -> Expression:
        """A polynomial in the main letter, times one in the others."""
        if f.number is not None:
            return self._expanded(weight * f)
        (first, left), (second, right) = self._factored(weight), self._factored(f)
        scale = first * second
        if scale < 0 and _turn_one(right, unless_positive=True):
            scale = -scale
        return self._side_by_side(self._coefficient(scale), self._product(UNIT, left), self._product(UNIT, right))

    def _side_by_side(self, *factors: Expression) -> Expression:
        """With dots between the letters, if some of them in a row would be read as anything but their product."""
        plain = product(factors)
        size = plain.of if isinstance(plain, Negative) else plain
        bases = [x.base if isinstance(x, Power) else x for x in size.factors] if isinstance(size, Product) else []
        letters = [str(x) for x in bases if x in self.letters]
        runs = (letters[start:end] for start, end in combinations(range(len(letters) + 1), 2) if end - start > 1)
        dotted = len(letters) > _MOST_JOINED or any(len(self.names.split("".join(run))) != len(run) for run in runs)
        return product(factors, dotted=dotted)

    def _expanded(self, f: Formula) -> Expression:
        """A linear one has its positive terms first, as a + d − b − c does."""
        terms = [self._term(c, exponents) for exponents, c in f.ring.terms(f.top).items()]
        if f.top.total_degree() == 1:
            constant = [terms.pop()] if not any(f.top.monoms()[-1][: f.ring.positions.stop]) else []
            terms = sorted(terms, key=lambda term: isinstance(term, Negative)) + constant
        elif isinstance(terms[0], Negative) and not isinstance(terms[-1], Negative):
            terms.reverse()
        return _positive_first(terms)


def _collected(f: Formula, name: str, *, is_share: bool) -> Iterator[list[tuple[Formula, Formula]]]:
    """Ways to write f as a sum of products, each of a polynomial in this letter and one in the others."""
    ring = f.ring
    x, one, position = ring.parameter(name), ring.constant(1), ring.positions[ring.names.index(name)]
    coefficients = f.coefficients(position)
    if is_share and len(coefficients) == 2:
        yield [(one - x, coefficients[0]), (x, coefficients[0] + coefficients[1])]
    yield [(x**k, c) for k, c in enumerate(coefficients)]
    weights: dict[Formula, Formula] = {}  # of each monomial in the other letters
    for k, c in enumerate(coefficients):
        for exponents, number in ring.terms(c.top).items():
            monomial = ring.monomial(exponents)
            weights[monomial] = weights.get(monomial, ring.constant(0)) + ring.constant(number) * x**k
    alike: dict[Formula, Formula] = {}
    for monomial, weight in weights.items():
        scale = ring.constant(rational(weight.top.leading_coefficient()))
        alike[weight / scale] = alike.get(weight / scale, ring.constant(0)) + scale * monomial
    yield list(alike.items())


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


def _bulk(x: Mathematics) -> int:
    """How many letters and numbers it has. The 1 of 1 − δ is not counted, as the two are read as one."""
    if isinstance(x, Sum) and len(x.terms) == 2 and x.terms[0] == UNIT:
        return _bulk(x.terms[1])
    return isinstance(x, Name | Numeral) + sum(map(_bulk, parts_of(x)))

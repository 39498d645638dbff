"""Identities among the factors of a condition, and what they say of signs.

If some terms sum to zero, one of them is positive exactly when one is negative. The factors in a game's conditions are
minors, and obey many identities of three terms, each a factor or a product of two: (a − b) + (b − c) = (a − c), and
those of Grassmann and Plücker. As clauses on signs, these spare a solver nearly all its real arithmetic.

Values modulo a prime only propose an identity. It is accepted when its terms, multiplied out, sum to zero.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cached_property
from random import Random
from typing import NamedTuple

from flint import fmpq

from .conditions import Condition, Literal, Signs, any_of, signs_of_product
from .effort import Effort
from .formulas import Factor, Poly, Ring

PRIME = 2**61 - 1

_MOST_FACTORS = 200  # the work grows as their square
_MOST_RIVALS = 40  # products with one leading monomial that are tried against each other

Product = tuple[Factor, ...]


class Term(NamedTuple):
    coefficient: fmpq
    factors: Product


@dataclass(frozen=True, eq=False)
class Identity:
    """The terms sum to zero at every point. Only `confirmed` makes one."""

    terms: tuple[Term, ...]

    @cached_property
    def factors(self) -> frozenset[Factor]:
        return frozenset(factor for term in self.terms for factor in term.factors)

    @cached_property
    def clause(self) -> Condition:
        """Some term is positive exactly when some term is negative."""
        positive, negative = map(any_of, zip(*map(_signs_of_term, self.terms)))
        return (positive & negative) | (~positive & ~negative)


def _signs_of_term(term: Term) -> tuple[Condition, Condition]:
    up, down = signs_of_product([(Literal(f, Signs.POSITIVE), Literal(f, Signs.NEGATIVE)) for f in term.factors])
    return (up, down) if term.coefficient > 0 else (down, up)


def confirmed(terms: Iterable[Term], ring: Ring) -> Identity | None:
    """The identity, if it is one."""
    kept = tuple(term for term in terms if term.coefficient)
    total = sum(_multiplied(term.factors, ring) * term.coefficient for term in kept)
    return Identity(kept) if kept and total == 0 else None


def _multiplied(factors: Product, ring: Ring) -> Poly:
    result = ring.one
    for factor in factors:
        result = ring.product(result, factor.polynomial)
    return result


def residue(x: fmpq) -> int:
    """A denominator that the prime divides gives nonsense, which can only make a proposal fail."""
    return int(x.p) * pow(int(x.q) % PRIME or 1, -1, PRIME) % PRIME


class _Print(NamedTuple):
    """The fingerprint of a product that is scaled to lead with 1: its leading monomial, and two of its values."""

    factors: Product
    lead: int
    first: int
    second: int

    def times(self, other: _Print) -> _Print:
        first, second = self.first * other.first % PRIME, self.second * other.second % PRIME
        return _Print(self.factors + other.factors, self.lead + other.lead, first, second)


def _direction(first: int, second: int) -> int:
    """What two values of a polynomial have in common with those of its multiples."""
    return first * pow(second % PRIME or 1, -1, PRIME) % PRIME


class ThreeTerms:
    """Finds identities of three terms as factors arrive.

    Two of the terms lead with the same monomial, which cancels. So the third is looked up as their difference.
    """

    def __init__(self, ring: Ring, effort: Effort) -> None:
        self._ring, self._effort, random = ring, effort, Random(0)
        self._places = [[fmpq(random.getrandbits(30)) for _ in range(ring.context.nvars())] for _ in range(3)]
        self._prints: dict[Factor, _Print] = {}
        self._by_lead: defaultdict[int, list[_Print]] = defaultdict(list)
        self._by_direction: dict[int, Product] = {1: ()}
        self._differences: defaultdict[int, list[tuple[Product, Product]]] = defaultdict(list)
        self._found: list[Identity] = []

    def among(self, factors: Collection[Factor]) -> list[Identity]:
        """Those whose factors are among these, but for one at most. That one may link two identities."""
        for factor in factors:
            if factor not in self._prints and len(self._prints) < _MOST_FACTORS:
                self._effort.spend(len(self._prints) // 4)
                self._prints[factor] = new = self._print(factor)
                for product in [new, *(old.times(new) for old in self._prints.values())]:
                    self._enter(product)
        present = set(factors)
        return [identity for identity in self._found if len(identity.factors - present) <= 1]

    def _print(self, factor: Factor) -> _Print:
        f, (weights, *places) = factor.polynomial, self._places
        first, second = (residue(f(*place) / f.leading_coefficient()) for place in places)
        return _Print((factor,), int(sum(k * weight for k, weight in zip(f.monomial(0), weights))), first, second)

    def _enter(self, new: _Print) -> None:
        direction = _direction(new.first, new.second)
        self._by_direction[direction] = new.factors
        for pair in self._differences.pop(direction, ()):
            self._propose(*pair, new.factors)
        if len(rivals := self._by_lead[new.lead]) >= _MOST_RIVALS:
            return
        for rival in rivals:
            if set(rival.factors).isdisjoint(new.factors):
                direction = _direction(new.first - rival.first, new.second - rival.second)
                if direction in self._by_direction:
                    self._propose(new.factors, rival.factors, self._by_direction[direction])
                else:
                    self._differences[direction].append((new.factors, rival.factors))
        rivals.append(new)

    def _propose(self, first: Product, second: Product, third: Product) -> None:
        self._effort.spend(2)
        f, g, h = (_multiplied(factors, self._ring) for factors in (first, second, third))
        a, b = g.leading_coefficient(), -f.leading_coefficient()
        c = -(f * a + g * b).leading_coefficient() / h.leading_coefficient()
        if identity := confirmed([Term(a, first), Term(b, second), Term(c, third)], self._ring):
            self._found.append(identity)

"""Formulas and conditions for people to read."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from copy import copy
from dataclasses import replace

from ..numbers import Algebraic
from ..numbers.tokens import GREEK
from ..render import Expression, Math, Notation, Paragraph, Span, listing, row, say, spans
from ..render.blocks import AND, OR
from ..render.expressions import Name, Sign, quotient, radical, total
from ..render.notation import short_radical
from ..semialgebraic.conditions import SYMBOLS, Signs
from ..semialgebraic.domain import Domain
from ..semialgebraic.fixed_signs import FixedSigns
from ..semialgebraic.formulas import ROOT, Formula
from ..semialgebraic.names import Names
from ..semialgebraic.points import Point
from ..semialgebraic.statements import ALWAYS, Comparison, Compound, Side, Statement, comparisons_in
from .polynomials import Shaper

_LONGEST = 300  # characters in a formula
_MOST_COMPARISONS = 100


class Algebra:
    """Writes the formulas of one page, and its numbers through `write`."""

    def __init__(self, domain: Domain) -> None:
        self.write, self.signs, self._domain = Notation(decimals=domain.has_decimals), FixedSigns(domain), domain
        tidy = list(map(_by_hand, domain.ring.names))
        self.letters = tidy if len(set(tidy)) == len(tidy) else list(map(Name, domain.ring.names))
        self.names = list(map(str, self.letters))
        self.gamma = self.unused("γ")
        self._shaper = Shaper(
            self.letters, self.gamma, Names(domain.ring.names), self.write, self.signs, self._sign, {}
        )
        self._points: list[Point] = []  # of the case that is being written
        self._cut: set[Formula | Statement] = set()
        self.write.reserve(self.names)

    def letter(self, name: str) -> Name:
        return self.letters[self._domain.ring.names.index(name)]

    def unused(self, letter: str) -> Name:
        """The letter, with a prime if it is a parameter's."""
        return self.unused(letter + "′") if letter in (name.replace("'", "′") for name in self.names) else Name(letter)

    def within(self, statement: Statement, sample: Point) -> Algebra:
        """The same page's writer for one case, which turns a difference that seems negative throughout that case."""
        writer = copy(self)
        writer._points = [sample, *self.signs.simple_points(statement)]
        return writer

    def _sign(self, f: Formula) -> int:
        """It chooses between two forms that are both right, so a few points may stand for a case."""
        if not self._points or f.holds(ROOT):
            return self.signs.sign(f)
        signs = {point.sign_of(point.ring.adopted(f).top) for point in self._points} - {0}
        return signs.pop() if len(signs) == 1 else 0

    def formula(self, x: Side, root: Name | None = None) -> Expression:
        """The `root` is what to call γ."""
        if isinstance(x, Algebraic):
            return self.write.number(x)
        written = replace(self._shaper, root=root or self.gamma, sign=self._sign).formula(x)
        if len(str(written)) <= _LONGEST:
            return written
        self._cut.add(x)
        return Sign("…")

    def root(self, polynomial: Formula, *, named: bool = True) -> list[Span]:
        """What γ is, as a clause if it is to be `named`."""
        coefficients = polynomial.coefficients(ROOT)
        if len(coefficients) > 3:
            unknown = self.unused("λ")
            words = spans("the largest real root ", unknown, " of ", self.formula(polynomial, unknown))
            return spans(self.gamma, " is ", words) if named else words
        value = self._larger_root(*coefficients)
        return spans(row(self.gamma, " = ", value) if named else value)

    def _larger_root(self, c: Formula, b: Formula, a: Formula) -> Expression:
        if not b:
            return radical(self.formula(-c / a))
        # With the polynomial scaled to ax² + 2hx + c, in whole numbers, the root is (√(h² − ac) − h)/a.
        two = a.ring.constant(2)
        a, h, c = (a, b / two, c) if all(x.p % 2 == 0 for x in b.top.coeffs()) else (two * a, b, two * c)
        return quotient(total([self.formula(-h), radical(self.formula(h * h - a * c))]), self.formula(a))

    def statement(self, statement: Statement) -> list[Span]:
        if len(list(comparisons_in(statement))) > _MOST_COMPARISONS:
            self._cut.add(statement)
            return spans("$…$")
        if isinstance(statement, Comparison):
            return [Math(self._chain([statement]))]
        if not statement.parts:
            return ["always" if statement.is_and else "never"]
        parts = (spans(self._chain(x)) if isinstance(x, list) else self.statement(x) for x in _chains(statement))
        bracketed = (part if len(part) == 1 else spans("(", part, ")") for part in parts)
        return listing(bracketed, AND if statement.is_and else OR)

    def _chain(self, links: list[Comparison]) -> Expression:
        further = (part for x in links for part in (f" {SYMBOLS[x.signs]} ", self._side(x.right)))
        return row(self._side(links[0].left), *further)

    def _side(self, x: Side) -> Expression:
        """A breakpoint that is no short radical has a letter, which the notes define."""
        if not isinstance(x, Algebraic):
            return self.formula(x)
        return self.write.value(x) if x.is_rational else short_radical(x) or self.write.named(x)

    def domain(self) -> list[Paragraph]:
        """The parameters, and the values that they take."""
        if not self.letters:
            return []
        domain, listed = self._domain, listing(map(spans, sorted(self.letters, key=str)))
        where = [] if domain.where == ALWAYS else spans(" with ", self.statement(domain.where))
        zeros = (spans(row(self.formula(f), " = 0")) for f in domain.divisors if self.signs.may_vanish(f))
        poles = listing(zeros, " or ")
        left_out = [say("Points where a denominator vanishes are left out: ", poles, ".")] if poles else []
        return [say("For all real ", listed, where, "."), *left_out]

    def sample(self, values: Sequence[Algebraic]) -> list[Span]:
        pairs = sorted(zip(self.letters, values), key=lambda pair: str(pair[0]))
        return listing(spans(row(letter, " = ", self._side(x))) for letter, x in pairs)

    def notes(self) -> list[Paragraph]:
        cut = [say("Formulas shown as $…$ are too long for the page; the result holds them whole.")] * bool(self._cut)
        return [*self.write.notes(), *cut]


def _by_hand(name: str) -> Name:
    """As it would be written by hand: delta_1 and δ1 are δ₁, and p_H has a subscript."""
    stem, _, index = name.partition("_")
    if not index:
        stem = name.rstrip("0123456789₀₁₂₃₄₅₆₇₈₉")
        index = unicodedata.normalize("NFKC", name.removeprefix(stem))
    return Name(GREEK.get(stem, stem), index) if stem else Name(name)


def _chains(compound: Compound) -> list[list[Comparison] | Compound]:
    """The parts, with comparisons that continue one another put together, as in T > R > P."""
    groups: list[list[Comparison] | Compound] = []
    for part in compound.parts:
        if isinstance(part, Compound):
            groups.append(part)
            continue
        for k, group in enumerate(groups if compound.is_and else []):
            if isinstance(group, list) and (longer := _extended(group, part)):
                groups[k] = longer
                break
        else:
            groups.append([part])
    return groups


def _extended(chain: list[Comparison], link: Comparison) -> list[Comparison] | None:
    """The chain with a link at its end. Two bounds on a formula are turned to face upwards, as in 0 < x < 1."""
    if _continues(chain[-1], link):
        return [*chain, link]
    if len(chain) > 1:
        return None
    first, second = (x.turned if x.signs.allow(1) else x for x in (chain[0], link))
    pairs = [first, second], [second, first]
    return next((pair for pair in pairs if _continues(*pair) and _varies(pair[0].right)), None)


def _varies(x: Side) -> bool:
    return isinstance(x, Formula) and x.number is None


def _continues(first: Comparison, second: Comparison) -> bool:
    directions = {x.signs & Signs.NOT_ZERO for x in (first, second)}
    return first.right == second.left and directions in ({Signs.NEGATIVE}, {Signs.POSITIVE})

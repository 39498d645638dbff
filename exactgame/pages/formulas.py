"""Formulas and conditions for people to read."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from copy import copy

from ..numbers import Algebraic
from ..numbers.tokens import GREEK
from ..render import Expression, Math, Notation, Paragraph, Span, listing, row, say, spans
from ..render.expressions import Name, Sign, quotient, radical, total
from ..render.notation import short_radical
from ..semialgebraic.conditions import SYMBOLS, Signs
from ..semialgebraic.domain import Domain
from ..semialgebraic.fixed_signs import FixedSigns
from ..semialgebraic.formulas import ROOT, Formula
from ..semialgebraic.points import Point
from ..semialgebraic.statements import ALWAYS, Comparison, Compound, Side, Statement
from .polynomials import Shaper

_LONGEST = 300  # characters in a formula


class Algebra:
    """Writes the formulas of one page, and its numbers through `write`."""

    def __init__(self, domain: Domain) -> None:
        self.write, self.signs, self._domain = Notation(decimals=domain.has_decimals), FixedSigns(domain), domain
        tidy = list(map(_by_hand, domain.ring.names))
        self.letters = tidy if len(set(tidy)) == len(tidy) else list(map(Name, domain.ring.names))
        self.names = list(map(str, self.letters))
        self.gamma = self.unused("γ")
        self._sample: Point | None = None
        self._cut: set[Formula] = set()
        self.write.reserve(self.names)

    def unused(self, letter: str) -> Name:
        """The letter, with a prime if it is a parameter's."""
        return self.unused(letter + "′") if letter in (name.replace("'", "′") for name in self.names) else Name(letter)

    def near(self, sample: Point) -> Algebra:
        """The same page's writer for one case, in which denominators are positive as they are at its sample."""
        writer = copy(self)
        writer._sample = sample
        return writer

    def _sign(self, f: Formula) -> int:
        return self.signs.sign(f) if self._sample is None or f.holds(ROOT) else self._sample.sign_of(f.top)

    def formula(self, x: Side, root: Name | None = None) -> Expression:
        """The `root` is what to call γ."""
        if isinstance(x, Algebraic):
            return self.write.number(x)
        dotted = not all(letter.is_letter for letter in self.letters)
        written = Shaper(self.letters, root or self.gamma, dotted, self.write, self.signs, self._sign).formula(x)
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
        if isinstance(statement, Comparison):
            return [Math(self._chain([statement]))]
        if not statement.parts:
            return ["always" if statement.is_and else "never"]
        parts = (spans(self._chain(x)) if isinstance(x, list) else self.statement(x) for x in _chains(statement))
        bracketed = (part if len(part) == 1 else spans("(", part, ")") for part in parts)
        return listing(bracketed, " and " if statement.is_and else " or ")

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

    def sample(self, values: Sequence[Algebraic]) -> str:
        return ", ".join(f"${name} = {self._side(x)}$" for name, x in sorted(zip(self.names, values)))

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
        last = groups[-1] if groups and compound.is_and else None
        if isinstance(part, Comparison) and isinstance(last, list) and _continues(last[-1], part):
            last.append(part)
        else:
            groups.append([part] if isinstance(part, Comparison) else part)
    return groups


def _continues(first: Comparison, second: Comparison) -> bool:
    directions = {x.signs & Signs.NOT_ZERO for x in (first, second)}
    return first.right == second.left and directions in ({Signs.NEGATIVE}, {Signs.POSITIVE})

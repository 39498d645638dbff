"""Formulas and conditions for people to read."""

from __future__ import annotations

import re
from collections.abc import Sequence
from math import prod

from ..numbers import Algebraic, rational
from ..numbers.terms import product, signed_sum
from ..progress import Progress
from ..render import Math, Notation, Paragraph, Span, say, spans
from ..render.notation import short_radical, superscript
from ..semialgebraic.conditions import SYMBOLS, Literal, Signs
from ..semialgebraic.domain import Domain
from ..semialgebraic.effort import Effort
from ..semialgebraic.formulas import ROOT, Factor, Formula, Poly
from ..semialgebraic.line import Line
from ..semialgebraic.statements import ALWAYS, Comparison, Compound, Side, Statement, condition_of

_LONGEST = 300  # characters in a formula
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_SPELT = "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi rho sigma tau phi chi psi omega"
_GREEK = dict(zip(_SPELT.split(), "αβγδεζηθκλμνξρστφχψω", strict=True))


class Algebra:
    """Writes the formulas of one page, and its numbers through `write`."""

    def __init__(self, domain: Domain) -> None:
        self.write, self._domain, names = Notation(), domain, domain.ring.names
        tidy = list(map(_tidied, names))
        self.names = tidy if len(set(tidy)) == len(tidy) else list(names)
        self.gamma = "γ′" if "γ" in self.names else "γ"
        self._may_join = all(re.fullmatch(r".[₀-₉]*", name) for name in self.names)
        self._has_cut = False
        self.write.reserve(self.names)

    def formula(self, x: Side, unknown: str = "") -> str:
        """Factored, unless that is much longer. The `unknown` is what to call γ."""
        if isinstance(x, Algebraic):
            return self.write.number(x)
        if x.number is not None:
            return self.write.number(x.number)
        (first, above), (second, below) = (self._factored(x, f, unknown or self.gamma) for f in (x.top, x.bottom))
        scale = first / second
        if scale < 0 and (_turn_a_difference(above) or _turn_a_difference(below)):
            scale = -scale
        p, q = map(str, (scale._value.p, scale._value.q)) if scale.is_rational else (self._coefficient(scale), "1")
        top, bottom = self._product(p, above), self._product(q, below)
        if bottom != "1":
            is_sum = len(above) == 1 and len(above[0][0]) > 1 and above[0][1] == 1 and p == "1"
            is_single = not below or (q == "1" and len(below) == 1 and (below[0][1] > 1 or len(below[0][0]) == 1))
            top = f"{f'({top})' if is_sum else top}/{bottom if is_single else f'({bottom})'}"
        self._has_cut |= len(top) > _LONGEST
        return top if len(top) <= _LONGEST else "…"

    def _factored(self, x: Formula, f: Poly, root: str) -> tuple[Algebraic, list[tuple[list[str], int]]]:
        """A number, and the terms and the power of each factor that varies."""
        content, powers = x.ring.factorization(f)
        number = prod((x.ring.number(g.polynomial) ** k for g, k in powers if g.is_constant), start=rational(content))
        # On 0 < d < 1 the factor d − 1 is written as 1 − d.
        turned = {g for g, _ in powers if _is_difference(g) and self._never(g, Signs.POSITIVE)}
        number *= (-1) ** sum(k for g, k in powers if g in turned)
        varying = [(-g.polynomial if g in turned else g.polynomial, k) for g, k in powers if not g.is_constant]
        factors = sorted(((self._terms(x, g, root), k) for g, k in varying), key=_shortest_first)
        whole = [(self._terms(x, prod(g**k for g, k in varying), root), 1)] if len(varying) > 1 else factors
        return number, whole if 3 * len(self._product("1", whole)) < 2 * len(self._product("1", factors)) else factors

    def _never(self, factor: Factor, signs: Signs) -> bool:
        """Whether `where` denies a factor these signs. It is asked only for one parameter and a low degree."""
        if len(self.names) != 1 or factor.is_constant or factor.has_root or factor.size[0] > 2:
            return False
        line = Line(factor.ring, Effort(10**9, Progress("", "steps", show=False)))
        return not line.is_possible(condition_of(self._domain.where, factor.ring) & Literal(factor, signs))

    def _coefficient(self, c: Algebraic, *, multiplies: bool = True) -> str:
        """With its sign in front, and in brackets if it could be misread."""
        text = str(abs(c)) if c.is_rational else self.write.number(abs(c))
        needs_brackets = " " in text or (multiplies and "/" in text) or text.startswith("-")
        return "-" * (c < 0) + (f"({text})" if needs_brackets else text)

    def _terms(self, x: Formula, f: Poly, root: str) -> list[str]:
        terms = []
        for exponents, c in x.ring.terms(f).items():
            powers = [(name, k) for name, k in zip([*self.names, root], [*exponents[2:], exponents[ROOT]]) if k]
            glue = "" if self._may_join and len(powers) < 3 else "·"
            monomial = glue.join(name + superscript(k) * (k > 1) for name, k in powers)
            terms.append(_times(self._coefficient(c, multiplies=bool(monomial)), monomial))
        return terms

    def _product(self, coefficient: str, factors: Sequence[tuple[list[str], int]]) -> str:
        if coefficient == "1" and len(factors) == 1 and factors[0][1] == 1:
            return _sum(factors[0][0])
        text = ""
        for terms, power in factors:
            piece = terms[0] if len(terms) == 1 and (power == 1 or terms[0].isalnum()) else f"({_sum(terms)})"
            runs_on = text[-1:].isalnum() and (not self._may_join or (text[-2:].isalpha() and len(text) > 1))
            text += "·" * (runs_on and piece[0] != "(") + piece + superscript(power) * (power > 1)
        return _times(coefficient, text)

    def root(self, polynomial: Formula, *, named: bool = True) -> list[Span]:
        """What γ is, as a clause if it is to be `named`."""
        coefficients = polynomial.coefficients(ROOT)
        if len(coefficients) > 3:
            unknown = "λ′" if "λ" in self.names else "λ"
            words = f"the largest real root ${unknown}$ of ${self.formula(polynomial, unknown)}$"
            return spans(f"${self.gamma}$ is " * named + words)
        (c, b, a), name = coefficients, f"{self.gamma} = " * named
        if not b:
            return [Math(f"{name}√({self.formula(-c / a)})")]
        # With the polynomial scaled to ax² + 2hx + c, in whole numbers, the root is (√(h² − ac) − h)/a.
        two = a.ring.constant(2)
        a, h, c = (a, b / two, c) if all(x.p % 2 == 0 for x in b.top.coeffs()) else (two * a, b, two * c)
        top, bottom = f"{self.formula(-h)} + √({self.formula(h * h - a * c)})", self.formula(a)
        value = top if bottom == "1" else f"({top})/{bottom if bottom.isdigit() else f'({bottom})'}"
        return [Math(name + value)]

    def statement(self, statement: Statement) -> list[Span]:
        if isinstance(statement, Comparison):
            return [Math(self._chain([statement]))]
        if not statement.parts:
            return ["always" if statement.is_and else "never"]
        words: list[Span] = []
        for group in _chains(statement):
            inner = [Math(self._chain(group))] if isinstance(group, list) else self.statement(group)
            words += [" and " if statement.is_and else " or ", *(inner if len(inner) == 1 else ["(", *inner, ")"])]
        return words[1:]

    def _chain(self, links: list[Comparison]) -> str:
        return self._side(links[0].left) + "".join(f" {SYMBOLS[x.signs]} {self._side(x.right)}" for x in links)

    def _side(self, x: Side) -> str:
        """A breakpoint that is no short radical has a letter, which the notes define."""
        if not isinstance(x, Algebraic):
            return self.formula(x)
        return short_radical(x) or self.write.named(x)

    def domain(self) -> list[Paragraph]:
        """The parameters, and the values that they take."""
        domain, listed = self._domain, ", ".join(f"${name}$" for name in sorted(self.names))
        if not self.names:
            return []
        lead = spans(f"For all real {listed}")
        where = [] if domain.where == ALWAYS else [" with ", *self.statement(domain.where)]
        poles = " or ".join(f"${self.formula(f)} = 0$" for f in domain.divisors if self._may_vanish(f))
        left_out = [say(f"Points where a denominator vanishes are left out: {poles}.")] if poles else []
        return [Paragraph([*lead, *where, "."]), *left_out]

    def _may_vanish(self, f: Formula) -> bool:
        return not all(self._never(factor, Signs.ZERO) for factor, _ in f.ring.factorization(f.top)[1])

    def sample(self, values: Sequence[Algebraic]) -> str:
        return ", ".join(f"${name} = {self._side(x)}$" for name, x in sorted(zip(self.names, values)))

    def notes(self) -> list[Paragraph]:
        cut = [say("Formulas shown as $…$ are too long for the page; the result holds them whole.")] * self._has_cut
        return [*self.write.notes(), *cut]


def _tidied(name: str) -> str:
    """As it would be written by hand: delta_1 is δ₁."""
    stem = name.rstrip("0123456789")
    digits = name.removeprefix(stem).translate(_SUBSCRIPTS)
    stem = stem.removesuffix("_") or stem if digits else stem
    return _GREEK.get(stem, stem) + digits


def _times(coefficient: str, factor: str) -> str:
    """A dot keeps what follows out of a radical."""
    return product(coefficient, factor, "" if re.fullmatch(r"-?(\d+|\(\d+/\d+\))", coefficient) else "·")


def _shortest_first(factor: tuple[list[str], int]) -> tuple[int, list[str]]:
    return len(factor[0]), factor[0]


def _is_difference(factor: Factor) -> bool:
    return len({c > 0 for c in factor.polynomial.coeffs()}) == 2


def _turn_a_difference(factors: list[tuple[list[str], int]]) -> bool:
    """Negate a product by writing one factor a − b as b − a, if it has such a factor."""
    for terms, power in factors:
        if power % 2 and len({term.startswith("-") for term in terms}) == 2:
            terms[:] = [term[1:] if term.startswith("-") else "-" + term for term in terms]
            return True
    return False


def _sum(terms: list[str]) -> str:
    """It starts with a positive term if it has one."""
    first = next((term for term in terms if not term.startswith("-")), terms[0])
    return signed_sum([first, *(term for term in terms if term is not first)])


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

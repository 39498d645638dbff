"""Giving values to some of the parameters."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from math import prod

from ..errors import ExactGameError
from ..numbers import Algebraic
from .domain import Domain
from .formulas import FIRST_PARAMETER, Formula, Poly, Ring
from .statements import ALWAYS, NEVER, Comparison, Statement, joined


class Fixing:
    """Takes formulas, and their `domain`, to those in the parameters that have no value."""

    def __init__(self, domain: Domain, values: Mapping[str, Algebraic]) -> None:
        self._values, self.place = values, ", ".join(f"{name} = {x!r}" for name, x in sorted(values.items()))
        self._ring = Ring([name for name in domain.ring.names if name not in values], domain.ring.field)
        divisors = list(map(self.formula, domain.divisors))
        if not all(divisors):
            raise ExactGameError(f"a denominator vanishes at {self.place}, so there is no game there")
        self.domain = replace(
            domain,
            ring=self._ring,
            where=self._statement(domain.where),
            divisors=tuple(dict.fromkeys(f for f in divisors if f.number is None)),
            own_symbols={name: x for name, x in domain.own_symbols.items() if name not in values},
        )
        if not self.domain.may_meet():
            raise ExactGameError(f"{self.place} lies outside the domain, whatever the other parameters are")

    def formula(self, f: Formula) -> Formula:
        return self._polynomial(f.top, f.ring) / self._polynomial(f.bottom, f.ring)

    def _polynomial(self, f: Poly, source: Ring) -> Formula:
        ring, total = self._ring, self._ring.constant(0)
        for exponents, coefficient in source.terms(f).items():
            powers = dict(zip(source.names, exponents[FIRST_PARAMETER:]))
            number = prod((x ** int(powers[name]) for name, x in self._values.items()), start=coefficient)
            monomial = ring.monomial([*exponents[:FIRST_PARAMETER], *(powers[name] for name in ring.names)])
            total += ring.constant(number) * monomial
        return total

    def _statement(self, statement: Statement) -> Statement:
        """Comparisons that are now between numbers are settled."""
        if not isinstance(statement, Comparison):
            return joined(statement.is_and, map(self._statement, statement.parts))
        left, right = (self.formula(x) if isinstance(x, Formula) else self._ring.constant(x) for x in statement[::2])
        if (difference := (left - right).number) is None:
            return Comparison(left, statement.signs, right)
        return ALWAYS if statement.signs.allow(difference.sign()) else NEVER

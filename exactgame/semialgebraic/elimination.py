"""Finding a point of a small condition, by removing parameters before a solver sees it.

Parameters along which no factor changes are set to zero. An equation cx + r = 0 is then solved for x: either c is not
zero and x is −r/c, or both c and r are zero. Minors are linear in each entry, so this often settles a question about
ranks, on which a solver's cylindrical decomposition could take minutes. What is left goes to the solver.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from operator import itemgetter
from random import Random
from typing import TypeGuard

from ..numbers import ZERO, integer
from .conditions import FALSE, Condition, Junction, Literal, Signs, all_of, any_of, conjuncts, factors_in, has_sign
from .coordinates import Coordinates
from .formulas import Factor, Formula, Ring
from .points import Point

Values = tuple[tuple[int, Formula], ...]  # for the parameters in some positions

_MOST_TERMS = 5000  # that a substitution may make, by a rough bound
_TRIES = 16  # points that are tried before the solver


class Elimination:
    """`solve` finds a point of what is left. The parameters that a condition does not mention may come out anyhow."""

    def __init__(self, ring: Ring, coordinates: Coordinates, solve: Callable[[Condition], Point | None]) -> None:
        self._ring, self._coordinates, self._solve = ring, coordinates, solve
        random = Random(0)  # unlike a solver's points, these are on few borders by accident
        self._tries = [Point(ring, [integer(random.randint(-9, 9)) for _ in ring.names]) for _ in range(_TRIES)]
        self._literals: dict[tuple[Factor, Signs, Values], Condition] = {}
        self._formulas: dict[tuple[Factor, Values], Formula] = {}
        self._linear_in: dict[Factor, dict[int, tuple[bool, int]]] = {}

    def point(self, condition: Condition) -> Point | None:
        """A point that meets the condition, if any does."""
        idle, zero = self._coordinates.idle(factors_in(condition)), self._ring.constant(0)
        if not (point := self._eliminated(self._substituted(condition, tuple((k, zero) for k in sorted(idle))))):
            return None
        return Point(self._ring, [ZERO if k in idle else x for k, x in zip(self._ring.positions, point.values)])

    def _eliminated(self, condition: Condition) -> Point | None:
        if condition is FALSE:
            return None
        parts = conjuncts(condition)
        self._ring.spend(len(parts))
        if equation := self._easiest_equation(condition):
            return self._solved_for(*equation, parts)
        if choice := next(filter(_is_product_zero, parts), None):
            (first, *rest), others = choice.parts, all_of(part for part in parts if part is not choice)
            return self._eliminated(others & first) or self._eliminated(others & ~first & any_of(rest))
        return next((point for point in self._tries if point.meets(condition)), None) or self._solve(condition)

    def _easiest_equation(self, condition: Condition) -> tuple[Factor, int] | None:
        """A factor that is zero and a parameter to solve it for, such that the others grow least, and not too much."""
        factors, options = factors_in(condition), []
        for zero in (x.factor for x in conjuncts(condition) if isinstance(x, Literal) and x.signs is Signs.ZERO):
            for k, (has_cases, length) in self._unknowns(zero).items():
                degrees = ((f, self._coordinates.degrees(f).get(k)) for f in factors if f is not zero)
                growth = sum(f.size[1] * length**degree for f, degree in degrees if degree)
                if growth <= _MOST_TERMS:
                    options.append(((has_cases, growth), (zero, k)))
        return min(options, key=itemgetter(0))[1] if options else None

    def _unknowns(self, factor: Factor) -> dict[int, tuple[bool, int]]:
        """For each parameter in which a factor is cx + r: whether c varies, and the terms of the longer of c and r."""
        if factor not in self._linear_in:
            f, degrees = factor.polynomial, self._coordinates.degrees(factor)
            slopes = {k: f.derivative(k) for k, degree in degrees.items() if degree == 1}
            self._linear_in[factor] = {
                k: (not c.is_constant(), max(len(c), len(f) - len(c))) for k, c in slopes.items()
            }
        return self._linear_in[factor]

    def _solved_for(self, zero: Factor, position: int, parts: tuple[Condition, ...]) -> Point | None:
        rest, slope = zero.formula.coefficients(position)
        others = all_of(part for part in parts if not (isinstance(part, Literal) and part.factor is zero))
        value, is_sloped = -rest / slope, has_sign(slope, Signs.NOT_ZERO)
        if point := self._eliminated(self._substituted(is_sloped & others, ((position, value),))):
            return point.with_value(self._ring.positions.index(position), point.value(value))
        if (flat := ~is_sloped & others) is FALSE:
            return None
        return self._eliminated(flat & has_sign(rest, Signs.ZERO))

    def _substituted(self, condition: Condition, values: Values) -> Condition:
        """The condition with values for some parameters. It is right wherever their denominators are not zero."""
        if not isinstance(condition, Literal):
            assert isinstance(condition, Junction)
            return (all_of if condition.is_and else any_of)(self._substituted(x, values) for x in condition.parts)
        factor, present = condition.factor, self._coordinates.degrees(condition.factor)
        if not (values := tuple(pair for pair in values if pair[0] in present)):
            return condition
        if (factor, values) not in self._formulas:
            self._formulas[factor, values] = reduce(lambda f, pair: f.replacing(*pair), values, factor.formula)
        if (key := (factor, condition.signs, values)) not in self._literals:
            self._literals[key] = _flatly(self._formulas[factor, values], condition.signs)
        return self._literals[key]


def _flatly(formula: Formula, signs: Signs) -> Condition:
    """Where the formula has these signs. Cases for the signs of its factors would multiply with each substitution, so
    a product of several is treated as one factor, though it is not irreducible."""
    exact, ring = has_sign(formula, signs), formula.ring
    if signs is Signs.ZERO or all(isinstance(part, Literal) for part in conjuncts(exact)) or exact is FALSE:
        return exact
    (first, above), (second, below) = map(ring.factorization, (formula.top, formula.bottom))
    powers = [factor.polynomial ** (2 - k % 2) for factor, k in above + below]
    whole = Literal(Factor(ring, ring.reduced(reduce(ring.product, powers) * first * second)), signs)
    return whole if signs.allow(0) else whole & has_sign(formula, Signs.NOT_ZERO)


def _is_product_zero(part: Condition) -> TypeGuard[Junction]:
    """Whether it says that one of several factors is zero."""
    return isinstance(part, Junction) and all(isinstance(x, Literal) and x.signs is Signs.ZERO for x in part.parts)

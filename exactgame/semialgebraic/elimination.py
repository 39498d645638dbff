"""Finding a point of a small condition, by removing parameters before a solver sees it.

Parameters along which no factor changes are set to zero. An equation cx + r = 0 is then solved for x: either c is not
zero and x is −r/c, or both c and r are zero. Minors are linear in each entry, so this often settles a question about
ranks, on which a solver's cylindrical decomposition could take minutes. What is left goes to the solver.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from random import Random

from ..numbers import ZERO, integer
from .conditions import FALSE, Condition, Junction, Literal, Signs, all_of, any_of, conjuncts, factors_in, has_sign
from .coordinates import Coordinates
from .formulas import Factor, Formula, Ring
from .points import Point

Values = tuple[tuple[int, Formula], ...]  # for the parameters in some positions

_TRIES = 16  # points that are tried before the solver


class Elimination:
    """`solve` finds a point of what is left. The parameters that a condition does not mention may come out anyhow."""

    def __init__(self, ring: Ring, coordinates: Coordinates, solve: Callable[[Condition], Point | None]) -> None:
        self._ring, self._coordinates, self._solve = ring, coordinates, solve
        random = Random(0)  # unlike a solver's points, these are on few borders by accident
        self._tries = [Point(ring, [integer(random.randint(-9, 9)) for _ in ring.names]) for _ in range(_TRIES)]
        self._literals: dict[tuple[Factor, Signs, Values], Condition] = {}
        self._formulas: dict[tuple[Factor, Values], Formula] = {}
        self._costs: dict[Factor, tuple[tuple[int, ...], int] | None] = {}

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
        zeros = (part.factor for part in parts if isinstance(part, Literal) and part.signs is Signs.ZERO)
        if options := [(found, factor) for factor in zeros if (found := self._easiest_unknown(factor))]:
            (_, position), factor = min(options, key=lambda option: option[0])
            return self._solved_for(factor, position, parts)
        if choice := next(filter(_is_product_zero, parts), None):
            first = choice.parts[0]
            return self._eliminated(all_of([*(x for x in parts if x is not choice), first])) or self._eliminated(
                all_of([*(x for x in parts if x is not choice), ~first, any_of(choice.parts[1:])])
            )
        return next((point for point in self._tries if point.meets(condition)), None) or self._solve(condition)

    def _easiest_unknown(self, factor: Factor) -> tuple[tuple[int, ...], int] | None:
        """Of the parameters in which a factor is linear, how long the shortest coefficient is, and whose it is."""
        if factor not in self._costs:
            f = factor.polynomial
            slopes = {k: f.derivative(k) for k in self._ring.positions if f.degrees()[k] == 1}
            options = (((int(c.total_degree()), len(c), *factor.size), k) for k, c in slopes.items())
            self._costs[factor] = min(options, default=None)
        return self._costs[factor]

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
        factor, present = condition.factor, self._coordinates.parameters(condition.factor)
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


def _is_product_zero(part: Condition) -> bool:
    """Whether it says that one of several factors is zero."""
    return isinstance(part, Junction) and all(isinstance(x, Literal) and x.signs is Signs.ZERO for x in part.parts)

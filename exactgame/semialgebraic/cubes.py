"""A short statement that holds at the same points of the domain as a condition on several parameters.

It is an "or" of "and"s over the signs of the condition's factors, chosen greedily to fit the known points. Then the
solver is asked for a point at which the two differ, and that point is added, until there is none. If that goes on
for long, and the guess outgrows the condition itself, the condition is stated as it stands.
"""

from __future__ import annotations

from functools import reduce
from itertools import combinations, count, groupby
from math import prod
from operator import and_, or_

from .conditions import Condition, Junction, Literal, Signs, all_of, any_of, factors_in
from .formulas import Factor
from .pruning import length, propagated, pruned
from .space import Space
from .statements import NEVER, Comparison, Statement, joined

Cube = dict[Factor, Signs]  # every factor has one of its signs
Products = dict[tuple[Factor, ...], Signs]  # every product of factors has one of its signs
PointSet = int  # positions among the known points, as bits

_PATIENCE = 40  # guesses
_LONGEST_PLAIN = 2000  # comparisons


def statement_for(condition: Condition, space: Space) -> Statement:
    factors = sorted(factors_in(condition), key=lambda factor: factor.size)
    plain = condition
    for guesses in count():
        cubes = _Fitting(space, factors, condition).cubes()
        guess = any_of(all_of(Literal(*item) for item in cube.items()) for cube in cubes)
        if not space.find_new((guess & ~condition) | (condition & ~guess)):
            break
        if guesses == _PATIENCE:
            plain = pruned(condition, space)
        if guesses >= _PATIENCE and length(guess) > length(plain) and (statement := as_it_stands(plain)):
            return statement
    return _written([{(factor,): signs for factor, signs in cube.items()} for cube in cubes])


def as_it_stands(condition: Condition) -> Statement | None:
    """The condition as a statement, with no work for the solver; or None if that would be endless to read."""

    def stated(part: Condition) -> Statement:
        if isinstance(part, Literal):
            return _comparison((part.factor,), part.signs)
        assert isinstance(part, Junction)
        return joined(part.is_and, map(stated, part.parts))

    condition = propagated(condition)
    return stated(condition) if length(condition) <= _LONGEST_PLAIN else None


def _written(alternatives: list[Products]) -> Statement:
    """With opposite pairs of signs as one sign of a product, and with what all the alternatives share said once."""
    while pair := next(((x, y) for x, y in combinations(alternatives, 2) if _as_product(x, y)), None):
        alternatives = [_as_product(*pair) if x is pair[0] else x for x in alternatives if x is not pair[1]]
    if not alternatives:
        return NEVER
    shared = {key: signs for key, signs in alternatives[0].items() if all(x.get(key) == signs for x in alternatives)}

    def all_signs(products: Products) -> Statement:
        keys = sorted(products, key=lambda factors: _reading_order(factors[0]))
        return joined(True, (_comparison(factors, products[factors]) for factors in keys))

    rest = (all_signs({key: signs for key, signs in x.items() if key not in shared}) for x in alternatives)
    return joined(True, [all_signs(shared), joined(False, rest)])


def _as_product(first: Products, second: Products) -> Products:
    """The two as one, if they differ only as f > 0 and g > 0 do from f < 0 and g < 0. Otherwise nothing."""
    differing = [key for key in first if first[key] != second.get(key)]
    if first.keys() != second.keys() or len(differing) != 2 or any(first[k] != second[k].mirrored for k in differing):
        return {}
    f, g = differing
    if first[f].allow(0) != first[g].allow(0):
        return {}
    signs = first[f] if first[g].allow(1) else second[f]
    return {key: first[key] for key in first if key not in differing} | {
        tuple(sorted(f + g, key=_reading_order)): signs
    }


def _reading_order(factor: Factor) -> tuple[object, ...]:
    return factor.size[0], [-int(degree) for degree in factor.polynomial.monoms()[0]], factor.size[1]


def _comparison(factors: tuple[Factor, ...], signs: Signs) -> Comparison:
    """With the terms on the sides where they are positive, as in V < C; or as in t > −1/2 and x + y > −1."""
    factor, ring = factors[0], factors[0].ring
    if len(factors) > 1:
        return Comparison(prod((other.formula for other in factors[1:]), start=factor.formula), signs, ring.constant(0))
    terms = [(ring.monomial(exponents), c) for exponents, c in ring.terms(factor.polynomial).items()]
    varying = [term for term in terms if term[0].number is None]
    scale = varying[0][1] if len(varying) == 1 else varying[0][1].sign()
    if scale < 0:
        signs = signs.mirrored
    on_left = terms if any(c / scale < 0 for _, c in varying) else varying
    left = sum((x * ring.constant(c / scale) for x, c in on_left if c / scale > 0), ring.constant(0))
    return Comparison(left, signs, left - factor.formula / ring.constant(scale))


class _Fitting:
    """Cubes that between them hold at the known points where a condition does, and at no other."""

    def __init__(self, space: Space, factors: list[Factor], condition: Condition) -> None:
        self.effort, self.points, self.everything = space.effort, space.points, (1 << len(space.points)) - 1
        self.inside = sum(1 << k for k, point in enumerate(space.points) if point.meets(condition))
        self.outside = self.everything & ~self.inside
        self.sets: dict[Factor, dict[Signs, PointSet]] = {}
        # Longer factors are used only while the shorter ones cannot tell some point inside from one outside.
        confused = [self.everything] if self.inside and self.outside else []
        for _, equally_long in groupby(factors, key=lambda factor: factor.size):
            for factor in equally_long if confused else ():
                sets = self.sets[factor] = self._sets_of(factor, space)
                parts = (points & sets[signs] for points in confused for signs in _TIGHTEST_FIRST[:3])
                confused = [points for points in parts if points & self.inside and points & self.outside]
        space.effort.spend(len(self.sets))

    @staticmethod
    def _sets_of(factor: Factor, space: Space) -> dict[Signs, PointSet]:
        """For each set of signs, the points at which the factor has one of them."""
        count, sets = space.memory.get(factor) or (0, dict.fromkeys(Signs, 0))
        for k in range(count, len(space.points)):
            sign = space.points[k].sign(factor)
            sets = {signs: points | signs.allow(sign) << k for signs, points in sets.items()}
        space.memory[factor] = len(space.points), sets
        return dict(sets)

    def _within(self, cube: Cube) -> PointSet:
        return reduce(and_, (self.sets[factor][signs] for factor, signs in cube.items()), self.everything)

    def cubes(self) -> list[Cube]:
        """Each is grown around a point that is still left out, and points on few borders go first."""
        found: list[Cube] = []
        left = self.inside
        while left:
            self.effort.spend(len(self.sets) * (len(self.sets) + left.bit_count()) // 64)
            seeds = (k for k in range(len(self.points)) if left >> k & 1)
            seed = min(seeds, key=lambda k: sum(sets[Signs.ZERO] >> k & 1 for sets in self.sets.values()))
            found.append(self._loosened(self._around(seed, left)))
            left &= ~self._within(found[-1])
        for cube in found[::-1]:
            if reduce(or_, (self._within(other) for other in found if other is not cube), 0) == self.inside:
                found.remove(cube)
        return found

    def _around(self, seed: int, wanted: PointSet) -> Cube:
        """Add the sign that best shuts out points that are outside and keeps those wanted, until none is in."""
        cube: Cube = {}
        choices = [(f, signs) for f, sets in self.sets.items() for signs in _TIGHTEST_FIRST if sets[signs] >> seed & 1]

        def merit(choice: tuple[Factor, Signs]) -> int:
            kept = self.sets[choice[0]][choice[1]]
            return (intruders & ~kept).bit_count() * (wanted & kept).bit_count() ** 2

        while intruders := self._within(cube) & self.outside:
            self.effort.spend(1 + len(choices) // 64)
            factor, signs = max(choices, key=merit)
            cube[factor] = Signs(cube.get(factor, Signs.ANY) & signs)
            wanted &= self.sets[factor][signs]
        return cube

    def _loosened(self, cube: Cube) -> Cube:
        """Drop what is not needed, the longest first. Each sign left is the tightest that keeps the most points."""
        for factor in sorted(cube, key=lambda factor: factor.size, reverse=True):
            rest = {other: signs for other, signs in cube.items() if other is not factor}
            cube = cube if self._within(rest) & self.outside else rest
        for factor in cube:
            options = {signs: self._within(cube | {factor: signs}) for signs in _TIGHTEST_FIRST}
            held = self._within(cube)
            fitting = [
                signs for signs, points in options.items() if points & held == held and not points & self.outside
            ]
            cube[factor] = max(fitting, key=lambda signs: options[signs].bit_count())
        return cube


_TIGHTEST_FIRST = Signs.ZERO, Signs.POSITIVE, Signs.NEGATIVE, Signs.NOT_NEGATIVE, Signs.NOT_POSITIVE, Signs.NOT_ZERO

"""Conditions on two parameters need no solver either: the curves of their factors cut the plane into cells.

Every cell is a point where curves meet or turn, an arc between such points, or a face beside an arc. So the signs that
the factors can have together all occur at those points, at one point of each arc, or infinitely near it on either side.
The truth of a condition at all these places is one set of bits. With n curves, the work grows as n³.
"""

from __future__ import annotations

from bisect import bisect_right, insort
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field
from functools import reduce
from itertools import count, pairwise
from math import ceil, floor
from operator import and_, or_
from typing import NamedTuple

from ..numbers import ZERO, Algebraic, Polynomial, integer, roots
from .conditions import Condition, Count, Literal, factors_in
from .effort import Effort
from .formulas import Factor, Poly, Ring
from .line import END, START, Cut, inside
from .points import Point

X, Y = 0, 1
_SIDES = 0, 1, -1  # at a place, just beyond it along its axis, and just before it


class Place(NamedTuple):
    """A point, and the axis along which its two sides lie."""

    point: Point
    axis: int


@dataclass
class _Curve:
    """It has one or more values on its `axis` for each on the other, where the `events` part it into arcs."""

    factor: Factor
    axis: int
    events: list[Cut] = field(default_factory=list)
    sampled: list[Cut] = field(default_factory=list)


class Plane:
    """Finds the points at which a condition holds."""

    def __init__(self, ring: Ring, effort: Effort) -> None:
        self._ring, self._effort = ring, effort
        self._curves: dict[Factor, _Curve] = {}
        self._places = [Place(Point(ring, [ZERO, ZERO]), Y)]
        self._vertices: dict[tuple[Algebraic, Algebraic], Point] = {}
        self._signs: dict[Factor, tuple[int, dict[int, int]]] = {}  # how many places are done, and the bits by sign
        self._truths: dict[Condition, int] = {}  # bit 3k + s stands for side s of place k

    def find(self, condition: Condition, most: int | None = None) -> Point | None:
        """A point that meets the condition, if any does: in a face if possible, and otherwise the simplest."""
        bits = bin(self._holds(condition))[:1:-1]
        found = [divmod(bit, 3) for bit, digit in enumerate(bits) if digit == "1"]
        if not found:
            return None
        k, side = min(found, key=lambda spot: (not spot[1], self._places[spot[0]].point.complexity))
        point, axis = self._places[k]
        return next(near for near in _nearer(point, axis, _SIDES[side]) if near.meets(condition))

    def is_one_point(self, condition: Condition) -> bool:
        bits = self._holds(condition)
        k, side = divmod(bits.bit_length() - 1, 3)
        return bits.bit_count() == 1 and not side and self._places[k].point in self._vertices.values()

    def _holds(self, condition: Condition) -> int:
        if new := [factor for factor in factors_in(condition) if factor not in self._signs]:
            for factor in new:
                self._signs[factor] = 0, dict.fromkeys((-1, 0, 1), 0)
                for curve in _over_rationals(factor):
                    self._add(curve)
            for known in self._curves.values():
                self._sample_arcs(known)
            self._truths.clear()
        return self._truth(condition)

    def _truth(self, condition: Condition) -> int:
        if isinstance(condition, Literal):
            return sum(bits for sign, bits in self._signs_of(condition.factor).items() if condition.signs.allow(sign))
        if condition not in self._truths:
            parts, everywhere = map(self._truth, condition.parts), (1 << 3 * len(self._places)) - 1
            if isinstance(condition, Count):
                self._truths[condition] = sum(_by_count(parts, everywhere, condition.counts))
            else:
                self._truths[condition] = reduce(and_, parts, everywhere) if condition.is_and else reduce(or_, parts, 0)
        return self._truths[condition]

    def _signs_of(self, factor: Factor) -> dict[int, int]:
        done, bits = self._signs[factor]
        if done < len(self._places):
            self._effort.spend((len(self._places) - done) * (1 + len(factor.polynomial) // 8))
            signs = [sign for place in self._places[done:] for sign in _signs_around(factor, place)][::-1]
            for sign in bits:
                bits[sign] |= int("".join(["1" if each == sign else "0" for each in signs]), 2) << 3 * done
            self._signs[factor] = len(self._places), bits
        return bits

    def _add(self, factor: Factor) -> None:
        """Note where a new curve runs off to infinity, turns back, or meets an old one."""
        if factor in self._curves:
            return
        f, (x, y) = factor.polynomial, self._ring.positions
        new = _Curve(factor, Y if f.degrees()[y] > 0 else X)
        if new.axis == Y:
            new.events += self._cuts(factor.formula.coefficients(y)[-1].top, X)
            new.events += self._meet(factor, f.derivative(y))
        for old in self._curves.values():
            crossings = self._meet(factor, old.factor.polynomial, old.factor) if Y in (new.axis, old.axis) else []
            for curve, other in ((new, old), (old, new)):
                if curve.axis == Y:
                    curve.events += crossings
                else:  # an upright line, whose events lie along y
                    curve.events += self._cuts(curve.factor.polynomial.resultant(other.factor.polynomial, x), Y)
        self._curves[factor] = new

    def _meet(self, factor: Factor, g: Poly, other: Factor | None = None) -> list[Cut]:
        """Add the common zeros of a factor and g, which may be an `other` factor. Return where along x they can be."""
        f = factor.polynomial
        self._effort.spend(20 + int(f.total_degree() * g.total_degree()) ** 3 // 8)
        cuts = self._cuts(f.resultant(g, self._ring.positions[Y]), X)
        for x in (cut.number for cut in cuts):
            for y in _real_roots(self._common(self._along(f, Y, x), self._along(g, Y, x))):
                if (x, y) not in self._vertices:
                    self._vertices[x, y] = Point(self._ring, [x, y])
                    self._places.append(Place(self._vertices[x, y], Y))
                self._vertices[x, y].lies_on(*filter(None, (factor, other)))
        return cuts

    def _common(self, first: Polynomial, second: Polynomial) -> Polynomial:
        """A greatest common divisor. Euclid's remainders are quick only while they are few, as their numbers swell."""
        field = max(first.field, second.field, key=lambda field: field.degree)
        bits = field.degree * sum(int(c).bit_length() for level in field.levels for c in level.root.coefficients)
        self._effort.spend(bits**2 // 750_000)  # the divisor's numbers are about so long
        if min(first.degree, second.degree) > 1:
            return first.gcd(second)
        while second.degree > 0:
            first, second = second, first % second
        return second or first

    def _sample_arcs(self, curve: _Curve) -> None:
        """One place on each branch between two events, unless an earlier one is still strictly between them."""
        curve.events.sort()
        for start, end in pairwise([START, *curve.events, END]):
            k = bisect_right(curve.sampled, start)
            if start != end and not (k < len(curve.sampled) and curve.sampled[k] < end):
                t = inside(start, end)
                insort(curve.sampled, Cut.before(t))
                self._effort.spend(5 * curve.factor.size[0] ** 2)
                for value in _real_roots(self._along(curve.factor.polynomial, curve.axis, t)):
                    point = Point(self._ring, [t, value] if curve.axis == Y else [value, t])
                    point.lies_on(curve.factor)
                    self._places.append(Place(point, curve.axis))

    def _cuts(self, f: Poly, axis: int) -> list[Cut]:
        """The real roots of a polynomial in one parameter."""
        return list(map(Cut.before, _real_roots(self._along(f, axis, ZERO))))

    def _along(self, f: Poly, axis: int, other: Algebraic) -> Polynomial:
        """As a polynomial in the parameter of an axis, at this value of the other."""
        free, fixed = self._ring.positions[axis], self._ring.positions[1 - axis]
        coefficients = [ZERO] * (f.degrees()[free] + 1)
        for exponents, c in f.terms():
            coefficients[exponents[free]] += other ** int(exponents[fixed]) * c
        return Polynomial(coefficients)


def _by_count(sets: Iterable[int], everywhere: int, counts: Container[int]) -> list[int]:
    """For each of the counts, the places that lie in just so many of the sets."""
    exactly = [everywhere]
    for bits in sets:
        exactly = [(same & ~bits) | (fewer & bits) for same, fewer in zip([*exactly, 0], [0, *exactly])]
    return [bits for k, bits in enumerate(exactly) if k in counts]


def _real_roots(f: Polynomial) -> list[Algebraic]:
    return [-f.coefficients[0] / f.coefficients[1]] if f.degree == 1 else roots(f, real=True) if f.degree > 1 else []


def _over_rationals(factor: Factor) -> list[Factor]:
    """Curves with rational coefficients that hold the factor's zeros."""
    return [curve for curve, _ in factor.ring.factorization(factor.ring.norm(factor.polynomial))[1]]


def _signs_around(factor: Factor, place: Place) -> tuple[int, int, int]:
    """At the place and on its two sides, where the first derivative that is not zero decides."""
    point, axis = place
    if sign := point.sign(factor):
        return sign, sign, sign
    f, order = factor.polynomial, 0
    while f and not sign:
        f, order = f.derivative(factor.ring.positions[axis]), order + 1
        sign = point.sign_of(f)
    return 0, sign, sign * (-1) ** order


def _nearer(point: Point, axis: int, side: int) -> Iterator[Point]:
    """The point itself, or points on one side of it that come ever nearer."""
    if not side:
        yield point
    for scale in (2**k for k in count()):
        scaled = point.values[axis] * scale
        yield point.with_value(axis, integer(floor(scaled) + 1 if side > 0 else ceil(scaled) - 1) / scale)

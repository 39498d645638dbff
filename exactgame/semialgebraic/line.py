"""Conditions on one parameter or none need no solver: the real roots of their factors cut the line into intervals."""

from __future__ import annotations

import math
from collections.abc import Container, Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from flint import fmpq

from ..numbers import ZERO, Algebraic, Polynomial, rational, roots
from .conditions import Condition, Literal, Signs
from .effort import Effort
from .formulas import FIRST_PARAMETER, Factor, Ring
from .points import Point, complexity

_BEFORE, _AFTER = 0, 1
_SCALE = 2**40


class Cut(NamedTuple):
    """The place just before or just after a number. Cuts sort along the line, nearly always by `rough` alone."""

    rough: float  # ⌊number·2⁴⁰⌋, or infinite at an end of the line
    number: Algebraic
    side: int

    @staticmethod
    def before(number: Algebraic) -> Cut:
        return Cut(math.floor(number * _SCALE), number, _BEFORE)


START, END = Cut(-math.inf, ZERO, _AFTER), Cut(math.inf, ZERO, _BEFORE)


class Interval(NamedTuple):
    """What lies between two cuts."""

    start: Cut
    end: Cut

    @property
    def is_point(self) -> bool:
        return self.start[:2] == self.end[:2]

    def bounds(self) -> Iterator[tuple[Cut, Signs]]:
        """Each finite end, with the signs that x − end has inside."""
        if self.start is not START:
            yield self.start, Signs.POSITIVE if self.start.side == _AFTER else Signs.NOT_NEGATIVE
        if self.end is not END:
            yield self.end, Signs.NEGATIVE if self.end.side == _BEFORE else Signs.NOT_POSITIVE

    def simplest(self) -> Algebraic:
        ends = [cut.number for cut, signs in self.bounds() if signs.allow(0)]
        return ends[0] if self.is_point else min([*ends, inside(self.start, self.end)], key=complexity)


class Line:
    """Finds the points at which a condition holds."""

    def __init__(self, ring: Ring, effort: Effort) -> None:
        self._ring, self._effort = ring, effort
        self._pieces: dict[Factor, list[tuple[Interval, int]]] = {}
        self._sets: dict[Condition, list[Interval]] = {}

    def find(self, condition: Condition) -> Point | None:
        """The simplest point that meets the condition, if any does."""
        return self.simplest(found) if (found := self.intervals(condition)) else None

    def simplest(self, intervals: list[Interval]) -> Point:
        best = min((interval.simplest() for interval in intervals), key=complexity)
        return Point(self._ring, [best] * len(self._ring.names))

    def is_possible(self, condition: Condition) -> bool:
        return bool(self.intervals(condition))

    def intervals(self, condition: Condition) -> list[Interval]:
        """The largest intervals on which the condition holds, ascending."""
        if condition not in self._sets:
            if isinstance(condition, Literal):
                pieces = self._signs_of(condition.factor)
                self._sets[condition] = union([piece for piece, sign in pieces if condition.signs.allow(sign)])
            else:
                parts = [interval for part in condition.parts for interval in self.intervals(part)]
                self._effort.spend(len(parts) // 4)
                self._sets[condition] = _covered(parts, condition.counts)
        return self._sets[condition]

    def _signs_of(self, factor: Factor) -> list[tuple[Interval, int]]:
        """The roots and the gaps between them, each with the factor's sign."""
        if factor not in self._pieces:
            terms = {exponents[FIRST_PARAMETER]: c for exponents, c in self._ring.terms(factor.polynomial).items()}
            f = Polynomial(terms.get(k, ZERO) for k in range(max(terms) + 1))
            self._effort.spend(10 * f.degree + (f.degree * f.field.degree) ** 3 // 100)
            zeros = map(Cut.before, roots(f, real=True))
            cuts = [START, *(zero._replace(side=side) for zero in zeros for side in (_BEFORE, _AFTER)), END]
            pieces = [Interval(*pair) for pair in pairwise(cuts)]
            self._pieces[factor] = [(piece, 0 if piece.is_point else f(inside(*piece)).sign()) for piece in pieces]
        return self._pieces[factor]


def union(intervals: list[Interval]) -> list[Interval]:
    return _covered(intervals, range(1, len(intervals) + 1))


def difference(whole: list[Interval], part: list[Interval]) -> list[Interval]:
    """What is left of the whole without a part of it. A backward interval cancels one that covers it."""
    return _covered(whole + [Interval(x.end, x.start) for x in part], range(1, len(whole) + 1))


def _covered(intervals: list[Interval], times: Container[int]) -> list[Interval]:
    """The largest intervals whose points lie in so many of these."""
    intervals = [*intervals, Interval(START, END)]
    changes = sorted([(x.start, 1) for x in intervals] + [(x.end, -1) for x in intervals])
    borders, depth = [], -1  # it is 0 on the bare line
    for cut, group in groupby(changes, key=lambda change: change[0]):
        before, depth = depth, depth + sum(step for _, step in group)
        if (before in times) != (depth in times):
            borders.append(cut)
    return [Interval(*pair) for pair in zip(borders[::2], borders[1::2])]


def inside(start: Cut, end: Cut) -> Algebraic:
    """A simple rational strictly between the numbers of two cuts."""
    scale = _SCALE
    while True:
        low, high = _rational_bound(start, scale, 1), _rational_bound(end, scale, 0)
        if low is None or high is None or low < high:
            return rational(_simplest_fraction(low, high))
        scale *= scale


def _rational_bound(cut: Cut, scale: int, upwards: int) -> fmpq | None:
    if cut in (START, END):
        return None
    if cut.number.is_rational:
        return fmpq(cut.number._value)
    return fmpq(int(cut.rough if scale == _SCALE else math.floor(cut.number * scale)) + upwards, scale)


def _simplest_fraction(low: fmpq | None, high: fmpq | None) -> fmpq:
    """The fraction of least height in an open interval, by continued fractions. None is no bound."""
    if high is not None and high <= 0:
        return -_simplest_fraction(-high, None if low is None else -low)
    if low is None or low < 0:
        return fmpq(0)
    wholes = []
    while high is not None and low.floor() + 1 >= high:
        wholes.append(whole := low.floor())
        low, high = 1 / (high - whole), None if low == whole else 1 / (low - whole)
    value = fmpq(low.floor() + 1)
    for whole in reversed(wholes):
        value = whole + 1 / value
    return value

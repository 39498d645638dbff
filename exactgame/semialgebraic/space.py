"""The domain of the parameters, and the points of it that are known, while one question is answered."""

from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from typing import Any

from .conditions import FALSE, Condition, Signs, has_sign, off_borders
from .effort import Effort, Unfinished
from .formulas import Ring
from .identities import Identity
from .line import Line
from .plane import Plane
from .points import SIMPLE, Point, complexity, guesses, scattered, simplified
from .solver import Solver

_PLAIN_ENOUGH = complexity(SIMPLE[-1])
_POLISH = 500  # the effort, in thousandths of a step, that one try at a simpler value is worth


class Space:
    """Every search here is within the `domain`. With several parameters, known points are tried before the solver.

    A `generic` question is asked for almost all points. That changes only which points are `typical`.
    """

    def __init__(self, ring: Ring, domain: Condition, effort: Effort, generic: bool = False) -> None:
        self.ring, self.domain, self.effort, self.generic = ring, domain, effort, generic
        self.line = Line(ring, effort) if len(ring.names) <= 1 else None
        self.points = [] if self.line else [point for point in guesses(ring) if point.meets(domain)]
        self.memory: dict[Hashable, Any] = {}  # symbolic work that holds at every point
        self.rests_on_solver = False

    @cached_property
    def _solver(self) -> Plane | Solver:
        return (Solver if self.uses_solver else Plane)(self.ring, self.effort)

    @property
    def uses_solver(self) -> bool:
        return len(self.ring.names) > 2

    @property
    def identities(self) -> tuple[Identity, ...]:
        """Those that the solver was given wherever it found that there is no point."""
        return tuple(self._solver.identities) if self.rests_on_solver and isinstance(self._solver, Solver) else ()

    def find(self, condition: Condition) -> Point | None:
        """A point that meets the condition, or None if there is none."""
        if self.line:
            return self.line.find(self.domain & condition)
        known = next((point for point in self.points if point.meets(condition)), None)
        return known or self.find_new(condition)

    def find_new(self, condition: Condition, most: int | None = None) -> Point | None:
        """The same, for a condition that no known point meets."""
        if (condition := self.domain & condition) is FALSE:
            return None
        if point := self._solver.find(condition, most):
            self.points.append(point)
        elif isinstance(self._solver, Solver):
            self.rests_on_solver = True
        return point

    def typical(self, condition: Condition) -> Point | None:
        """A point of the condition that the question is about: if that is generic, one in an open part of it."""
        if not self.generic:
            return self.find(condition)
        inside = off_borders(self.domain & condition)
        if point := self.find(inside):
            self.points.append(point := scattered(point, inside))
        return point

    def is_possible(self, condition: Condition) -> bool:
        if self.line:
            return self.line.is_possible(self.domain & condition)
        return self.find(condition) is not None

    def is_thin(self, condition: Condition) -> bool:
        """Whether it holds on no open set."""
        return not self.is_possible(off_borders(condition))

    def is_one_point(self, condition: Condition) -> bool:
        """Whether it is plain that the condition holds at just one point."""
        return isinstance(self._solver, Plane) and self._solver.is_one_point(self.domain & condition)

    def simplest(self, condition: Condition) -> Point:
        """A point as simple as can be found, of a condition that some known point meets."""
        if self.line:
            return self.line.simplest(self.line.intervals(self.domain & condition))
        within = self.domain & condition
        best = min((point for point in self.points if point.meets(condition)), key=lambda point: point.complexity)
        best = simplified(best, lambda point: point.meets(within))
        for k in range(len(best.values)) if len(best.values) > 2 else ():  # a plane gives its simplest place at once
            if complexity(best.values[k]) > _PLAIN_ENOUGH:
                best = simplified(self._pinned(best, k, condition), lambda point: point.meets(within))
        return best

    def _pinned(self, point: Point, k: int, condition: Condition) -> Point:
        """A simpler point with a simple k-th value, if the solver soon finds one: others may have to move with it."""
        for x in SIMPLE[:5]:
            pin = has_sign(self.ring.parameter(self.ring.names[k]) - self.ring.constant(x), Signs.ZERO)
            try:
                found = self.find_new(condition & pin, _POLISH)
            except Unfinished:
                break
            if found and found.complexity < point.complexity:
                return found
        return point

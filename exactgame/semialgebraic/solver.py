"""Finding a point that meets a condition on many parameters, or learning that there is none.

Z3 first solves a linear sketch, in which each product of parameters is a variable of its own, and in which the signs
obey the identities among the factors. The signs that the sketch relies on then go to its nonlinear procedure, in as few
coordinates as can be, which finds a point with them or a lemma that rules them out.

Each point and each identity is checked exactly. "There is none" cannot be checked, and is what rests on the solver.
"""

from __future__ import annotations

from contextlib import suppress
from itertools import count

from ..errors import ExactGameError
from ..numbers import ZERO
from .conditions import Condition, Count, Literal, Signs, all_of, factors_in, parts_of, reasons
from .coordinates import Coordinates
from .effort import Effort, Unfinished
from .formulas import Factor, Ring
from .identities import Identity, ThreeTerms
from .points import Point
from .sketches import LinearSketch, SignSketch
from .smt import Z3, Model, OutOfShare
from .smt import MissingSolver as MissingSolver

_FIRST_TRY, _TRIES = 400, 4  # the thousandths of a step that a try may take, which double after so many tries
_AT_ONCE = 2  # literals added to a nonlinear question


class Solver:
    """Finds the points at which a condition on several parameters holds."""

    def __init__(self, ring: Ring, effort: Effort) -> None:
        self._ring, self._effort, self._z3 = ring, effort, Z3(ring, effort)
        self._three_terms, self._coordinates = ThreeTerms(ring, effort), Coordinates(ring)
        self._lemmas: dict[Condition, frozenset[Factor]] = {}  # each denies some signs that no point has together
        self._linear, self._signs = LinearSketch(self._z3), SignSketch(self._z3)
        self._floor = 0
        self.identities: dict[Identity, None] = {}  # those that it had when it said that there is no point

    def find(self, condition: Condition, most: int | None = None) -> Point | None:
        """A point that meets the condition, if any does. It is `Unfinished` after `most` thousandths of a step."""
        self._floor = self._effort.left - most if most else 0
        factors = dict.fromkeys(factors_in(condition))
        identities = self._three_terms.among(factors)
        lemmas = [lemma for lemma, needed in self._lemmas.items() if needed <= factors.keys()]
        import os

        sketch = (
            self._signs
            if os.environ.get("SG") or any(isinstance(part, Count) for part in parts_of(condition))
            else self._linear
        )
        solver = sketch.solver()
        sketch.require(solver, [condition, *(identity.clause for identity in identities), *lemmas])
        while (model := self._z3.check(solver, self._share)) is not None:
            point = Point(self._ring, [sketch.value(model, k) for k in self._ring.positions])
            if _meets(point, condition):
                return point
            signs = {factor: sketch.sign(model, factor) for factor in factors}
            outcome = self._refined(point, reasons(condition, signs.__getitem__), condition)
            if isinstance(outcome, Point):
                return outcome
            lemma = ~all_of(outcome)
            self._lemmas[lemma] = frozenset(factors_in(lemma))
            sketch.require(solver, [lemma])
        self.identities |= dict.fromkeys(identities)
        return None

    @property
    def _share(self) -> int:
        """What is left for this search."""
        if self._effort.left < self._floor:
            raise Unfinished("the solver gave up")
        return self._effort.left - self._floor

    def _refined(self, point: Point, literals: list[Literal], condition: Condition) -> Point | list[Literal]:
        """A point that meets the condition, or some of the literals that no point meets.

        A literal is asked for only once a point has failed it, so the questions stay small and the lemmas general.
        """
        asked: list[Literal] = []
        while not _meets(point, condition):
            failing = [literal for literal in literals if not _meets(point, literal)]
            if not failing:
                raise Unfinished("the solver proposed a point that fails the exact check")
            failing.sort(key=lambda literal: literal.signs is not Signs.ZERO)
            asked += [literal for literal in failing if literal not in asked][:_AT_ONCE]
            linked, moved = self._coordinates.linked(failing[0], asked)
            idle = self._coordinates.idle(literal.factor for literal in linked)
            if (model := self._solve(linked, idle)) is None:
                return linked
            values = {k: ZERO if k in idle else self._z3.value(model, self._z3.variables[k]) for k in moved}
            point = Point(self._ring, [values.get(k, x) for k, x in zip(self._ring.positions, point.values)])
            if not all(_meets(point, literal) for literal in linked):
                raise Unfinished("the solver proposed a point that fails the exact check")
        return point

    def _solve(self, literals: list[Literal], idle: frozenset[int]) -> Model | None:
        """The order of the variables can make this a thousand times harder, so each try takes another order."""
        attempts = count()
        while True:
            attempt = next(attempts)
            with suppress(OutOfShare):
                return self._z3.solve(literals, idle, attempt, min(_FIRST_TRY * 2 ** (attempt // _TRIES), self._share))


def _meets(point: Point, condition: Condition) -> bool:
    try:
        return point.meets(condition)
    except ExactGameError as error:
        raise Unfinished(f"the solver's point is too intricate to check ({error})") from None

"""Finding a point that meets a condition on many parameters, or learning that there is none.

Z3 first solves a sketch of the condition, in which the signs obey the identities among the factors. The signs that the
solution relies on are then tried in earnest, a few at a time. That finds a point with them, or a lemma that rules them
out of the sketch.

Each point and each identity is checked exactly. "There is none" cannot be checked, and is what rests on the solver.
"""

from __future__ import annotations

from contextlib import suppress
from itertools import count

from ..errors import ExactGameError
from .conditions import Condition, Count, Literal, Signs, all_of, factors_in, parts_of, reasons
from .coordinates import Coordinates
from .effort import Effort, Unfinished
from .elimination import Elimination
from .formulas import Factor, Ring
from .identities import Identity, ThreeTerms
from .points import Point
from .sketches import LinearSketch, SignSketch
from .smt import Z3, OutOfShare

_FIRST_TRY, _TRIES = 400, 4  # the thousandths of a step that a try may take, which double after so many tries
_AT_ONCE = 2  # literals added to a nonlinear question
_WRONG = "the solver proposed a point that fails the exact check"


class Solver:
    """Finds the points at which a condition on several parameters holds."""

    def __init__(self, ring: Ring, effort: Effort) -> None:
        self._ring, self._effort, self._z3 = ring, effort, Z3(ring, effort)
        self._three_terms, self._coordinates = ThreeTerms(ring, effort), Coordinates(ring)
        self._lemmas: dict[Condition, frozenset[Factor]] = {}  # each denies some signs that no point has together
        self._linear, self._signs = LinearSketch(self._z3), SignSketch(self._z3)
        self._elimination = Elimination(ring, self._coordinates, self._solve)
        self._floor = 0
        self.identities: dict[Identity, None] = {}  # those that it had when it said that there is no point

    def find(self, condition: Condition, most: int | None = None) -> Point | None:
        """A point that meets the condition, if any does. It is `Unfinished` after `most` thousandths of a step."""
        self._floor = self._effort.left - most if most else 0
        try:
            return self._search(condition)
        except Unfinished:
            raise
        except ExactGameError as error:
            raise Unfinished(f"the solver's point is too intricate to check ({error})") from None

    def _search(self, condition: Condition) -> Point | None:
        parts = parts_of(condition)
        factors = {part.factor: None for part in parts if isinstance(part, Literal)}
        identities = self._three_terms.among(factors)
        lemmas = [lemma for lemma, needed in self._lemmas.items() if needed <= factors.keys()]
        sketch = self._signs if any(isinstance(part, Count) for part in parts) else self._linear
        problem = sketch.problem(condition)
        problem.require([*(identity.clause for identity in identities), *lemmas])
        while (model := problem.solution(self._share)) is not None:
            point = Point(self._ring, [sketch.value(model, k) for k in self._ring.positions])
            if point.meets(condition):
                return point
            # A closure here would keep the model in a cycle of references.
            signs = {factor: sketch.sign(model, factor) for factor in factors}
            outcome = self._refined(point, reasons(condition, signs.__getitem__), condition)
            if isinstance(outcome, Point):
                return outcome
            lemma = ~all_of(outcome)
            self._lemmas[lemma] = frozenset(factors_in(lemma))
            problem.require([lemma])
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
        while not point.meets(condition):
            failing = [literal for literal in literals if not point.meets(literal)]
            if not failing:
                raise Unfinished(_WRONG)
            failing.sort(key=lambda literal: literal.signs is not Signs.ZERO)
            asked += [literal for literal in failing if literal not in asked][:_AT_ONCE]
            linked, moved = self._coordinates.linked(failing[0], asked)
            if not (found := self._elimination.point(all_of(linked))):
                return linked
            pairs = zip(self._ring.positions, point.values, found.values)
            point = Point(self._ring, [new if k in moved else old for k, old, new in pairs])
            if not all(point.meets(literal) for literal in linked):
                raise Unfinished(_WRONG)
        return point

    def _solve(self, condition: Condition) -> Point | None:
        """The order of the variables can make this a thousand times harder, so each try takes another order."""
        z3 = self._z3
        for attempt in count():
            with suppress(OutOfShare):
                model = z3.solve(condition, attempt, min(_FIRST_TRY * 2 ** (attempt // _TRIES), self._share))
                break
        if model is None:
            return None
        return Point(self._ring, [z3.value(model, z3.variables[k]) for k in self._ring.positions])

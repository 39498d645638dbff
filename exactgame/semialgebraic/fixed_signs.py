"""What a domain says of the signs of formulas, as far as a little work can tell.

It serves the wording of a result, which is right either way: so whatever is too hard, or needs a solver that is
missing, counts as undecided. What follows from linear conditions, as T > P does from T > R > P, is proved by a linear
program, and so does not rest on the solver.
"""

from __future__ import annotations

from functools import cached_property
from itertools import islice
from math import prod

from ..numbers import ZERO, Algebraic
from ..polyhedra import Optimum, maximize
from ..progress import Progress
from .conditions import TRUE, Condition, Literal, Signs, conjuncts, has_sign
from .domain import Domain
from .effort import Effort, Unfinished
from .formulas import ROOT, UNKNOWN, Formula, Ring
from .points import Point, guesses
from .smt import MissingSolver
from .space import Space
from .statements import Statement, condition_of

_FEW = 8
_LIMIT = 200  # steps, for all that one page asks
_MOST_DEGREE, _MOST_TERMS, _MOST_PARAMETERS = 4, 24, 20


class FixedSigns:
    def __init__(self, domain: Domain) -> None:
        self.domain, self._ring = domain, Ring(domain.ring.names, domain.ring.field)
        self._answers: dict[tuple[Formula, Signs, Condition], bool] = {}

    @cached_property
    def _space(self) -> Space:
        effort = Effort(_LIMIT, Progress("", "steps", show=False))
        return Space(self._ring, condition_of(self.domain.where, self._ring), effort)

    @cached_property
    def _inside(self) -> Condition:
        return condition_of(self.domain.statement, self._ring)

    @cached_property
    def _guesses(self) -> list[Point]:
        return guesses(self._ring) if len(self._ring.names) <= _MOST_PARAMETERS else []

    def sign(self, f: Formula) -> int:
        """1 or −1 if the formula has that sign throughout the domain, and otherwise 0."""
        if f.number is not None:
            return f.number.sign()
        return self._sign_of_factors(f) or self._sign_of_whole(f)

    def _sign_of_factors(self, f: Formula) -> int:
        content, powers = f.ring.factorization(f.top * f.bottom)
        return prod((self._sign_of_whole(g.formula) ** k for g, k in powers), start=1 if content > 0 else -1)

    def _sign_of_whole(self, f: Formula) -> int:
        return next((x for x in (1, -1) if self._never(f, Signs.of(x).others, self._inside)), 0)

    def may_vanish(self, f: Formula) -> bool:
        """Whether `where` alone lets the formula be zero."""
        return not self._never(f, Signs.ZERO, TRUE)

    def is_share(self, name: str) -> bool:
        """Whether a parameter stays between 0 and 1, as a probability or a discount factor does."""
        x = self._ring.parameter(name)
        return all(self._never(f, Signs.NEGATIVE, self._inside) for f in (self._ring.constant(1) - x, x))

    def simple_points(self, statement: Statement) -> list[Point]:
        """A few points of the domain at which a statement holds, found without a search."""
        condition = condition_of(statement, self._ring) & self._inside
        return list(islice((point for point in self._guesses if point.meets(condition)), _FEW))

    @property
    def rests_on_solver(self) -> bool:
        return "_space" in vars(self) and self._space.rests_on_solver

    def _never(self, f: Formula, signs: Signs, within: Condition) -> bool:
        is_small = all(g.total_degree() <= _MOST_DEGREE and len(g) <= _MOST_TERMS for g in (f.top, f.bottom))
        if not is_small or len(self._ring.names) > _MOST_PARAMETERS or f.holds(ROOT) or f.holds(UNKNOWN):
            return False
        if (question := (f, signs, within)) not in self._answers:
            try:
                is_possible = self._is_possible(within & has_sign(self._ring.adopted(f), signs))
            except (MissingSolver, Unfinished):
                is_possible = True
            self._answers[question] = not is_possible
        return self._answers[question]

    def _is_possible(self, condition: Condition) -> bool:
        space = self._space
        if any(point.meets(condition) for point in space.points):
            return True
        return _linear_part_is_possible(space.domain & condition, self._ring) and space.is_possible(condition)


def _linear_part_is_possible(condition: Condition, ring: Ring) -> bool:
    """Whether the linear inequalities among the parts of an "and" can hold together, the strict ones by a margin."""
    parts = conjuncts(condition)
    literals = [x for x in parts if isinstance(x, Literal) and x.factor.size[0] == 1 and x.signs is not Signs.NOT_ZERO]
    count, rows = len(ring.names), list[tuple[list[Algebraic | int], Algebraic]]()
    for literal in literals:
        terms = {ring.monomial(exponents): c for exponents, c in ring.terms(literal.factor.polynomial).items()}
        slopes, constant = [terms.get(ring.parameter(x), ZERO) for x in ring.names], terms.get(ring.constant(1), ZERO)
        margin = int(not literal.signs.allow(0))
        denied = (sign for sign in (1, -1) if not literal.signs.allow(sign))
        rows += [([*(sign * c for c in slopes), margin], -sign * constant) for sign in denied]
    objective = [*[0] * count, 1]
    best = maximize(objective, at_most=[*rows, (objective, 1)], free=range(count))
    return isinstance(best, Optimum) and best.value > 0

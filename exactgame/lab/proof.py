"""Proving a claim for all real payoffs, or refuting it.

The claim runs on traced payoffs, once in each region where it takes one path, until the regions cover the domain. It
also runs on the plain payoffs at each region's sample, and the two verdicts must agree.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ..display import Derivation, Displayable, explained
from ..errors import ExactGameError, quote
from ..game import Game
from ..linalg import Matrix, as_pair
from ..parametric import ParametricGame
from ..parametric.family import Table, plain_matrix, traced_matrix
from ..parametric.tables.table import Case, Cases
from ..parametric.tables.tabulating import row_for
from ..parametric.tracing.exploring import Region, checked, inconsistent, regions
from ..parametric.tracing.trace import Trace
from ..pencils import Pencil
from ..semialgebraic.conditions import TRUE, Condition
from ..semialgebraic.domain import Domain
from ..semialgebraic.effort import LIMIT, Unfinished
from ..semialgebraic.formulas import Ring
from ..semialgebraic.points import Point, simplified
from ..semialgebraic.space import Space
from .generators import as_shape
from .search import PredicateError
from .statement import DOES_NOT_APPLY, FAILS, Claim, Verdict, as_claim

PROVED, REFUTED, UNDECIDED = "proved", "refuted", "undecided"

_LETTERS = {"matrix": "a", "game": "ab", "pencil": "ab", "two games": "abcd"}  # of the entries of each matrix


@dataclass(frozen=True)
class Scope:
    """What a proof is over: the matrices of a `family`, or else matrices whose entries are all free."""

    about: str
    tables: tuple[Table, ...]
    domain: Domain
    labels: Game
    family: ParametricGame | None = None

    def subjects(self, matrices: list[Matrix]) -> tuple[Any, ...]:
        if self.about == "matrix":
            return (matrices[0],)
        pairs = zip(matrices[::2], matrices[1::2])
        if self.about == "pencil":
            return tuple(Pencil(A, B) for A, B in pairs)
        return tuple(self.labels._with(*as_pair(A, B)) for A, B in pairs)

    def plain(self, point: Point) -> tuple[Any, ...]:
        return self.subjects([plain_matrix(table, point) for table in self.tables])

    def game(self, point: Point) -> Game:
        """A lone matrix is taken as a zero-sum game."""
        game = Game(*(plain_matrix(table, point) for table in self.tables[:2]))
        return self.labels._with(game.A, game.B)


@dataclass(frozen=True, repr=False)
class Proof(Displayable):
    """`status` is "proved", "refuted" or "undecided". It is true in an `if` only when proved.

    A refutation has a `game`, or other `subjects`, on which the plain claim gave this failing `verdict`; in a family,
    at this `sample`. If it is undecided, `reason` says why.
    """

    status: str
    _name: str
    _statement: str
    _scope: Scope = field(compare=False)
    _regions: tuple[Region, ...] = field(compare=False)
    _rests_on_solver: bool = field(compare=False)
    _limit: int = field(compare=False)
    game: Game | None = None
    subjects: tuple[Any, ...] = ()
    verdict: Verdict | None = None
    _point: Point | None = field(compare=False, default=None)
    reason: str | None = None

    def __bool__(self) -> bool:
        return self.status == PROVED

    @property
    def sample(self) -> dict[str, Any] | None:
        return None if self._point is None else self._scope.domain.named(self._point)

    @property
    def is_vacuous(self) -> bool:
        """Whether it is proved only because nothing meets the hypotheses."""
        return bool(self) and all(region.answer == DOES_NOT_APPLY for region in self._regions)

    @cached_property
    def cases(self) -> Cases:
        """The cases of a finished proof, each with "holds" or "does not apply" as its answer."""
        if not self:
            raise ExactGameError(f"the claim is {self.status}, so there are no cases that prove it")
        domain, found = self._scope.domain, []
        with domain.space(
            "Writing the cases", 10 * max(self._limit, LIMIT), True, self._regions[0].point.ring
        ) as space:
            left: Condition = TRUE
            for region in self._regions:
                space.points.append(region.point)
                row = row_for(region._replace(condition=region.condition & left), space)
                found.append(Case(row.statement, row.answer, row.sample, domain, self._scope.labels))
                left &= ~region.condition
        return Cases(tuple(found), self._name, self._rests_on_solver or space.rests_on_solver)

    def explain(self) -> Derivation:
        """The outcome, with the cases of a proof."""
        return explained(self)


def prove(
    predicate: Callable[..., object],
    over: tuple[int, int] | ParametricGame = (2, 2),
    *,
    limit: int = LIMIT,
    progress: bool = True,
) -> Proof:
    """Decide whether a claim, or a predicate of a game, holds for every real game of a shape or of a family.

    It is undecided after `limit` steps. A use of the payoffs that cannot be traced, such as `float`, is an error.

    >>> prove(lambda game: len(game.equilibria()) > 0, (2, 2)).status
    'proved'
    >>> prove(lambda game: game.A[0, 0] ** 2 != 2, ParametricGame([["t"]])).game.A[0, 0]
    √2
    """
    claim = as_claim(predicate)
    scope = _scope(claim.about, over)
    found: list[Region] = []
    point = reason = None
    with scope.domain.space("Proving", limit, progress) as space:
        try:
            for region in regions(space, lambda trace: _status(claim, scope, trace)):
                if region.answer == FAILS:
                    point = region.point  # it stands even if the work runs out in the search for a simpler one
                    point = _simplest_failure(claim, scope, region, space)
                    break
                found.append(region)
        except Unfinished as stop:
            reason = str(stop)

    def proof(status: str, explored: list[Region], **evidence: Any) -> Proof:
        return Proof(status, claim.name, claim.statement, scope, (*explored,), space.rests_on_solver, limit, **evidence)

    if point is None:
        return proof(UNDECIDED if reason else PROVED, found, reason=reason)
    evidence = {"game": scope.game(point), "subjects": scope.plain(point), "_point": point}
    return proof(REFUTED, [], verdict=_plain_verdict(claim, scope, point), **evidence)


def _scope(about: str, over: Any) -> Scope:
    if isinstance(over, ParametricGame):
        if about == "two games":
            raise ExactGameError("a claim about two games is proved over a shape, not over one family")
        return Scope(about, over._payoffs, over._domain, over._labels, over)
    if isinstance(over, Game):
        raise ExactGameError("a proof is over a shape such as (2, 2), or a ParametricGame; call the claim on one Game")
    try:
        m, n = as_shape(over)
    except ExactGameError:
        raise ExactGameError(f"over must be a shape such as (2, 2), or a ParametricGame, not {quote(over)}") from None
    if m * n > _MOST_CELLS:
        raise ExactGameError(f"a proof over a shape takes at most {_MOST_CELLS} cells; use a ParametricGame")
    gap = "_" if max(m, n) > 9 else ""
    names = [[[f"{x}{i}{gap}{j}" for j in range(1, n + 1)] for i in range(1, m + 1)] for x in _LETTERS[about]]
    ring = Ring([name for table in names for row in table for name in row])
    tables = tuple(tuple(tuple(map(ring.parameter, row)) for row in table) for table in names)
    return Scope(about, tables, Domain(ring), Game(Matrix.zeros(m, n)))


_MOST_CELLS = 100


def _status(claim: Claim, scope: Scope, trace: Trace) -> str:
    subjects = scope.subjects([traced_matrix(table, trace) for table in scope.tables])
    status, expected = checked(
        lambda: claim(*subjects).status, lambda: _plain_verdict(claim, scope, trace.point).status, claim.name
    )
    if status != expected:
        raise inconsistent(claim.name, scope.domain.describe(trace.point))
    return str(status)


def _plain_verdict(claim: Claim, scope: Scope, point: Point) -> Verdict:
    subjects = scope.plain(point)
    try:
        return claim(*subjects)
    except Exception as error:
        game = scope.game(point)
        failure = PredicateError(
            f"{claim.name} raised {type(error).__name__}: {error}\n"
            f"Its input, which is this error's .game: {game.A.tolist()}, {game.B.tolist()}"
        )
        failure.game = game
        raise failure from error


def _simplest_failure(claim: Claim, scope: Scope, region: Region, space: Space) -> Point:
    """The plain claim decides which simpler points fail, so the search may leave the region."""

    def fails(point: Point) -> bool:
        try:
            return point.meets(space.domain) and _plain_verdict(claim, scope, point).status == FAILS
        except PredicateError:
            return False

    candidate = space.simplest(region.condition)
    return simplified(candidate if fails(candidate) else region.point, fails)

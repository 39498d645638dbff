"""Proving a claim for all real payoffs, or refuting it: the question and its result. `covering` has the method."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from ..display import Derivation, Displayable, explained
from ..errors import ExactGameError
from ..game import Game
from ..parametric import ParametricGame
from ..parametric.tables.table import Case, Cases
from ..parametric.tables.tabulating import row_for
from ..parametric.tracing.equilibria import LISTED
from ..parametric.tracing.exploring import Region
from ..parametric.tracing.trace import HIDDEN_TIES
from ..semialgebraic.conditions import TRUE, Condition, all_of, off_borders
from ..semialgebraic.cubes import as_it_stands
from ..semialgebraic.effort import LIMIT, Unfinished
from ..semialgebraic.identities import Identity
from ..semialgebraic.points import Point, simplified
from ..semialgebraic.pruning import length
from ..semialgebraic.space import Space
from ..semialgebraic.statements import Statement
from .covering import Covering, Path, plain_verdict
from .scopes import Scope, scope_of
from .search import PredicateError
from .statement import DOES_NOT_APPLY, FAILS, Claim, Verdict, as_claim

PROVED, REFUTED, UNDECIDED = "proved", "refuted", "undecided"

_STATING = 30  # steps, for the condition of one case
_LONGEST = 24  # comparisons in it
_LOOP = (
    ". Going through `equilibria()` makes a case for each list that it can give; "
    'write a claim about every equilibrium as `@claim(about="equilibrium")`, on `(game, e)`'
)


@dataclass(frozen=True, repr=False)
class Proof(Displayable):
    """`status` is "proved", "refuted" or "undecided". It is true in an `if` only when proved.

    A refutation has a `game`, or other `subjects`, on which the plain claim gave this failing `verdict`; in a family,
    at this `sample`. If it is undecided, `reason` says why. A `generic` proof is for almost all games only.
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
    # Proofs that were saved without these fields take the defaults.
    generic: bool = False
    _choices: tuple[str, ...] = ()  # arguments of the claim that were left at their defaults
    _paths: tuple[Path, ...] = field(compare=False, default=())  # one for each region
    _identities: tuple[Identity, ...] = field(compare=False, default=())
    _candidates: int = field(compare=False, default=0)
    _hides_ties: bool = field(compare=False, default=False)  # whether it may fail within a case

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
        if self._scope.about == "equilibrium":
            raise ExactGameError("the cases are those of each equilibrium, and make no one table; see explain()")
        if self._hides_ties:
            raise ExactGameError(
                "the ties of γ or of a lemma are not worked out, so no table can omit them; see explain()"
            )
        domain, found = self._scope.domain, []
        with self._space("Writing the cases", 10 * max(self._limit, LIMIT), True) as space:
            left: Condition = TRUE
            for region in self._regions:
                space.points.append(region.point)
                row = row_for(region._replace(condition=region.condition & left), space)
                found.append(Case(row.statement, row.answer, row.sample, domain, self._scope.labels))
                left &= ~region.condition
        return Cases(tuple(found), self._name, self._rests_on_solver or space.rests_on_solver, _generic=self.generic)

    @property
    def _all_paths(self) -> tuple[Path, ...]:
        """A proof that was saved without its paths knows only their conditions."""
        return self._paths or tuple(Path(region.answer, ((region.condition, None),)) for region in self._regions)

    def _comparisons(self, path: Path) -> Statement | None:
        """The facts of a path that have no name: in short if that is soon done, or else as they stand, if not long."""
        condition = all_of(fact for fact, asked in path.facts if not asked)
        with suppress(Unfinished), self._space("", _STATING, False) as space:
            if point := space.find(condition):
                return row_for(Region(condition, point, None), space).statement
        return as_it_stands(condition) if length(condition) <= _LONGEST else None

    def _space(self, task: str, limit: int, show: bool) -> AbstractContextManager[Space]:
        """One in the ring of the proof's own conditions."""
        return self._scope.domain.space(task, limit, show, self._regions[0].point.ring)

    def explain(self) -> Derivation:
        """The outcome and, for a proof, why: its cases, its identities, and what rests on the solver."""
        return explained(self)


def prove(
    predicate: Callable[..., object],
    over: tuple[int, int] | ParametricGame = (2, 2),
    *,
    among: str | None = None,
    generic: bool = False,
    limit: int = LIMIT,
    progress: bool = True,
) -> Proof:
    """Decide whether a claim, or a predicate of a game, holds for every real game of a shape or of a family.

    `among` keeps a shape to its "zero-sum" or "symmetric" games. With `generic`, the claim may fail on the zeros of
    finitely many polynomials, so it is decided for almost all games.

    It is undecided after `limit` steps. A use of the payoffs that cannot be traced, such as `float`, is an error.

    >>> prove(lambda game: len(game.equilibria()) > 0, (2, 2)).status
    'proved'
    >>> prove(lambda game: game.A[0, 0] ** 2 != 2, ParametricGame([["t"]])).game.A[0, 0]
    √2
    """
    claim = as_claim(predicate)
    scope = scope_of(claim.about, over, among)
    found: list[Region] = []
    point = reason = None
    with scope.domain.space("Proving", limit, progress, generic=bool(generic)) as space:
        covering = Covering(claim, scope, space)
        try:
            for region in covering.regions():
                if region.answer.status == FAILS:
                    point = region.point  # it stands even if the work runs out in the search for a simpler one
                    point = _simplest_failure(claim, scope, region, space)
                    break
                found.append(region)
        except Unfinished as stop:
            reason = str(stop) + _LOOP * (LISTED in space.memory and claim.about == "game")

    proof = Proof(UNDECIDED, claim.name, claim.statement, scope, (), space.rests_on_solver, limit)
    proof = replace(proof, generic=space.generic, _choices=claim._choices)
    if point:
        subjects, verdict = plain_verdict(claim, scope, point)
        return replace(proof, status=REFUTED, game=scope.game(point), subjects=subjects, verdict=verdict, _point=point)
    return replace(
        proof,
        status=UNDECIDED if reason else PROVED,
        reason=reason,
        _regions=tuple(region._replace(answer=region.answer.status) for region in found),
        _paths=tuple(region.answer for region in found),
        _identities=space.identities,
        _candidates=covering.candidates,
        _hides_ties=HIDDEN_TIES in space.memory,
    )


def _simplest_failure(claim: Claim, scope: Scope, region: Region, space: Space) -> Point:
    """The plain claim decides which simpler points fail, so the search may leave the region, unless ties are barred."""
    within = off_borders(space.domain & region.condition) if space.generic else space.domain

    def fails(point: Point) -> bool:
        try:
            return point.meets(within) and plain_verdict(claim, scope, point)[1].status == FAILS
        except PredicateError:
            return False

    candidate = space.simplest(within & region.condition)
    return simplified(candidate if fails(candidate) else region.point, fails)

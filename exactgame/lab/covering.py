"""Running a claim on traced payoffs, once for each path that it can take, until the paths cover the domain.

Each run is repeated on the plain payoffs at its sample, and the two verdicts must agree. Two things keep the paths few.

A claim about an equilibrium is run on each candidate, within the condition that it is one. A path depends only on the
weights that the claim looked at, so it serves every candidate that has the same formulas for those.

A claim that only counts the equilibria is also run on every other number that there could be. Where it then asks the
same and answers the same, one path serves, and nobody needs to know whether any game has that number.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

from ..errors import described
from ..game.equilibria import Equilibrium
from ..linalg import Matrix
from ..numbers import Algebraic
from ..parametric.tracing.answers import frozen
from ..parametric.tracing.equilibria import Mixture, candidates
from ..parametric.tracing.exploring import Region, checked, first_point, inconsistent, regions
from ..parametric.tracing.trace import Asked, Trace, Traced
from ..semialgebraic.conditions import Condition, all_of, is_alike, so_many
from ..semialgebraic.formulas import Formula
from ..semialgebraic.points import Point
from ..semialgebraic.space import Space
from .scopes import Scope
from .search import PredicateError
from .statement import FAILS, Claim, Sides, Verdict

Weights = dict[tuple[int, int], Formula]  # for a player and a strategy
Profile = tuple[Mixture, Mixture]

_SUPPOSITION = 50  # thousandths of a step, for a run on another number


class Path(NamedTuple):
    """Why a claim has its `status` in a region: what it learnt, the `weights` that it saw, and its `sides`."""

    status: str
    facts: tuple[tuple[Condition, Asked | None], ...] = ()
    weights: Weights = {}  # noqa: RUF012
    sides: Sides | None = None
    hypothesis: str | None = None


class Covering:
    def __init__(self, claim: Claim, scope: Scope, space: Space) -> None:
        self._claim, self._scope, self._space = claim, scope, space
        self.candidates = 0  # how many formulas for an equilibrium were gone through

    def regions(self) -> Iterator[Region]:
        """Each answer is a `Path`. A claim about an equilibrium fails throughout a region in which it is said to."""
        if self._claim.about != "equilibrium":
            yield from regions(self._space, partial(self._path, None))
            return
        (game,) = self._scope.traced(Trace(self._space, first_point(self._space)))
        found: list[Region] = []
        for profile, condition in candidates(game.A, game.B).items():
            self.candidates += 1
            known = [region.condition for region in found if _has_weights(profile, region.answer.weights)]
            left = all_of([condition, *(~part for part in known)])
            for region in regions(self._space, partial(self._path, profile), left):
                found.append(region)
                yield region._replace(condition=condition & region.condition) if _fails(region) else region

    def _path(self, profile: Profile | None, trace: Trace) -> Path:
        claim, seen = self._claim, Weights()
        verdict, expected = checked(
            partial(self._traced_verdict, trace, profile, seen),
            lambda: plain_verdict(claim, self._scope, trace.point, profile)[1],
            claim.name,
        )
        if verdict.status != expected.status:
            raise inconsistent(claim.name, self._scope.domain.describe(trace.point))
        sides = _in_formulas(verdict.sides)
        if len(trace.counts) == 1 and verdict.status != FAILS and self._space.uses_solver:
            alike = self._widen_count(trace, profile, verdict, seen)
            sides = sides if all(_in_formulas(other.sides) == sides for other in alike) else None
        counts = [(so_many(parts, ks), Asked(trace.counted[parts], sorted(ks))) for parts, ks in trace.counts.items()]
        return Path(verdict.status, (*trace.facts.items(), *counts), seen, sides, verdict.hypothesis)

    def _traced_verdict(self, trace: Trace, profile: Profile | None, seen: Weights) -> Verdict:
        """Each weight of the profile is noted as `seen` when the claim first uses it."""
        trace.ignores_ties = self._space.generic
        subjects = self._scope.traced(trace)
        if profile is None:
            return self._claim(*subjects)
        p, q = (
            tuple(Traced.of(trace, partial(seen.setdefault, (player, k), x)) for k, x in enumerate(mixture))
            for player, mixture in enumerate(profile)
        )
        return self._claim(*subjects, Equilibrium(p, q, *subjects))

    def _widen_count(self, trace: Trace, profile: Profile | None, verdict: Verdict, seen: Weights) -> list[Verdict]:
        """Let the trace stand for every number of equilibria at which the claim goes the same way."""
        ((parts, actual),) = trace.counts.items()
        alike: dict[int, Verdict] = {}
        for count in (k for k in range(len(parts) + 1) if k not in actual):
            self._space.effort.spend(_SUPPOSITION)
            other, also_seen = Trace(self._space, trace.point), Weights()
            other.counts[parts] = [count]
            try:
                supposed = self._traced_verdict(other, profile, also_seen)
            except TimeoutError:  # from an alarm of the user's
                raise
            except Exception:  # the claim need not make sense of a number that no game has
                self._space.effort.spend(0)  # this raises again if the work as a whole has failed
                continue
            if other.escaped or not _asked_alike(other, trace) or also_seen != seen:
                continue
            if (supposed.status, supposed.hypothesis) == (verdict.status, verdict.hypothesis):
                alike[count] = supposed
        trace.counts[parts] = [*actual, *alike]
        return list(alike.values())


def _fails(region: Region) -> bool:
    return bool(region.answer.status == FAILS)


def _has_weights(profile: Profile, weights: Weights) -> bool:
    return all(profile[player][k] == x for (player, k), x in weights.items())


def _asked_alike(first: Trace, second: Trace) -> bool:
    mine, theirs = (all_of(trace.facts) for trace in (first, second))
    return first.counts.keys() == second.counts.keys() and is_alike(mine, theirs)


def _in_formulas(sides: Sides | None) -> Sides | None:
    """The sides as they can be kept, if they are so simple that keeping them records nothing more."""
    if sides is None or not _is_simple((sides.left, sides.right)):
        return None
    return Sides(frozen(sides.left), frozen(sides.right), sides.relation, names=sides.names)


def _is_simple(value: object) -> bool:
    if isinstance(value, tuple | list):
        return all(map(_is_simple, value))
    if isinstance(value, Traced):
        return isinstance(value._source, Formula)
    return isinstance(value, int | str | Algebraic | Matrix)


def plain_verdict(
    claim: Claim, scope: Scope, point: Point, profile: Profile | None = None
) -> tuple[tuple[Any, ...], Verdict]:
    """The plain subjects at a point, and the verdict on them. A `profile` must be an extreme equilibrium there."""
    subjects = scope.plain(point)
    if profile:
        p, q = (tuple(map(point.value, mixture)) for mixture in profile)
        subjects = (*subjects, e := Equilibrium(p, q, *subjects))
        assert e in e.game.equilibria(progress=False), "a candidate is no extreme equilibrium at its own sample"
    try:
        return (subjects, claim(*subjects)) if profile else claim._examined(*subjects)
    except Exception as error:
        game = scope.game(point)
        failure = PredicateError(
            f"{claim.name} raised {described(error)}\n"
            f"Its input, which is this error's .game: {game.A.tolist()}, {game.B.tolist()}"
        )
        failure.game = game
        raise failure from error

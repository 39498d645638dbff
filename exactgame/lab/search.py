"""The search for counterexamples."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from ..display import Displayable
from ..errors import ExactGameError, described
from ..game import Game
from ..pencils import Pencil
from ..progress import Progress
from .families import Family
from .sources import source_of
from .space import Candidate, Games
from .statement import DOES_NOT_APPLY, FAILS, Claim, Verdict, as_claim
from .workers import in_order

_MOST_QUOTED = 400  # entries of a matrix in an error message


class PredicateError(ExactGameError):
    """A claim or predicate raised an exception, which is the `__cause__`, on this `game`."""

    game: Game


@dataclass(frozen=True, repr=False)
class Search(Displayable):
    """What a search found, and how far it looked. It is true in an `if` when it found a counterexample.

    `subjects` are what the claim was called with, and `game` holds their matrices; `verdict` shows the failure.
    Of the cases `tried`, so many were `applicable` (met the hypotheses); others were `skipped` as relabellings.
    `covered` says that every case of the space was tried or skipped, which is no proof of anything beyond it.
    """

    game: Game | None
    subjects: tuple[Any, ...]
    verdict: Verdict | None
    tried: int
    applicable: int
    skipped: int
    covered: bool
    # Searches that were saved without these fields take the defaults.
    _outside: int = field(default=0, compare=False)  # choices of payoffs that made no member of the family
    _scope: str = field(default=Family.scope, compare=False)
    _unmet: str | None = field(default=None, compare=False)  # the hypothesis that most often was not met

    def __bool__(self) -> bool:
        return self.game is not None


@dataclass
class _Tally:
    """What came of some consecutive cases. If the last of them failed or raised, `stop` holds its games."""

    counts: Counter[str] = field(default_factory=Counter)  # "tried", "skipped" and "outside"
    unmet: Counter[str | None] = field(default_factory=Counter)
    stop: Games = ()
    error: str | None = None

    def add(self, later: _Tally) -> None:
        self.counts += later.counts
        self.unmet += later.unmet
        self.stop, self.error = later.stop, later.error


class _Unstated(tuple[int, int]):
    """The default shape, which a family may replace. The same pair from a user is a request."""


def find_counterexample(
    predicate: Callable[..., object],
    shape: tuple[int, int] | Iterable[tuple[int, int]] = _Unstated((2, 2)),
    payoffs: Iterable[object] = range(-2, 3),
    *,
    among: object = None,
    seed: int | None = None,
    limit: int | None = None,
    up_to_relabelling: bool = False,
    executor: Executor | None = None,
    progress: bool = True,
) -> Search:
    """Look for a game on which a claim fails, or on which a predicate of a game is false.

    The games have one `shape`, or any of a list, and entries from `payoffs`. They are tried smallest first, or, with a
    `seed`, at random, and a random find is shrunk. The search stops after `limit` cases: by default a million, or
    10,000 at random. `up_to_relabelling` promises that the order of the strategies does not matter to the claim, so
    that an exhaustive search may skip reorderings. Any `concurrent.futures` `executor` gives the same result.

    `among` keeps the search and its shrinking to "symmetric" or "zero-sum" games, to those of a rank such as "rank 1",
    or to a `ParametricGame`, whose parameters then take the values in `payoffs`. It may also be "catalog", or any
    iterable of games. These are tried in turn as they are, whatever their shape unless one is given.

    >>> found = find_counterexample(lambda game: game.reduce().rank == 0)
    >>> found.game.A.tolist(), found.game.B.tolist(), found.tried
    ([[1, 0], [0, 0]], [[0, 0], [0, 0]], 2)
    >>> find_counterexample(lambda game: game.reduce().gamma.is_rational, among="catalog").game.shape
    (3, 3)
    """
    claim = as_claim(predicate)
    asked = None if isinstance(shape, _Unstated) else shape
    source = source_of(among, claim.about, asked, payoffs, seed, limit, up_to_relabelling)
    tally = _Tally()
    with Progress("Searching", "cases", show=progress) as meter:
        with closing(in_order(partial(_try, claim), source.stretches(), executor)) as tallies:
            for later in tallies:
                tally.add(later)
                meter.fraction = source.total and tally.counts.total() / source.total
                meter.step(later.counts["tried"])
                if tally.stop:
                    break

        def fails(games: Games) -> bool:
            meter.step()
            return _verdict(claim, games).status == FAILS

        found = tally.stop
        if found and not fails(found):  # an exception is raised again here, with its traceback
            raise _failure(claim, found, tally.error or "no error, but gave two different answers")
        found = found and source.simplest(tally.counts.total() - 1, found, fails)
    subjects, verdict = _examined(claim, found) if found else ((), None)
    return Search(
        game=found[0] if found else None,
        subjects=subjects,
        verdict=verdict,
        tried=tally.counts["tried"],
        applicable=tally.counts["tried"] - tally.unmet.total(),
        skipped=tally.counts["skipped"],
        covered=not found and source.is_whole,
        _outside=tally.counts["outside"],
        _scope=source.scope,
        _unmet=max(tally.unmet, key=tally.unmet.__getitem__, default=None),
    )


def _try(claim: Claim, stretch: Iterable[Candidate]) -> _Tally:
    tally = _Tally()
    for candidate in stretch:
        if isinstance(candidate, str):
            tally.counts[candidate] += 1
            continue
        tally.counts["tried"] += 1
        try:
            verdict = _verdict(claim, candidate)
        except PredicateError as error:  # not every exception survives the way back from another process
            return _Tally(tally.counts, tally.unmet, candidate, repr(error.__cause__))
        if verdict.status == FAILS:
            return _Tally(tally.counts, tally.unmet, candidate)
        if verdict.status == DOES_NOT_APPLY:
            tally.unmet[verdict.hypothesis] += 1
    return tally


def _subjects(claim: Claim, games: Games) -> tuple[Any, ...]:
    if claim.about == "matrix":
        return tuple(game.A for game in games)
    return tuple(Pencil(game.A, game.B) for game in games) if claim.about == "pencil" else games


def _verdict(claim: Claim, games: Games) -> Verdict:
    return _examined(claim, games)[1]


def _examined(claim: Claim, games: Games) -> tuple[tuple[Any, ...], Verdict]:
    try:
        return claim._examined(*_subjects(claim, games))
    except Exception as error:
        raise _failure(claim, games, described(error)) from error


def _failure(claim: Claim, games: Games, cause: str) -> PredicateError:
    m, n = games[0].shape
    matrices = [games[0].A] if claim.about == "matrix" else [M for game in games for M in (game.A, game.B)]
    written = ", ".join(str(M.tolist()) for M in matrices) if m * n <= _MOST_QUOTED else f"a {m}×{n} game"
    failure = PredicateError(f"{claim.name} raised {cause}\nIts input, which is this error's .game: {written}")
    failure.game = games[0]
    return failure

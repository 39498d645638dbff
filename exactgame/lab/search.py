"""The search for counterexamples."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Executor, Future
from contextlib import closing
from dataclasses import dataclass
from itertools import islice
from pickle import PicklingError
from typing import Any, NamedTuple

from ..display import Displayable
from ..errors import ExactGameError, whole_number
from ..game import Game
from ..linalg import Matrix, as_vector
from ..pencils import Pencil
from ..progress import Progress
from .generators import as_shape
from .space import Case, Space
from .statement import DOES_NOT_APPLY, FAILS, Claim, Verdict, as_claim

_EXHAUSTIVE_LIMIT, _RANDOM_LIMIT = 1_000_000, 10_000
_MOST_PAYOFFS = 100_000
_LONGEST_STRETCH, _MOST_PENDING = 256, 256
_MATRICES = {"matrix": 1, "game": 2, "pencil": 2, "two games": 4}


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

    def __bool__(self) -> bool:
        return self.game is not None


class _Outcome(NamedTuple):
    tried: int
    applicable: int
    skipped: int
    stop: int | None = None  # the number of the case that failed or raised
    error: str | None = None


@dataclass(frozen=True)
class _Job:
    claim: Claim
    space: Space
    up_to_relabelling: bool

    def subjects(self, case: Case) -> tuple[Any, ...]:
        matrices = self.space.entries(case)
        if self.claim.about == "matrix":
            return (Matrix(matrices[0]),)
        kind = Pencil if self.claim.about == "pencil" else Game
        return tuple(kind(*matrices[k : k + 2]) for k in range(0, len(matrices), 2))

    def game(self, case: Case) -> Game:
        return Game(*self.space.entries(case)[:2])

    def verdict(self, case: Case) -> Verdict:
        subjects = self.subjects(case)
        try:
            return self.claim(*subjects)
        except Exception as error:
            raise self.failure(case, f"{type(error).__name__}: {error}") from error

    def failure(self, case: Case, cause: str) -> PredicateError:
        matrices = ", ".join(map(str, self.space.entries(case)))
        failure = PredicateError(
            f"{self.claim.name} raised {cause}\nIts input, which is this error's .game: {matrices}"
        )
        failure.game = self.game(case)
        return failure

    def run(self, numbers: range) -> _Outcome:
        tried = applicable = skipped = 0
        for number in numbers:
            case = self.space.case(number)
            if self.up_to_relabelling and not case.is_first_relabelling():
                skipped += 1
                continue
            tried += 1
            try:
                status = self.verdict(case).status
            except PredicateError as error:  # not every exception survives the way back from another process
                return _Outcome(tried, applicable, skipped, number, repr(error.__cause__))
            applicable += status != DOES_NOT_APPLY
            if status == FAILS:
                return _Outcome(tried, applicable, skipped, number)
        return _Outcome(tried, applicable, skipped)

    def shrunk(self, case: Case, progress: Progress) -> Case:
        while True:
            for simpler in self.space.simpler(case):
                progress.step()
                if self.verdict(simpler).status == FAILS:
                    case = simpler
                    break
            else:
                return case


def find_counterexample(
    predicate: Callable[..., object],
    shape: tuple[int, int] | Iterable[tuple[int, int]] = (2, 2),
    payoffs: Iterable[object] = range(-2, 3),
    *,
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

    >>> found = find_counterexample(lambda game: game.reduce().rank == 0)
    >>> found.game.A.tolist(), found.game.B.tolist(), found.tried
    ([[1, 0], [0, 0]], [[0, 0], [0, 0]], 2)
    """
    claim = as_claim(predicate)
    space = _space(shape, payoffs, _MATRICES[claim.about], seed)
    if limit is None:
        limit = _EXHAUSTIVE_LIMIT if seed is None else _RANDOM_LIMIT
    total = min(whole_number(limit, "limit"), space.size if seed is None else limit)
    job = _Job(claim, space, up_to_relabelling and seed is None)
    if job.up_to_relabelling and max(map(min, space.shapes)) > 6:
        raise ExactGameError("up_to_relabelling needs one player to have at most 6 strategies")

    tried = applicable = skipped = 0
    with Progress("Searching", "cases", show=progress) as meter, closing(_outcomes(job, total, executor)) as outcomes:
        for outcome in outcomes:
            tried, applicable, skipped = (
                tried + outcome.tried,
                applicable + outcome.applicable,
                skipped + outcome.skipped,
            )
            meter.fraction = (tried + skipped) / total
            meter.step(outcome.tried)
            if outcome.stop is not None:
                break
        else:
            return Search(None, (), None, tried, applicable, skipped, seed is None and total == space.size)
        outcomes.close()
        case = space.case(outcome.stop)
        if job.verdict(case).status != FAILS:  # an exception is raised again here, with its traceback
            raise job.failure(case, outcome.error or "no error, but gave two different answers")
        case = case if seed is None else job.shrunk(case, meter)
    return Search(job.game(case), job.subjects(case), job.verdict(case), tried, applicable, skipped, False)


def _space(shape: Any, payoffs: Iterable[object], matrices: int, seed: int | None) -> Space:
    listed = list(shape) if isinstance(shape, Iterable) else []
    several = bool(listed) and all(isinstance(item, Iterable) for item in listed)
    shapes = sorted(set(map(as_shape, listed if several else [shape])), key=lambda s: (s[0] * s[1], s))
    values = set(
        as_vector(list(islice(payoffs, _MOST_PAYOFFS + 1)) if isinstance(payoffs, Iterable) else payoffs, "payoffs")
    )
    if not 0 < len(values) <= _MOST_PAYOFFS:
        raise ExactGameError(f"payoffs must hold from 1 to {_MOST_PAYOFFS:,} numbers")
    simplest_first = sorted(values, key=lambda x: (abs(x), -x))
    plain = tuple(int(x) if x == int(x) else x for x in simplest_first)
    return Space(tuple(shapes), plain, matrices, None if seed is None else whole_number(seed, "seed"))


def _stretches(total: int) -> Iterator[range]:
    start = 0
    while start < total:
        length = min(_LONGEST_STRETCH, 1 + start // 16)
        yield range(start, min(total, start + length))
        start += length


def _outcomes(job: _Job, total: int, executor: Executor | None) -> Generator[_Outcome]:
    """The outcome of each stretch of cases, in order however they were run."""
    stretches = _stretches(total)
    if executor is None:
        yield from map(job.run, stretches)
        return
    pending: deque[Future[_Outcome]] = deque(executor.submit(job.run, numbers) for numbers in islice(stretches, 4))
    try:
        while pending:
            try:
                outcome = pending.popleft().result()
            except (PicklingError, AttributeError) as error:
                raise ExactGameError(
                    f"the predicate cannot be sent to the executor's workers ({error}); "
                    "define it with def at the top level of a module"
                ) from error
            yield outcome
            more = islice(stretches, 2 if len(pending) < _MOST_PENDING else 1)  # widen to fill a cluster of any size
            pending.extend(executor.submit(job.run, numbers) for numbers in more)
    finally:
        for future in pending:
            future.cancel()

"""Where the cases of a search come from: a family with its shapes and payoffs, or games that are given one by one."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any

from ..errors import ExactGameError, quote, whole_number
from ..game import Game
from ..linalg import as_vector
from ..linalg.matrix import Shape
from ..numbers import Algebraic
from .catalog import example, examples
from .families import Family, Parametric, ZeroSum, family_of
from .generators import as_shape
from .space import Candidate, Games, Space, Stretch

_EXHAUSTIVE_LIMIT, _RANDOM_LIMIT = 1_000_000, 10_000
_MOST_PAYOFFS = 100_000
_LONGEST_STRETCH = 256


class Generated:
    """The cases of a space, up to a limit."""

    def __init__(self, space: Space, limit: int | None, scope: str) -> None:
        self.space, self.scope, is_random = space, scope, space.seed is not None
        if limit is None:
            limit = _RANDOM_LIMIT if is_random else _EXHAUSTIVE_LIMIT
        self.total = limit if is_random else min(limit, space.size)
        self.is_whole = not is_random and self.total == space.size

    def stretches(self) -> Iterator[Iterable[Candidate]]:
        return (Stretch(self.space, numbers) for numbers in _ranges(self.total))

    def simplest(self, number: int, games: Games, fails: Callable[[Games], bool]) -> Games:
        """What to report when the case of this number, which has these games, fails."""
        return games if self.space.seed is None else self.space.shrunk(number, fails)


class Given:
    """Cases in the order given, up to a limit. They are read only as they are needed, so they may never end."""

    total = None

    def __init__(self, cases: Iterator[Games], limit: int | None, scope: str) -> None:
        self.cases, self.scope = cases, scope
        self.limit = _EXHAUSTIVE_LIMIT if limit is None else limit
        self.is_whole = False  # known only at the end

    def stretches(self) -> Iterator[Iterable[Candidate]]:
        for numbers in _ranges(self.limit):
            if not (stretch := tuple(islice(self.cases, len(numbers)))):
                break
            yield stretch
        self.is_whole = next(self.cases, None) is None

    def simplest(self, number: int, games: Games, fails: Callable[[Games], bool]) -> Games:
        return games


def source_of(
    among: object,
    about: str,
    shape: object,
    payoffs: Iterable[object],
    seed: int | None,
    limit: int | None,
    up_to_relabelling: bool,
) -> Generated | Given:
    """The cases that the arguments of `find_counterexample` ask for. A `shape` of None was not stated."""
    asked = None if shape is None else _shapes(shape)
    seed = None if seed is None else whole_number(seed, "seed")
    limit = None if limit is None else whole_number(limit, "limit")
    games_each = 2 if about == "two games" else 1
    if about == "matrix" and among is not None:
        raise ExactGameError("among chooses games, but this claim is about a matrix")

    is_catalog = isinstance(among, str) and among == "catalog"
    if is_catalog or (isinstance(among, Iterable) and not isinstance(among, str)):
        games = (game for game in (_catalog() if is_catalog else _games_in(among)) if not asked or game.shape in asked)
        kind = "game" if games_each == 1 else "pair of equally large games"
        scope = kind + " of this shape" * bool(asked) + (" in the catalog" if is_catalog else " among those given")
        return Given(zip(games) if games_each == 1 else _pairs(games), limit, scope)

    family = ZeroSum() if about == "matrix" else family_of(among)  # a matrix is tried as the A of a zero-sum game
    if not (shapes := tuple(family.shapes(asked))):
        sizes = " or ".join(f"{m}×{n}" for m, n in asked or [(2, 2)])
        kind = "the family" if isinstance(family, Parametric) else f"among={quote(among)}"
        raise ExactGameError(f"{kind} has no {sizes} game; ask for another shape")
    space = Space(family, shapes, _simplest_first(payoffs), games_each, seed, up_to_relabelling and seed is None)
    if space.up_to_relabelling and max(map(min, shapes)) > 6:
        raise ExactGameError("up_to_relabelling needs one player to have at most 6 strategies")
    return Generated(space, limit, Family.scope if about == "matrix" else family.scope)


def _size(shape: Shape) -> tuple[int, Shape]:
    return shape[0] * shape[1], shape


def _shapes(shape: Any) -> Sequence[Shape]:
    listed = list(shape) if isinstance(shape, Iterable) else []
    several = bool(listed) and all(isinstance(item, Iterable) for item in listed)
    return sorted(set(map(as_shape, listed if several else [shape])), key=_size)


def _simplest_first(payoffs: Iterable[object]) -> tuple[int | Algebraic, ...]:
    values = set(
        as_vector(list(islice(payoffs, _MOST_PAYOFFS + 1)) if isinstance(payoffs, Iterable) else payoffs, "payoffs")
    )
    if not 0 < len(values) <= _MOST_PAYOFFS:
        raise ExactGameError(f"payoffs must hold from 1 to {_MOST_PAYOFFS:,} numbers")
    return tuple(int(x) if x == int(x) else x for x in sorted(values, key=lambda x: (abs(x), -x)))


def _catalog() -> list[Game]:
    games = (game for game in map(example, examples()) if isinstance(game, Game))
    return sorted(games, key=lambda game: _size(game.shape))


def _games_in(items: Any) -> Iterator[Game]:
    for position, item in enumerate(items):
        game = example(item) if isinstance(item, str) else item
        if not isinstance(game, Game):
            raise ExactGameError(f"among[{position}] must be a Game or the name of an example, not {quote(item)}")
        yield game


def _pairs(games: Iterable[Game]) -> Iterator[Games]:
    """Each ordered pair of one shape, as soon as both games have come."""
    seen: defaultdict[Shape, list[Game]] = defaultdict(list)
    for game in games:
        yield from chain.from_iterable(((earlier, game), (game, earlier)) for earlier in seen[game.shape])
        yield game, game
        seen[game.shape].append(game)


def _ranges(total: int) -> Iterator[range]:
    """Short at first, so that an early find comes back at once."""
    start = 0
    while start < total:
        length = min(_LONGEST_STRETCH, 1 + start // 16)
        yield range(start, min(total, start + length))
        start += length

"""Every extreme equilibrium, degenerate games included, by the route that the shape and the least rank favour.

They are the pairs of vertices of the two best-response polytopes that have every label between them.

- At rank 0 all equilibria are interchangeable, so they pair the vertices of the two faces that answer any one.
- At a rank that is low for the game's size, `low_rank` finds them without building either polytope.
- Otherwise `pairing` builds both, on the faces of the strategies that can be played.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from functools import cache
from itertools import chain, islice, product
from typing import TypeVar

from ..linalg import Matrix, repeated_row
from ..numbers import Vector
from ..polyhedra import Cone, Point, members, ratio
from ..progress import Progress
from ..reduction import RANK_ONE, rank_curve, shifts
from . import low_rank
from .faces import answering, vertices
from .low_rank.verdicts import TooMuchPivoting
from .pairing import Side, finished_cones
from .playable import Playable
from .polytopes import Profile, labels, polytopes, simplified
from .solve import ROUTES, solve

POLYTOPES = "polytopes"

_FEW_CELLS = 16  # up to here, pairing is as quick as asking whether the game reduces to rank 0
_MANY_CELLS = 120  # with fewer, it is as quick as asking which strategies can be played
_MANY_STRATEGIES = 12  # with fewer for either player, it is as quick as asking that of mixtures too
_THIN = 350  # with so many times more strategies than the other player, even those not played make pairing slow
_PAIRABLE = 44  # strategies in all

Key = TypeVar("Key")


def enumerated(A: Matrix, B: Matrix, progress: Progress) -> tuple[str, list[Profile]]:
    """The route, and each equilibrium once, in descending order of (p, q)."""
    m, n = A.shape
    if m * n > _FEW_CELLS and (zero_sum := _zero_sum_form(A, B)) is not None:
        return ROUTES[0][0], _interchangeable(A, B, solve(zero_sum, -zero_sum, 0, progress), progress)
    if m * n < _MANY_CELLS:
        return POLYTOPES, _paired(A, B, [range(m), range(n)], progress)
    playable = Playable(A, B)
    if max(m, n) < _THIN * min(m, n):
        playable.prune(progress, by_mixtures=False)
    if found := _searched(A, B, low_rank.reach(*map(len, playable.strategies)), progress):
        return low_rank.ROUTE, found
    playable.prune(progress, by_mixtures=min(m, n) >= _MANY_STRATEGIES)
    return POLYTOPES, _paired(A, B, playable.strategies, progress)


def _zero_sum_form(A: Matrix, B: Matrix) -> Matrix | None:
    """The row player's payoffs in an equivalent zero-sum game, if the game reduces to rank 0."""
    best = rank_curve(A, B, RANK_ONE).best_if_rank_one()
    if best is None or best[1] > 0:
        return None
    return A - repeated_row(shifts(A, B, best[0], RANK_ONE)[0], len(A))


def _interchangeable(A: Matrix, B: Matrix, saddle: Profile, progress: Progress) -> list[Profile]:
    (p, q), first, second = saddle, simplified(A), simplified(B.T)
    faces = vertices(second, answering(first, q), progress), vertices(first, answering(second, p), progress)
    ps, qs = (_descending_strategies(dict(enumerate(face)))[1] for face in faces)
    return list(product(ps, qs))


def _searched(A: Matrix, B: Matrix, most: low_rank.Reach, progress: Progress) -> list[Profile] | None:
    """None if the least rank is out of reach, or if a game that is small enough to pair proves crowded or ill-scaled.

    The search spends tens of times more on each equilibrium than pairing does.
    """
    if (batches := low_rank.all_equilibria(A, B, most, progress)) is None:
        return None
    size = sum(A.shape)
    with suppress(TooMuchPivoting):
        pairs = list(chain.from_iterable(islice(batches, size if size <= _PAIRABLE else None)))
        if next(batches, None) is None:
            return _descending(pairs, [{point: point for point in side} for side in zip(*pairs)])
    return None


def _bits(labels: Iterable[int]) -> int:
    return sum({1 << label for label in labels})


def _paired(A: Matrix, B: Matrix, kept: Sequence[Sequence[int]], progress: Progress) -> list[Profile]:
    """The equilibria that play only the rows and columns that are `kept`."""
    own, count = labels(A), sum(A.shape)
    held = [set(strategies) - {strategies[k] for k in positions} for strategies, positions in zip(own, kept)]
    P, Q = (
        Side(Cone.over(origin.flat(fixed, progress), count), _bits(strategies) & ~_bits(fixed))
        for origin, fixed, strategies in zip(polytopes(A, B), held, own)
    )
    needed = _bits(range(count)) & ~_bits([*held[0], *held[1]])
    points: tuple[dict[int, Point], dict[int, Point]] = {}, {}  # each vertex is known by its labels
    pairs: set[tuple[int, int]] = set()
    for first, second in finished_cones(P, Q, needed, progress):
        index = second.incidence()
        for ray, x in enumerate(first.labels):
            progress.step()
            for partner in members(index.having(needed & ~x)):
                pairs.add((x, y := second.labels[partner]))
                if x not in points[0]:
                    points[0][x] = tuple(first.values(ray, own[0]))
                if y not in points[1]:
                    points[1][y] = tuple(second.values(partner, own[1]))
    return _descending(pairs, points)


def _descending(pairs: Collection[tuple[Key, Key]], points: Sequence[dict[Key, Point]]) -> list[Profile]:
    """The pairs of vertices as mixed strategies, in order. `points` gives each player's weights at each vertex."""
    (p_places, ps), (q_places, qs) = map(_descending_strategies, points)
    return [(ps[i], qs[j]) for i, j in sorted((p_places[x], q_places[y]) for x, y in pairs)]


def _descending_strategies(points: dict[Key, Point]) -> tuple[dict[Key, int], list[Vector]]:
    """The place of each vertex, and the mixed strategies in descending order."""
    totals = {x: sum(point) for x, point in points.items()}
    probability = cache(ratio)  # there may be millions, but few different ones
    strategies = {x: tuple([probability(weight, total) for weight in points[x]]) for x, total in totals.items()}
    keys: dict[Key, Point] = dict(strategies)
    if all(isinstance(total, int) for total in totals.values()):
        # Whole numbers compare far quicker, and fractions with denominators below 2ᵇ differ within 2b binary places.
        places = 2 * max(totals.values()).bit_length()
        keys = {x: tuple([(weight << places) // total for weight in points[x]]) for x, total in totals.items()}
    order = sorted(keys, key=keys.__getitem__, reverse=True)
    return {x: place for place, x in enumerate(order)}, [strategies[x] for x in order]

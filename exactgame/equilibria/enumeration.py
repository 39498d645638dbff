"""Every extreme equilibrium, degenerate games included.

They are the pairs of vertices of the two best-response polytopes that have every label between them. The polytopes are
first cut down to faces that are known to hold them all: those of the strategies that can be played or, in a game that
reduces to rank 0, those that answer any one equilibrium, as all are interchangeable.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache, singledispatch

from ..linalg import Matrix, repeated_row
from ..numbers import Vector
from ..polyhedra import Cone, Entry, Optimum, maximize, members, ratio, whole_rows
from ..progress import Progress
from ..reduction import RANK_ONE, rank_curve, shifts
from .pairing import Side, finished_cones
from .playable import playable
from .polytopes import Profile, labels, polytopes
from .responses import best_rows, equalizer, support
from .solve import solve

_FEW_CELLS = 16  # up to here, enumeration is as quick as asking whether the game reduces to rank 0
_MANY_STRATEGIES = 12  # with fewer for either player, enumeration is as quick as asking which can be played

Point = tuple[Entry, ...]  # a positive multiple of a mixed strategy


@singledispatch
def extreme_equilibria(A: Matrix, B: Matrix, progress: Progress) -> list[Profile]:
    """Each once, in descending order of (p, q): so those that weigh the first strategies most come first."""
    rows, columns = labels(A)
    if len(rows) * len(columns) <= _FEW_CELLS or (zero_sum := _zero_sum_form(A, B)) is None:
        kept = playable(A, B, progress) if min(A.shape) >= _MANY_STRATEGIES else map(range, A.shape)
        held = [set(own) - {own[k] for k in positions} for own, positions in zip((rows, columns), kept)]
        return _in_faces(A, B, held, progress)
    p, q = saddle = solve(zero_sum, -zero_sum, 0, progress)
    best = best_rows(zero_sum, q), best_rows(-zero_sum.T, p)
    if equalizer(-zero_sum.T, support(q), best[0]) and equalizer(zero_sum, support(p), best[1]):
        return [saddle]  # indifference alone leaves each player one mixture
    second = _held_by_all_optima(zero_sum, saddle, best, progress)
    return _in_faces(A, B, [{*rows, *columns} - second, second], progress)


def _zero_sum_form(A: Matrix, B: Matrix) -> Matrix | None:
    """The row player's payoffs in an equivalent zero-sum game, if the game reduces to rank 0."""
    best = rank_curve(A, B, RANK_ONE).best_if_rank_one()
    if best is None or best[1] > 0:
        return None
    return A - repeated_row(shifts(A, B, best[0], RANK_ONE)[0], len(A))


def _held_by_all_optima(A: Matrix, saddle: Profile, best: Sequence[Sequence[int]], progress: Progress) -> set[int]:
    """The labels that every optimal q of a zero-sum game has. Every optimal p has the rest (Goldman and Tucker).

    One equilibrium, with the `best` responses in it, settles all but the labels that both its strategies have. For
    those, a linear program finds a multiple y of an optimal q at which as many variables as can be are at least 1.
    """
    columns, (p, q) = labels(A)[1], saddle
    payoffs, size = whole_rows(A[:, best[1]]), len(best[1]) + 1
    # Each label's variable, negated, as a function of y and then of the payoff v.
    negated = {i: [*row, -1] for i, row in enumerate(payoffs)}
    negated |= {columns[j]: [-int(k == place) for k in range(size)] for place, j in enumerate(best[1])}
    doubtful = [i for i in best[0] if not p[i]] + [columns[j] for j in best[1] if not q[j]]
    # A further unknown for each doubtful label is at most 1, and at most that label's variable.
    constraints = {label: ([*row, *(int(label == k) for k in doubtful)], 0) for label, row in negated.items()}
    caps = [([*[0] * size, *(int(label == k) for k in doubtful)], 1) for label in doubtful]
    equal = [constraints.pop(i) for i in support(p)]
    goal = [*[0] * size, *[1] * len(doubtful)]
    found = maximize(goal, at_most=[*constraints.values(), *caps], equal=equal, free=[size - 1], progress=progress)
    assert isinstance(found, Optimum)
    never_best = set(columns) - set(negated)
    return {*support(p), *never_best, *(label for label, x in zip(doubtful, found.point[size:]) if not x)}


def _bits(labels: Iterable[int]) -> int:
    return sum({1 << label for label in labels})


def _in_faces(A: Matrix, B: Matrix, held: list[set[int]], progress: Progress) -> list[Profile]:
    own, count = labels(A), sum(A.shape)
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
    (p_places, ps), (q_places, qs) = map(_descending_strategies, points)
    return [(ps[i], qs[j]) for i, j in sorted((p_places[x], q_places[y]) for x, y in pairs)]


def _descending_strategies(points: dict[int, Point]) -> tuple[dict[int, int], list[Vector]]:
    """The place of each vertex, and the mixed strategies in descending order."""
    totals = {x: sum(point) for x, point in points.items()}
    probability = cache(ratio)  # there may be millions, but few different ones
    strategies = {x: tuple([probability(weight, totals[x]) for weight in point]) for x, point in points.items()}
    keys: dict[int, Point] = dict(strategies)
    if all(isinstance(total, int) for total in totals.values()):
        # Whole numbers compare far quicker, and fractions with denominators below 2ᵇ differ within 2b binary places.
        places = 2 * max(totals.values()).bit_length()
        keys = {x: tuple([(weight << places) // totals[x] for weight in point]) for x, point in points.items()}
    order = sorted(keys, key=keys.__getitem__, reverse=True)
    return {x: place for place, x in enumerate(order)}, [strategies[x] for x in order]

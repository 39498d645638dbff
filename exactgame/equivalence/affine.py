"""Whether one player's payoffs are a positive affine transformation of others, and whether they rank mixtures alike."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice, pairwise
from typing import NamedTuple

from ..linalg import Matrix, first_nonzero, ones, split_scale, unit
from ..numbers import ONE, Algebraic, Vector


class Disproportion(NamedTuple):
    """At these two cells, the gain over the first row is not changed by the same positive factor."""

    first: tuple[int, int]
    second: tuple[int, int]


class Reversal(NamedTuple):
    """Against one mixture, the two sets of payoffs disagree on how `first` compares with `second`."""

    against: Vector
    first: Vector
    second: Vector


def _gains(A: Matrix) -> tuple[Algebraic, Matrix]:
    return split_scale(A - ones(len(A), 1) @ A[:1, :])


def affine_map(A: Matrix, other: Matrix) -> tuple[Algebraic, Vector] | Disproportion:
    """α > 0 and u with other = αA + 1uᵀ, or why there are none."""
    (a, first), (b, second) = _gains(A), _gains(other)
    alpha = b / a
    if first != second and (cell := first_nonzero(first) or first_nonzero(second)):
        if not first[cell] or (factor := second[cell] / first[cell]) <= 0:
            return Disproportion(cell, cell)
        if misfit := first_nonzero(second - first * factor):
            return Disproportion(cell, misfit)
        alpha *= factor
    return alpha, (other[:1, :] - A[:1, :] * alpha).row(0)


def reversal(A: Matrix, other: Matrix) -> Reversal | None:
    """A disagreement between the two preference orderings of mixed strategies, if there is one."""
    first, second = _gains(A)[1], _gains(other)[1]
    for q in _telling_mixtures(first, second):
        if pair := _disagreement(first @ q, second @ q):
            return Reversal(q, *pair)
    return None


def _telling_mixtures(first: Matrix, second: Matrix) -> Iterator[Vector]:
    """Mixtures of columns, among which is one that shows a disagreement if any does."""
    n = first.shape[1]
    yield from (unit(n, j) for j in range(n))
    # Each column of gains is now known to be scaled by a positive factor of its own. Two different factors show in an
    # even mixture if the columns are independent, and where they cancel if they are opposed. If all the columns point
    # the same way, nothing shows: the preferences agree although the games are no PAT of each other.
    factors = {}
    for j, (x, y) in enumerate(zip(first.T, second.T)):
        if any(x):
            factors[j] = next(b / a for a, b in zip(x, y) if a)
    distinct = (x for k, x in enumerate(factors.values()) if x not in islice(factors.values(), k))
    anchors = [max(j for j in factors if factors[j] == x) for x in islice(distinct, 2)]
    for j, k in ((j, k) for j in anchors for k in factors if factors[j] != factors[k]):
        here, there = next(gains for gains in zip(first.column(j), first.column(k)) if gains[0])
        for share in [ONE / 2] + ([there / (there - here)] if here.sign() == -there.sign() else []):
            yield tuple(share * a + (1 - share) * b for a, b in zip(unit(n, j), unit(n, k)))


def _disagreement(x: Vector, y: Vector) -> tuple[Vector, Vector] | None:
    """Two mixtures that the payoffs x and y compare differently."""
    m = len(x)
    order = sorted(range(m), key=x.__getitem__)
    for i, k in pairwise(order):
        if (x[k] - x[i]).sign() != (y[k] - y[i]).sign():
            return unit(m, k), unit(m, i)
    worst, best = order[0], order[-1]
    for i in order if x[worst] != x[best] else ():
        share = (x[i] - x[worst]) / (x[best] - x[worst])  # the lottery between best and worst that x values like i
        if y[i] != share * y[best] + (1 - share) * y[worst]:
            return unit(m, i), tuple(share * a + (1 - share) * b for a, b in zip(unit(m, best), unit(m, worst)))
    return None

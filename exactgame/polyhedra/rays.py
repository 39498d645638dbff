"""The extreme rays of a cone, by the double description method (Motzkin, Raiffa, Thompson and Thrall, 1953).

The constraints cut the orthant one at a time. Unlike a walk over bases, this is not slowed by degeneracy.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import gcd
from typing import NamedTuple

from ..progress import Progress
from .tableau import Entry, Row


class _Ray(NamedTuple):
    direction: Row
    tight: int  # the constraints that it meets with equality, as a set of bits


def extreme_rays(constraints: Sequence[Row], size: int, progress: Progress) -> list[Row]:
    """One point on each extreme ray of {x ≥ 0 : row·x ≤ 0 for every row}."""
    everything = (1 << size) - 1
    rays = [_Ray([int(i == k) for i in range(size)], everything ^ (1 << k)) for k in range(size)]
    for number, row in enumerate(constraints, size):
        terms = [(k, x) for k, x in enumerate(row) if x]
        excess = [sum(x * ray.direction[k] for k, x in terms) for ray in rays]
        inside = [k for k, x in enumerate(excess) if x < 0]
        outside = [k for k, x in enumerate(excess) if x > 0]
        boundary = [ray for ray, x in zip(rays, excess) if not x]
        for i, k in _edges(rays, inside, outside, number, progress):
            boundary.append(_crossing(rays[i], excess[i], rays[k], excess[k]))
        rays = [rays[k] for k in inside] + [_Ray(direction, tight | 1 << number) for direction, tight in boundary]
    return [ray.direction for ray in rays]


def _edges(
    rays: list[_Ray], inside: list[int], outside: list[int], count: int, progress: Progress
) -> Iterator[tuple[int, int]]:
    """The adjacent pairs: those for which no third ray is tight at every one of the `count` constraints they share."""
    rays_tight_at = [int("0" + "".join("01"[ray.tight >> c & 1] for ray in reversed(rays)), 2) for c in range(count)]
    every_ray, candidates = (1 << len(rays)) - 1, [(i, rays[i].tight) for i in inside]
    for k in outside:
        progress.step()
        direction, tight = rays[k]
        needed = len(direction) - 2  # a face of two dimensions has at least so many tight constraints
        own = [c for c in range(count) if tight >> c & 1]
        for i, other in [pair for pair in candidates if (pair[1] & tight).bit_count() >= needed]:
            on_face = every_ray
            for c in own:
                if other >> c & 1:
                    on_face &= rays_tight_at[c]
            if on_face == 1 << i | 1 << k:
                yield i, k


def _crossing(inner: _Ray, below: Entry, outer: _Ray, above: Entry) -> _Ray:
    """Where the face between two rays meets the constraint that they miss by `below` < 0 and `above` > 0."""
    direction = [above * x - below * y for x, y in zip(inner.direction, outer.direction)]
    if all(isinstance(x, int) for x in direction):
        divisor = gcd(*direction)
        return _Ray([x // divisor for x in direction], inner.tight & outer.tight)
    total = sum(direction)
    return _Ray([x / total for x in direction], inner.tight & outer.tight)

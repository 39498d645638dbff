"""Exact convex geometry on the mixtures of two or three strategies."""

from __future__ import annotations

from collections.abc import Iterable

from ..linalg import Matrix, dot, unit
from ..numbers import Algebraic, Vector

Polygon = tuple[Vector, ...]  # its corners in order: one for a point, two for a segment


def best_response_regions(payoffs: Matrix) -> dict[tuple[int, ...], Polygon]:
    """The mixtures of the columns that each row answers best, if there are any. Equal rows share an entry."""
    equal: dict[Vector, list[int]] = {}
    for k, row in enumerate(payoffs):
        equal.setdefault(row, []).append(k)
    size, regions = payoffs.shape[1], {}
    for row, positions in equal.items():
        region = tuple(unit(size, k) for k in range(size))
        for rival in equal:
            if not (region := _clipped(region, _minus(row, rival))):
                break
        else:
            regions[tuple(positions)] = region
    return regions


def _minus(x: Vector, y: Vector) -> Vector:
    return tuple(a - b for a, b in zip(x, y))


def _clipped(polygon: Polygon, normal: Vector) -> Polygon:
    """The part where normal · x ≥ 0."""
    heights = [dot(normal, corner) for corner in polygon]
    corners = []
    for k, (corner, height) in enumerate(zip(polygon, heights)):
        before, earlier = polygon[k - 1], heights[k - 1]
        if height.sign() * earlier.sign() < 0:
            share = earlier / (earlier - height)
            corners.append(tuple(a + share * (b - a) for a, b in zip(before, corner)))
        if height >= 0:
            corners.append(corner)
    return tuple(dict.fromkeys(corners))


def hull(mixtures: Iterable[Vector]) -> Polygon:
    """The convex hull, by Andrew's monotone chain on the first two probabilities."""
    ascending = sorted(set(mixtures))
    corners: list[Vector] = []
    for sweep in (ascending, ascending[::-1]):
        chain: list[Vector] = []
        for point in sweep:
            while len(chain) > 1 and _turn(chain[-2], chain[-1], point) <= 0:
                chain.pop()
            chain.append(point)
        corners += chain
    return tuple(dict.fromkeys(corners))


def _turn(a: Vector, b: Vector, c: Vector) -> Algebraic:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

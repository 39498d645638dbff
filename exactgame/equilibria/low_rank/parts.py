"""The polyhedron around the epigraph, held a part at a time so that its vertices fit in memory.

A part that grows too large is halved by an upright wall. One half goes on, and the other is later begun afresh from its
walls alone. A part that a cut leaves flat is dropped: the epigraph is solid, so other parts hold its points too.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from statistics import fmean

from ...polyhedra import Point, Row, Skeleton

_MOST_VERTICES = 80_000  # of about 2 KB each
_MOST_WALLS = 40  # so that halving ends, even where it does not help


def open_vertices(corners: list[Point]) -> Iterator[tuple[Skeleton, int, Point]]:
    """Each vertex that is yet to be judged, after the part in which it may be cut off and its number there."""
    waiting: list[list[Row]] = [[]]
    while waiting:
        walls, part = waiting.pop(), Skeleton(corners)
        for wall in walls:
            part.cut(wall)
        for vertex, x in part.open_rays():
            if any(x[:-1]):  # the way up is no vertex, and every gap rises along it
                yield part, vertex, x
            if len(part.points) > _MOST_VERTICES and len(walls) < _MOST_WALLS:
                wall = _wall_through_middle(part.points.values(), axis=len(walls) % (len(x) - 1), size=len(x) - 1)
                waiting.append([*walls, [-y for y in wall]])
                walls.append(wall)
                part.cut(wall)


def _wall_through_middle(points: Collection[Point], axis: int, size: int) -> Row:
    """It spares the points at which this one of the `size` entries of the mixture λ is above its mean."""
    top, bottom = fmean(float(x[axis] / total) for x in points if (total := sum(x[:-1]))).as_integer_ratio()
    return [*(bottom * (k == axis) - top for k in range(size)), 0]

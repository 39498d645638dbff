"""A cone of few dimensions, held as its extreme rays and the edges between them (Chen, Hansen and Jaumard, 1991).

The rays that a cut removes are connected, so from one of them the edges lead to all the others. A cut therefore costs
only as much as it changes, where a cut of a `Cone` visits every ray. This suits thousands of shallow cuts, each made
to remove one known ray.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count
from operator import mul

from .cone import Point, lowest_terms
from .incidence import members
from .tableau import Entry, Row


class Skeleton:
    """The cone of some independent points, to be cut until each of its rays has a property that sums inherit.

    A ray is *open* until it has been offered by `open_rays`. One that appears between two that are not open is not.
    """

    def __init__(self, corners: Sequence[Point]) -> None:
        rays = range(len(corners))
        self._dimension, self._new_rays, self._new_labels = len(rays), count(len(rays)), count(len(rays))
        self.points = dict(enumerate(corners))
        self._labels = {ray: (1 << len(rays)) - 1 ^ 1 << ray for ray in rays}  # the constraints that are tight, as bits
        self._neighbours = {ray: set(rays) - {ray} for ray in rays}
        self._open = dict.fromkeys(rays)

    def open_rays(self) -> Iterator[tuple[int, Point]]:
        """Each open ray with its point, the newest first, until cuts leave no more."""
        while self._open:
            ray = next(reversed(self._open))
            yield ray, self.points[ray]
            self._open.pop(ray, None)

    def cut(self, row: Row, broken: int | None = None) -> None:
        """Impose row·x ≥ 0; naming a ray that is `broken` by it saves a search. A cone left flat loses all its rays."""
        if broken is None:
            broken = next((ray for ray, point in self.points.items() if sum(map(mul, row, point)) < 0), None)
        if broken is None:
            return
        if any(sum(map(mul, row, point)) > 0 for point in self.points.values()):
            self._cut_from(broken, row)
        else:
            self.points, self._labels, self._neighbours, self._open = {}, {}, {}, {}

    def _cut_from(self, broken: int, row: Row) -> None:
        label, values = 1 << next(self._new_labels), self._values_around(row, broken)
        outsiders = [ray for ray, value in values.items() if value < 0]
        facet = [ray for ray, value in values.items() if value == 0]
        for outside in outsiders:
            for other in self._neighbours[outside]:
                if values[other] >= 0:
                    self._neighbours[other].remove(outside)
                if values[other] > 0:
                    facet.append(self._crossing(other, outside, values))
        for ray in outsiders:
            del self.points[ray], self._labels[ray], self._neighbours[ray]
            self._open.pop(ray, None)
        self._join(facet)
        for ray in facet:
            self._labels[ray] |= label

    def _values_around(self, row: Row, broken: int) -> dict[int, Entry]:
        """The value of the row on every ray where it is negative, and on their neighbours."""
        values, waiting = {}, {broken}
        while waiting:
            ray = waiting.pop()
            values[ray] = sum(map(mul, row, self.points[ray]))
            if values[ray] < 0:
                waiting.update([other for other in self._neighbours[ray] if other not in values])
        return values

    def _crossing(self, inside: int, outside: int, values: dict[int, Entry]) -> int:
        """A new ray where the cut crosses an edge."""
        ray, a, b = next(self._new_rays), -values[outside], values[inside]
        self.points[ray] = lowest_terms([a * x + b * y for x, y in zip(self.points[inside], self.points[outside])])
        self._labels[ray] = self._labels[inside] & self._labels[outside]
        self._neighbours[ray] = {inside}
        self._neighbours[inside].add(ray)
        if inside in self._open or outside in self._open:
            self._open[ray] = None
        return ray

    def _join(self, facet: list[int]) -> None:
        for first, second in self._edges({ray: self._labels[ray] for ray in facet}):
            self._neighbours[first].add(second)
            self._neighbours[second].add(first)

    def _edges(self, facet: dict[int, int]) -> Iterator[tuple[int, int]]:
        """Those within a new facet, given the earlier labels of its rays.

        Two rays share an edge when no third has all the labels that both have. A ray with no more labels than it must
        have is *simple*: it has an edge for each label, along which just that label is lost.
        """
        least, ends = self._dimension - 2, dict[int, int]()
        for ray, own in facet.items():
            if own.bit_count() == least:
                for label in members(own):
                    if (other := ends.setdefault(own ^ 1 << label, ray)) != ray:
                        yield ray, other
                continue
            near = {other: own & labels for other, labels in facet.items() if (own & labels).bit_count() >= least - 1}
            del near[ray]
            for other, common in near.items():
                if sum(shared & common == common for shared in near.values()) == 1:
                    yield ray, other

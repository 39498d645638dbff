"""The vertices of a polytope, by the double description method (Motzkin, Raiffa, Thompson and Thrall, 1953).

The polytope is the slice t = 1 of a cone, whose extreme rays are its vertices. Start from the cone of a tableau's free
variables and t, and cut it by one constraint at a time. Rays that break the constraint go, and a new one appears on
each edge that it crosses. Two rays share an edge when no third has all the labels that they have in common (Fukuda and
Prodon, "Double description method revisited", 1996). Each vertex is met once, however degenerate it is.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import reduce
from math import gcd
from operator import mul

from ..linalg import as_column
from ..progress import Progress
from .incidence import Incidence, chosen, members
from .tableau import Entry, Row, Tableau, ratio, whole_rows

Point = tuple[Entry, ...]  # unlike lists, tuples of integers give the garbage collector no work


@dataclass(frozen=True)
class Cone:
    """Extreme rays of the cone that the constraints imposed so far allow.

    A ray's `labels` are the variables that are 0 on it, of those imposed, and its `point` has the values of the free
    variables and then of t. `rows` defines each basic variable by these, and `pending` lists those yet to be imposed.
    """

    labels: list[int]
    points: list[Point]
    pending: tuple[int, ...]
    rows: dict[int, Row]
    tableau: Tableau
    width: int  # every label is below this, and the last is that of t

    @staticmethod
    def over(tableau: Tableau, variables: int) -> Cone:
        """The first cone of a tableau whose variables are numbered below `variables`."""
        axes = [*tableau.free, variables]
        every_axis = sum(1 << axis for axis in axes)
        units = [tuple([int(axis == other) for other in axes]) for axis in axes]
        entries = (list(map(int, row)) if tableau.kind is int else row for row in tableau.rows)
        rows = {variable: [*(-x for x in row[:-1]), row[-1]] for variable, row in zip(tableau.basic, entries)}
        return Cone([every_axis ^ 1 << axis for axis in axes], units, tuple(rows), rows, tableau, variables + 1)

    def incidence(self) -> Incidence:
        return Incidence(self.labels, self.width)

    def only(self, rays: int) -> Cone:
        """With just this set of rays. To be cut again, it must hold every ray of each face that is still wanted."""
        return replace(self, labels=list(chosen(self.labels, rays)), points=list(chosen(self.points, rays)))

    def cut(self, variable: int, wanted: Callable[[int], object], progress: Progress) -> Cone:
        """Impose variable ≥ 0, and keep the rays whose labels are `wanted`. More labels must never be less wanted."""
        row, label = self.rows[variable], 1 << variable
        values = [sum(map(mul, row, point)) for point in self.points]
        labels, points = [], []
        for own, point, value in zip(self.labels, self.points, values):
            if value >= 0 and wanted(own := own if value else own | label):
                labels.append(own)
                points.append(point)
        shortened = _without_common_factor if self.tableau.kind is int else _with_sum_one
        for inside, outside, common in self._crossed_edges(values, lambda common: wanted(common | label), progress):
            a, b = -values[outside], values[inside]
            labels.append(common | label)
            points.append(shortened([a * x + b * y for x, y in zip(self.points[inside], self.points[outside])]))
        return replace(self, labels=labels, points=points, pending=tuple(k for k in self.pending if k != variable))

    def finished(self, progress: Progress) -> Cone:
        """With every pending constraint imposed."""
        return reduce(lambda cone, variable: cone.cut(variable, lambda _: True, progress), self.pending, self)

    def _crossed_edges(
        self, values: Row, wanted: Callable[[int], object], progress: Progress
    ) -> Iterator[tuple[int, int, int]]:
        """The wanted edges from a ray of positive value to one of negative: their two ends, and their labels."""
        outsiders = [k for k, value in enumerate(values) if value < 0]
        if not outsiders:
            return
        index, labels = self.incidence(), self.labels
        insiders = int("".join(["1" if value > 0 else "0" for value in reversed(values)]), 2)
        least = len(self.tableau.free) - 1  # an edge has at least this many labels, and a ray one more
        for outside in outsiders:
            progress.step()
            own = labels[outside]
            spare = own.bit_count() - least
            for inside in members(insiders ^ insiders & index.lacking_more_than(spare, own)):
                common = own & labels[inside]
                # The labels of a ray that has no more than it must are independent, so then their number settles it.
                if wanted(common) and (spare == 1 or index.having(common).bit_count() == 2):
                    yield inside, outside, common

    def values(self, ray: int, variables: range) -> Row:
        """One positive multiple of the values of these variables on a ray. Those that the tableau lacks are 0."""
        point, scale = self.points[ray], int(self.tableau.denominator)
        free = dict(zip(self.tableau.free, point))
        return [sum(map(mul, self.rows[k], point)) if k in self.rows else free.get(k, 0) * scale for k in variables]


def lowest_terms(point: Row) -> Point:
    """A small positive multiple of a point that is not 0: one in whole numbers, if the point is rational."""
    if set(map(type, point)) != {int}:
        scale = ratio(1, abs(next(filter(None, point))))
        (point,) = whole_rows(as_column([x * scale for x in point]).T)
    return _without_common_factor(point) if type(point[0]) is int else tuple(point)


def _without_common_factor(point: Row) -> Point:
    factor = gcd(*point)
    return tuple([x // factor for x in point])


def _with_sum_one(point: Row) -> Point:
    scale = ratio(1, sum(point))
    return tuple([x and x * scale for x in point])

"""Where each row is a best response, by small linear programs over the mixtures of the columns.

A row's region is *thick* if it has the full dimension, *thin* if it is lower, and otherwise empty. Of equal rows only
the first counts as thick.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..equivalence.programs import optimum, widest
from ..linalg import Matrix, unit
from ..numbers import ZERO, Algebraic, Vector
from ..polyhedra import Row, whole_rows
from ..progress import Progress


class Regions(NamedTuple):
    """A mixture inside the region of each row that is ever best. At a thick row's, only it and its copies are."""

    thick: dict[int, Vector]
    thin: dict[int, Vector]

    @property
    def live(self) -> list[int]:
        return sorted([*self.thick, *self.thin])


def regions(A: Matrix, progress: Progress) -> Regions:
    rows, n = whole_rows(A), A.shape[1]
    thick: dict[int, Vector] = {}
    tied = []
    for i, row in enumerate(rows):
        leads = [_lead(row, other) for other in rows if other != row]
        if any(max(lead) < 0 for lead in leads):
            continue
        alone = next((j for j in range(n) if all(lead[j] > 0 for lead in leads)), None)
        room, q = widest(leads, progress) if alone is None else (1, unit(n, alone))
        if room > 0 and rows.index(row) == i:
            thick[i] = q
        elif room >= 0:
            tied.append(i)
    return Regions(thick, {i: _inside([_lead(rows[i], rows[k]) for k in thick], n, progress) for i in tied})


def border(rows: list[Row], i: int, k: int, rivals: Sequence[int], progress: Progress) -> Vector | None:
    """If the regions of rows i and k share a facet, a mixture of all columns at which the two beat all the rivals."""
    n, tie = len(rows[i]), _lead(rows[i], rows[k])
    if min(tie) >= 0 or max(tie) <= 0:
        return None
    # With q = x + room·1 and x ≥ 0, the weights need no constraints of their own. The scale is set by room ≤ 1.
    leads = [_lead(rows[i], rows[rival]) for rival in rivals]
    at_most = [([*(-x for x in lead), 1 - sum(lead)], 0) for lead in leads] + [([*[0] * n, 1], 1)]
    best = optimum([*[0] * n, 1], progress, at_most=at_most, equal=[([*tie, sum(tie)], 0)])
    return _normalized([x + 1 for x in best.point[:n]]) if best.value else None


def _inside(leads: list[Row], n: int, progress: Progress) -> Vector:
    """A mixture at which no lead is negative, and every lead and weight that can be positive there is so."""
    region = [([-x for x in lead], 0) for lead in leads]
    pending = [*leads, *([int(j == k) for j in range(n)] for k in range(n))]
    total = [ZERO] * n
    while pending:
        best = optimum(list(map(sum, zip(*pending))), progress, at_most=[*region, ([1] * n, 1)])
        if not best.value:
            break
        total = [x + y for x, y in zip(total, best.point)]
        pending = [row for row in pending if not sum(x * y for x, y in zip(row, best.point) if y)]
    return _normalized(total)


def _lead(row: Row, other: Row) -> Row:
    return [x - y for x, y in zip(row, other)]


def _normalized(weights: list[Algebraic]) -> Vector:
    total = sum(weights, ZERO)
    return tuple(x / total for x in weights)

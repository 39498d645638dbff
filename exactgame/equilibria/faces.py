"""The faces of a best-response polytope: on each, some strategies are not played and some replies are best.

The mixtures that form an equilibrium with a given one make such a face. Its equations are solved first, and nearly
always leave one point. Otherwise its inequalities cut a cone in the few dimensions that are left.
"""

from __future__ import annotations

from itertools import compress
from operator import mul
from typing import NamedTuple

from ..linalg import Matrix, as_column, kernel, ones
from ..numbers import Vector
from ..polyhedra import Cone, Optimum, Point, Row, Tableau, lowest_terms, maximize, whole_rows
from ..progress import Progress
from .polytopes import placed
from .responses import equalizer

_FEW_DIMENSIONS = 8  # beyond these, a linear program first asks whether a face is thinner than its equations say


class Face(NamedTuple):
    """The mixtures of these columns against which all these rows are best."""

    rows: tuple[int, ...]
    columns: tuple[int, ...]


def answering(A: Matrix, q: Point) -> Face:
    """The row player's mixtures that form an equilibrium with the weights q, as a face for the payoffs Bᵀ."""
    (payoffs,) = whole_rows((A @ as_column(q)).T)
    best = max(payoffs)
    return Face(tuple(j for j, x in enumerate(q) if x), tuple(i for i, x in enumerate(payoffs) if x == best))


def vertices(A: Matrix, face: Face, progress: Progress) -> list[Point]:
    """The vertices of a face, each in its lowest terms. There are none if it is empty."""
    losses = _losses(A, face)
    span = kernel(losses[face.rows, :])
    if span.shape[1] > _FEW_DIMENSIONS:
        face = _tightest(losses, face, progress)
        losses = _losses(A, face)
        span = kernel(losses[face.rows, :])
    if span.is_zero:
        return []
    weights, found = whole_rows(span), []
    for z in _rays([*weights, *whole_rows(losses @ span)], progress):
        given = {j: sum(map(mul, row, z)) for j, row in zip(face.columns, weights)}
        found.append(lowest_terms([given.get(j, 0) for j in range(A.shape[1])]))
    return found


def some_vertex(A: Matrix, face: Face, progress: Progress) -> Vector | None:
    """One vertex of a face, which may have too many to list. None if it is empty."""
    if only := equalizer(A, *face):
        return only
    losses, width = whole_rows(_losses(A, face)), len(face.columns)
    at_most = [([-x for x in row], 0) for i, row in enumerate(losses) if i not in face.rows]
    equal = [*((losses[i], 0) for i in face.rows[1:]), ([1] * width, 1)]
    found = maximize([0] * width, at_most=at_most, equal=equal, progress=progress)
    return placed(found.point, face.columns, A.shape[1]) if isinstance(found, Optimum) else None


def _losses(A: Matrix, face: Face) -> Matrix:
    """How much less than a best row each row pays, in the face's columns."""
    return ones(len(A), 1) @ A[face.rows[:1], face.columns] - A[:, face.columns]


def _rays(functions: list[Row], progress: Progress) -> list[Point]:
    """The extreme rays of the z ≥ 0 at which no function is negative."""
    unknowns = range(len(functions[0]))
    rows = [[*(-x for x in row), 0] for row in functions if min(row) < 0]
    slacks = range(unknowns.stop, unknowns.stop + len(rows))
    cone = Cone.over(Tableau.at_origin(rows, slacks, unknowns), slacks.stop).finished(progress)
    return [point[:-1] for point in cone.points if not point[-1]]


def _tightest(losses: Matrix, face: Face, progress: Progress) -> Face:
    """The same face, with every row that is best throughout it, and only the columns that it uses.

    Each weight, and each loss that need not be 0, is split into a part of at most 1 and a rest. Weights can be scaled
    up freely, so when the sum of those parts is greatest, each is 1 unless its whole is 0 throughout.
    """
    rows, width = whole_rows(losses), len(face.columns)
    others = [i for i in range(len(rows)) if i not in face.rows and any(rows[i])]
    parts, unknowns = range(width + len(others)), range(2 * width + len(others))  # the rests of the weights come last

    def shortfall(i: int) -> Row:
        negated = [-x for x in rows[i]]
        return [*negated, *(int(i == other) for other in others), *negated]

    caps = [([int(k == part) for k in unknowns], 1) for part in parts]
    at_most, equal = ([(shortfall(i), 0) for i in some] for some in (others, face.rows))
    found = maximize([int(k in parts) for k in unknowns], at_most=at_most + caps, equal=equal, progress=progress)
    assert isinstance(found, Optimum)
    worse = set(compress(others, found.point[width:]))
    return Face(tuple(i for i in range(len(rows)) if i not in worse), tuple(compress(face.columns, found.point)))

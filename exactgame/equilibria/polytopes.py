"""The best-response polytopes of a game (von Stengel, "Computing equilibria for two-person games", 2002).

Labels 0 … m−1 are the rows and m … m+n−1 the columns. In either polytope, the variable with a label is 0 when that
strategy is unplayed (one's own) or a best response (the other's). An equilibrium is a pair of points, other than the
two origins, that has every label between them.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable

from ..linalg import Matrix, ones, split_scale
from ..numbers import QQ, ZERO, Vector
from ..polyhedra import Entry, Tableau, ratio, whole_rows

Profile = tuple[Vector, Vector]
Weights = tuple[list[Entry], list[Entry]]  # positive multiples of p and q
Prepare = Callable[[Tableau], Tableau]


def simplified(A: Matrix) -> Matrix:
    """Payoffs with the same preferences between rows, over the least field. A reduced game loses its γ here."""
    return A if A._trace or A._field is QQ else split_scale(A - ones(len(A), 1) @ A[:1, :])[1]


def polytope(A: Matrix, responses: range, strategies: range) -> Tableau:
    """{y ≥ 0 : Ay ≤ 1}: the mixtures of A's columns, each divided by the payoff of the best row against it.

    A is first scaled and lifted as a whole, to make it positive, so both players of (A, −A) keep their preferences.
    """
    rows = whole_rows(A)
    lift = 1 - min(map(min, rows))
    return Tableau.at_origin([[*(x + lift for x in row), 1] for row in rows], responses, strategies)


def labels(A: Matrix) -> tuple[range, range]:
    m, n = A.shape
    return range(m), range(m, m + n)


def polytopes(A: Matrix, B: Matrix) -> tuple[Tableau, Tableau]:
    """The polytopes of the row player's mixtures and of the column player's, each at its origin."""
    rows, columns = labels(A)
    return polytope(simplified(B.T), columns, rows), polytope(simplified(A), rows, columns)


def normalized(weights: Iterable[Entry]) -> Vector:
    listed = list(weights)
    total = sum(listed)
    return tuple(ratio(x, total) for x in listed)


def placed(weights: Vector, strategies: Iterable[int], size: int) -> Vector:
    """A mixture of some strategies, as one of them all."""
    given = dict(zip(strategies, weights, strict=True))
    return tuple(given.get(k, ZERO) for k in range(size))


def mixture(vertex: Tableau, strategies: range) -> Vector:
    return normalized(map(vertex.value, strategies))

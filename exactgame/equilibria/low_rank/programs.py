"""The two linear programs that are asked about a point x = (λ, β): for its least gap, and for a cut that removes it.

Points are homogeneous: λ is a mixture, so any positive multiple of x stands for x/Σλ. Only the objectives depend on x,
so each program goes on from its last optimum.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from ...errors import ExactGameError
from ...linalg import Matrix, as_column, beside, ones, solve, stack, unit
from ...polyhedra import Basis, Optimum, Point, Program, Row, Simplex, whole_rows
from ...progress import Progress
from ..polytopes import placed
from .factors import Factored


@dataclass(frozen=True)
class Programs:
    """For each x: maximize (Gx)·z subject to Mz ≤ 0 and w·z = 1. The first `signed` entries of z are not negative."""

    G: Matrix
    M: Matrix
    w: Matrix
    signed: int

    def constraints(self, M: list[Row], w: Row) -> Program:
        """As a program with no objective, given the rows of M and w in some kind of number."""
        return Program([0] * len(w), [[*row, 0] for row in M], [[*w, 1]], frozenset(range(self.signed, len(w))))

    @cached_property
    def _simplex(self) -> Simplex:
        return Simplex(self.constraints(whole_rows(self.M), whole_rows(self.w)[0]))

    def optimum(self, x: Point, progress: Progress) -> Optimum:
        """By exact pivoting. The value, the point and the multipliers are each right up to a positive factor."""
        found = self._simplex.solve_for(whole_column(self.G @ as_column(x)), progress)
        assert isinstance(found, Optimum)
        return found

    def point(self, basis: Basis) -> Matrix | None:
        """The z of a basis, if it has one that is feasible."""
        size = len(basis.columns)
        z = _solution(self._square(basis), as_column(unit(size, size - 1)), basis.columns, self.w.shape[1])
        if z is None or min(whole_column(z)[: self.signed]) < 0 or max(whole_column(self.M @ z)) > 0:
            return None
        return z

    def multipliers(self, basis: Basis, x: Point) -> Matrix | None:
        """Those of a basis for the rows of M, if it has any. They need not be feasible."""
        costs, places = self.G[basis.columns, :] @ as_column(x), [*self._tight(basis), len(self.M)]
        found = _solution(self._square(basis).T, costs, places, len(self.M) + 1)
        return None if found is None else found[:-1, :]

    def _tight(self, basis: Basis) -> list[int]:
        return [i for i in basis.rows if i < len(self.M)]

    def _square(self, basis: Basis) -> Matrix:
        return stack(self.M[self._tight(basis), basis.columns], self.w[:, basis.columns])


def whole_column(column: Matrix) -> Row:
    """The entries of a positive multiple."""
    return whole_rows(column.T)[0]


def _solution(square: Matrix, sides: Matrix, places: list[int], size: int) -> Matrix | None:
    """The solution of a system, at these places among zeros. None unless it is square and regular."""
    if len(square) != square.shape[1]:
        return None
    try:
        return as_column(placed(solve(square, sides).column(0), places, size))
    except ExactGameError:  # the matrix is singular
        return None


def gap_programs(game: Factored) -> Programs:
    """The least gap, negated: the greatest (Vλ − β)·q − α·Σλ with Aq ≤ α and Σq = 1. Here z = (q, α)."""
    (m, n), zero = game.A.shape, Matrix.zeros(1, 1)
    G = stack(beside(game.V, -ones(n, 1)), beside(-ones(1, game.rank + 1), zero))
    return Programs(G, beside(game.A, -ones(m, 1)), beside(ones(1, n), zero), n)


def cut_programs(game: Factored) -> Programs:
    """The most by which x breaks a cut μ·λ + β·Σy ≥ 0, which spares the epigraph if By + Uμ ≥ 0. Here z = (y, μ).

    Cuts are scaled to be 1 at a point inside, so the best is the facet through which x sees that point.
    """
    (m, n), size = game.A.shape, game.rank + 1
    G = -stack(beside(Matrix.zeros(n, size), ones(n, 1)), beside(Matrix.identity(size), Matrix.zeros(size, 1)))
    even = ones(1, m) / m
    inside = beside(even @ game.U, ones(1, 1) * (math.ceil(max((even @ game.B).row(0))) + 1))
    return Programs(G, -beside(game.B, game.U), -inside @ G.T, n)

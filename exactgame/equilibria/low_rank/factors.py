"""Whether a game has a low least rank and, if so, an equivalent game with A + B = UVᵀ.

The rank is asked of a sketch: ΔA + γΔB, squeezed by random matrices to just above the greatest rank that is of use. At
no γ has the sketch a higher rank than the game, so a game of high rank is turned away for the price of a tiny one. The
sketch only proposes γ. The factors come from exact elimination on the whole game.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from ...linalg import Matrix, as_column, beside, first_nonzero, ones, padded_differences, random_matrix, solve
from ...numbers import ONE, QQ, Algebraic, Vector, integer
from ...polyhedra import Point
from ...reduction import RankCurve

_SPREAD = 1000  # of the entries that squeeze
_SAMPLE = 7  # so many rows and columns show what is typical


@dataclass(frozen=True)
class Factored:
    """A game with A + B = UVᵀ, in which each row of U is a mixture. Typical payoffs are of size 1, as floats like."""

    A: Matrix
    B: Matrix
    U: Matrix
    V: Matrix

    @property
    def rank(self) -> int:
        """That of the reduced game. U has one more column, to make its rows sum to 1."""
        return self.U.shape[1] - 1

    def corners(self) -> list[Point]:
        """Points (λ, β) whose cone holds every (Uᵀp, β) with Bᵀp ≤ β: a simplex below them, and the way up."""
        axes, floor = range(self.rank + 1), math.floor(min(self.B.column(0))) - 1
        return [(*(int(axis == other) for other in axes), floor) for axis in axes] + [(*[0] * len(axes), 1)]


def factored(A: Matrix, B: Matrix, most: int) -> Factored | None:
    """The game's factors, if its least rank is at most `most`."""
    P, Q, (m, n), random = padded_differences(A), padded_differences(B), A.shape, Random(0)
    left, right = random_matrix(random, min(most + 1, m), m, _SPREAD), random_matrix(random, n, most + 2, _SPREAD)
    sketch = RankCurve.of(left @ P @ right, left @ Q @ right)
    gamma, rank = sketch.best()
    if not gamma.is_rational and A._field is B._field is QQ and sketch.rank_at(ONE) <= most:
        gamma = ONE  # A and B are then both of low rank, and a few more dimensions cost far less than a larger field
    if rank > most or (pivots := _pivots(C := P + Q * gamma, most)) is None:
        return None
    A = A - ones(m, 1) @ as_column([_median(column) for column in A[_spread(m), :].T]).T
    B = B * gamma
    B = B - (A[:, :1] + B[:, :1]) @ ones(1, n)
    B = B - ones(m, n) * _median(_sample(B))
    unit = _power_of_two(_median([abs(x) for M in (A, B) for x in _sample(M) if x] or [ONE]))
    A, B, U = A / unit, B / unit, _as_mixtures([C.column(j) for _, j in pivots], m)
    rows = [0, *(i for i, _ in pivots)]  # row 0 of C is zero, so these rows of U are independent
    return Factored(A, B, U, solve(U[rows, :], A[rows, :] + B[rows, :]).T)


def _pivots(C: Matrix, most: int) -> list[tuple[int, int]] | None:
    """Those of an elimination that leaves nothing of C, if it needs no more than `most`.

    Large ones are chosen, so that floats can tell their columns apart.
    """
    pivots: list[tuple[int, int]] = []
    while position := first_nonzero(C):
        if len(pivots) == most:
            return None
        j = _place_of_largest(C.row(position[0]))
        i = _place_of_largest(C.column(j))
        pivots.append((i, j))
        C = C - C[:, [j]] @ (C[[i], :] / C[i, j])
    return pivots


def _place_of_largest(numbers: Vector) -> int:
    return max(range(len(numbers)), key=lambda k: abs(numbers[k]))


def _as_mixtures(columns: list[Vector], size: int) -> Matrix:
    """The columns, shifted and scaled, and one more with which each row is a mixture."""
    whole, U = ones(size, 1), Matrix.zeros(size, 0)
    for column in columns:
        low, high = min(column), max(column)
        U = beside(U, (as_column(column) - whole * low) / _power_of_two(high - low))
    U = U / _power_of_two(max(*(U @ ones(len(columns), 1)).column(0), ONE))
    return beside(U, whole - U @ ones(len(columns), 1))


def _power_of_two(x: Algebraic) -> Algebraic:
    """The least that is not below a positive number."""
    return integer(2) ** ((math.ceil(x) - 1).bit_length() if x > 1 else 1 - math.floor(1 / x).bit_length())


def _spread(count: int) -> range:
    return range(0, count, math.ceil(count / _SAMPLE))


def _sample(M: Matrix) -> list[Algebraic]:
    return [M[i, j] for i in _spread(M.shape[0]) for j in _spread(M.shape[1])]


def _median(numbers: Sequence[Algebraic]) -> Algebraic:
    return sorted(numbers)[len(numbers) // 2]

"""From payoffs on the live rows and columns to a whole game, with small numbers and no more rank than they need."""

from __future__ import annotations

from collections.abc import Sequence
from math import floor, gcd

from ..linalg import Matrix, ones
from ..linalg.matrix import entries, in_one_field
from ..numbers import QQ, ZERO, Algebraic, integer
from ..polyhedra import whole_rows
from .family import bits, from_rows

Pair = tuple[Matrix, Matrix]


def completed(X: Matrix, Y: Matrix, rows: Sequence[int], columns: Sequence[int]) -> Pair:
    """The game with X on these rows and Y on these columns, up to shifts and a scale, and no other line ever best.

    Its sum is zero outside the given lines, and on the first of each, so its rank is that of Δ(X + Y).
    """
    X, Y = _whole(X - ones(len(X), 1) @ X[:1, :], Y - Y[:, :1] @ ones(1, len(columns)))
    m, n = len(Y), X.shape[1]
    A, B = [[ZERO] * n for _ in range(m)], [[ZERO] * m for _ in range(n)]  # each player's own strategies are the rows
    for own, lines, payoffs in ((A, rows, X), (B, columns, Y.T)):
        for i, line in zip(lines, payoffs):
            own[i] = list(line)
    for own, other, mine, theirs in ((A, B, rows, columns), (B, A, columns, rows)):
        for j in theirs:
            _shift(own, mine, j, -own[mine[0]][j] - other[j][mine[0]])
    for own, other, mine, theirs in ((A, B, rows, columns), (B, A, columns, rows)):
        _bury(own, other, mine, theirs)
    return from_rows(A), from_rows(B).T


def _shift(own: list[list[Algebraic]], live: Sequence[int], j: int, amount: Algebraic) -> None:
    for i in live:
        own[i][j] += amount


def _bury(own: list[list[Algebraic]], other: list[list[Algebraic]], mine: Sequence[int], theirs: Sequence[int]) -> None:
    """Make each of the other's dead strategies zero-sum, and pay the player enough there to keep it dominated.

    It then loses to the other's first live strategy. Where two dead strategies cross, both players get 0.
    """
    crossed = len(mine) < len(own)
    for j in sorted(set(range(len(other))).difference(theirs)):
        shortfalls = [-own[i][j] - other[theirs[0]][i] for i in mine] + [-own[mine[0]][j]] * crossed
        _shift(own, mine, j, integer(floor(max(shortfalls)) + 1))
        for i in mine:
            other[j][i] = -own[i][j]


def _whole(X: Matrix, Y: Matrix) -> Pair:
    """If they are rational, the two times the positive number that makes their entries whole and coprime."""
    numbers = [x for x in entries(X) + entries(Y) if x]
    if not numbers or in_one_field(X, Y)[0] is not QQ:
        return X, Y
    whole = whole_rows(from_rows([numbers]))[0]
    scale = whole[0] / numbers[0] / gcd(*whole)
    return X * scale, Y * scale


def bulk(game: Pair) -> tuple[int, int]:
    """How hard a game is to read: the degree of its field, and then the digits of its payoffs."""
    return in_one_field(*game)[0].degree, sum(map(bits, game))

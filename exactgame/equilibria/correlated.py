"""Correlated equilibria (Aumann, 1974) and coarse ones (Moulin and Vial, 1978): polytopes of lotteries over the cells.

A cell is drawn, and each player is told only their own strategy in it. In a correlated equilibrium neither gains by
playing something else when told a certain strategy. In a coarse one, neither gains by one fixed strategy instead.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, permutations
from typing import NamedTuple

from ..linalg import Matrix
from ..numbers import ZERO, Algebraic
from ..polyhedra import Optimum, Row, maximize
from ..polyhedra.rays import extreme_rays
from ..progress import Progress
from .polytopes import normalized


class Disobedience(NamedTuple):
    """`player` gains `gain` on average by playing `strategy` when told `recommended`, or always if that is None."""

    player: int
    recommended: int | None
    strategy: int
    gain: Algebraic


def disobedience(A: Matrix, B: Matrix, distribution: Matrix, coarse: bool) -> Disobedience | None:
    """The most profitable deviation of the first player who has one."""
    for player, (own, lottery) in enumerate([(A, distribution), (B.T, distribution.T)]):
        earned = (lottery @ own.T).tolist()  # earned[i][k]: from playing k on the occasions when i is recommended
        strategies = range(len(earned))
        if coarse:
            obedient = sum((earned[i][i] for i in strategies), ZERO)
            options = [Disobedience(player, None, k, sum(x, ZERO) - obedient) for k, x in enumerate(zip(*earned))]
        else:
            options = [Disobedience(player, i, k, earned[i][k] - earned[i][i]) for i, k in permutations(strategies, 2)]
        if profitable := [option for option in options if option.gain > 0]:
            return max(profitable, key=lambda option: option.gain)
    return None


def best_distribution(A: Matrix, B: Matrix, weights: Matrix, coarse: bool, progress: Progress) -> Matrix:
    """An equilibrium with the greatest Σ weight·probability, by one linear program."""
    objective = list(chain.from_iterable(weights._scaled_rows()))
    incentives = [(row, 0) for row in _incentives(A, B, coarse)]
    best = maximize(objective, at_most=incentives, equal=[([1] * len(objective), 1)], progress=progress)
    assert isinstance(best, Optimum)  # the polytope is bounded, and holds the Nash equilibria
    return _as_table(best.point, A.shape[1])


def extreme_distributions(A: Matrix, B: Matrix, coarse: bool, progress: Progress) -> list[Matrix]:
    """The vertices of the polytope, in descending order."""
    m, n = A.shape
    rays = extreme_rays(_incentives(A, B, coarse), m * n, progress)
    return [_as_table(point, n) for point in sorted(map(normalized, rays), reverse=True)]


def _as_table(point: Sequence[Algebraic], width: int) -> Matrix:
    return Matrix([point[start : start + width] for start in range(0, len(point), width)])


def _incentives(A: Matrix, B: Matrix, coarse: bool) -> list[Row]:
    """For each deviation that could ever pay, a positive multiple of its gain at each cell, in reading order."""
    by_rows = _gains(A._scaled_rows(), coarse)
    by_columns = (zip(*gains) for gains in _gains(B.T._scaled_rows(), coarse))
    rows = (list(chain.from_iterable(gains)) for gains in chain(by_rows, by_columns))
    return [row for row in rows if any(x > 0 for x in row)]


def _gains(own: list[Row], coarse: bool) -> Iterator[list[Row]]:
    """The table of gains for each deviation of the player who picks a row."""
    strategies, nothing = range(len(own)), [0] * len(own[0])

    def switch(i: int, k: int) -> Row:
        return [new - old for old, new in zip(own[i], own[k])]

    if coarse:
        return ([switch(i, k) for i in strategies] for k in strategies)
    return ([switch(i, k) if i == told else nothing for i in strategies] for told, k in permutations(strategies, 2))

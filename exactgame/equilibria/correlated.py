"""Correlated equilibria (Aumann, 1974) and coarse ones (Moulin and Vial, 1978): polytopes of lotteries over the cells.

A cell is drawn, and each player is told only their own strategy in it. In a correlated equilibrium neither gains by
playing something else when told a certain strategy. In a coarse one, neither gains by one fixed strategy instead.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, permutations, product
from typing import NamedTuple

from ..linalg import Matrix
from ..numbers import QQ, ZERO, Algebraic
from ..polyhedra import Cone, Optimum, Row, Tableau, maximize, whole_rows
from ..progress import Progress
from .elimination import Dominance
from .polytopes import normalized, simplified

Switch = tuple[int, int | None, int]  # a player, what they are told (None for anything), and what they play instead

_MOST_COEFFICIENTS = 15_000_000  # all the incentives of a 52×52 game; they are held densely


class Disobedience(NamedTuple):
    """`player` gains `gain` on average by playing `strategy` when told `recommended`, or always if that is None."""

    player: int
    recommended: int | None
    strategy: int
    gain: Algebraic


def disobediences(A: Matrix, B: Matrix, distribution: Matrix, coarse: bool) -> Iterator[Disobedience]:
    """For each player and each thing that they are told, the most profitable deviation, if there is any."""
    for player, (own, lottery) in enumerate([(A, distribution), (B.T, distribution.T)]):
        earned = (lottery @ own.T).tolist()  # earned[i][k]: from playing k on the occasions when i is recommended
        occasions: list[tuple[int | None, list[Algebraic], Algebraic]] = [(i, x, x[i]) for i, x in enumerate(earned)]
        if coarse:
            occasions = [(None, [sum(x, ZERO) for x in zip(*earned)], sum((x for *_, x in occasions), ZERO))]
        for told, options, obedient in occasions:
            if better := [k for k, x in enumerate(options) if x > obedient]:
                best = max(better, key=options.__getitem__)
                yield Disobedience(player, told, best, options[best] - obedient)


def best_distribution(A: Matrix, B: Matrix, weights: Matrix, coarse: bool, progress: Progress) -> Matrix:
    """An equilibrium with the greatest Σ weight·probability.

    A linear program that is irrational or huge starts with no incentives, and gains those that its answer breaks.
    """
    game = _Subgame(A, B, coarse, progress)
    objective = list(chain.from_iterable(whole_rows(weights[game.rows, game.columns])))
    is_rational = A._field is B._field is weights._field is QQ
    is_easy = is_rational and len(objective) * len(list(game.switches())) <= _MOST_COEFFICIENTS
    incentives = game.incentives(game.switches()) if is_easy else []
    while True:
        at_most = [(row, 0) for row in incentives]
        best = maximize(objective, at_most=at_most, equal=[([1] * len(objective), 1)], progress=progress)
        assert isinstance(best, Optimum)  # the polytope is bounded, and holds the Nash equilibria
        broken = game.profitable(best.point)
        if not broken:
            return game.placed(best.point)
        incentives += game.incentives(broken)


def extreme_distributions(A: Matrix, B: Matrix, coarse: bool, progress: Progress) -> list[Matrix]:
    """The vertices of the polytope, in descending order. With Σx ≤ 1 in place of Σx = 1, it gains only the origin."""
    game = _Subgame(A, B, coarse, progress)
    cells = range(len(game.rows) * len(game.columns))
    rows = [[1] * (len(cells) + 1), *([*row, 0] for row in game.incentives(game.switches()))]
    slacks = range(cells.stop, cells.stop + len(rows))
    cone = Cone.over(Tableau.at_origin(rows, slacks, cells), slacks.stop).finished(progress)
    vertices = (cone.values(k, cells) for k in range(len(cone.points)))
    return [game.placed(point) for point in sorted(map(normalized, filter(any, vertices)), reverse=True)]


def all_incentives(A: Matrix, B: Matrix, coarse: bool) -> list[Row]:
    """What each switch gains at each cell. No payoffs are compared."""
    payoffs = A.tolist(), B.T.tolist()
    return [_gains(payoffs, switch) for switch in _switches(payoffs, coarse)]


def _switches(payoffs: Sequence[list[Row]], coarse: bool) -> Iterator[Switch]:
    """Here and below, each player's payoffs have their own strategies as the rows."""
    for player, own in enumerate(payoffs):
        strategies = range(len(own))
        pairs = product([None], strategies) if coarse else permutations(strategies, 2)
        yield from ((player, told, instead) for told, instead in pairs)


def _gains(payoffs: Sequence[list[Row]], switch: Switch) -> Row:
    player, told, instead = switch
    own = payoffs[player]
    table = [
        [new - old for old, new in zip(row, own[instead])] if told in (i, None) else [0] * len(row)
        for i, row in enumerate(own)
    ]
    return list(chain.from_iterable(zip(*table) if player else table))


class _Subgame:
    """The `rows` and `columns` that may be recommended. A point gives a number to each cell, in reading order.

    Removing strictly dominated strategies keeps the correlated equilibria, but not the coarse ones.
    """

    def __init__(self, A: Matrix, B: Matrix, coarse: bool, progress: Progress) -> None:
        gone = set() if coarse else set(Dominance(A, B, progress).in_turns())
        self.rows, self.columns = ([k for k in range(A.shape[who]) if (who, k) not in gone] for who in (0, 1))
        self._A, self._B = simplified(A[self.rows, self.columns]), simplified(B[self.rows, self.columns].T).T
        self._own, self._shape, self._coarse = (whole_rows(self._A), whole_rows(self._B.T)), A.shape, coarse

    def switches(self) -> Iterator[Switch]:
        return _switches(self._own, self._coarse)

    def profitable(self, point: Sequence[Algebraic]) -> list[Switch]:
        n = len(self.columns)
        lottery = Matrix([point[start : start + n] for start in range(0, len(point), n)])
        return [found[:3] for found in disobediences(self._A, self._B, lottery, self._coarse)]

    def incentives(self, switches: Iterable[Switch]) -> list[Row]:
        """For each switch that could ever pay, a positive multiple of what it gains at each cell."""
        return [row for switch in switches if max(row := _gains(self._own, switch)) > 0]

    def placed(self, point: Sequence[Algebraic]) -> Matrix:
        """The point as a distribution over the cells of the whole game."""
        given, (m, n) = dict(zip(product(self.rows, self.columns), point)), self._shape
        return Matrix([[given.get((i, j), ZERO) for j in range(n)] for i in range(m)])

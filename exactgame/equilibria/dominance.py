"""Dominated strategies, with mixed dominators found by linear programming."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..linalg import Matrix, unit
from ..numbers import ZERO, Vector
from ..polyhedra import Optimum, Row, maximize, whole_rows
from ..progress import Progress
from .polytopes import normalized, simplified

_FEW_COLUMNS = 20  # up to here a linear program is quick, and its dominator has the widest margin


class Removal(NamedTuple):
    """`player` (0 or 1) loses `strategy`, as the mixture `dominator` of all their original strategies beats it."""

    player: int
    strategy: int
    dominator: Vector


def dominator(gains: list[Row], weak: bool, progress: Progress) -> Vector | None:
    """A mixture of rows that gains in every column; if `weak`, that never loses and somewhere gains."""
    for k, row in enumerate(gains):
        if (min(row) >= 0 and any(row)) if weak else min(row) > 0:
            return unit(len(gains), k)
    columns = list(zip(*gains))
    if any(max(column) <= 0 for column in columns) and not weak:
        return None
    if len(columns) > _FEW_COLUMNS and not weak and (weights := _chain_of_rows(gains)):
        return normalized(weights)
    # Weights x with Σx ≤ 1, and a margin e with xᵀ·gains ≥ e in every column.
    rows = [([*(-x for x in column), 1], 0) for column in columns] + [([*[1] * len(gains), 0], 1)]
    goal = [*map(sum, gains), -len(columns)] if weak else [*[0] * len(gains), 1]
    best = maximize(goal, at_most=rows, progress=progress)
    assert isinstance(best, Optimum)
    return normalized(best.point[:-1]) if best.value > 0 else None


def _chain_of_rows(gains: list[Row]) -> list[int] | None:
    """Weights that gain in every column, if the rows can settle the columns in turn, as in the traveler's dilemma.

    Each row of the chain gains in some of the columns left and loses in none, and outweighs all that follow it. So the
    weights grow geometrically, which makes a linear program slow and puts it beyond floats.
    """
    losing = [{j for j, x in enumerate(row) if x < 0} for row in gains]
    left, chain = set(range(len(gains[0]))), []
    while left:
        before = len(left)
        for k, row in enumerate(gains):
            if left.isdisjoint(losing[k]) and (settled := {j for j in left if row[j]}):
                chain.append((k, settled))
                left -= settled
        if len(left) == before:
            return None
    weights, totals = [0] * len(gains), [0] * len(gains[0])
    for k, settled in reversed(chain):
        weights[k] = max(0, *(-totals[j] // gains[k][j] + 1 for j in settled))
        totals = [total + weights[k] * x for total, x in zip(totals, gains[k])]
    return weights


def gains_over(payoffs: list[Row], strategy: int, rivals: list[int], columns: list[int]) -> list[Row]:
    """How much more each of the rivals pays than the strategy, in these columns."""
    own = payoffs[strategy]
    return [[payoffs[k][j] - own[j] for j in columns] for k in rivals]


def removals(A: Matrix, B: Matrix, weak: bool, progress: Progress) -> Iterator[Removal]:
    """Remove one strategy at a time until none is dominated: rows in order, then columns in order, and round again."""
    payoffs = whole_rows(simplified(A)), whole_rows(simplified(B.T))
    left = [list(range(size)) for size in A.shape]
    changed = True
    while changed:
        changed = False
        for player, M in enumerate(payoffs):
            own, other = left[player], left[1 - player]
            for strategy in _suspects(M, own, other, weak):
                rivals = [k for k in own if k != strategy]
                if rivals and (mix := dominator(gains_over(M, strategy, rivals, other), weak, progress)):
                    weights = dict(zip(rivals, mix))
                    yield Removal(player, strategy, tuple(weights.get(k, ZERO) for k in range(len(M))))
                    own.remove(strategy)
                    changed = True


def _suspects(payoffs: list[Row], own: list[int], other: list[int], weak: bool) -> list[int]:
    """The strategies that may be dominated. A best response to a column is not; if `weak`, it must be the only one."""
    safe = set()
    for j in other:
        top = max(payoffs[k][j] for k in own)
        best = [k for k in own if payoffs[k][j] == top]
        if len(best) == 1 or not weak:
            safe.update(best)
    return [k for k in own if k not in safe]

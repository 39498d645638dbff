"""Dominated strategies, with mixed dominators found by linear programming."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..linalg import Matrix, ones, unit
from ..numbers import ZERO, Vector
from ..polyhedra import Tableau, whole_rows
from ..progress import Progress
from .polytopes import mixture, simplified


class Removal(NamedTuple):
    """`player` (0 or 1) loses `strategy`, as the mixture `dominator` of all their original strategies beats it."""

    player: int
    strategy: int
    dominator: Vector


def dominator(A: Matrix, i: int, weak: bool, progress: Progress) -> Vector | None:
    """A mixture of the other rows that pays more than row i in every column; if `weak`, no less and somewhere more."""
    m, n = A.shape
    gains = whole_rows(A - ones(m, 1) @ A[[i], :])
    for k, row in enumerate(gains):
        if (min(row) >= 0 and any(row)) if weak else min(row) > 0:
            return unit(m, k)
    if any(max(column) <= 0 for column in zip(*gains)) and not weak:
        return None
    # Weights x with Σx ≤ 1, and a margin e with xᵀ·gains ≥ e in every column. Row i itself gains nothing.
    others, margin = [k for k in range(m) if k != i], m
    rows = [[*(-gains[k][j] for k in others), 1, 0] for j in range(n)] + [[*[1] * len(others), 0, 1]]
    start = Tableau.at_origin(rows, range(m + 1, m + n + 2), [*others, margin])
    goal = dict.fromkeys(range(m + 1, m + n + 1), 1) if weak else {margin: 1}
    best = start.with_goals(start.express(goal)).optimum(progress)
    return mixture(best, range(m)) if best.rows[-1][-1] > 0 else None


def removals(A: Matrix, B: Matrix, weak: bool, progress: Progress) -> Iterator[Removal]:
    """Remove one strategy at a time until none is dominated: rows in order, then columns in order, and round again."""
    payoffs = simplified(A), simplified(B.T)
    left = [list(range(size)) for size in A.shape]
    changed = True
    while changed:
        changed = False
        for player, M in enumerate(payoffs):
            own, other = left[player], left[1 - player]
            for strategy in own[:]:
                if len(own) > 1 and (mix := dominator(M[own, other], own.index(strategy), weak, progress)):
                    weights = dict(zip(own, mix))
                    yield Removal(player, strategy, tuple(weights.get(k, ZERO) for k in range(len(M))))
                    own.remove(strategy)
                    changed = True

"""Proofs that S has rank at least k throughout the cone, by making it triangular with a positive diagonal.

If yᵀS is nowhere zero on the cone, then by Farkas's lemma some yᵀSz is a positive combination of margins. The next z
is sought among those that every yᵀS annihilates. This costs little whatever k is, and suits games with a structure,
such as those of coordination on a line.
"""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from ..linalg import Matrix, kernel, stack
from ..numbers import ZERO, Algebraic, Vector
from .family import EFFORT, Family, Margin, from_rows, transposed, vanishing
from .freedom import Witness
from .identity import Positions


class Triangle(NamedTuple):
    """With S = Δ(X + Y) on these rows and columns, USV is zero above its diagonal, which is weights·margins."""

    rank: int
    rows: Positions
    columns: Positions
    margins: tuple[tuple[int, Witness], ...]
    U: Matrix
    V: Matrix
    weights: Matrix


class _Step(NamedTuple):
    y: Vector
    z: Vector
    weights: dict[Margin, Algebraic]


def triangle(family: Family) -> Triangle | None:
    """The larger of the triangles that the rows and the columns give, unless both are empty."""
    lines = family.sums(family.rows, family.columns)
    by_columns = [_Step(z, y, weights) for y, z, weights in _steps(family, 1, transposed(lines))]
    if not (steps := max(_steps(family, 0, lines), by_columns[::-1], key=len)):
        return None
    used = list(dict.fromkeys(margin for step in steps for margin in step.weights))
    return Triangle(
        len(steps),
        tuple(family.rows),
        tuple(family.columns),
        tuple((margin.player, margin.witness) for margin in used),
        from_rows([step.y for step in steps]),
        from_rows([step.z for step in steps]).T,
        from_rows([[step.weights.get(margin, ZERO) for margin in used] for step in steps]),
    )


def _steps(family: Family, player: int, lines: list[Matrix]) -> list[_Step]:
    """Each y is the difference of two strategies that tie or are adjacent; first those that rule out the fewest z."""
    live, identity = family.players[player].live, Matrix.identity(len(lines))
    pairs = [*((tie.row, tie.other) for tie in family.players[player].ties), *pairwise(live)]
    # The first live strategy has been subtracted from the others already, so its own line is zero.
    units = dict(zip(live, stack(Matrix.zeros(1, len(lines)), identity)))
    line_of = dict(zip(live, [lines[0] * 0, *lines]))
    waiting = {tuple(a - b for a, b in zip(units[i], units[k])): line_of[i] - line_of[k] for i, k in pairs}
    allowed, steps = Matrix.identity(lines[0].shape[1]), []
    until = family.work + EFFORT // 4
    while waiting and allowed.shape[1] and family.work <= until:
        y = min(waiting, key=lambda y: (waiting[y] @ allowed).rank())
        line = waiting.pop(y) @ allowed
        weights = {} if line.is_zero else family.point_in(vanishing(family.size, [line]), until)
        if isinstance(weights, Matrix) or not weights:
            continue
        steps.append(_Step(y, allowed @ family.combination(weights, [line]), weights))
        allowed @= kernel(line)
    return steps

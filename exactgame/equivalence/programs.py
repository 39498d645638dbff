"""Linear programs whose solutions become part of an answer.

Where several points are optimal, `polyhedra.maximize` may let floats choose among them. These programs are solved by
exact pivoting alone, so every machine finds the same point.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ..numbers import Algebraic, Vector
from ..polyhedra import Optimum, Row
from ..polyhedra.outcomes import Outcome, Program
from ..polyhedra.program import Constraint, Number, _as_given, _cleared
from ..polyhedra.simplex import two_phases
from ..progress import Progress


def maximize_by_pivoting(
    objective: Sequence[Number],
    progress: Progress,
    *,
    at_most: Sequence[Constraint] = (),
    equal: Sequence[Constraint] = (),
    free: Collection[int] = (),
) -> Outcome:
    factors, (weights, *rows) = zip(_cleared(objective), *(_cleared([*row, side]) for row, side in (*at_most, *equal)))
    program = Program(weights, rows[: len(at_most)], rows[len(at_most) :], frozenset(free))
    return _as_given(two_phases(program, progress), *factors)


def optimum(
    objective: Sequence[Number],
    progress: Progress,
    *,
    at_most: Sequence[Constraint] = (),
    equal: Sequence[Constraint] = (),
    free: Collection[int] = (),
) -> Optimum:
    """For a program that is known to be feasible and bounded."""
    best = maximize_by_pivoting(objective, progress, at_most=at_most, equal=equal, free=free)
    assert isinstance(best, Optimum)
    return best


def widest(leads: Sequence[Row], progress: Progress) -> tuple[Algebraic, Vector]:
    """The most that the least of these linear functions can be at a mixture, and a vertex at which it is so."""
    n = len(leads[0])
    at_most = [([*(-x for x in lead), 1], 0) for lead in leads]
    best = optimum([*[0] * n, 1], progress, at_most=at_most, equal=[([*[1] * n, 0], 1)], free=[n])
    return best.value, best.point[:n]

"""The general linear program, solved exactly: maximize cᵀx subject to Gx ≤ g and Ex = e, with x ≥ 0 unless free.

A large rational program goes to HiGHS first, whose answer counts only once it is proved. Any other, and any on which
that fails, is solved by exact pivoting.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import singledispatch
from math import lcm

from ..numbers import Algebraic, Vector
from ..progress import Progress
from .outcomes import Infeasible, Optimum, Outcome, Program
from .proposals import proved_outcome
from .simplex import two_phases
from .tableau import Row, ratio

Number = int | Algebraic
Constraint = tuple[Sequence[Number], Number]  # a row of coefficients, and its right-hand side

_LARGE = 50_000  # from about this many updates of entries on, exact pivoting takes as long as loading HiGHS


def maximize(
    objective: Sequence[Number],
    *,
    at_most: Sequence[Constraint] = (),
    equal: Sequence[Constraint] = (),
    free: Collection[int] = (),
    progress: Progress | None = None,
    trace: object = None,
) -> Outcome:
    """Solve the program. `free` holds the positions of the variables that may be negative.

    If the numbers have letters, the optimal point need not be the one that a plain game finds. Give the `trace` of the
    payoffs that they come from if they may happen to be constants, as the plain game's may be scaled differently.

    >>> maximize([1, 1], at_most=[([2, 1], 4)], equal=[([1, -1], -1)])
    Optimum(value=3, point=(1, 2), dual=(2/3, -1/3))
    """
    progress = progress or Progress()
    given = [[*row, side] for row, side in (*at_most, *equal)]
    if trace := trace or _trace_in([objective, *given]):
        program = Program(list(objective), given[: len(at_most)], given[len(at_most) :], frozenset(free))
        return outcome_with_letters(trace, program, progress)
    factors, (weights, *rows) = zip(_cleared(objective), *map(_cleared, given))
    assert all(len(row) == len(weights) + 1 for row in rows)
    program = Program(weights, rows[: len(at_most)], rows[len(at_most) :], frozenset(free))
    found = proved_outcome(program, progress) if _is_worth_proposing(program) else None
    return _as_given(found or two_phases(program, progress), *factors)


@singledispatch
def outcome_with_letters(trace: object, program: Program, progress: Progress) -> Outcome:
    """The layer that traces numbers says how."""
    raise NotImplementedError(type(trace).__name__)


def _trace_in(rows: Sequence[Sequence[Number]]) -> object:
    numbers = (x for row in rows if set(map(type, row)) != {int} for x in row if isinstance(x, Algebraic))
    return next((x._trace for x in numbers if x._trace), None)


def _cleared(numbers: Sequence[Number]) -> tuple[int, Row]:
    """A positive factor, and the numbers times it: whole numbers, if all are rational."""
    if set(map(type, numbers)) <= {int} or not all(isinstance(x, int) or x.is_rational for x in numbers):
        return 1, list(numbers)
    fractions = [(int(x), 1) if isinstance(x, int) else (int(x._value.p), int(x._value.q)) for x in numbers]
    factor = lcm(*(q for _, q in fractions))
    return factor, [p * (factor // q) for p, q in fractions]


def _is_worth_proposing(program: Program) -> bool:
    m, n = len(program.rows), len(program.objective)
    return m * n * min(m, n) >= _LARGE and all(
        set(map(type, row)) == {int} for row in (program.objective, *program.rows)
    )


def _as_given(found: Outcome, goal_factor: int, *factors: int) -> Outcome:
    """The outcome for the objective and the constraints as they were before their denominators were cleared."""

    def rescaled(multipliers: Vector, divisor: int) -> Vector:
        return tuple(y * ratio(k, divisor) if y and k != divisor else y for y, k in zip(multipliers, factors))

    if isinstance(found, Optimum):
        return Optimum(found.value / goal_factor, found.point, rescaled(found.dual, goal_factor))
    return Infeasible(rescaled(found.multipliers, 1)) if isinstance(found, Infeasible) else found

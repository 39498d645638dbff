"""The best strategy to commit to (Conitzer and Sandholm, "Computing the optimal strategy to commit to", 2006).

The leader picks a row and gets A. The follower sees the commitment and answers with a best column, breaking ties in the
leader's favour. For each column, one linear program finds the best mixture to which it is a best response. Of
commitments that pay the leader alike, one that pays the follower most is taken, so both payoffs are determined.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from ..linalg import Matrix, unit
from ..numbers import Algebraic, Vector
from ..polyhedra import Optimum, Row, maximize, whole_rows
from ..polyhedra.program import Constraint
from ..progress import Progress
from .polytopes import simplified


class Lead(NamedTuple):
    payoffs: tuple[Algebraic, Algebraic]  # the leader's, then the follower's
    strategy: Vector
    response: int


def pure_commitment(A: Matrix, B: Matrix) -> Lead:
    leads = []
    for i, (own, other) in enumerate(zip(A, B)):
        best = max(other)
        leads += [Lead((own[j], best), unit(len(A), i), j) for j, x in enumerate(other) if x == best]
    return _best(leads)


def mixed_commitment(A: Matrix, B: Matrix, progress: Progress) -> Lead:
    own, other, preferences = A.T.tolist(), B.T.tolist(), whole_rows(simplified(B.T))
    total = [([1] * len(A), 1)]
    solve = partial(maximize, progress=progress, trace=A._trace)
    values: dict[int, Algebraic] = {}
    for j, payoffs in enumerate(own):
        if not values or max(payoffs) >= max(values.values()):
            found = solve(payoffs, at_most=_inducing(preferences, j), equal=total)
            if isinstance(found, Optimum):
                values[j] = found.value
    value, leads = max(values.values()), []
    for j in (j for j in values if values[j] == value):
        found = solve(other[j], at_most=_inducing(preferences, j), equal=[*total, (own[j], value)])
        assert isinstance(found, Optimum)
        leads.append(Lead((value, found.value), found.point, j))
    return _best(leads)


def _inducing(preferences: list[Row], response: int) -> list[Constraint]:
    """The constraints on the leader's mixture under which no other column pays the follower more."""
    chosen = preferences[response]
    return [([x - y for x, y in zip(rival, chosen)], 0) for k, rival in enumerate(preferences) if k != response]


def _best(leads: Sequence[Lead]) -> Lead:
    return max(leads, key=lambda lead: lead.payoffs)

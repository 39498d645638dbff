"""A part of a claim that has one answer throughout the domain, though it takes several paths to it.

Traced with the rest, its paths would multiply the claim's. So it is first run by itself, until its paths cover the
domain. If they all give the same answer, there is nothing to record. If they do not, it is traced as it stands.
"""

from __future__ import annotations

from collections.abc import Callable

from ...linalg import Matrix
from ...semialgebraic.conditions import TRUE
from ...semialgebraic.formulas import ROOT
from .exploring import regions
from .matrices import TracedMatrix
from .trace import HIDDEN_TIES

Part = Callable[[Matrix], int]


def as_lemma(part: Part, M: Matrix, name: str) -> int:
    """`part(M)`, for a part that depends on M alone and takes any matrix of its shape. A proof shows its `name`."""
    if not isinstance(M, TracedMatrix) or not _stands_alone(M):
        return part(M)
    trace = M._trace
    answer = part(Matrix([list(map(trace.point.value, row)) for row in M._formulas]))
    key = part, answer, *map(tuple, M._formulas)
    if key not in trace.space.memory:
        trace.space.memory[key] = trace._attempt(_always_gives, part, M, answer)
    if not trace.space.memory[key]:
        return part(M)
    if trace.ignores_ties:  # the paths may have left some out
        trace.space.memory[HIDDEN_TIES] = True
    trace.decide(TRUE, f"{name} = {answer}")
    return answer


def _stands_alone(M: TracedMatrix) -> bool:
    """Whether M has a value at every point, and the paths will cover all the points that its trace must be right at."""
    is_polynomial = all(x.bottom.is_constant() and not x.holds(ROOT) for row in M._formulas for x in row)
    return is_polynomial and (M._trace.ignores_ties or not M._trace.space.generic)


def _always_gives(part: Part, M: TracedMatrix, answer: int) -> bool:
    paths = regions(M._trace.space, lambda trace: part(TracedMatrix.of(trace, M.shape, M._formulas)))
    return all(path.answer == answer for path in paths)

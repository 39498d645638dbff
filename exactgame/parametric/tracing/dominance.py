"""Dominance by pure strategies, with letters. It records only whether each strategy is dominated, and not by what."""

from __future__ import annotations

from collections.abc import Iterator

from ...equilibria.elimination import Dominance, Loss, Subgame
from ...linalg import Matrix
from ...progress import Progress
from ...semialgebraic.conditions import Condition, Signs, all_of, any_of
from ...semialgebraic.formulas import Formula
from .matrices import TracedMatrix


def dominance(A: TracedMatrix, B: Matrix, progress: Progress, weak: bool, mixed: bool) -> Dominance:
    return Dominance(A, B, progress, weak=weak) if mixed else _PureDominance(A, B, progress, weak)


class _PureDominance(Dominance):
    def __init__(self, A: TracedMatrix, B: Matrix, progress: Progress, weak: bool) -> None:
        super().__init__(A, B, progress, weak=weak, mixed=False)
        self._trace, self._formulas = A._trace, (A._formulas, A._rows_of(B.T))

    def _dominated(self, left: Subgame, player: int) -> Iterator[Loss]:
        M, own, other = self._formulas[player], left[player], left[1 - player]
        for i in own:
            if self._trace.decide(any_of(self._wins([M[k][j] - M[i][j] for j in other]) for k in own if k != i)):
                yield player, i

    def _wins(self, gains: list[Formula]) -> Condition:
        """Where a rival with these gains dominates."""
        ahead = [self._trace.where(x, Signs.POSITIVE) for x in gains]
        if not self._weak:
            return all_of(ahead)
        return all_of(self._trace.where(x, Signs.NOT_NEGATIVE) for x in gains) & any_of(ahead)

"""Which strategies can be played: a test that cuts games built from a formula to a few, and loses no equilibrium.

A row and a column are *partners* until it is shown that no equilibrium plays both. An equilibrium that plays a row
mixes only its partners, and the row is a best response. So if some mixture of rows pays at least as much against all
its partners, those against which it pays more are partners no longer. The same goes for columns, and each loss may lead
to others. A strategy with no partner is never played. This covers iterated strict dominance by mixtures.
"""

from __future__ import annotations

from functools import cached_property, reduce
from itertools import groupby
from operator import or_

from ..linalg import Matrix
from ..polyhedra import Row, chosen, members, whole_rows
from ..progress import Progress
from .dominance import dominator, gains_over
from .polytopes import simplified


class _Player:
    """The player's strategies are the rows of `payoffs`. Sets of strategies are held as bits."""

    def __init__(self, A: Matrix) -> None:
        self.payoffs = whole_rows(simplified(A))
        self.partners = [(1 << A.shape[1]) - 1] * len(A)
        # better[s][j] and worse[s][j] are the rows that pay more, and less, than row s in column j.
        by_columns = zip(*(_comparisons(list(column)) for column in zip(*self.payoffs)))
        self.better, self.worse = (list(zip(*table)) for table in by_columns)

    def lost_to_rows(self, s: int) -> list[int]:
        """The partners that row s loses to single rows."""
        better, partners = self.better[s], self.partners[s]
        never_worse = ~reduce(or_, chosen(self.worse[s], partners), 0)
        return [j for j in chosen(range(len(better)), partners) if better[j] & never_worse]

    def lost_to_a_mixture(self, s: int, progress: Progress) -> list[int]:
        """The partners that row s loses to the mixture that gains most on it."""
        columns = members(self.partners[s])
        if any(self.worse[s][j].bit_count() == len(self.payoffs) - 1 for j in columns):
            return []  # it is the only best response to a partner
        gains = gains_over(self.payoffs, s, members(reduce(or_, (self.better[s][j] for j in columns), 0)), columns)
        mixture = dominator(gains, True, progress) if gains else None
        used = [(weight, row) for weight, row in zip(mixture or (), gains) if weight]
        return [j for k, j in enumerate(columns) if sum(weight * row[k] for weight, row in used) > 0]


def _comparisons(column: Row) -> tuple[list[int], list[int]]:
    """For each entry, the positions of the greater ones, and those of the lesser."""
    greater, lesser = [0] * len(column), [0] * len(column)
    above, below = (1 << len(column)) - 1, 0
    for _, group in groupby(sorted(range(len(column)), key=column.__getitem__), key=column.__getitem__):
        level = sum(1 << k for k in group)
        above ^= level
        for k in members(level):
            greater[k], lesser[k] = above, below
        below |= level
    return greater, lesser


class Playable:
    """Rows and columns that include all that any equilibrium plays: at first every one, and fewer once pruned."""

    def __init__(self, A: Matrix, B: Matrix) -> None:
        self._payoffs = A, B.T
        self.strategies = [list(range(size)) for size in A.shape]
        # The strategies whose partners have changed since each test, each with its player.
        everyone = [(k, s) for k in (0, 1) for s in self.strategies[k]]
        self._for_rows, self._for_mixtures = dict.fromkeys(everyone), dict.fromkeys(everyone)

    @cached_property
    def _players(self) -> list[_Player]:
        return list(map(_Player, self._payoffs))

    def prune(self, progress: Progress, *, by_mixtures: bool) -> None:
        """Mixtures cost a linear program each, so they wait until single rows can do no more."""
        players = self._players
        while waiting := self._for_rows or (self._for_mixtures if by_mixtures else {}):
            progress.step()
            k, s = next(iter(waiting))
            del waiting[k, s]
            by_rows = waiting is self._for_rows
            for j in players[k].lost_to_rows(s) if by_rows else players[k].lost_to_a_mixture(s, progress):
                players[k].partners[s] ^= 1 << j
                players[1 - k].partners[j] ^= 1 << s
                for tests in (self._for_rows, self._for_mixtures):
                    tests[k, s] = tests[1 - k, j] = None
        self.strategies = [[s for s, partners in enumerate(player.partners) if partners] for player in players]

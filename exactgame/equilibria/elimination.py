"""Iterated elimination of dominated strategies, in one order or in all.

What strict dominance leaves does not depend on the order. What weak dominance leaves does, so all orders are searched.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..errors import ExactGameError
from ..linalg import Matrix
from ..polyhedra import Row, whole_rows
from ..progress import Progress
from .dominance import Removal, dominator, gains_over, pure_dominator, simplest_dominator
from .polytopes import placed, simplified

MOST_SUBGAMES = 20_000

Strategies = tuple[int, ...]
Subgame = tuple[Strategies, Strategies]  # the rows and the columns that are left
Loss = tuple[int, int]  # a player, and the strategy that they lose


class Dominance:
    """One kind of dominance in one game: `weak` or strict, by `mixed` strategies or by pure ones only."""

    def __init__(self, A: Matrix, B: Matrix, progress: Progress, *, weak: bool = False, mixed: bool = True) -> None:
        self._payoffs = whole_rows(simplified(A)), whole_rows(simplified(B.T))
        self._whole: Subgame = tuple(range(A.shape[0])), tuple(range(A.shape[1]))
        self._weak, self._mixed, self._progress = weak, mixed, progress
        # A strategy that has gone does no better than those left, so only the other player's strategies matter here.
        self._is_dominated: dict[tuple[Loss, Strategies], bool] = {}

    def in_turns(self) -> list[Loss]:
        """All the dominated rows in order, then all the dominated columns, and so on until none is left."""
        left, losses, before = self._whole, list[Loss](), None
        while left != before:
            before = left
            for player in (0, 1):
                for loss in list(self._dominated(left, player)):
                    losses.append(loss)
                    left = without(left, loss)
        return losses

    def in_every_order(self) -> list[list[Loss]]:
        """For each subgame that removing one strategy at a time can end in, an order that does so."""
        if not self._weak:
            return [self.in_turns()]
        orders: dict[Subgame, list[Loss]] = {self._whole: []}
        pending, ends = [self._whole], []
        while pending:
            self._progress.step()
            left = pending.pop()
            choices = [list(self._dominated(left, player)) for player in (0, 1)]
            # Any set of one player's dominated strategies can go, and each leaves another subgame.
            if max(len(orders), 2 ** max(map(len, choices))) > MOST_SUBGAMES:
                raise ExactGameError(
                    f"the orders of elimination pass through more than {MOST_SUBGAMES:,} subgames, which is the limit; "
                    "remove_dominated(weak=True) follows one order"
                )
            if not any(choices):
                ends.append(left)
            for loss in reversed(choices[0] + choices[1]):
                if (smaller := without(left, loss)) not in orders:
                    orders[smaller] = [*orders[left], loss]
                    pending.append(smaller)
        return [orders[end] for end in sorted(ends)]

    def removals(self, order: Sequence[Loss]) -> Iterator[Removal]:
        """Each loss with a simple dominator, made of the strategies that are then left."""
        left = self._whole
        for loss in order:
            rivals, gains = self._contest(left, loss)
            mixture = simplest_dominator(gains, self._weak, self._progress)
            assert mixture is not None
            yield Removal(*loss, placed(mixture, rivals, len(self._whole[loss[0]])))
            left = without(left, loss)

    def _dominated(self, left: Subgame, player: int) -> Iterator[Loss]:
        for strategy in _suspects(self._payoffs[player], left[player], left[1 - player], self._weak):
            loss = player, strategy
            if (key := (loss, left[1 - player])) not in self._is_dominated:
                self._is_dominated[key] = self._has_dominator(self._contest(left, loss)[1])
            if self._is_dominated[key]:
                yield loss

    def _contest(self, left: Subgame, loss: Loss) -> tuple[list[int], list[Row]]:
        """A strategy's rivals, with their gains. The nearest come first: of bids, the next is the natural rival."""
        player, strategy = loss
        rivals = sorted((k for k in left[player] if k != strategy), key=lambda k: abs(k - strategy))
        return rivals, gains_over(self._payoffs[player], strategy, rivals, left[1 - player])

    def _has_dominator(self, gains: list[Row]) -> bool:
        return bool(dominator(gains, self._weak, self._progress) if self._mixed else pure_dominator(gains, self._weak))


def without(left: Subgame, loss: Loss) -> Subgame:
    player, strategy = loss
    kept = tuple(k for k in left[player] if k != strategy)
    return (left[0], kept) if player else (kept, left[1])


def _suspects(payoffs: list[Row], own: Strategies, other: Strategies, weak: bool) -> list[int]:
    """The strategies that may be dominated. A best response to a column is not; if `weak`, it must be the only one."""
    safe = set()
    for j in other:
        top = max(payoffs[k][j] for k in own)
        best = [k for k in own if payoffs[k][j] == top]
        if len(best) == 1 or not weak:
            safe.update(best)
    return [k for k in own if k not in safe]

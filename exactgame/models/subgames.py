"""Subgame-perfect equilibria, by solving the subgames from the last.

Each subgame is solved once for each way to choose a solution of the subgames just within it, with those replaced by
their payoffs. What is left is one move, or else a game that is solved in strategic form. Filtering the extreme
equilibria of the whole strategic form would not do: there, an unreached game of matching pennies is not played half and
half.

Only a subgame's extreme equilibria are passed up. If mixing them gives other payoffs, an earlier player might answer
those in a way that is never seen, so the list is then marked as incomplete.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, pairwise, product
from typing import NamedTuple

from ..display import Listing
from ..game import Game
from ..game.results import Column, declared
from ..linalg import dot
from ..numbers import Algebraic, Vector
from ..progress import Progress
from .amounts import Amounts
from .behavior import Behavior, Play, behavior_of, play_of, sure
from .extremes import extreme_as_behavior, has_continuum_of_payoffs
from .plans import Form
from .skeleton import Part, Skeleton, place_of

MOST = 1000  # equilibria that are listed by default
_MOST_NODES = 1_000_000  # in all of them together


@declared(Column("is_complete"), Column("caveat"), key="equilibria")
@dataclass(frozen=True, repr=False)
class SubgamePerfect(Listing[Behavior]):
    """A sequence of subgame-perfect equilibria. Unless it `is_complete`, the `caveat` says why there may be others."""

    _items: tuple[Behavior, ...]
    caveat: str

    @property
    def is_complete(self) -> bool:
        """Whether every extreme one is listed, and every other pays what one of them does."""
        return not self.caveat


class _Solution(NamedTuple):
    """An equilibrium of a subgame: the play at its top, and a solution from each end of that."""

    payoffs: Vector
    play: Play[Algebraic] | None = None
    below: Sequence[_Solution] = ()

    def plays(self) -> Iterator[Play[Algebraic]]:
        waiting = [self]
        while waiting:
            _, play, below = waiting.pop()
            waiting += below
            if play:
                yield play


class _Top:
    """A subgame less those within it. It notes whether any of its games had a continuum of equilibrium payoffs."""

    def __init__(self, skeleton: Skeleton, part: Part, amounts: Amounts[Algebraic], show: bool) -> None:
        self._skeleton, self._part, self._amounts, self._show = skeleton, part, amounts, show
        self.has_continuum = False

    def solutions(self, below: Sequence[_Solution]) -> Iterator[_Solution]:
        info = self._skeleton.nodes[self._part.root].info
        if len(self._part.inner) > 1:
            return self._equilibria(below)
        return self._lottery(below) if info is None else self._best_actions(info, below)

    def _lottery(self, below: Sequence[_Solution]) -> Iterator[_Solution]:
        odds = self._amounts.at(self._skeleton, self._part.root)
        yield _Solution(tuple(dot(odds, tuple(x.payoffs[player] for x in below)) for player in (0, 1)), None, below)

    def _best_actions(self, info: int, below: Sequence[_Solution]) -> Iterator[_Solution]:
        _, player, actions, _ = self._skeleton.sets[info]
        most = max(x.payoffs[player] for x in below)
        best = [action for action, x in enumerate(below) if x.payoffs[player] == most]
        self.has_continuum |= any(below[a].payoffs != below[b].payoffs for a, b in pairwise(best))
        for action in best:
            yield _Solution(below[action].payoffs, Play({info: sure(actions, action, self._amounts)}, {}), below)

    @cached_property
    def _form(self) -> Form:
        return Form(self._skeleton, self._part)

    def _equilibria(self, below: Sequence[_Solution]) -> Iterator[_Solution]:
        game = Game(*self._form.tables(self._amounts, [x.payoffs for x in below]))
        found = extreme_as_behavior(game, self._form, self._show)
        self.has_continuum |= has_continuum_of_payoffs(found)
        for e in found.values():
            play, _ = play_of(self._form, self._amounts, (e.p, e.q))
            yield _Solution(e.payoffs, play, below)


def subgame_perfect(skeleton: Skeleton, amounts: Amounts[Algebraic], most: int | None, show: bool) -> SubgamePerfect:
    """Up to `most` of them. Every choice of solutions below gives one at least, so stopping early leaves some."""
    most = most or max(1, min(MOST, _MOST_NODES // len(skeleton.nodes)))
    solved = {end: [_Solution(amounts.at(skeleton, end))] for end in skeleton.whole.ends}
    continuum, is_cut = None, False
    with Progress("Solving from the last", "subgames", show=show) as progress:
        for part in reversed(skeleton.subgames()):
            top = _Top(skeleton, part, amounts, show)
            choices = product(*(solved.pop(end) for end in part.ends))
            found = list(islice((x for below in choices for x in top.solutions(below)), most + 1))
            solved[part.root], is_cut = found[:most], is_cut or len(found) > most
            if top.has_continuum and continuum is None:
                continuum = part.root
            progress.step()
    caveats = []
    if continuum is not None:
        subgame = f"the subgame at {place_of(skeleton.nodes, continuum)}" if continuum else "the whole game"
        caveats.append(f"{subgame} has a continuum of equilibrium payoffs, of which only the extreme ones are used")
    if is_cut:
        caveats.append(f"the list stops at {most:,}, which `most` can raise")
    items = tuple(behavior_of(skeleton, list(x.plays()), x.payoffs) for x in solved[0])
    return SubgamePerfect(items, "; and ".join(caveats))

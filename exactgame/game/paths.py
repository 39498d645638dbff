"""The equilibrium that the Lemke-Howson method reaches from a chosen label."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..equilibria.lemke_howson import Pivot, path
from ..equilibria.responses import support
from ..errors import ExactGameError, quote
from ..progress import Progress
from .equilibria import PROFILE, Equilibrium
from .results import Column, declared
from .strategies import read_player, read_strategy

if TYPE_CHECKING:
    from .game import Game


@declared(*PROFILE, Column("path", splits=True))
@dataclass(frozen=True, repr=False, eq=False)
class ReachedEquilibrium(Equilibrium):
    """An equilibrium, with the `path` of pivots that leads to it from the two origins."""

    path: tuple[Pivot, ...]


def lemke_howson(game: Game, player: object, strategy: object, show: bool) -> ReachedEquilibrium:
    who = read_player(game, player)
    first, *others = support(read_strategy(game, who, strategy))
    if others:
        raise ExactGameError(f"the missing label must be one pure strategy, not the mixture {quote(strategy)}")
    with Progress("Following the Lemke-Howson path", "pivots", show=show) as progress:
        steps = tuple(path(game.A, game.B, (who, first), progress))
    return ReachedEquilibrium(steps[-1].p, steps[-1].q, game, steps)

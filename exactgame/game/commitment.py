"""What a player gets by committing to a strategy before the other moves."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ..display import Displayable
from ..equilibria.commitment import mixed_commitment, pure_commitment
from ..numbers import Algebraic, Vector
from ..progress import Progress
from .results import Column, Kind, declared
from .strategies import read_player

if TYPE_CHECKING:
    from .game import Game


@declared(
    Column("leader", Kind.PLAYER, shown=False),
    Column("strategy", Kind.MIXTURE, of="leader", heading="{player} commits to"),
    Column("response", Kind.STRATEGIES, against="leader", heading="{player} answers"),
    Column("payoffs", Kind.PAYOFFS),
)
@dataclass(frozen=True, repr=False)
class Commitment(Displayable):
    """The `leader` commits to the mixture `strategy`, and the other answers with the position `response`.

    The `payoffs` are the row player's and the column player's, whoever leads.
    """

    leader: int
    strategy: Vector
    response: int
    payoffs: tuple[Algebraic, Algebraic]
    pure: bool
    game: Game = field(compare=False)


def commitment(game: Game, leader: object, pure: bool, show: bool) -> Commitment:
    who = read_player(game, leader, "leader")
    own, other = game._own(who), game._own(1 - who).T
    with Progress("Finding the best commitment", "pivots", show=show) as progress:
        (first, second), strategy, response = (
            pure_commitment(own, other) if pure else mixed_commitment(own, other, progress)
        )
    return Commitment(who, strategy, response, (second, first) if who else (first, second), pure, game)

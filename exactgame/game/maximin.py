"""What a player can guarantee, whatever the other does."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import singledispatch
from typing import TYPE_CHECKING

from ..display import Displayable
from ..equilibria.solve import solve
from ..linalg import Matrix, dot
from ..numbers import Algebraic, Vector
from ..progress import Progress
from .results import Column, Kind, declared
from .strategies import read_player

if TYPE_CHECKING:
    from .game import Game


@declared(
    Column("player", Kind.PLAYER),
    Column("strategy", Kind.MIXTURE, of="player"),
    Column("value"),
    Column("punishment", Kind.MIXTURE, against="player"),
)
@dataclass(frozen=True, repr=False)
class Maximin(Displayable):
    """The mixed `strategy` earns `player` at least `value`, and nothing earns more against the other's `punishment`."""

    player: int
    strategy: Vector
    value: Algebraic
    punishment: Vector
    game: Game = field(compare=False)


def maximin(game: Game, player: object, show: bool) -> Maximin:
    who = read_player(game, player)
    with Progress("Finding a maximin strategy", "pivots", show=show) as progress:
        return Maximin(who, *guarantee(game._own(who), progress), game)


@singledispatch
def guarantee(own: Matrix, progress: Progress) -> tuple[Vector, Algebraic, Vector]:
    """A maximin mixture of rows, its value, and the punishment."""
    strategy, punishment = solve(own, -own, 0, progress)
    return strategy, dot(strategy, own @ punishment), punishment

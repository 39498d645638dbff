"""What iterated dominance leaves of a game."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property, singledispatch
from itertools import groupby
from typing import TYPE_CHECKING

from ..display import Displayable, Listing
from ..equilibria.dominance import Removal
from ..equilibria.elimination import Dominance, Loss
from ..linalg import Matrix
from ..progress import Progress
from .refinements import as_witness
from .results import Column, Kind, declared

if TYPE_CHECKING:
    from .game import Game


@declared(
    Column("rows", Kind.STRATEGIES, of=0, heading="{player} keeps"),
    Column("columns", Kind.STRATEGIES, of=1, heading="{player} keeps"),
    Column("game", shown=False),
    Column("steps", splits=True),
    about="original",
)
@dataclass(frozen=True, repr=False)
class Elimination(Displayable):
    """What iterated dominance leaves of the `original`: a `game`, its `rows` and `columns`, and the `steps` taken."""

    original: Game
    game: Game
    rows: tuple[int, ...]
    columns: tuple[int, ...]
    weak: bool
    mixed: bool = True
    _order: tuple[Loss, ...] = field(default=(), compare=False)

    @cached_property
    def steps(self) -> tuple[Removal, ...]:
        dominance = Dominance(self.original.A, self.original.B, Progress(), weak=self.weak, mixed=self.mixed)
        steps = dominance.removals(self._order)
        return tuple(step._replace(dominator=as_witness(self.original, step.dominator)) for step in steps)

    @property
    def rounds(self) -> tuple[tuple[Removal, ...], ...]:
        """The steps, in runs of one player's."""
        return tuple(tuple(run) for _, run in groupby(self.steps, key=lambda step: step.player))


@declared(key="outcomes", about="original")
@dataclass(frozen=True, repr=False)
class EliminationOutcomes(Listing[Elimination]):
    """The sequence of all that removing one dominated strategy at a time can leave, each with one order that does."""

    _items: tuple[Elimination, ...]
    original: Game


@singledispatch
def dominance_in(A: Matrix, B: Matrix, progress: Progress, weak: bool, mixed: bool) -> Dominance:
    return Dominance(A, B, progress, weak=weak, mixed=mixed)


def remove_dominated(game: Game, weak: bool, mixed: bool, show: bool) -> Elimination:
    with Progress("Removing dominated strategies", "pivots", show=show) as progress:
        order = dominance_in(game.A, game.B, progress, weak, mixed).in_turns()
    return _after(game, order, weak, mixed)


def elimination_outcomes(game: Game, weak: bool, mixed: bool, show: bool) -> EliminationOutcomes:
    with Progress("Trying every order of elimination", "steps", show=show) as progress:
        orders = dominance_in(game.A, game.B, progress, weak, mixed).in_every_order()
    return EliminationOutcomes(tuple(_after(game, order, weak, mixed) for order in orders), game)


def _after(game: Game, order: list[Loss], weak: bool, mixed: bool) -> Elimination:
    lost = set(order)
    rows, columns = (tuple(k for k in range(size) if (player, k) not in lost) for player, size in enumerate(game.shape))
    left = game._with(
        game.A[rows, columns],
        game.B[rows, columns],
        row_labels=tuple(game.row_labels[i] for i in rows),
        column_labels=tuple(game.column_labels[j] for j in columns),
    )
    return Elimination(game, left, rows, columns, weak, mixed, tuple(order))

"""Pure equilibria and Pareto-optimal cells."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property, singledispatch
from typing import TYPE_CHECKING

from ..display import Listing
from ..equilibria.scans import Cell, equilibrium_cells, pareto_cells
from ..linalg import unit
from ..numbers import Algebraic
from .equilibria import PROFILE, Equilibrium
from .results import Column, Kind, declared, with_row

if TYPE_CHECKING:
    from .game import Game


@with_row(lambda _: ["p", "q", "payoffs", "cell"])
@declared(Column("cell", Kind.CELLS), *(x._replace(shown=x.kind is Kind.PAYOFFS) for x in PROFILE))
@dataclass(frozen=True, repr=False, eq=False)
class PureEquilibrium(Equilibrium):
    """An equilibrium in which the players are sure to meet in the `cell` (i, j)."""

    cell: Cell

    @cached_property
    def payoffs(self) -> tuple[Algebraic, Algebraic]:
        return self.game.A[self.cell], self.game.B[self.cell]


@declared(key="equilibria", item=Column("pure equilibrium"))
@dataclass(frozen=True, repr=False)
class PureEquilibria(Listing[PureEquilibrium]):
    """The sequence of all pure equilibria, in reading order. It may be empty."""

    _items: Sequence[PureEquilibrium]
    game: Game = field(compare=False)


@declared(key="cells", item=Column("Pareto-optimal cells", Kind.CELLS))
@dataclass(frozen=True, repr=False, eq=False)
class ParetoOptimal(Listing[Cell]):
    """The sequence of the cells (i, j) that no other beats, in reading order. It equals a tuple or list of them."""

    _items: tuple[Cell, ...]
    game: Game = field(compare=False)

    def __eq__(self, other: object) -> bool:
        return self._items == tuple(other) if isinstance(other, ParetoOptimal | tuple | list) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._items)


def pure_equilibria(game: Game) -> PureEquilibria:
    return PureEquilibria(pure_equilibria_of(game.A, game), game)


@singledispatch
def pure_equilibria_of(A: object, game: Game) -> Sequence[PureEquilibrium]:
    """It goes by the type of the game's A, as with parameters they can be counted without being listed."""
    return scanned(game)


def scanned(game: Game) -> tuple[PureEquilibrium, ...]:
    (m, n), pure, cells = game.shape, cache(unit), equilibrium_cells(game.A, game.B)
    return tuple(PureEquilibrium(pure(m, i), pure(n, j), game, (i, j)) for i, j in cells)


def pareto_optimal(game: Game) -> ParetoOptimal:
    return ParetoOptimal(tuple(pareto_cells(game.A, game.B)), game)

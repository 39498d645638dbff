"""Every extreme equilibrium, with the properties by which one chooses among them."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ..display import Listing
from ..progress import Progress
from .equilibria import PROFILE, Equilibrium
from .results import Column, declared

if TYPE_CHECKING:
    from .game import Game


@declared(key="equilibria")
@dataclass(frozen=True, repr=False)
class PerfectEquilibria(Listing[Equilibrium]):
    """The sequence of the extreme equilibria that are perfect. Every perfect equilibrium is a mixture of them."""

    _items: tuple[Equilibrium, ...]
    _rejected: tuple[Equilibrium, ...] = field(compare=False)
    game: Game = field(compare=False)


@declared(
    *PROFILE[:2],
    Column("strict"),
    Column("quasi_strict", heading="quasi"),
    Column("perfect"),
    Column("component", shown=False),
    Column("index", heading="component's index"),
)
@dataclass(frozen=True, repr=False, eq=False)
class ClassifiedEquilibrium(Equilibrium):
    """An extreme equilibrium, with its properties as truth values, and the position and `index` of its component."""

    strict: bool
    quasi_strict: bool
    perfect: bool
    component: int
    index: int


@declared(key="equilibria")
@dataclass(frozen=True, repr=False)
class ClassifiedEquilibria(Listing[ClassifiedEquilibrium]):
    """The sequence of all extreme equilibria, component by component."""

    _items: tuple[ClassifiedEquilibrium, ...]
    game: Game = field(compare=False)


def perfect_equilibria(game: Game, show: bool) -> PerfectEquilibria:
    found, perfect, rejected = game.equilibria(progress=show), list[Equilibrium](), list[Equilibrium]()
    with Progress("Testing for perfection", "equilibria", show=show) as progress:
        for e in found:
            progress.step()
            (perfect if e.is_perfect else rejected).append(e)
    return PerfectEquilibria(tuple(perfect), tuple(rejected), game)


def classify_equilibria(game: Game, show: bool) -> ClassifiedEquilibria:
    components, items = game.equilibria(progress=show).components, []
    with Progress("Classifying equilibria", "steps", show=show) as progress:
        for position, component in enumerate(components):
            index = component._index_with(progress)
            for e in component:
                progress.step()
                properties = bool(e.is_strict), bool(e.is_quasi_strict), bool(e.is_perfect)
                items.append(ClassifiedEquilibrium(e.p, e.q, game, *properties, position, index))
    return ClassifiedEquilibria(tuple(items), game)

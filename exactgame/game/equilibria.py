"""Equilibria of a game, and how they fit together."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, singledispatch
from typing import TYPE_CHECKING, Any

from ..display import Displayable, Listing
from ..equilibria import low_rank, subsets
from ..equilibria.enumeration import enumerated
from ..equilibria.index import index
from ..equilibria.responses import support
from ..equilibria.solve import ROUTES
from ..equilibria.solve import solve as solve_matrices
from ..linalg import dot
from ..numbers import Algebraic, Vector
from ..progress import Progress
from .reduction import Reduction
from .refinements import Perfection, Strictness, perfection, strictness
from .results import Column, Kind, declared, with_row

if TYPE_CHECKING:
    from .game import Game

_FEW_STRATEGIES = 24  # with more, the largest component's index is quicker to find as 1 less those of the others

PROFILE = (
    Column("p", Kind.MIXTURE, of=0, heading="{player} ($p$)"),
    Column("q", Kind.MIXTURE, of=1, heading="{player} ($q$)"),
    Column("payoffs", Kind.PAYOFFS),
)


@declared(*PROFILE)
@dataclass(frozen=True, repr=False)
class Equilibrium(Displayable):
    """The row player mixes with the probabilities `p`, and the column player with `q`.

    Two equilibria are equal when their strategies are, so those of equivalent games can be compared.
    """

    p: Vector
    q: Vector
    game: Game

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Equilibrium) and (self.p, self.q) == (other.p, other.q)

    def __hash__(self) -> int:
        return hash((self.p, self.q))

    @cached_property
    def payoffs(self) -> tuple[Algebraic, Algebraic]:
        return expected_payoffs(self.game, self.p, self.q)

    @property
    def support(self) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """The rows and the columns that are played."""
        return tuple(support(self.p)), tuple(support(self.q))

    @property
    def is_strict(self) -> Strictness:
        """True in an `if` when every other strategy pays less. A no has its `witness`, here and below."""
        return strictness(self.game, (self.p, self.q), quasi=False)

    @property
    def is_quasi_strict(self) -> Strictness:
        """True in an `if` when every strategy that is not played pays less."""
        return strictness(self.game, (self.p, self.q), quasi=True)

    @cached_property
    def is_perfect(self) -> Perfection:
        """True in an `if` when it survives small trembles, which is when neither strategy is weakly dominated."""
        return perfection(self.game, (self.p, self.q))

    @property
    def value(self) -> Algebraic | None:
        """The value of a zero-sum game, which is the row player's payoff in every equilibrium. None for other games."""
        return self.payoffs[0] if (self.game.A + self.game.B).is_zero else None


@with_row(lambda _: ["p", "q", "payoffs", "route"])
@declared(Column("route", splits=True), *PROFILE)
@dataclass(frozen=True, repr=False, eq=False)
class Solution(Equilibrium):
    """One equilibrium, with its `route`: "linear program", "rank-1 bisection", "low-rank search" or "Lemke-Howson"."""

    route: str


@dataclass(frozen=True, repr=False)
class NashSubset(Listing[Equilibrium]):
    """A maximal Nash subset, as the sequence of its extreme equilibria.

    Any mixture of the strategies in `ps` and any mixture of those in `qs` form an equilibrium.
    """

    _items: tuple[Equilibrium, ...]

    @property
    def ps(self) -> tuple[Vector, ...]:
        return numbered([e.p for e in self])[0]

    @property
    def qs(self) -> tuple[Vector, ...]:
        return numbered([e.q for e in self])[0]


class _Index(int):
    """A component's index. A sequence has a method of that name, so calling this finds a member's position."""

    _members: Sequence[Equilibrium]

    def __call__(self, value: object, start: int = 0, stop: Any = None) -> int:
        return Sequence.index(self._members, value, start, stop)

    def __reduce__(self) -> tuple[object, ...]:
        return int, (int(self),)


class _IndexOfComponent:
    """The attribute that gives it, and on the class is still the method."""

    def __get__(self, component: Component | None, owner: type) -> Any:
        if component is None:
            return Sequence.index
        number = _Index(component._index)
        number._members = component
        return number


@dataclass(frozen=True, repr=False)
class Component(Listing[Equilibrium]):
    """A connected set of equilibria, as the sequence of its extreme points. It is the union of its `nash_subsets`."""

    _items: tuple[Equilibrium, ...]
    nash_subsets: tuple[NashSubset, ...]
    _others: tuple[Component, ...] | None = field(default=None, compare=False)  # if its index is to come from theirs

    @property
    def is_isolated(self) -> bool:
        return len(self) == 1

    index = _IndexOfComponent()

    @cached_property
    def _index(self) -> int:
        with Progress("Finding an index", "steps", show=True) as progress:
            return self._index_with(progress)

    def _index_with(self, progress: Progress) -> int:
        if self._others is not None:
            return 1 - sum(other._index_with(progress) for other in self._others)
        game = self[0].game
        return index(game.A, game.B, [(e.p, e.q) for e in self], progress)


@declared(
    *(Column(name, Kind.GROUPS, splits=True) for name in ("components", "nash_subsets")),
    Column("route", splits=True),
    key="equilibria",
)
@dataclass(frozen=True, repr=False)
class Equilibria(Listing[Equilibrium]):
    """The sequence of all extreme equilibria, in descending order of (p, q). Every equilibrium is a mixture of them.

    The `route` that found them is "linear program", "low-rank search" or "polytopes", and None if it is not on record.
    """

    _items: Sequence[Equilibrium]
    route: str | None = field(default=None, compare=False)

    @cached_property
    def components(self) -> tuple[Component, ...]:
        edges = list(zip(numbered([e.p for e in self])[1], numbered([e.q for e in self])[1]))
        found = [self._component(positions, [edges[k] for k in positions]) for positions in subsets.components(edges)]
        if found and sum(self[0].game.shape) > _FEW_STRATEGIES:
            k = max(range(len(found)), key=lambda k: len(found[k]))
            found[k] = replace(found[k], _others=(*found[:k], *found[k + 1 :]))
        return tuple(found)

    def _component(self, positions: list[int], edges: Sequence[subsets.Edge]) -> Component:
        points = tuple(self[k] for k in positions)
        bicliques = subsets.maximal_bicliques(edges)
        return Component(points, tuple(NashSubset(tuple(points[k] for k in clique)) for clique in bicliques))

    @property
    def nash_subsets(self) -> tuple[NashSubset, ...]:
        return tuple(subset for component in self.components for subset in component.nash_subsets)


def numbered(strategies: Sequence[Vector]) -> tuple[tuple[Vector, ...], list[int]]:
    """The distinct strategies, and where each stands among them. Weights with letters compare, but do not hash."""
    distinct: list[Vector] = []
    by_support: dict[tuple[bool, ...], list[int]] = {}
    positions = []
    for strategy in strategies:
        alike = by_support.setdefault(tuple(map(bool, strategy)), [])
        position = next((k for k in alike if distinct[k] == strategy), len(distinct))
        if position == len(distinct):
            alike.append(position)
            distinct.append(strategy)
        positions.append(position)
    return tuple(distinct), positions


def expected_payoffs(game: Game, p: Vector, q: Vector) -> tuple[Algebraic, Algebraic]:
    return dot(p, game.A @ q), dot(p, game.B @ q)


def equilibria(game: Game, show: bool) -> Equilibria:
    return equilibria_of(game.A, game, show)


@singledispatch
def equilibria_of(A: object, game: Game, show: bool) -> Equilibria:
    """It goes by the type of the game's A, as with parameters they can be counted without being listed."""
    with Progress("Enumerating equilibria", "steps", show=show) as progress:
        route, profiles = enumerated(game.A, game.B, progress)
    return Equilibria(tuple(Equilibrium(p, q, game) for p, q in profiles), route)


def solve(game: Game, show: bool) -> Solution:
    return solution_of(game.A, game, show)


def route_for(reduction: Reduction | None) -> str:
    return ROUTES[None if reduction is None else reduction.rank][0]


@singledispatch
def solution_of(A: object, game: Game, show: bool) -> Solution:
    """It goes by the type of the game's A, as with parameters no path of pivots is followed."""
    reduction = game.reduce_to_rank_one()
    if reduction is None:
        with Progress(f"Solving by {low_rank.ROUTE}", "steps", show=show) as progress:
            if found := low_rank.first_equilibrium(game.A, game.B, progress):
                return Solution(*found, game, low_rank.ROUTE)
    easier, rank = (game, None) if reduction is None else (reduction.game, reduction.rank)
    route = route_for(reduction)
    with Progress(f"Solving by {route}", "pivots", show=show) as progress:
        return Solution(*solve_matrices(easier.A, easier.B, rank, progress), game, route)

"""Whether an equilibrium is strict, quasi-strict or perfect. A no has its witness."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ..display import Answer
from ..equilibria.perfection import weak_dominator
from ..equilibria.polytopes import Profile
from ..equilibria.responses import best_rows, support
from ..numbers import Vector
from ..progress import Progress
from .choices import one_of_several
from .results import Column, declared

if TYPE_CHECKING:
    from .game import Game


class Tie(NamedTuple):
    """`player` does as well by switching to the pure `strategy`."""

    player: int
    strategy: int


class Domination(NamedTuple):
    """The mixture `dominator` never pays `player` less than their equilibrium strategy does, and sometimes more."""

    player: int
    dominator: Vector


@declared(Column("witness"), key="strict")
@dataclass(frozen=True, repr=False, eq=False)
class Strictness(Answer):
    """True in an `if` when every other strategy pays less; if `quasi`, when every one that is not played does."""

    witness: Tie | None
    quasi: bool
    game: Game

    def __bool__(self) -> bool:
        return self.witness is None


@declared(Column("witness", splits=True), key="perfect")
@dataclass(frozen=True, repr=False, eq=False)
class Perfection(Answer):
    """True in an `if` when neither strategy of the equilibrium is weakly dominated."""

    _dominated: int | None  # the first player whose strategy is
    _profile: Profile
    game: Game

    def __bool__(self) -> bool:
        return self._dominated is None

    @cached_property
    def witness(self) -> Domination | None:
        if (player := self._dominated) is None:
            return None
        dominator = _dominator(self.game, self._profile, player, simple=True)
        assert dominator is not None
        return Domination(player, as_witness(self.game, dominator))


def as_witness(game: Game, dominator: Vector) -> Vector:
    """Which mixture is found depends on how the payoffs are scaled, so with letters it is only one of several."""
    return one_of_several(game.A._trace, "a mixed dominator", dominator) if len(support(dominator)) > 1 else dominator


def strictness(game: Game, profile: Profile, *, quasi: bool) -> Strictness:
    return Strictness(next(_ties(game, profile, quasi), None), quasi, game)


def _ties(game: Game, profile: Profile, quasi: bool) -> Iterator[Tie]:
    for player, played in enumerate(map(support, profile)):
        excused = played if quasi or len(played) == 1 else []
        yield from (Tie(player, k) for k in best_rows(game._own(player), profile[1 - player]) if k not in excused)


def perfection(game: Game, profile: Profile) -> Perfection:
    dominated = (player for player in (0, 1) if _dominator(game, profile, player, simple=False))
    return Perfection(next(dominated, None), profile, game)


def _dominator(game: Game, profile: Profile, player: int, *, simple: bool) -> Vector | None:
    return weak_dominator(game._own(player), profile[player], profile[1 - player], Progress(), simple=simple)

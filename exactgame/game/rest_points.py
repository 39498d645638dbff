"""The rest points of the replicator dynamics, for one population or for two."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from ..display import Displayable, Listing
from ..equilibria.replicator import Piece, Replicator, Roots, Stability
from ..errors import ExactGameError, quote
from ..numbers import Algebraic, Vector
from ..progress import Progress
from .results import Column, Kind, declared
from .stability import require_symmetry

if TYPE_CHECKING:
    from .game import Game

_FINDINGS = (
    Column("eigenvalues", Kind.ROOTS, in_cases="_spectrum"),
    Column("stability"),
    Column("is_isolated", heading="isolated"),
    Column("pieces", shown=False),
)


@declared(Column("p", Kind.MIXTURE, heading="rest point"), *_FINDINGS)
@dataclass(frozen=True, repr=False)
class RestPoint(Displayable):
    """A population that plays `p` stays as it is. Its `stability` is "stable", "unstable" or "undecided".

    A continuum is the union of its `pieces`, each the convex hull of the corners that it lists. Then p is one of its
    points, and it is called unstable only if every point is.
    """

    p: Vector
    stability: Stability
    pieces: tuple[Piece, ...]
    game: Game = field(compare=False)

    @property
    def is_isolated(self) -> bool:
        return len(self.pieces[0]) == 1

    @cached_property
    def eigenvalues(self) -> Vector:
        """Those of the moves within the support, and then the growth rate of each unplayed strategy."""
        return tuple(x for part in self._spectrum for x in (part.listed() if isinstance(part, Roots) else [part]))

    @property
    def _spectrum(self) -> tuple[Algebraic | Roots, ...]:
        return Replicator(self.game.A).spectrum(self.p)


@declared(*(Column(x, Kind.MIXTURE, of=k, heading=f"{{player}} (${x}$)") for k, x in enumerate("pq")), *_FINDINGS)
@dataclass(frozen=True, repr=False)
class RestPair(RestPoint):
    """A rest point of two populations, of which the second plays `q`. A corner of a piece lists p and then q."""

    q: Vector

    @property
    def _spectrum(self) -> tuple[Algebraic | Roots, ...]:
        return Replicator(self.game.A, self.game.B).spectrum(self.p + self.q)


@declared(key="rest_points")
@dataclass(frozen=True, repr=False)
class RestPoints(Listing[RestPoint]):
    """The sequence of all rest points, pure ones first, in which a continuum counts as one."""

    _items: tuple[RestPoint, ...]
    game: Game = field(compare=False)


def rest_points(game: Game, populations: object, show: bool) -> RestPoints:
    if populations not in (1, 2):
        raise ExactGameError(f"populations must be 1 or 2, not {quote(populations)}")
    if populations == 1:
        require_symmetry(game, "a single population", ", and populations=2 gives each player their own")
    with Progress("Finding rest points", "steps", show=show) as progress:
        found = Replicator(game.A, None if populations == 1 else game.B).rests(progress)
    if populations == 1:
        return RestPoints(tuple(RestPoint(*rest, game) for rest in found), game)
    m = len(game.A)
    return RestPoints(tuple(RestPair(x[:m], stability, pieces, game, x[m:]) for x, stability, pieces in found), game)

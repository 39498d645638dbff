"""The result of lowering a game's rank while keeping only its best responses."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from ..display import Derivation, Displayable, explained
from ..linalg import Matrix
from ..progress import Progress
from ..responses import Outcome, lowest_rank
from ..responses.certificate import certificate
from ..responses.completion import bulk

if TYPE_CHECKING:
    from .game import Game


@dataclass(frozen=True, repr=False)
class ResponseReduction(Displayable):
    """`game` has the best responses of the `original`, and this `rank`. No such game has a rank below `lower_bound`.

    `affine_rank` is the least rank of a positive affine transformation, which `reduce()` reaches.
    """

    original: Game
    game: Game
    rank: int
    lower_bound: int
    affine_rank: int
    _outcome: Outcome = field(compare=False)
    _is_affine: bool = field(compare=False)  # whether `game` is that of `reduce()`

    @property
    def original_rank(self) -> int:
        return self.original.rank

    @property
    def is_minimal(self) -> bool:
        """Whether the rank is proved to be the least. If not, it may or may not be."""
        return self.lower_bound == self.rank

    def explain(self) -> Derivation:
        """Which strategies are never best, what freedom the others leave, and why the rank can go no lower."""
        return explained(self)

    def certificate(self, *, progress: bool = True) -> dict[str, Any]:
        """A JSON-ready proof of the equivalence, of the rank and of the lower bound."""

        def affine(A: Matrix, B: Matrix) -> dict[str, Any]:
            return type(self.original)(A, B).reduce().certificate()

        original, reduced = ((game.A, game.B) for game in (self.original, self.game))
        with Progress("Writing the certificate", "steps", show=progress) as report:
            return certificate(original, reduced, self._outcome, affine, report)


def reduce_by_best_responses(game: Game, show: bool) -> ResponseReduction:
    with Progress("Reducing by best responses", "steps", show=show) as progress:
        outcome = lowest_rank(game.A, game.B, progress)
    affine = game.reduce()
    # The transformation is easier to follow, so it is preferred unless it needs more rank or a larger field.
    is_affine = affine.rank == outcome.rank and bulk((affine.game.A, affine.game.B))[0] <= bulk(outcome.payoffs)[0]
    reduced = affine.game if is_affine else game._with(*outcome.payoffs)
    return ResponseReduction(game, reduced, outcome.rank, outcome.lower_bound, affine.rank, outcome, is_affine)

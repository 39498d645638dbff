"""What a reduction keeps and loses of the means of choosing among equilibria. The paper does not treat these."""

from __future__ import annotations

from ...game import Game, Transformation
from ...linalg.matrix import entries
from ..generators import random_transformation
from ..statement import Sides, assume, claim


def _before_and_after(game: Game, transformation: Transformation | None) -> tuple[Game, Game]:
    return game, (transformation or random_transformation(game.shape))(game)


@claim
def pat_keeps_perfection(game: Game, transformation: Transformation | None = None) -> Sides:
    """Beyond the paper: a positive affine transformation keeps the perfect equilibria."""
    before, after = (
        tuple((e.p, e.q) for e in g.perfect_equilibria(progress=False)) for g in _before_and_after(game, transformation)
    )
    return Sides(before, after, names=("the extreme ones before", "and after"))


@claim
def pat_keeps_index(game: Game, transformation: Transformation | None = None) -> Sides:
    """Beyond the paper: a positive affine transformation keeps the index of every component of equilibria."""
    before, after = (
        tuple(int(component.index) for component in g.equilibria(progress=False).components)
        for g in _before_and_after(game, transformation)
    )
    return Sides(before, after, names=("the indices before", "and after"))


@claim
def pat_can_change_commitment(game: Game) -> Sides:
    """Beyond the paper: if two columns are best responses to rows, a positive affine transformation changes the
    response to the row player's best commitment. It adds to A in the other column."""
    m, n = game.shape
    before = game.commitment(0, progress=False).response
    others = sorted({j for i in range(m) for j in game.best_responses(p=i)} - {before})
    assume(others, "another column is a best response to some row")
    bonus = 1 + max(entries(game.A)) - min(entries(game.A))
    shift = Transformation(1, 1, [bonus * (j == others[0]) for j in range(n)], [0] * m)
    after = shift(game).commitment(0, progress=False).response
    return Sides(before, after, "!=", names=("the response before", "and after"))

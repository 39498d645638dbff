"""What the paper's introduction states about the classes of games near the zero-sum ones."""

from __future__ import annotations

from itertools import combinations

from ...game import Game, Transformation
from ...linalg import Matrix
from ..generators import random_transformation
from ..statement import Sides, assume, claim


def _inclusion(game: Game, narrow: str, wide: str) -> bool:
    classes = game.classify()
    assume(getattr(classes, narrow), f"the game is {narrow.replace('_', ' ')}")
    return bool(getattr(classes, wide))


@claim
def constant_sum_is_strategically_zero_sum(game: Game) -> bool:
    """Introduction: a constant-sum game is strategically zero-sum."""
    return _inclusion(game, "constant_sum", "strategically_zero_sum")


@claim
def row_constant_is_strategically_zero_sum(game: Game) -> bool:
    """Introduction, after Isaacson and Millham: a row-constant game is strategically zero-sum."""
    return _inclusion(game, "row_constant", "strategically_zero_sum")


@claim
def strictly_competitive_is_strategically_zero_sum(game: Game) -> bool:
    """Introduction, after Moulin and Vial: a strictly competitive game is strategically zero-sum."""
    return _inclusion(game, "strictly_competitive", "strategically_zero_sum")


@claim
def strictly_is_unilaterally_competitive(game: Game) -> bool:
    """Introduction, after Kats and Thisse: a strictly competitive game is unilaterally competitive."""
    return _inclusion(game, "strictly_competitive", "unilaterally_competitive")


def _gains_never_help(own: Matrix, other: Matrix) -> bool:
    """Whether no change of row that gains helps the other player, and none that leaves its maker level affects them."""
    for mine, theirs in zip(own.T, other.T):
        for i, k in combinations(range(len(mine)), 2):
            gain, effect = mine[k] - mine[i], theirs[k] - theirs[i]
            if effect and gain * effect >= 0:
                return False
    return True


@claim
def unilaterally_is_weakly_competitive(game: Game) -> bool:
    """Introduction, after Kats and Thisse: a unilaterally competitive game is weakly so, here between pure
    strategies."""
    assume(game.classify().unilaterally_competitive, "the game is unilaterally competitive")
    return _gains_never_help(game.A, game.B) and _gains_never_help(game.B.T, game.A.T)


@claim
def pat_keeps_correlated_equilibria(game: Game, transformation: Transformation | None = None) -> Sides:
    """Background to Moulin and Vial: a positive affine transformation keeps the correlated equilibria."""
    other = (transformation or random_transformation(game.shape))(game)
    before, after = ([e.distribution for e in g.correlated_equilibria(progress=False)] for g in (game, other))
    return Sides(tuple(before), tuple(after), names=("the extreme ones before", "and after"))

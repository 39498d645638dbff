"""Predicates in a module of their own, so that other processes can import them."""

import os

from exactgame.lab import Sides, claim


def has_few_equilibria(game):
    return bool(game.is_degenerate()) or len(game.equilibria()) < 3


@claim
def keeps_its_rank(game):
    """No game loses more than 1 of its rank."""
    return Sides(game.rank - game.reduce().rank, 1, relation="<=")


def divides_by_a_payoff(game):
    return 1 / (game.B[1, 1] - 2) != 0


def ends_its_process(game):
    os._exit(1)

"""The textbook theorems that proofs are timed on."""

from exactgame.lab import Sides, assume, claim


def existence(game):
    return len(game.equilibria()) > 0


def _count(game):
    assume(not game.is_degenerate(), "the game is nondegenerate")
    return len(game.equilibria())


@claim
def oddness(game):
    return _count(game) % 2 == 1


@claim
def at_most_seven(game):
    return _count(game) <= 7


@claim
def at_most_five(game):
    return _count(game) <= 5


@claim(about="equilibrium")
def strictly_dominated_is_unplayed(game, e):
    assume(all(x < y for x, y in zip(game.A.row(0), game.A.row(1))), "the second row beats the first")
    return e.p[0] == 0


@claim(about="equilibrium")
def weakly_dominated_is_unplayed(game, e):
    first, second = game.A.row(0), game.A.row(1)
    assume(all(x <= y for x, y in zip(first, second)) and first != second, "the second row weakly beats the first")
    return e.p[0] == 0


@claim(about="equilibrium")
def is_correlated(game, e):
    return game.is_correlated_equilibrium([[x * y for y in e.q] for x in e.p])


@claim(about="equilibrium")
def pays_maximin(game, e):
    return Sides(e.payoffs[0], game.maximin(0).value)


def rank_two_at_most(game):
    return game.reduce().rank <= 2


def rank_one_at_most(game):
    return game.reduce().rank <= 1

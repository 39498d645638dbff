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
    def beats(other, row):
        return all(x > y for x, y in zip(other, row))

    return all(weight == 0 for weight, row in zip(e.p, game.A) if any(beats(other, row) for other in game.A))


@claim(about="equilibrium")
def weakly_dominated_is_unplayed(game, e):
    def beats(other, row):
        return all(x >= y for x, y in zip(other, row)) and other != row

    return all(weight == 0 for weight, row in zip(e.p, game.A) if any(beats(other, row) for other in game.A))


@claim(about="equilibrium")
def survives_elimination(game, e):
    (rows, columns), kept = e.support, game.remove_dominated(mixed=False)
    return set(rows) <= set(kept.rows) and set(columns) <= set(kept.columns)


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

"""Reading with the warnings in hand, and games to write out in every way."""

import warnings
from fractions import Fraction
from random import Random

from exactgame import AmbiguousInputWarning, Game, read_game

ROWS, COLUMNS = ["Up", "Down", "Wait", "Quit"], ["Left", "Right", "Mid", "Out", "Far"]


def read(source, **options):
    """The game, and the doubts that came with it."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", AmbiguousInputWarning)
        game = read_game(source, **options)
    return game, [str(warning.message) for warning in caught]


def surely(source, **options):
    game, doubts = read(source, **options)
    assert doubts == []
    return game


def labels(game):
    return list(game.row_labels), list(game.column_labels)


def payoffs(denominators=(1,)):
    """Pairs of matrices of several shapes, with both signs."""
    for m, n in [(2, 2), (2, 3), (3, 2), (3, 3), (4, 5)]:
        random = Random(10 * m + n)
        yield [[[number(random, denominators) for _ in range(n)] for _ in range(m)] for _ in "AB"]


def number(random, denominators):
    x = Fraction(random.randint(-99, 120), random.choice(denominators))
    return int(x) if x.denominator == 1 else x


def labelled(A, B=None, **wording):
    return Game(A, B, row_labels=ROWS[: len(A)], column_labels=COLUMNS[: len(A[0])], **wording)

from exactgame import Game, compare
from exactgame.lab import example

from .answers import game, likeness_fault, rank_fault

PAPER = example("heyman-gupta")


def exercise_1(answer):
    return rank_fault(Game(100 * PAPER.A, PAPER.B), answer, 2)


def exercise_2(answer):
    return rank_fault(PAPER.swap_players(), answer, 2)


def exercise_3(answer):
    other = game(answer, PAPER.shape)
    if other.rank != 3:
        return f"That game has rank {other.rank}."
    return likeness_fault(compare(PAPER, other).affine)

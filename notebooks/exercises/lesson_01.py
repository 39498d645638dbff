from exactgame import Game
from exactgame.lab import example

from .answers import matrix, mixture, rank_fault, responses_only_fault

FAMOUS = Game([[16, 81], [64, 36]], [[12, 2], [7, 11]])


def exercise_1(answer):
    left, right = FAMOUS.A @ mixture(answer, 2)
    if left != right:
        return f"Against that mixture, shooting left pays {left} and shooting right pays {right}."


def exercise_2(answer):
    return rank_fault(FAMOUS, answer, 0)


def exercise_3(answer):
    dilemma = example("prisoners-dilemma")
    return responses_only_fault(dilemma, Game(matrix(answer, (2, 2)), dilemma.B))

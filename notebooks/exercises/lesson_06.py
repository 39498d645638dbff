from exactgame import Game, Matrix, compare
from exactgame.lab import example

from .answers import likeness_fault, matrix, rank_fault


def exercise_1(answer):
    A, B = [[0, 0, 0, 0], [0, 1, 2, 0], [0, 3, 0, 6]], [[0, 0, 0, 0], [0, 0, 0, 1], [0, 0, 2, 1]]
    return rank_fault(Game(A, B), answer, 1)


def exercise_2(answer):
    found = Game(Matrix.identity(3), matrix(answer, (3, 3))).reduce_to_rank_one()
    if found is not None:
        return f"With γ = {found.gamma}, that game reduces to rank {found.rank}."


def exercise_3(answer):
    original = example("rock-paper-scissors")
    other = Game(matrix(answer, (3, 3)), original.B)
    if other.rank != 1:
        return f"That game has rank {other.rank}."
    return likeness_fault(compare(original, other).affine)

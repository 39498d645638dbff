from exactgame import Game, Matrix, compare

from .answers import game, likeness_fault, matrix, responses_only_fault


def exercise_1(answer):
    original = Game([[1, 2], [0, 0]], [[1, 0], [0, 1]])
    return likeness_fault(compare(original, Game(matrix(answer, (2, 2)))).best_response)


def exercise_2(answer):
    nothing = Matrix.zeros(3, 2)
    original = Game([[3, 0], [2, 2], [0, 3]], nothing)
    return responses_only_fault(original, Game(matrix(answer, (3, 2)), nothing))


def exercise_3(answer):
    found = game(answer, (4, 4)).reduce_by_best_responses()
    if found.rank < 3:
        return f"A game of rank {found.rank} has the same best responses."
    if found.lower_bound < 3:
        return f"That may be so, but only a rank of at least {found.lower_bound} could be proved."

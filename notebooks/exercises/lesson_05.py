from exactgame import Algebraic, Game, Matrix, Pencil

from .answers import matrix, number, rank_fault


def exercise_1(answer):
    game = Game([[0, 0, 0], [0, 1, 1], [0, 1, 0]], [[0, 0, 0], [0, -1, 0], [0, 0, -1]])
    return rank_fault(game, answer, 1)


def exercise_2(answer):
    W = matrix(answer, (3, 3))
    if any(x % 1 for row in W for x in row):
        return "The entries must be whole numbers."
    if gap := Pencil(W, -Matrix.identity(3)).at("2^(1/3)").det():
        return f"The determinant of W - ∛2·I is {gap}, and at an eigenvalue it would be 0."


def exercise_3(answer):
    x, root = number(answer), Algebraic("sqrt(2)")
    if x == root:
        return "That is √2 itself."
    if abs(x - root) > 1 or float(x) != float(root):
        return f"A float can still tell {x:.17g} from {root:.17g}."

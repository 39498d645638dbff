from exactgame import wedderburn_shift, wedderburn_step

from .answers import matrix, number, vector


def exercise_1(answer):
    C = [[2, 3, 5], [3, 5, 8], [5, 7, 10]]
    first = wedderburn_step(C, [1, 0, 0], vector(answer, 3)).term.row(0)
    if len(set(first)) > 1:
        return f"The term's first row is {first}, and its entries should all be equal."


def exercise_2(answer):
    drop = wedderburn_shift([[1, 0, 0], [0, 2, 0], [0, 0, number(answer)]]).rank_drop
    if drop != 2:
        return f"With that t, shifts lower the rank by {drop}."


def exercise_3(answer):
    D = matrix(answer)
    if D.rank() != 2:
        return f"That matrix has rank {D.rank()}."
    if (shift := wedderburn_shift(D)).rank_drop:
        return f"The shifts u = {shift.u} and v = {shift.v} lower its rank by {shift.rank_drop}."

"""Reads an answer as the kind of thing asked for, and words the faults that exercises share."""

import sympy
from exactgame import Algebraic, ExactGameError, Game, Matrix, ParametricGame, compare


def number(answer):
    if isinstance(answer, list | tuple):
        raise ExactGameError('give one number, such as 3 or "2/5".')
    return Algebraic(answer)


def vector(answer, size):
    if not isinstance(answer, list | tuple) or len(answer) != size:
        raise ExactGameError(f"give a list of {size} numbers.")
    return tuple(map(Algebraic, answer))


def mixture(answer, size):
    weights = vector(answer, size)
    if min(weights) < 0:
        raise ExactGameError("a probability cannot be negative.")
    if sum(weights) != 1:
        raise ExactGameError(f"the probabilities add up to {sum(weights)}, and must add up to 1.")
    return weights


def matrix(answer, shape=None):
    if isinstance(answer, int | float | str):
        raise ExactGameError("give a table as a list of rows, such as [[1, 2], [3, 4]].")
    found = Matrix(answer)
    if shape and found.shape != shape:
        raise ExactGameError("give a {}×{} table; yours is {}×{}.".format(*shape, *found.shape))
    return found


def game(answer, shape=None):
    if not isinstance(answer, Game):
        raise ExactGameError("give a game, as in Game(A, B).")
    matrix(answer.A, shape)
    return answer


def formula(answer, letters):
    """From text or from SymPy, in real symbols with these names."""
    if isinstance(answer, list | tuple):
        raise ExactGameError('give one formula, such as "(x + 1)/2".')
    text = str(answer) if isinstance(answer, sympy.Expr) else answer
    return ParametricGame([[text]], parameters=letters).A[0, 0]


def is_same(first, second):
    return sympy.simplify(first - second) == 0


def rank_fault(subject, gamma, wanted):
    rank = subject.reduce(gamma=number(gamma)).rank
    if rank != wanted:
        return f"With γ = {number(gamma)}, shifts reach rank {rank}, and we want {wanted}."


def likeness_fault(verdict):
    """From one of the answers of `compare(original, other)`, which should be a yes."""
    if not verdict:
        return f"Here is the original against yours.\n\n{verdict}"


def responses_only_fault(original, other):
    """For a game that must have the best responses of the original, and not be a PAT of it."""
    found = compare(original, other)
    if found.affine:
        return "The best responses are the same, but only because this is a PAT of the original."
    return likeness_fault(found.best_response)

from exactgame.lab import claims

from .answers import game


def exercise_1(answer):
    if least := game(answer).reduce().rank:
        return f"That game has least rank {least}, so the statement is not about it."
    if len(answer.equilibria()) == 1:
        return "Its least rank is 0, but it has just one equilibrium, as the statement says."


def exercise_2(answer):
    verdict = claims["pencil_rank_printed"](game(answer))
    if verdict.status != "fails":
        return f"On that pencil the shorter formula {verdict.status}."


def exercise_3(answer):
    before, after = game(answer, (3, 5)).rank, answer.reduce().rank
    if before - after != 2:
        return f"Its rank is {before}, and its least rank is {after}."

from exactgame import Game

from .answers import game, matrix, number


def exercise_1(answer):
    rank = number(answer)
    if rank > 3:
        return "Fewer products will do. Expand (a - b)², and see which terms are shifts."
    if rank > 1:
        return "Some of the terms of (a - b)² depend on one firm alone. Can shifts remove them?"
    if rank != 1:
        return "One term of (a - b)² depends on both firms, and no shift removes it."


def exercise_2(answer):
    found = game(answer, (20, 20))
    if found.rank < 20:
        return f"Its rank is {found.rank}, so the disguise is not complete."
    if (least := found.reduce().rank) != 1:
        return f"Its least rank is {least}."


def exercise_3(answer):
    found = Game.symmetric(matrix(answer, (3, 3)))
    if (least := found.reduce().rank) > 1:
        return f"Its least rank is {least}."
    if (count := len(found.pure_equilibria())) != 3:
        return f"Its least rank is {least}, but the number of pure equilibria is {count}."
    if not all(e.is_strict for e in found.pure_equilibria()):
        return "It has three pure equilibria, but in one of them a player has a tie."

from exactgame import Game, Matrix

from .answers import matrix, mixture, number


def exercise_1(answer):
    earned = mixture(answer, 2) @ Matrix([[5, 0], [0, 3]])
    for column, payoff, third in zip(("first", "second"), earned, (2, 1)):
        if payoff <= third:
            return f"Against the {column} column it earns {payoff}, and row 3 earns {third}."


def exercise_2(answer):
    found = Game.symmetric(matrix(answer, (2, 2))).pure_equilibria()
    total = [sum(e.payoffs) for e in found]
    best = [e for e, paid in zip(found, total) if paid == max(total)]
    if perfect := [e for e in best if e.is_perfect]:
        row, column = perfect[0].cell
        return f"Row {row + 1} against column {column + 1} pays the most, and it is perfect."


def exercise_3(answer):
    game = Game([[2, 5], [1, 4]], [[1, 0], [0, 2]])
    p = mixture(answer, 2)
    earned = max((p @ game.A)[j] for j in game.best_responses(p=p))
    if earned < game.commitment(0).payoffs[0]:
        first, second = p @ game.B
        return (
            f"The follower gets {first} from the first column and {second} from the second, "
            f"so the leader gets {earned}. Another commitment pays more."
        )


def exercise_4(answer):
    hare = number(answer)
    if not 0 < hare < 4:
        return "Then one strategy is never worse than the other, and there is no tipping point."
    if hare != 2:
        return f"Hunting stags then pays only when more than {hare / 4} of the others do."

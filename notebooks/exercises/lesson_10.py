from exactgame import ExactGameError, ParametricGame, prove
from exactgame.lab import assume, example

from .answers import number


def has_pure_equilibrium(game):
    return len(game.pure_equilibria()) > 0


def exercise_1(answer):
    if not isinstance(answer, str):
        return 'Give the condition as text, such as "t < 0 or t >= 5".'
    pairs = [[("t", 0), (0, "t")], [(1, 3), (2, "t")]]
    inside = ParametricGame(pairs, where=answer, parameters="t")
    if not (proof := prove(lambda game: not has_pure_equilibrium(game), inside)):
        return f"Your condition admits t = {proof.sample['t']}, where there is a pure equilibrium."
    outside = ParametricGame(pairs, where=f"not ({answer})")
    if not (proof := prove(has_pure_equilibrium, outside)):
        return f"Your condition leaves out t = {proof.sample['t']}, where there is none."


def bound_fault(most, shape, *, generic):
    def has_at_most(n):
        return prove(lambda game: len(game.equilibria()) <= n, shape, generic=generic)

    if most % 1:
        return "Give a whole number."
    if not (proof := has_at_most(most)):
        return f"This game has more than {most}:\n{proof.game}"
    if has_at_most(most - 1):
        return f"{most} is a bound, but so is {most - 1}."


def exercise_2(answer):
    return bound_fault(number(answer), (2, 2), generic=False)


def exercise_3(answer):
    if not callable(answer):
        return "Give a function of the game, as in `lambda game: game.A[0, 0] > 0`."

    def holds(game):
        try:
            return bool(answer(game))
        except Exception as error:  # the student's own function may fail in any way
            raise ExactGameError(f"your function raised {error!r}") from error

    def has_stable_strategy(game):
        assume(holds(game), "your hypothesis holds")
        return len(game.evolutionarily_stable()) > 0

    for name in ("chicken", "stag-hunt", "prisoners-dilemma"):
        if not holds(example(name)):
            return f"Your hypothesis rules out example({name!r})."
    if not (proof := prove(has_stable_strategy, (2, 2), among="symmetric")):
        return f"The claim does not yet follow from your hypothesis.\n{proof}"


def exercise_4(answer):
    return bound_fault(number(answer), (2, 3), generic=True)

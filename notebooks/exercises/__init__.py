"""Marks the exercises of the lessons. Reading on may give answers away.

Exercise 8.2 is the function `exercise_2` of `lesson_08.py`.
It returns what is wrong with an answer, or else None.
"""

import warnings
from importlib import import_module

from exactgame import ExactGameError, RoundedFloatWarning


def check(exercise, answer):
    """Say whether the answer to an exercise, such as "8.2", is right, and if not, why not."""
    if answer is ...:
        print("No answer yet: put yours in place of the dots, and run the cell again.")
        return
    lesson, number = map(int, exercise.split("."))
    fault_of = getattr(import_module(f".lesson_{lesson:02}", __name__), f"exercise_{number}")
    with warnings.catch_warnings():
        warnings.simplefilter("error", RoundedFloatWarning)
        try:
            fault = fault_of(answer)
        except (ExactGameError, RoundedFloatWarning) as error:
            fault = f"That answer could not be used: {error}"
    print(f"Not yet. {fault}" if fault else "Right.")

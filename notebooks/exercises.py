"""Marks the exercises of the lessons in this folder."""

import warnings

from exactgame import RoundedFloatWarning


def check(answer, is_right):
    """Say whether `is_right(answer)`. The answer `...` is no attempt."""
    if answer is ...:
        print("No answer yet: put yours in place of the dots, and run the cell again.")
        return
    with warnings.catch_warnings():
        warnings.simplefilter("error", RoundedFloatWarning)
        try:
            print("Right." if is_right(answer) else "Not yet. There is a hint below.")
        except Exception as error:  # a wrong answer may break the check in any way
            print(f"Not yet: that answer could not be used ({error}).")

import sympy
from exactgame import ParametricGame

from .answers import formula, is_same, number


def exercise_1(answer):
    dodging = formula(answer, "c f t")
    if not is_same(dodging, formula("c/f", "c f t")):
        inspecting = sympy.expand(dodging * formula("f", "f") - formula("c", "c"))
        return (
            f"Inspecting would then gain {inspecting} over resting. "
            "The inspector mixes only if that gain is 0."
        )


def exercise_2(answer):
    δ = number(answer)
    if not 0 < δ < 1:
        return "δ lies strictly between 0 and 1."
    defecting = 9 * (1 - δ) + δ
    if defecting != 3:
        then = "cooperation breaks down" if defecting > 3 else "a smaller δ would do"
        return f"Against Grim, Defect then earns {defecting} and Grim earns 3, so {then}."


def exercise_3(answer):
    family = ParametricGame.symmetric(answer)
    if family.shape != (2, 2) or len(family.parameters) != 1:
        return "Give a 2×2 matrix with one letter in it."
    if not all(x.is_rational for entry in family.A for x in entry.atoms(sympy.Pow) if x.is_number):
        return "Use no square root."
    ties = sympy.Or(*(case.condition for case in family.is_degenerate() if case.answer))
    if ties.as_set() != sympy.FiniteSet(-sympy.sqrt(2), sympy.sqrt(2)):
        return f"That is not where it is degenerate:\n{family.is_degenerate()}"

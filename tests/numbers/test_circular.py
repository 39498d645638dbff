import math

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from exactgame import Algebraic, ExactGameError, Game

FLOATS = {
    "cos": math.cos,
    "sin": math.sin,
    "tan": math.tan,
    "cot": lambda a: 1 / math.tan(a),
    "sec": lambda a: 1 / math.cos(a),
    "csc": lambda a: 1 / math.sin(a),
}


@pytest.mark.parametrize("n", [*range(3, 46), 180])
def test_a_tangent_has_its_value_and_its_degree(n):
    tangent = Algebraic(f"tan(pi/{n})")
    assert float(tangent) == pytest.approx(math.tan(math.pi / n))
    assert tangent.degree == sympy.totient(n) // (1 if n % 4 else 2)
    real, imaginary = 1, 0
    for _ in range(n):  # (1 + i·tan θ)ⁿ has the argument π
        real, imaginary = real - imaginary * tangent, imaginary + real * tangent
    assert imaginary == 0


@given(st.sampled_from(list(FLOATS)), st.integers(-60, 60), st.integers(1, 30))
def test_every_function_agrees_with_floats_and_with_sympy(name, k, n):
    text, expected = f"{name}({k}pi/{n})", getattr(sympy, name)(k * sympy.pi / n)
    if expected is sympy.zoo:
        with pytest.raises(ExactGameError, match="infinite"):
            Algebraic(text)
    else:
        assert float(Algebraic(text)) == pytest.approx(FLOATS[name](k * math.pi / n), abs=1e-9)
        assert Algebraic(text) == Algebraic(expected)


@pytest.mark.parametrize("n", [7, 9, 16, 23, 28, 43, 45])
def test_related_angles_combine(n):
    assert Algebraic(f"sin(pi/{n})/cos(pi/{n})") == Algebraic(f"tan(pi/{n})")
    assert Algebraic(f"sin(pi/{n})^2 + cos(pi/{n})^2") == 1
    assert Algebraic(f"2cos(2pi/{n})cos(3pi/{n}) - cos(pi/{n})") == Algebraic(f"cos(5pi/{n})")
    assert Game([[f"sin(pi/{n})", f"tan(pi/{n})"], [f"cos(pi/{n})", 1]]).A.rank() == 1


def test_one_degree_from_sympy():
    assert Algebraic(sympy.tan(sympy.pi / 180)) * Algebraic(sympy.cot(sympy.pi / 180)) == 1
    assert Algebraic(sympy.exp(sympy.I * sympy.pi / 23)) ** 23 == -1

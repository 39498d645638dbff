"""Constants that reach a traced computation from the user's own code."""

import warnings
from fractions import Fraction

import numpy
import pytest
import sympy

from exactgame import Algebraic, ExactGameError, ParametricGame, RoundedFloatWarning, prove

FAMILY = ParametricGame([["t", "0.1"]], where="t <= 0.1")


@pytest.mark.parametrize(
    "predicate",
    [
        lambda g: g.A[0, 0] < 0.1,
        lambda g: g.A[0, 1] < 0.1,
        lambda g: g.A[0, 1] != 0.1,
        lambda g: numpy.float64(0.1) > g.A[0, 0],
        lambda g: min(g.A[0, 0], 0.1) <= 1,
        lambda g: g.A != [[0.1, 0.1]],
    ],
)
@pytest.mark.parametrize("ask", [lambda predicate: prove(predicate, FAMILY), FAMILY.cases])
def test_a_comparison_with_a_float_that_is_not_its_decimal_warns_once(ask, predicate):
    with pytest.warns(RoundedFloatWarning, match=r'float 0\.1, .* above .*Fraction\("0\.1"\)') as caught:
        ask(predicate)
    assert [warning.filename for warning in caught] == [__file__]


def test_the_advice_gives_the_verdict_that_was_meant():
    assert prove(lambda g: g.A[0, 0] < Fraction("0.1"), FAMILY).sample == {"t": Fraction(1, 10)}


def test_no_other_comparison_with_a_float_warns():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert prove(lambda g: g.A[0, 0] < 0.125 < float("inf"), FAMILY)
        assert Algebraic("1/10") < 0.1


def test_a_real_constant_in_cardanos_form():
    x = sympy.Symbol("x")
    c = Algebraic(sympy.solve(x**3 - 3 * x + 1)[0])
    line = ParametricGame([["t"]])
    assert prove(lambda g: g.A[0, 0] != c, line).sample == {"t": c}
    assert prove(lambda g: (g.A * c)[0, 0] ** 2 + c * c > 0, line)
    assert line.cases(lambda g: g.A[0, 0] > c).at(t="0.35").answer is True


def test_only_the_operators_of_fractions_may_ask_whether_a_payoff_is_rational():
    """This is how `Fraction.from_number` asks, from Python 3.14 on."""
    module = {"__name__": "fractions"}
    exec("import numbers\ndef from_number(x): return isinstance(x, numbers.Rational)", module)
    with pytest.raises(ExactGameError, match="kinds in `numbers`"):
        prove(lambda g: module["from_number"](g.A[0, 0]) or True, FAMILY)

"""Irrational constants, which a family may hold and a question may bring, and how formulas with them are shown."""

import pickle
from random import Random

import pytest

from exactgame import Algebraic, ParametricGame, prove
from exactgame.pages.formulas import Algebra
from tests.parametric.oracle import check, same_reduction
from tests.support import SQRT2

SQRT3 = Algebraic("sqrt(3)")


@pytest.mark.parametrize("where", [None, "s > sqrt(5) - 3"])
@pytest.mark.parametrize("names", ["s t", "r s t"])
def test_a_question_may_bring_constants_of_its_own(names, where):
    def facts(game):
        s, t = game.A.row(0)
        return s > SQRT2 * t and s * SQRT3 < t + 3

    family = ParametricGame([["s", "t"]], where=where, parameters=names)
    table = pickle.loads(pickle.dumps(family.cases(facts)))
    check(family, table, lambda answer, game, _: answer == facts(game), count=8)


def test_a_constant_that_arrives_late_has_its_own_value():
    family = ParametricGame([["s", "t"]], where="s > sqrt(2) and t = 3*s/2")
    assert prove(lambda g: g.A[0, 0] * SQRT3 > g.A[0, 1], family)
    assert prove(lambda g: g.A[0, 0] * SQRT3 < g.A[0, 1], family).status == "refuted"


def test_tables_with_different_constants_differ():
    two, three, again = (ParametricGame([[f"sqrt({k})*t"]]).cases(lambda g: g.A[0, 0]) for k in (2, 3, 2))
    assert two != three and two == again


def test_a_square_root_is_not_given_where_its_denominator_vanishes():
    """The polynomial of γ is tλ² + λ − 2, which still has a root at t = 0."""
    family = ParametricGame([[0, 0, 0], [0, 1, 0], [0, 0, -2]], [[0, 0, 0], [0, 0, "-t"], [0, 1, 1]], where="t >= 0")
    check(family, family.reduce(), same_reduction, count=3)
    assert family.reduce().at(t=0).answer.gamma == 2


def test_what_is_shown_is_the_formula_that_is_held():
    random = Random(0)
    numbers = ["3", "-1", "-2/3", "sqrt(2)", "sqrt(2) - 2", "1 - sqrt(2)", "sqrt(2)/2", "6*sqrt(2)"]
    factors = [*numbers, "s", "t", "s - t", "1 - t", "s*t + 1", "t/2 + 1/3", "t - sqrt(2)", "sqrt(2)*s - t/2"]

    def some_product(most):
        return "*".join(f"({x})" for x in random.choices(factors, k=random.randint(1, most)))

    for _ in range(40):
        family = ParametricGame([[f"{some_product(4)}/({some_product(2)})"]], parameters="s t")
        formula = family._payoffs[0][0][0]
        text = str(Algebra(family._domain).formula(formula))
        if "≈" not in text:
            read = ParametricGame([[text]], parameters="s t")
            assert read.at(s=17, t="5/7") == family.at(s=17, t="5/7"), text


def test_formulas_and_headings_read_well():
    family = ParametricGame([["3*(sqrt(2) - 2)*t", "6*sqrt(2)*t", "t/(t + 1)^2"]])
    text = repr(family.cases(lambda g: g.A.row(0)))
    assert "(-(6 - 3√2)t, 6√2·t, t/(t + 1)²)" in text and "│ answer" in text
    table = ParametricGame([[0, 0, 0], [0, 1, "t"], [0, 2, 1]], [[0, 0, 0], [0, -1, 0], [0, 0, 3]]).reduce()
    assert "γ =" not in repr(table) and "√(" in repr(table)

"""Tables of cases, against the textbook and against `Game` itself."""

import pickle
import subprocess
import sys
from collections import namedtuple
from dataclasses import make_dataclass
from fractions import Fraction
from itertools import count

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Eq, Ne, Rational, sqrt

from exactgame import Algebraic, ExactGameError, Game, ParametricGame
from tests.parametric.oracle import check, check_all, same_equilibria, same_least_rank, same_reduction
from tests.support import ROOT

ZEROS = [[0] * 3] * 3
HAWK_DOVE = ParametricGame.symmetric([["(V-C)/2", "V"], [0, "V/2"]], labels=["Hawk", "Dove"], where="V > 0 and C > 0")
FAMILIES = {
    "hawk-dove": HAWK_DOVE,
    "dilemma": ParametricGame.symmetric([["R", "S"], ["T", "P"]], where="T > R > P > S"),
    "rock-paper-scissors": ParametricGame.symmetric([[0, "-b", "a"], ["a", 0, "-b"], ["-b", "a", 0]]),
    "all free": ParametricGame([["a", "b"], ["c", "d"]], [["e", "f"], ["g", "h"]]),
    "poles": ParametricGame([["1/t", 1], [0, "t/(t-1)"]], [[0, "t"], [1, "t/t"]]),
    "radicals": ParametricGame([["sqrt(2)*t", 1], ["sqrt(3)", "t"]], [["t^2", "sqrt(2)"], [0, 1]]),
    "radicals in the plane": ParametricGame([["sqrt(2)*s", 1], ["t", 0]], [["s", "t"], ["sqrt(2)", 1]]),
    "on a circle": ParametricGame([["s", 0], [0, "t"]], [[0, "t"], [1, 0]], where="s^2 + t^2 = 1"),
    "an isolated point": ParametricGame([["(s^2-2)^2 + (t^2-3)^2"], [0]], [["s"], ["t"]]),
    "quadratic gamma": ParametricGame([[0, 0, 0], [0, 1, "t"], [0, 2, 1]], [[0, 0, 0], [0, -1, 0], [0, 0, 3]]),
    "cubic gamma": ParametricGame(
        [[0] * 4, [0, 0, 1, 0], [0, 0, 0, 1], [0, 2, "t", 0]], [[0] * 4, [0, -1, 0, 0], [0, 0, -1, 0], [0, 0, 0, -1]]
    ),
    "equal columns": ParametricGame([[1, 1, "t"], [0, 0, 1]], [[1, 1, 0], ["t", "t", 1]]),
    "cournot": ParametricGame.from_function(
        lambda a, b: (f"{a}*(n - {a + b})", f"{b}*(n - {a + b})"), range(6), where="3 < n < 9"
    ),
    "no parameter": ParametricGame([[2, 0], [0, 1]], [[1, 0], [0, 2]]),
}


@pytest.mark.parametrize("name", FAMILIES)
def test_every_table_agrees_with_the_plain_games(name):
    check_all(FAMILIES[name], count=12)


def families(names, most):
    cell = st.sampled_from([0, 0, 1, 1, -1, 2, *names, *(f"1 - {x}" for x in names), "*".join(names * 2)[-3:]])
    shapes = st.tuples(st.integers(1, most), st.integers(2, 3))
    tables = shapes.flatmap(
        lambda s: st.lists(st.lists(st.tuples(cell, cell), min_size=s[1], max_size=s[1]), min_size=s[0], max_size=s[0])
    )
    return tables.map(lambda pairs: ParametricGame(pairs, parameters=names))


@settings(max_examples=25)
@given(families(["t"], 3) | families(["s", "t"], 2))
def test_generated_families_agree_with_the_plain_games(family):
    def facts(game):
        return game.rank, bool(game.is_degenerate()), game.best_responses(p=0), len(game.equilibria())

    check_all(family, count=6)
    check(family, family.cases(facts), lambda answer, game, _: answer == facts(game), count=6)


def test_hawk_dove_is_the_textbooks_table():
    (C, V), table = HAWK_DOVE.parameters, HAWK_DOVE.equilibria()
    assert [case.condition for case in table] == [V < C, Eq(V, C), V > C]
    assert [case.sample for case in table] == [{"V": 1, "C": 2}, {"V": 1, "C": 1}, {"V": 2, "C": 1}]
    assert [e.p[0] for e in table.at(V=2, C=3).answer] == [1, V / C, 0]
    assert str(table[0].answer[1].payoffs[0]) == "V*(C - V)/(2*C)"
    assert [e.payoffs for e in table.at({V: 5, C: 5}).answer] == [(0, 0), (V, 0), (0, V)]


def test_breakpoints_are_exact_and_the_domains_own_ends_are_left_unsaid():
    family = ParametricGame.symmetric([["x/2", "x"], ["1-x", "(1-x)/2"]], where="0 <= x <= 1")
    (x,), table, (a, b) = family.parameters, family.equilibria(), (Rational(1, 3), Rational(2, 3))
    assert [case.condition.as_set() for case in table] == [
        condition.as_set() for condition in (x < a, Eq(x, a), (x > a) & (x < b), Eq(x, b), x > b)
    ]
    assert table.at(x="1/2").answer[1].p == (3 * x - 1, 2 - 3 * x)


def test_irrational_breakpoints_and_the_piecewise():
    family = ParametricGame([[0, 0, 0], [0, "t", 2], [0, 1, "t"]], ZEROS, where="t < 5")
    (t,), table = family.parameters, family.least_rank()
    assert [(case.answer, case.condition) for case in table] == [
        (2, Ne(t, -sqrt(2)) & Ne(t, sqrt(2))),
        (1, Eq(t, -sqrt(2)) | Eq(t, sqrt(2))),
    ]
    assert [sympy.sympify(table).subs(t, x) for x in (sqrt(2), 1, 7)] == [1, 2, sympy.nan]
    with pytest.raises(ExactGameError, match="only a table of numbers"):
        family.equilibria()._sympy_()


def test_a_border_joins_the_case_whose_formula_covers_it():
    line, plane = ParametricGame([["t", 0]]), ParametricGame([["s", "t", 0]])
    (t,) = line.parameters
    assert [case.answer for case in line.cases(lambda g: g.A[0, 0].sign() * g.A[0, 0])] == [-t, t]
    assert len(plane.cases(lambda g: (g.A[0, 0] - g.A[0, 1]).sign() * (g.A[0, 0] - g.A[0, 1]))) == 2


def test_conditions_use_the_shortest_factors():
    a, b = FAMILIES["rock-paper-scissors"].parameters
    assert FAMILIES["rock-paper-scissors"].equilibria().at(a=0, b=0).condition == Eq(a, 0) & Eq(b, 0)


def test_gamma_without_a_formula_is_a_named_root():
    table = FAMILIES["cubic gamma"].reduce()
    gamma = table.at(t=5).answer.gamma
    assert Algebraic(gamma.subs(*FAMILIES["cubic gamma"].parameters, 0)) ** 3 == 2
    assert "│ 2 the largest real root λ of λ³ - tλ - 2 (0," in " ".join(repr(table).split())
    assert "γ is the largest real root λ of λ³ - tλ - 2" in " ".join(repr(table[0].answer).split())


def test_a_function_may_compare_a_gamma_that_has_no_formula():
    family = ParametricGame(FAMILIES["quadratic gamma"].A, FAMILIES["quadratic gamma"].B, where="t < 0")

    def facts(game):
        r = game.reduce()
        return r.gamma > 2, r.game.rank == r.rank

    table = family.cases(facts)
    assert len(table) == 2
    check(family, table, lambda answer, game, _: answer == facts(game))


def test_what_a_function_may_return():
    C, V = HAWK_DOVE.parameters
    table = HAWK_DOVE.cases(lambda g: {"det": g.A.det(), "M": g.A.T, "l": [None, "x", Fraction(1, 2)], "r": g.reduce()})
    (answer,) = (case.answer for case in table)
    assert (answer["det"], answer["M"], answer["l"]) == (
        sympy.expand(V * (V - C) / 4),
        HAWK_DOVE.B,
        [None, "x", Rational(1, 2)],
    )
    assert (answer["r"].rank, answer["r"].v) == (1, (0, C))
    check(HAWK_DOVE, HAWK_DOVE.cases(Game.equilibria), same_equilibria)
    check(HAWK_DOVE, HAWK_DOVE.cases(Game.reduce), same_reduction)
    with pytest.raises(ExactGameError, match="a generator cannot go in a table"):
        HAWK_DOVE.cases(lambda g: (x for x in g.A))
    with pytest.raises(ExactGameError, match="at C = 1, V = 1, the function raised ZeroDivisionError"):
        HAWK_DOVE.cases(lambda g: 1 / g.A[0, 0])
    with pytest.raises(ExactGameError, match=r"float\(\) cannot be traced"):
        HAWK_DOVE.cases(lambda g: float(g.A[0, 0]))


def test_an_answer_is_shown_in_the_words_of_the_game_that_it_is_about():
    family = ParametricGame([["t", 0, 0]], [[0, 0, 1]], row_labels=["Stay"], column_labels="LMR", players=["Al", "Bo"])
    swapped = " ".join(repr(family.cases(lambda g: g.swap_players().equilibria())).split())
    assert "Bo (p) Al (q)" in swapped and "│ R Stay 1, 0" in swapped
    assert "(R, Stay)" in repr(family.cases(lambda g: g.swap_players().pure_equilibria()))
    mixed = repr(family.cases(lambda g: [*g.equilibria(), *g.swap_players().equilibria()]))
    assert "p = Stay, q = R" in mixed and "p = R, q = Stay" in mixed
    assert "least" in repr(family.reduce()) and "least" not in repr(family.cases(lambda g: g.reduce(gamma=2)))


@pytest.mark.parametrize("make", [Game, ParametricGame])
def test_a_game_is_not_read_as_a_table(make):
    with pytest.raises(ExactGameError, match="A is a whole game"):
        make(Game([[1, 2]]))


def test_a_users_own_records_keep_every_field_whatever_it_is_called():
    Equilibrium, Held = namedtuple("Equilibrium", "kind count parts"), make_dataclass("Held", ["game"])
    (case,) = HAWK_DOVE.cases(lambda g: [Equilibrium("x", 2, g.A[0, 1])])
    assert (case.answer[0].kind, case.answer[0].count, case.answer[0].parts) == ("x", 2, HAWK_DOVE.A[0, 1])
    assert "[Equilibrium(kind = x, count = 2, parts = V)]" in repr(case)
    assert HAWK_DOVE.cases(Held)[0].answer.game.A == HAWK_DOVE.A


@pytest.mark.parametrize("name", ["poles", "rock-paper-scissors", "all free"])
def test_past_the_limit_there_is_an_error_and_no_table(name):
    errors = []
    for _ in range(2):
        with pytest.raises(ExactGameError, match=r"limit of 3 steps was reached\. It had \d regions? with") as error:
            FAMILIES[name].equilibria(limit=3)
        errors.append(str(error.value))
    assert errors[0] == errors[1]


@pytest.mark.parametrize("name", ["hawk-dove", "poles", "radicals", "cubic gamma", "dilemma"])
def test_families_and_tables_pickle_and_repeat(name):
    family = FAMILIES[name]
    assert pickle.loads(pickle.dumps(family)) == family
    for ask in (ParametricGame.equilibria, ParametricGame.reduce):
        table = ask(family)
        for other in (pickle.loads(pickle.dumps(table)), ask(pickle.loads(pickle.dumps(family)))):
            assert (other, repr(other), other[-1].answer) == (table, repr(table), table[-1].answer)
            assert other.at(**table[-1].sample).condition == table[-1].condition


def test_up_to_two_parameters_need_only_the_core():
    code = """if True:
        import sys; sys.modules["z3"] = None
        from exactgame import ExactGameError, ParametricGame
        print(len(ParametricGame([["t", 0], [0, 1]]).equilibria()) > 1, "sympy" in sys.modules)
        print("Z3" in repr(ParametricGame([["s*t", "s"], [1, "t"]]).equilibria()))
        try: ParametricGame([["r", "s"], ["t", 0]]).equilibria()
        except ExactGameError as error: print("`symbolic` extra" in str(error))
    """
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True)
    assert done.stdout.split() == ["True", "False", "False", "True"], done.stderr


def test_the_display_says_what_a_reader_needs():
    text = " ".join(repr(HAWK_DOVE.equilibria()).split())
    for words in ("with V > 0 and C > 0", "one of 3 cases", "V < C", "Hawk: V/C", "every mixture of them"):
        assert words in text
    assert "a denominator vanishes are left out: t = 0 or t - 1 = 0" in repr(FAMILIES["poles"].least_rank())
    many = " ".join(repr(FAMILIES["all free"].equilibria()).split())
    assert "listed once" in many and "rests on the solver Z3" in many and many.count("│") >= 10 and "•" not in many
    assert "(a - c)(b - d) < 0 and" in many and "(e - f)(g - h) < 0" in many
    assert (
        r"\frac{V}{C}" in HAWK_DOVE.equilibria().latex()
        and "<i>V</i> &lt; <i>C</i>" in HAWK_DOVE.equilibria()._repr_html_()
    )


def test_least_rank_of_a_wide_family():
    family = ParametricGame(
        [["t", 1, 0, 2], [0, "t", 1, 1], [1, 1, "t", 0]], [[0, 1, 0, -2], [0, -1, -1, -1], [-1, -1, -1, 0]]
    )
    check(family, family.least_rank(), same_least_rank)


def test_a_discount_factor_is_written_as_textbooks_do():
    repeated = ParametricGame([["5 + d/(1-d)", "1/(d-1)", "1/(1-d)^2", "1/(2d-1)"]], [[0] * 4], where="0 < d < 1")
    text = repr(repeated)
    for words in ("(5 - 4d)/(1 - d)", "-1/(1 - d)", "1/(1 - d)²", "left out: 2d - 1 = 0."):
        assert words in text


def test_work_that_steps_miss_is_ended_by_the_clock(monkeypatch):
    monkeypatch.setattr("exactgame.semialgebraic.effort.thread_time", count(step=1000).__next__)
    with pytest.raises(ExactGameError, match="260 seconds that go with a limit of 3,000 steps ran out"):
        HAWK_DOVE.equilibria()

"""Families and their tables, as a textbook prints them."""

import re
import shutil
import subprocess
from fractions import Fraction
from functools import cache
from itertools import product
from random import Random

import pytest

from exactgame import Algebraic, ExactGameError, ParametricGame
from exactgame.pages.formulas import Algebra
from exactgame.render import Page, as_words, say
from exactgame.semialgebraic.conditions import Signs, has_sign
from exactgame.semialgebraic.cubes import as_it_stands
from exactgame.semialgebraic.points import Point
from exactgame.semialgebraic.statements import holds
from tests.parametric.oracle import check, same_equilibria

DILEMMA = "T > R > P > S and 0 < δ < 1"
TEMPTED, CHEATED = "(1-δ)*T + δ*P", "(1-δ)*S + δ*P"
GRIM = ParametricGame.symmetric([["R", CHEATED], [TEMPTED, "P"]], labels=["grim", "defect"], where=DILEMMA)
SOCIAL = ParametricGame.symmetric([[1, "S"], ["T", 0]])


@cache
def machines():
    A = [["P", TEMPTED, TEMPTED], [CHEATED, "R", "R"], [CHEATED, "R", "R"]]
    return ParametricGame.symmetric(A, labels=["ALLD", "TFT", "Grim"], where=DILEMMA)


def lines(table):
    """The cells of each line of the table in a page."""
    body = [line for line in str(table).splitlines() if "│" in line][1:]
    return [re.split(r" +│ | {3,}", line[2:].rstrip()) for line in body]


def test_grim_trigger_has_its_bound_on_the_discount_factor():
    table = GRIM.is_equilibrium("grim", "grim")
    assert lines(table) == [["δ ≥ (T - R)/(T - P)", "yes"], ["δ < (T - R)/(T - P)", "no"]]
    assert "δ ≥ (T - R)/(T - P)" in str(table[0]) and r"\delta \ge \frac{T - R}{T - P}" in re.sub(
        " +", " ", table.latex()
    )
    assert "(1 - δ)T + δP" in str(GRIM)
    P, R, _, T, delta = GRIM.parameters
    assert table.solved_for("delta")[0].condition == (delta >= (T - R) / (T - P))
    assert lines(table.solved_for(R))[0][0] == "R ≥ (1 - δ)T + δP"
    assert "Z3" not in str(table.solved_for("δ"))
    with pytest.raises(ExactGameError, match="no parameter named 'x'"):
        table.solved_for("x")


def test_no_condition_is_divided_by_what_may_have_either_sign():
    table = ParametricGame([["a*x", "b"]], where="b > 0").cases(lambda game: game.A[0, 0] > game.A[0, 1])
    assert {line[0] for line in lines(table.solved_for("x"))} == {"ax > b", "ax ≤ b"}
    assert "is not solved for x" in str(table.solved_for("x")) and "not solved" not in str(table.solved_for("b"))
    negative = ParametricGame([["a*x", 1]], where="a < 0").cases(lambda game: game.A[0, 0] > game.A[0, 1])
    assert ["x < 1/a", "yes"] in lines(negative.solved_for("x"))


def test_solved_conditions_and_their_text_hold_where_the_table_says():
    random, names = Random(0), "a b d"
    for _ in range(6):
        terms = ["1", "a", "b", "d", "a*d", "b*d", "-d*a", "-2", "a*b"]
        A = [[" + ".join(random.sample(terms, 2)) for _ in range(3)]]
        family = ParametricGame(A, where="a > b > 0 and 0 < d < 1", parameters=names)
        table = family.cases(lambda game: game.A[0, 0] > game.A[0, 1] >= game.A[0, 2])
        points = [dict(zip("abd", x)) for x in product([2, 3], [Fraction(1, 2), 1], [Fraction(1, 3), Fraction(1, 2)])]
        for letter in "abd":
            solved = table.solved_for(letter)
            for point in [*points, *(case.sample for case in table)]:
                case = solved.at(point)
                assert solved.index(case) == table.index(table.at(point))
                text = as_words(Algebra(family._domain).statement(case._statement)).replace("always", "")
                assert ParametricGame([[1]], where=text, parameters=names).at(point)


def test_the_repeated_dilemma_names_its_long_formulas_and_they_are_right():
    table = machines().equilibria()
    text = str(table)
    assert len(text) < 1600 and max(map(len, text.splitlines())) <= 100
    assert ["", "(ALLD: x, TFT: y)", "the same", "z each"] in lines(table)
    assert "x = (δ(T - P) - (T - R))/D" in text and "y = (1 - δ)(P - S)/D" in text
    point = {"T": 5, "R": 3, "P": 1, "S": 0, "δ": Fraction(4, 5)}
    meanings = dict(re.findall(r"([xyzD]) = (.+?)(?: {4}|$)", text, re.MULTILINE))
    written = [meanings[name].replace("D", f"({meanings['D']})") for name in "xyz"]
    x, y, z = ParametricGame([written], parameters=list(point)).at(point).A.row(0)
    game = machines().at(point)
    assert game.is_equilibrium((x, y, 0), (x, y, 0)) and game.payoffs((x, y, 0), (x, y, 0)) == (z, z)


def test_a_table_stays_a_table_with_its_ties_last_and_its_items_in_order():
    table = SOCIAL.equilibria()
    conditions = [line[0] for line in lines(table) if line[0]]
    assert conditions[:4] == ["S < 0 and T < 1", "S < 0 and T > 1", "S > 0 and T < 1", "S > 0 and T > 1"]
    assert "The last 4 are ties" in str(table) and "•" not in str(table)
    signs = [(case.sample["S"].sign(), (case.sample["T"] - 1).sign()) for case in table]
    assert signs == [(-1, -1), (-1, 1), (0, -1), (0, 0), (0, 1), (1, -1), (1, 0), (1, 1)]
    assert "Ties are left out" in str(SOCIAL.equilibria(generic=True)) and "left out" not in str(table)


def test_only_a_true_mirror_image_is_left_unsaid():
    assert ["S > 0 and T > 1", "row 1", "column 2", "S, T", "and the reverse"] in lines(SOCIAL.equilibria())
    uneven = ParametricGame([[0, "a"], [1, 0]], [[0, 2], ["a", 0]], where="a > 2")
    assert "reverse" not in str(uneven.equilibria()) and "the same" not in str(uneven.equilibria())
    named = ParametricGame([[0, "a"], [1, 0]], [[0, 1], ["a", 0]], where="a > 0", row_labels="UD", column_labels="LR")
    assert "reverse" not in str(named.equilibria()) and "the same" not in str(named.equilibria())


def test_denominators_are_positive_in_their_case():
    text = str(ParametricGame([[3, "x", 2], [3, "1-4x", -1]]).equilibria())
    assert "2(1 - 2x)/(4 - 5x)" in text and "(2 - 7x)/(4 - 5x)" in text and "5x - 4" not in text
    assert "(ad - bc)/D" in str(ParametricGame([["a", "b"], ["c", "d"]]).equilibria(generic=True))


def test_only_points_that_the_domain_allows_are_said_to_be_left_out():
    text = str(
        ParametricGame([["1/(1-δ)", "1/(T-P)", "1/(T-1)"]], where="T > R > P and 0 < δ < 1", parameters="T R P δ")
    )
    assert "left out: T - 1 = 0." in text


def test_decimals_are_shown_to_whoever_typed_them_where_they_are_exact():
    def text(payoff):
        return str(ParametricGame([[f"{payoff}*x + 1/4", "1/3"]]).cases(lambda game: max(game.A.row(0))))

    assert "0.5x + 0.25" in text("0.5") and "x ≤ 1/6" in text("0.5").replace("<", "≤") and "│ 1/3" in text("0.5")
    assert "(2x + 1)/4" in text("1/2")
    assert "x < 0.7" in str(ParametricGame([["x"], [0.7]]).equilibria())


def test_no_letter_has_two_meanings():
    text = str(ParametricGame([["gamma", 0], [0, "u"]], [[0, 1], [2, 0]], where="gamma > 2 and u > 0").reduce())
    assert "The reduced game is (A - 1u′ᵀ, γ′B - v1ᵀ)." in text and re.search(r"rank +γ′ +u′ +v", text)


@pytest.mark.parametrize(
    ("names", "payoff", "text"),
    [
        ("o r", "o*r", "o·r"),
        ("a b ab", "a*b + ab", "a·b + ab"),
        ("c o s", "c*o*s", "c·o·s"),
        ("e", "2*e - 1", "2e - 1"),
    ],
)
def test_letters_side_by_side_spell_nothing_else(names, payoff, text):
    family = ParametricGame([[payoff]], parameters=names)
    assert str(Algebra(family._domain).formula(family._payoffs[0][0][0])) == text
    assert ParametricGame([[text]], parameters=names) == family


def test_a_table_whose_regions_are_complete_is_kept_when_the_work_runs_out(monkeypatch):
    def exhausting(condition, space):
        space.effort.spend(space.effort.left + 1)

    monkeypatch.setattr("exactgame.parametric.tables.tabulating.statement_for", exhausting)
    table = SOCIAL.equilibria()
    assert "The work ran out" in str(table)
    check(SOCIAL, table, same_equilibria, count=4)
    values = SOCIAL.maximin(0)
    check(SOCIAL, values, lambda answer, game, put: put(answer.value) == game.maximin(0).value, count=4)


def test_a_condition_as_it_stands_holds_where_it_did():
    ring = SOCIAL._domain.ring
    S, T, one = ring.parameter("S"), ring.parameter("T"), ring.constant(1)
    parts = [has_sign(f, signs) for f in (S, S * (T - one), S + T) for signs in (Signs.POSITIVE, Signs.NOT_POSITIVE)]
    points = [Point(ring, list(map(Algebraic, values))) for values in product(range(-2, 3), repeat=2)]
    for first, second, third in product(parts, repeat=3):
        for condition in (first & ~(second & third), (first & second) | third):
            statement = as_it_stands(condition)
            assert [holds(statement, point) for point in points] == [point.meets(condition) for point in points]


def test_the_conditions_of_a_generic_table_have_no_needless_alternative():
    table = ParametricGame([["a", "b"], ["c", "d"]]).pure_equilibria(generic=True)
    assert [" or " in line[0] for line in lines(table) if "column" in line[-2]] == [False] * 4


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is absent")
def test_tables_compile_in_latex_and_stay_within_the_margins(tmp_path):
    odd = ParametricGame([["x_max*cost", "v\u0304/Π"], ["p_H^2*é", "p'/delta_1 + ϑ"]])
    values = odd, machines(), machines().equilibria(), SOCIAL.equilibria(), SOCIAL.reduce()
    document = Page([say("BODY")]).latex(standalone=True).replace("BODY", "\n\n".join(x.latex() for x in values))
    (tmp_path / "tables.tex").write_text(document, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-draftmode", "tables.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert result.returncode == 0, result.stdout[-2000:]
    assert re.findall(r"Overfull \\hbox.*", result.stdout) == []

"""Families as people write them. A mark, a caption or a note is understood, harmless or reported, and never dropped."""

import json
import re
from itertools import product
from pathlib import Path

import pytest

from exactgame import ExactGameError, Game, ParametricGame
from tests.formats.support import labels, read, surely

LETTERS = Path(__file__).with_name("letters")
CASES = {case["file"]: case for case in json.loads((LETTERS / "expected.json").read_text(encoding="utf-8"))}
STAG_HUNT = "      Stag  Hare\nStag  a, a  0, b\nHare  b, 0  b, b\n"


def expected(case):
    if not case["options"]:
        return Game(case["A"], case["B"])
    where = case.get("domain", case["options"].get("where"))
    return ParametricGame(case["A"], case["B"], parameters=case["options"]["parameters"], where=where)


def values(family):
    """The games on a grid, with None outside the domain, which may be written in many ways."""
    if isinstance(family, Game):
        return family
    names, found = sorted(map(str, family._domain.ring.names)), []
    for point in product(["-1", "0", "1/3", "1", "2"], repeat=min(len(names), 3)):
        try:
            found.append(family.at(dict(zip(names, (*point, "7")))))
        except ExactGameError:
            found.append(None)
    assert any(game is not None for game in found)
    return found


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if case["must"] == "read"])
def test_it_is_read(name):
    found = surely(LETTERS / name, **CASES[name]["options"])
    assert (values(found), found.title) == (values(expected(CASES[name])), CASES[name].get("title", ""))


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if case["must"] == "read or refuse"])
def test_a_matrix_that_is_not_B_is_refused(name):
    with pytest.raises(ExactGameError, match=r"captioned '(B\^|B transposed|A\+B).*give A and B themselves"):
        read(LETTERS / name)


def test_the_other_cases_are_reported_and_the_advice_gives_the_family():
    text = {name: (LETTERS / name).read_text(encoding="utf-8") for name in CASES}
    case = CASES["products_in_first_row.txt"]
    assert 'labels="none"' in read(text[case["file"]], **case["options"])[1][0]
    assert surely(text[case["file"]], labels="none", **case["options"]) == expected(case)
    case = CASES["spaced_product.txt"]
    assert "'2 a' is read as 2 cells" in read(text[case["file"]], **case["options"])[1][0]
    assert surely(text[case["file"]].replace(" a", "*a"), **case["options"]) == expected(case)
    case = CASES["where_two_letters_in_a_range.txt"]
    found, (doubt,) = read(text[case["file"]], **case["options"])
    assert (values(found), "in full" in doubt) == (values(expected(case)), True)
    with pytest.raises(ExactGameError, match="would be one parameter") as caught:
        read(text["barred_letters.tex"], parameters="v,c")
    found = surely(text["barred_letters.tex"], parameters=re.search('parameters="(.*?)"', str(caught.value))[1])
    assert found.at({r"\bar v": 7, r"\underline v": 3, "v": 5, "c": 1}) == Game([[6, 0], [0, 2]], [[1, 0], [0, 5]])


def array(cell):
    return rf"\begin{{array}}{{ccc}} & L & \underline{{R}} \\ T & {cell} & v, c \end{{array}}"


@pytest.mark.parametrize(
    ("cell", "a", "b"),
    [
        (r"-\underline{3}, 0.1\overline{6}", -3, "1/6"),
        (r"0{,}\overline{3}; 2.\overline{09}v", "1/3", "23/11*v"),
        (r"\underline{v-c}, \overline{2}", "v-c", 2),
        (r"\underline{v}, \underline{2}", "v", 2),
        (r"(v^*, 2^{*})", "v", 2),
        (r"\mathbf{v}, \boxed{c}", "v", "c"),
        (r"\underline{\frac{v-c}{2}}, \textcolor{red}{\underline{-\frac12}}", "(v-c)/2", "-1/2"),
        (r"v\,c, 2 \left(v + 1\right)", "v*c", "2*v+2"),
    ],
)
def test_a_mark_that_is_understood_or_harmless(cell, a, b):
    found = surely(array(cell), parameters="v, c")
    assert (found, labels(found)) == (ParametricGame([[a, "v"]], [[b, "c"]]), (["T"], ["L", "R"]))


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        (r"\overline{v}-c, 1", r"\\overline\{v\} and v would be one parameter"),
        (r"\mathcal{v}, 1", "another letter"),
        (r"2\overline{v+c}, 1", r"\\overline on 'v\+c' is not understood"),
        (r"0.\underline{3}, 1", "not understood"),
        (r"0.\dot{3}, 1", "not understood"),
        (r"1, v_{1+c}", "the subscript"),
        (r"v^*-c, 1", "star within a payoff"),
        (r"\cancel{v}, 1", "not known"),
    ],
)
def test_a_mark_that_would_change_the_family_is_refused(cell, message):
    for text in (array(cell), f"| T | ${cell}$ | v, c |\n"):
        with pytest.raises(ExactGameError, match=message):
            read(text, parameters="v, c, v_1")


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (array(r"\underline{v}, 1"), "if they differ, name v̲"),
        ("v*, 1   v, c\n", r"v\* is read as v"),
        ("v* - c, 1   v, c\n", "read as a product"),
        ("zero-sum\nx+v  x-v\nv  0\n0  c\n", "name all their letters"),
        ("zero-sum\nvd  vc\nv  0\n0  c\n", "name all their letters"),
        ("zero-sum\nv'  c'\nv  0\n0  c\n", "name all their letters"),
        ("zero-sum\nvc  1\ncv  0\n", 'labels="none"'),
        ("zero-sum\nU (v)   v  0\nD (1-v)   0  c\n", "one label"),
        ("A\n4 0\n\nB'\n1 5\n", 'captioned "B\'"'),
        ("A\n4 0\n\nCosts of player 2\n1 5\n", "captioned 'Costs"),
        ("A\n4 0\n\nPayoffs of player 2 (transposed)\n1 5\n", "as it stands"),
        ("Payoffs to player 2\n7 0 1\nzero-sum\n", "as the row player's"),
        ("      Hawk      Dove\nHawk  1         2\nDove  0         1\n", "if the table is one matrix"),
    ],
)
def test_what_may_mean_another_game_is_warned_of(text, doubt):
    (found,) = read(text, parameters="v, c")[1]
    assert re.search(doubt, found)


@pytest.mark.parametrize("caption", ["B^T", "Bᵀ", "-B", "A + B", "B/2", "transpose of B", "B (transposed)", "A - B ="])
def test_a_caption_that_names_another_matrix(caption):
    with pytest.raises(ExactGameError, match="captioned"):
        read(f"A\n4 0\n1 3\n\n{caption}\n1 5\n2 0\n")


def test_B_may_be_said_to_be_a_transpose():
    text = r"A = \begin{pmatrix} 4 & 0 \\ 1 & 3 \end{pmatrix}, B = A^T = \begin{pmatrix} 4 & 1 \\ 0 & 3 \end{pmatrix}"
    assert surely(text) == Game.symmetric([[4, 0], [1, 3]])


@pytest.mark.parametrize("note", ["where a > b > 0", "0 < a < 1, 0 < b < 1", "a in [0, 1]", "where a > 0\nand b > 0"])
@pytest.mark.parametrize(
    "table",
    [
        STAG_HUNT,
        STAG_HUNT + "\n",
        ',Stag,Hare\nStag,"a, a","0, b"\nHare,"b, 0","b, b"\n\n',
        "| a, a | 0, b |\n| b, 0 | b, b |\n\n",
        "a\t0\nb\tb\n\na\tb\n0\tb\n\n",
    ],
)
def test_a_condition_below_is_a_note_and_is_asked_for(table, note):
    found, (doubt,) = read(f"{table}{note}\n", parameters="a, b")
    assert (found, "--where" in doubt) == (ParametricGame.symmetric([["a", 0], ["b", "b"]]), True)


def test_a_note_that_a_spreadsheet_has_quoted():
    assert surely('"3, 2","0, 1"\n\n"where 3 > 2, and 1 > 0",\n') == Game([[3, 0]], [[2, 1]])
    assert surely('"3, 2","0, 1"\n\n"where 3 > 2"\n') == Game([[3, 0]], [[2, 1]])


def test_a_sentence_below_csv_may_hold_a_pair():
    assert surely("Up,7,1\nDown,8,-4\nzero-sum\n\nThe equilibrium is (3, 2).\n") == Game([[7, 1], [8, -4]])


def test_a_row_whose_label_is_a_condition_is_no_note():
    assert surely("x<1 -4 -2\nx>1 7 1\nx=1 -4* -3\nzero-sum\n").shape == (3, 2)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("   C  D\nC  R  S\nD  T  P\n", "CD"),
        ("C,R,S\nD,T,P\n", "CD"),
        ("R S\nT P\n", "12"),
        ("[[R, S], [T, P]]", "12"),
        ('{"A": [["R", "S"], ["T", "P"]], "row_labels": ["C", "D"]}', "CD"),
        (r"\begin{pmatrix} R & S \\ T & P \end{pmatrix}", "12"),
    ],
)
def test_one_matrix_as_a_symmetric_game(text, names):
    family = surely(text, layout="symmetric", parameters="T, R, P, S")
    assert (family, labels(family)) == (ParametricGame.symmetric([["R", "S"], ["T", "P"]]), ([*names], [*names]))
    numeric = re.sub(r"\b[TRPS]\b", lambda name: str({"T": 5, "R": 3, "P": 1, "S": 0}[name[0]]), text)
    assert surely(numeric, layout="symmetric") == Game([[3, 0], [5, 1]], [[3, 5], [0, 1]])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2 3\n4 5 6\n", "2×3.*square"),
        ("3, 3  0, 5\n5, 0  1, 1\n", "give B already"),
        ('{"A": [[1]], "B": [[2]]}', "gives B already"),
        ("3 0\n5 1\nzero-sum\n", "remove one"),
        ("   D  C\nC  3  0\nD  5  1\n", "different orders"),
    ],
)
def test_what_is_no_symmetric_matrix(text, message):
    with pytest.raises(ExactGameError, match=message):
        read(text, layout="symmetric")


def test_a_game_copied_from_a_notebook():
    table = "Entry\n\n\xa0\xa0\tL\xa0\t2\xa0\nθ\xa0\t1/2, −θ\xa0\t(1 + √5)/2, 2\xa0\n"
    found = surely(f"{table}1×2 game: Ann picks a row, Bob a column.\nHere θ ≈ 1.3247, the real root of x³ − x − 1.\n")
    assert found == Game([["1/2", "(1+sqrt(5))/2"]], [["-root(x^3 - x - 1, 0)", 2]])
    assert (found.title, found.players, labels(found)) == ("Entry", ("Ann", "Bob"), (["θ"], ["L", "2"]))


def test_a_stored_number_is_no_product_with_e():
    assert surely('{"A": [[2e5, "2E+5"]]}', parameters="E") == ParametricGame([[200_000, "2*E + 5"]])


@pytest.mark.parametrize(
    ("A", "parameters"),
    [
        ([["(1-δ)*T + δ*P", "δ*P"], ["2*e - 1", "p_H*cost/2"]], "δ, T, P, e, p_H, cost"),
        ([["delta*T", "delta_1"], ["0.25*x_max", "sqrt(2)*c1^2"]], "delta, delta_1, T, x_max, c1"),
        ([["v̲", "v̄ - c"], ["v*v̂", "π*q'"]], "v̲, v̄, v, v̂, c, π, q'"),
        ([["a*b", "a*root(x^3 - x - 1, 0)"], ["b", "3*a/(2*b)"]], "a, b"),
    ],
)
def test_what_exactgame_shows_of_a_family_reads_back(A, parameters):
    family = ParametricGame.symmetric(A, parameters=parameters, labels=["ab", "T"], title="A game with a cost c")
    for text in (str(family), family.latex(), family.latex(standalone=True)):
        found, _ = read(text, parameters=parameters)
        assert (found, labels(found), found.title) == (family, labels(family), family.title), text

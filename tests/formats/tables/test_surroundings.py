"""What stands around a payoff or a table, and would give another game if it were dropped."""

import pytest

from exactgame import ExactGameError, Game, ParametricGame
from tests.formats.support import read, surely

PAIRS = "   L     R\nU  3, 2  0, 0\nD  5, 1  2, 7\n"
GAME = Game([[3, 0], [5, 2]], [[2, 0], [1, 7]])
MATRIX = r"\begin{pmatrix} 3 & 0 \\ 5 & 2 \end{pmatrix}"
FOOTER = "1×2 game: Player 1 picks a row, Player 2 a column."


def around(prose):
    return f"{prose}\n\n{PAIRS}", f"{PAIRS}\nNote: {prose}\n", f"A\n3 0\n5 2\n\n{prose}\nB\n2 0\n1 7\n"


@pytest.mark.parametrize(
    "prose",
    [
        "Rows are player 2's strategies",
        "Player 2 picks a row",
        "The column player's payoff is listed first",
        "Payoffs are (column, row)",
        "Years in prison",
        "The entries are costs",
        "Lower is better",
        "All payoffs are multiplied by the stake",
        "Each from her own point of view",
    ],
)
def test_prose_that_gives_another_convention_is_reported(prose):
    for text in around(prose):
        found, (doubt,) = read(text)
        assert (found, prose in doubt) == (GAME, True)


@pytest.mark.parametrize(
    "prose",
    [
        "Battle of the sexes",
        "Entry with sunk costs",
        "Cost sharing",
        "Player I picks a row and player II a column",
        "The row player's payoff is listed first",
        "Payoffs are (row, column)",
        "Player 2's best response to each row is starred",
        "The first column is dominated",
    ],
)
def test_prose_that_names_or_agrees_is_harmless(prose):
    for text in around(prose):
        assert surely(text) == GAME


def test_costs_that_have_their_sign():
    assert surely("Years in prison\n\n-1, -1   -3, 0\n") == Game([[-1, -3]], [[-1, 0]])


def test_a_comment_in_code_is_prose_too():
    text = "A = [[3, 0], [5, 2]]\nB = [[2, 0], [1, 7]]  # {}\n"
    assert surely(text.format("player 2")) == GAME
    assert "'transposed' is not heeded" in read(text.format("transposed"))[1][0]


@pytest.mark.parametrize("name", ["Firm ", "A_", "π"])
def test_captions_that_count_down(name):
    text = "{0}{1}\n3 0\n5 2\n\n{0}{2}\n2 0\n1 7\n"
    assert surely(text.format(name, 1, 2)) == GAME
    with pytest.raises(ExactGameError, match="seems to come second"):
        read(text.format(name, 2, 1))


def test_player_2_beside_the_rows():
    text = ",,{}\n,,L,R\n{},U,(3;2),(0;0)\n,D,(5;1),(2;7)\n"
    assert surely(text.format("Player 2", "Player 1")) == GAME
    assert "is given the first payoffs" in read(text.format("Player 1", "Player 2"))[1][0]


@pytest.mark.parametrize("text", ["U 1, 1 − 1, 2\nD 2, 1 0, 0\n", "U 1,1 3,2\nD\t2, 1\t0, 0\n"])
def test_a_damaged_first_row_is_no_title(text):
    assert "if it holds payoffs" in read(text)[1][0]


@pytest.mark.parametrize(
    "text",
    [
        rf"\frac{{1}}{{1-\delta}}{MATRIX}",
        rf"A = (1 - \delta) {MATRIX}",
        rf"\sqrt{{2}}{MATRIX}",
        rf"\frac{{v}}{{2}}{MATRIX}",
        rf"{MATRIX} v",
        rf"{MATRIX} − I",
    ],
)
def test_a_factor_of_a_matrix_is_not_dropped(text):
    with pytest.raises(ExactGameError, match="seems to act on a matrix"):
        read(text, layout="symmetric", parameters="v")


@pytest.mark.parametrize("text", [f"1. {MATRIX}", rf"\pi = {MATRIX}", f"A(v) = {MATRIX}, v > 0"])
def test_what_only_names_a_matrix(text):
    assert surely(text, layout="symmetric", parameters="v", where="v > 0").at(v=1) == Game.symmetric([[3, 0], [5, 2]])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (r"\begin{tabular}{cc} --3 & 1 \\ 0 & 2 \end{tabular}", "two hyphens"),
        (r"\begin{tabular}{r@{.}l} 3 & 5 \\ 0 & 2 \end{tabular}", "adds to the payoffs"),
        (r"\begin{tabular}{cc} 3 \hfill 2 & 1 \\ 3\hfill2 & 2 \end{tabular}", "side by side"),
        (r"\begin{tabular}{cc} 3 & 1 \\ 3\hspace{1em}2 & 2 \end{tabular}", "side by side"),
        ("| 1$\\frac{1}{2}$ | 3 |\n| 0 | 2 |\n", "mixed number"),
        ("7 − 1\n2 − 3\n", "a range or a pair"),
    ],
)
def test_a_payoff_that_is_set_as_another_number(text, message):
    with pytest.raises(ExactGameError, match=message):
        read(text, layout="zero-sum")


def test_parts_of_a_cell_in_tex_keep_their_brackets():
    assert surely("| 3/$\\frac{1}{2}$, $\\frac12$ | $\\frac13$^2, 0 |\n") == Game([[6, "1/9"]], [["1/2", 0]])
    assert surely(r"\begin{tabular}{c} \cellcolor[gray]{0.8}3, \hspace*{1em}2 \end{tabular}") == Game([[3]], [[2]])


def test_a_copy_from_a_notebook_that_lost_its_exponents():
    header = "\xa0\xa0\t1\xa0\xa0\t2\xa0\xa0\n1\xa0\xa0\t"
    with pytest.raises(ExactGameError, match="exponent was lost"):
        read(f"{header}21/5, 1\xa0\xa0\t−37/3, 2\xa0\xa0\n{FOOTER}")
    assert surely(f"{header} 21/5 , 1\xa0\xa0\t− 37/3 , 2\xa0\xa0\n{FOOTER}") == Game([["21/5", "-37/3"]], [[1, 2]])


def test_a_saved_family_has_no_missing_payoff():
    saved = '{"format": "exactgame-family", "parameters": ["n", "a"], "nonzero": ["a"], "A": [["n/a"]]}'
    assert surely(saved) == ParametricGame([["n / a"]])

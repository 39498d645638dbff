"""Tables as people type, paste and export them."""

import csv
import io
from fractions import Fraction

import pytest

from exactgame import ExactGameError, Game, RoundedFloatWarning
from exactgame.formats import game_text, read_game

GAME = Game([[3, 0], [Fraction(-5, 2), 1]], [[2, 5], [0, 7]])
LABELS = ("Up", "Down"), ("Left", "Right")

BARE = {
    "quoted pairs": '"3, 2","0, 5"\n"-2.5, 0","1, 7"\n',
    "quoted tight pairs": '"3,2","0,5"\n"-2.5,0","1,7"\n',
    "unquoted brackets": "(3,2),(0,5)\n(-5/2,0),(1,7)\n",
    "semicolons in brackets": "(3;2),(0;5)\n(-5/2;0),(1;7)\n",
    "semicolons everywhere": "(3;2);(0;5)\n(-2,5;0);(1;7)\n",
    "a cell that shows the rest are pairs": "3,2;0,5\n-5/2,0;1,7\n",
    "tabs": "3, 2\t0, 5\n−2.5, 0\t1, 7\n",
    "spaces": "3, 2  0, 5\n-5/2, 0 1, 7\n",
    "spaces and brackets": "  (3, 2) (0, 5)\n  (-5/2, 0) [1, 7]\n",
    "stray spaces": ' "3, 2" , "0, 5" \n "-2.5 , 0","1, 7" \n',
    "empty rows among pairs": '\n"3, 2","0, 5"\n,\n\n"-2.5, 0","1, 7"\n\n',
    "stacked": "3,0\n-2.5,1\n\n2,5\n0,7\n",
    "stacked with a stray empty row": "3,0\n\n-2.5,1\n\n2,5\n0,7\n",
    "stacked and double spaced": "3,0\r\r\n-2.5,1\r\r\n\r\r\n2,5\r\r\n0,7\r\r\n",
    "stacked with old Mac line ends": "3,0\r-2.5,1\r\r2,5\r0,7\r",
    "stacked with captions": "A\n3,0\n-2.5,1\nB\n2,5\n0,7\n",
    "stacked in a margin": ",,,\n,3,0,\n,-2.5,1,\n,,,\n,2,5,\n,0,7,\n",
    "stacked with spaces": "3 0\n-2.5 1\n\n2 5\n0 7",
    "decimal commas": "3;0\n-2,5;1\n;\n2;5\n0;7\n",
    "decimal commas in every cell": "3,0;0,0\n-2,5;1,0\n\n2,0;5,0\n0,0;7,0\n",
    "quoted decimal commas": '3,0\n"-2,5",1\n\n2,5\n0,7\n',
    "declared delimiter": "sep=;\n3;0\n-2,5;1\n\n2;5\n0;7\n",
    "expressions": "√9  0\n-√25/2  (1 + √2)*(√2 - 1)\n\nroot(x^3 - 8, 0) 5\n0 7\n",
    "a fence": "```csv\n3,0\n-2.5,1\n\n2,5\n0,7\n```\n",
    "comments": "# from the appendix\n3,0\n-2.5,1\n\n2,5\n0,7\n# the end\n",
}
LABELLED = {
    "pairs": ',Left,Right\nUp,"3, 2","0, 5"\nDown,"-2.5, 0","1, 7"\n',
    "a word in the corner": "Strategy;Left;Right\nUp;3, 2;0, 5\nDown;-2.5, 0;1, 7\n",
    "no corner": "      Left    Right\nUp    3, 2    0, 5\nDown  -2.5, 0  1, 7\n",
    "markdown": "| | Left | Right |\n|---|:-:|---|\n| Up | 3, 2 | 0, 5 |\n| Down | -2.5, 0 | 1, 7 |\n",
    "stacked": ",Left,Right\nUp,3,0\nDown,-2.5,1\n\n,Left,Right\nUp,2,5\nDown,0,7\n",
    "stacked under one header": ",Left,Right\nUp,3,0\nDown,-2.5,1\n\nUp,2,5\nDown,0,7\n",
    "labels in another case": ",Left,Right\nUp,3,0\nDown,-2.5,1\n\n,LEFT,right\nup,2,5\nDown,0,7\n",
    "stacked with no gap": ",Left,Right\nUp,3,0\nDown,-2.5,1\nUp,2,5\nDown,0,7\n",
    "named matrices": "A\tLeft\tRight\nUp\t3\t0\nDown\t-2,5\t1\n\nB\tLeft\tRight\nUp\t2\t5\nDown\t0\t7\n",
}


@pytest.mark.parametrize("name", BARE)
def test_a_table_without_labels(name):
    game = read_game(BARE[name])
    assert (game, game.title, game.row_labels, game.column_labels) == (GAME, "", ("1", "2"), ("1", "2"))


@pytest.mark.parametrize("title", ["", "Chicken", "Table 1", "Chicken, revised 2024"])
@pytest.mark.parametrize("name", LABELLED)
def test_a_table_with_labels(name, title):
    game = read_game(f"{title}\n{LABELLED[name]}")
    assert (game, game.title, (game.row_labels, game.column_labels)) == (GAME, title, LABELS)


@pytest.mark.parametrize(
    "text",
    [
        ",10,20\n0,3,0\n1,-2.5,1\n\n,10,20\n0,2,5\n1,0,7\n",
        "A,10,20\n0,3,0\n1,-2.5,1\n\nB,10,20\n0,2,5\n1,0,7\n",
        "price,10,20\n0,3,0\n1,-2.5,1\n\nprice,10,20\n0,2,5\n1,0,7\n",
        ",10,20\n0,(3;2),(0;5)\n1,(-2.5;0),(1;7)\n",
    ],
)
def test_labels_that_are_numbers(text):
    game = read_game(text)
    assert (game, game.row_labels, game.column_labels) == (GAME, ("0", "1"), ("10", "20"))


def test_labels_with_spaces_in_aligned_columns():
    game = read_game("       Col 1    Col 2\nRow 1  3, 2     0, 5\nRow 2  -2.5, 0  1, 7\n")
    assert (game, game.row_labels, game.column_labels) == (GAME, ("Row 1", "Row 2"), ("Col 1", "Col 2"))


@pytest.mark.parametrize(
    "text",
    [
        "Ann \\ Bob,Left,Right\nUp,(3;2),(0;5)\nDown,(-2.5;0),(1;7)\n",
        ",,Bob,\n,,Left,Right\nAnn,Up,(3;2),(0;5)\n,Down,(-2.5;0),(1;7)\n",
    ],
)
def test_the_players_names(text):
    game = read_game(text)
    assert (game, game.players, game.title, (game.row_labels, game.column_labels)) == (GAME, ("Ann", "Bob"), "", LABELS)


def test_one_matrix_is_zero_sum_only_if_it_says_so():
    assert read_game("1,-1\n-1,2\nZero-sum\n") == Game([[1, -1], [-1, 2]])
    assert read_game("zero sum\n1,5;0,5\n2,5;3,5\n") == Game([[1.5, 0.5], [2.5, 3.5]])


@pytest.mark.parametrize(
    ("text", "decimal", "expected"),
    [
        ("3,2;0,5\n1,0;1,7\n", ".", Game([[3, 0], [1, 1]], [[2, 5], [0, 7]])),
        ("3,2 0,5\n1,0 1,7\n", ".", Game([[3, 0], [1, 1]], [[2, 5], [0, 7]])),
        ("3,2;0,5\n\n1,0;1,7\n", ",", Game([[3.2, 0.5]], [[1, 1.7]])),
        ("1,5\n2,5\n\n3,5\n4\n", ",", Game([[1.5], [2.5]], [[3.5], [4]])),
        ("1.234;5\n\n1;2\n", ",", Game([[1234, 5]], [[1, 2]])),
        ("1.234;5\n\n1;2\n", ".", Game([[1.234, 5]], [[1, 2]])),
        ('"1,234",5\n\n1,2\n', ".", Game([[1234, 5]], [[1, 2]])),
        ("1.234,5;1,250\n\n1;2\u202f000\n", None, Game([[1234.5, 1.25]], [[1, 2000]])),
    ],
)
def test_the_decimal_mark(text, decimal, expected):
    assert read_game(text, decimal=decimal) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("3,25\t0,05\n1,50\t1,75\n", "line 1, cell 1: '3,25' may be a pair of payoffs or one number.*--decimal"),
        ("3,2;0,5\n\n1,0;1,7\n", "2×2 game whose cells are pairs.*or as a 1×2 game with A above B"),
        ('"1,000","2,000"\n"3,000","4,000"\n', "may be a pair"),
        ('"1,2","3,4"\n"5,6","7,8"\n\n"1,2","3,4"\n"5,6","7,9"\n', "--layout pairs.*--layout stacked"),
        ("5;1.234\n\n1;2\n", "line 1, cell 2: '1.234' may be a decimal or a number of thousands"),
        ('"1,234",0.5\n\n1,2\n', "number of thousands"),
        ("1,5;2.5\n\n1;2\n", "has a decimal comma, but '2.5'"),
        ("(1,5;2)\t3,5\n(1;2)\t(3;4)\n", "line 1, cell 2: '3,5' is not a pair"),
        ("1,2\n3,4\n", "only one matrix"),
        ("1,2\n3,4\n\n5,6\n", "blocks of 2, 1 rows"),
        ("1,2\n\n3,4\n\n5,6\n\n7,8\n", "blocks of 1, 1, 1, 1 rows"),
        ("1,2\n3\n\n5,6\n7,8\n", "line 2: it has 1 cell, but line 1 has 2"),
        ("1,,2\n\n3,4,5\n", "line 1, cell 2: the payoff is missing"),
        (",2\n3,4\n\n5,6\n7,8\n", "B has|blocks of"),
        ("1,2\n3,4\n\n5,6\n,8\n", "line 5, cell 1: the cell is empty"),
        ("l,2\n3,4\n\n5,6\n7,8\n", "line 1, cell 1: 'l' cannot be read"),
        ("1,2\n3,4\n\n5,6\n7,8\nzero-sum\n", "second matrix"),
        ("B\n1,2\n\nA\n3,4\n", "put A above B"),
        (",L,R\nU,1,2\nD,3,4\n\n,L,R\nD,1,2\nU,3,4\n", "B has the label 'D' where A has 'U'"),
        ("0,1,2\n5,6,7\n\n0,1,2\n8,9,3\n", "payoffs or the labels of the columns"),
        ("id,L,R\n1,3,0\n2,5,1\n\nid,L,R\n1,3,5\n2,0,1\n", "payoffs or the labels of the rows"),
        ("Row 1 3 0\nRow 2 5 1\n\nRow 1 3 5\nRow 2 0 1\n", "same label"),
        (",L,R\nU,(1;2),(3;4)\nD\n", "line 3: 'D' is not a row of pairs"),
        (",L,R\nU,1,2\nD,(1;2),(3;4)\n", "line 1: this is not a title"),
        ("U,3,5\nD,(1;2),(3;4)\n", "line 1: this is not a title"),
        (",L,R\nU,(1;2),3\nD,(1;2),(3;4)\n", "line 2, cell 3: '3' is not a pair"),
        (",(1;2)\n(1;2),(3;4)\n", "line 1, cell 1: an empty cell is not a pair"),
        ("5,(1;2)\n7,(3;4)\n", "'5' is not a pair"),
        ('"1, 2, 3","4, 5, 6"\n\n"1, 2, 3","4, 5, 6"\n', "line 1, cell 1"),
        ("(5),2\n\n3,4\n", "accountant"),
        ("3 -1/2,2\n\n3,4\n", "side by side"),
        ("1 1/2;2\n\n3;4\n", "side by side"),
        ("#DIV/0!,2\n\n#DIV/0!,4\n", "line 1, cell 1"),
        ("nan,2\n\nnan,4\n", "not a finite number"),
        ('1,2\n\n3,"4\n', "line 3: a quote is not closed"),
        ("Only\nwords\n", "no payoffs"),
    ],
)
def test_a_doubtful_table_is_refused_with_the_cause(text, message):
    with pytest.raises(ExactGameError, match=message):
        read_game(text)


@pytest.mark.parametrize(
    "date",
    ["2-Jan", "Jan-02", "01. Feb", "1/2/2024", "2024-01-02", "02.01.2024", "01/02", "1-2", "2024-01-02 00:00:00"],
)
def test_a_fraction_that_became_a_date(date):
    with pytest.raises(ExactGameError, match=r"line 1, cell 1: .* date"):
        read_game(f"{date};1\n\n{date};2\n")


@pytest.mark.parametrize("third", ["0,3333333333333333", "0,333333333"])
def test_rounded_decimals_are_read_as_printed_with_one_warning(third):
    with pytest.warns(RoundedFloatWarning, match=r'line 1, cell 2: .*and 1 more.*"1/3"') as caught:
        game = read_game(f"1;{third}\n\n{third};2\n")
    assert len(caught) == 1
    assert caught[0].filename == __file__
    assert game.A[0, 1] == Fraction(third.replace(",", "."))


def test_no_written_cell_is_a_formula():
    labels = ["=1+1", "+SUM(A1)", "-2", "@x", "\t=1", "\r=1"]
    game = Game([[-1] * 6] * 6, title="=HYPERLINK(1)", row_labels=labels, column_labels=labels, players=labels[:2])
    cells = [cell for row in csv.reader(io.StringIO(game_text(game, "csv"), newline="")) for cell in row]
    assert len(cells) == 50
    assert {cell[0] for cell in cells} == {"'", "("}

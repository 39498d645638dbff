"""The layouts of a table, and what happens where more than one of them fits."""

import re
from itertools import product

import pytest

from exactgame import ExactGameError, Game
from exactgame.formats import tables
from exactgame.formats.options import NumberWords, Options
from tests.formats.support import COLUMNS, ROWS, labelled, labels, payoffs, read, surely

SMALL = Game([[3, -1], [5, 2]], [[2, 6], [1, 7]])


def beside(A, B):
    names = COLUMNS[: len(A[0])]
    return [["", *names, "", "", *names], *([name, *a, "", name, *b] for name, a, b in zip(ROWS, A, B))]


def beside_with_captions(A, B):
    return [["Ann", *[""] * (len(A[0]) + 1), "Bob"], *beside(A, B)]


def beside_with_labels_once(A, B):
    names = COLUMNS[: len(A[0])]
    return [["", *names, "", *names], *([name, *a, "", *b] for name, a, b in zip(ROWS, A, B))]


def interleaved(A, B, under=lambda name: [name, ""]):
    header = ["", *(cell for name in COLUMNS[: len(A[0])] for cell in under(name))]
    return [header, *([name, *(x for pair in zip(a, b) for x in pair)] for name, a, b in zip(ROWS, A, B))]


def interleaved_under_players(A, B):
    header, *body = interleaved(A, B)
    return [header, ["", *["Player 1", "Player 2"] * len(A[0])], *body]


def tidy(A, B):
    cells = product(range(len(A)), range(len(A[0])))
    return [["s1", "s2", "Ann", "Bob"], *([ROWS[i], COLUMNS[j], A[i][j], B[i][j]] for i, j in cells)]


LAYOUTS = [
    beside,
    beside_with_captions,
    beside_with_labels_once,
    interleaved,
    lambda A, B: interleaved(A, B, lambda name: [name, name]),
    lambda A, B: interleaved(A, B, lambda name: [name]),
    interleaved_under_players,
    tidy,
    lambda A, B: tidy(A, B)[1:],
    lambda A, B: [["column", "row", "u1", "u2"], *([j, i, a, b] for i, j, a, b in tidy(A, B)[1:])],
    lambda A, B: [[i, j, f"({a}; {b})"] for i, j, a, b in sorted(tidy(A, B)[1:], key=lambda x: COLUMNS.index(x[1]))],
]


def text_of(rows, delimiter):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in rows)


@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_layout(layout, delimiter):
    for A, B in payoffs((1, 1, 3)):
        game = surely(text_of(layout(A, B), delimiter))
        assert (game, labels(game), game.title) == (Game(A, B), labels(labelled(A, B)), "")


@pytest.mark.parametrize("layout", LAYOUTS)
def test_one_damaged_payoff_is_never_read_as_another_game(layout):
    A, B = [[11, 12], [13, 14]], [[21, 22], [23, 24]]
    text = text_of(layout(A, B), ",")
    for payoff, damage in product(re.findall(r"\d\d", text), ["", "x", "n/a", "?"]):
        with pytest.raises(ExactGameError):
            read(text.replace(payoff, damage))


@pytest.mark.parametrize(
    "text",
    [
        "3,-1,,2,6\n5,2,,1,7\n",
        "3 -1 | 2 6\n5 2 | 1 7\n",
        "3 -1     2 6\n5  2     1 7\n",
        "A        B\n3 -1     2 6\n5  2     1 7\n",
        "Prisoners Dilemma\n3 -1\n5 2\n\n2 6\n1 7\n",
        "Homework 3\n\n3 -1\n5 2\n\n2 6\n1 7\n",
        "Payoffs of Ann\n3 -1\n5 2\nPayoffs of Bob\n2 6\n1 7\n",
        "3,2\t-1,6\n5,1\t2,7\n",
        "2x2\n(3, 2) (-1, 6)\n(5, 1) (2, 7)\n",
        "2 2\n3,-1\n5,2\n\n2,6\n1,7\n",
        "# entry\n2 2\n3 -1\n5 2\n2 6\n1 7\n",
        "3 -1\n5 2\n\n2 6\n1 7\n\nTable 1: Market entry\n",
        "3 -1\n5 2\n\n2 6\n1 7\nNote: see page 12\n",
    ],
)
def test_a_table_without_labels(text):
    game = surely(text)
    assert (game, labels(game)) == (SMALL, labels(SMALL))


@pytest.mark.parametrize(
    "text",
    [
        ",L,R,Row min\nU,3,-1,-1\nD,5,2,2\nzero-sum\n",
        ",L,R,Row minimum\nU,3,-1,-1\nD,5,2,2\nColumn maximum,5,2\nzero-sum\n",
        "L R Row min\nU 3 -1 -1\nD 5 2 2\nCol max 5 2\nzero-sum\n",
        "row,column,payoff\nU,L,3\nU,R,-1\nD,L,5\nD,R,2\nzero-sum\n",
        ",L,R\nU,3,-1\nD,5,2\n\nThis game is zero-sum.\n",
    ],
)
def test_a_zero_sum_game(text):
    game = surely(text)
    assert (game, labels(game)) == (Game(SMALL.A), (["U", "D"], ["L", "R"]))


@pytest.mark.parametrize(
    ("text", "usual", "other"),
    [
        ("Stag Hunt\n3 -1\n5 2\n\n2 6\n1 7\n", SMALL, SMALL),
        ("10,20\n3,-1\n5,2\n\n10,20\n2,6\n1,7\n", Game([[10, 20], *SMALL.A], [[10, 20], *SMALL.B]), SMALL),
        ("1;3;-1\n2;5;2\nzero-sum\n", Game([[1, 3, -1], [2, 5, 2]]), Game(SMALL.A)),
        ("Strategy,10,20\nU,3,-1\nD,5,2\nzero-sum\n", Game([[10, 20], *SMALL.A]), Game(SMALL.A)),
        ("Strategy,L,R\n10,3,-1\n20,5,2\nzero-sum\n", Game([[10, 3, -1], [20, 5, 2]]), Game(SMALL.A)),
        ("2 2\n3 -1\n5 2\nzero-sum\n", Game([[2, 2], *SMALL.A]), Game(SMALL.A)),
        ("[3, -1]\n[5, 2]\n[2, 6]\n[1, 7]\n", Game([[3], [5], [2], [1]], [[-1], [2], [6], [7]]), SMALL),
        ("(3, -1)\n(5, 2)\n\n(2, 6)\n(1, 7)\n", Game([[3], [5], [2], [1]], [[-1], [2], [6], [7]]), SMALL),
        ("3,2;-1,6\n5,1;2,7\n", SMALL, SMALL),
        (
            "5,5,3\n5,7,-1\n7,5,5\n7,7,2\nzero-sum\n",
            Game([[5, 5, 3], [5, 7, -1], [7, 5, 5], [7, 7, 2]]),
            Game(SMALL.A),
        ),
    ],
)
def test_a_possible_reading_is_kept_and_the_warning_names_the_other(text, usual, other):
    game, (doubt,) = read(text)
    option, value = re.search(r'(\w+)="([^"]+)"', doubt).groups()
    assert (game, surely(text, **{option: value})) == (usual, other)


@pytest.mark.parametrize(
    ("rows", "columns"),
    [
        (["Row 1", "Row 2"], ["Col 1", "Col 2"]),
        (["Row 1", "Row 2"], ["L", "R"]),
        (["In", "Not in"], ["Go", "Don't go"]),
    ],
)
@pytest.mark.parametrize("corner", ["", "P1/P2"])
@pytest.mark.parametrize("align", [str.ljust, str.rjust])
def test_labels_with_spaces_in_aligned_columns(rows, columns, corner, align):
    def table(cells):
        lines = [[corner, *columns], *([name, *row] for name, row in zip(rows, cells))]
        return text_of([[align(str(cell), 10) for cell in line] for line in lines], "")

    for text in (table([["3,2", "-1,6"], ["5,1", "2,7"]]), f"{table(SMALL.A)}\n{table(SMALL.B)}"):
        game = surely(text)
        assert (game, labels(game)) == (SMALL, (rows, columns))


@pytest.mark.parametrize("header", ["P1/P2   Left Right  Mid", "  Left Right   Mid", "Strategy Left  Right  Mid"])
def test_a_header_that_is_spaced_unevenly(header):
    game = surely(f"{header}\nUp  1 2 3\nDown  4 5 6\nzero-sum\n")
    assert (game, game.column_labels) == (Game([[1, 2, 3], [4, 5, 6]]), ("Left", "Right", "Mid"))


def test_a_sum_that_may_be_a_strategy():
    game, (doubt,) = read(",L,R,Total\nU,3,-1,2\nD,5,2,7\nzero-sum\n")
    assert (game.shape, doubt.startswith("'Total' is read as a strategy")) == ((2, 3), True)
    assert surely(",Min,Max\nU,3,-1\nD,5,2\nzero-sum\n") == Game(SMALL.A)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("3 -1 2 6\n5 2 1 7\n", {"layout": "beside"}),
        ("3 2 -1 6\n5 1 2 7\n", {"layout": "interleaved"}),
        ("3 -1\n5 2\n2 6\n1 7\n", {"layout": "stacked", "format": "csv"}),
        ("0 0 3 2\n0 1 -1 6\n1 0 5 1\n1 1 2 7\n", {"layout": "tidy"}),
        ("3,2 -1,6\n\n5,1 2,7\n", {"layout": "pairs"}),
        ("0 7 8\n7 3 -1\n8 5 2\n\n0 7 8\n7 2 6\n8 1 7\n", {"labels": "both"}),
        ("\t(2,0)\t(1,1)\n(3,0)\t(3,2)\t(-1,6)\n(2,1)\t(5,1)\t(2,7)\n", {"labels": "both"}),
    ],
)
def test_an_option_settles_what_the_table_leaves_open(text, options):
    assert surely(text, **options) == SMALL


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("row,column,payoff1,payoff2\n1,1,3,2\n1,2,-1,6\n2,1,5,1\n2,2,2,7\nzero-sum\n", "line 6: .*both payoffs"),
        ("row,column,payoff\nU,L,3\nU,R,-1\nD,L,5\nD,R,2\n", "line 2: each outcome has one payoff"),
        ("row,column,u1,u2\nU,L,3,2\nU,R,-1,6\nD,L,5,1\n", "no row gives the payoffs of 'D' against 'R'"),
        ("row,column,u1,u2\nU,L,3,2\nU,R,-1,6\nU,L,5,1\n", "line 4: 'U' against 'L' is on line 2 already"),
        ("row,column,u2,u1\nU,L,3,2\nU,R,-1,6\n", "seems to come second"),
        ("0,0,3,2\n0,1,-1,6\n1,0,5,1\n1,1,2,7\n", "--layout tidy"),
        (",L,,R,\n,Ann,Bob,Ann,Bob\nU,3,2,-1,6\nD,5,1,2,7\n", "--layout beside.*--layout interleaved"),
        ("3 3\n(3, 2) (-1, 6)\n(5, 1) (2, 7)\n", "line 1"),
        ("x 2 3\n3 -1 4\n5 2 0\nzero-sum\n", "line 1, cell 1: 'x' .*--labels both"),
        ("2 x 2\na b\nc d\n2 x 2\ne f\ng h\n", "no payoffs found"),
        ("row,column,u1,u2,remark\nU,L,3,2,ok\nD,L,5,1,ok\n", "line 3, cell 2: .*just the two labels"),
        ("A non-zero-sum game\n3 -1\n5 2\n", "only one matrix"),
        (",L,R\nU,(3;2),(-1;6)\n\nD,n/a,n/a\n", "line 4: 'D n/a n/a' is not a row of pairs"),
        ("3 -1 2 6\n5 2 1 7\n", "only one matrix.*--layout"),
    ],
)
def test_the_nearest_miss_is_reported(text, message):
    with pytest.raises(ExactGameError, match=message):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "Hawk  Dove\nHawk  (V-C)/2, (V-C)/2   V, 0\nDove  0, V   V/2, V/2\n",
        ",Hawk,Dove\nHawk,(V-C)/2,V\nDove,0,V/2\n\n,Hawk,Dove\nHawk,(V-C)/2,0\nDove,V,V/2\n",
        "A = [[(V-C)/2, V], [0, V/2]]\nB = [[(V-C)/2, 0], [V, V/2]]\n",
    ],
)
def test_declared_names_make_a_cell_a_payoff(text):
    reading = tables.read_text(text, Options(names=NumberWords(frozenset("VC"))))
    assert list(reading.A.texts()) == [["(V-C)/2", "V"], ["0", "V/2"]]
    assert list(reading.B.texts()) == [["(V-C)/2", "0"], ["V", "V/2"]]

import warnings
from enum import Enum
from fractions import Fraction

import pytest

from exactgame import ExactGameError, Game, Matrix

PAIRS = [[(3, 3), (0, 5)], [(5, 0), (1, 1)]]
DILEMMA = Game([[3, 0], [5, 1]], [[3, 5], [0, 1]], row_labels=["quiet", "confess"], column_labels=["quiet", "confess"])


@pytest.fixture
def pandas():
    with warnings.catch_warnings():
        module = pytest.importorskip("pandas")
        warnings.simplefilter("error")
        yield module


@pytest.fixture
def numpy():
    return pytest.importorskip("numpy")


def test_a_table_of_pairs(numpy):
    assert Game(PAIRS) == Game(numpy.array(PAIRS)) == Game(numpy.array(PAIRS).tolist()) == DILEMMA
    assert Game([[("sqrt(2)", "1/3")]]) == Game([["sqrt(2)"]], [["1/3"]])
    assert Game(numpy.array([[(0.1, 0.2)]], dtype="float32")) == Game([["1/10"]], [["1/5"]])


@pytest.mark.parametrize("cell", [5, (1, 2, 3), "12", None])
def test_a_cell_that_is_no_pair_is_named(cell):
    with pytest.raises(ExactGameError, match=r"cell \[1, 0\] of the table"):
        Game([[(1, 1)], [cell]])


def test_two_matrices_in_one_argument_are_not_read_as_pairs(numpy):
    for both in (DILEMMA.to_numpy(), [DILEMMA.A, DILEMMA.B], ([[3, 0], [5, 1]], [[3, 5], [0, 1]])):
        with pytest.raises(ExactGameError, match=r"write Game\(A, B\)"):
            Game(both)


def test_symmetric():
    game = Game.symmetric([[3, 0], [5, 1]], labels="CD")
    assert (game, game.row_labels, game.column_labels) == (DILEMMA, ("C", "D"), ("C", "D"))
    assert Game.symmetric(DILEMMA.A) == DILEMMA
    with pytest.raises(ExactGameError, match="1×2, but a symmetric game needs a square"):
        Game.symmetric([[1, 2]])


def test_from_function():
    game = Game.from_function(lambda a, b: (a * b, a - b), iter([1, 2]), [Fraction(1, 2), 3, 4])
    assert game == Game([["1/2", 3, 4], [1, 6, 8]], [["1/2", -2, -3], ["3/2", -1, -2]])
    assert (game.row_labels, game.column_labels) == (("1", "2"), ("1/2", "3", "4"))
    assert Game.from_function(lambda a, b: (0, 0), iter("RPS")).column_labels == ("R", "P", "S")


@pytest.mark.parametrize(
    ("payoffs", "rows", "message"),
    [(max, [1, 2], r"payoffs\(1, 1\) is 1"), (3, [1], "a function"), (divmod, {1}, "in order"), (divmod, [], "empty")],
)
def test_from_function_refusals(payoffs, rows, message):
    with pytest.raises(ExactGameError, match=message):
        Game.from_function(payoffs, rows)


def test_a_data_frame_is_read_column_by_column(pandas, numpy):
    frame = pandas.DataFrame({"a": [2**53 + 1, 2**53], "b": [0.5, 0.5], "c": numpy.float32([0.1, 0.7])})
    frame["d"] = pandas.array([0.1, 0.2], dtype="Float32")
    expected = [[2**53 + 1, "1/2", "1/10", "1/10"], [2**53, "1/2", "7/10", "1/5"]]
    assert Game(frame).A == Matrix(frame) == Matrix(expected)
    assert (Game(frame).row_labels, Game(frame).column_labels) == (("1", "2"), tuple("abcd"))


def test_data_frames_are_aligned_by_label(pandas):
    A, B = (pandas.DataFrame(M, index=["U", "D"], columns=["L", "R"]) for M in ([[3, 0], [5, 1]], [[3, 5], [0, 1]]))
    game = Game(A, B.loc[["D", "U"], ["R", "L"]])
    assert (game, game.row_labels, game.column_labels) == (DILEMMA, ("U", "D"), ("L", "R"))
    assert Game(A.to_numpy(), B).row_labels == Game(pandas.DataFrame(A.to_numpy()), B).row_labels == ("U", "D")
    assert Game(A, B, row_labels="xy").row_labels == ("x", "y")
    plain = Game(pandas.DataFrame(A.to_numpy()), pandas.DataFrame(B.to_numpy()).iloc[::-1])
    assert (plain, plain.row_labels) == (DILEMMA, ("1", "2"))
    assert Game(pandas.DataFrame(PAIRS, index=["U", "D"])).row_labels == ("U", "D")
    assert Game.symmetric(pandas.DataFrame([[0, 3], [1, 5]], index=["C", "D"], columns=["D", "C"])) == DILEMMA


@pytest.mark.parametrize(("first", "second"), [("ab", "ac"), ("aab", "aba"), ([0, 1], [1, 2])])
def test_labels_that_differ_give_a_warning(pandas, first, second):
    cells = [[k] for k in range(len(first))]
    with pytest.warns(UserWarning, match="rows of A and B do not match"):
        game = Game(pandas.DataFrame(cells, index=list(first)), pandas.DataFrame(cells, index=list(second)))
    assert game == Game(cells, cells)


def gain(p):
    """What the row player loses by p against confession: the weight of keeping quiet."""
    check = DILEMMA.is_equilibrium(p, "confess")
    return 0 if check else check.deviation.gain


def test_every_form_of_a_strategy(numpy):
    assert [gain(p) for p in ("quiet", 0, numpy.int64(0), (1, 0), {"quiet": 1}, {0: 1}, "confess")] == [1] * 6 + [0]
    assert gain({"confess": "2/3", "quiet": Fraction(1, 3)}) == Fraction(1, 3)
    assert DILEMMA.best_responses(p="quiet") == DILEMMA.best_responses(q=0) == (1,)
    Side = Enum("Side", "LEFT RIGHT")
    matching = Game.from_function(lambda a, b: (int(a == b), 0), Side)
    assert matching.best_responses(q=Side.RIGHT) == (1,)


def test_pandas_strategies(pandas):
    series = pandas.Series([0.1, 0.9], dtype="float32")
    labelled = pandas.Series([0.9, 0.1], index=["confess", "quiet"])
    for p in (
        series,
        series.to_frame(),
        series.to_frame().T,
        series.to_numpy()[:, None],
        labelled,
        labelled.to_frame(),
    ):
        assert gain(p) == Fraction(1, 10)
    assert gain(pandas.Series({"quiet": 1})) == 1
    with pytest.warns(UserWarning, match="paired by position"):
        assert gain(pandas.Series({"a": 1, "b": 0})) == 1


@pytest.mark.parametrize(
    ("p", "message"),
    [
        ("quite", "no row named 'quite'; did you mean quiet"),
        (2, "no position 2 among 2 rows"),
        (-1, "no position -1"),
        (True, "a vector, a label"),
        ({"quiet": 1, 0: 0}, "'quiet' a weight twice"),
        ({"quiet": "x"}, r"p\['quiet'\]"),
        ({"quiet": "1/2"}, "sums to 1/2"),
    ],
)
def test_bad_strategies(p, message):
    with pytest.raises(ExactGameError, match=message):
        gain(p)


def test_a_repeated_label_names_no_strategy():
    game = Game([[1], [2], [3]], row_labels="aab")
    assert game.is_equilibrium("b", "1")
    with pytest.raises(ExactGameError, match="repeated, at positions 0 and 1"):
        game.is_equilibrium("a", 0)

import io
import sys
from fractions import Fraction

import numpy
import pytest
import sympy

from exactgame import ExactGameError, Game
from exactgame.game.interop import to_gambit, to_nashpy, to_numpy, to_sympy

A, B = [[1, Fraction(1, 3), 10**30], [0, -2, 5]], [[4, 0, Fraction(-1, 10)], [7, 8, 9]]


def test_sympy():
    game = Game([["sqrt(2)", "1/3"]], [["root(x^3 - x - 1, 0)", 0]])
    first, second = to_sympy(game)
    assert first == sympy.Matrix([[sympy.sqrt(2), sympy.Rational(1, 3)]])
    assert Game(first, second) == game


def test_numpy_objects_are_exact():
    pytest.importorskip("numpy")
    first, second = to_numpy(Game(A, B))
    assert (first.tolist(), second.tolist(), type(first[0, 0]), type(first[0, 1])) == (A, B, int, Fraction)
    assert Game(*to_numpy(Game([["sqrt(2)", 1]]))) == Game([["sqrt(2)", 1]])


def test_numpy_numbers():
    pytest.importorskip("numpy")
    assert to_numpy(Game([["1/4", "sqrt(2)"]]), float)[1].tolist() == [[-0.25, -(2**0.5)]]
    assert to_numpy(Game([[2**63 - 1]]), "int64")[0].tolist() == [[2**63 - 1]]


@pytest.mark.parametrize(("payoff", "dtype"), [("1/2", int), (128, "int8"), ("1e400", float), ("1e40", "float32")])
def test_numpy_never_truncates_or_overflows(payoff, dtype):
    pytest.importorskip("numpy")
    with pytest.raises(ExactGameError, match=r"A\[0, 1\] does not fit"):
        to_numpy(Game([[0, payoff]]), dtype)


def test_nashpy():
    nashpy = pytest.importorskip("nashpy")
    game = Game([[3, 0.1], [5, 1]], [[3, 5], [0, 1]])
    assert [[p.tolist(), q.tolist()] for p, q in to_nashpy(game).support_enumeration()] == [[[0, 1], [0, 1]]]
    assert Game.from_nashpy(to_nashpy(game)) == game
    assert Game.from_nashpy(nashpy.Game([[1, -2]])) == Game([[1, -2]])


@pytest.mark.parametrize("labels", [("Up", "Down"), ("2", "1"), ("é", "é"), ("", " ")])
def test_gambit(labels):
    pytest.importorskip("pygambit")
    theirs = to_gambit(Game(A, B, title=labels[0], row_labels=labels, players=labels))
    assert [array.tolist() for array in theirs.to_arrays()] == [A, B]
    game = Game.from_gambit(theirs)
    assert (game, game.title, game.row_labels, game.players) == (Game(A, B), labels[0], labels, labels)


def test_gambit_null_outcomes_and_trees():
    pygambit = pytest.importorskip("pygambit")
    table = pygambit.read_nfg(io.BytesIO(b'NFG 1 R "" { "P" "Q" } { 1 2 } { { "" 0.1 1e-3 } } 1 0'))
    assert Game.from_gambit(table) == Game([["1/10", 0]], [["1/1000", 0]])
    tree = b"""EFG 2 R "" { "P" "Q" } "" p "" 1 1 "" { "out" "in" } 0 t "" 1 "o" { 0 2 }
        p "" 2 1 "" { "fight" "yield" } 0 t "" 2 "f" { -1 -1 } t "" 3 "y" { 1 1/2 }"""
    assert Game.from_gambit(pygambit.read_efg(io.BytesIO(tree))) == Game([[0, 0], [-1, 1]], [[2, 2], [-1, "1/2"]])


def test_gambit_refusals():
    pygambit = pytest.importorskip("pygambit")
    with pytest.raises(ExactGameError, match="irrational"):
        to_gambit(Game([["sqrt(2)"]]))
    with pytest.raises(ExactGameError, match="3 players"):
        Game.from_gambit(pygambit.Game.new_table([2, 2, 2]))


@pytest.mark.parametrize("convert", [Game.from_gambit, Game.from_nashpy])
def test_other_objects_are_refused(convert):
    with pytest.raises(ExactGameError, match="expected a"):
        convert([[1]])


@pytest.mark.parametrize(("convert", "name"), [(to_gambit, "pygambit"), (to_nashpy, "nashpy"), (to_numpy, "numpy")])
def test_a_missing_library_is_named(convert, name, monkeypatch):
    monkeypatch.setitem(sys.modules, name, None)
    with pytest.raises(ExactGameError, match=f"pip install {name}"):
        convert(Game([[1]]))


@pytest.mark.filterwarnings("ignore::exactgame.RoundedFloatWarning")
@pytest.mark.parametrize("options", [{}, {"legacy": "1.13"}, {"precision": 2, "suppress": True}])
def test_numpys_print_options_change_no_payoff(options):
    payoffs = [1234567, 1234568, Fraction("0.1"), 10**20, Fraction("1.234567e-7"), 0]
    array = numpy.array([list(map(float, payoffs))], dtype=numpy.float32)
    with numpy.printoptions(**options):
        assert Game(array).A == Game([list(array[0])]).A == [payoffs]
        assert Game([[numpy.longdouble("0.1234567890123456")]]).A[0, 0] == Fraction("0.1234567890123456")

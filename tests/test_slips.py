"""The slips that a student makes, and what the student then has to read."""

import inspect
import pickle
from itertools import product

import pytest

from exactgame import ExactGameError, Game, Matrix, Pencil, RoundedFloatWarning

GAME = Game([[3, 0], [5, 1]], [[3, 5], [0, 1]], row_labels=["In", "Out"], column_labels=["L", "R"])
A, PENCIL = GAME.A, Pencil([[2, 1], [0, 2]], [[-1, 0], [0, -1]])


@pytest.mark.parametrize(
    ("slip", "kind", "message"),
    [
        (lambda: A["In", "L"], TypeError, r"row .* position from 0, as in A\[0, 1\], not by 'In'.*game.payoffs"),
        (lambda: A.column("L"), TypeError, "a column of a matrix .* not by 'L'"),
        (lambda: A[0.5, 0], TypeError, "not by 0.5$"),
        (lambda: A[1, 2], IndexError, "index 2 is out of range for 2 columns, counted from 0"),
        (lambda: A.row(2), IndexError, "index 2 is out of range for 2 rows"),
        (lambda: A[0, 0, 0], ValueError, "a row and a column"),
        (lambda: A.__setitem__((0, 0), 1), TypeError, "cannot be changed.*tolist"),
        (lambda: 1 - A[:1], TypeError, r"write Matrix\(\[\[1\] \* 2\] \* 1\)"),
        (lambda: A + A.tolist(), TypeError, r"with Matrix\("),
        (lambda: A @ 2, TypeError, r"use \*"),
        (lambda: Matrix(2, 2), TypeError, r"2 is an argument too many\nMatrix\(rows\)"),
        (lambda: GAME.best_responses("In"), TypeError, "'In' needs a name, as in p='In' or q='In'\n.*row player's `p`"),
        (lambda: GAME.maximin(), TypeError, "give player\n.*0, 1 or a name"),
        (lambda: GAME.payoffs(("In", "L")), TypeError, r"give q\npayoffs\(p, q\)"),
        (lambda: GAME.payoffs("In", p="L"), TypeError, "p is given twice"),
        (lambda: GAME.reduce(2), TypeError, "gamma=2"),
        (lambda: Game([[1]], rows=["U"]), TypeError, "no argument rows; did you mean row_labels"),
        (lambda: Game.symmetric(), TypeError, "give A"),
        (lambda: Game.from_function(lambda a: (a, a), [1]), TypeError, "must take two strategies"),
        (lambda: GAME.equilibria()[1], IndexError, "out of range for 1 item, counted from 0"),
        (lambda: GAME.equilibria()["In"], TypeError, "position from 0"),
        (lambda: Pencil(A), TypeError, "give B"),
        (lambda: PENCIL.eigenvectors(), TypeError, "give x"),
    ],
)
def test_a_slip_says_what_to_write_and_is_caught_as_it_always_was(slip, kind, message):
    with pytest.raises(kind, match=message) as caught:
        slip()
    assert isinstance(caught.value, ExactGameError)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


@pytest.mark.parametrize("value", [GAME, A, PENCIL], ids=["Game", "Matrix", "Pencil"])
def test_no_method_answers_a_slip_with_a_bare_error(value):
    slips = ["In", "zz", 7, 1.5, None, ["In", "L"], GAME]
    methods = [name for name, _ in inspect.getmembers(type(value), inspect.isfunction) if not name.startswith("_")]
    refused = set()
    for name, arguments in product(methods, [*product(slips), *product(slips, slips), (1, 2, 3, 4)]):
        try:
            getattr(value, name)(*arguments)
        except ExactGameError:
            refused.add(name)
    assert refused == set(methods)


def test_a_type_error_in_the_users_own_function_is_left_alone():
    with pytest.raises(TypeError) as caught:
        Game.from_function(lambda a, b: a + "text", [1])
    assert not isinstance(caught.value, ExactGameError)


def test_a_notebook_shows_only_the_message_and_the_users_line(tmp_path):
    source = 'def look():\n    return A["In", "L"]\n\nlook()\n'
    (tmp_path / "cell.py").write_text(source)
    with pytest.raises(ExactGameError) as caught:
        exec(compile(source, tmp_path / "cell.py", "exec"), {"__name__": "__main__", "A": A})
    assert caught.value._render_traceback_() == [f"WrongType: {caught.value}", '  at line 2: return A["In", "L"]']


def test_the_warning_about_floats_does_not_speak_of_the_rank():
    with pytest.warns(RoundedFloatWarning, match='"1/3"') as caught:
        Game([[1 / 3]])
    assert "rank" not in str(caught[0].message)

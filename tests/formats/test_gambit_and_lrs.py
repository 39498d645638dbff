"""The formats of other tools, checked against the tools themselves."""

import io
import json
import shutil
import subprocess
from fractions import Fraction

import pytest

from exactgame import ExactGameError, Game
from exactgame.formats import game_text, read_game, write_game
from tests.support import GAMBIT_FILES

HEAD = 'NFG 1 R "t" { "P" "Q" } '


def wording(game):
    return game.title, game.players, game.row_labels, game.column_labels


@pytest.mark.skipif(not GAMBIT_FILES.is_dir(), reason="Gambit's sample games are not beside the repository")
def test_gambits_own_files():
    cases = json.loads((GAMBIT_FILES / "expected.json").read_text())
    assert len(cases) == 44
    for case in cases:
        game = read_game(GAMBIT_FILES / case["file"])
        assert [[list(map(Fraction, row)) for row in case[name]] for name in "AB"] == [game.A, game.B]
        assert read_game(game_text(game, "lrs")) == game
        for format in ("json", "nfg", "csv", "tsv"):
            again = read_game(game_text(game, format))
            assert (again, wording(again)) == (game, wording(game))
    with pytest.raises(ExactGameError, match="3 players"):
        read_game(GAMBIT_FILES / "2x2x2.nfg")


def test_the_row_changes_fastest():
    game = read_game(HEAD + "{ 3 2 } " + " ".join(map(str, range(1, 13))))
    assert game == Game([[1, 7], [3, 9], [5, 11]], [[2, 8], [4, 10], [6, 12]])


def test_outcomes_and_strings():
    text = 'NFG 1 D "a \\"b\\" {\nc\\\\" {"" "é"} {{"2" "2"}{" x"}} "note" {{"}" +.5,1e+3}{"" 1. −2/4}} 2 0'
    game = read_game(text)
    assert game == Game([[1], [0]], [["-1/2"], [0]])
    assert wording(game) == ('a "b" {\nc\\', ("", "é"), ("2", "2"), (" x",))
    assert read_game(text[:-3] + "1 1") == Game([["1/2"]] * 2, [[1000]] * 2)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD + "{ 1000000000 1000000000 } 1 2", "limit of 25,000,000 cells"),
        (HEAD + "{ 5000 5000 } 1 2", "50,000,000 payoffs, but the file has 2"),
        (HEAD + "{ 1 1 }\n1 2\n3", "extra one is on line 3"),
        (HEAD + "{ 1 2 }\n1 2\n3 1,5", "line 3: '1,5' is not an integer"),
        (HEAD + "{ 1 1 } 1-2 3", "not an integer"),
        (HEAD + "{ 1 1 } 1/0 3", "divides by zero"),
        (HEAD + "{ 0 1 }", "at least one strategy"),
        (HEAD + '{ 1 1 } { { "" 1, 2 } } 2', "from 0 to 1"),
        (HEAD + '{ 1 1 } { { "" 1, 2 } } -1', "from 0 to 1"),
        (HEAD + '{ 1 1 } {\n{ "" 1,5 2,5 } } 1', "line 2: expected an outcome of two payoffs"),
        (HEAD + '{ 1 1 } {\n{ "" 1 2 }\n{ "" 1 x } } 2', "line 3: 'x'"),
        ('NFG 1 R "t', "never closed"),
        ('NFG 2 R "t"', "newer"),
    ],
)
def test_bad_nfg(text, message):
    with pytest.raises(ExactGameError, match=message):
        read_game(text)


@pytest.mark.parametrize("labels", [["Up", 'say "no"'], ["2", "1"], ["", ""], ["é γ", " a  b\n"], ["a\\", "a/"]])
def test_pygambit_reads_what_is_written(labels):
    pygambit = pytest.importorskip("pygambit")
    A, B = [[1, Fraction(-1, 3), 10**40], [0, 5, 6]], [[7, 8, 9], [Fraction(1, 10), -2, 3]]
    game = Game(A, B, title=labels[0], row_labels=labels, players=labels)
    theirs = pygambit.read_nfg(io.BytesIO(game_text(game, "nfg").encode()))
    assert [array.tolist() for array in theirs.to_arrays()] == [A, B]
    again = read_game(theirs.to_nfg())
    assert (again, wording(again)) == (game, wording(game))


def test_labels_edited_after_writing_win_over_the_comment():
    text = game_text(Game([[1]], row_labels=["é"]), "nfg")
    assert read_game(text.replace('"e"', '"other"')).row_labels == ("other",)


@pytest.mark.skipif(not shutil.which("lrsnash"), reason="lrsnash is not installed")
def test_lrsnash_reads_what_is_written(tmp_path):
    largest = 2**63 - 1
    write_game(Game([[largest, 0, 0], [0, 1, 0]], [[0, 1.5, -largest], ["1/3", 0, -1]]), tmp_path / "game.lrs")
    output = subprocess.run(["lrsnash", "game.lrs"], cwd=tmp_path, capture_output=True, text=True, timeout=20).stdout
    lines = [line.split() for line in output.splitlines() if line[:2] in ("1 ", "2 ")]
    assert lines == [
        ["2", f"1/{2**63}", f"{largest}/{2**63}", "0", f"{largest}/{2**63}"],
        ["1", "2/11", "9/11", "3/11"],
    ]


@pytest.mark.parametrize(
    ("payoff", "format", "message"),
    [
        ("sqrt(2)", "nfg", "irrational"),
        ("sqrt(2)", "lrs", "irrational"),
        (2**63, "lrs", "64 bits"),
        (-(2**63), "lrs", "64 bits"),
        (Fraction(1, 2**63), "lrs", "64 bits"),
    ],
)
def test_a_format_that_cannot_hold_a_payoff_names_one_that_can(payoff, format, message):
    with pytest.raises(ExactGameError, match=rf"B\[0, 1\] .*{message}.*JSON"):
        game_text(Game([[1, 2]], [[3, payoff]]), format)


def test_a_game_that_is_too_large_for_lrsnash_is_not_written():
    assert read_game(game_text(Game([[1, 2]] * 200), "lrs")).shape == (200, 2)
    for A in ([[1, 2]] * 201, [[1] * 201] * 2):
        with pytest.raises(ExactGameError, match=r"at most 200 strategies.*JSON"):
            game_text(Game(A), "lrs")


def test_lrs_input_is_told_from_a_table():
    assert read_game("1 2\n\n3 4\n\n5 1.5\n") == Game([[3, 4]], [[5, "3/2"]])
    assert read_game("1 2\n\n3 4\n") == Game([[1, 2]], [[3, 4]])
    assert read_game("1 1\n\n3 4\n") == Game([[1, 1]], [[3, 4]])
    assert read_game("1 1\n\n3 4\n", format="lrs") == Game([[3]], [[4]])
    with pytest.raises(ExactGameError, match="6 payoffs, but it has 5"):
        read_game("1 3\n1 2 3\n4 5\n")
    with pytest.raises(ExactGameError, match="limit"):
        read_game("1000000000 1000000000\n1 2 3\n")

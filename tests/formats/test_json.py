import io
import json
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from random import Random

import pytest

from exactgame import Algebraic, ExactGameError, Game, RoundedFloatWarning, write_game
from exactgame.formats import game_text, game_to_json, read_game, read_json
from exactgame.lab import random_game


def test_a_file_of_version_1_opens_whole():
    game = read_game(Path(__file__).with_name("version-1.json"))
    assert (game.title, game.players) == ('Café "duopoly"', ("Ann", "Bob"))
    assert (game.row_labels, game.column_labels) == (("high", "low"), ("=1", "", "α"))
    golden, plastic, cube_root = game.A.row(1)
    assert game.A.row(0) == (3, Fraction(-1, 3), 123456789012345678901234567890)
    assert [x.minimal_polynomial for x in game.A.row(1)] == [(-1, -1, 1), (-1, -1, 0, 1), (-2, 0, 0, 1)]
    assert min(golden, plastic, cube_root) > 1
    zero, mixed, nested = game.B.row(0)
    assert (zero, 7 * mixed, nested**2 - nested) == (0, 1 - 2 * plastic**2, plastic)
    assert nested > 0
    assert game.B.row(1) == (-5, 10**15 - 1, Fraction(1, 10))
    assert list(game_to_json(game)["letters"]) == ["γ"]


def test_a_reader_with_only_doubles_and_sorted_keys_loses_nothing():
    game = Game([[2**53 + 1, -(10**15) + 1, "root(x^3 - x - 1, 0)"]], [["1/3", 10**10000, 0.1]])
    document = json.loads(game_text(game, "json"), parse_int=lambda text: int(float(text)))
    assert read_game(json.dumps(document, sort_keys=True)) == game


def test_plain_documents():
    assert read_game('{"A": [[0.1, 1e2, "1/3"]]}') == Game([["1/10", 100, "1/3"]], [["-1/10", -100, "-1/3"]])
    assert read_game('{"name": "x", "A": [[1' + "0" * 10000 + ']], "B": [[2]]}') == Game([[10**10000]], [[2]])
    assert read_game('{"A": [[1.00000000000000000000000001]]}').A[0, 0] == 1 + Fraction(1, 10**26)


def test_a_game_inside_a_result():
    game = Game([[1, 2]], [[3, 4]], title="reduced")
    assert read_game(json.dumps({"rank": 1, "gamma": "2", "game": game_to_json(game)})).title == "reduced"


def test_a_rounded_float_warns_once():
    with pytest.warns(RoundedFloatWarning, match=r"A\[0, 1\]") as caught:
        game = read_game(json.dumps({"A": [[1, 1 / 3]], "B": [[2 / 3, 0]]}))
    assert (len(caught), game.A[0, 1]) == (1, Fraction("0.3333333333333333"))


def reduced(size, entry):
    for seed in range(20):
        random = Random(seed)
        A, B = ([[entry(random) for _ in range(size)] for _ in range(size)] for _ in "AB")
        reduction = Game(A, B).reduce()
        if not reduction.gamma.is_rational:
            return reduction
    raise AssertionError("no seed gives an irrational γ")


@pytest.mark.parametrize("format", ["json", "csv"])
@pytest.mark.parametrize(
    ("size", "entry", "degree"),
    [
        (21, lambda random: random.randint(-99, 99), 20),
        (5, lambda random: "{} + {}√2 + {}√3".format(*(random.randint(-9, 9) for _ in range(3))), 16),
    ],
)
def test_reduced_games_come_back(size, entry, degree, format):
    reduction = reduced(size, entry)
    assert reduction.gamma.degree == degree
    assert read_game(game_text(reduction.game, format)) == reduction.game


def test_gamma_keeps_its_letter():
    game = reduced(4, lambda random: random.randint(-9, 9)).game
    assert "γ" in str(game)
    assert str(read_game(game_text(game, "json"))) == str(game)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"version": 2, "payoffs": []}', "version 2, newer"),
        ('{"version": "1", "A": [[1]]}', "must be a number"),
        ('{"format": "other", "A": [[1]]}', "not that of a game"),
        ('{"A": [[1]], "b": [[2]]}', "no \"B\".*'b'"),
        ('{"A": [[1]], "B": null}', "B must be a list"),
        ('{"A": [[1]], "A": [[2]]}', "appears twice"),
        ('{"A": [[1]], "game": {"A": [[2]]}}', "two games"),
        ('{"A": [[1, 2], [3]]}', "ragged"),
        ('{"A": [[1, true]]}', r"A\[0, 1\]: True is not a number"),
        ('{"A": [[1], [null]]}', r"A\[1, 0\]: null"),
        ('{"A": [["1_000"]]}', r"A\[0, 0\]"),
        ('{"A": [[NaN]]}', "not a finite number"),
        ('{"A": [[1/3]]}', "line 1, column 10.*in quotes"),
        ('{"A": [[1]], "B": [[1, 2]]}', "same shape"),
        ('{"A": []}', "at least one strategy"),
        ('{"A": [[1]], "row_labels": "x"}', "list of strings"),
        ('{"A": [[1]], "letters": {"$": "1"}}', "Greek"),
        ('{"A": [[1]], "definitions": [{"name": "sqrt", "value": "1"}]}', "new name"),
        ('{"A": [[1e999999999]]}', "100,000 digits"),
        ('{"A": [[1e99999999999999999999999]]}', "exponent"),
        pytest.param('{"A": ' + "[" * 100_000, "nested", id="brackets"),
        pytest.param(json.dumps({"A": [["1e99999"] * 100] * 100}), "MiB of digits", id="swelling"),
        pytest.param(json.dumps({"A": [[f"sqrt({k})" for k in range(10_000)]]}), r"A\[0, 19\].*limit", id="roots"),
        ('{"A": [["2^(1/16)", "2^(1/64)"]]}', "too large to compute"),
        ('{"payoffs": [[1, 2]]}', "is an object"),
        ('{"payoffs": [[[1, 2]], [[3, 4]]]}', "two rows of pairs or two matrices"),
        ('{"a": [[1]], "C": [[2]]}', "unknown key 'C'"),
        ('{"A": [["1\\u00002"]]}', r"A\[0, 0\].*not a number"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(ExactGameError, match=message):
        read_game(text)


def test_read_json_keeps_numbers_exact():
    stream = io.BytesIO('{"x": [1, 0.1, "[[γ"]}'.encode("utf-16"))
    assert read_json(stream) == {"x": [1, Decimal("0.1"), "[[γ"]}


def test_a_game_reduced_over_five_square_roots_reads_back(tmp_path):
    radicals = [Algebraic(f"sqrt({p})") for p in (2, 3, 5, 7, 11)]
    games = [random_game((10, 10), bound=2, seed=k) for k in range(5)]
    A, B = (sum((getattr(g, name) * x for g, x in zip(games, radicals)), getattr(games[0], name)) for name in "AB")
    r = Game(A, -B).reduce()
    write_game(r.game, tmp_path / "reduced.json")
    assert r.gamma.degree == 288
    assert read_game(tmp_path / "reduced.json") == r.game


def test_what_could_not_be_read_back_is_not_written(tmp_path):
    write_game(Game([[10**100_000 - 1]]), tmp_path / "most.json")
    assert read_game(tmp_path / "most.json").A[0, 0] == 10**100_000 - 1
    with pytest.raises(ExactGameError, match="could not be read back"):
        write_game(Game([[10**100_000]]), tmp_path / "more.json")

import json
import os
import subprocess
import sys

import pytest

from exactgame import Algebraic, Game, read_game, write_game
from exactgame.cli import main
from exactgame.lab import example, examples, random_game
from exactgame.numbers import parse_number
from tests.support import cases


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*arguments, status=0):
        assert main(arguments) == status
        captured = capsys.readouterr()
        return captured.out + captured.err

    return run


def process(*arguments, **options):
    return subprocess.run([sys.executable, *arguments], capture_output=True, text=True, **options)


def test_reduce_reads_well(run):
    text = run("reduce", "example:heyman-gupta")
    assert all(part in text for part in ("Rank 6 → 2", "γ = 4", "u = (-24, 6, -21, -16, 18, 5)"))
    assert "γ = √2" in run("reduce", "example:sqrt-2")
    assert "Paper" in run("reduce", "example:rank-one-verdict")
    assert "Step 5" in run("reduce", "example:heyman-gupta", "--explain", "--method", "five-step")
    assert run("reduce", "example:chicken", "--latex").startswith("\\documentclass")


def test_reduce_as_json(run):
    found, paper = json.loads(run("reduce", "example:heyman-gupta", "--json")), cases("paper_example")
    assert (found["original_rank"], found["rank"], found["gamma"], found["game"]["B"]) == (
        6,
        2,
        "4",
        paper["reduced_B"],
    )
    assert json.loads(run("reduce", "example:heyman-gupta", "--json", "--gamma", "1/2"))["minimal"] is False


def test_a_large_result_is_abridged_on_screen_and_whole_in_json(run, tmp_path):
    game = random_game((30, 30), bound=99, seed=1)
    write_game(game, "big.nfg")
    r, text = game.reduce(), run("reduce", "big.nfg", "--json", "-o", "reduced.json")
    found, names = json.loads(text), {}
    for item in found["definitions"]:
        names[item["name"]] = parse_number(item["value"], names)
    assert len(run("reduce", "big.nfg")) < 3000
    assert Algebraic(found["gamma"]) == r.gamma
    assert tuple(parse_number(x, names) for x in found["u"]) == r.u
    assert read_game(text) == read_game(tmp_path / "reduced.json") == r.game
    assert "unchanged" in run("reduce", "reduced.json")


def test_solve(run):
    assert "linear program" in run("solve", "example:rank-one-verdict")
    assert json.loads(run("solve", "example:matching-pennies", "--json"))["p"] == ["1/2", "1/2"]
    found = json.loads(run("solve", "example:degenerate", "--all", "--json"))
    assert (len(found["equilibria"]), found["components"]) == (3, [[0, 1], [2]])


def test_pencil(run):
    found = json.loads(run("pencil", "example:heyman-gupta", "--differences", "--json"))
    assert [(e["value"], e["multiplicity"]) for e in found["eigenvalues"]] == [("2", 2), ("4", 2)]
    assert json.loads(run("pencil", "example:complex-eigenvalues", "--json"))["polynomials"] == [["1", "0", "1"]]
    assert "Lemma 2" in run("pencil", "example:pencil-rank", "--explain")


def test_compare_answers_with_its_status(run):
    pair = "example:same-responses", "example:same-responses-too"
    assert "Same best responses: yes" in run("compare", *pair, status=1)
    run("compare", *pair, "--notion", "best-response")
    run("reduce", "example:sqrt-2", "-o", "reduced.json")
    assert (
        json.loads(run("compare", "example:sqrt-2", "reduced.json", "--json"))["affine"]["transformation"]["beta"]
        == "sqrt(2)"
    )


def test_verify_answers_with_its_status(run, tmp_path):
    run("reduce", "example:heyman-gupta", "--certificate", "proof.json")
    assert "No PAT has a lower rank" in run("verify", "proof.json")
    (tmp_path / "forged.json").write_text(json.dumps(json.loads((tmp_path / "proof.json").read_text()) | {"rank": 1}))
    assert "step 'rank'" in run("verify", "forged.json", status=1)
    run("convert", "example:chicken", "game.json")
    assert "not a certificate" in run("verify", "game.json", status=2)


def test_convert_and_examples(run):
    assert read_game(run("convert", "example:chicken", "--to", "nfg")) == example("chicken")
    assert all(name in run("examples") for name in examples())


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ('{"A": [[1, 2], [3]]}', [], "ragged"),
        ('{"A": []}', [], "at least one strategy"),
        ('{"A": [[1]], "B": [[1, 2]]}', [], "same shape"),
        ('{"A": [["x"]]}', [], "A[0, 0]"),
        ('{"A": [[NaN]]}', [], "finite"),
        ('{"A": [["2i"]]}', [], "not real"),
        ('{"A": [[1]]}', ["--gamma", "-1"], "must be positive"),
        ('{"A": [[1]]}', ["--json", "--explain"], "cannot go with"),
        ('{"A": [[1]]}', ["-o", "x.json", "--certificate", "./x.json"], "a file of their own"),
        ("pi,1\ne,2\n\npi,3\ne,4\n", [], "line 1"),
        ('NFG 1 R "" { "a" "b" "c" } { 1 1 1 } 0 0 0', [], "players"),
    ],
)
def test_bad_input_is_one_clear_line(run, tmp_path, content, options, message):
    (tmp_path / "game").write_text(content)
    text = run("reduce", "game", *options, status=2)
    assert text.startswith("exactgame: error: ")
    assert text.count("\n") == 1
    assert message in text


def test_a_failed_write_prints_no_result_and_a_rounded_float_warns(run, tmp_path):
    assert "json" in run("reduce", "example:sqrt-2", "-o", "reduced.nfg", status=2).lower()
    assert not (tmp_path / "reduced.nfg").exists()
    (tmp_path / "game.json").write_text('{"A": [[0.3333333333333333]]}')
    assert "exactgame: warning: " in run("reduce", "game.json")


def test_ctrl_c_stops_cleanly(run, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(Game, "equilibria", interrupt)
    assert run("solve", "example:chicken", "--all", status=130) == "exactgame: interrupted\n"


def test_standard_input_and_an_ascii_terminal():
    game = '{"A": [[0, 0], [0, "sqrt(2)"]], "B": [[0, 0], [0, -1]]}'
    done = process("-m", "exactgame", "reduce", "-", input=game, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert (done.returncode, done.stderr) == (0, "")
    assert "gamma = sqrt(2)" in done.stdout


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no device that acts as a full disk")
def test_a_full_disk_is_an_error_and_no_answer():
    with open("/dev/full", "w") as full:
        done = subprocess.run([sys.executable, "-m", "exactgame", "examples"], stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr.count(b"\n")) == (2, 1)


def test_a_rational_game_imports_no_heavy_library():
    code = "import sys; from exactgame.cli import main; main(['reduce', 'example:sqrt-2']); print(*sys.modules)"
    assert not {"sympy", "numpy", "matplotlib"} & set(process("-c", code, check=True).stdout.split())

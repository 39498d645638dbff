"""Files as people print, paste and save them. `expected.json` has the game that each was written from."""

import json
import re
from pathlib import Path

import pytest

from exactgame import ExactGameError, Game
from tests.formats.support import labels, read, surely
from tests.support import ROOT

INPUTS = Path(__file__).with_name("inputs")
CASES = {case["file"]: case for case in json.loads((INPUTS / "expected.json").read_text(encoding="utf-8"))}
REFUSED = {
    "matlab_display_scale_factor.txt": "common factor.*mat2str",
    "dollar_payoffs.csv": "currency sign",
    "captions_column_player_first.txt": "put A above B",
    "pairs_parted_by_space.csv": r"side by side; write a pair as \(3, 2\)",
    "pairs_thousands.tsv": "thousands.*--decimal",
    "savani_b_transposed.txt": "B is 3×2, as if transposed",
    "savani_size_swapped.txt": "the matrices are 2×3",
    "placeholder_formula_values.xlsx": "cell A4: .*placeholder.*save it again",
}
DOUBTED = [name for name, case in CASES.items() if case["must"] == "not misread in silence" and name not in REFUSED]


def source(name):
    if name.endswith(".xlsx"):
        pytest.importorskip("openpyxl")
    return INPUTS / name


@pytest.mark.parametrize("name", [name for name in CASES if name not in REFUSED and name not in DOUBTED])
def test_it_is_read(name):
    case, (game, doubts) = CASES[name], read(source(name))
    assert (game, labels(game)) == (Game(case["A"], case["B"]), (case["row_labels"], case["column_labels"]))
    assert len(doubts) == (name == "json_list_of_pairs.json")  # its two rows could be two matrices


@pytest.mark.parametrize("name", REFUSED)
def test_it_is_refused_with_the_cause(name):
    assert CASES[name]["must"] != "read"
    with pytest.raises(ExactGameError, match=REFUSED[name]):
        read(source(name))


@pytest.mark.parametrize("name", DOUBTED)
def test_the_option_that_a_warning_names_gives_the_game(name):
    _, (doubt,) = read(source(name))
    option, value = re.search(r'(\w+)="([^"]+)"', doubt).groups()
    assert surely(source(name), **{option: value}) == Game(CASES[name]["A"], CASES[name]["B"])


def test_the_tables_in_the_manual_are_one_game():
    tables = re.findall(r"```table\n(.*?)```", (ROOT / "docs" / "formats.md").read_text(encoding="utf-8"), re.DOTALL)
    assert list(map(surely, tables)) == [Game([[3, -1], [5, 2]], [[2, 6], [1, 7]])] * 7


def test_a_table_that_the_first_release_read_rightly_reads_the_same():
    """Each text was written from a random game, and is kept with what that release made of it."""
    for case in json.loads((ROOT / "tests" / "release" / "tables.json").read_text(encoding="utf-8")):
        game, _ = read(case["text"])
        wording = [game.title, list(game.players), *labels(game)]
        assert (game, wording) == (Game(case["A"], case["B"]), case["wording"]), case["text"]

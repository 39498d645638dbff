"""All that a release offered is still offered, and all that it saved still opens. Its folder is never rewritten."""

import json
import pickle
from functools import cache
from pathlib import Path

import pytest

from exactgame import read_game, verify
from exactgame.lab.statement import Claims
from tests.release import record

RELEASE = Path(__file__).parent / "9ebd64d"
PICKLES = pickle.loads((RELEASE / "values.pickle").read_bytes())
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


@cache
def values():
    """What the present code makes of each pickled value. The list of claims has grown, and is cut to the release's."""
    made, offered = record.values(), json.loads((RELEASE / "interface.json").read_text())
    return made | {"claims": Claims([claim for name, claim in made["claims"].items() if f"claim {name}" in offered])}


def accepts_the_same_calls(old, new):
    positional, still = ([p for p in side if p[1] in POSITIONAL] for side in (old, new))
    in_order = [p[:2] for p in still[: len(positional)]] == [p[:2] for p in positional]
    defaults = {name: default for name, _, default in new}
    kept = all(name in defaults and default in (None, defaults[name]) for name, _, default in old)
    added = [p for p in new if p[0] not in {name for name, *_ in old}]
    return in_order and kept and all(default is not None or kind.startswith("VAR") for _, kind, default in added)


def test_every_name_and_flag_takes_the_same_calls():
    old, new = json.loads((RELEASE / "interface.json").read_text()), record.interface()
    assert [name for name in old if name not in new] == []
    assert [name for name in old if old[name] and not accepts_the_same_calls(old[name], new[name] or [])] == []


@pytest.mark.parametrize(
    ("name", "extension"), [(name, x) for name, (_, extensions) in record.games().items() for x in extensions.split()]
)
def test_saved_games_open_whole(name, extension):
    game, found = record.games()[name][0], read_game(RELEASE / f"{name}.{extension}")
    wording = () if extension == "lrs" else ("title", "players", "row_labels", "column_labels")
    assert found == game
    assert [getattr(found, key) for key in wording] == [getattr(game, key) for key in wording]


@pytest.mark.parametrize("name", record.reductions())
def test_certificates_verify(name):
    assert verify(json.loads((RELEASE / f"{name}.certificate.json").read_text()))


@pytest.mark.parametrize("state", ["fresh", "used"])
@pytest.mark.parametrize("name", PICKLES["fresh"])
def test_pickles_open_whole(name, state):
    found, value = pickle.loads(PICKLES[state][name]), values()[name]
    assert type(found) is type(value)
    assert found == value
    assert (repr(record.used(found)), repr(pickle.loads(pickle.dumps(found)))) == (repr(value), repr(value))
    if hasattr(value, "explain"):
        assert str(found.explain()) == str(value.explain())

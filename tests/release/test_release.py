"""All that a release offered is still offered, and all that it saved still opens. Its folder is never rewritten."""

import json
import pickle
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest

from exactgame import read_game, verify
from exactgame.lab.statement import Claims
from tests.release import record
from tests.support import ROOT

RELEASES = FIRST, SECOND = [Path(__file__).parent / commit for commit in ("9ebd64d", "93289af")]
PICKLES = {release: pickle.loads((release / "values.pickle").read_bytes()) for release in RELEASES}
TABLES = pickle.loads((SECOND / "tables.pickle").read_bytes())
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
each_state = pytest.mark.parametrize("state", ["fresh", "used"])
interface, families, present_values = map(cache, (record.interface, record.families, record.values))


@cache
def values(release):
    """What the present code makes of each pickled value. The list of claims has grown, and is cut to the release's."""
    made, offered = present_values(), json.loads((release / "interface.json").read_text())
    return made | {"claims": Claims([claim for name, claim in made["claims"].items() if f"claim {name}" in offered])}


def accepts_the_same_calls(old, new):
    positional, still = ([p for p in side if p[1] in POSITIONAL] for side in (old, new))
    in_order = [p[:2] for p in still[: len(positional)]] == [p[:2] for p in positional]
    defaults = {name: default for name, _, default in new}
    kept = all(name in defaults and default in (None, defaults[name]) for name, _, default in old)
    added = [p for p in new if p[0] not in {name for name, *_ in old}]
    return in_order and kept and all(default is not None or kind.startswith("VAR") for _, kind, default in added)


def cut_to(held, found):
    """What was found, without the attributes that have been added since."""
    if isinstance(held, dict):
        return {name: cut_to(x, found[name]) for name, x in held.items()}
    return [cut_to(*pair) for pair in zip(held, found, strict=True)] if isinstance(held, list) else found


@each_release
def test_every_name_and_flag_takes_the_same_calls(release):
    old, new = json.loads((release / "interface.json").read_text()), interface()
    assert [name for name in old if name not in new] == []
    assert [name for name in old if old[name] and not accepts_the_same_calls(old[name], new[name] or [])] == []


@pytest.mark.parametrize(
    ("name", "extension"), [(name, x) for name, (_, extensions) in record.games().items() for x in extensions.split()]
)
@each_release
def test_saved_games_open_whole(release, name, extension):
    game, found = record.games()[name][0], read_game(release / f"{name}.{extension}")
    wording = () if extension == "lrs" else ("title", "players", "row_labels", "column_labels")
    assert found == game
    assert [getattr(found, key) for key in wording] == [getattr(game, key) for key in wording]


@pytest.mark.parametrize("path", sorted(SECOND.glob("*.family.json")), ids=lambda path: path.name)
def test_saved_families_open_whole(path):
    family, found = families()[path.name.removesuffix(".family.json")], read_game(path)
    wording = "title", "players", "row_labels", "column_labels"
    assert found == family
    assert [getattr(found, key) for key in wording] == [getattr(family, key) for key in wording]
    assert [x.name for x in found.parameters] == sorted(json.loads(path.read_text(encoding="utf-8"))["parameters"])


@pytest.mark.parametrize(
    "path",
    [path for release in RELEASES for path in sorted(release.glob("*.certificate.json"))],
    ids=lambda path: f"{path.parent.name}-{path.name}",
)
def test_certificates_verify(path):
    assert verify(json.loads(path.read_text()))


@each_state
@pytest.mark.parametrize(
    ("release", "name"),
    [pytest.param(r, name, id=f"{r.name}-{name}") for r in RELEASES for name in PICKLES[r]["fresh"]],
)
def test_pickles_open_whole(release, name, state):
    found, value = pickle.loads(PICKLES[release][state][name]), values(release)[name]
    assert type(found) is type(value)
    assert found == value
    assert (repr(record.used(found)), repr(pickle.loads(pickle.dumps(found)))) == (repr(value), repr(value))
    if hasattr(value, "explain"):
        assert str(found.explain()) == str(value.explain())


@each_state
@pytest.mark.parametrize("name", TABLES["fresh"])
def test_pickled_tables_and_proofs_hold_what_they_held(name, state):
    found, held = pickle.loads(TABLES[state][name]), json.loads((SECOND / "contents.json").read_text())[name]
    shown = repr(found), found._repr_html_(), found.latex()
    again = pickle.loads(pickle.dumps(found))
    assert cut_to(held, record.contents(found)) == cut_to(held, record.contents(again)) == held
    assert shown == (repr(again), again._repr_html_(), again.latex())
    if hasattr(found, "explain"):
        assert str(found.explain()).startswith(found.status.capitalize())
    if hasattr(found, "at"):
        assert [found.at(case.sample) for case in found] == list(found)


def test_a_pickle_opens_before_the_package_is_imported():
    """The old modules' stand-ins come with the package, which the pickle itself must bring in."""
    program = "import pickle, sys; print(len(pickle.load(sys.stdin.buffer)))"
    done = subprocess.run(
        [sys.executable, "-c", program], input=TABLES["fresh"]["table of equilibria"], capture_output=True, cwd=ROOT
    )
    assert (done.stdout.strip(), done.stderr) == (b"3", b"")

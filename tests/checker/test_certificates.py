import copy
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactgame import ExactGameError, Game, verify
from exactgame.checker.reading import read_definitions, read_matrix
from exactgame.lab import example, game_with_gamma, random_game
from exactgame.linalg import pencil_determinant
from exactgame.numbers import parse_number
from tests.support import ROOT, cases, games, quadratic

IRRATIONAL = game_with_gamma("root(x^3 - x - 1, 0)").reduce().certificate()


def places(value, path=()):
    """The path to every part of a JSON document."""
    parts = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    for key, part in parts:
        yield (*path, key)
        yield from places(part, (*path, key))


def tampered(certificate, path, change):
    forged = holder = copy.deepcopy(certificate)
    for key in path[:-1]:
        holder = holder[key]
    change(holder, path[-1])
    return forged


def alter(holder, key):
    value = holder[key]
    if isinstance(value, bool):
        holder[key] = not value
    else:
        holder[key] = value + " + 1" if isinstance(value, str) else value + 1 if isinstance(value, int) else "junk"


@given(st.one_of(games(most=5), games(quadratic, most=3)), st.sampled_from(["direct", "five-step", "three-step"]))
def test_every_reduction_is_certified(game, method):
    certificate = game.reduce(method=method).certificate()
    assert certificate["minimal"] is True
    assert verify(json.loads(json.dumps(certificate, sort_keys=True))) is True


@pytest.mark.parametrize("case", cases("reductions"))
def test_known_reductions_are_certified(case):
    certificate = Game(case["A"], case["B"]).reduce().certificate()
    assert verify(certificate)
    assert certificate["rank"] == case["minimum_rank"]


def test_a_large_gamma_and_a_reduced_game_are_certified():
    r = random_game((13, 13), bound=99, seed=1).reduce()
    assert r.gamma.degree == 12
    assert verify(r.certificate())
    assert verify(r.game.reduce().certificate())


def test_a_certificate_of_version_1_is_accepted():
    assert verify(json.loads((ROOT / "tests" / "cases" / "certificate_version_1.json").read_text()))


@pytest.mark.parametrize(
    "certificate", [example("heyman-gupta").reduce().certificate(), IRRATIONAL], ids=["paper", "cubic"]
)
def test_tampering_with_any_field_is_refused(certificate):
    for path in places(certificate):
        spare = path[0] == "lower_bound" and len(path) == 2  # one determinant may well be proof enough
        for change in [alter, lambda holder, key: holder.__setitem__(key, None)] + [
            lambda holder, key: holder.pop(key)
        ] * (not spare):
            with pytest.raises(ExactGameError):
                verify(tampered(certificate, path, change))


@pytest.mark.parametrize(
    ("changes", "step"),
    [
        ({"extra": 1}, "reading"),
        ({"gamma": 1.5}, "reading"),
        ({"gamma": "-r1"}, "equivalence"),
        ({"rank": 1}, "rank"),
        ({"lower_bound": []}, "minimality"),
    ],
)
def test_the_failing_step_is_named(changes, step):
    with pytest.raises(ExactGameError, match=f"step '{step}'"):
        verify(IRRATIONAL | changes)


def test_a_negative_gamma_is_no_equivalence():
    certificate = example("matching-pennies").reduce().certificate()
    flipped = {"gamma": "-1", "B": certificate["A"]}
    with pytest.raises(ExactGameError, match="gamma is not positive"):
        verify(certificate | flipped)


def test_a_worse_gamma_claims_no_minimality_and_cannot_be_given_it():
    certificate = example("heyman-gupta").reduce(gamma=3).certificate()
    assert (certificate["rank"], certificate["minimal"], certificate["lower_bound"]) == (4, False, None)
    assert verify(certificate)
    U = [[int(j == i + 1) - int(j == 0) for j in range(6)] for i in range(5)]
    pairs = [
        {"U": U[:k] + U[k + 1 :], "V": [list(row) for row in zip(*U[:j], *U[j + 1 :])]}
        for k in range(5)
        for j in range(5)
    ]
    with pytest.raises(ExactGameError, match="share a positive root"):
        verify(certificate | {"minimal": True, "lower_bound": pairs})


@pytest.mark.parametrize("name", ["sqrt", "pi", "r1"])
def test_a_definition_cannot_change_what_other_text_means(name):
    with pytest.raises(ExactGameError, match="must be a new name"):
        verify(IRRATIONAL | {"definitions": [*IRRATIONAL["definitions"], {"name": name, "value": 1}]})


def test_a_newer_version_says_so():
    with pytest.raises(ExactGameError, match="has version 2"):
        verify(IRRATIONAL | {"version": 2})


@pytest.mark.parametrize("text", ["3 - 2*r1", "-3 + r1", "-2*r1 - 3", "r1 + 3", "2^3 - r1", "3 - r1^2", "2*-r1 + 3"])
def test_a_table_reads_each_text_as_the_parser_does(text):
    names = read_definitions(IRRATIONAL["definitions"])
    assert read_matrix([[text]], "A", names)[0, 0] == parse_number(text, names)


def test_a_fault_in_the_routine_shared_with_reduction_is_noticed(monkeypatch):
    monkeypatch.setattr("exactgame.checker.affine.pencil_determinant", lambda P, Q: pencil_determinant(P + P, Q))
    with pytest.raises(ExactGameError, match="two ways to compute a determinant disagree"):
        verify(IRRATIONAL)

from copy import deepcopy
from random import Random

import pytest

from exactgame import ExactGameError, Game, Matrix, compare, verify
from exactgame.checker import CertificateError
from exactgame.lab import random_game
from tests.responses.support import planted
from tests.support import cases

SAVED = cases("best_response_certificates_version_1")
PROOFS = ["affine", "identity", "triangle"]


def changed(kind, *path, to):
    """The saved certificate with one value replaced, by a function of it if one is given."""
    certificate = place = deepcopy(SAVED[kind])
    for key in path[:-1]:
        place = place[key]
    place[path[-1]] = to(place[path[-1]]) if callable(to) else to
    return certificate


def refused(certificate, step, reason=""):
    with pytest.raises(CertificateError, match=f"'{step}'.*{reason}"):
        verify(certificate)


def leaves(value, path=()):
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from leaves(value[key], (*path, key))
    yield path


def negated(text):
    return f"-({text})"


@pytest.mark.parametrize("kind", SAVED)
def test_version_1_keeps_verifying(kind):
    assert verify(SAVED[kind])
    assert kind in (SAVED[kind]["proof"] or ["zero-sum"])


def test_another_version_is_refused_by_name():
    with pytest.raises(ExactGameError, match="version 2"):
        verify(changed("affine", "version", to=2))


@pytest.mark.parametrize("kind", SAVED)
def test_false_claims_are_refused(kind):
    refused(changed(kind, "rank", to=lambda k: k - 1), "rank")
    refused(changed(kind, "lower_bound", to=lambda k: k + 1), "lower bound")
    refused(SAVED[kind] | {"note": ""}, "reading")
    for matrix in ("A", "B", "reduced_A", "reduced_B"):
        refused(changed(kind, matrix, 1, 1, to="10^12"), "equivalence")
    for player in (0, 1):
        for way in ("forward", "backward"):
            refused(changed(kind, "weights", player, way, 0, 0, 0, to=-1), "equivalence", "negative")
            refused(changed(kind, "weights", player, way, to=lambda tables: tables[1:]), "equivalence")


def test_one_direction_is_not_enough():
    """In the zero game every strategy stays best, and the rank is 0."""
    certificate = deepcopy(SAVED["zero-sum"])
    zero = [[0] * 3] * 3
    certificate.update(reduced_A=zero, reduced_B=zero, weights=[{"forward": [zero] * 3, "backward": [zero] * 3}] * 2)
    refused(certificate, "equivalence", "stays best")


@pytest.mark.parametrize("kind", PROOFS)
def test_false_witnesses_are_refused(kind):
    proof = SAVED[kind]["proof"]
    tie, margin = proof["ties"][0], proof["margins"][0]
    refused(changed(kind, "proof", to=None), "lower bound")
    refused(changed(kind, "proof", "ties", to=[]), "lower bound", "in no tie")
    refused(changed(kind, "proof", "ties", 0, to=margin), "lower bound", "not a best response")
    refused(changed(kind, "proof", "margins", 0, to=tie), "lower bound", "best too")
    refused(changed(kind, "proof", "margins", 0, "best", to=margin["other"]), "lower bound", "called best")
    refused(changed(kind, "proof", "ties", 0, "against", 0, to=negated), "lower bound", "not a mixed strategy")
    refused(changed(kind, "proof", "rows", 0, to=-1), "lower bound", "position")
    refused(changed(kind, "proof", "rows", to=lambda rows: [rows[0]] * len(rows)), "lower bound")


def test_a_false_identity_is_refused():
    terms = SAVED["identity"]["proof"]["identity"]
    for wrong, reason in [
        (terms[:-1], "add to zero"),
        ([], "no term without a minor"),
        ([term | {"weight": negated(term["weight"])} for term in terms], "not positive"),
        ([term | {"weight": 0} for term in terms], "not positive"),
        ([*terms, terms[-1] | {"margins": [0]}], "differ in degree"),
        ([term | {"margins": term["margins"] + [0] * 200} for term in terms], "too large"),
    ]:
        refused(changed("identity", "proof", "identity", to=wrong), "lower bound", reason)


def test_a_false_triangle_is_refused():
    path = "triangle", "proof", "triangle"
    refused(changed(*path, "U", 0, to=lambda row: [1] * len(row)), "lower bound", "not triangular")
    refused(changed(*path, "weights", 0, to=lambda row: list(map(negated, row))), "lower bound", "negative")
    empty = changed(*path, "U", 0, to=lambda row: [0] * len(row))
    empty["proof"]["triangle"]["weights"][0] = [0] * len(empty["proof"]["margins"])
    refused(empty, "lower bound", "zero")


def test_an_affine_bound_counts_only_where_the_game_is_rigid():
    """This game's least affine rank is 2, but it has the best responses of a zero-sum game."""
    game = Game(SAVED["zero-sum"]["A"], SAVED["zero-sum"]["B"])
    outcome = game.reduce_by_best_responses()._outcome
    ties = [
        {"player": number, "best": tie.row, "other": tie.other, "against": list(map(str, tie.against))}
        for number, player in enumerate(outcome.players)
        for tie in player.ties
    ]
    margins = [{"player": player, "best": best, "other": 1, "against": [1, 0, 0]} for player, best in ((0, 0), (1, 2))]
    proof = {"rows": [0, 1, 2], "columns": [0, 1, 2], "ties": ties, "margins": margins}
    forged = SAVED["zero-sum"] | {"lower_bound": 2, "proof": proof | {"affine": game.reduce().certificate()}}
    refused(forged, "lower bound", "more freedom")
    other = random_game((2, 2)).reduce().certificate()
    refused(changed("affine", "proof", "affine", to=other), "lower bound", "other payoffs")


def test_a_proof_does_not_carry_over_to_a_game_of_lower_rank():
    certificate = planted((4, 4), 1, 99, Random(1)).reduce_by_best_responses().certificate()
    refused(certificate | {key: SAVED["identity"][key] for key in ("lower_bound", "proof")}, "lower bound")


@pytest.mark.parametrize("kind", SAVED)
def test_no_change_of_one_value_crashes_or_proves_what_is_false(kind):
    random, paths = Random(0), [path for path in leaves(SAVED[kind]) if path]
    shallow = [path for path in paths if path[0] != "weights" or len(path) < 5]
    for path in random.sample(shallow, 60):
        certificate = changed(kind, *path, to=random.choice([None, [], {}, [[]], "x", 1.5, True, -1, 0, 2, "1/2"]))
        try:
            verify(certificate)
        except ExactGameError:
            continue
        original, reduced = (Game(*(Matrix(certificate[p + key]) for key in "AB")) for p in ("", "reduced_"))
        assert compare(original, reduced).best_response
        assert certificate["lower_bound"] <= certificate["rank"] == reduced.rank

import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exactgame import ExactGameError, Game, Matrix, Pencil, find_counterexample
from exactgame.lab import Sides, assume, claim, claims, example
from tests.support import SQRT2

REFUTED_BY = {
    "shift_printed": [[[1, 2], [3, 4]]],
    "pencil_rank_printed": [example("pencil-rank")],
    "multiplicity_printed": [example("rank-one-roots")],
    "solution_triples_printed": [example("complex-eigenvalues")],
    "rank_one_roots_printed": [example("rank-one-roots")],
    "preferences_are_pat_printed": [example("prisoners-dilemma"), example("same-preferences")],
    "rank_formula_printed": [example("rank-formula")],
    "rank_one_verdict_printed": [example("rank-one-verdict")],
    "generic_square_printed": [example("generic-square")],
}
TRUE_CLAIMS = [name for name in claims if name not in REFUTED_BY]


@pytest.mark.parametrize("name", REFUTED_BY)
def test_a_counterexample_refutes_the_printed_claim_but_not_the_corrected_one(name):
    printed, corrected = (claims[n](*REFUTED_BY[name]) for n in (name, name.removesuffix("_printed")))
    assert printed.status == "fails"
    assert printed.left != printed.right
    assert corrected.status == ("does not apply" if "preferences" in name else "holds")


@pytest.mark.parametrize("name", TRUE_CLAIMS)
def test_a_true_claim_survives_a_search_in_which_it_applies(name):
    shapes = [(m, n) for m in (1, 2, 3) for n in (2, 3, 4)]
    limit = 800 if name.endswith(("zero_sum", "competitive")) else 120  # few random games are in these classes
    found = find_counterexample(claims[name], shapes, range(-1, 2), seed=1, limit=limit)
    assert found.game is None
    assert found.applicable > 5


@settings(max_examples=40)
@given(st.sampled_from(TRUE_CLAIMS), st.integers(0, 99))
def test_true_claims_survive_algebraic_payoffs(name, seed):
    assert not find_counterexample(claims[name], (2, 3), [0, 1, SQRT2], seed=seed, limit=3)


@pytest.mark.parametrize("name", ["rank_formula_printed", "pencil_rank_printed", "rank_one_verdict_printed"])
def test_the_search_refutes_the_printed_claims_unaided(name):
    found = find_counterexample(claims[name])
    assert claims[name](found.game).status == found.verdict.status == "fails"
    assert claims[name.removesuffix("_printed")](found.game).status == "holds"


def test_both_sides_are_shown():
    verdict = claims["rank_formula_printed"](example("rank-formula"))
    assert (verdict.left, verdict.right, bool(verdict)) == (0, 1, False)
    assert "rank(Â + B̂): 0" in str(verdict)
    assert "the formula: 1" in str(verdict)
    assert pickle.loads(pickle.dumps(verdict)) == verdict


def test_an_unmet_hypothesis_is_named():
    verdict = claims["rank_one_roots"](Pencil([[1, 1]], [[1, 2]]))
    assert (verdict.status, bool(verdict)) == ("does not apply", False)
    assert "rank(A + B) > 1" in verdict.hypothesis
    assert claims["wedderburn_rank"](Matrix.identity(2), x=[1, 0], y=[0, 1]).status == "does not apply"


def test_a_users_own_claim():
    @claim(about="pencil")
    def ranks_add(pencil):
        """The normal rank is at least $rank(A) + rank(B)$."""
        assume(not pencil.B.is_zero, "B is not zero")
        return Sides(pencil.normal_rank, pencil.A.rank() + pencil.B.rank(), relation=">=")

    assert [ranks_add(Game([[a]], [[b]])).status for a, b in [(1, 0), (0, 1), (1, 1)]] == [
        "does not apply",
        "holds",
        "fails",
    ]


def test_mistakes_are_explained():
    with pytest.raises(ExactGameError, match="did you mean rank_formula"):
        claims["rank-formula"]
    with pytest.raises(ExactGameError, match="a Game is needed"):
        claims["rank_formula"]([[1]])
    assert "nothing" not in claims


def has_low_rank(game):
    return game.rank <= 1


def rebound(game):
    return game.rank <= 1


rebound = claim(rebound)


@claim
def decorated(game):
    return game.rank <= 1


def test_making_a_claim_leaves_its_function_alone():
    made = claim(has_low_rank)
    assert pickle.loads(pickle.dumps(made)) == made
    assert has_low_rank.__qualname__ == "has_low_rank"
    assert pickle.loads(pickle.dumps(has_low_rank)) is has_low_rank


@pytest.mark.parametrize("made", [rebound, decorated])
def test_a_claim_that_took_the_name_of_its_function_pickles(made):
    for _ in range(2):
        assert pickle.loads(pickle.dumps(made)) == made

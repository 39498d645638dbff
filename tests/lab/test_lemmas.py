"""A part of a claim that is settled once: against the plain route, and on parts that differ on one thin set."""

import pickle

import pytest

from exactgame import ExactGameError, Matrix, ParametricGame, prove
from exactgame.lab import assume, claims
from exactgame.parametric.tracing.lemmas import as_lemma


def rank_and_nullity(M):
    return M.rank() + (M.shape[1] - M.T.rank())


def is_zero(M):
    return int(M.is_zero)


def on_an_irrational_curve(M):
    return int(M[0, 0] ** 2 == 2 and M[0, 1] == M[1, 0] ** 3)


def on_a_small_open_set(M):
    return int(0 < M[0, 0] - 1000 < M[0, 1] ** 2 < 1)


def test_a_part_with_one_answer_splits_no_case():
    plain = prove(lambda g: rank_and_nullity(g.A) == 2)
    settled = prove(lambda g: as_lemma(rank_and_nullity, g.A, "the sum") == 2)
    assert plain and settled and (len(plain.cases), len(settled.cases)) == (3, 1)
    assert prove(lambda g: as_lemma(rank_and_nullity, g.A, "the sum") == 1).status == "refuted"


@pytest.mark.parametrize("generic", [False, True])
@pytest.mark.parametrize("part", [is_zero, on_an_irrational_curve, on_a_small_open_set])
def test_a_part_that_differs_anywhere_is_not_taken_for_a_lemma(part, generic):
    proof = prove(lambda g: as_lemma(part, g.A, "the part") == 0, generic=generic)
    assert proof.status == prove(lambda g: part(g.A) == 0, generic=generic).status
    assert proof.status == ("proved" if generic and part is not on_a_small_open_set else "refuted")
    assert proof or part(proof.game.A) == 1


def test_a_lemma_about_one_matrix_says_nothing_of_another():
    def both(game):
        return as_lemma(is_zero, game.A, "A") == 0 and as_lemma(is_zero, game.B, "B") == 0

    assert prove(both, ParametricGame([["t^2 + 1"]], [["t - 7"]])).sample == {"t": 7}


def test_a_matrix_with_a_pole_is_traced_as_it_stands():
    def quotient(game):
        assume(game.A[0, 0] != 0)
        return as_lemma(is_zero, Matrix([[(game.A[0, 0] - 7) / game.A[0, 0]]]), "the part") == 0

    assert prove(quotient, ParametricGame([["t"]])).sample == {"t": 7}


def test_a_generic_table_leaves_out_the_tie_at_which_the_part_differs():
    cases = ParametricGame([["t - 7"]]).cases(lambda g: as_lemma(is_zero, g.A, "the part"), generic=True)
    assert cases.at(t=0).answer == 0
    with pytest.raises(ExactGameError, match="generic"):
        cases.at(t=7)


def test_a_generic_proof_offers_no_table_that_would_hold_the_lemmas_ties():
    proof = prove(lambda g: as_lemma(is_zero, g.A, "the part") == 0 and (g.A - g.A).is_zero, generic=True)
    shown = " ".join(str(pickle.loads(pickle.dumps(proof)).explain()).split())
    assert "the part = 0 is true" in shown and "right but for ties" in shown
    with pytest.raises(ExactGameError, match="not worked out"):
        _ = proof.cases


def test_the_rank_formula():
    proof = prove(claims["rank_formula"], (2, 2))
    assert proof and not proof.is_vacuous

"""Counts, claims about each equilibrium, `among` and `generic`: against the plain route, and on planted faults."""

import pickle

import pytest

from exactgame import ExactGameError, Game, ParametricGame, find_counterexample, prove
from exactgame.lab import Sides, assume, claim, claims
from exactgame.linalg import wedderburn_shift
from tests.benchmarks import theorems
from tests.parametric.oracle import check

each = claim(about="equilibrium")
SYMMETRIC = ParametricGame.symmetric([["a", "b"], ["c", "d"]])


def words(page):
    return " ".join(str(page).split())


@pytest.mark.parametrize(
    ("predicate", "shape", "among", "status"),
    [
        (theorems.existence, (3, 3), None, "proved"),
        (theorems.oddness, (2, 4), None, "proved"),
        (theorems.at_most_five, (3, 3), None, "refuted"),
        (theorems.strictly_dominated_is_unplayed, (3, 3), None, "proved"),
        (theorems.weakly_dominated_is_unplayed, (2, 2), None, "refuted"),
        (theorems.is_correlated, (2, 3), None, "proved"),
        (theorems.pays_maximin, (2, 3), "zero-sum", "proved"),
        (theorems.pays_maximin, (2, 2), "symmetric", "refuted"),
        (lambda g: g.B == g.A.T and len(g.pure_equilibria()) > 0, (2, 2), "symmetric", "proved"),
    ],
)
def test_textbook_theorems(predicate, shape, among, status):
    proof = prove(predicate, shape, among=among)
    assert proof.status == status and not proof.is_vacuous
    assert proof or not predicate(*proof.subjects)


@pytest.mark.parametrize("count", range(7))
def test_a_count_that_is_supposed_agrees_with_one_that_is_listed(count):
    counted = prove(lambda g: len(g.equilibria()) != count, (2, 2))
    listed = prove(lambda g: len(list(g.equilibria())) != count, (2, 2))
    assert counted.status == listed.status == ("refuted" if 1 <= count <= 4 else "proved")


def test_pure_equilibria_are_counted_too():
    proof = prove(lambda g: len(g.pure_equilibria()) <= 3, (3, 3), generic=True)
    assert proof and "len(pure_equilibria()) is 0, 1, 2 or 3" in words(proof.explain())
    assert len(prove(lambda g: len(g.pure_equilibria()) != 7, (3, 3)).game.pure_equilibria()) == 7
    table = SYMMETRIC.cases(lambda g: len(g.pure_equilibria()))
    check(SYMMETRIC, table, lambda answer, game, _: answer == len(game.pure_equilibria()))


@pytest.mark.parametrize("names", ["S T", "S T x"])
def test_a_table_of_counts(names):
    family = ParametricGame.symmetric([[1, "S"], ["T", 0]], parameters=names)
    table = family.cases(lambda g: len(g.equilibria()))
    check(family, table, lambda answer, game, _: answer == len(game.equilibria()))


def test_the_cases_of_a_count_divide_the_domain():
    def odd_or_tied(game):
        assume(len(game.equilibria()) % 2)
        return True

    table = prove(odd_or_tied, SYMMETRIC).cases
    check(SYMMETRIC, table, lambda answer, game, _: (answer == "holds") == len(game.equilibria()) % 2)


def only_at(game):
    """A curve among the 2×2 games, on which no guess lands."""
    return game.A[0, 0] - game.A[1, 0] == 37 and (game.B[0, 0] - game.B[0, 1]) ** 2 == 2


THIN = {
    "a count steers a comparison": lambda g: len(g.equilibria()) != 3 or not only_at(g),
    "a comparison steers a count": lambda g: len(g.equilibria()) < (3 if only_at(g) else 9),
    "a count steers a list": lambda g: len(found := g.equilibria()) != 2 or found[0].p != found[1].p,
    "two counts": lambda g: len(g.equilibria()) != 4 or len(Game(g.A, g.A).equilibria()) != 3,
    "one weight": each(lambda g, e: e.p[0] * 1009 != 17),
    "the other player's weight": each(lambda g, e: e.p[0] != 1 or e.q[1] ** 2 * 2 != 1),
    "a weight read late": each(lambda g, e: not only_at(g) or e.q[0] in (0, 1)),
    "a payoff": each(lambda g, e: e.support != ((0, 1), (0, 1)) or e.payoffs != (37, 41)),
    "a tie": each(lambda g, e: len(e.support[0]) == len(e.support[1])),
}


@pytest.mark.parametrize("name", THIN)
def test_a_fault_on_a_thin_set_is_found_unless_the_proof_is_generic(name):
    proof, generic = (prove(THIN[name], (2, 2), generic=flag) for flag in (False, True))
    assert proof.status == "refuted" and not THIN[name](*proof.subjects)
    assert generic.status == "proved" and generic.generic and not proof.generic
    assert "almost every real 2×2 game" in words(generic) and "almost every" in words(generic.explain())


def test_a_claim_need_not_make_sense_of_a_count_that_no_game_has():
    assert prove(lambda g: ["none", "one", "two", "three", "four"][len(g.equilibria())] != "none", (2, 2))


@pytest.mark.parametrize(
    "test",
    [
        lambda g, e: e.payoffs[0] >= min(g.A.row(0)),
        lambda g, e: e.payoffs[0] >= g.A[0, 0],
        lambda g, e: g.A[0, 0] <= g.A[1, 0] or e.q[0] < 1 or e.p[0] == 1,
        lambda g, e: e.p == e.q or sum(e.p) != e.q[0] + e.q[1],
    ],
)
def test_each_equilibrium_agrees_with_a_loop_and_with_a_search(test):
    proof = prove(each(test), SYMMETRIC)
    assert proof.status == prove(lambda g: all(test(g, e) for e in g.equilibria()), SYMMETRIC).status
    found = find_counterexample(each(test), (2, 2), range(-1, 2), among="symmetric")
    assert bool(found) == (proof.status == "refuted")
    for game, e in (x.subjects for x in (proof, found) if x.game):
        assert e in game.equilibria() and not test(game, e)


def test_a_generic_refutation_is_no_tie():
    proof = prove(lambda g: len(g.equilibria()) == 1, (2, 2), generic=True)
    assert len(proof.game.equilibria()) == 3 and not proof.game.is_degenerate() and "open set" in words(proof)


def test_a_generic_proof_never_meets_a_division_by_zero_and_its_table_says_what_it_is():
    proof = prove(lambda g: g.A[0, 0] * (1 / g.A[0, 0]) == 1, ParametricGame([["t"]]), generic=True)
    with pytest.raises(ExactGameError, match="ties"):
        proof.cases.at(t=0)
    vacuous = prove(lambda g: assume(g.rank == 0) or False, (2, 2), generic=True)
    assert vacuous.is_vacuous and "almost no game meets" in words(vacuous)


def test_an_undecided_loop_points_to_the_form_that_works():
    proof = prove(lambda g: all(sum(e.p) == 1 for e in g.equilibria()), (2, 3), limit=20)
    assert proof.status == "undecided" and '@claim(about="equilibrium")' in proof.reason


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: prove(bool, (2, 3), among="symmetric"), "square"),
        (lambda: prove(bool, (2, 2), among="rank 1"), '"zero-sum" or "symmetric"'),
        (lambda: prove(bool, SYMMETRIC, among="zero-sum"), "assume"),
        (lambda: prove(claims["shift"], among="zero-sum"), "about a matrix"),
        (lambda: theorems.pays_maximin(Game([[1]])), "a game and an equilibrium"),
        (lambda: theorems.pays_maximin(Game([[1]]), ([1], [1])), "one of its equilibria"),
        (lambda: prove(theorems.pays_maximin, (1, 1)).cases, "explain"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(ExactGameError, match=message):
        call()


def test_a_proof_says_which_arguments_stayed_at_their_defaults():
    text = words(prove(claims["wedderburn_rank"], (2, 2)))
    assert "with the default x and y only" in text and "Nothing is proved for any other x or y" in text
    assert "default" not in words(prove(claims["centering"], (2, 2)))


def test_an_explanation_has_the_sides_the_identities_and_the_solver():
    @each
    def indifferent(game, e):
        assume(e.support[0] == (0, 1), "the row player mixes")
        return Sides(*(game.payoffs(i, e.q)[0] for i in (0, 1)), names=("up", "down"))

    proof = prove(indifferent, (2, 2), among="zero-sum")
    text, value = words(proof.explain()), "(a₁₁a₂₂ - a₁₂a₂₁)/(a₁₁ + a₂₂ - a₁₂ - a₂₁)"
    assert "every extreme equilibrium of every real zero-sum 2×2 game" in text and "the row player mixes" in text
    assert f"up = down: {value} = {value}" in text and "confirmed by multiplying out" in text and "Z3's word" in text
    assert words(pickle.loads(pickle.dumps(proof)).explain()) == text


def test_in_a_generic_proof_one_gamma_stands_for_its_conjugates_until_a_sign_tells_them_apart():
    A, B = [[0, 0, 0], [0, "s", 1], [0, 1, "t"]], [[0, 0, 0], [0, -1, 0], [0, 0, -1]]
    family = ParametricGame(A, B, where="s > 1 and t > 1")
    assert prove(claims["reduction_is_minimal"], family, generic=True)
    assert prove(lambda g: g.reduce().game.rank == 2, family, generic=True).status == "refuted"
    assert prove(lambda g: g.reduce().gamma != g.A[1, 1] + 1, family, generic=True)
    for predicate, generic in ((claims["reduction_is_minimal"], False), (lambda g: g.reduce().gamma > 2, True)):
        with pytest.raises(ExactGameError, match="choice among several best γ"):
            prove(predicate, family, generic=generic)


def test_a_generic_proof_has_no_table_if_it_may_fail_within_a_case():
    family = ParametricGame([[0, 0, 0], [0, "t", 1], [0, 1, 0]], [[0, 0, 0], [0, -1, 0], [0, 0, -1]])
    proof = prove(lambda g: g.reduce().gamma != 2, family, generic=True)
    assert proof and family.at(t="3/2").reduce().gamma == 2
    assert "right but for ties" in words(proof.explain()) and "Always" not in words(proof.explain())
    with pytest.raises(ExactGameError, match="ties of γ"):
        proof.cases.at(t="3/2")


def test_the_cases_of_a_shift_are_those_of_the_plain_matrices():
    family = ParametricGame([["s", "s*t", "s"], ["t", "t", "s*t - s + t"]])
    table = family.cases(lambda g: wedderburn_shift(g.A).case)
    check(family, table, lambda answer, game, _: answer == wedderburn_shift(game.A).case)
    assert len(table) >= 3

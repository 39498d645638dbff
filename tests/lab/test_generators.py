import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactgame import Algebraic, ExactGameError, compare
from exactgame.lab import disguise, example, examples, game_of_rank, game_with_gamma, pencil_with_structure, random_game
from tests.support import least_rank_by_minors, shapes

seeds = st.integers(0, 999)


@given(shapes(1, 7), seeds, st.data())
def test_a_game_of_given_least_rank(shape, seed, data):
    rank = data.draw(st.integers(0, min(shape) - 1))
    game = game_of_rank(shape, rank, seed=seed)
    assert (game.shape, game.reduce().rank) == (shape, rank)
    assert game == game_of_rank(shape, rank, seed=seed)
    assert max(shape) > 3 or least_rank_by_minors(game) == rank


@pytest.mark.parametrize("shape", [None, (2, 2), (5, 7), (6, 5)])
@pytest.mark.parametrize("gamma", ["1", "3/7", "sqrt(2)", "2 - sqrt(2)", "cos(pi/7)", "root(x^4 - x - 1, 1)"])
def test_a_game_whose_best_gamma_is_given(gamma, shape):
    game = game_with_gamma(gamma, shape, seed=2)
    assert game.reduce().gamma == Algebraic(gamma)
    assert Algebraic(gamma) in game.reduce().gammas
    impossible = gamma == "2 - sqrt(2)" or (shape == (2, 2) and Algebraic(gamma).degree > 1)
    assert all(x.is_rational for M in (game.A, game.B) for row in M for x in row) != impossible


@given(seeds)
def test_a_disguise_is_a_pat(seed):
    game = random_game((3, 4), seed=seed)
    assert compare(game, disguise(game, seed=seed)).affine
    assert disguise(game, seed=seed) != game != random_game((3, 4), seed=seed + 1)


@pytest.mark.parametrize(
    ("request_", "message"),
    [
        (lambda: game_of_rank((3, 5), 3), "no 3×5 game has least rank 3"),
        (lambda: game_of_rank((3, 3), -1), "at least 0"),
        (lambda: game_with_gamma("1 - sqrt(2)"), "must be positive"),
        (lambda: game_with_gamma(2, (1, 4)), "only one strategy"),
        (lambda: game_with_gamma("cbrt(2)", (3, 3), rational=True), "at least 4 strategies"),
        (lambda: game_with_gamma("2 - sqrt(2)", rational=True), "larger real conjugate"),
        (lambda: pencil_with_structure(infinite_blocks=[0]), "at least 1"),
        (lambda: pencil_with_structure(finite_blocks=[(1j, 1)]), "in pairs"),
        (lambda: pencil_with_structure(finite_blocks=[([1, 2, 1], 1)]), "no repeated one"),
        (lambda: example("prisoner-dilemma"), "did you mean prisoners-dilemma"),
    ],
)
def test_an_impossible_request_says_why(request_, message):
    with pytest.raises(ExactGameError, match=message):
        request_()


def test_the_catalog():
    assert all(example(name).title == title for name, title in examples().items())
    assert len(example("von-stengel-3").equilibria()) == 7
    assert example("sqrt-2").reduce().gamma ** 2 == 2

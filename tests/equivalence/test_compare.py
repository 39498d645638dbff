from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exactgame import ExactGameError, Game, Matrix, compare
from exactgame.lab import example, random_game
from tests.support import SQRT2, expected, games, matrices_of, quadratic, shapes, transformations


@st.composite
def neighbours(draw):
    """Two games that differ in a few cells, so that every mixture of answers occurs."""
    shape = draw(shapes(1, 3))
    A, B, change = (
        draw(matrices_of(shape, e))
        for e in (st.integers(0, 4), st.integers(0, 4), st.sampled_from([0, 0, 0, 1, SQRT2]))
    )
    first, second = Game(A, B), Game(A + change, B)
    return (first, second) if draw(st.booleans()) else (first.swap_players(), second.swap_players())


def payoffs(game, player, against):
    return against @ game.B if player else game.A @ against


def best(values):
    return tuple(k for k, x in enumerate(values) if x == max(values))


def grid(size):
    return [w for w in product(range(7), repeat=size) if sum(w) == 6]


@given(st.one_of(games(), games(quadratic, most=3)), st.data())
def test_a_pat_is_recognized_with_its_transformation(game, data):
    other = data.draw(transformations(game.shape))(game)
    c = compare(game, other)
    assert c.affine and c.preferences and c.best_response
    assert c.affine.transformation(game) == other


@settings(max_examples=250)
@given(neighbours())
def test_a_no_has_a_true_witness_and_a_yes_survives_a_grid(pair):
    c = compare(*pair)
    mixtures = [(player, w) for player in (0, 1) for w in grid(pair[0].shape[1 - player])]
    if c.best_response:
        assert all(best(payoffs(pair[0], *point)) == best(payoffs(pair[1], *point)) for point in mixtures)
    else:
        player, against, *responses = c.best_response.witness
        assert sum(map(abs, against)) == sum(against) == 1
        assert [best(payoffs(game, player, against)) for game in pair] == responses
        assert responses[0] != responses[1]
    if c.preferences:
        for point in mixtures:
            x, y = (payoffs(game, *point) for game in pair)
            assert Matrix([[a - x[0] for a in x], [b - y[0] for b in y]]).rank() <= 1
            assert best(x) == best(y)
    else:
        player, against, first, second = c.preferences.witness
        assert all(sum(map(abs, w)) == sum(w) == 1 for w in (against, first, second))
        gaps = [expected(first, x) - expected(second, x) for x in (payoffs(game, player, against) for game in pair)]
        assert gaps[0].sign() != gaps[1].sign()
    assert c.affine.transformation(pair[0]) == pair[1] if c.affine else c.affine.witness is not None


@given(neighbours())
def test_ordinal_equivalence_is_the_same_order_of_all_cells(pair):
    cells = list(product(*map(range, pair[0].shape)))
    sides = [(pair[0].A, pair[1].A), (pair[0].B, pair[1].B)]
    answer = compare(*pair).ordinal
    assert bool(answer) == all((M[a] < M[b]) == (N[a] < N[b]) for M, N in sides for a in cells for b in cells)
    if answer:
        assert all(dict(phi)[M[cell]] == N[cell] for phi, (M, N) in zip(answer.transformation, sides) for cell in cells)
    else:
        player, a, b = answer.witness
        assert len({(M[a] - M[b]).sign() for M in sides[player]}) == 2


def test_the_same_best_responses_without_a_pat():
    c = compare(example("same-responses"), example("same-responses-too"))
    assert (bool(c.best_response), bool(c.affine), bool(c.preferences)) == (True, False, False)


def test_the_same_preferences_without_a_pat():
    c = compare(example("prisoners-dilemma"), example("same-preferences"))
    assert (bool(c.preferences), bool(c.affine)) == (True, False)
    assert c.affine.witness == (0, (1, 0), (1, 1))


def test_a_sliver_of_difference_is_found():
    c = compare(Game([[1, 0], [0, 1]]), Game([[1, 0], [0, "1 + 1e-50"]]))
    assert c.best_response.witness.first != c.best_response.witness.second


def test_a_reduction_of_high_degree_is_a_pat():
    r = random_game((15, 15), bound=99, seed=1).reduce()
    assert r.gamma.degree == 14
    assert compare(r.original, r.game).affine.transformation == r.transformation


def test_answers_compare_as_truth_values():
    c = compare(example("same-responses"), example("same-responses-too"))
    assert (bool(c), c.affine, c.best_response) == (False, c.ordinal, True)
    assert c.affine != c.best_response


def test_shapes_must_match():
    with pytest.raises(ExactGameError, match="a 2×2 and a 3×3 game"):
        compare(example("chicken"), example("shapley"))

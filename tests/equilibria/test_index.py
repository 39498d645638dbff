import pickle
from fractions import Fraction
from random import Random
from unittest.mock import patch

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from exactgame import Game, Matrix
from tests.cases import textbook
from tests.support import games, quadratic


def indices(game):
    return [component.index for component in game.equilibria().components]


def shapley_index(game, e):
    """By the definition, for a nondegenerate game."""
    rows, columns = map(list, e.support)
    A, B = (sympy.Matrix(M[rows, columns]) + sympy.ones(len(rows)) * 100 for M in (game.A, game.B))
    return (-1) ** (len(rows) + 1) * sympy.sign(A.det() * B.det())


def perturbed_indices(game, seed):
    """The sums over a game within 10⁻⁹ of this one, each of whose equilibria is counted for the nearest component."""
    random, (m, n) = Random(seed), game.shape
    noise = (Matrix([[random.randrange(10**6) for _ in range(n)] for _ in range(m)]) / 10**15 for _ in "AB")
    nearby, components = Game(game.A + next(noise), game.B + next(noise)), game.equilibria().components
    totals = [0] * len(components)
    for e in nearby.equilibria():
        [k] = {k for k, component in enumerate(components) for subset in component.nash_subsets if is_near(e, subset)}
        totals[k] += shapley_index(nearby, e)
    return totals


def is_near(e, subset):
    """Whether what e plays in earnest is played in the subset, and all its best responses are nearly best against e."""
    game, small = subset[0].game, Fraction(1, 10**5)
    for own, other, M, mine, theirs in (
        (e.p, e.q, game.A, subset.ps, subset.qs),
        (e.q, e.p, game.B.T, subset.qs, subset.ps),
    ):
        if any(x > small and not any(corner[k] for corner in mine) for k, x in enumerate(own)):
            return False
        always_best = [k for k in range(len(M)) if all((M @ y)[k] == max(M @ y) for y in theirs)]
        if any(max(M @ other) - (M @ other)[k] > small for k in always_best):
            return False
    return True


@given(games(st.integers(0, 2), most=6) | games(st.integers(0, 1), most=7) | games(quadratic, most=3))
def test_the_indices_sum_to_one(game):
    assert sum(indices(game)) == 1


@given(games(st.integers(0, 3), least=2, most=4), st.integers(0, 99))
def test_the_indices_are_those_of_a_small_perturbation(game, seed):
    assert indices(game) == perturbed_indices(game, seed)


def test_kohlberg_and_mertens_circle():
    game = Game([[1, 0, -1], [-1, 0, -1], [1, 0, -2]], [[1, -1, 1], [0, 0, 0], [-1, -1, -2]])
    [circle] = game.equilibria().components
    assert (len(circle), len(circle.nash_subsets)) == (6, 6)
    assert indices(game) == [1]


def test_an_outside_option_that_forward_induction_rejects_has_index_zero():
    game = Game([[2, 2], [3, 0], [0, 1]], [[2, 2], [1, 0], [0, 3]])
    assert dict(zip((c[0].payoffs for c in game.equilibria().components), indices(game))) == {(2, 2): 0, (3, 1): 1}


def test_a_component_may_have_any_index():
    """An outside option covers the mixed equilibria of a game of coordination, and leaves the four pure ones."""
    rows = [[4 * (i == j) for j in range(4)] for i in range(4)]
    assert sorted(indices(Game([*rows, [3] * 4], [*rows, [0] * 4]))) == [-3, 1, 1, 1, 1]


@pytest.mark.parametrize("make", [textbook.bertrand, textbook.demand, textbook.minimum_effort, textbook.second_price])
def test_games_from_a_formula(make):
    game = Game(*make(4))
    assert indices(game) == perturbed_indices(game, 0)


def test_the_three_equilibria_of_a_symmetric_game():
    found = Game.symmetric([[0, 3, 0], [2, 2, 0], [3, 0, 1]]).classify_equilibria()
    assert {str(e.p): e.index for e in found} == {"(0, 0, 1)": 1, "(1/6, 1/3, 1/2)": 1, "(1/3, 2/3, 0)": -1}


def test_a_component_still_finds_its_members_as_any_sequence_does():
    [component] = Game([[0, 0]], [[0, 0]]).equilibria().components
    assert (component.index, component.index(component[1])) == (1, 1)
    assert type(pickle.loads(pickle.dumps(component.index))) is int


@given(games(st.integers(0, 2), most=5))
def test_a_large_game_gets_the_same_indices_from_their_sum(game):
    with patch("exactgame.game.equilibria._FEW_STRATEGIES", 0):
        by_sum = indices(game)
    assert by_sum == indices(game)

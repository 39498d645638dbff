from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exactgame import ExactGameError, Game, Matrix, lab
from tests.support import expected, matrices_of, quadratic, small


def least_on_mixtures(Q):
    """The minimum of xᵀQx, for a symmetric Q. It is reached at the only stationary point of some face."""
    values = []
    for size in range(1, len(Q) + 1):
        for face in combinations(range(len(Q)), size):
            system = Matrix([[0, *[1] * size], *([-1, *(Q[j][k] for k in face)] for j in face)])
            if system.det():
                value, *weights = system.inverse().column(0)
                values += [value] * (min(weights) >= 0)
    return min(values)


def is_stable(A, p):
    """By the definition. Each mutant lies between p and a face of its best responses that p is not on."""
    earned = A @ p
    best = [k for k, x in enumerate(earned) if x == max(earned)]
    if expected(earned, p) < max(earned):
        return False
    for missing in (k for k in best if p[k] and len(best) > 1):
        moves = Matrix([[(i == k) * 1 - x for i, x in enumerate(p)] for k in best if k != missing])
        if least_on_mixtures((-moves @ (A + A.T) @ moves.T).tolist()) <= 0:
            return False
    return True


def assert_all_found(game):
    found, candidates = game.evolutionarily_stable(), {e.p for e in game.equilibria()}
    assert sorted(x.p for x in found) == sorted(p for p in candidates if is_stable(game.A, p))
    for x in found:
        assert (x.payoff, x.best_responses) == (game.payoffs(x.p, x.p)[0], game.best_responses(q=x.p))


def squares(entries, most):
    return st.integers(1, most).flatmap(lambda n: matrices_of((n, n), entries))


@settings(max_examples=100)
@given(squares(small, 5) | squares(st.integers(0, 1), 5) | squares(quadratic, 3))
def test_against_the_definition(A):
    assert_all_found(Game.symmetric(A))


@given(squares(small, 4), st.integers(0, 4))
def test_when_every_strategy_is_a_best_response_to_the_first(A, crowding):
    rows = (A - Matrix.identity(len(A)) * crowding).tolist()
    assert_all_found(Game.symmetric([[0] * (len(A) + 1), *([0, *row] for row in rows)]))


@pytest.mark.parametrize("name", lab.textbook.__all__)
def test_textbook_games(name):
    assert_all_found(getattr(lab.textbook, name)(2 if name == "blotto" else 5))


def test_copositive_is_enough_and_needed():
    def first_is_stable(x):
        found = Game.symmetric([[0, 0, 0], [0, -1, x], [0, x, -1]]).evolutionarily_stable()
        return (1, 0, 0) in [stable.p for stable in found]

    assert [first_is_stable(x) for x in (-5, Fraction(1, 2), 1, 3)] == [True, True, False, False]


def test_a_long_war_of_attrition_has_its_one_stable_strategy():
    game = lab.textbook.war_of_attrition(30)
    (stable,) = game.evolutionarily_stable()
    assert game.is_equilibrium(stable.p, stable.p)


def test_in_a_large_second_price_auction_only_the_true_value_is_stable():
    assert [x.p.index(1) for x in lab.textbook.second_price_auction(40).evolutionarily_stable()] == [20]


def test_a_game_that_is_not_symmetric_is_refused_at_a_cell():
    with pytest.raises(ExactGameError, match=r"A\[0, 0\], in row 'Opera' and column 'Opera', differs from B\[0, 0\]"):
        lab.example("battle-of-the-sexes").evolutionarily_stable()
    with pytest.raises(ExactGameError, match="this one is 3×2"):
        lab.example("degenerate").evolutionarily_stable()

from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactgame import ExactGameError, Game, Matrix
from tests.support import games, quadratic


def corners(B):
    """Every mixture of rows that is pinned down by ties among columns and by unplayed rows."""
    m = len(B)
    planes = [[x - y for x, y in zip(*pair)] for pair in combinations(B.T, 2)] + Matrix.identity(m).tolist()
    for chosen in combinations(planes, m - 1):
        M = Matrix([[1] * m, *chosen])
        if M.det() and min(p := M.inverse().column(0)) >= 0:
            yield p


def best_outcome(game, mixtures):
    return max(game.payoffs(p, j) for p in mixtures for j in game.best_responses(p=p))


@given(games(st.integers(0, 3), most=3) | games(quadratic, most=3), st.booleans())
def test_no_corner_of_any_region_does_better(game, pure):
    found = game.commitment(0, pure=pure)
    assert found.payoffs == best_outcome(game, range(len(game.A)) if pure else corners(game.B))
    assert found.payoffs == game.payoffs(found.strategy, found.response)
    assert found.response in game.best_responses(p=found.strategy)
    assert max(found.strategy) == 1 if pure else found.payoffs[0] >= max(e.payoffs[0] for e in game.equilibria())
    mirrored = game.swap_players().commitment(1, pure=pure)
    assert (mirrored.strategy, mirrored.response) == (found.strategy, found.response)
    assert mirrored.payoffs == found.payoffs[::-1]


@pytest.mark.parametrize(
    ("A", "B", "weight", "worth"),
    [
        ([[2, 4], [1, 3]], [[1, 0], [0, 1]], "1/2", "7/2"),
        ([[2, 0, 0], [1, 0, 0]], [[0, 2, 5], [0, -1, -4]], "1/3", "4/3"),
    ],
)
def test_published_commitments(A, B, weight, worth):
    found = Game(A, B).commitment("Player 1")
    assert (found.strategy[0], found.payoffs[0]) == (Fraction(weight), Fraction(worth))
    assert "is indifferent among" in str(found)


def test_the_leader_must_be_a_player():
    with pytest.raises(ExactGameError, match="leader must be 0"):
        Game([[1]]).commitment(2)

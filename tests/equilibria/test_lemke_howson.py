import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactgame import ExactGameError, Game
from tests.support import games, is_nash, quadratic


def labels_of(game, player, mixture):
    """A player's unplayed strategies, and the other's best responses. An origin has none of the latter."""
    payoffs = mixture @ (game.A.T if player else game.B)
    best = {(1 - player, k) for k, x in enumerate(payoffs) if x == max(payoffs) and any(mixture)}
    return best | {(player, k) for k, x in enumerate(mixture) if not x}


@given(games(st.integers(0, 2), most=5) | games(st.integers(0, 99), most=5) | games(quadratic, most=3))
def test_every_path_lacks_only_its_label_and_ends_in_an_equilibrium(game):
    every = [(player, k) for player, size in enumerate(game.shape) for k in range(size)]
    for missing in every:
        e = game.lemke_howson(*missing)
        assert is_nash(game, e.p, e.q)
        assert [step.drops for step in e.path] + [missing] == [missing] + [step.picks for step in e.path]
        for k, step in enumerate(e.path):
            held = labels_of(game, 0, step.p), labels_of(game, 1, step.q)
            assert held[0] | held[1] | {missing} == set(every)
            assert step.player == (missing[0] + k) % 2
            assert step.picks in held[step.player]


def test_a_path_step_by_step():
    game = Game([[3, 3], [2, 5], [0, 6]], [[3, 2], [2, 6], [3, 1]])
    assert [f"{step.p} {step.q}" for step in game.lemke_howson(0, "2").path] == [
        "(0, 1, 0) (0, 0)",
        "(0, 1, 0) (0, 1)",
        "(0, 1/3, 2/3) (0, 1)",
        "(0, 1/3, 2/3) (1/3, 2/3)",
    ]


def test_the_label_is_one_strategy():
    with pytest.raises(ExactGameError, match="one pure strategy"):
        Game([[1, 0], [0, 1]]).lemke_howson(0, ["1/2", "1/2"])

"""Dominance by pure strategies, with letters: against the plain game, and on claims that fail only at a tie."""

import pytest

from exactgame import ParametricGame, prove
from exactgame.lab import claim
from tests.benchmarks import theorems
from tests.parametric.oracle import check

FAMILY = ParametricGame([["s", 1, 0], [1, "t", 0], [0, 1, "s*t"]], [[1, "t", 0], ["s", 0, 0], [1, 1, "s - t"]])


@pytest.mark.parametrize("weak", [False, True])
def test_every_step_is_that_of_the_plain_game(weak):
    def losses(game):
        return tuple((step.player, step.strategy) for step in game.remove_dominated(weak=weak, mixed=False).steps)

    def ends(game):
        return tuple((end.rows, end.columns) for end in game.elimination_outcomes(weak=weak, mixed=False))

    for question in (losses, ends):
        check(FAMILY, FAMILY.cases(question), lambda answer, game, put, ask=question: answer == ask(game))


def test_what_is_played_survives_strict_dominance_only():
    @claim(about="equilibrium")
    def survives_weak(game, e):
        return set(e.support[0]) <= set(game.remove_dominated(weak=True, mixed=False).rows)

    assert prove(theorems.survives_elimination, (2, 3)) and prove(survives_weak, generic=True)
    assert not survives_weak(*prove(survives_weak).subjects)


@pytest.mark.parametrize(("weak", "other"), [(False, 1), (True, 0)])
def test_a_row_that_is_dominated_but_at_one_point(weak, other):
    family = ParametricGame([["(s^2 - 2)^2 + (t - s)^2", other], [0, 0]], [[0, 0], [0, 0]], where="s > 0")
    proof = prove(lambda game: game.remove_dominated(weak=weak, mixed=False).rows == (0,), family)
    assert proof.status == "refuted" and proof.sample["s"] ** 2 == 2 and proof.sample["t"] == proof.sample["s"]

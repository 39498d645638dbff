from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

from exactgame import ExactGameError, Game
from exactgame.lab import textbook
from tests.support import games, quadratic


def is_dominated(M, strategy, rivals, columns, weak, mixed):
    """By the definition, or for mixtures by SciPy; on payoffs this small its floats are far from any doubt."""
    gains = [[M[k][j] - M[strategy][j] for j in columns] for k in rivals]
    if not mixed or not gains:
        return any(min(row) >= 0 < max(row) if weak else min(row) > 0 for row in gains)
    losses = [[-float(x) for x in column] for column in zip(*gains)]
    if not weak:
        return linprog([0] * len(gains), losses, [-1] * len(columns)).success
    return linprog([-float(sum(row)) for row in gains], losses, [0] * len(columns), bounds=(0, 1)).fun < -1e-9


def ends_of_all_orders(game, weak, mixed):
    payoffs, ends = (game.A.tolist(), game.B.T.tolist()), set()
    level = {tuple(frozenset(range(size)) for size in game.shape)}
    while level:
        following = set()
        for left in level:
            smaller = {
                (left[0], own - {k}) if player else (own - {k}, left[1])
                for player, own in enumerate(left)
                for k in own
                if is_dominated(payoffs[player], k, own - {k}, left[1 - player], weak, mixed)
            }
            following |= smaller
            ends |= set() if smaller else {tuple(tuple(sorted(own)) for own in left)}
        level = following
    return sorted(ends)


@given(games(st.integers(0, 2), most=3) | games(quadratic, most=3), st.booleans(), st.booleans())
def test_the_outcomes_are_those_of_trying_every_order(game, weak, mixed):
    found = game.elimination_outcomes(weak=weak, mixed=mixed)
    assert [(left.rows, left.columns) for left in found] == ends_of_all_orders(game, weak, mixed)
    assert game.remove_dominated(weak=weak, mixed=mixed) in found
    for outcome in found:
        left = [set(range(size)) for size in game.shape]
        for player, strategy, dominator in outcome.steps:
            left[player].remove(strategy)
            M = game.B.T if player else game.A
            gains = [(dominator @ M)[j] - M[strategy, j] for j in left[1 - player]]
            assert min(gains) >= 0 < max(gains) if weak else min(gains) > 0
            assert sum(dominator[k] for k in left[player]) == 1 >= max(dominator) >= (not mixed)


@given(games(st.integers(0, 6), least=3, most=5))
def test_no_fewer_strategies_would_dominate(game):
    left = [set(range(size)) for size in game.shape]
    for player, strategy, dominator in game.remove_dominated().steps:
        left[player].remove(strategy)
        M, fewer = (game.B.T if player else game.A).tolist(), combinations(left[player], sum(map(bool, dominator)) - 1)
        assert not any(is_dominated(M, strategy, rivals, left[1 - player], False, True) for rivals in fewer)


def test_the_weights_are_the_simplest():
    [step] = Game([[100, 0], [0, 7], [60, 2]], [[1, 0], [0, 1], [0, 0]]).remove_dominated().steps
    assert step.dominator == (Fraction(2, 3), Fraction(1, 3), 0)


def test_the_order_of_weak_elimination_matters():
    found = Game([[4, 3, 3], [3, 5, 3]], [[3, 5, 5], [4, 3, 4]]).elimination_outcomes()
    assert [(left.rows, left.columns) for left in found] == [((0,), (2,)), ((0, 1), (2,)), ((1,), (2,))]


def test_the_travelers_dilemma_as_it_is_taught():
    game = textbook.travelers_dilemma(30)
    assert game.remove_dominated(mixed=False).steps == ()
    taught = game.remove_dominated(weak=True, mixed=False)
    assert (taught.game.row_labels, [len(steps) for steps in taught.rounds[:3]]) == (("2",), [1, 2, 2])
    assert game.row_labels[taught.steps[0].dominator.index(1)] == "29"
    assert "29, mixed with 7 others" in str(game.remove_dominated())


def test_with_a_reward_of_one_the_travelers_dilemma_falls_only_to_weak_dominance():
    game = textbook.travelers_dilemma(30, reward=1)
    assert game.remove_dominated().steps == ()
    left = game.remove_dominated(weak=True)
    assert (left.game.row_labels, left.game.column_labels) == (("2",), ("2",))
    assert all(1 in step.dominator for step in left.steps)


def test_too_many_orders_are_refused():
    with pytest.raises(ExactGameError, match="more than 20,000 subgames"):
        textbook.second_price_auction(20).elimination_outcomes()

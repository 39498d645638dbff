from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

from exactgame import Game
from tests.support import expected, games, quadratic

TIED = games(st.integers(0, 2), most=4) | games(quadratic, most=3)


def answers_a_tremble(M, strategy):
    """Whether the strategy is a best response to some weights that are all at least 1, by SciPy."""
    gains = [[float(x - y) for x, y in zip(row, strategy @ M)] for row in M]
    return linprog([0] * M.shape[1], gains, [0] * len(M), bounds=(1, None)).success


@given(TIED)
def test_perfect_means_a_best_response_to_a_tremble_and_a_no_has_its_dominator(game):
    found, own = game.equilibria(), (game.A, game.B.T)
    for e in found:
        assert e.is_perfect == (answers_a_tremble(own[0], e.p) and answers_a_tremble(own[1], e.q))
        if not e.is_perfect:
            player, dominator = e.is_perfect.witness
            gains = [x - y for x, y in zip(dominator @ own[player], (e.p, e.q)[player] @ own[player])]
            assert min(gains) >= 0 < max(gains)
            assert sum(dominator) == 1 == sum(map(abs, dominator))
    assert list(game.perfect_equilibria()) == [e for e in found if e.is_perfect] != []


@given(TIED)
def test_strictness_is_as_defined_and_a_no_has_its_tie(game):
    for e in game.equilibria():
        payoffs = [expected(row, e.q) for row in game.A], [expected(column, e.p) for column in game.B.T]
        best = {(player, k) for player in (0, 1) for k, x in enumerate(payoffs[player]) if x == e.payoffs[player]}
        played = {(player, k) for player in (0, 1) for k in e.support[player]}
        assert played == {(player, k) for player, own in enumerate((e.p, e.q)) for k, x in enumerate(own) if x > 0}
        assert (e.is_strict, e.is_quasi_strict) == (len(best) == 2, best == played)
        assert e.is_quasi_strict.witness in (best - played or {None})
        if not e.is_strict:
            player, k = e.is_strict.witness
            assert (player, k) in best
            assert (e.p, e.q)[player][k] < 1


def test_only_one_of_two_equilibria_survives_a_tremble():
    game = Game.symmetric([[1, 0], [0, 0]], labels="ab")
    assert [e.payoffs for e in game.perfect_equilibria()] == [(1, 1)]
    assert (
        str(game.equilibria()[1].is_perfect) == "No, not perfect: a never pays Player 1 less, and pays more against a."
    )


def test_a_mixture_of_undominated_strategies_may_be_dominated():
    game = Game([[3, 0, 1, 1], [0, 3, 1, 1], [2, 2, 1, 1]], [[3, 0, 2, 2], [0, 3, 2, 1], [0, 0, 0, 0]])
    [e] = [e for e in game.equilibria() if e.p == (Fraction(2, 3), Fraction(1, 3), 0) and e.q == (0, 0, 1, 0)]
    assert e.is_perfect.witness == (0, (0, 0, 1))
    assert game.remove_dominated(weak=True).steps[0].player == 1

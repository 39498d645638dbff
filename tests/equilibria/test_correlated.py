from fractions import Fraction
from itertools import combinations, permutations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exactgame import ExactGameError, Game, Matrix, lab
from exactgame.equilibria import correlated
from tests.support import games, matrices_of, quadratic

CHICKEN = Game.symmetric([[6, 2], [7, 0]], labels=["yield", "dare"], players=["Ann", "Bob"])


def flat(M):
    return [x for row in M.tolist() for x in row]


def incentives(game, coarse):
    """By the definition: what each (player, recommendation, deviation) gains at each cell."""
    cells, found = list(product(*map(range, game.shape))), {}
    for player, M in enumerate((game.A, game.B)):
        strategies = range(game.shape[player])
        for told, k in product([None], strategies) if coarse else permutations(strategies, 2):
            moved = [(i, k) if player else (k, j) for i, j in cells]
            found[player, told, k] = [(M[to] - M[at]) * (told in (None, at[player])) for at, to in zip(cells, moved)]
    return found


def gains(game, distribution, coarse):
    return {key: sum(x * y for x, y in zip(row, flat(distribution))) for key, row in incentives(game, coarse).items()}


def assert_optimal(game, coarse, weights):
    """The answer is feasible by the definition, and SciPy's value agrees as far as floats can."""
    linprog = pytest.importorskip("scipy.optimize").linprog
    best, size = game.correlated_equilibrium(weights, coarse), len(flat(weights))
    rows = [[0] * size, *([float(x) for x in row] for row in incentives(game, coarse).values())]
    peer = linprog([-float(x) for x in flat(weights)], rows, [0] * len(rows), [[1] * size], [1])
    lottery = flat(best.distribution)
    assert min(lottery) >= 0 and sum(lottery) == 1
    assert all(gain <= 0 for gain in gains(game, best.distribution, coarse).values())
    assert best.value == sum(x * y for x, y in zip(lottery, flat(weights)))
    assert float(best.value) == pytest.approx(-peer.fun)


def test_chicken():
    best = CHICKEN.correlated_equilibrium()
    assert (best.value, best.distribution) == (Fraction(21, 2), Matrix([["1/2", "1/4"], ["1/4", 0]]))
    assert CHICKEN.correlated_equilibrium("Bob").payoffs == CHICKEN.correlated_equilibrium(1).payoffs == (2, 7)
    assert CHICKEN.correlated_equilibrium({("dare", 1): 1}).value == Fraction(1, 5)
    assert best in CHICKEN.correlated_equilibria() and CHICKEN.is_correlated_equilibrium(best)


@given(games() | games(quadratic, most=3), st.booleans(), st.data())
def test_the_best_one_against_scipy(game, coarse, data):
    assert_optimal(game, coarse, data.draw(matrices_of(game.shape)))


@pytest.mark.parametrize("coarse", [False, True])
@pytest.mark.parametrize("most", [0, 10**6], ids=["incentives as needed", "all at once"])
@pytest.mark.parametrize("game", [lab.random_game((7, 8)), lab.textbook.bertrand(7), lab.textbook.cournot(6)])
def test_larger_games_against_scipy(game, most, coarse, monkeypatch):
    monkeypatch.setattr(correlated, "_MOST_COEFFICIENTS", most)
    assert_optimal(game, coarse, game.A - game.B * 2)


def test_only_a_coarse_one_plays_a_dominated_strategy():
    game, middle = Game.symmetric([[2, -2, 0], [-2, 2, 0], [-1, -1, -1]]), {(2, 2): 1}
    assert game.correlated_equilibrium(middle).value == 0 < game.correlated_equilibrium(middle, coarse=True).value


def test_the_travelers_dilemma_has_only_its_nash_equilibrium():
    assert [e.payoffs for e in lab.textbook.travelers_dilemma(40).correlated_equilibria()] == [(2, 2)]


def vertices_by_brute_force(game, coarse):
    size = len(flat(game.A))
    walls = Matrix([*-Matrix.identity(size), *incentives(game, coarse).values()])
    found = set()
    for tight in combinations({tuple(map(int, wall)) for wall in walls if any(wall)}, size - 1):
        if (system := Matrix([[1] * size, *tight])).det():
            point = system.inverse().column(0)
            if max(walls @ point) <= 0:
                found.add(point)
    return sorted(found, reverse=True)


@settings(max_examples=15)
@given(st.sampled_from([(1, 3), (2, 2), (2, 3), (3, 2)]), st.booleans(), st.data())
def test_the_extreme_ones_are_the_vertices(shape, coarse, data):
    game = Game(data.draw(matrices_of(shape)), data.draw(matrices_of(shape)))
    found = [tuple(flat(e.distribution)) for e in game.correlated_equilibria(coarse)]
    assert found == vertices_by_brute_force(game, coarse)


@settings(max_examples=30)
@given(games(least=3, most=3) | games(quadratic, least=2, most=2), st.booleans())
def test_the_best_one_is_as_good_as_the_best_extreme_one(game, coarse):
    extreme = game.correlated_equilibria(coarse)
    assert max(sum(e.payoffs) for e in extreme) == game.correlated_equilibrium(coarse=coarse).value


@given(games(most=3), st.booleans(), st.data())
def test_a_no_names_the_most_profitable_deviation(game, coarse, data):
    counts = data.draw(matrices_of(game.shape, st.integers(0, 2)).filter(lambda M: not M.is_zero))
    lottery = counts / sum(flat(counts))
    check, expected = game.is_correlated_equilibrium(lottery, coarse), gains(game, lottery, coarse)
    assert bool(check) == all(gain <= 0 for gain in expected.values())
    if not check:
        *switch, gain = check.deviation
        assert 0 < gain == expected[tuple(switch)] == max(x for key, x in expected.items() if key[0] == switch[0])


@pytest.mark.parametrize(
    ("distribution", "message"),
    [
        ([[1, 1], [0, 0]], "sums to 2"),
        ([[2, -1], [0, 0]], r"distribution\[0, 1\] is -1"),
        ([[1, 0]], "1×2, but the game is 2×2"),
        ({"dare": 1}, r"pairs \(row, column\)"),
        ({("dare", "dear"): 1}, "no column named 'dear'"),
        ({("dare", "dare"): 1, (1, 1): 0}, "twice"),
    ],
)
def test_bad_distributions(distribution, message):
    with pytest.raises(ExactGameError, match=message):
        CHICKEN.is_correlated_equilibrium(distribution)


def test_a_labelled_distribution_is_aligned():
    frame = pytest.importorskip("pandas").DataFrame([[1, 0], [0, 0]], ["dare", "yield"], ["yield", "dare"])
    assert CHICKEN.is_correlated_equilibrium(frame) and not CHICKEN.is_correlated_equilibrium(frame.to_numpy())

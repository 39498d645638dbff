import math
import pickle
from fractions import Fraction
from random import Random
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exactgame import Algebraic, Game, Matrix
from exactgame.equilibria import enumeration, faces, low_rank
from exactgame.equilibria.low_rank import parts
from exactgame.equilibria.low_rank.factors import factored
from exactgame.equilibria.low_rank.verdicts import Judge
from exactgame.lab import disguise, game_with_gamma, random_game
from exactgame.linalg import random_matrix
from exactgame.polyhedra import Basis, RoundedProgram, Skeleton
from exactgame.progress import Progress
from tests.cases import textbook
from tests.support import SQRT2, cases, games, is_nash, quadratic

SEARCH = "low-rank search"


def searched(game, most=None):
    """With the route forced."""
    most = most or min(game.shape)
    with patch.object(enumeration, "_PAIRABLE", 0):
        return enumeration._searched(game.A, game.B, low_rank.Reach(most, most), Progress())


def paired(game):
    return enumeration._paired(game.A, game.B, [range(size) for size in game.shape], Progress())


def profiles(found):
    return [(e.p, e.q) for e in found]


def of_rank(shape, rank, seed=1, bounds=(9999, 90)):
    random, (m, n) = Random(seed), shape
    A = random_matrix(random, m, n, bounds[0])
    U, V = (random_matrix(random, size, rank, bounds[1]) for size in shape)
    return Game(A, U @ V.T - A)


def table(size, payoff):
    return Matrix([[payoff(i, j) for j in range(1, size + 1)] for i in range(1, size + 1)])


def mixtures(random, count, size):
    weights = ([random.randint(1, 9) for _ in range(size)] for _ in range(count))
    return Matrix([[Fraction(weight, sum(row)) for weight in row] for row in weights])


def doubling(size):
    """Of rank 1, with 2ⁿ − 1 equilibria (Adsul, Garg, Mehta, Sohoni and von Stengel)."""
    return Game.symmetric(table(size, lambda i, j: 3 ** (i + j) * (2 if j > i else int(i == j))))


@pytest.mark.parametrize("case", cases("low_rank"), ids=lambda case: f"{case['shape']}, rank {case['rank']}")
def test_large_games_with_known_supports(case, monkeypatch):
    monkeypatch.setattr(Judge, "by_pivoting", None)
    game = disguise(of_rank(case["shape"], case["rank"], case["seed"]))
    found = game.equilibria()
    assert found.route == SEARCH
    assert sorted(list(map(list, e.support)) for e in found) == sorted(case["supports"])
    assert all(game.is_equilibrium(e.p, e.q) for e in found)
    assert profiles(found) == sorted(profiles(found), reverse=True)


@settings(max_examples=120)
@given(games(st.integers(0, 1), most=5) | games(st.integers(-2, 2)) | games(quadratic, most=3), st.sampled_from([0, 8]))
def test_small_games_full_of_ties_agree_with_the_polytopes(game, dimensions):
    with patch.object(faces, "_FEW_DIMENSIONS", dimensions):
        assert searched(game) == paired(game)


@pytest.mark.parametrize("seed", range(30))
def test_games_of_low_rank_with_ties_and_repeated_strategies(seed):
    random, game = Random(seed), of_rank((6, 7), 1 + seed % 3, seed, bounds=(1, 1))
    lines = tuple([*range(size), random.randrange(size), random.randrange(size)] for size in game.shape)
    game = disguise(Game(game.A[lines], game.B[lines]), seed=seed)
    assert searched(game) == paired(game)


@pytest.mark.parametrize("bounds", [(1, 1), (99, 9)], ids=["ties", "plain"])
@pytest.mark.parametrize("seed", range(6))
def test_a_search_in_parts_finds_the_same(seed, bounds, monkeypatch):
    monkeypatch.setattr(parts, "_MOST_VERTICES", 0)
    monkeypatch.setattr(parts, "_MOST_WALLS", 5)
    game = of_rank((5, 6), 1 + seed % 3, seed, bounds)
    assert searched(game) == paired(game)


def test_no_part_is_kept_with_too_many_vertices(monkeypatch):
    sizes, offered = [], Skeleton.open_rays

    def counted(part):
        for ray in offered(part):
            sizes.append(len(part.points))
            yield ray

    monkeypatch.setattr(Skeleton, "open_rays", counted)
    game = of_rank((20, 20), 2)
    whole, most = searched(game, 2), max(sizes)
    sizes.clear()
    monkeypatch.setattr(parts, "_MOST_VERTICES", most // 3)
    assert searched(game, 2) == whole
    assert max(sizes) < most // 2


@pytest.mark.parametrize("exponent", [-400, -12, 7, 12, 400])
@pytest.mark.parametrize("part", ["cell", "row", "sum"])
def test_payoffs_of_very_different_scales(part, exponent):
    game, scale = of_rank((6, 6), 2), Algebraic(10) ** exponent
    A, C = game.A, game.A + game.B
    if part == "sum":
        C *= scale
    else:
        A = table(6, lambda i, j: A[i - 1, j - 1] * (scale if i == 1 and (j == 2 or part == "row") else 1))
    game = Game(A, C - A)
    assert searched(game) == paired(game)


@pytest.mark.parametrize("formula", [textbook.cournot, textbook.all_pay, textbook.minimum_effort, textbook.demand])
def test_games_from_a_course(formula):
    game = Game(*formula(4))
    assert searched(game) == paired(game)


def test_kannan_and_theobalds_games_have_2n_minus_1_equilibria():
    game = Game.symmetric(table(24, lambda i, j: 2 * i * j - i * i + j * j))
    found = game.equilibria()
    assert (len(found), found.route) == (47, SEARCH)
    assert all(e.p == e.q and max(e.support[0]) - min(e.support[0]) <= 1 for e in found)


def test_every_support_of_a_rank_1_game_can_be_an_equilibrium():
    found = searched(doubling(6))
    assert len(found) == 2**6 - 1
    assert found == paired(doubling(6))


def test_a_small_crowded_game_is_handed_to_the_polytopes(monkeypatch):
    monkeypatch.setattr(enumeration, "_MANY_CELLS", 0)
    monkeypatch.setattr(low_rank, "_SIZE_FOR_RANK", {1: 0})
    found = doubling(7).equilibria()
    assert (len(found), found.route) == (2**7 - 1, "polytopes")


def test_a_small_game_that_defeats_floats_is_handed_to_the_polytopes():
    plain = of_rank((14, 14), 3)
    game = Game(plain.A, (plain.A + plain.B) * 10**12 - plain.A)
    found = game.equilibria()
    assert (plain.equilibria().route, found.route) == (SEARCH, "polytopes")
    assert all(is_nash(game, e.p, e.q) for e in found)
    assert sum(component.index for component in found.components) == 1


def test_algebraic_payoffs(monkeypatch):
    monkeypatch.setattr(Judge, "by_pivoting", None)
    first, second = of_rank((7, 7), 1), of_rank((7, 7), 1, seed=2)
    game = Game(first.A + second.A * SQRT2, first.B + second.B * SQRT2)
    assert searched(game) == paired(game)


@pytest.mark.parametrize("gamma", ["(1+sqrt(5))/2", "2**(1/3)"])
def test_an_irrational_gamma(gamma):
    game = game_with_gamma(gamma, seed=4)
    reduction, random = game.reduce(), Random(0)
    left, right = (mixtures(random, 8, size) for size in game.shape)
    larger = Game(left @ game.A @ right.T, left @ game.B @ right.T)
    assert not reduction.gamma.is_rational
    for most, is_rational in ((reduction.rank, False), (6, True)):  # given room, a rational γ is preferred
        assert all(x.is_rational for row in factored(larger.A, larger.B, most).B for x in row) == is_rational
        assert searched(larger, most) == searched(larger.reduce().game, most) == paired(larger)


@pytest.mark.parametrize("shape", [(2, 1500), (1500, 2), (3, 1100)])
def test_thin_games(shape):
    game = random_game(shape, bound=10**6, seed=1)
    found = game.equilibria()
    assert found.route == SEARCH
    assert all(is_nash(game, e.p, e.q) for e in found)
    assert sum(component.index for component in found.components) == 1


def lies(random):
    """Ways for floats to be wrong, each as a method of `RoundedProgram` and what is made of its answer."""
    odd = [0.0, -1.0, 1e300, 1e-300, math.nan, math.inf]

    def numbers(true):
        return [x if random.random() < 0.7 else random.choice([*odd, x * 1.001, x + 1e-7]) for x in true]

    def basis(true):
        return Basis(*(sorted({abs(k - random.randint(0, 1)) for k in side}) for side in true))

    return {"point": numbers, "multipliers": numbers, "basis": basis, "solve": lambda _: random.random() < 0.5}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("bounds", [(1, 1), (99, 9)], ids=["ties", "plain"])
@pytest.mark.parametrize("liars", [["point"], ["multipliers"], ["basis"], ["solve"], list(lies(None))], ids="+".join)
def test_a_bad_proposal_changes_only_the_time(liars, bounds, monkeypatch):
    told = lies(Random(0))
    for name in liars:
        honest, lie = getattr(RoundedProgram, name), told[name]
        monkeypatch.setattr(RoundedProgram, name, lambda self, honest=honest, lie=lie: lie(honest(self)))
    for seed in range(4):
        game = of_rank((6, 6), 2, seed, bounds)
        assert searched(game) == paired(game)


def test_a_bad_sketch_changes_only_the_route(monkeypatch):
    game = disguise(of_rank((13, 13), 1))
    found = game.equilibria()
    monkeypatch.setattr("exactgame.equilibria.low_rank.factors._SPREAD", 0)
    assert (found.route, game.equilibria().route) == (SEARCH, "polytopes")
    assert game.equilibria() == found


@pytest.mark.parametrize(
    ("game", "route"),
    [
        (of_rank((3, 3), 1), "polytopes"),
        (disguise(Game(of_rank((6, 6), 1).A)), "linear program"),
        (disguise(of_rank((14, 14), 3)), SEARCH),
        (of_rank((13, 13), 5), "polytopes"),
        (Game(*textbook.cournot(30)), "polytopes"),
    ],
)
def test_the_result_names_its_route(game, route):
    found = game.equilibria()
    assert found.route == pickle.loads(pickle.dumps(found)).route == route


def test_a_large_game_that_dominance_settles_is_not_searched():
    game = Game(*textbook.symmetric(range(150), lambda a, b: a * (10**7 - (a + b) ** 3)))  # of rank 3
    found = game.equilibria()
    assert found.route == "polytopes"
    assert [e.support for e in found] == [((79,), (80,)), ((79, 80), (79, 80)), ((80,), (79,))]


def test_a_game_of_high_rank_is_turned_away_by_its_sketch(monkeypatch):
    monkeypatch.setattr("exactgame.equilibria.low_rank.factors._pivots", None)
    game = random_game((40, 40), bound=99)
    assert factored(game.A, game.B, 6) is None


def test_solve_stays_in_the_field_of_the_payoffs():
    game = Game([[0, -1, 0], [-1, 0, 0], [0, 0, 1]], [[-1, -1, -1], [0, -1, 1], [1, 1, 0]])
    assert not game.reduce().gamma.is_rational
    for each in (game, game.swap_players(), game.reduce().game, Game(game.A * SQRT2, game.B)):
        solution = each.solve()
        assert is_nash(each, solution.p, solution.q)
        assert all(x.is_rational for x in (*solution.p, *solution.q))


@pytest.mark.parametrize("shape", [(50, 60), (60, 50)])
def test_solve_stops_at_the_first_equilibrium_of_a_large_game(shape):
    game = disguise(of_rank(shape, 2))
    solution = game.solve()
    assert solution.route == SEARCH
    assert game.is_equilibrium(solution.p, solution.q)
    assert "low-rank search found it" in " ".join(str(solution).split())


def test_solve_does_not_search_where_a_path_is_short():
    game = of_rank((80, 80), 3, bounds=(99, 90))
    solution = game.solve()
    assert solution.route == "Lemke-Howson"
    assert game.is_equilibrium(solution.p, solution.q)


def test_solve_does_not_list_a_continuum_with_billions_of_extreme_points(monkeypatch):
    monkeypatch.setattr(low_rank, "has_a_short_path", lambda *_: False)
    random = Random(1)
    U, V = random_matrix(random, 50, 4, 30), random_matrix(random, 4, 50, 30)
    game = Game(U @ Matrix([[0, 2, 0, 0], [1, 0, 0, 0], [0, 0, 0, 2], [0, 0, 1, 0]]) @ V, -U @ V)  # γ = √2
    solution = game.solve()
    assert solution.route == SEARCH
    assert game.is_equilibrium(solution.p, solution.q)
    assert all(x.is_rational for x in (*solution.p, *solution.q))

import pickle
from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from exactgame import Algebraic, ExactGameError, Game, Matrix, Transformation, read_game
from exactgame.lab import example, game_of_rank, game_with_gamma, random_game
from exactgame.linalg import block_diagonal
from tests.support import (
    GAMBIT_FILES,
    SQRT2,
    cases,
    gambit_cases,
    games,
    is_pat,
    least_rank_by_minors,
    plain_rank,
    quadratic,
    transformations,
)

METHODS = ["direct", "five-step", "three-step"]
any_game = st.one_of(games(), games(st.integers(0, 1), most=5), games(quadratic, most=3))


def assert_known_reduction(game, case, method):
    r = game.reduce(method=method)
    assert (game.rank, r.rank, r.game.rank) == (case["rank"], case["minimum_rank"], case["minimum_rank"])
    assert [(f"{x:.9e}", x.degree) for x in r.gammas] == [
        (f"{Algebraic(str(g['approx'])):.9e}", g["degree"]) for g in case["gammas"]
    ]
    lowest = [x for x in r.gammas if x.degree == min(y.degree for y in r.gammas)]
    assert r.gamma == (1 if 1 in r.gammas or not r.gammas else lowest[-1])


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("case", cases("reductions") + cases("equilibria"))
def test_known_reductions(case, method):
    assert_known_reduction(Game(case["A"], case["B"]), case, method)


@pytest.mark.parametrize("case", gambit_cases())
def test_gambits_games(case):
    for method in METHODS:
        assert_known_reduction(read_game(GAMBIT_FILES / case["file"]), case, method)


def test_the_papers_example():
    paper, game = cases("paper_example"), example("heyman-gupta")
    r, other = game.reduce(), game.reduce(gamma=2)
    assert game == Game(paper["A"], paper["B"])
    assert (r.gamma, r.gammas, list(r.u), list(r.v)) == (4, (2, 4), paper["u"], paper["v"])
    assert (r.game.A.tolist(), r.game.B.tolist()) == (paper["reduced_A"], paper["reduced_B"])
    assert (other.rank, other.game.rank, other.is_minimal, other.game != r.game) == (2, 2, True, True)
    assert (game.reduce(gamma="1/2").rank, game.reduce(gamma="1/2").is_minimal) == (4, False)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("number", [1, 2, 3])
def test_the_papers_examples_reach_rank_zero(number, method):
    r = example(f"heyman-gupta-{number}").reduce(method=method)
    assert (r.gamma, r.rank, r.game.B) == (2, 0, -r.game.A)


@given(any_game, st.sampled_from(METHODS), st.sampled_from([None, None, 1, Fraction(2, 3), SQRT2]))
def test_the_result_is_a_pat_of_the_rank_reported(game, method, gamma):
    r = game.reduce(method=method, gamma=gamma)
    A = [[a - u for a, u in zip(row, r.u)] for row in game.A.tolist()]
    B = [[r.gamma * b - v for b in row] for row, v in zip(game.B.tolist(), r.v)]
    assert r.game == Game(A, B) == r.transformation(game)
    assert is_pat(game, r.game, 1, r.gamma)
    assert plain_rank([[a + b for a, b in zip(*rows)] for rows in zip(A, B)]) == r.rank
    assert pickle.loads(pickle.dumps(r)).game == r.game


@settings(max_examples=40)
@given(games(st.integers(-1, 1), least=2))
def test_the_rank_is_the_least_that_minors_allow(game):
    assert game.reduce().rank == least_rank_by_minors(game)


@given(any_game, st.data())
def test_no_pat_permutation_or_swap_changes_the_least_rank(game, data):
    rows, columns = (data.draw(st.permutations(range(size))) for size in game.shape)
    disguised = data.draw(transformations(game.shape, st.sampled_from([1, 3, Fraction(2, 7), SQRT2])))(game)
    relatives = disguised, Game(game.A[rows, columns], game.B[rows, columns]), game.swap_players()
    assert [other.reduce().rank for other in relatives] == [game.reduce().rank] * 3


@given(any_game)
def test_reducing_twice_changes_nothing(game):
    once = game.reduce().game
    twice = Game(once.A.tolist(), once.B.tolist()).reduce()
    assert (twice.game, twice.gamma, any(twice.u + twice.v)) == (once, 1, False)


@given(any_game)
def test_the_rank_one_route_agrees_with_the_general_one(game):
    quick, general = game.reduce_to_rank_one(), game.reduce()
    if general.rank > 1:
        assert quick is None
    else:
        assert (quick.rank, quick.gamma, quick.gammas, quick.game) == (
            general.rank,
            general.gamma,
            general.gammas,
            general.game,
        )


@pytest.mark.parametrize("shape", [(30, 30), (26, 40), (40, 26)])
@pytest.mark.parametrize("rank", [0, 1, 3, 14, 25])
def test_planted_ranks_in_larger_games(shape, rank):
    game = game_of_rank(shape, rank, seed=rank)
    r = game.reduce()
    assert r.rank == r.game.rank == rank
    assert len(r.gammas) == (rank < min(shape) - 1)
    assert (game.reduce_to_rank_one() is None) == (rank > 1)


def test_reducing_a_reduced_game_with_gamma_of_degree_twenty():
    r = random_game((21, 21), bound=99, seed=3).reduce()
    again = Game(r.game.A.tolist(), r.game.B.tolist()).reduce()
    assert r.gamma.degree == 20
    assert (again.game, again.gamma, again.rank, again.original_rank) == (r.game, 1, 19, 19)
    assert [x * r.gamma for x in again.gammas] == list(r.gammas)


def test_a_100_by_100_game():
    r = random_game((100, 100), bound=99, seed=1).reduce()
    assert (r.original_rank, r.rank, r.game.rank, r.gamma.degree) == (100, 98, 98, 99)
    assert len(str(r)) < 3000


def test_the_real_root_matters_not_just_the_polynomial():
    def corner(x):
        return [[0, 0], [0, x]]

    r = Game(corner("sqrt(2) - 1"), corner(-1)).reduce()
    assert (r.rank, r.gamma) == (0, sympy.sqrt(2) - 1)
    assert Game(corner("1 - sqrt(2)"), corner(-1)).reduce().rank == 1


def test_the_field_is_extended_when_gamma_lies_outside_it():
    r = Game([[0, 0, 0], [0, 0, sympy.sqrt(2)], [0, 1, 0]], [[0, 0, 0], [0, -1, 0], [0, 0, -1]]).reduce()
    assert (r.rank, r.game.rank, sympy.sympify(r.gamma)) == (1, 1, sympy.root(2, 4))


@pytest.mark.parametrize("method", METHODS)
def test_five_square_roots(method):
    game = Game(
        [["sqrt(2)", 0, 1], [0, "sqrt(3)", 2], [1, 1, "-sqrt(5)"]],
        [["-sqrt(7)", 1, 0], [0, "-sqrt(11)", 0], [3, 0, -1]],
    )
    r = game.reduce(method=method)
    assert (r.rank, r.gamma.degree) == (1, 64)
    assert plain_rank((r.game.A + r.game.B).tolist()) == 1


def test_a_repeated_irrational_eigenvalue_beats_a_rational_one():
    companion = Matrix([[0, 0, 2], [1, 0, 0], [0, 1, 0]])
    A = block_diagonal([Matrix([[0]]), companion, companion, Matrix([[1]])])
    r = Game(A, block_diagonal([Matrix([[0]]), -Matrix.identity(7)])).reduce()
    assert (r.rank, r.gammas) == (5, (Algebraic("cbrt(2)"),))


@given(games(), st.data())
def test_transformations_form_a_group(game, data):
    first, second = (data.draw(transformations(game.shape)) for _ in range(2))
    assert is_pat(game, first(game), first.alpha, first.beta)
    assert (second @ first)(game) == second(first(game))
    assert first.inverse()(first(game)) == game
    assert first @ first.inverse() == Transformation(1, 1, [0] * game.shape[1], [0] * game.shape[0])


def test_labels_survive_and_values_are_immutable():
    game = example("rank-one-verdict")
    r = game.reduce()
    assert (r.game.title, r.game.row_labels) == (game.title, ("Rock", "Paper", "Scissors"))
    for value, name in [(game, "A"), (game, "rank"), (r, "rank"), (r.gamma, "degree"), (game.A, "shape")]:
        with pytest.raises(AttributeError):
            setattr(value, name, 0)


@pytest.mark.parametrize(
    ("A", "B", "message"),
    [
        ([[1, 2], [3]], None, r"ragged: A\[1\] has 1"),
        ([], None, "empty"),
        ([[]], [[]], "empty"),
        ([1, 2], None, r"A\[0\] must be a list"),
        ([[1, 2]], [[1], [2]], "A is 1×2 but B is 2×1"),
        ([[1, "two"]], None, r"A\[0, 1\]: 'two'"),
        ([[1, None]], None, r"A\[0, 1\]: None is not a number"),
        ([[1]], [[float("nan")]], r"B\[0, 0\]: nan is not a finite"),
        ([[float("inf")]], None, r"A\[0, 0\]: inf is not a finite"),
        ([[1j]], None, r"A\[0, 0\]: 1j is not real"),
        ([[0, sympy.sqrt(-2)]], None, r"A\[0, 1\].*not real"),
        ([[0, sympy.pi]], None, r"A\[0, 1\]: pi.*transcendental"),
        ([[0], [sympy.Symbol("t") + 1]], None, r"A\[1, 0\].*symbol"),
    ],
)
def test_bad_payoffs_are_named(A, B, message):
    with pytest.raises(ExactGameError, match=message):
        Game(A, B)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"gamma": 0}, "must be positive"),
        ({"gamma": "1 - sqrt(2)"}, "must be positive"),
        ({"gamma": 1j}, "not real"),
        ({"method": "quick"}, "'five-step'"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(ExactGameError, match=message):
        example("chicken").reduce(**options)


@pytest.mark.parametrize("game", [random_game((35, 35)), game_with_gamma("2cos(pi/67)")], ids=["random", "cosine"])
def test_a_game_reduced_with_a_gamma_of_high_degree_still_lists_and_explains(game):
    first = game.reduce()
    second = first.game.reduce()
    assert first.gamma.degree > 32
    assert len(first.gammas) > 1
    assert tuple(gamma * first.gamma for gamma in second.gammas) == first.gammas
    assert sorted(second.gammas) == list(second.gammas)
    assert f"It has {len(first.gammas)} positive eigenvalues" in " ".join(str(second.explain()).split())
    assert pickle.loads(pickle.dumps(second)).gammas == second.gammas


def test_a_multiple_of_a_reduced_game_finds_its_rational_gamma():
    reduced = random_game((35, 35)).reduce().game
    assert Game(reduced.A, reduced.B * 3).reduce().gamma * 3 == 1


def test_a_derivation_needs_no_field_beyond_the_limit():
    again = game_with_gamma("root(x^34 - 4x^17 + 2, 1)").reduce().game.reduce()
    assert "positive eigenvalue, times ≈ 1.074904894" in str(again.explain())
    with pytest.raises(ExactGameError, match="limit for combining"):
        assert again.gammas

import io
import pickle
import shutil
import subprocess
import sys
from fractions import Fraction
from inspect import getmembers, isfunction
from itertools import combinations, product
from random import Random
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exactgame import Algebraic, ExactGameError, Game, Matrix, progress, read_game
from exactgame.equilibria import solve as solving
from exactgame.equilibria.playable import Playable
from exactgame.lab import disguise, example, game_of_rank, game_with_gamma, random_game
from exactgame.linalg import random_matrix
from exactgame.polyhedra import Tableau
from exactgame.progress import Progress
from tests.cases import textbook
from tests.lrs import lrsnash
from tests.support import (
    GAMBIT_FILES,
    ROOT,
    SQRT2,
    cases,
    expected,
    gambit_cases,
    games,
    is_nash,
    matrices_of,
    quadratic,
    shapes,
)

zero_sum_games = games(st.integers(-1, 1), most=6).map(lambda game: disguise(Game(game.A)))
tied_games = st.one_of(games(st.integers(0, 1), most=6), games(st.integers(0, 2), most=5), zero_sum_games)
FORMULAS = [f for name, f in getmembers(textbook, isfunction) if name not in ("sign", "symmetric")]
needs_lrsnash = pytest.mark.skipif(not shutil.which("lrsnash"), reason="lrsnash is not installed")


def profiles(found):
    return [(e.p, e.q) for e in found]


def vertices(A):
    """Every mixture of columns fixed by its support and as many indifferent best rows: by trying all of them."""
    (m, n), found = A.shape, set()
    for size in range(1, min(m, n) + 1):
        for rows, columns in product(combinations(range(m), size), combinations(range(n), size)):
            system = Matrix([[A[i, j] - A[rows[0], j] for j in columns] for i in rows[1:]] + [[1] * size])
            if system.det():
                weights = dict(zip(columns, system.inverse().column(size - 1)))
                q = tuple(weights.get(j, 0) for j in range(n))
                if min(q) >= 0 and (A @ q)[rows[0]] == max(A @ q):
                    found.add(q)
    return found


def assert_known_equilibria(game, case):
    found = game.equilibria()
    known = sorted((tuple(tuple(map(Fraction, side)) for side in pair) for pair in case["equilibria"]), reverse=True)
    assert profiles(found) == known
    assert len(found.components) == case["components"]
    solution = game.solve()
    assert is_nash(game, solution.p, solution.q)


@pytest.mark.parametrize("case", [*cases("equilibria"), cases("paper_example")])
def test_known_equilibria(case):
    assert_known_equilibria(Game(case["A"], case["B"]), case)


@pytest.mark.parametrize("case", gambit_cases())
def test_gambits_games(case):
    assert_known_equilibria(read_game(GAMBIT_FILES / case["file"]), case)


@pytest.mark.parametrize("n", range(1, 8))
def test_von_stengels_rank_one_family(n):
    A = Matrix([[3 ** (i + j) * (2 if j > i else int(i == j)) for j in range(1, n + 1)] for i in range(1, n + 1)])
    game = Game(A, A.T)
    found = game.equilibria()
    assert len(found) == len(found.components) == 2**n - 1
    assert game.solve() in found


@settings(max_examples=80)
@given(st.one_of(games(st.integers(0, 2)), games(quadratic, most=3)))
def test_equilibria_are_those_of_the_definition(game):
    by_definition = {(p, q) for p in vertices(game.B.T) for q in vertices(game.A) if is_nash(game, p, q)}
    assert profiles(game.equilibria()) == sorted(by_definition, reverse=True)


@needs_lrsnash
@settings(max_examples=250)
@given(game=tied_games)
def test_games_full_of_ties_agree_with_lrsnash(game, tmp_path):
    assert set(profiles(game.equilibria())) == lrsnash(game.A.tolist(), game.B.tolist(), tmp_path / "game")


@needs_lrsnash
@pytest.mark.parametrize("bound", [1, 2, 4, 9, 99])
@pytest.mark.parametrize("shape", [(9, 9), (4, 14), (10, 7)])
def test_larger_games_agree_with_lrsnash(shape, bound, tmp_path):
    game = random_game(shape, bound=bound, seed=bound)
    assert set(profiles(game.equilibria())) == lrsnash(game.A.tolist(), game.B.tolist(), tmp_path / "game")


@needs_lrsnash
@pytest.mark.parametrize("formula", FORMULAS)
def test_formula_games_agree_with_lrsnash(formula, tmp_path, monkeypatch):
    monkeypatch.setattr("exactgame.equilibria.enumeration._MANY_STRATEGIES", 1)
    monkeypatch.setattr("exactgame.equilibria.enumeration._MANY_CELLS", 1)
    A, B = formula(3 if formula is textbook.blotto else 8)
    assert profiles(Game(A, B).equilibria()) == sorted(lrsnash(A, B, tmp_path / "game"), reverse=True)


@settings(max_examples=100)
@given(tied_games | games(st.integers(-9, 9), least=3, most=6))
def test_splitting_large_cones_changes_nothing(game):
    found = game.equilibria()
    with patch("exactgame.equilibria.pairing._MOST_RAYS", 4):
        assert game.equilibria() == found


@settings(max_examples=100)
@given(zero_sum_games | games(quadratic, most=3).map(lambda game: Game(game.A)))
def test_the_shortcut_for_rank_0_changes_nothing(game):
    with patch("exactgame.equilibria.enumeration._FEW_CELLS", 0):
        found = game.equilibria()
    with patch("exactgame.equilibria.enumeration._FEW_CELLS", 100):
        assert game.equilibria() == found


@pytest.mark.parametrize("bits", [31, 53, 63, 64])
def test_payoffs_at_the_edge_of_machine_numbers_are_enumerated_exactly(bits):
    N = 2**bits
    game = Game([[N, N - 1, -N], [N - 1, N + 1, -N], [-N, N, 1 - N]], [[N - 1, N, N], [N, N - 1, -N], [-N, N, N + 1]])
    by_definition = {(p, q) for p in vertices(game.B.T) for q in vertices(game.A) if is_nash(game, p, q)}
    assert profiles(game.equilibria()) == sorted(by_definition, reverse=True)


def test_probabilities_that_differ_very_little_are_in_order():
    N = 10**40
    found = profiles(Game([[0, 0, 0], [0, 0, 0]], [[-N, 0, N + 1], [N + 1, 0, -N - 3]]).equilibria())
    assert len({p for p, _ in found}) == 4
    assert found == sorted(found, reverse=True)


@given(games(st.integers(0, 1)))
def test_nash_subsets_are_convex_maximal_and_make_up_the_components(game):
    found = game.equilibria()
    for subset in found.nash_subsets:
        centre = [tuple(sum(column) / len(side) for column in zip(*side)) for side in (subset.ps, subset.qs)]
        assert is_nash(game, *centre)
        assert {e for e in found if is_nash(game, e.p, centre[1]) and is_nash(game, centre[0], e.q)} == set(subset)
    assert sorted(profiles(e for c in found.components for e in c), reverse=True) == profiles(found)
    for first, second in combinations(found.components, 2):
        assert not any(e.p == f.p or e.q == f.q for e in first for f in second)
    assert all({e for subset in c.nash_subsets for e in subset} == set(c) for c in found.components)


@pytest.mark.parametrize("sign", [1, -1])
def test_hide_and_seek_has_a_polytope_too_large_to_walk(sign):
    hidden = Matrix.identity(26) * sign
    (only,) = Game(hidden).equilibria()
    assert (
        len(Game(hidden, -hidden - Matrix([[sign * (i == j == 0) for j in range(26)] for i in range(26)])).equilibria())
        == 1
    )
    assert only.p == only.q == (Fraction(1, 26),) * 26


@pytest.mark.parametrize(
    ("formula", "size", "count"),
    [
        (textbook.travelers, 30, 1),
        (textbook.travelers, 100, 1),
        (textbook.bertrand, 20, 2),
        (textbook.bertrand, 40, 2),
        (textbook.first_price, 20, 3),
        (textbook.first_price, 40, 3),
        (textbook.cournot, 100, 3),
        (textbook.floored_cournot, 30, 7),
    ],
)
def test_games_built_from_a_formula(formula, size, count):
    game = Game(*formula(size))
    found = game.equilibria()
    assert len(found) == count
    assert all(is_nash(game, e.p, e.q) for e in found)


@settings(max_examples=150)
@given(st.one_of(tied_games, games(st.integers(-9, 9), least=3, most=6), games(quadratic, most=3)))
def test_no_equilibrium_plays_what_is_found_unplayable(game):
    playable = Playable(game.A, game.B)
    playable.prune(Progress(), by_mixtures=True)
    rows, columns = map(set, playable.strategies)
    for e in game.equilibria():
        assert {i for i, x in enumerate(e.p) if x} <= rows and {j for j, x in enumerate(e.q) if x} <= columns
    undominated = game.remove_dominated()
    assert rows <= set(undominated.rows) and columns <= set(undominated.columns)


def test_a_continuum_is_printed_as_one():
    found = example("degenerate").equilibria()
    assert [c.is_isolated for c in found.components] == [False, True]
    assert "infinitely many" in str(found)
    assert "continuum with 2 extreme points" in str(found)
    assert pickle.loads(pickle.dumps(found)) == found


@given(st.one_of(tied_games, games(st.integers(-9, 9), least=3), games(quadratic, most=3)))
def test_a_game_and_its_reduction_have_the_same_equilibria(game):
    assert game.reduce().game.equilibria() == game.equilibria()


def test_the_same_equilibria_with_gamma_of_high_degree():
    game = random_game((9, 9), bound=99, seed=2)
    r = game.reduce()
    assert r.gamma.degree == 8
    assert r.game.equilibria() == game.equilibria()
    assert all(is_nash(r.game, e.p, e.q) for e in game.equilibria())


@settings(max_examples=300)
@given(shapes(1, 5), st.sampled_from([st.integers(-1, 1), st.integers(-1, 1), quadratic]), st.integers(0, 2), st.data())
def test_solve_takes_the_route_of_the_least_rank(shape, entries, rank, data):
    A, left, right = (data.draw(matrices_of(s, entries)) for s in (shape, (shape[0], rank), (rank, shape[1])))
    game = disguise(Game(A, left @ right - A), seed=rank)
    solution = game.solve()
    assert is_nash(game, solution.p, solution.q)
    assert solution.route == ["linear program", "rank-1 bisection", "Lemke-Howson"][min(game.reduce().rank, 2)]
    assert solution.payoffs == tuple(
        expected([expected(row, solution.q) for row in M], solution.p) for M in (game.A, game.B)
    )


@pytest.mark.parametrize("bound", [1, 99, 10**310], ids=["ties", "plain", "beyond floats"])
@pytest.mark.parametrize("rank", [0, 1, 2])
def test_larger_games_are_solved_whether_or_not_floats_help(rank, bound):
    random = Random(rank)
    A = random_matrix(random, 12, 13, bound)
    game = disguise(Game(A, random_matrix(random, 12, rank, 3) @ random_matrix(random, rank, 13, 3) - A))
    solution = game.solve()
    assert is_nash(game, solution.p, solution.q)


@pytest.mark.parametrize("rank", [0, 1, 5])
def test_the_exact_route_alone_solves_a_30_by_30_game(rank, monkeypatch):
    monkeypatch.setattr(solving, "_REHEARSAL_SIZE", 1000)
    game = game_of_rank((30, 30), rank)
    solution = game.solve()
    assert is_nash(game, solution.p, solution.q)


@settings(max_examples=150)
@given(shapes(1, 6), st.sampled_from([1, 9, 10**12, 10**310]), st.integers(0, 1), st.integers(0, 10**6))
def test_what_highs_proposes_is_checked(shape, bound, rank, seed):
    random, (m, n) = Random(seed), shape
    A = random_matrix(random, m, n, bound) + random_matrix(random, m, n, 1)
    game = disguise(Game(A, random_matrix(random, m, rank, 2) @ random_matrix(random, rank, n, 2) - A))
    with patch.object(solving, "_LARGE", 1), patch("exactgame.polyhedra.program._LARGE", 1):
        solution = game.solve()
    assert is_nash(game, solution.p, solution.q)


@pytest.mark.parametrize("bound", [1, 99, 10**30], ids=["ties", "plain", "huge"])
@pytest.mark.parametrize("rank", [0, 1])
def test_large_games_of_low_rank_need_no_pivot_in_python(rank, bound, monkeypatch):
    monkeypatch.setattr(Tableau, "pivot", None)
    random = Random(rank)
    A = random_matrix(random, 100, 101, bound)
    game = disguise(Game(A, random_matrix(random, 100, rank, 1) @ random_matrix(random, rank, 101, bound) - A))
    solution = game.solve()
    assert game.is_equilibrium(solution.p, solution.q)


@pytest.mark.parametrize("blur", [lambda i, j: 10**14, lambda i, j: (i == j == 3) * 10**12], ids=["offset", "outlier"])
def test_huge_payoffs_do_not_hide_the_others_from_highs(blur, monkeypatch):
    monkeypatch.setattr(Tableau, "pivot", None)
    game = Game(random_matrix(Random(1), 100, 100, 99) + Matrix([[blur(i, j) for j in range(100)] for i in range(100)]))
    solution = game.solve()
    assert game.is_equilibrium(solution.p, solution.q)


@pytest.mark.parametrize("seed", range(20))
def test_highs_finds_the_same_equilibrium_of_a_generic_rank_1_game(seed, monkeypatch):
    random = Random(seed)
    A = random_matrix(random, 11, 11, 10**4)
    game = Game(A, random_matrix(random, 11, 1, 300) @ random_matrix(random, 1, 11, 300) - A)
    exact = game.solve()
    monkeypatch.setattr(solving, "_LARGE", 1)
    monkeypatch.setattr(Tableau, "pivot", None)
    assert game.solve() == exact


@pytest.mark.parametrize("rank", [0, 1])
def test_an_ill_conditioned_game_falls_back_on_exact_work(rank, monkeypatch):
    monkeypatch.setattr(solving, "_LARGE", 1)
    monkeypatch.setattr("exactgame.polyhedra.program._LARGE", 1)
    A = Matrix([[Fraction((-1) ** (i + j), i + j + 1) for j in range(16)] for i in range(16)])
    game = Game(A, Matrix([[Fraction(rank * i * j, 10**20) for j in range(16)] for i in range(16)]) - A)
    solution = game.solve()
    assert is_nash(game, solution.p, solution.q)


def test_small_work_loads_neither_highs_nor_numpy():
    script = """if True:
        import sys
        from exactgame.lab import game_of_rank
        game_of_rank((60, 60), 0).solve(), game_of_rank((12, 12), 3).equilibria()
        game_of_rank((20, 20), 19).remove_dominated()
        assert not {"numpy", "highspy"} & set(sys.modules)"""
    subprocess.run([sys.executable, "-c", script], check=True, cwd=ROOT)


def test_what_floats_cannot_see_is_still_got_right():
    game = Game([[10**30 + (i == j) * (i + 1) + (j == 0) * 10**25 for j in range(13)] for i in range(13)])
    solution = game.solve()
    assert is_nash(game, solution.p, solution.q)


def test_rank_one_at_an_irrational_gamma():
    game = game_with_gamma("(1+sqrt(5))/2", seed=4)
    solution = game.solve()
    assert solution.route == "rank-1 bisection"
    assert is_nash(game, solution.p, solution.q)


def test_algebraic_probabilities():
    (only,) = Game([["sqrt(2)", 0], [0, 1]]).equilibria()
    assert only.p == only.q == (SQRT2 - 1, 2 - SQRT2)
    assert only.payoffs == (2 - SQRT2, SQRT2 - 2)


def test_solve_never_pays_for_eigenvalues(monkeypatch):
    monkeypatch.setattr("exactgame.reduction.curve.spectrum", None)
    assert random_game((8, 8)).solve().route == "Lemke-Howson"


@given(games(), st.data())
def test_is_equilibrium_names_a_profitable_deviation(game, data):
    weights = (data.draw(st.lists(st.integers(0, 2), min_size=k, max_size=k).filter(any)) for k in game.shape)
    p, q = ([Fraction(w, sum(side)) for w in side] for side in weights)
    check = game.is_equilibrium(p, q)
    assert bool(check) == is_nash(game, p, q)
    rows, columns = game.A @ q, p @ game.B
    assert game.best_responses(q=q) == tuple(i for i, x in enumerate(rows) if x == max(rows))
    assert game.best_responses(p=p) == tuple(j for j, x in enumerate(columns) if x == max(columns))
    if not check:
        player, strategy, gain = check.deviation
        assert gain == (columns[strategy] - expected(columns, q) if player else rows[strategy] - expected(rows, p)) > 0


@pytest.mark.parametrize(
    ("p", "message"), [([1], "needs 2"), ([2, -1], r"p\[1\] is -1"), ([0.33, 0.66], "sums to 99/100")]
)
def test_bad_strategies_are_named(p, message):
    with pytest.raises(ExactGameError, match=message):
        example("chicken").is_equilibrium(p, [1, 0])


@given(st.one_of(games(st.integers(-4, 4)), games(st.integers(-20, 20))))
def test_degeneracy_matches_the_definition(game):
    def overanswered(A, q):
        return (A @ q).count(max(A @ q)) > sum(map(bool, q))

    found = game.is_degenerate()
    assert bool(found) == any(overanswered(A, q) for A in (game.A, game.B.T) for q in vertices(A))
    if found:
        assert overanswered(game.A if found.player else game.B.T, found.strategy)


def test_degeneracy_that_only_a_mixture_shows():
    found = Game([[2, 0], [0, 2], [1, 1]], [[1, 0], [0, 1], [1, 0]]).is_degenerate()
    assert (found.player, found.strategy, found.best_responses) == (1, (Fraction(1, 2),) * 2, (0, 1, 2))


def checked_elimination(game, weak):
    result, left = game.remove_dominated(weak=weak), [set(range(size)) for size in game.shape]
    for player, strategy, dominator in result.steps:
        M = game.B.T if player else game.A
        left[player].remove(strategy)
        gains = [(dominator @ M)[j] - M[strategy, j] for j in left[1 - player]]
        assert sum(dominator[k] for k in left[player]) == sum(map(abs, dominator)) == 1
        assert min(gains) >= 0 < max(gains) if weak else min(gains) > 0
    assert (set(result.rows), set(result.columns)) == tuple(left)
    return result


def test_the_travelers_dilemma_unravels():
    assert checked_elimination(Game(*textbook.travelers(45)), weak=False).rows == (0,)


@given(games(st.integers(0, 4), most=6) | games(quadratic, most=3))
def test_chains_of_rows_remove_what_linear_programs_do(game):
    by_programs = [step[:2] for step in game.remove_dominated().steps]
    with patch("exactgame.equilibria.dominance._FEW_COLUMNS", 0):
        assert [step[:2] for step in checked_elimination(game, weak=False).steps] == by_programs


@given(st.one_of(games(st.integers(0, 4), most=5), games(quadratic, most=3)), st.booleans())
def test_each_removed_strategy_was_dominated_and_none_that_is_left_is(game, weak):
    result = checked_elimination(game, weak)
    for M in (result.game.A, result.game.B.T):  # undominated means a best response to something (Pearce's lemma)
        assert {i for q in vertices(M) for i, x in enumerate(M @ q) if x == max(M @ q)} == set(range(len(M)))
    if not weak:
        assert len(result.game.equilibria()) == len(game.equilibria())


def test_a_mixed_dominator():
    game = Game([[3, 0], [0, 3], [1, 1]], [[1, 0], [0, 1], [0, 0]], row_labels=["up", "down", "middle"])
    assert game.remove_dominated().game.row_labels == ("up", "down")
    weakly = Game([[2, 0, 1], [0, 2, 0], [1, 1, 0]], [[1, 0, 0], [0, 1, 0], [0, 0, 1]])
    assert weakly.remove_dominated().steps == ()
    assert weakly.remove_dominated(weak=True).steps[0] == (0, 2, (Algebraic("1/2"), Algebraic("1/2"), 0))


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_shows_only_on_a_terminal_and_is_wiped(terminal, monkeypatch):
    stream = io.StringIO()
    stream.isatty = lambda: terminal
    monkeypatch.setattr("sys.stderr", stream)
    monkeypatch.setattr(progress, "_QUIET_SECONDS", -1)
    example("shapley").equilibria(progress=False)
    assert stream.getvalue() == ""
    example("shapley").equilibria()
    assert ("Enumerating equilibria" in stream.getvalue()) == stream.getvalue().endswith("  \r") == terminal

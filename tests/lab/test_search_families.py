import pickle
from itertools import count, permutations, product

import pytest

from exactgame import ExactGameError, Game, Matrix, ParametricGame, Pencil, find_counterexample
from exactgame.lab import PredicateError, Sides, assume, claim, claims, example, examples, random_game

SHAPES = [(m, n) for m in range(1, 5) for n in range(1, 5)]
IS_MEMBER = {
    "symmetric": lambda game: game.B == game.A.T,
    "zero-sum": lambda game: game.B == -game.A,
    "rank 0": lambda game: game.rank == 0,
    "rank 1": lambda game: game.rank == 1,
    2: lambda game: game.rank == 2,
}


def seen_by(**options):
    seen = []
    return seen, find_counterexample(lambda game: seen.append(game) or True, **options)


def matrices(values):
    return [Matrix([x[:2], x[2:]]) for x in product(values, repeat=4)]


@pytest.mark.parametrize(("among", "partner"), [("symmetric", lambda A: A.T), ("zero-sum", lambda A: -A)])
def test_each_member_is_tried_once(among, partner):
    seen, result = seen_by(among=among, payoffs=range(3))
    assert set(seen) == {Game(A, partner(A)) for A in matrices(range(3))}
    assert (len(seen), result.tried, result.covered) == (81, 81, True)
    assert f"every {among} game" in str(result)


def test_games_of_a_rank_have_that_rank():
    seen, result = seen_by(among="rank 1", payoffs=[0, 1])
    sums = [C for C in matrices([0, 1]) if C.rank() == 1]
    assert set(seen) == {Game(A, C - A) for A in matrices([0, 1]) for C in sums}
    assert (result.tried, result.covered) == (16 * 9, True)
    assert "112 more fell outside" in str(result)


@pytest.mark.parametrize("among", IS_MEMBER)
def test_shrinking_stays_in_the_family(among):
    seen = []

    def is_small(game):
        seen.append(game)
        return max(map(max, game.A)) < 17 or len(game.A) < 2

    found = find_counterexample(is_small, SHAPES, range(-99, 100), among=among, seed=2).game
    assert all(map(IS_MEMBER[among], seen))
    assert sorted(x for row in found.A for x in row if x) == [17]
    assert found.shape == ((2, 2) if among in ("symmetric", 2) else (2, 1))


@pytest.mark.parametrize(("among", "shape"), [("symmetric", (3, 3)), ("zero-sum", (2, 3)), ("rank 1", (2, 2))])
def test_skipping_relabellings_loses_no_kind_of_member(among, shape):
    options = {"among": among, "shape": shape, "payoffs": [0, 1]}
    seen, result = seen_by(up_to_relabelling=True, **options)
    orders = list(product(*(permutations(range(k)) for k in shape)))
    assert {Game(game.A[order], game.B[order]) for game in seen for order in orders} >= set(seen_by(**options)[0])
    assert result.skipped > result.tried / 2


def test_the_catalog_refutes_a_bound_on_rank_one_games():
    def has_few_equilibria(game):
        assume(game.rank == 1 and not game.is_degenerate(), "the game is nondegenerate, of rank 1")
        return len(game.equilibria()) <= 3

    found = find_counterexample(has_few_equilibria, among="catalog")
    assert found.game.title == example("von-stengel-3").title
    assert not find_counterexample(has_few_equilibria, (2, 2), among="catalog")


def test_the_catalog_has_every_shape_unless_one_is_given():
    seen, result = seen_by(among="catalog")
    assert (set(seen), result.covered) == (set(map(example, examples())), True)
    assert {game.shape for game in seen_by(among="catalog", shape=(2, 2))[0]} == {(2, 2)}


def test_given_games_are_tried_in_order_and_as_they_are():
    games = [random_game((k, 2), seed=k) for k in (3, 1, 2)]
    assert seen_by(among=iter(games))[0] == games
    assert [seen_by(among=games, limit=limit)[1].covered for limit in (2, 3, 4)] == [False, True, True]
    assert find_counterexample(lambda game: len(game.A) > 2, among=games, seed=0).game == games[1]
    assert seen_by(among=["chicken"])[0] == [example("chicken")]


def test_given_games_may_never_end():
    result = find_counterexample(lambda game: game.A[0, 0] < 100, among=(Game([[k]]) for k in count()))
    assert (result.game, result.tried) == (Game([[100]]), 101)
    assert seen_by(among=(Game([[k]]) for k in count()), limit=40)[1].tried == 40


def test_an_exception_names_the_given_game():
    with pytest.raises(PredicateError, match="IndexError") as caught:
        find_counterexample(lambda game: game.A[1, 1] == 0, among=[Game([[1, 2]])])
    assert caught.value.game == Game([[1, 2]])


def test_claims_about_two_games_and_pencils_take_members():
    pairs = []
    record = claim(about="two games")(lambda first, second: pairs.append((first, second)) or True)
    a, b, wide = Game([[1]]), Game([[2]]), Game([[1, 2]])
    assert find_counterexample(record, among=[a, wide, b]).tried == 5
    assert set(pairs) == {*product([a, b], repeat=2), (wide, wide)}
    differ = claim(about="two games")(lambda first, second: first.A[0, 0] <= second.A[0, 0] + 3)
    found = find_counterexample(differ, SHAPES, range(9), among="symmetric", seed=0)
    assert found.subjects == (Game([[4]], [[4]]), Game([[0]], [[0]]))
    (pencil,) = find_counterexample(claims["pencil_rank_printed"], among="catalog").subjects
    assert isinstance(pencil, Pencil)


def is_symmetric(game):
    assume(game.B == game.A.T, "the game is symmetric")
    return True


def test_a_search_in_which_little_applied_leads_with_that():
    nothing = find_counterexample(is_symmetric, (3, 3), seed=0, limit=50)
    assert str(nothing).startswith("Nothing was tested: none of the 50 cases")
    assert "No counterexample" not in str(nothing)
    few = find_counterexample(is_symmetric, (3, 3), limit=2000)
    assert str(few).startswith(f"Only {few.applicable} of the 2,000 cases")
    for result in (nothing, few):
        assert all(word in str(result) for word in ("among=", "prove", "the game is symmetric"))
        assert str(pickle.loads(pickle.dumps(result))) == str(result)
    assert str(find_counterexample(is_symmetric, among=[])).startswith("Nothing was tested")
    reached = find_counterexample(is_symmetric, (3, 3), among="symmetric", seed=0, limit=50)
    assert str(reached).startswith("No counterexample found. 50 cases tried, of which 50 met")


def test_no_heading_stands_over_nothing():
    found = find_counterexample(lambda game: game.rank < 1)
    assert "fails" not in str(found)
    assert "left side: 1" in str(find_counterexample(lambda game: Sides(game.rank, 0)))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"among": "symetric"}, 'among must be "symmetric"'),
        ({"among": Game([[1]])}, "among must be"),
        ({"among": True}, "a rank must be"),
        ({"among": [[[1]]]}, r"among\[0\] must be a Game"),
        ({"among": "symmetric", "shape": (2, 3)}, "no 2×3 game"),
        ({"among": "rank 3"}, "no 2×2 game"),
        ({"executor": 4}, "executor must be"),
    ],
)
def test_bad_families_are_named(options, message):
    with pytest.raises(ExactGameError, match=message):
        find_counterexample(bool, **options)


def test_a_claim_about_a_matrix_takes_no_family():
    with pytest.raises(ExactGameError, match="about a matrix"):
        find_counterexample(claims["shift_printed"], among="symmetric")


def test_a_parametric_game_is_searched_and_shrunk_inside_its_domain():
    family = ParametricGame([["1/s", "t"]], where="t > s")
    seen, result = seen_by(among=family, payoffs=range(3))
    assert (seen, result.covered) == ([family.at(s=1, t=2)], True)
    assert "8 more fell outside" in str(result)
    found = find_counterexample(lambda game: game.A[0, 1] < 17, payoffs=range(-99, 100), among=family, seed=1)
    assert found.game == family.at(s=1, t=17)
    with pytest.raises(ExactGameError, match="the family has no 3×3 game"):
        seen_by(among=family, shape=(3, 3))

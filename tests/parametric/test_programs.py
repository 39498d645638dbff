"""Linear programs with letters: each region's outcome against the plain solver, and no proof resting on a choice."""

from random import Random

import pytest

from exactgame import Algebraic, ExactGameError, Game, ParametricGame, compare, lab, prove
from exactgame.linalg import dot
from exactgame.polyhedra import Infeasible, Optimum, maximize
from tests.parametric.oracle import check


def solved(game, free):
    """The rows of A are the objective, an equality, and then inequalities."""
    goal, *rows = game.A.tolist()
    equal, *at_most = ((row[:-1], row[-1]) for row in rows)
    return maximize(goal[:-1], at_most=at_most, equal=[equal], free=free)


def outcome(game, free):
    found = solved(game, free)
    return type(found).__name__, *found


def random_program(seed):
    random = Random(seed)
    rows = [[random.choice([-1, 0, 0, 1, 1, 2]) for _ in range(4)] for _ in range(5)]
    for formula in ("t", "1-t", random.choice(["s", "t^2-2"])):
        rows[random.randrange(5)][random.randrange(4)] = formula
    return ParametricGame(rows), [0] * (seed % 2)


def proves_itself(answer, game, put, free):
    """The outcome is of the plain solver's kind, and carries a proof at this point."""
    kind, *parts = answer
    plain, (goal, *rows) = solved(game, free), game.A.tolist()
    rows = [*rows[1:], rows[0]]

    def is_feasible(x, scale=1):
        slacks = [scale * row[-1] - dot(row[:-1], x) for row in rows]
        return min(slacks) >= 0 == slacks[-1] and all(v >= 0 or k in free for k, v in enumerate(x))

    def bound(y, vector):
        *cover, side = (dot(y, column) for column in zip(*rows))
        assert min(y[:-1]) >= 0 and all(a == b if k in free else a >= b for k, (a, b) in enumerate(zip(cover, vector)))
        return side

    if kind != type(plain).__name__:
        return False
    vectors = [tuple(map(put, part)) for part in parts if isinstance(part, tuple)]
    if isinstance(plain, Optimum):
        x, y = vectors
        return is_feasible(x) and put(parts[0]) == plain.value == dot(goal[:-1], x) == bound(y, goal)
    if isinstance(plain, Infeasible):
        return bound(vectors[0], [0, 0, 0]) < 0
    return is_feasible(vectors[0]) and is_feasible(vectors[1], 0) and dot(goal[:-1], vectors[1]) > 0


def check_program(seed):
    family, free = random_program(seed)
    table = family.cases(lambda game: outcome(game, free))
    check(family, table, lambda *found: proves_itself(*found, free), count=10)
    return {case.answer[0] for case in table}


def test_every_outcome_carries_its_proof():
    assert set().union(*map(check_program, range(10))) == {"Optimum", "Infeasible", "Unbounded"}


def test_a_value_may_be_used_anywhere():
    general = ParametricGame([["a", "b"], ["c", "d"]])
    assert prove(lambda g: g.maximin(0).value == -g.maximin(1).value == g.solve().value, general)
    assert prove(lambda g: g.correlated_equilibrium(0).value == g.maximin(0).value, general)
    refuted = prove(lambda g: g.maximin(0).value ** 2 != 2, ParametricGame([[3, "x", 2], [3, "1-4x", -1]]))
    assert refuted.game.maximin(0).value ** 2 == 2


@pytest.mark.parametrize(
    "claim",
    [
        lambda g: g.maximin(0).strategy[0] == 1,
        lambda g: g.maximin(1).punishment[0] == 1,
        lambda g: g.solve().p[0] == 1,
        lambda g: g.correlated_equilibrium().distribution[0, 0] == 1,
    ],
)
def test_a_proof_uses_a_solution_only_where_there_is_no_other(claim):
    def family(where):
        return ParametricGame([["t^2", 5], [2, 3]], where=where)

    assert prove(claim, family("t^2 > 2 and t^2 < 5"))
    with pytest.raises(ExactGameError, match="at t = √2 several may be equally right"):
        prove(claim, family("t^2 >= 2 and t^2 < 5 and t > 0"))


def test_a_degenerate_optimum_may_still_be_the_only_one():
    twins = ParametricGame([["t", "t", 0], [0, 0, 1]], where="t > 0")
    assert prove(lambda g: g.maximin(0).strategy[0] * (1 + g.A[0, 0]) == 1, twins)
    with pytest.raises(ExactGameError, match="equally right"):
        prove(lambda g: g.maximin(0).punishment[0] >= 0, twins)


def test_a_choice_that_is_caught_still_spoils_a_proof():
    def claim(game):
        try:
            return game.maximin(0).strategy[0] >= 0
        except ExactGameError:
            return True

    with pytest.raises(ExactGameError, match="equally right"):
        prove(claim, (2, 2))


def test_a_program_without_letters_is_a_choice_too():
    with pytest.raises(ExactGameError, match="equally right"):
        prove(lambda g: g.maximin(0).strategy[0] == 1, ParametricGame([[0], [0]], [["t"], [0]]))


def test_the_witness_of_different_responses_is_a_choice():
    family, other = ParametricGame([["t", 0], [0, 1]], where="t > 1"), Game([[1, 0], [0, 1]])
    assert prove(lambda g: not compare(g, other).best_response, family)
    with pytest.raises(ExactGameError, match="witness"):
        prove(lambda g: compare(g, other).best_response.witness.against[0] > 0, family)


def test_a_table_says_when_it_chose():
    family = lab.example("hawk-dove")
    assert "equally right" in repr(family.maximin(0)) and "equally right" in repr(family.cases(Game.solve))
    assert "equally right" not in repr(family.cases(lambda g: g.maximin(0).value))


def test_a_weight_without_a_formula():
    family = ParametricGame([[0, 0, 0], [0, "t", 0], [0, 0, 1]], [[0, 0, 0], [0, 0, 1], [0, 1, 0]], where="2 < t < 3")
    table = family.cases(lambda g: g.reduce().game.maximin(1).value)
    check(family, table, lambda answer, game, put: put(answer) == Algebraic(game.reduce().game.maximin(1).value), 3)


@pytest.mark.parametrize("row", [["a", 1, "2 - a"], ["a", "b"], ["a", "b", "c"]])
def test_where_two_bases_are_optimal_a_table_of_values_has_one_case(row):
    family = ParametricGame([row])
    table = family.cases(lambda game: game.maximin(0).value)
    check(family, table, lambda answer, game, put: put(answer) == min(game.A.row(0)))
    assert "equally right" not in str(table)


def test_a_proof_may_not_look_at_the_route_to_the_equilibria():
    family = ParametricGame([["t", 0, 0, 0, 0], *[[0] * 5] * 3], [[-1, 0, 0, 0, 0], *[[0] * 5] * 3])
    assert family.at(t=1).equilibria().route == "linear program"
    with pytest.raises(ExactGameError, match="the route to the equilibria cannot be traced"):
        prove(lambda game: game.equilibria().route != "linear program", family)


@pytest.mark.parametrize("look", [hash, str, list, "{:9}".format, lambda x: x < "z", lambda x: "a" + x])
def test_a_predicate_cannot_catch_its_way_past_a_choice(look):
    def fails_at_seven(game):
        try:
            look(game.equilibria().route)
        except Exception:
            return True
        return game.A[0, 0] != 7

    with pytest.raises(ExactGameError, match="equally right"):
        prove(fails_at_seven, ParametricGame([["t"]]))

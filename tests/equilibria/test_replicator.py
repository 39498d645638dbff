from fractions import Fraction
from itertools import product
from math import prod

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from exactgame import Algebraic, ExactGameError, Game, Matrix
from exactgame.equilibria.replicator import _routh
from exactgame.lab import example
from exactgame.polyhedra import Optimum, maximize
from tests.support import games, matrices_of, quadratic

SYMMETRIC = st.one_of(
    matrices_of((size, size), entries).map(Game.symmetric)
    for size, entries in [(2, quadratic), (3, quadratic), (3, st.integers(-1, 1)), (4, st.integers(0, 2))]
)


def growth(M, own, other):
    payoffs = [sum(a * x for a, x in zip(row, other)) for row in M]
    return [share * (payoff - sum(x * y for x, y in zip(own, payoffs))) for share, payoff in zip(own, payoffs)]


def grid(size, steps):
    return [tuple(Fraction(k, steps) for k in x) for x in product(range(steps + 1), repeat=size) if sum(x) == steps]


def holds(rest, state):
    def in_hull(corners):
        equal = [([1] * len(corners), 1), *((shares, Algebraic(x)) for shares, x in zip(zip(*corners), state))]
        return isinstance(maximize([0] * len(corners), equal=equal), Optimum)

    return any(map(in_hull, rest.pieces))


def verdict(eigenvalues):
    worst = max(x.real for x in eigenvalues)
    return "stable" if worst < 0 else "unstable" if worst > 0 else "undecided"


@settings(max_examples=30)
@given(SYMMETRIC)
def test_each_state_at_rest_is_in_just_one_answer_and_no_other_is(game):
    found = game.rest_points()
    for p in [*grid(len(game.A), 4), *(rest.p for rest in found)]:
        assert sum(holds(rest, p) for rest in found) == (not any(growth(game.A, p, p)))


@settings(max_examples=20)
@given(games(st.integers(0, 2), most=3))
def test_the_same_for_two_populations(game):
    found = game.rest_points(populations=2)
    for p, q in [*product(*(grid(size, 2) for size in game.shape)), *((rest.p, rest.q) for rest in found)]:
        is_at_rest = not any(growth(game.A, p, q) + growth(game.B.T, q, p))
        assert sum(holds(rest, p + q) for rest in found) == is_at_rest


@settings(max_examples=12)
@given(SYMMETRIC)
def test_the_eigenvalues_are_those_of_the_jacobian(game):
    free = sympy.symbols(f"x:{len(game.A) - 1}")
    shares = [*free, 1 - sum(free)]
    jacobian = sympy.Matrix(growth(sympy.Matrix(game.A).tolist(), shares, shares)[:-1]).jacobian(free)
    for rest in game.rest_points():
        J = Matrix(jacobian.subs(zip(free, map(sympy.sympify, rest.p))).expand())
        for x in range(len(J) + 1):
            assert (Matrix.identity(len(J)) * x - J).det() == prod(x - value for value in rest.eigenvalues)
        if rest.is_isolated or len(game.A) <= 3:
            assert rest.stability == verdict(rest.eigenvalues)


@given(st.lists(st.tuples(st.integers(-2, 1), st.integers(0, 2)), min_size=1, max_size=4))
def test_rouths_test_on_planted_roots(roots):
    x = sympy.Symbol("x")
    f = sympy.Poly(prod((x - a) ** 2 + b**2 if b else x - a for a, b in roots), x)
    assert _routh(list(map(Algebraic, f.all_coeffs()))) == verdict([a for a, _ in roots])


@pytest.mark.parametrize(("win", "stability"), [(2, "stable"), (1, "undecided"), ("1/2", "unstable")])
def test_rock_paper_scissors_spirals_in_or_out(win, stability):
    *corners, middle = example("cyclic").at(a=win, b=1).rest_points()
    assert (middle.stability, [rest.stability for rest in corners]) == (stability, ["unstable"] * 3)
    assert not any(x.is_real for x in middle.eigenvalues)


def test_a_continuum_is_one_answer():
    [everything] = Game.symmetric(Matrix.zeros(3, 3)).rest_points()
    assert everything.pieces == (((1, 0, 0), (0, 1, 0), (0, 0, 1)),)
    edge, winner = Game.symmetric([[0, 0, 0], [0, 0, 0], [1, 1, 1]]).rest_points()
    assert (edge.is_isolated, edge.stability, winner.stability) == (False, "unstable", "stable")


def test_two_populations_leave_a_pure_profile_from_near_it():
    found = Game([[1, 2], [4, 4]], [[1, 5], [2, 4]]).rest_points(populations=2)
    assert [(rest.eigenvalues, rest.stability) for rest in (found[0], found[-1])] == [
        ((3, 4), "unstable"),
        ((-2, -2), "stable"),
    ]


@pytest.mark.parametrize(
    ("game", "populations", "message"),
    [
        (example("battle-of-the-sexes"), 1, "populations=2"),
        (example("chicken"), 3, "must be 1 or 2"),
        (Game(Matrix.zeros(15, 15)), 1, "the limit is 14 strategies"),
    ],
)
def test_refusals(game, populations, message):
    with pytest.raises(ExactGameError, match=message):
        game.rest_points(populations=populations)

"""A false "proved" is the worst fault, so most of these try to get one."""

import copy
import math
import numbers
import operator
import pickle
import signal
import sys
from contextlib import suppress
from fractions import Fraction
from itertools import count

import numpy
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from exactgame import Algebraic, ExactGameError, Game, Matrix, ParametricGame, find_counterexample, prove
from exactgame.lab import PredicateError, Sides, assume, claim, claims
from tests.parametric.oracle import check
from tests.support import SQRT2

LINE, PLANE = ParametricGame([["t"]]), ParametricGame([["s", "t"]])


def has_pure_equilibrium(game):
    return any(1 in e.p and 1 in e.q for e in game.equilibria())


@claim
def oddness(game):
    """A nondegenerate game has an odd number of equilibria."""
    assume(not game.is_degenerate(), "the game is nondegenerate")
    return Sides(len(game.equilibria()) % 2, 1)


def mixed_games_are_zero_sum(game):
    assume(not has_pure_equilibrium(game))
    return game.reduce().rank == 0


def symmetric_games_have_a_pure_equilibrium(game):
    assume(game.B == game.A.T, "the game is symmetric")
    return has_pure_equilibrium(game)


@pytest.mark.parametrize(
    ("predicate", "over"),
    [
        (lambda g: len(g.equilibria()) > 0, (2, 2)),
        (oddness, (2, 2)),
        (mixed_games_are_zero_sum, (2, 2)),
        (symmetric_games_have_a_pure_equilibrium, (2, 2)),
        (has_pure_equilibrium, ParametricGame.symmetric([["a", "b"], ["c", "d"]])),
        (lambda g: g.reduce().rank <= 1, (2, 3)),
        (lambda g: all(g.is_equilibrium(e.p, e.q) for e in g.equilibria()), (2, 2)),
        (
            lambda g: g.reduce().game.equilibria() == g.equilibria(),
            ParametricGame([["s", 0], [0, 1]], [[0, "t"], [1, 0]]),
        ),
        (lambda g: (g.A @ g.B).det() == g.A.det() * g.B.T.det(), (2, 2)),
        (lambda g: g.A.rank() == g.A.T.rank() <= min(g.shape), (2, 3)),
        (lambda g: not g.A.det() or g.A.inverse() @ g.A == Matrix.identity(2), (2, 2)),
        (lambda g: Game(g.A, -g.A).rank == Game(g.A.tolist()).reduce().rank == 0, (2, 2)),
        (lambda g: Matrix([[g.A[0, 0], 1], [0, 1]]).det() == g.A[0, 0], LINE),
        (lambda g: bool(numpy.array(g.A.tolist()).sum() == g.A[0, 0] + g.A[0, 1]), PLANE),
        (lambda g: Fraction(1, 2) < g.A[0, 0] or Fraction(1, 4) * g.A[0, 0] <= 0.125, LINE),
        (lambda g: -math.inf < g.A[0, 0] != math.nan and abs(g.A[0, 0]) >= 0, LINE),
        (lambda g: g.A.rref()[0].rref() == g.A.rref() and len(g.A.rref()[1]) == g.A.rank(), (2, 3)),
        (claim(about="matrix")(lambda M: (M.rank() == 3) == (M.det() != 0)), (3, 3)),
    ],
)
def test_true_claims_are_proved(predicate, over):
    proof = prove(predicate, over)
    assert (proof.status, bool(proof), proof.game, proof.is_vacuous) == ("proved", True, None, False)


@pytest.mark.parametrize(
    ("predicate", "over", "A"),
    [
        (lambda g: len(g.equilibria()) % 2 == 1, (2, 2), [[0, 0], [0, 0]]),
        (mixed_games_are_zero_sum, (2, 3), None),
        (lambda g: g.A[0, 0] ** 2 != 2, LINE, [[SQRT2]]),
        (lambda g: g.A[0, 0] != SQRT2 + Algebraic("sqrt(3)"), (1, 1), [["sqrt(2) + sqrt(3)"]]),
        (lambda g: g.A[0, 0] != sympy.sqrt(2), (2, 1), [[SQRT2], [0]]),
        (lambda g: g.A[0, 0] <= 10**9 or g.A[0, 1] != g.A[0, 0] ** 2, PLANE, [[10**9 + 1, (10**9 + 1) ** 2]]),
        (lambda g: g.A[0, 0] <= 10**9 or g.A[0, 1] != g.A[0, 0] ** 2, (1, 2), None),
        (lambda g: g.A[0, 0] ** 3 != g.A[0, 0] + 1 or g.A[0, 1] ** 2 != 3, PLANE, None),
        (lambda g: g.reduce().rank == 2, ParametricGame([[0, 0, 0], [0, "t", 2], [0, 1, "t"]], [[0] * 3] * 3), None),
    ],
)
def test_false_claims_are_refuted_by_a_plain_game(predicate, over, A):
    proof = prove(predicate, over)
    assert (proof.status, bool(proof), type(proof.game.A)) == ("refuted", False, Matrix)
    assert not predicate(proof.game) and proof.verdict.status == "fails"
    assert A is None or Matrix(A) == proof.game.A


ESCAPES = {
    "float()": lambda x, g: float(x),
    "int()": lambda x, g: int(x),
    "floor()": lambda x, g: math.floor(x),
    "ceil()": lambda x, g: math.ceil(x),
    "round()": lambda x, g: round(x, 2),
    "complex()": lambda x, g: complex(x),
    "hash()": lambda x, g: x in {5},
    "hash(), which sets": lambda x, g: {g: 1},
    "repr()": lambda x, g: repr(g),
    "str()": lambda x, g: str(x),
    "formatting": lambda x, g: f"{x:.2f}",
    "floor division": lambda x, g: x // 2,
    "a remainder": lambda x, g: 7 % x,
    "a power that is not": lambda x, g: x ** Fraction(1, 2),
    "a power that is not a whole": lambda x, g: 2**x,
    "arithmetic with a float": lambda x, g: 0.5 * x,
    "Fraction()": lambda x, g: Fraction(x),
    "kinds in `numbers`": lambda x, g: isinstance(x, numbers.Rational),
    "`is_rational`": lambda x, g: x.is_rational,
    "`denominator`": lambda x, g: getattr(x, "denominator", 1),
    "`degree`": lambda x, g: x.degree,
    "conversion to SymPy": lambda x, g: sympy.Integer(1) + x,
    "`to_sympy`": lambda x, g: g.to_sympy(),
    "`to_numpy`": lambda x, g: g.to_numpy(float),
    "float() cannot": lambda x, g: numpy.array(g.A.tolist(), dtype=float),
    "pickling": lambda x, g: pickle.dumps(x),
    "copying": lambda x, g: copy.deepcopy(g),
    "`eigenvalues`": lambda x, g: g.pencil().eigenvalues(),
    "`certificate`": lambda x, g: g.reduce().certificate(),
    "the witness of degeneracy": lambda x, g: g.is_degenerate().strategy,
}
MIXED = ParametricGame([["t", 0], [0, 1]], [[0, 1], [1, 0]], where="t > 0")


@pytest.mark.parametrize("name", ESCAPES)
def test_an_escape_stops_the_proof_even_if_it_is_caught(name):
    over = ParametricGame([["t", 0], [0, 0]], where="t > 0") if "witness" in name else MIXED

    def predicate(game):
        with suppress(BaseException):
            ESCAPES[name](game.A[0, 0], game)
        return True

    with pytest.raises(ExactGameError, match="cannot be traced") as error:
        prove(predicate, over)
    assert name in str(error.value)


def test_truth_and_division_are_recorded():
    def inverse_exists(game):
        try:
            return (game.A[0, 0] - 7) ** -1 != 0
        except ZeroDivisionError:
            return False

    assert prove(inverse_exists, LINE).sample == prove(lambda g: g.A[0, 0] - 7, LINE).sample == {"t": 7}
    with pytest.raises(PredicateError, match="ZeroDivisionError") as error:
        prove(lambda g: (g.A[0, 0] - 7) / (g.A[0, 0] - 7) == 1, LINE)
    assert error.value.game.A[0, 0] == 7


def test_a_predicate_that_tells_traced_from_plain_or_remembers_is_refused():
    calls, kept = count(), []

    def remembering(game):
        kept.append(game.A[0, 0])
        return game.A[0, 0] <= 0 or kept[0] - game.A[0, 0] < 100

    for predicate in (lambda g: type(g.A) is Matrix, lambda g: next(calls) == 0):
        with pytest.raises(ExactGameError, match="one way for the plain game and another"):
            prove(predicate, LINE)
    with pytest.raises(ExactGameError, match="kept from another call"):
        prove(remembering, LINE)


def test_a_choice_of_gamma_by_degree_is_not_traced():
    family = ParametricGame([[0, 0, 0], [0, "t", 0], [0, 0, 2]], [[0, 0, 0], [0, -1, 0], [0, 0, -1]], where="t > 2")
    assert family.at(t=3).reduce().gamma == 3 and family.at(t="sqrt(5)").reduce().gamma == 2
    assert prove(lambda g: g.reduce().gammas == (2, g.A[1, 1]), family)
    with pytest.raises(ExactGameError, match="degree over Q"):
        prove(lambda g: g.reduce().gamma > 2, family)


@pytest.mark.parametrize("limit", [0, 1, 2, 5])
def test_the_limit_leaves_it_undecided_even_if_its_error_is_caught(limit):
    def predicate(game):
        try:
            return any(e.p for e in game.equilibria())
        except Exception:
            return True

    proof = prove(predicate, (2, 2), limit=limit)
    assert (proof.status, bool(proof), proof.game) == ("undecided", False, None)
    assert f"the limit of {limit} step" in proof.reason and "not a proof" in repr(proof)


def test_ctrl_c_stops_a_proof_even_if_it_is_caught():
    def predicate(game):
        with suppress(KeyboardInterrupt):
            signal.raise_signal(signal.SIGINT)
            return game.A[0, 0] <= 0
        return True

    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            prove(predicate, LINE)
    finally:
        assert signal.signal(signal.SIGINT, usual) is signal.default_int_handler


def iterated(step, x, times):
    for _ in range(times):
        x = step(x)
    return x


@pytest.mark.parametrize(
    ("predicate", "over"),
    [
        (lambda g: iterated(lambda x: x * x + 1, g.A[0, 0], 40) > 0, LINE),
        (lambda g: iterated(lambda x: x * x - 2, g.A[0, 0], 8) >= -3, LINE),
        (lambda g: iterated(lambda x: x + 1, g.A[0, 0], 10**9) > 0, LINE),
        (lambda g: (g.A[0, 0] + 1) ** 10**6 >= 0, LINE),
        (lambda g: g.A[0, 0] ** 5000 != -3, LINE),
        (lambda g: iterated(lambda M: M @ M, g.A, 8)[0, 0] >= 0, (3, 3)),
        (lambda g: len(g.A.rref()[1]) < 9, (7, 7)),
        (lambda g: len(g.equilibria()) > 0, (10, 10)),
    ],
)
def test_work_on_formulas_counts_towards_the_limit(predicate, over):
    assert prove(predicate, over, limit=5).reason == "the limit of 5 steps was reached"


def test_a_product_may_have_hundreds_of_factors():
    proof = prove(
        lambda g: math.prod(g.A[0, 0] - k for k in range(151)) >= 0, ParametricGame([["t"]], where="t >= 149")
    )
    assert 149 < proof.sample["t"] < 150


def test_nothing_is_proved_over_a_domain_that_turns_out_to_be_empty(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setitem(sys.modules, "z3", None)
        family = ParametricGame([["r", "s", "t"]], where="r > s > t > r")
    for ask in (family.equilibria, lambda: prove(lambda g: False, family)):
        with pytest.raises(ExactGameError, match="the domain is empty"):
            ask()


def test_a_failure_that_is_found_stands_whatever_the_limit():
    def predicate(game):
        return game.A[0, 0] ** 2 + game.A[0, 1] ** 2 != 7 or game.B[0, 0] <= 9

    proofs = [prove(predicate, (1, 2), limit=limit) for limit in range(6)]
    assert proofs[-1].status == "refuted" and not any(predicate(proof.game) for proof in proofs if proof.game)


def test_a_payoff_that_enters_an_inner_proof_stops_the_outer_one():
    def predicate(game):
        with suppress(ExactGameError):
            return bool(prove(lambda inner: inner.A[0, 0] ** 2 + game.A[0, 0] >= 0, LINE))
        return True

    with pytest.raises(ExactGameError, match="kept from another call"):
        prove(predicate, LINE)


def test_what_a_proof_says():
    proof = prove(oddness, (2, 2))
    text = " ".join(repr(proof).split())
    assert "every real 2×2 game that meets the hypotheses" in text and "rests on the solver Z3" in text
    assert f"has {len(proof.cases)} cases" in text and "is_degenerate() is false" in str(proof.explain())
    assert str(pickle.loads(pickle.dumps(prove(oddness, (2, 2)))).explain()) == str(proof.explain())
    assert "Z3" not in repr(prove(lambda g: g.A[0, 0] ** 2 >= 0, LINE))
    empty = prove(lambda g: assume(g.A[0, 0] ** 2 < 0) or False, (2, 2))
    assert empty.is_vacuous and "no game meets the hypotheses" in repr(empty)
    assert "fails at t = √2" in repr(prove(lambda g: g.A[0, 0] ** 2 != 2, LINE))


def test_the_cases_of_a_proof_divide_the_domain():
    family = ParametricGame([["s", 0], ["t", "s*t"]], [[0, "t"], [1, "s"]])

    @claim
    def ranks(game):
        assume(game.A.rank() == 2)
        return game.reduce().rank <= game.rank

    check(family, prove(ranks, family).cases, lambda answer, game, _: answer == ranks(game).status)


@pytest.mark.parametrize("over", [Game([[1]]), "2x2", (0, 2), (2, 2, 2), (50, 50)])
def test_bad_scopes_are_refused(over):
    with pytest.raises(ExactGameError, match="shape"):
        prove(lambda g: True, over)


terms = st.recursive(
    st.integers(-2, 2).map(lambda k: lambda g: k)
    | st.tuples(st.sampled_from("AB"), st.integers(0, 1)).map(lambda at: lambda g: getattr(g, at[0])[0, at[1]])
    | st.sampled_from([lambda g: g.rank, lambda g: len(g.equilibria()), lambda g: len(g.best_responses(p=[1]))]),
    lambda inner: st.tuples(st.sampled_from([operator.add, operator.sub, operator.mul, max]), inner, inner).map(
        lambda parts: lambda g: parts[0](parts[1](g), parts[2](g))
    ),
    max_leaves=3,
)
comparisons = st.tuples(st.sampled_from([operator.lt, operator.le, operator.eq, operator.ne]), terms, terms).map(
    lambda parts: lambda g: parts[0](parts[1](g), parts[2](g))
)


@settings(max_examples=30)
@given(st.lists(comparisons, min_size=1, max_size=4))
def test_proofs_agree_with_exhaustive_search(parts):
    def predicate(game):
        return any(part(game) for part in parts)

    def on_the_grid(game):
        assume(all(x in (-1, 0, 1) for row in (*game.A, *game.B) for x in row))
        return predicate(game)

    found, proof = find_counterexample(predicate, (1, 2), range(-1, 2)), prove(predicate, (1, 2))
    assert not found if proof else not predicate(proof.game)
    if found or len(parts) == 1:
        assert prove(on_the_grid, (1, 2)).status == ("refuted" if found else "proved")


@pytest.mark.parametrize(
    ("name", "shape", "status"),
    [
        *((name, (2, 2), "refuted") for name in ("rank_formula_printed", "rank_one_verdict_printed", "shift_printed")),
        *((name, (2, 3), "proved") for name in ("rectangular", "shift", "centering_keeps_rank")),
        ("generic_square_printed", (2, 2), "refuted"),
        ("generic_square", (2, 2), "proved"),
    ],
)
def test_the_papers_claims(name, shape, status):
    proof = prove(claims[name], shape)
    assert proof.status == status and not proof.is_vacuous
    assert proof or claims[name](*proof.subjects).status == "fails"


def test_the_solver_agrees_with_the_plane_where_a_third_parameter_is_idle():
    cells, terms = ["s*t - 1", "s^2 + t^2 - 2", "s^2 - t", "s - t"], range(4)

    def signs(game):
        return tuple(game.A[0, k].sign() for k in terms)

    tables = (ParametricGame([cells], parameters=names).cases(signs) for names in ("s t", "r s t"))
    plane, solver = ({case.answer for case in table} for table in tables)
    assert plane == solver and (0, 0, 0, 0) in plane

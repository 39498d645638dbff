"""Payoffs, pure equilibria, Pareto-optimal cells, maximin, the formula games, and how the course's results show."""

import json
import pickle
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactgame import ExactGameError, Game, lab, write_game
from exactgame.cli import main
from tests.cases import textbook
from tests.support import SQRT2, games, is_nash, quadratic

GAMES = games() | games(quadratic, most=3)
CHICKEN = Game.symmetric([[6, 2], [7, 0]], labels=["yield", "dare"], players=["Ann", "Bob"])


def pure(size, k):
    return tuple(int(i == k) for i in range(size))


@given(GAMES)
def test_the_scans_against_the_definitions(game):
    (m, n), paid = game.shape, {c: (game.A[c], game.B[c]) for c in product(*map(range, game.shape))}
    expected = [(c, pure(m, c[0]), pure(n, c[1]), paid[c]) for c in paid]
    found = game.pure_equilibria()
    assert [(e.cell, e.p, e.q, e.payoffs) for e in found] == [x for x in expected if is_nash(game, *x[1:3])]
    assert set(found) <= set(game.equilibria())
    beaten = {c for c, (a, b) in paid.items() for x, y in paid.values() if x >= a and y >= b and (x, y) != (a, b)}
    assert game.pareto_optimal() == [c for c in paid if c not in beaten]
    assert all(game.payoffs(*c) == paid[c] for c in paid)


def test_expected_payoffs():
    assert CHICKEN.payoffs({"dare": "1/3", "yield": "2/3"}, ["1/2", "1/2"]) == (Fraction(23, 6), 5 - Fraction(1, 3))


@given(GAMES, st.integers(0, 1))
def test_maximin_is_guaranteed_and_cannot_be_beaten(game, player):
    found, own = game.maximin(player), (game.A, game.B.T)[player]
    assert all(min(x) >= 0 and sum(x) == 1 for x in (found.strategy, found.punishment))
    assert min(own.T @ found.strategy) == found.value == max(own @ found.punishment)


def test_maximin_against_scipy():
    game = lab.random_game((9, 12))
    rows = [[*(-float(x) for x in column), 1] for column in game.A.T]
    bounds = [(0, None)] * 9 + [(None, None)]
    peer = pytest.importorskip("scipy.optimize").linprog([0] * 9 + [-1], rows, [0] * 12, [[1] * 9 + [0]], [1], bounds)
    assert float(game.maximin(0).value) == pytest.approx(-peer.fun)


def test_only_a_zero_sum_game_has_a_value():
    solution = Game([[3, -1], [-2, 1]]).solve()
    assert (solution.value, CHICKEN.solve().value) == (Fraction(1, 7), None)
    assert "its value to Player 1 is 1/7" in repr(solution) and "value" not in repr(CHICKEN.solve())


@pytest.mark.parametrize("player", [2, True, "Anne", None])
def test_an_unknown_player(player):
    with pytest.raises(ExactGameError, match="0 or 'Ann' for the row player"):
        CHICKEN.maximin(player)


@pytest.mark.parametrize("n", [3, 6])
@pytest.mark.parametrize(
    ("name", "formula", "scale"),
    [
        ("travelers_dilemma", textbook.travelers, 1),
        ("cournot", textbook.cournot, 1),
        ("bertrand", textbook.bertrand, 2),
        ("all_pay_auction", textbook.all_pay, 2),
        ("first_price_auction", textbook.first_price, 2),
        ("second_price_auction", textbook.second_price, 2),
        ("war_of_attrition", textbook.attrition, 4),
        ("nash_demand", textbook.demand, 1),
        ("minimum_effort", textbook.minimum_effort, 1),
        ("eleven_twenty", textbook.eleven_twenty, 1),
        ("blotto", textbook.blotto, 1),
        ("hotelling", textbook.hotelling, 2),
    ],
)
def test_the_formula_games(name, formula, scale, n):
    game = getattr(lab.textbook, name)(n)
    assert Game(game.A * scale, game.B * scale) == Game(*formula(n))


def test_the_options_of_the_formula_games():
    assert lab.textbook.cournot(5, floor=True) == Game(*textbook.floored_cournot(5))
    assert lab.textbook.travelers_dilemma(9, reward="1/2").payoffs("4", "6") == (Fraction(9, 2), Fraction(7, 2))
    assert lab.textbook.war_of_attrition(4, value=SQRT2).payoffs("3", "1") == (SQRT2 - 1, -1)
    with pytest.raises(ExactGameError, match="top"):
        lab.textbook.travelers_dilemma(1)


@pytest.mark.parametrize(
    "ask",
    [
        Game.pure_equilibria,
        Game.pareto_optimal,
        Game.correlated_equilibrium,
        Game.correlated_equilibria,
        Game.evolutionarily_stable,
        Game.classify,
        lambda game: game.maximin(1),
        lambda game: game.is_correlated_equilibrium({(0, 0): 1}),
    ],
)
def test_results_show_their_labels_in_every_form_and_pickle(ask):
    found = ask(Game.symmetric([[6, SQRT2], [7, 0]], labels=["yield", "dare"]))
    assert all("dare" in form for form in (repr(found), found._repr_html_(), found.latex()))
    again = pickle.loads(pickle.dumps(found))
    assert (again, repr(again)) == (found, repr(found))


def test_extreme_correlated_equilibria_are_laid_out_as_the_game_is():
    found = Game.symmetric([[6, 2], [7, 0]], labels=["yield", "dare"]).correlated_equilibria()
    assert "  4 │ yield   0       2/5    18/5, 18/5\n    │ dare    2/5     1/5\n" in repr(found)
    assert "(2, 2): 1" in repr(lab.textbook.travelers_dilemma(12).correlated_equilibria())


@pytest.fixture
def run(capsys, tmp_path):
    write_game(CHICKEN, path := tmp_path / "chicken.json")

    def run(command, *flags, status=0):
        assert main([command, str(path), *flags]) == status
        return "".join(capsys.readouterr())

    return run


def test_the_command_as_json(run):
    def solved(*flags):
        return json.loads(run("solve", *flags, "--json"))

    assert [(e["cell"], e["payoffs"]) for e in solved("--pure")["equilibria"]] == [
        ([0, 1], ["2", "7"]),
        ([1, 0], ["7", "2"]),
    ]
    assert solved("--correlated")["value"] == solved("--correlated", "--coarse")["value"] == "21/2"
    assert len(solved("--correlated", "--all")["equilibria"]) == 5
    assert solved("--maximin")["players"] == [{"strategy": ["1", "0"], "value": "2", "punishment": ["0", "1"]}] * 2
    assert solved("--stable")["strategies"] == [{"p": ["2/3", "1/3"], "payoff": "14/3", "best_responses": [0, 1]}]
    classes = json.loads(run("classify", "--json"))
    assert classes["potential"] == {"member": True, "evidence": [["0", "1"], ["1", "-1"]], "witness": None}
    assert classes["zero_sum"] == {"member": False, "evidence": None, "witness": [[0, 0]]}


@pytest.mark.parametrize(
    "words", ["solve --pure", "solve --correlated", "solve --maximin", "solve --stable", "classify"]
)
def test_the_command_as_text_and_latex(run, words):
    assert "dare" in run(*words.split())
    assert run(*words.split(), "--latex").startswith("\\documentclass")


def test_flags_that_do_not_go_together(run):
    assert "goes with --correlated" in run("solve", "--coarse", status=2)
    assert "cannot go with --all" in run("solve", "--maximin", "--all", status=2)

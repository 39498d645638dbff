"""Choosing among equilibria with letters, on questions whose answers are known."""

import json

import pytest
import sympy

from exactgame import ExactGameError, ParametricGame, lab, prove
from exactgame.cli import main

OUTSIDE_OPTION = ParametricGame([["x", "x"], [3, 0], [0, 1]], [[2, 2], [1, 0], [0, 3]])


def test_when_a_column_is_dominant():
    family = ParametricGame([[2, -2, 3], [1, -2, 2]], [[-1, -1, 2], [2, "x", 3]])
    [x] = family.parameters
    solved, stuck = family.remove_dominated(mixed=False)
    assert (solved.condition, solved.answer.rows, solved.answer.columns) == (x < 3, (0,), (2,))
    assert stuck.answer.columns == (1, 2)


def test_the_index_of_an_outside_option_grows_with_it():
    table = OUTSIDE_OPTION.cases(lambda game: [c.index for c in game.equilibria().components if c[0].p[0] == 1])
    assert [list(table.at(x=x).answer) for x in ("1/2", "7/8", 2, 4)] == [[], [-1], [0], [1]]


def test_eigenvalues_are_formulas_or_the_roots_of_one():
    hawk_dove, cyclic = lab.example("hawk-dove"), lab.example("cyclic")
    (C, V), (a, b) = hawk_dove.parameters, cyclic.parameters
    [rate] = hawk_dove.rest_points().at(V=1, C=2).answer[-1].eigenvalues
    assert sympy.simplify(rate - V * (V - C) / (2 * C)) == 0
    [pair] = cyclic.rest_points().at(a=2, b=1).answer[-1].eigenvalues
    assert "the roots of λ² + a²/3" in str(cyclic.rest_points())
    assert sympy.simplify(pair.polynomial[1] - (a - b) / 3) == 0


def test_a_proof_may_use_what_dominates_only_if_it_is_pure():
    def is_beaten_by_the_second_row(game):
        return game.remove_dominated().steps[0].dominator[1] > 0

    payoffs = [["x", "x"], [3, 0], [0, 1]], [[2, 2], [1, 0], [0, 3]]
    assert prove(is_beaten_by_the_second_row, ParametricGame(*payoffs, where="x < 0"))
    with pytest.raises(ExactGameError, match="several may be equally right"):
        prove(is_beaten_by_the_second_row, ParametricGame(*payoffs, where="0 < x < 1/2"))


def test_a_commitment_pays_at_least_any_equilibrium():
    def leading_pays(game):
        return all(game.commitment(1).payoffs[1] >= e.payoffs[1] for e in game.equilibria())

    assert prove(leading_pays, OUTSIDE_OPTION)


def test_the_command_writes_eigenvalues_that_are_not_real(capsys):
    assert main(["ask", "rest-points", "example:matching-pennies", "--populations", "2", "--json"]) == 0
    middle = json.loads(capsys.readouterr().out)["rest_points"][-1]
    assert (middle["q"], middle["stability"]) == (["1/2", "1/2"], "undecided")
    assert [x["polynomial"] for x in middle["eigenvalues"]] == [["1", "0", "1"]] * 2

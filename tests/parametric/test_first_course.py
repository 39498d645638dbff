"""The questions of a first course inside `cases` and `prove`, against the plain game."""

import pickle
from dataclasses import fields

import pytest

from exactgame import Game, ParametricGame, lab, prove
from exactgame.cli import main
from tests.parametric.oracle import check

FAMILIES = {name: lab.example(name) for name in lab.example_families()} | {
    "a border of copositivity": ParametricGame.symmetric([[0, 0, 0], [0, -1, "t"], [0, "t", -1]]),
    "attrition": ParametricGame.symmetric([["v/2", 0, 0], ["v", "v/2 - 1", -1], ["v", "v - 1", "v/2 - 2"]]),
    "irrational borders": ParametricGame.symmetric([["t^2", 1], [2, "1/t"]]),
    "lopsided": ParametricGame([[1, "a", 0], [0, 2, "a"]], [[-1, "b", 0], [0, "2*b", "b"]]),
}


def same_pure(answer, game, put):
    found = [tuple(tuple(map(put, x)) for x in (e.p, e.q, e.payoffs)) for e in answer]
    return found == [(e.p, e.q, e.payoffs) for e in game.pure_equilibria()]


def same_stable(answer, game, put):
    found = [(tuple(map(put, x.p)), put(x.payoff)) for x in answer]
    return found == [(x.p, x.payoff) for x in game.evolutionarily_stable()]


def same_classes(answer, game, put):
    plain = game.classify()
    return all(getattr(answer, x.name) is bool(getattr(plain, x.name)) for x in fields(plain) if x.name != "game")


def uneven(game):
    return game.payoffs({0: "1/3", 1: "2/3"}, 1)


@pytest.mark.parametrize("name", FAMILIES)
def test_tables_agree_with_the_plain_game(name):
    family = FAMILIES[name]
    questions = {
        Game.pure_equilibria: same_pure,
        Game.pareto_optimal: lambda answer, game, put: game.pareto_optimal() == answer,
        Game.classify: same_classes,
        uneven: lambda answer, game, put: tuple(map(put, answer)) == uneven(game),
    } | ({Game.evolutionarily_stable: same_stable} if family.A == family.B.T else {})
    for ask, agrees in questions.items():
        check(family, family.cases(ask), agrees, count=15)


def test_hawks_are_a_share_v_over_c():
    family = lab.example("hawk-dove")
    (C, V), (mixed, fierce) = family.parameters, family.cases(Game.evolutionarily_stable)
    assert (mixed.condition, [x.p[0] for x in mixed.answer]) == (V < C, [V / C])
    assert (fierce.condition, [x.p for x in fierce.answer]) == (V >= C, [(1, 0)])


@pytest.mark.parametrize(
    ("name", "ask", "words"),
    [
        ("hawk-dove", Game.pure_equilibria, ["pure equilibrium", "(Dove, Hawk)"]),
        ("cyclic", Game.pure_equilibria, ["none"]),
        ("assurance", Game.pareto_optimal, ["Pareto-optimal cells", "(Stag, Stag)"]),
        ("cyclic", Game.evolutionarily_stable, ["stable strategy", "Rock: ", "none"]),
        ("cyclic", Game.classify, ["classes", "zero-sum, constant-sum"]),
    ],
)
def test_tables_use_the_labels(name, ask, words):
    table = pickle.loads(pickle.dumps(lab.example(name).cases(ask)))
    assert all(word in form for word in words for form in (repr(table), table._repr_html_().replace("&nbsp;", " ")))


def test_proofs():
    def potential_games_have_pure_equilibria(game):
        return not game.classify().weighted_potential or len(game.pure_equilibria()) > 0

    def stable_strategies_are_equilibria(game):
        return all(game.is_equilibrium(x.p, x.p) for x in game.evolutionarily_stable())

    assert prove(potential_games_have_pure_equilibria, (2, 2))
    assert prove(stable_strategies_are_equilibria, ParametricGame.symmetric([["a", "b"], ["c", "d"]]))
    assert prove(lab.claims["strictly_competitive_is_strategically_zero_sum"], (2, 2))
    refuted = prove(lambda game: len(game.evolutionarily_stable()) == 1, lab.example("cyclic"))
    assert refuted.status == "refuted" and not refuted.game.evolutionarily_stable()


def test_the_families_are_listed_apart_from_the_games(capsys):
    assert all(type(lab.example(name)) is Game for name in lab.examples())
    assert main(["examples"]) == 0
    listed = capsys.readouterr().out
    assert all(name in listed and lab.example(name).title == title for name, title in lab.example_families().items())

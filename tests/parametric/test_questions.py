"""Every public method of `Game`, put to families: it agrees with the plain games, or is refused by its own name."""

import inspect
import json
import pickle
from itertools import product
from math import prod

import pandas
import pytest
import sympy

from exactgame import Algebraic, ExactGameError, Game, Matrix, ParametricGame, compare, lab, prove
from exactgame.cli import main
from exactgame.display import Answer
from exactgame.linalg import dot
from exactgame.numbers import Polynomial
from exactgame.parametric.methods import NEED_NUMBERS, QUESTIONS
from exactgame.parametric.tables.table import Record
from tests.parametric.oracle import check, same_equilibria, same_reduction
from tests.support import ROOT

HAWK_DOVE = lab.example("hawk-dove")
FAMILIES = {
    "hawk-dove": HAWK_DOVE,
    "irrational borders": ParametricGame.symmetric([["t^2", 1], [2, "1/t"]]),
    "three strategies": ParametricGame.symmetric([[0, "t", 1], [1, 0, 2], ["t", 1, 0]]),
    "lopsided": ParametricGame([[1, "a", 0], [0, 2, "a"]], [[-1, "b", 0], [0, 1, "b"]]),
}
FOR_SYMMETRIC_GAMES = "evolutionarily_stable", "rest_points"
# The calls to make of each method that needs arguments, or has options. Any other is called with none.
CALLS = {
    "reduce": [{}, {"gamma": 2}],
    "is_equilibrium": [{"p": 0, "q": {0: "1/3", 1: "2/3"}}, {"p": 1, "q": 1}],
    "best_responses": [{"p": {0: "1/3", 1: "2/3"}}, {"q": 1}],
    "remove_dominated": [{}, {"weak": True}, {"mixed": False}],
    "maximin": [{"player": 0}, {"player": 1}],
    "correlated_equilibrium": [{}, {"maximize": 1, "coarse": True}],
    "is_correlated_equilibrium": [{"distribution": {(0, 1): "1/3", (1, 0): "1/3", (1, 1): "1/3"}}],
    "commitment": [{"leader": 0}, {"leader": 1, "pure": True}],
    "lemke_howson": [{"player": 0, "strategy": 0}, {"player": 1, "strategy": 1}],
}
TESTED_BELOW = "payoffs", "least_discount"
# These take seconds each, and are put to the other families.
TOO_LONG = {
    "three strategies": ["correlated_equilibria", "correlated_equilibrium"],
    "lopsided": ["correlated_equilibria", "correlated_equilibrium", "classify_equilibria", "lemke_howson"],
}


def same(answer, plain, put):
    """Whether an answer, once its letters have values, is the plain result."""
    if isinstance(plain, Answer):
        return answer is bool(plain)
    if isinstance(answer, Record):
        return all(same(getattr(answer, name), getattr(plain, name), put) for name in answer._node.names)
    if isinstance(plain, Matrix):
        return matrix(answer, put) == plain
    if isinstance(answer, tuple):
        return len(answer) == len(plain) and all(same(x, y, put) for x, y in zip(answer, plain))
    return put(answer) == plain if isinstance(plain, Algebraic) else answer == plain


def matrix(M, put):
    return Matrix([list(map(put, row)) for row in M.tolist()])


def guarantees(answer, plain, put):
    own, strategy, punishment = plain.game._own(plain.player), *vectors(answer, put, "strategy", "punishment")
    is_mixture = all(min(x) >= 0 and sum(x) == 1 for x in (strategy, punishment))
    return is_mixture and min(strategy @ own) == put(answer.value) == plain.value == max(own @ punishment)


def solves(answer, plain, put):
    p, q, payoffs = vectors(answer, put, "p", "q", "payoffs")
    return plain.game.is_equilibrium(p, q) and plain.game.payoffs(p, q) == payoffs


def correlates(answer, plain, put):
    game, lottery = plain.game, matrix(answer.distribution, put)
    first, second = payoffs = tuple(sum(map(dot, lottery, M)) for M in (game.A, game.B))
    is_best = put(answer.value) == plain.value == (first + second if plain.maximized is None else second)
    return (
        game.is_correlated_equilibrium(lottery, plain.coarse)
        and is_best
        and [payoffs] == vectors(answer, put, "payoffs")
    )


def commits(answer, plain, put):
    (strategy, payoffs), leader = vectors(answer, put, "strategy", "payoffs"), plain.leader
    game = plain.game.swap_players() if leader else plain.game
    is_earned = game.payoffs(strategy, answer.response) == payoffs[:: -1 if leader else 1]
    return answer.response in game.best_responses(p=strategy) and is_earned and payoffs == plain.payoffs


def lowers_the_rank(answer, plain, put):
    if answer is None or plain is None:
        return answer is plain
    return same_reduction(answer, plain.original, put)


def rests(answer, game, put):
    """Eigenvalues that have no formula are given by their polynomial."""

    def characteristic(eigenvalues, put):
        factors = (map(put, x.polynomial) if isinstance(x, Record) else [-put(x), Algebraic(1)] for x in eigenvalues)
        return prod(map(Polynomial, factors), start=Polynomial([Algebraic(1)])).coefficients

    found = [(*vectors(x, put, "p"), x.stability, characteristic(x.eigenvalues, put)) for x in answer]
    return found == [(x.p, x.stability, characteristic(x.eigenvalues, lambda x: x)) for x in game.rest_points()]


def vectors(answer, put, *names):
    return [tuple(map(put, getattr(answer, name))) for name in names]


EQUALLY_RIGHT = {
    "maximin": guarantees,
    "solve": solves,
    "correlated_equilibrium": correlates,
    "commitment": commits,
    "reduce_to_rank_one": lowers_the_rank,
}
IN_ANOTHER_FORM = {"equilibria": same_equilibria, "reduce": same_reduction, "rest_points": rests}


def check_question(family, question, arguments, count=8, **options):
    table = getattr(family, question)(**arguments, **options)

    def agrees(answer, game, put):
        if question in IN_ANOTHER_FORM and not arguments:
            return IN_ANOTHER_FORM[question](answer, game, put)
        is_right = EQUALLY_RIGHT[question] if table._is_one_of_several else same
        return is_right(answer, getattr(game, question)(**arguments), put)

    check(family, table, agrees, count)
    return table


@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.parametrize("question", [name for name in QUESTIONS if name not in TESTED_BELOW])
def test_each_question_agrees_with_the_plain_games(question, name):
    family = FAMILIES[name]
    if question in FOR_SYMMETRIC_GAMES and name == "lopsided":
        with pytest.raises(ExactGameError, match="symmetric"):
            getattr(family, question)()
    elif question not in TOO_LONG.get(name, ()):
        for arguments in CALLS.get(question, [{}]):
            table = check_question(family, question, arguments)
            assert repr(pickle.loads(pickle.dumps(table))) == repr(table)


def test_no_method_is_left_out():
    methods = {name for name, _ in inspect.getmembers(Game, inspect.isfunction) if name[0] != "_"}
    others = {"symmetric", "from_function", "latex", "swap_players", "to_sympy"}
    assert methods == {*QUESTIONS, *NEED_NUMBERS, *others} <= set(dir(ParametricGame))
    assert HAWK_DOVE.to_sympy() == (HAWK_DOVE.A, HAWK_DOVE.B)
    lopsided = FAMILIES["lopsided"]
    assert lopsided.swap_players().at(a=5, b=7) == lopsided.at(a=5, b=7).swap_players()
    check(lopsided, lopsided.rank(), lambda answer, game, put: answer == game.rank)


@pytest.mark.parametrize("name", NEED_NUMBERS)
def test_what_needs_numbers_is_refused_by_its_own_name(name):
    assert f"`{name}`" in (ROOT / "docs" / "parameters.md").read_text(encoding="utf-8")
    with pytest.raises(ExactGameError, match=f"^{name} needs a game of numbers"):
        getattr(HAWK_DOVE, name)()
    if name.startswith(("to_", "reduce")):
        pytest.importorskip({"to_gambit": "pygambit", "to_nashpy": "nashpy"}.get(name, "numpy"))
        with pytest.raises(ExactGameError, match=f"`{name}` cannot be traced"):
            HAWK_DOVE.cases(lambda game: getattr(game, name)())


def test_the_least_discount():
    family = lab.example("dilemma")
    (P, R, _, T), (case,) = family.parameters, family.least_discount((0, 0), (1, 1))
    assert sympy.cancel(case.answer - (T - R) / (T - P)) == 0


@pytest.mark.parametrize("name", [name for name in FAMILIES if name != "lopsided"])
def test_components_and_comparisons_agree_with_the_plain_games(name):
    family = FAMILIES[name]
    other = family.at(family.equilibria()[0].sample)

    def shapes(game):
        return sorted(sorted((len(x.ps), len(x.qs)) for x in c.nash_subsets) for c in game.equilibria().components)

    check(family, family.cases(shapes), lambda answer, game, put: answer == shapes(game), 8)
    table = family.cases(lambda game: compare(other, game))
    check(family, table, lambda answer, game, put: same(answer, compare(other, game), put), 8)


def test_proofs_may_ask_them():
    assert prove(
        lambda g: all(g.is_correlated_equilibrium([[x * y for y in e.q] for x in e.p]) for e in g.equilibria()),
        HAWK_DOVE,
    )
    assert prove(lambda g: compare(g, g.reduce().game).best_response, HAWK_DOVE)
    assert prove(lambda g: len(g.equilibria().components) != 1 or g.A[0, 0] > 0, HAWK_DOVE).sample == {"C": 1, "V": 1}


def test_a_generic_table_has_only_the_open_cases():
    C, V = HAWK_DOVE.parameters
    for table in (HAWK_DOVE.equilibria(generic=True), HAWK_DOVE.evolutionarily_stable(generic=True)):
        assert [case.condition for case in table] == [V < C, V > C]
        with pytest.raises(ExactGameError, match="C = 2, V = 2 is one of the ties"):
            table.at(V=2, C=2)


def test_a_zero_sum_game_for_every_x():
    family = ParametricGame([[3, "x", 2], [3, "1-4x", -1]])
    (x,), table = family.parameters, family.maximin(0, generic=True)
    fifth = sympy.Rational(1, 5)
    assert [case.condition for case in table] == [x < fifth, (fifth < x) & (x < 2), x > 2]
    assert [sympy.cancel(case.answer.value - v) for case, v in zip(table, [(2 - 7 * x) / (4 - 5 * x), x, 2])] == [0] * 3


def test_the_value_of_a_game_without_a_saddle_point():
    family = ParametricGame([["a", "b"], ["c", "d"]])
    (a, b, c, d), case = family.parameters, family.maximin(0).at(a=1, b=0, c=0, d=1)
    assert sympy.cancel(case.answer.value - (a * d - b * c) / (a + d - b - c)) == 0
    check_question(family, "maximin", {"player": 0}, count=60)


def test_solve_follows_no_pivots():
    (case,) = ParametricGame([["t", 3], [-3, 2]], [[0, 3], [0, 1]], where="t<-3").solve(limit=10)
    assert (case.answer.p, case.answer.q) == ((1, 0), (0, 1))


def test_bad_arguments_are_named():
    with pytest.raises(ExactGameError, match=r"^player must be 0 or"):
        HAWK_DOVE.maximin(2)
    with pytest.raises(TypeError, match="maximin"):
        HAWK_DOVE.maximin()
    with pytest.raises(AttributeError, match=r"no best_responses.*cases\(function\)"):
        HAWK_DOVE.evolutionarily_stable()[0].answer[0].best_responses  # noqa: B018


def test_some_letters_may_be_given_values():
    family = ParametricGame([["a/(b-c)", "b"], ["sqrt(2)*c", 0]], where="0 < a < b or c > 5", row_labels="UD")
    partial = family.at(b="sqrt(3)")
    assert partial == ParametricGame([["a/(sqrt(3)-c)", "sqrt(3)"], ["sqrt(2)*c", 0]], where="0 < a < sqrt(3) or c > 5")
    assert partial.at(a=1).at(c=2) == family.at(a=1, b="sqrt(3)", c=2) and partial.row_labels == ("U", "D")
    assert family.at(c=6, b=7).where == sympy.true and family.at() == family
    for values, complaint in [
        ({"b": 1, "c": 1}, "denominator vanishes"),
        ({"b": -1, "c": 0}, "b = -1, c = 0 lies outside"),
    ]:
        with pytest.raises(ExactGameError, match=complaint):
            family.at(values)


def test_mixtures_may_have_letters():
    game = Game([[2, -1], [0, 0]], [[1, -1], [2, 2]], row_labels=["In", "Out"], column_labels=["Share", "Fight"])
    q, mine = sympy.Symbol("q", real=True), sympy.Symbol("x", positive=True)
    assert game.payoffs("In", ["q", "1-q"]) == (3 * q - 1, 2 * q - 1)
    assert game.payoffs({"Out": 1 - mine, "In": mine}, "Fight") == (-mine, 2 - 3 * mine)
    assert type(game.payoffs("In", ["sqrt(2)/2", "1 - sqrt(2)/2"])[0]) is Algebraic
    C, V = HAWK_DOVE.parameters
    hawk, dove = (HAWK_DOVE.payoffs(own, ["q", "1-q"])[0] for own in ("Hawk", "Dove"))
    assert sympy.solve(hawk - dove, q) == [V / C] and HAWK_DOVE.payoffs("Hawk", "Dove") == (V, 0)
    assert HAWK_DOVE.payoffs("Dove", sympy.Matrix([V / C, 1 - V / C]))[0].equals(V * (C - V) / (2 * C))
    for bad, complaint in [
        (["q", "r"], "sums to q \\+ r"),
        (["q"], "needs 2"),
        ({"Flee": "q"}, "Flee"),
        (["q", "1-"], r"q\[1\]"),
    ]:
        with pytest.raises(ExactGameError, match=complaint):
            game.payoffs("In", bad)


def test_a_mixture_may_spell_the_familys_letters_in_any_way():
    family = ParametricGame([["delta", "T"]])
    T, delta = family.parameters
    assert family.payoffs(0, ["δT", "1-δT"])[0].equals(delta**2 * T + T * (1 - delta * T))


def test_a_question_may_be_about_mixtures_with_letters():
    mixed = ["V/C", "1 - V/C"]
    (case,) = table = HAWK_DOVE.is_equilibrium(mixed, q=mixed)
    assert case.answer is True
    with pytest.raises(ExactGameError, match="outside the domain"):
        table.at(V=2, C=1)
    table = HAWK_DOVE.best_responses(q={"Hawk": "q", "Dove": "1-q"})
    for v, q in product([1, 2, 3], ["0", "1/4", "1/2", "1"]):
        assert table.at(V=v, C=2, q=q).answer == HAWK_DOVE.at(V=v, C=2).best_responses(q=[q, f"1-{q}"])


def test_tables_and_results_make_data_frames():
    table = HAWK_DOVE.equilibria()
    frame = pandas.DataFrame(table)
    assert list(frame) == ["condition", "answer", "sample"] and list(frame.condition) == [x.condition for x in table]
    assert list(pandas.DataFrame(table[0].answer).p) == [e.p for e in table[0].answer]
    frame = pandas.DataFrame(HAWK_DOVE.at(V=2, C=3).evolutionarily_stable())
    assert frame.to_dict("records") == [
        {"p": (Algebraic("2/3"), Algebraic("1/3")), "payoff": Algebraic("1/3"), "best_responses": (0, 1)}
    ]


def test_best_responses_are_shown_by_label():
    table = HAWK_DOVE.cases(lambda game: game.best_responses(q="Hawk"))
    assert "Hawk, Dove" in repr(table) and table.at(V=1, C=1).answer == (0, 1)


@pytest.mark.parametrize("subject", ["example:hawk-dove", "example:chicken"])
@pytest.mark.parametrize("question", [name for name in QUESTIONS if name not in TESTED_BELOW])
def test_each_question_is_in_the_command(question, subject, capsys):
    words, parameters = (
        ["ask", question.replace("_", "-"), subject],
        inspect.signature(getattr(Game, question)).parameters,
    )
    given = {"distribution": [[0, 1], [0, 0]]} if "distribution" in parameters else CALLS.get(question, [{}])[0]
    for name, value in given.items():
        words += [f"--{name}"] * (parameters[name].default is None) + [
            json.dumps(value).replace('{"0": "1/3", "1": "2/3"}', "1/3,2/3")
        ]
    status = main(words)
    assert status in (0, 1) and capsys.readouterr().out.strip()
    assert main([*words, "--json"]) == status
    assert ("cases" if "hawk" in subject else "definitions") in json.loads(capsys.readouterr().out)


def test_the_command_gives_numbers_and_formulas(capsys):
    def answer(*words):
        assert main(["ask", *words, "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    assert answer("payoffs", "example:matching-pennies", "0", "q,1-q")["answer"] == ["2*q - 1", "1 - 2*q"]
    assert answer("least-discount", "example:prisoners-dilemma", "0,0", "1,1")["answer"] == "1/2"
    generic = answer("maximin", "example:hawk-dove", "Player 2", "--generic")
    assert generic["generic"] and generic["one_of_several"]
    assert {case["condition"]: case["answer"]["value"] for case in generic["cases"]}["V < C"] == "0"

"""What a release offers and saves. Run at that release, `python -m tests.release.record FOLDER` writes it down."""

import inspect
import json
import pickle
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path

import sympy

import exactgame
from exactgame import (
    Algebraic,
    ExactGameError,
    Game,
    Matrix,
    ParametricGame,
    Pencil,
    Transformation,
    compare,
    double_center,
    find_counterexample,
    lab,
    plots,
    prove,
    wedderburn,
    wedderburn_shift,
    wedderburn_step,
    write_game,
)
from exactgame.cli.arguments import parser

_TEXTBOOK = """travelers_dilemma cournot bertrand nash_demand minimum_effort eleven_twenty blotto hotelling
first_price_auction second_price_auction all_pay_auction war_of_attrition"""


def games():
    """Each game, with the extensions of the formats that it is saved in."""
    words = {"title": "Café duel", "row_labels": ["Up", "2"], "column_labels": ["a b", "é", "c"], "players": "XY"}
    return {
        "labelled": (Game([[1, "1/3", -2], [0, 10**30, 5]], [[0, 2, "-7/2"], [4, 4, 1]], **words), "json nfg csv tsv"),
        "plain": (lab.example("degenerate"), "json nfg csv tsv lrs"),
        "radicals": (Game([["sqrt(2)", 1], [0, "2^(1/3)"]], [[1, "(1+sqrt(5))/2"], [2, 0]]), "json csv tsv"),
        "reduced": (lab.random_game((4, 4), seed=1).reduce().game, "json csv tsv"),
    }


def reductions():
    return {
        "paper": lab.example("heyman-gupta").reduce(),
        "irrational": lab.random_game((4, 4), seed=1).reduce(),
        "given-gamma": lab.example("heyman-gupta").reduce(gamma=3),
        "rectangular": lab.random_game((3, 5)).reduce(method="five-step"),
    }


def response_reductions():
    names = "same-responses", "heyman-gupta", "degenerate", "chicken"
    games = {name: lab.example(name) for name in names} | {
        f"random-{k}": lab.random_game((4, 4), seed=k) for k in (1, 2)
    }
    return {f"responses-{name}": game.reduce_by_best_responses() for name, game in games.items()}


def families():
    """Some names are those that a later grammar might read in another way."""
    x, k = sympy.Symbol("x", positive=True), sympy.Symbol("k", real=True)
    words = {"title": "Café duel", "row_labels": ["Up", "2"], "column_labels": ["a b", "é"], "players": "XY"}
    return {
        "hawk-dove": lab.example("hawk-dove"),
        "dilemma": lab.example("dilemma"),
        "quotients": ParametricGame(
            [["1/(1-δ)", "sqrt(2)*δ"], ["p_H", "p_H/p_H"]], where="0 < δ < 1/2 or δ > 2 and p_H != 3", **words
        ),
        "symbols": ParametricGame([[x, 1], [k, x * k]], [[0, k], [1, x]], where=k < 1),
        "names": ParametricGame(
            [["delta", "δ", "a*b"], ["ab", "e1", "3-2*e1"]],
            where="a > 0 and b > 0",
            parameters="delta, δ, a, b, ab, e1",
        ),
        "irrational": ParametricGame([[0, 0, 0], [0, 0, "t"], [0, 1, 0]], [[0, 0, 0], [0, -1, 0], [0, 0, -1]]),
    }


def _mixed_answer(game):
    return {"det": game.A.det(), "matrix": game.A.T, "list": [None, "x", {1, 2}], "game": game, "r": game.reduce()}


def tables():
    """A table of each kind of answer, with its family."""
    found = families()
    hawk_dove, irrational = found["hawk-dove"], found["irrational"]
    quadrants = ParametricGame([["a", 0], [0, "b"]], [[1, 0], [0, "a - b"]])
    return {
        "ranks": (irrational, irrational.least_rank()),
        "reductions": (irrational, irrational.reduce()),
        "equilibria": (hawk_dove, hawk_dove.equilibria()),
        "many equilibria": (quadrants, quadrants.equilibria()),
        "equilibria with symbols": (found["symbols"], found["symbols"].equilibria()),
        "pure equilibria": (hawk_dove, hawk_dove.cases(Game.pure_equilibria)),
        "Pareto-optimal cells": (hawk_dove, hawk_dove.cases(Game.pareto_optimal)),
        "stable strategies": (hawk_dove, hawk_dove.cases(Game.evolutionarily_stable)),
        "classes": (hawk_dove, hawk_dove.cases(Game.classify)),
        "truth values": (hawk_dove, hawk_dove.cases(Game.is_degenerate)),
        "collections": (hawk_dove, hawk_dove.cases(_mixed_answer)),
    }


def proofs():
    hawk_dove = lab.example("hawk-dove")
    return {
        "proved": prove(lambda game: game.reduce().rank <= 1, (2, 2)),
        "proved for a family": prove(lambda game: game.A[0, 1] > game.A[1, 1], hawk_dove),
        "proved vacuously": prove(lambda game: lab.assume(game.A[0, 1] < 0, "V < 0"), hawk_dove),
        "proved claim": prove(lab.claims["reduction_is_minimal"], hawk_dove),
        "refuted": prove(lab.claims["rank_formula_printed"], (2, 2)),
        "refuted for a family": prove(lambda game: len(game.equilibria()) == 1, hawk_dove),
        "undecided": prove(lambda game: len(game.equilibria()) < 4, (2, 3), limit=2),
    }


def _course_values():
    chicken, rps = lab.example("chicken"), Game.symmetric([[0, -1, 2], [2, 0, -1], [-1, 2, 0]], labels="RPS")
    return {
        "pure equilibria": chicken.pure_equilibria(),
        "pure equilibrium": chicken.pure_equilibria()[0],
        "Pareto-optimal cells": chicken.pareto_optimal(),
        "maximin": rps.maximin(1),
        "best correlated equilibrium": chicken.correlated_equilibrium(),
        "best coarse equilibrium": rps.correlated_equilibrium(0, coarse=True),
        "correlated equilibria": chicken.correlated_equilibria(),
        "correlated equilibrium": chicken.correlated_equilibria()[0],
        "correlation check": chicken.is_correlated_equilibrium([[1, 0], [0, 0]]),
        "stable strategies": rps.evolutionarily_stable(),
        "stable strategy": rps.evolutionarily_stable()[0],
        "classification": chicken.classify(),
        "classification of a cycle": rps.classify(),
        "classification of strangers": lab.random_game((3, 4)).classify(),
        "classification of a zero-sum game": Game([[1, 2], [3, -1]]).classify(),
        "membership": chicken.classify().potential,
        "ordinal comparison": compare(chicken, Game.symmetric([[1, 2], [3, 4]])).ordinal,
        "search in a family": find_counterexample(lab.claims["rank_formula_printed"], among=lab.example("hawk-dove")),
        "symmetric search": find_counterexample(lab.claims["rank_formula_printed"], among="symmetric", seed=1),
        "catalog search": find_counterexample(lab.claims["rank_formula_printed"], among="catalog"),
        **response_reductions(),
        **{f"family {name}": family for name, family in families().items()},
    }


def tabulated_values():
    """Tables and proofs. A later release may cut or word their cases differently, so they are kept apart."""
    found = {f"table of {name}": table for name, (_, table) in tables().items()}
    case = found["table of equilibria"][0]
    found |= {"case": case, "record": case.answer[1], "record of a reduction": found["table of reductions"][-1].answer}
    return found | proofs()


def contents(value):
    """What a table, a proof or a part of one holds, as the public names give it, in plain JSON."""
    if hasattr(value, "status"):
        names = "status", "reason", "is_vacuous", "game", "sample", *["cases"] * bool(value)
    elif hasattr(value, "condition"):
        names = "condition", "sample", "answer"
    elif isinstance(value, Game):
        names = "A", "B"
    elif type(value).__name__ == "Record":
        names = [name for name in dir(value) if name != "latex"]
    elif isinstance(value, dict):
        return {key: contents(x) for key, x in value.items()}
    elif isinstance(value, Sequence) and not isinstance(value, str):
        return list(map(contents, value))
    else:
        return str(value.tolist() if hasattr(value, "tolist") else value)
    return {name: contents(getattr(value, name)) for name in names}


def values():
    """At least one value of each public type, but for the `tabulated_values`."""
    paper, ties, dilemma = map(lab.example, ("heyman-gupta", "degenerate", "prisoners-dilemma"))
    pencil = lab.pencil_with_structure(column_indices=[1], infinite_blocks=[2], finite_blocks=[(3, 2), ((1, 0, 1), 1)])
    responses = compare(lab.example("same-responses"), lab.example("same-responses-too"))
    unlike = compare(dilemma, lab.example("stag-hunt"))
    return {
        "rational": Algebraic("-7/3"),
        "tower": Algebraic("sqrt(2) + sqrt(3)/5 + root(x^3 - x - 1, 0)"),
        "non-real": pencil.eigenvalues()[-1].value,
        "matrix": Matrix([[1, "sqrt(2)"], ["1/2", 0]]),
        "empty matrix": Matrix.zeros(0, 3),
        "wedderburn": wedderburn([[1, 2], [3, 4]]),
        "wedderburn step": wedderburn_step([[1, 2], [3, 4]], [1, 0], [1, 0]),
        "shift": wedderburn_shift([[1, 2], [3, 4]]),
        "centering": double_center([[1, 2], [3, 8]]),
        **{f"game {name}": game for name, (game, _) in games().items()},
        **{f"reduction {name}": r for name, r in reductions().items()},
        "rank-one reduction": lab.example("sqrt-2").reduce_to_rank_one(),
        "derivation": paper.reduce().explain(),
        "transformation": Transformation(2, "sqrt(3)", [1, 0], [5]),
        "equilibria": ties.equilibria(),
        "equilibrium": ties.equilibria()[0],
        "component": ties.equilibria().components[0],
        "nash subset": ties.equilibria().nash_subsets[0],
        "solution": paper.solve(),
        "check": dilemma.is_equilibrium([1, 0], [1, 0]),
        "degeneracy": ties.is_degenerate(),
        "elimination": dilemma.remove_dominated(),
        "comparison": responses,
        "comparison of a PAT": compare(paper, lab.disguise(paper)),
        "comparison of scales": compare(dilemma, lab.example("same-preferences")),
        "comparison of strangers": unlike,
        "equivalence": unlike.best_response,
        "pencil": pencil,
        "eigenvalues": pencil.eigenvalues(),
        "eigenvalue": pencil.eigenvalues()[0],
        "eigenvectors": pencil.eigenvectors(3),
        "twcf": pencil.twcf(),
        "twcf step": pencil.twcf_step(),
        "deflation": pencil.twcf_step().deflation,
        "twcf derivation": pencil.twcf().explain(),
        "kronecker": pencil.kronecker(),
        "canonical form": pencil.kronecker().canonical_form(),
        "rank-one roots": Pencil([[2, 0], [0, 3]], [[-1, 0], [0, -1]]).rank_one_roots(),
        "claim": lab.claims["rank_formula"],
        "claims": lab.claims,
        "verdict": lab.claims["rank_formula_printed"](lab.example("rank-formula")),
        "sides": lab.Sides(1, 2, relation="<"),
        "search": find_counterexample(lab.claims["rank_formula_printed"]),
        "empty search": find_counterexample(lab.claims["rank_formula"], limit=20),
        **_course_values(),
    }


def used(value):
    """The value with all that it remembers worked out, as a pickle then holds that too."""
    for name, member in inspect.getmembers(type(value)):
        if isinstance(member, property | cached_property) and not name.startswith("_"):
            with suppress(ExactGameError):  # only a finished proof has cases
                getattr(value, name)
    repr(value)
    return value


def parameters(function):
    """Each parameter's name, kind and default. What is not a function written in Python has none."""
    if not (inspect.isfunction(function) or inspect.isclass(function)):
        return None
    if inspect.isclass(function) and issubclass(function, BaseException):
        return None
    listed = inspect.signature(function).parameters.values()
    return [[p.name, p.kind.name, None if p.default is p.empty else repr(p.default)] for p in listed]


def members(value):
    return {name: parameters(getattr(type(value), name, None)) for name in dir(value) if not name.startswith("_")}


def interface():
    """Every public name, and every flag of the command, with its parameters or choices."""
    offered = {}
    for module in (exactgame, lab, plots):
        offered |= {f"{module.__name__}.{name}": parameters(getattr(module, name)) for name in module.__all__}
    offered |= {f"textbook.{name}": parameters(getattr(lab.textbook, name)) for name in _TEXTBOOK.split()}
    for value in (values() | tabulated_values()).values():
        offered |= {f"{type(value).__name__}.{name}": found for name, found in members(value).items()}
    examples = lab.examples() | lab.example_families()
    offered |= {f"claim {name}": None for name in lab.claims} | {f"example {name}": None for name in examples}
    for command, sub in parser()._subparsers._group_actions[0].choices.items():
        for action in sub._actions:
            for flag in action.option_strings or [action.dest]:
                offered |= {f"exactgame {command} {flag} {choice}".strip(): None for choice in action.choices or [""]}
    return dict(sorted(offered.items()))


def record(folder):
    folder.mkdir(parents=True)
    lines = (f"{json.dumps(name)}: {json.dumps(found)}" for name, found in interface().items())
    (folder / "interface.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
    for name, (game, extensions) in games().items():
        for extension in extensions.split():
            write_game(game, folder / f"{name}.{extension}")
    for name, reduction in (reductions() | response_reductions()).items():
        (folder / f"{name}.certificate.json").write_text(json.dumps(reduction.certificate()) + "\n")
    for name, family in families().items():
        write_game(family, folder / f"{name}.family.json")
    for name, made in (("values", values()), ("tables", tabulated_values())):
        fresh = {key: pickle.dumps(value, 4) for key, value in made.items()}
        worked = {key: pickle.dumps(used(value), 4) for key, value in made.items()}
        (folder / f"{name}.pickle").write_bytes(pickle.dumps({"fresh": fresh, "used": worked}, 4))
    (folder / "contents.json").write_text(json.dumps(contents(tabulated_values()), indent=1) + "\n")


if __name__ == "__main__":
    warnings.simplefilter("error")
    record(Path(sys.argv[1]))

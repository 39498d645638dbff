"""What a release offers and saves. Run at that release, `python -m tests.release.record FOLDER` writes it down."""

import inspect
import json
import pickle
import sys
import warnings
from functools import cached_property
from pathlib import Path

import exactgame
from exactgame import (
    Algebraic,
    Game,
    Matrix,
    Pencil,
    Transformation,
    compare,
    double_center,
    find_counterexample,
    lab,
    plots,
    wedderburn,
    wedderburn_shift,
    wedderburn_step,
    write_game,
)
from exactgame.cli.arguments import parser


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


def values():
    """At least one value of each public type."""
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
    }


def used(value):
    """The value with all that it remembers worked out, as a pickle then holds that too."""
    for name, member in inspect.getmembers(type(value)):
        if isinstance(member, property | cached_property) and not name.startswith("_"):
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
    for value in values().values():
        offered |= {f"{type(value).__name__}.{name}": found for name, found in members(value).items()}
    offered |= {f"claim {name}": None for name in lab.claims} | {f"example {name}": None for name in lab.examples()}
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
    for name, reduction in reductions().items():
        (folder / f"{name}.certificate.json").write_text(json.dumps(reduction.certificate()) + "\n")
    fresh = {name: pickle.dumps(value, 4) for name, value in values().items()}
    worked = {name: pickle.dumps(used(value), 4) for name, value in values().items()}
    (folder / "values.pickle").write_bytes(pickle.dumps({"fresh": fresh, "used": worked}, 4))


if __name__ == "__main__":
    warnings.simplefilter("error")
    record(Path(sys.argv[1]))

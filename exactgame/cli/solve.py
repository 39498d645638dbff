"""`exactgame solve`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ..display import page_of
from ..game.equilibria import Equilibria, Equilibrium, Solution
from .inputs import add_games, game_named
from .outputs import Document, add_forms, report, spelled

SUMMARY = "find one Nash equilibrium, or all"


def add_arguments(parser: ArgumentParser) -> None:
    add_games(parser, "game")
    add_forms(parser)
    parser.add_argument("--all", action="store_true", help="find every extreme equilibrium, and the components")


def run(options: Namespace) -> int:
    game = game_named(options.game, options)
    if options.all:
        found = game.equilibria()
        report(options, lambda: page_of(found), lambda: _equilibria_document(found))
    else:
        solution = game.solve()
        report(options, lambda: page_of(solution), lambda: _solution_document(solution))
    return 0


def _solution_document(found: Solution) -> Document:
    return spelled({"route": found.route, **_equilibrium(found)})


def _equilibria_document(found: Equilibria) -> Document:
    position = {e: k for k, e in enumerate(found)}
    groups = {"components": found.components, "nash_subsets": found.nash_subsets}
    positions = {key: [[position[e] for e in group] for group in value] for key, value in groups.items()}
    return spelled({"equilibria": list(map(_equilibrium, found)), **positions})


def _equilibrium(e: Equilibrium) -> Document:
    return {"p": e.p, "q": e.q, "payoffs": e.payoffs}

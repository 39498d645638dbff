"""`exactgame solve`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ..errors import ExactGameError
from ..game import Game
from ..game.equilibria import Equilibrium
from ..game.maximin import Maximin
from ..pages.pure import maximin_page
from ..parametric import ParametricGame
from .families import add_table_options, report_cases, table_options
from .inputs import add_games, game_or_family_named
from .outputs import Document, add_forms, report, report_result, spelled

SUMMARY = "find Nash or correlated equilibria, or maximin or stable strategies"


def add_arguments(parser: ArgumentParser) -> None:
    add_games(parser, "game")
    add_forms(parser)
    add_table_options(parser)
    parser.add_argument("--all", action="store_true", help="find every extreme equilibrium, Nash or correlated")
    concept = parser.add_mutually_exclusive_group()
    concept.add_argument("--pure", action="store_true", help="find every pure equilibrium")
    concept.add_argument("--correlated", action="store_true", help="find the correlated equilibrium of greatest sum")
    concept.add_argument("--maximin", action="store_true", help="find what each player can guarantee")
    concept.add_argument("--stable", action="store_true", help="find every evolutionarily stable strategy")
    parser.add_argument("--coarse", action="store_true", help="with --correlated: allow coarse correlated equilibria")


def run(options: Namespace) -> int:
    if options.coarse and not options.correlated:
        raise ExactGameError("--coarse goes with --correlated")
    if options.all and options.maximin:
        raise ExactGameError("--maximin finds one strategy for each player, and cannot go with --all")
    game = game_or_family_named(options.game, options)
    if isinstance(game, ParametricGame):
        _tabulate(game, options)
    elif options.maximin:
        both = _both_maximins(game)
        report(options, lambda: maximin_page(both), lambda: _by_position(spelled({"players": both})))
    else:
        question, arguments, _ = _question(options, options.all)
        report_result(options, getattr(game, question)(**arguments))
    return 0


def _tabulate(family: ParametricGame, options: Namespace) -> None:
    """A table of Nash equilibria has them all, even without --all."""
    if options.maximin:
        report_cases(options, family.cases(_both_maximins, **table_options(options)), "players")
    elif options.pure and options.json:
        report_cases(options, family.cases(_pure_without_cells, **table_options(options)), "equilibria")
    else:
        question, arguments, key = _question(options, options.all or not options.correlated)
        report_cases(options, getattr(family, question)(**arguments, **table_options(options)), key)


def _question(options: Namespace, wants_all: bool) -> tuple[str, dict[str, bool], str]:
    """The method that the flags stand for, its arguments, and the key of its answer in a case."""
    if options.pure:
        return "pure_equilibria", {}, "equilibria"
    if options.stable:
        return "evolutionarily_stable", {}, "strategies"
    key = "equilibria" if wants_all else "equilibrium"
    if options.correlated:
        return f"correlated_{key}", {"coarse": options.coarse}, key
    return "equilibria" if wants_all else "solve", {}, key


def _both_maximins(game: Game) -> list[Maximin]:
    return [game.maximin(player) for player in (0, 1)]


def _pure_without_cells(game: Game) -> list[Equilibrium]:
    return [Equilibrium(e.p, e.q, game) for e in game.pure_equilibria()]


def _by_position(document: Document) -> Document:
    """The place in the list tells whose each strategy is."""
    for found in document["players"]:
        del found["player"]
    return document

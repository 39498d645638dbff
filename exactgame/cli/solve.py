"""`exactgame solve`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ..display import page_of
from ..errors import ExactGameError
from ..game import Game
from ..game.equilibria import Equilibria, Equilibrium
from ..pages.pure import maximin_page
from ..parametric import ParametricGame
from .families import add_limit, refuse_options, report_cases
from .inputs import add_games, game_or_family_named
from .outputs import Document, add_forms, report, spelled

SUMMARY = "find Nash or correlated equilibria, or maximin or stable strategies"


def add_arguments(parser: ArgumentParser) -> None:
    add_games(parser, "game")
    add_forms(parser)
    add_limit(parser)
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
    concepts = {"pure": _pure, "correlated": _correlated, "maximin": _maximin, "stable": _stable}
    solve = next((solve for flag, solve in concepts.items() if getattr(options, flag)), _nash)
    game = game_or_family_named(options.game, options)
    if isinstance(game, ParametricGame):
        _tabulate(game, options)
    else:
        solve(game, options)
    return 0


def _tabulate(family: ParametricGame, options: Namespace) -> None:
    refuse_options(options, "correlated", "maximin")
    if options.stable:
        report_cases(options, family.cases(Game.evolutionarily_stable, limit=options.limit), "strategies")
    elif options.pure:
        report_cases(options, family.cases(Game.pure_equilibria, limit=options.limit), "equilibria")
    else:
        report_cases(options, family.equilibria(limit=options.limit), "equilibria")


def _nash(game: Game, options: Namespace) -> None:
    if options.all:
        found = game.equilibria()
        report(options, lambda: page_of(found), lambda: _equilibria_document(found))
    else:
        one = game.solve()
        report(options, lambda: page_of(one), lambda: spelled({"route": one.route, **_equilibrium(one)}))


def _pure(game: Game, options: Namespace) -> None:
    found = game.pure_equilibria()
    items = ({"cell": e.cell, **_equilibrium(e)} for e in found)
    report(options, lambda: page_of(found), lambda: spelled({"equilibria": list(items)}))


def _correlated(game: Game, options: Namespace) -> None:
    if options.all:
        found = game.correlated_equilibria(options.coarse)
        items = ({"distribution": e.distribution.tolist(), "payoffs": e.payoffs} for e in found)
        report(options, lambda: page_of(found), lambda: spelled({"equilibria": list(items)}))
    else:
        best = game.correlated_equilibrium(coarse=options.coarse)
        fields = {"distribution": best.distribution.tolist(), "payoffs": best.payoffs, "value": best.value}
        report(options, lambda: page_of(best), lambda: spelled(fields))


def _maximin(game: Game, options: Namespace) -> None:
    both = [game.maximin(player) for player in (0, 1)]
    items = [{"strategy": x.strategy, "value": x.value, "punishment": x.punishment} for x in both]
    report(options, lambda: maximin_page(both), lambda: spelled({"players": items}))


def _stable(game: Game, options: Namespace) -> None:
    found = game.evolutionarily_stable()
    items = [{"p": x.p, "payoff": x.payoff, "best_responses": x.best_responses} for x in found]
    report(options, lambda: page_of(found), lambda: spelled({"strategies": items}))


def _equilibria_document(found: Equilibria) -> Document:
    position = {e: k for k, e in enumerate(found)}
    groups = {"components": found.components, "nash_subsets": found.nash_subsets}
    positions = {key: [[position[e] for e in group] for group in value] for key, value in groups.items()}
    return spelled({"equilibria": list(map(_equilibrium, found)), **positions})


def _equilibrium(e: Equilibrium) -> Document:
    return {"p": e.p, "q": e.q, "payoffs": e.payoffs}

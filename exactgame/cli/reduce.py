"""`exactgame reduce`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from .. import formats, parametric
from ..display import derivation_of, page_of
from ..errors import ExactGameError
from ..game import Game, Reduction, questions
from ..numbers import Algebraic, integer, spell
from ..reduction import METHODS
from ..render import decimal
from .families import add_table_options, needs_numbers, refuse_options, report_cases, table_options
from .inputs import add_games, game_or_family_named
from .outputs import Document, add_forms, json_text, report, spelled

SUMMARY = "find the strategically equivalent game of least rank"


def add_arguments(parser: ArgumentParser) -> None:
    add_games(parser, "game")
    add_forms(parser)
    add_table_options(parser)
    parser.add_argument(
        "--notion",
        choices=("affine", "best-response"),
        default="affine",
        help="what to keep: a positive affine transformation (the default), or only the best responses",
    )
    parser.add_argument("--gamma", help="use this weight on B, such as 2, 1/3 or sqrt(2)")
    parser.add_argument("--method", choices=METHODS, help="the default is direct")
    parser.add_argument("--explain", action="store_true", help="show the derivation step by step")
    parser.add_argument("-o", "--output", metavar="FILE", help="save the reduced game")
    parser.add_argument("--certificate", metavar="FILE", help="save a certificate, for exactgame verify")


def run(options: Namespace) -> int:
    paths = [path for path in (options.output, options.certificate) if path]
    if "-" in paths or len({Path(path).resolve() for path in paths}) < len(paths):
        raise ExactGameError("-o and --certificate each need a file of their own; --json prints to standard output")
    game = game_or_family_named(options.game, options)
    if not isinstance(game, Game):
        _tabulate(game, options)
        return 0
    r = _reduced(game, options)
    if options.output:
        formats.write_game(r.game, options.output)
    if options.certificate:
        formats.write_text_atomically(options.certificate, json_text(r.certificate()))
    report(options, lambda: derivation_of(r) if options.explain else page_of(r), lambda: _document(r))
    return 0


def _tabulate(family: parametric.ParametricGame, options: Namespace) -> None:
    refuse_options(options, "gamma", "method", "explain", "output", "certificate")
    if options.notion != "affine":
        raise needs_numbers(f"--notion {options.notion}")
    report_cases(options, family.reduce(**table_options(options)), "reduction")


def _reduced(game: Game, options: Namespace) -> Reduction | questions.ResponseReduction:
    if options.notion == "affine":
        return game.reduce(gamma=options.gamma, method=options.method or "direct")
    if options.gamma is not None or options.method is not None:
        raise ExactGameError("--gamma and --method choose an affine transformation, so they need --notion affine")
    return game.reduce_by_best_responses()


def _document(r: Reduction | questions.ResponseReduction) -> Document:
    ranks = {"original_rank": r.original_rank, "rank": r.rank, "minimal": r.is_minimal}
    game = formats.game_to_json(r.game)
    if not isinstance(r, Reduction):
        return {**ranks, "lower_bound": r.lower_bound, "affine_rank": r.affine_rank, "game": game}
    gamma = {"gamma": spell(r.gamma), "gamma_decimal": decimal(r.gamma, 17), "gamma_polynomial": _polynomial(r.gamma)}
    return {**spelled({**ranks, **gamma, "u": r.u, "v": r.v}), "game": game}


def _polynomial(x: Algebraic) -> list[Algebraic]:
    return list(map(integer, x.minimal_polynomial))

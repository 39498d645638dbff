"""`exactgame compare`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ..display import page_of
from ..game import compare
from .inputs import add_games, game_named
from .outputs import add_forms, report, report_result, spelled

SUMMARY = "decide in which senses two games are strategically equivalent"
NOTIONS = ("affine", "preferences", "best-response", "ordinal")


def add_arguments(parser: ArgumentParser) -> None:
    add_games(parser, "first", "second")
    add_forms(parser)
    parser.add_argument("--notion", choices=NOTIONS, help="decide only this; otherwise affine sets the exit status")


def run(options: Namespace) -> int:
    comparison = compare(*(game_named(name, options, "compare") for name in (options.first, options.second)))
    answer = getattr(comparison, (options.notion or "affine").replace("-", "_"))
    if options.notion:
        report(options, lambda: page_of(answer), lambda: spelled({answer.notion: answer}))
    else:
        report_result(options, comparison)
    return 0 if answer else 1

"""`exactgame compare`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

from ..display import page_of
from ..game import compare
from ..game.comparison import Equivalence
from .inputs import add_games, game_named
from .outputs import Document, add_forms, report, spelled

SUMMARY = "decide in which senses two games are strategically equivalent"
NOTIONS = ("affine", "preferences", "best-response", "ordinal")


def add_arguments(parser: ArgumentParser) -> None:
    add_games(parser, "first", "second")
    add_forms(parser)
    parser.add_argument("--notion", choices=NOTIONS, help="decide only this; otherwise affine sets the exit status")


def run(options: Namespace) -> int:
    comparison = compare(*(game_named(name, options, "compare") for name in (options.first, options.second)))
    answers = [
        getattr(comparison, name.replace("-", "_")) for name in ([options.notion] if options.notion else NOTIONS)
    ]
    report(
        options, lambda: page_of(answers[0] if options.notion else comparison), lambda: _comparison_document(answers)
    )
    return 0 if answers[0] else 1


def _comparison_document(answers: Sequence[Equivalence]) -> Document:
    return spelled(
        {a.notion: {"equivalent": bool(a), "transformation": a.transformation, "witness": a.witness} for a in answers}
    )

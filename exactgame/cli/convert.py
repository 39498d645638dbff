"""`exactgame convert`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from .. import formats
from ..formats import WRITABLE
from .inputs import add_games, model_named
from .terminal import write_file_text

SUMMARY = "write a game or a tree in another format"


def add_arguments(parser: ArgumentParser) -> None:
    add_games(parser, "game")
    parser.add_argument(
        "output", metavar="FILE", nargs="?", default="-", help="where to write; by default, standard output"
    )
    parser.add_argument("--to", choices=WRITABLE, help="the output's format; by default FILE's extension, or else json")


def run(options: Namespace) -> int:
    game = model_named(options.game, options)
    if options.output == "-":
        write_file_text(formats.game_text(game, options.to or "json"))
    else:
        formats.write_game(game, options.output, format=options.to)
    return 0

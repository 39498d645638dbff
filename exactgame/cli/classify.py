"""`exactgame classify`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ..game import Game
from ..parametric import ParametricGame
from .families import add_table_options, report_cases, table_options
from .inputs import add_games, game_or_family_named
from .outputs import add_forms, report_result

SUMMARY = "decide whether a game is zero-sum, competitive, symmetric or a potential game"


def add_arguments(parser: ArgumentParser) -> None:
    add_games(parser, "game")
    add_forms(parser)
    add_table_options(parser)


def run(options: Namespace) -> int:
    game = game_or_family_named(options.game, options)
    if isinstance(game, ParametricGame):
        report_cases(
            options, game.cases(_names if options.json else Game.classify, **table_options(options)), "classes"
        )
    else:
        report_result(options, game.classify())
    return 0


def _names(game: Game) -> list[str]:
    return [answer.name for answer in game.classify()._answers if answer]

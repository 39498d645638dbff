"""Game arguments, and the options for reading them."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from .. import formats, lab, models, parametric
from ..errors import ExactGameError
from ..formats import READABLE
from ..formats.options import CHOICES
from ..game import Game
from .families import needs_numbers
from .terminal import complain


def add_games(parser: ArgumentParser, *names: str) -> None:
    for name in names:
        parser.add_argument(name, metavar=name.upper(), help="a file, - for standard input, or example:NAME")
    reading = parser.add_argument_group("reading")
    reading.add_argument("--format", choices=READABLE, help="the input's format, if its name does not tell")
    reading.add_argument("--encoding", help="the input's encoding, such as cp1252")
    reading.add_argument("--decimal", choices=CHOICES["decimal"], metavar="MARK", help="a table's decimal mark: . or ,")
    reading.add_argument("--sheet", help="a workbook's sheet, by name or by number from 1")
    reading.add_argument("--layout", choices=CHOICES["layout"], help="a table's layout; symmetric: one matrix, B = A^T")
    reading.add_argument("--labels", choices=CHOICES["labels"], help="which sides of a table have labels")
    reading.add_argument(
        "--hidden", choices=CHOICES["hidden"], help="what to do with a sheet's hidden rows and columns"
    )
    reading.add_argument("--parameters", metavar="NAMES", help="the letters in the payoffs, such as V,C")
    reading.add_argument("--where", metavar="CONDITION", help="the parameters' domain, such as 'V > 0 and C > 0'")


def source_named(name: str) -> Any:
    if name == "-" and sys.stdin is None:
        raise ExactGameError("standard input is closed")
    return sys.stdin.buffer if name == "-" else Path(name)


def game_named(name: str, options: Namespace, command: str) -> Game:
    game = game_or_family_named(name, options)
    if not isinstance(game, Game):
        raise needs_numbers(command)
    return game


def game_or_family_named(name: str, options: Namespace) -> Game | parametric.ParametricGame:
    """A tree gives its strategic form."""
    model = model_named(name, options)
    if isinstance(model, Game) or not isinstance(model, models.Tree):  # a Game is told first, as that loads nothing
        return model
    game = model.game()
    if forgetting := model._skeleton.forgetting:
        complain(f"warning: recall is imperfect: {forgetting}; the answer is about mixed strategies, not behaviour")
    return game


def model_named(name: str, options: Namespace) -> Game | parametric.ParametricGame | models.Tree:
    if name.startswith("example:"):
        if options.parameters is not None or options.where is not None:
            raise ExactGameError(f"{name} is not read from a file, so --parameters and --where do not apply")
        return lab.example(name.removeprefix("example:"))
    reading = {key: getattr(options, key) for key in ("format", "encoding", "sheet", "parameters", "where", *CHOICES)}
    return formats.read_model(source_named(name), **reading)

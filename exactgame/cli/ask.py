"""`exactgame ask`: each question of `Game`, with arguments that follow from the method's own."""

from __future__ import annotations

import json
from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from inspect import Parameter, getdoc, signature
from typing import Any

from ..display import Answer, Displayable
from ..game import Game
from ..numbers import Algebraic
from ..pages.results import Cells
from ..parametric.methods import QUESTIONS
from ..parametric.tracing.answers import frozen
from ..render import Notation, Page, Paragraph
from .families import add_table_options, report_cases, table_options
from .inputs import add_games, game_or_family_named
from .outputs import add_forms, report, report_result, spelled

SUMMARY = "put any question of the library to a game or a family"


def add_arguments(parser: ArgumentParser) -> None:
    choices = parser.add_subparsers(title="questions", metavar="QUESTION", required=True)
    for name in QUESTIONS:
        summary = (getdoc(getattr(Game, name)) or "").partition("\n")[0].replace("%", "%%")
        sub = choices.add_parser(name.replace("_", "-"), help=summary, description=summary, allow_abbrev=False)
        sub.set_defaults(question=name)
        add_games(sub, "game")
        for parameter in _parameters(name):
            _add(sub, parameter)
        add_forms(sub)
        add_table_options(sub)


def _parameters(question: str) -> list[Parameter]:
    return [x for x in signature(getattr(Game, question)).parameters.values() if x.name not in ("self", "progress")]


def _add(parser: ArgumentParser, parameter: Parameter) -> None:
    place, flag = f"argument {parameter.name}", "--" + parameter.name.replace("_", "-")
    if isinstance(parameter.default, bool):
        parser.add_argument(flag, dest=place, action=BooleanOptionalAction, default=parameter.default)
    elif parameter.default is Parameter.empty:
        parser.add_argument(place, metavar=parameter.name.upper(), type=_value)
    else:
        parser.add_argument(flag, dest=place, metavar=parameter.name.upper(), type=_value, default=parameter.default)


def _value(text: str) -> Any:
    """As JSON if it is that, with decimals kept as text. Otherwise commas make a list, and the rest is a name."""
    try:
        return json.loads(text, parse_float=str)
    except (ValueError, RecursionError):
        return list(map(_value, text.split(","))) if "," in text else text


def run(options: Namespace) -> int:
    game = game_or_family_named(options.game, options)
    given = {x: getattr(options, f"argument {x.name}") for x in _parameters(options.question)}
    arguments = {x.name: value for x, value in given.items() if value != x.default}
    question = getattr(game, options.question)
    if "generic" in signature(question).parameters:
        report_cases(options, question(**arguments, **table_options(options)), "answer")
        return 0
    found = question(**arguments)
    if isinstance(found, Displayable) and not isinstance(found, Algebraic):
        report_result(options, found)
    else:
        _report_value(options, found, game if isinstance(game, Game) else game._labels)
    return int(isinstance(found, Answer) and not found)


def _report_value(options: Namespace, value: object, game: Game) -> None:
    """For an answer that is no result of its own: a number, or a tuple of positions, numbers or SymPy formulas."""
    if isinstance(value, tuple) and any(hasattr(x, "free_symbols") for x in value):
        value = tuple(map(str, value))

    def page() -> Page:
        write = Notation(game._names)
        return Page([Paragraph(Cells(game, write).inline(frozen(value))), *write.notes()])

    report(options, page, lambda: spelled({"answer": value}))

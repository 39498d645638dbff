"""Giving a family the methods of `Game`. Each public method is a question, unless it is listed here."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from inspect import Signature, isfunction, signature
from operator import methodcaller
from typing import Any, NoReturn, TypeVar

from ..errors import ExactGameError, WrongType
from ..game import Game
from ..game.strategies import may_have_letters
from ..semialgebraic.effort import LIMIT

Family = TypeVar("Family", bound=type)

NEED_NUMBERS = "reduce_by_best_responses", "pencil", "from_gambit", "from_nashpy", "to_gambit", "to_nashpy", "to_numpy"
_NO_QUESTIONS = "swap_players", "to_sympy", *NEED_NUMBERS
QUESTIONS = [name for name, x in vars(Game).items() if isfunction(x) and name[0] != "_" and name not in _NO_QUESTIONS]


def with_methods_of_game(family: Family) -> Family:
    """Adds each question for which the class has no method of its own, and refuses by name what needs numbers."""
    for name in QUESTIONS:
        if name not in vars(family):
            setattr(family, name, _question(name))
    for name in NEED_NUMBERS:
        setattr(family, name, staticmethod(_refusal(name)))
    return family


def _question(name: str) -> Callable[..., Any]:
    own, title = signature(getattr(Game, name)), name.replace("_", " ")
    quietly = {"progress": False} if "progress" in own.parameters else {}

    def question(
        self: Any, *given: Any, limit: int = LIMIT, progress: bool = True, generic: bool = False, **named: Any
    ) -> Any:
        arguments = _bound(own, name, given, named)
        if mixtures := {key: x for key, x in arguments.items() if key in ("p", "q") and may_have_letters(x)}:
            ask = partial(methodcaller, name, **arguments, **quietly)
            return self._asked_with(mixtures, ask, title, limit, progress, generic)
        return self._asked(methodcaller(name, **arguments, **quietly), title, limit, progress, generic)

    parameters = [x for x in own.parameters.values() if x.name != "progress"]
    parameters += [x for x in signature(question).parameters.values() if x.kind is x.KEYWORD_ONLY]
    vars(question)["__signature__"] = own.replace(parameters=parameters, return_annotation="Cases")
    question.__name__, question.__qualname__ = name, f"ParametricGame.{name}"
    question.__doc__ = f"As `Game.{name}`, with a table of cases for an answer."
    return question


def _bound(own: Signature, name: str, given: tuple[object, ...], named: dict[str, object]) -> dict[str, object]:
    """The arguments by name. One that can be gone through only once is listed, as it is used at every sample."""
    try:
        _, *arguments = own.bind(None, *given, **named).arguments.items()
    except TypeError as error:
        raise WrongType(f"{name}(): {error}") from None
    return {key: list(x) if isinstance(x, Iterator) else x for key, x in arguments}


def _refusal(name: str) -> Callable[..., NoReturn]:
    def refuse(*_: object, **__: object) -> NoReturn:
        """Refused, as it needs a game of numbers."""
        raise ExactGameError(f"{name} needs a game of numbers, but this is a family; at(…) gives one of its games")

    refuse.__name__ = name
    return refuse

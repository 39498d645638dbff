"""A laboratory: claims to check, a search for counterexamples, generators with known answers, and named games."""

from typing import TYPE_CHECKING

from ..lazy import on_demand
from .catalog import example, examples

if TYPE_CHECKING:
    from .generators import (
        disguise,
        game_of_rank,
        game_with_gamma,
        pencil_with_structure,
        random_game,
        random_transformation,
    )
    from .paper import claims
    from .search import PredicateError, find_counterexample
    from .statement import Sides, assume, claim
else:
    __getattr__, __dir__ = on_demand(
        __name__,
        **dict.fromkeys(["disguise", "game_of_rank", "game_with_gamma", "pencil_with_structure"], "generators"),
        **dict.fromkeys(["random_game", "random_transformation"], "generators"),
        **dict.fromkeys(["PredicateError", "find_counterexample"], "search"),
        **dict.fromkeys(["Sides", "assume", "claim"], "statement"),
        claims="paper",
    )

__all__ = [
    "PredicateError",
    "Sides",
    "assume",
    "claim",
    "claims",
    "disguise",
    "example",
    "examples",
    "find_counterexample",
    "game_of_rank",
    "game_with_gamma",
    "pencil_with_structure",
    "random_game",
    "random_transformation",
]

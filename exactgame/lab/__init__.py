"""A laboratory: claims to check, a search for counterexamples, generators with known answers, and named games."""

from typing import TYPE_CHECKING

from ..lazy import on_first_use

if TYPE_CHECKING:
    from . import textbook
    from .catalog import example, example_families, example_trees, examples
    from .generators import (
        disguise,
        game_of_rank,
        game_with_gamma,
        pencil_with_structure,
        random_game,
        random_transformation,
    )
    from .paper import claims
    from .proof import prove
    from .search import PredicateError, find_counterexample
    from .statement import Sides, assume, claim
else:
    __getattr__, __dir__ = on_first_use(__name__)

__all__ = [
    "PredicateError",
    "Sides",
    "assume",
    "claim",
    "claims",
    "disguise",
    "example",
    "example_families",
    "example_trees",
    "examples",
    "find_counterexample",
    "game_of_rank",
    "game_with_gamma",
    "pencil_with_structure",
    "prove",
    "random_game",
    "random_transformation",
    "textbook",
]

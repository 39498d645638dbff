"""A laboratory: claims to check, a search for counterexamples, generators with known answers, and named games."""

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

"""`Game`, and the results that hold a game."""

from .comparison import compare
from .game import Game
from .reduction import Reduction
from .transformation import Transformation

__all__ = ["Game", "Reduction", "Transformation", "compare"]

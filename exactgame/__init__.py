"""Two-player games in exact arithmetic: least rank, matrix pencils and Nash equilibria.

The names in `__all__`, and those of `exactgame.lab` and `exactgame.plots`, are the public interface. Every other
module is internal.
"""

from typing import TYPE_CHECKING

from .errors import ExactGameError, RoundedFloatWarning
from .game import Game, Transformation
from .lazy import on_demand
from .linalg import Matrix, double_center, wedderburn, wedderburn_shift, wedderburn_step
from .numbers import Algebraic
from .pencils import Pencil

if TYPE_CHECKING:
    from . import lab
    from .checker import verify
    from .formats import read_game, write_game
    from .game.comparison import compare
    from .lab import find_counterexample
else:
    __getattr__, __dir__ = on_demand(
        __name__,
        compare="game.comparison",
        find_counterexample="lab",
        lab="lab",
        read_game="formats",
        verify="checker",
        write_game="formats",
    )

__version__ = "0.1.0"

__all__ = [
    "Algebraic",
    "ExactGameError",
    "Game",
    "Matrix",
    "Pencil",
    "RoundedFloatWarning",
    "Transformation",
    "compare",
    "double_center",
    "find_counterexample",
    "lab",
    "read_game",
    "verify",
    "wedderburn",
    "wedderburn_shift",
    "wedderburn_step",
    "write_game",
]

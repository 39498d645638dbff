"""Two-player games in exact arithmetic: least rank, matrix pencils and Nash equilibria.

The names in `__all__`, and those of `exactgame.lab`, `exactgame.models` and `exactgame.plots`, are the public
interface. Every other module is internal. Each name is loaded on first use.
"""

from typing import TYPE_CHECKING

from .lazy import on_first_use
from .moved import keep_old_pickles_opening

if TYPE_CHECKING:
    from . import lab, models
    from .checker import verify
    from .errors import AmbiguousInputWarning, ExactGameError, RoundedFloatWarning
    from .formats import read_game, read_tree, write_game, write_tree
    from .game import Game, Transformation, compare
    from .lab import find_counterexample, prove
    from .linalg import Matrix, double_center, wedderburn, wedderburn_shift, wedderburn_step
    from .numbers import Algebraic
    from .parametric import ParametricGame
    from .pencils import Pencil
else:
    __getattr__, __dir__ = on_first_use(__name__)

keep_old_pickles_opening()

__version__ = "0.1.0"

__all__ = [
    "Algebraic",
    "AmbiguousInputWarning",
    "ExactGameError",
    "Game",
    "Matrix",
    "ParametricGame",
    "Pencil",
    "RoundedFloatWarning",
    "Transformation",
    "compare",
    "double_center",
    "find_counterexample",
    "lab",
    "models",
    "prove",
    "read_game",
    "read_tree",
    "verify",
    "wedderburn",
    "wedderburn_shift",
    "wedderburn_step",
    "write_game",
    "write_tree",
]

"""`Game`, and the results that hold a game."""

from typing import TYPE_CHECKING

from ..lazy import on_first_use

if TYPE_CHECKING:
    from .comparison import compare
    from .game import Game
    from .reduction import Reduction
    from .transformation import Transformation
else:
    __getattr__, __dir__ = on_first_use(__name__)

__all__ = ["Game", "Reduction", "Transformation", "compare"]

"""Games in files: JSON, Gambit's .nfg and .efg, lrsnash text, tables and LaTeX."""

from typing import TYPE_CHECKING

from ..lazy import on_first_use

if TYPE_CHECKING:
    from .atomic import write_text_atomically
    from .files import game_text, read_game, read_model, read_tree, write_game, write_tree
    from .json import game_to_json, read_json
    from .names import READABLE, WRITABLE
else:
    __getattr__, __dir__ = on_first_use(__name__)

__all__ = [
    "READABLE",
    "WRITABLE",
    "game_text",
    "game_to_json",
    "read_game",
    "read_json",
    "read_model",
    "read_tree",
    "write_game",
    "write_text_atomically",
    "write_tree",
]

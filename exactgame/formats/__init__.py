"""Games in files: JSON, Gambit's .nfg and .efg, lrsnash text, tables and LaTeX."""

from ..errors import AmbiguousInputWarning
from .atomic import write_text_atomically
from .files import READABLE, WRITABLE, game_text, read_game, read_model, read_tree, write_game, write_tree
from .json import game_to_json, read_json

__all__ = [
    "READABLE",
    "WRITABLE",
    "AmbiguousInputWarning",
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

"""What each value and derivation says when shown, one file for each subject.

Each file registers its pages with `display`, by type.
"""

from importlib import import_module
from pkgutil import iter_modules

# The commonest values, by the module of their class, with the one file that they need. Any other loads every file.
_ALONE = {
    "numbers.algebraic": "numbers",
    "linalg.matrix": "numbers",
    "game.game": "game",
    "game.reduction": "reduction",
}


def load_for(module: str) -> None:
    alone = _ALONE.get(module.partition(".")[2])
    for subject in [alone] if alone else [found.name for found in iter_modules(__path__)]:
        import_module(f".{subject}", __name__)

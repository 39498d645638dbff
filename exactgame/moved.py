"""Where classes have gone since a release pickled them.

A pickle names a class by its module. Importing the package enters a stand-in for each module that is gone into
`sys.modules`, and the stand-in looks a name up in its new place when a pickle asks for it. A module that remains,
but has lost a class, takes its `__getattr__` from here.
"""

import sys
from collections.abc import Callable
from importlib import import_module
from types import ModuleType
from typing import Any

# From the old place to the new, within the package. A key is a module, or "module:Name" if that name went elsewhere.
MOVED = {
    "game.checks:Elimination": "game.elimination",
    "parametric.answers": "parametric.tracing.answers",
    "parametric.conditions": "semialgebraic.conditions",
    "parametric.domain": "semialgebraic.domain",
    "parametric.effort": "semialgebraic.effort",
    "parametric.escapes": "parametric.tracing.escapes",
    "parametric.exploring": "parametric.tracing.exploring",
    "parametric.formulas": "semialgebraic.formulas",
    "parametric.merging": "parametric.tables.merging",
    "parametric.points": "semialgebraic.points",
    "parametric.solver": "semialgebraic.solver",
    "parametric.statements": "semialgebraic.statements",
    "parametric.sympy_forms": "semialgebraic.sympy_forms",
    "parametric.table": "parametric.tables.table",
    "reduction.responses": "responses",
    "reduction.responses.bounds": "responses.bounds",
    "reduction.responses.freedom": "responses.freedom",
    "reduction.responses.lowest": "responses.lowest",
}


def names_moved_from(module: str) -> Callable[[str], Any]:
    old = module.removeprefix(f"{__package__}.")

    def look_up(name: str) -> Any:
        new = MOVED.get(f"{old}:{name}") or MOVED.get(old)
        if new is None or name.startswith("__"):  # tools that walk `sys.modules` ask for these, and should load nothing
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        return getattr(import_module(f".{new}", __package__), name)

    return look_up


def keep_old_pickles_opening() -> None:
    for old in (f"{__package__}.{place}" for place in MOVED if ":" not in place):
        stand_in = sys.modules.setdefault(old, ModuleType(old))
        vars(stand_in)["__getattr__"] = names_moved_from(old)

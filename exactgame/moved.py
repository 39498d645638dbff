"""Where classes have gone since a release pickled them.

A pickle names a class by its module. Importing the package enters a stand-in for each module that is gone into
`sys.modules`, and the stand-in looks a name up in its new place when a pickle asks for it.
"""

import sys
from importlib import import_module
from types import ModuleType
from typing import Any

# From the old place to the new, within the package. A key is a module, or "module:Name" if that name went elsewhere.
MOVED = {
    "parametric.answers": "parametric.tracing.answers",
    "parametric.conditions": "semialgebraic.conditions",
    "parametric.domain": "semialgebraic.domain",
    "parametric.effort": "semialgebraic.effort",
    "parametric.escapes": "parametric.tracing.escapes",
    "parametric.formulas": "semialgebraic.formulas",
    "parametric.merging": "parametric.tables.merging",
    "parametric.points": "semialgebraic.points",
    "parametric.solver": "semialgebraic.solver",
    "parametric.statements": "semialgebraic.statements",
    "parametric.sympy_forms": "semialgebraic.sympy_forms",
    "parametric.table": "parametric.tables.table",
}


class _StandIn(ModuleType):
    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):  # tools that walk `sys.modules` ask for these, and should load nothing
            raise AttributeError(name)
        old = self.__name__.removeprefix(f"{__package__}.")
        return getattr(import_module(f".{MOVED.get(f'{old}:{name}') or MOVED[old]}", __package__), name)


def keep_old_pickles_opening() -> None:
    for old in (f"{__package__}.{place}" for place in MOVED if ":" not in place):
        sys.modules.setdefault(old, _StandIn(old))

"""Loading a module's names on first use, so that a program waits only for what it calls.

A module that gathers names from others imports them under `if TYPE_CHECKING:`, where editors and checkers see them, and
otherwise sets `__getattr__, __dir__ = on_first_use(__name__)`. Those import statements are then the one list of what
comes from where, and each is carried out when one of its names is first asked for.
"""

from __future__ import annotations

import ast
import inspect
import sys
from collections.abc import Callable
from importlib import import_module
from typing import Any


def on_first_use(front: str) -> tuple[Callable[[str], Any], Callable[[], list[str]]]:
    module = sys.modules[front]
    block = next(node for node in ast.parse(inspect.getsource(module)).body if isinstance(node, ast.If))
    imports = {alias.name: node for node in block.body if isinstance(node, ast.ImportFrom) for alias in node.names}

    def load(name: str) -> Any:
        if name not in imports:
            raise AttributeError(f"module {front!r} has no attribute {name!r}", name=name, obj=module)
        home = imports[name].module  # None in `from . import name`
        found = import_module("." * imports[name].level + (home or name), module.__package__)
        return vars(module).setdefault(name, getattr(found, name) if home else found)

    return load, lambda: sorted({*vars(module), *imports})

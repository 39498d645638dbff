import ast
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from typing import NamedTuple

import pytest

from tests.support import ROOT

LAYERS = [
    {"errors", "display", "progress", "moved"},
    {"numbers"},
    {"linalg"},
    {"pencils", "polyhedra", "semialgebraic", "checker"},
    {"reduction"},
    {"equilibria"},
    {"equivalence"},
    {"responses"},
    {"game"},
    {"parametric"},
    {"models"},
    {"lab"},
    {"render"},
    {"pages"},
    {"formats", "plots"},
    {"cli", "__init__", "__main__"},
]
HEIGHT = {name: height for height, layer in enumerate(LAYERS) for name in layer}
SOURCES = sorted((ROOT / "exactgame").rglob("*.py"))
MODULES = {".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path for path in SOURCES}

# A value's method may call an algorithm that is built on that value.
VALUES = {"exactgame.numbers.algebraic", "exactgame.numbers.polynomial", "exactgame.linalg.matrix"}
# A module that imports a slow or optional library at its top may itself be imported late.
LATE = {"exactgame.numbers.sympy_numbers", "exactgame.semialgebraic.sympy_forms", "exactgame.formats.xlsx"}


class Import(NamedTuple):
    source: str
    target: str
    name: str
    kind: str  # "top", "annotation" or "late"


def imports_in(node, source, kind="top"):
    if isinstance(node, ast.ImportFrom) and node.level:
        package = source if MODULES[source].stem == "__init__" else source.rpartition(".")[0]
        module = resolve_name("." * node.level + (node.module or ""), package)
        for name in (alias.name for alias in node.names):
            yield Import(source, f"{module}.{name}" if f"{module}.{name}" in MODULES else module, name, kind)
    if isinstance(node, ast.FunctionDef):
        kind = "late"
    elif isinstance(node, ast.If) and getattr(node.test, "id", "") == "TYPE_CHECKING":
        kind = "annotation"
    for child in ast.iter_child_nodes(node):
        yield from imports_in(child, source, kind)


IMPORTS = [x for name, path in MODULES.items() for x in imports_in(ast.parse(path.read_text(encoding="utf-8")), name)]


def part(module):
    return [*module.split("."), "__init__"][1]


def parts_used_by(name):
    return {part(x.target) for x in IMPORTS if part(x.source) == name} - {name}


@pytest.mark.parametrize("name", sorted({part(module) for module in MODULES}))
def test_imports_point_only_down(name):
    assert {used for used in parts_used_by(name) if HEIGHT[used] > HEIGHT[name]} == set()


def test_render_knows_nothing_of_games():
    assert parts_used_by("render") <= {"errors", "numbers", "linalg"}


def test_the_checker_shares_no_code_with_what_it_checks():
    assert parts_used_by("checker") == {"errors", "numbers", "linalg"}


def test_imports_stand_at_the_top():
    late = [x for x in IMPORTS if x.kind == "late"]
    assert [x for x in late if x.source not in VALUES and x.target not in LATE] == []
    assert len({(x.source, x.target) for x in late}) < 30


def test_there_are_no_circles():
    """But for the methods of `VALUES`, and the annotations by which a result says that it holds a `Game`."""
    graph = TopologicalSorter()
    for x in IMPORTS:
        excused = (x.kind == "late" and x.source in VALUES) or (x.kind == "annotation" and x.name == "Game")
        if not excused:
            graph.add(x.source, x.target)
    order = list(graph.static_order())  # raises CycleError, which names the circle
    assert order.index("exactgame.numbers") < order.index("exactgame.game")


def test_no_text_is_ever_executed():
    for path in SOURCES:
        calls = (
            node.func for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))) if isinstance(node, ast.Call)
        )
        names = {getattr(call, "id", None) or getattr(call, "attr", None) for call in calls}
        assert not names & {"eval", "exec", "sympify", "parse_expr"}, path

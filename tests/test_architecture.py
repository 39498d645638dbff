import ast
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib import import_module
from importlib.util import resolve_name
from typing import NamedTuple

import pytest

from exactgame.moved import MOVED
from tests.support import ROOT

# From the bottom up. A room imports only from lower lines, and not from those that stand beside it.
LAYERS = [
    {"errors", "progress", "moved", "lazy"},
    {"display"},
    {"numbers"},
    {"linalg"},
    {"pencils", "polyhedra", "checker"},
    {"semialgebraic", "reduction"},
    {"equilibria"},
    {"equivalence"},
    {"responses"},
    {"game"},
    {"parametric.tracing"},
    {"parametric.tables"},
    {"parametric"},
    {"models"},
    {"lab", "render"},
    {"pages"},
    {"formats", "plots"},
    {"__init__"},
    {"cli"},
    {"__main__"},
]
HEIGHT = {name: height for height, layer in enumerate(LAYERS) for name in layer}
SOURCES = sorted((ROOT / "exactgame").rglob("*.py"))
MODULES = {".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path for path in SOURCES}
TREES = {name: ast.parse(path.read_text(encoding="utf-8")) for name, path in MODULES.items()}

# A value's method may call an algorithm that is built on that value.
VALUES = {"exactgame.numbers.algebraic", "exactgame.numbers.polynomial", "exactgame.linalg.matrix"}
# A module that is slow to load, or imports a slow or optional library at its top, may be imported late.
LATE = {
    "exactgame.numbers.sympy_numbers",
    "exactgame.semialgebraic.sympy_forms",
    "exactgame.formats.tables",
    "exactgame.lab.trees",
    "exactgame.cli.cases",
}
# The two ways up: a value finds its page, and an old pickle its class.
WAYS_UP = {("display", "pages"), *(("moved", room) for room in HEIGHT)}


class Import(NamedTuple):
    source: str
    target: str
    name: str
    kind: str  # "top", "annotation", "late", or "by name" for `import_module`


def package_of(source):
    return source if MODULES[source].stem == "__init__" else source.rpartition(".")[0]


def imported_by_name(call, source):
    """The modules of the package that a call of `import_module` may load. A name with a gap stands for all that fit."""
    name = call.args[0]
    start = name.values[0] if isinstance(name, ast.JoinedStr) else name
    if not isinstance(start, ast.Constant):  # `lazy` carries out only import statements, which are seen themselves
        assert len(call.args) == 1 or source == "exactgame.lazy", (
            f"{source} imports a module of its own by a name that cannot be checked"
        )
        return []
    if not start.value.startswith((".", "exactgame")):
        return []
    target = resolve_name(start.value, package_of(source))
    return [target] if start is name else [m for m in MODULES if m.startswith(target.rstrip(".") + ".") and m != source]


def imports_in(node, source, kind="top"):
    if isinstance(node, ast.Import | ast.ImportFrom) and not getattr(node, "level", 0):
        names = [node.module] if isinstance(node, ast.ImportFrom) else [alias.name for alias in node.names]
        assert "exactgame" not in [name.partition(".")[0] for name in names], f"{source} must import relatively"
    elif isinstance(node, ast.ImportFrom):
        module = resolve_name("." * node.level + (node.module or ""), package_of(source))
        for name in (alias.name for alias in node.names):
            yield Import(source, f"{module}.{name}" if f"{module}.{name}" in MODULES else module, name, kind)
    elif isinstance(node, ast.Call) and getattr(node.func, "id", "") == "import_module":
        yield from (Import(source, target, "", "by name") for target in imported_by_name(node, source))
    elif isinstance(node, ast.FunctionDef):
        kind = "late"
    elif isinstance(node, ast.If) and getattr(node.test, "id", "") == "TYPE_CHECKING":
        kind = "annotation"
    for child in ast.iter_child_nodes(node):
        yield from imports_in(child, source, kind)


IMPORTS = [x for name, tree in TREES.items() for x in imports_in(tree, name)]


def room(module):
    _, *path = *module.split("."), "__init__"
    return ".".join(path[:2]) if ".".join(path[:2]) in HEIGHT else path[0]


def rooms_used_by(name):
    return {room(x.target) for x in IMPORTS if room(x.source) == name} - {name}


@pytest.mark.parametrize("name", sorted({room(module) for module in MODULES}))
def test_imports_point_only_down(name):
    not_below = {used for used in rooms_used_by(name) if HEIGHT[used] >= HEIGHT[name]}
    assert {used for used in not_below if (name, used) not in WAYS_UP} == set()


def test_an_import_by_name_is_seen():
    assert "pages" in rooms_used_by("display")


@pytest.mark.parametrize("name", ["render", "semialgebraic"])
def test_formulas_and_typesetting_know_nothing_of_games(name):
    assert rooms_used_by(name) <= {"errors", "progress", "numbers", "linalg", "polyhedra"}


def test_the_checker_shares_no_code_with_what_it_checks():
    assert rooms_used_by("checker") == {"errors", "numbers", "linalg"}


def test_imports_stand_at_the_top():
    late = [x for x in IMPORTS if x.kind == "late"]
    assert [x for x in late if x.source not in VALUES and x.target not in LATE] == []
    assert len({(x.source, x.target) for x in late}) < 30


def test_there_are_no_circles():
    """But for the methods of `VALUES`, and the annotations by which a result says that it holds a `Game`."""
    graph = TopologicalSorter()
    for x in IMPORTS:
        excused = (x.kind == "late" and x.source in VALUES) or (x.kind == "annotation" and x.name == "Game")
        if not excused and x.kind != "by name":
            graph.add(x.source, x.target)
    order = list(graph.static_order())  # raises CycleError, which names the circle
    assert order.index("exactgame.numbers") < order.index("exactgame.game")


def test_moved_names_lead_from_modules_that_are_gone_to_modules_that_exist():
    assert {f"exactgame.{old}" for old in MOVED} & set(MODULES) == set()
    assert {f"exactgame.{new}" for new in MOVED.values()} <= set(MODULES)


def test_reducing_a_game_of_numbers_loads_no_more_than_it_needs():
    program = "import sys, exactgame.cli as c; c.main(['reduce', 'example:heyman-gupta']); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, cwd=ROOT).stdout.decode().split()
    rooms = {room(name) for name in loaded if name in MODULES}
    assert "reduction" in rooms
    assert not rooms & {"equilibria", "polyhedra", "responses", "parametric.tracing", "plots"}
    assert not {"sympy", "numpy", "highspy", "z3"} & set(loaded)


@pytest.mark.parametrize("front", sorted({x.source for x in IMPORTS if x.name == "on_first_use"}))
def test_every_name_that_loads_on_first_use_is_there_and_is_listed(front):
    module, names = import_module(front), {x.name for x in IMPORTS if x.source == front and x.kind == "annotation"}
    assert set(getattr(module, "__all__", ())) <= names <= set(dir(module))
    assert all(hasattr(module, name) for name in names)
    assert not hasattr(module, "no_such_name")


def test_the_tests_mirror_the_rooms():
    folders = {path.parent.name for path in (ROOT / "tests").glob("*/test_*.py")}
    assert folders - {"release"} <= set(HEIGHT)


def test_no_text_is_ever_executed():
    for name, tree in TREES.items():
        calls = (node.func for node in ast.walk(tree) if isinstance(node, ast.Call))
        names = {getattr(call, "id", None) or getattr(call, "attr", None) for call in calls}
        assert not names & {"eval", "exec", "sympify", "parse_expr"}, name

import ast
from importlib.util import resolve_name

import pytest

from tests.support import ROOT

LAYERS = [
    {"errors", "display", "progress", "lazy"},
    {"numbers"},
    {"linalg"},
    {"render", "checker"},
    {"pencils"},
    {"reduction", "equilibria", "equivalence"},
    {"game"},
    {"formats", "lab", "plots"},
    {"cli", "__init__", "__main__"},
]
HEIGHT = {name: height for height, layer in enumerate(LAYERS) for name in layer}
SOURCES = sorted((ROOT / "exactgame").rglob("*.py"))


def imported_parts(path):
    package = ".".join(path.relative_to(ROOT).parts[:-1])
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from ([module.split(".")[1]] if "." in module else (a.name for a in node.names if a.name in HEIGHT))


@pytest.mark.parametrize("part", sorted(HEIGHT))
def test_imports_point_only_down(part):
    files = [path for path in SOURCES if path.relative_to(ROOT).parts[1].removesuffix(".py") == part]
    assert files
    assert not {(path.name, name) for path in files for name in imported_parts(path) if HEIGHT[name] > HEIGHT[part]}


def test_the_checker_shares_no_code_with_what_it_checks():
    assert set(imported_parts(ROOT / "exactgame" / "checker.py")) == {"errors", "numbers", "linalg"}


def test_no_text_is_ever_executed():
    for path in SOURCES:
        calls = (
            node.func for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))) if isinstance(node, ast.Call)
        )
        names = {getattr(call, "id", None) or getattr(call, "attr", None) for call in calls}
        assert not names & {"eval", "exec", "sympify", "parse_expr"}, path

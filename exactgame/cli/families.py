"""What the commands do with a family of games: they print a table of cases."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import Any

from ..display import page_of
from ..errors import ExactGameError
from ..formats.json import domain_to_json
from ..numbers import Algebraic, spell
from ..parametric.tables.table import Case, Cases
from ..parametric.tracing.answers import MATRIX, Node, Value, root_in
from ..semialgebraic.effort import LIMIT
from ..semialgebraic.spelling import root_name, spell_formula, spell_statement
from .outputs import Document, report


def add_table_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--limit",
        type=int,
        default=LIMIT,
        metavar="STEPS",
        help=f"the most work on a table of cases; {LIMIT} unless given",
    )
    parser.add_argument("--generic", action="store_true", help="leave the ties out of a table of cases")


def table_options(options: Namespace) -> dict[str, Any]:
    return {"limit": options.limit, "generic": options.generic}


def refuse_options(options: Namespace, *names: str) -> None:
    """Raise if one of these options is given, as each needs payoffs that are numbers."""
    for name in names:
        if getattr(options, name) not in (None, False):
            raise needs_numbers(f"--{name}")


def needs_numbers(what: str) -> ExactGameError:
    return ExactGameError(f"{what} needs a game of numbers, but this is a family with parameters")


def report_cases(options: Namespace, cases: Cases, key: str) -> None:
    """In JSON, each case has its answer under this key."""

    def document() -> Document:
        listed = [_case(case, key) for case in cases]
        caveats = {"generic": cases._generic, "one_of_several": cases._is_one_of_several}
        scope = {"rests_on_solver": cases._rests_on_solver, **{name: True for name, x in caveats.items() if x}}
        return {**domain_to_json(cases[0]._domain), **scope, "cases": listed}

    report(options, lambda: page_of(cases), document)


def _case(case: Case, key: str) -> Document:
    document = {"condition": spell_statement(case._statement), "sample": _plain(case.sample), key: _plain(case._answer)}
    if isinstance(case._answer, Node) and case._answer.caveat is not None:
        document |= {"is_complete": not case._answer.caveat, "caveat": case._answer.caveat}
    if root := root_in(case._answer):
        document["root"] = {"name": root_name(root.ring), "largest_real_root_of": spell_formula(root)}
    return document


def _plain(tree: Any) -> Any:
    if isinstance(tree, Value | Algebraic):
        return spell_formula(tree.formula) if isinstance(tree, Value) else spell(tree)
    if isinstance(tree, dict):
        return {name: _plain(x) for name, x in tree.items()}
    if not isinstance(tree, Node):
        return tree
    parts = list(map(_plain, tree.parts))
    if tree.kind == MATRIX:
        m, n = tree.names
        return [parts[i * n : i * n + n] for i in range(m)]
    return dict(zip(tree.names, parts)) if tree.names or tree.kind == "dict" else parts

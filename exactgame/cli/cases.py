"""A table of cases as JSON."""

from __future__ import annotations

from typing import Any

from ..formats.json import domain_to_json
from ..numbers import Algebraic, spell
from ..parametric.tables.table import Case, Cases
from ..parametric.tracing.answers import MATRIX, Node, Value, root_in
from ..semialgebraic.spelling import root_name, spell_formula, spell_statement
from .outputs import Document


def cases_document(cases: Cases, key: str) -> Document:
    """Each case has its answer under this key."""
    listed = [_case(case, key) for case in cases]
    caveats = {"generic": cases._generic, "one_of_several": cases._is_one_of_several}
    scope = {"rests_on_solver": cases._rests_on_solver, **{name: True for name, x in caveats.items() if x}}
    return {**domain_to_json(cases[0]._domain), **scope, "cases": listed}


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

"""Formulas and conditions as plain text that the parser reads back exactly."""

from __future__ import annotations

from ..numbers import Algebraic, spell
from ..numbers.terms import product, signed_sum
from .conditions import Signs
from .formulas import Poly, Ring
from .statements import Comparison, Side, Statement

_RELATIONS = {
    Signs.NEGATIVE: "<",
    Signs.NOT_POSITIVE: "<=",
    Signs.ZERO: "=",
    Signs.NOT_ZERO: "!=",
    Signs.NOT_NEGATIVE: ">=",
    Signs.POSITIVE: ">",
}


def root_name(ring: Ring) -> str:
    """What γ is called where it has no formula."""
    name = "gamma"
    while name in ring.names:
        name += "_"
    return name


def spell_formula(x: Side) -> str:
    if isinstance(x, Algebraic):
        return spell(x)
    top, bottom = (_polynomial(f, x.ring) for f in (x.top, x.bottom))
    return top if bottom == "1" else "/".join(text if text.isalnum() else f"({text})" for text in (top, bottom))


def _polynomial(f: Poly, ring: Ring) -> str:
    names, terms = ("", root_name(ring), *ring.names), []
    for exponents, c in ring.terms(f).items():
        monomial = "*".join(name if k == 1 else f"{name}^{k}" for name, k in zip(names, exponents) if k)
        if c.is_rational:
            top, slash, bottom = str(c).partition("/")
            terms.append(product(top, monomial) + slash + bottom)
        else:
            terms.append(product(f"({spell(c)})", monomial))
    return signed_sum(terms or ["0"])


def spell_statement(statement: Statement) -> str:
    """A condition that always holds is empty."""
    if isinstance(statement, Comparison):
        return f"{spell_formula(statement.left)} {_RELATIONS[statement.signs]} {spell_formula(statement.right)}"
    parts = (spell_statement(x) if isinstance(x, Comparison) else f"({spell_statement(x)})" for x in statement.parts)
    return (" and " if statement.is_and else " or ").join(parts)

"""Formulas, conditions and answers to and from SymPy, by walking trees. Importing this module imports SymPy."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import Any

import sympy
from sympy.logic.boolalg import BooleanAtom

from ..errors import ExactGameError, quote
from ..numbers import Algebraic, Polynomial, roots
from .building import RATIONAL_ONLY, Builder
from .conditions import Signs
from .formulas import ROOT, Formula
from .statements import ALWAYS, NEVER, Comparison, Statement, joined, negated

_RELATIONS = {
    sympy.StrictLessThan: Signs.NEGATIVE,
    sympy.LessThan: Signs.NOT_POSITIVE,
    sympy.Equality: Signs.ZERO,
    sympy.Unequality: Signs.NOT_ZERO,
    sympy.GreaterThan: Signs.NOT_NEGATIVE,
    sympy.StrictGreaterThan: Signs.POSITIVE,
}
_OF_SIGNS = {signs: relation for relation, signs in _RELATIONS.items()}
_ARITHMETIC = "integer", "rational", "irrational", "algebraic", "transcendental", "noninteger", "even", "odd", "prime"


class LargestRoot(sympy.Function):  # type: ignore[misc]
    """The largest real root of the polynomial with these coefficients, from the constant term up.

    It becomes a number when they all do.
    """

    is_real = True

    @classmethod
    def eval(cls, *coefficients: Any) -> Any:
        if any(c.free_symbols or not c.is_finite for c in coefficients):
            return None
        f = Polynomial(map(Algebraic, coefficients))
        found = roots(f, real=True) if f else []
        return found[-1]._sympy_() if found else sympy.nan


def symbols_in(expression: Any) -> list[Any]:
    """Each use of a free symbol."""
    free = expression.free_symbols
    return [x for x in sympy.preorder_traversal(expression) if x in free] or sorted(free, key=str)


def has_floats(expression: Any) -> bool:
    return bool(expression.has(sympy.Float))


def assumed_signs(symbol: Any) -> Signs:
    """What a symbol's assumptions allow of a real parameter."""
    if not isinstance(symbol, sympy.Symbol):
        raise ExactGameError(f"{quote(symbol)} is not a plain symbol")
    if symbol.is_real is False:
        raise ExactGameError(f"the symbol {symbol} is assumed not to be real, but a parameter is a real number")
    for kind in _ARITHMETIC if not symbol.is_zero else ():
        if getattr(symbol, f"is_{kind}") or symbol._assumptions_orig.get(kind) is False:
            raise ExactGameError(
                f"the symbol {symbol} has the assumption {kind}={getattr(symbol, f'is_{kind}')}, but a parameter "
                "ranges over real numbers; drop it, and use .at() for the values that you want"
            )
    denied = symbol.is_negative is False, symbol.is_zero is False, symbol.is_positive is False
    signs = Signs(sum(Signs.of(sign) for sign, is_denied in zip((-1, 0, 1), denied) if not is_denied))
    for name, ruled_out in (("nonnegative", Signs.NOT_NEGATIVE), ("nonpositive", Signs.NOT_POSITIVE)):
        signs = Signs(signs & ruled_out.others) if getattr(symbol, f"is_{name}") is False else signs
    return signs


def read_formula(e: Any, builder: Builder, number: Callable[[Any], Algebraic]) -> Formula:
    if isinstance(e, sympy.Poly):
        e = e.as_expr()
    if not e.free_symbols:
        return builder.constant(number(e))
    if e.is_Symbol:
        return builder.parameter(e.name)
    if not (e.is_Add or e.is_Mul or (e.is_Pow and e.exp.is_Integer)) or e.is_Matrix:
        raise ExactGameError(f"{quote(e)} cannot be read: {RATIONAL_ONLY}")
    parts = [read_formula(argument, builder, number) for argument in e.args]
    return reduce(builder.add if e.is_Add else builder.multiply if e.is_Mul else builder.power, parts)


def read_statement(e: Any, builder: Builder, number: Callable[[Any], Algebraic]) -> Statement:
    if isinstance(e, BooleanAtom):
        return ALWAYS if e else NEVER
    if type(e) in _RELATIONS:
        return Comparison(
            read_formula(e.lhs, builder, number), _RELATIONS[type(e)], read_formula(e.rhs, builder, number)
        )
    if isinstance(e, sympy.And | sympy.Or):
        return joined(isinstance(e, sympy.And), (read_statement(part, builder, number) for part in e.args))
    if isinstance(e, sympy.Not):
        return negated(read_statement(e.args[0], builder, number))
    if isinstance(e, sympy.Implies | sympy.Xor | sympy.Equivalent | sympy.ITE):
        return read_statement(e.to_nnf(simplify=False), builder, number)
    raise ExactGameError(f"{quote(e)} is not a condition; give comparisons such as V > 0, joined by & and |")


class Writer:
    """Writes with the symbols of one family."""

    def __init__(self, names: Sequence[str], own: Mapping[str, Any]) -> None:
        self.symbols = {name: own[name] if name in own else sympy.Symbol(name, real=True) for name in names}

    def formula(self, formula: Formula | Algebraic, root_of: Formula | None = None) -> Any:
        if isinstance(formula, Algebraic):
            return formula._sympy_()
        ring = formula.ring
        variables: list[Any] = [None, root_of and self._root(root_of), *(self.symbols[name] for name in ring.names)]

        def polynomial(f: Any) -> Any:
            terms = ring.terms(f).items()
            return sympy.Add(*(sympy.Mul(c._sympy_(), *(x**k for x, k in zip(variables, e) if k)) for e, c in terms))

        top, bottom = polynomial(formula.top), polynomial(formula.bottom)
        return top if bottom == 1 else sympy.factor_terms(top, clear=True) / sympy.factor_terms(bottom, clear=True)

    def _root(self, polynomial: Formula) -> Any:
        """The leading coefficient is positive."""
        coefficients = polynomial.coefficients(ROOT)
        if len(coefficients) > 3:
            return LargestRoot(*map(self.formula, coefficients))
        c, b, a = coefficients
        discriminant = self.formula(b * b - a * c * a.ring.constant(4))
        return (sympy.sqrt(sympy.factor_terms(discriminant)) - self.formula(b)) / (2 * self.formula(a))

    def statement(self, statement: Statement) -> Any:
        if isinstance(statement, Comparison):
            return _OF_SIGNS[statement.signs](self.formula(statement.left), self.formula(statement.right))
        return (sympy.And if statement.is_and else sympy.Or)(*map(self.statement, statement.parts))

    def matrix(self, shape: tuple[int, ...], entries: list[Any]) -> Any:
        return sympy.ImmutableMatrix(*shape, entries)

    def piecewise(self, pieces: list[tuple[Any, Any]]) -> Any:
        return sympy.Piecewise(*pieces)

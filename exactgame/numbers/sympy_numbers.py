"""Numbers to and from SymPy, by walking expression trees. Importing this module imports SymPy."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import Any

import sympy
from flint import acb, arb, fmpq, fmpz_poly

from ..errors import ExactGameError, quote
from .algebraic import IMAGINARY_UNIT, ONE, ZERO, Algebraic, from_root, generator, rational
from .balls import zeros_among
from .circular import CIRCULAR, as_ratio
from .field import Field
from .parser import FOR_PARAMETERS, parse_number
from .polynomial import Polynomial
from .root import Root, primitive, roots_of

_X = sympy.Symbol("x")
_CIRCULAR = [getattr(sympy, name) for name in CIRCULAR]


class NotAlgebraicError(ExactGameError):
    """A SymPy expression is not a number that exactgame can hold."""


def from_sympy(expression: Any) -> Algebraic:
    """The exact value of an algebraic expression. A `Float` is read as printed."""
    if not isinstance(expression, sympy.Expr) or expression.is_Matrix:
        raise NotAlgebraicError(f"{quote(expression)} is not a number")
    if expression.free_symbols:
        raise NotAlgebraicError(f"{quote(expression)} holds a symbol; substitute a number for it, or {FOR_PARAMETERS}")
    try:
        return _convert(expression)
    except ZeroDivisionError:
        raise NotAlgebraicError(f"{quote(expression)} divides by zero") from None


def comparable(expression: Any) -> Algebraic | None:
    """The exact value, or None if it is known to be no algebraic number. A constant that is neither is an error."""
    try:
        return from_sympy(expression)
    except NotAlgebraicError:
        is_constant = isinstance(expression, sympy.Expr) and expression.is_number and not expression.has(sympy.nan)
        if is_constant and expression.is_algebraic is not False:
            raise
        return None


def _convert(e: Any) -> Algebraic:
    if e.is_Rational:
        return rational(fmpq(int(e.p), int(e.q)))
    if e.is_Float:
        return parse_number(_float_text(e))
    return _convert_compound(e)


@lru_cache(maxsize=4096)
def _convert_compound(e: Any) -> Algebraic:
    if e.is_Add or e.is_Mul:
        value = ZERO if e.is_Add else ONE
        for argument in e.args:
            value = value + _convert(argument) if e.is_Add else value * _convert(argument)
            value._field.check_payoff_limit()
        return value
    if e.is_Pow and (exponent := _convert(e.exp)).is_rational:
        value = _convert(e.base) ** exponent
        value._field.check_payoff_limit()
        return value
    if e is sympy.I:
        return IMAGINARY_UNIT
    if isinstance(e, sympy.CRootOf):
        return from_root(_root_from_sympy(e))
    if isinstance(e, sympy.AlgebraicNumber):
        return _convert(e.as_expr())
    if e in (sympy.GoldenRatio, sympy.TribonacciConstant):
        return _convert(e.rewrite(sympy.sqrt))
    if isinstance(e, sympy.Abs):
        return abs(_convert(e.args[0]))
    if e.func in _CIRCULAR and (angle := e.args[0] / sympy.pi).is_Rational:
        numerator, denominator = as_ratio(e.func.__name__, _convert(angle)._value)
        return numerator / denominator
    if e.func is sympy.exp and (angle := e.args[0] / (sympy.pi * sympy.I)).is_Rational:
        return _convert(sympy.cos(angle * sympy.pi) + sympy.I * sympy.sin(angle * sympy.pi))
    if e is sympy.nan or e.is_infinite:
        raise NotAlgebraicError(f"{quote(e)} is not a finite number")
    if e.is_transcendental:
        raise NotAlgebraicError(f"{quote(e)} is transcendental, not algebraic")
    raise NotAlgebraicError(f"{quote(e)} cannot be read as an algebraic number; if it is one, give it as a CRootOf")


def floats_in(expression: Any) -> list[tuple[str, int]]:
    """Each `Float` in an expression as it is read, and how many digits show that it was cut off at its precision."""
    floats = (part for part in sympy.preorder_traversal(expression) if part.is_Float)
    return [(_float_text(x), 15 if x._prec == 53 else _stated_digits(x)) for x in floats]


def _stated_digits(number: Any) -> int:
    """The n of `evalf(n)`, less one because the last digit may be a zero."""
    return max(round(number._prec * math.log10(2)) - 2, 2)


def _float_text(number: Any) -> str:
    """A SymPy `Float` as it was written: one made from a Python float prints as that float does."""
    return repr(float(number)) if number._prec == 53 and sympy.Float(float(number)) == number else str(number)


def _root_from_sympy(e: Any) -> Root:
    f = fmpz_poly([int(c) for c in reversed(e.poly.all_coeffs())])
    if e.is_real:
        return Root(primitive(f), int(e.index))
    return zeros_among(roots_of(f), 1, lambda root, bits: root.enclosure(bits) - _box(e, bits))[0]


def _box(e: Any, bits: int) -> acb:
    """A ball around a non-real `CRootOf`. SymPy numbers those in an order of its own, and narrows them slowly."""
    width = sympy.Rational(1, 2 ** (bits // 16))
    parts = e.eval_rational(width, width).as_real_imag()
    return acb(*(arb(_convert(part)._value, _convert(width)._value) for part in parts))


def to_sympy(x: Algebraic) -> Any:
    """The number as a polynomial in radicals and `CRootOf`s."""
    field = x._field
    return sympy.Add(*(sympy.Rational(int(c.p), int(c.q)) * _monomial(field, i) for i, c in field.terms(x._value)))


@lru_cache(maxsize=4096)
def _monomial(field: Field, number: int) -> Any:
    return sympy.Mul(*(_generator(level) ** power for level, power in field.powers(number)))


@lru_cache(maxsize=256)
def _generator(field: Field) -> Any:
    root, t = field.root, generator(field)
    if root.degree == 2:
        c, b, a = root.coefficients
        return (-b + (2 * root.index - 1) * sympy.sqrt(b * b - 4 * a * c)) / (2 * a)
    if root.is_real and not any(root.coefficients[1:-1]):
        return t.sign() * sympy.root(abs(sympy.Rational(root.coefficients[0], root.coefficients[-1])), root.degree)
    if field.is_real and field.step == 2:
        constant, linear, _ = Polynomial.defining(field).coefficients
        middle = -linear / 2
        return to_sympy(middle) + (t - middle).sign() * sympy.sqrt(to_sympy(middle * middle - constant))
    f = sympy.Poly(root.coefficients[::-1], _X)
    if root.is_real:
        return sympy.CRootOf(f, root.index)
    return next(e for e in (sympy.CRootOf(f, k) for k in reversed(range(root.degree))) if _convert(e) == t)

"""The limits on the size of a formula that a user writes.

FLINT ends the process when memory runs out. So the terms of a product or a quotient are bounded, from the degrees,
before it is formed, and counted afterwards.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import comb, prod

from flint import fmpq_mpoly_ctx

from ..errors import ExactGameError
from .formulas import Formula, Poly

MOST_DEGREE = 100
_MOST_TERMS = 2000
_MOST_BITS = 20_000
_MOST_BYTES = 2**24  # of a polynomial on the way, before it is known how many of its terms cancel
TOO_LONG = f"a formula may have degree {MOST_DEGREE} and {_MOST_TERMS:,} terms at most"


def checked(formula: Formula) -> Formula:
    for f in (formula.top, formula.bottom):
        if len(f) > _MOST_TERMS or f.total_degree() > MOST_DEGREE:
            raise ExactGameError(TOO_LONG)
        if _bits(f) > _MOST_BITS:
            raise ExactGameError(f"a formula's coefficients may have {_MOST_BITS * 3 // 10:,} digits at most")
    return formula


def product(f: Poly, g: Poly) -> Poly:
    if (pairs := len(f) * len(g)) > _MOST_TERMS:
        degrees = [j + k for j, k in zip(f.degrees(), g.degrees())]
        terms = min(pairs, _monomials(degrees, f.total_degree() + g.total_degree()))
        if terms * (len(degrees) + (_bits(f) + _bits(g)) // 8) > _MOST_BYTES:
            raise ExactGameError(TOO_LONG)
    return f * g


def check_cancelling(top: Poly, bottom: Poly) -> None:
    """Cancelling can lengthen: x¹⁰ − 1 over x − 1 has ten terms, and a product of ten such has 10¹⁰."""
    if top.is_constant() or bottom.is_constant() or not _may_be_huge(top, bottom, 1):
        return
    common = _on_a_line(top).gcd(_on_a_line(bottom)).total_degree()
    if common and _may_be_huge(top, bottom, common):
        raise ExactGameError(TOO_LONG)


def _may_be_huge(top: Poly, bottom: Poly, common: int) -> bool:
    """Whether either may fill too much memory once it is divided by a common factor of this degree."""
    for f, other in ((top, bottom), (bottom, top)):
        degrees, left = f.degrees(), f.total_degree() - common
        shared = [k for k, j in zip(degrees, other.degrees()) if j]
        terms = min(_monomials(degrees, left), len(f) * _monomials(shared, left))
        if terms * (len(degrees) + _bits(f) // 8) > _MOST_BYTES:
            return True
    return False


def _on_a_line(f: Poly) -> Poly:
    """The polynomial along one fixed line, where a common factor keeps its degree but for a rare chance."""
    line = fmpq_mpoly_ctx.get(("t", 1), "lex")
    images = (pow(3, k + 9, 1009) * line.gen(0) + pow(7, k + 9, 1013) for k in range(f.context().nvars()))
    return f.compose(*images, ctx=line)


def _monomials(degrees: Sequence[int], total: int) -> int:
    """At most so many have these degrees in each variable, and this degree in all."""
    used = [int(k) for k in degrees if k]
    return min(prod(k + 1 for k in used), comb(len(used) + int(total), len(used)))


def _bits(f: Poly) -> int:
    return max((int(c.height_bits()) for c in f.coeffs()), default=0)

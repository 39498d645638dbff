"""The functions that lead out of Q: radicals, and real roots of polynomials."""

from __future__ import annotations

from flint import acb, fmpq, fmpz

from ..errors import ExactGameError
from .algebraic import ONE, ZERO, Algebraic, rational
from .balls import Ball, zeros_among
from .factoring import roots
from .field import MAX_TOWER_DEGREE
from .polynomial import Polynomial


def principal_root(x: Algebraic, n: int) -> Algebraic:
    """x^(1/n): positive for positive x, and otherwise the root of least argument, as in SymPy."""
    if not x or x == 1:
        return x
    if n > MAX_TOWER_DEGREE:
        raise ExactGameError(f"the index of a radical may be at most {MAX_TOWER_DEGREE}")
    outside = ONE
    if x.is_rational:
        outside, x = _take_out_powers(x._value, n)
    f = Polynomial([-x, *[ZERO] * (n - 1), ONE])
    if x.is_real and x > 0:
        return outside * roots(f, real=True)[-1]

    def distance(root: Algebraic, bits: int) -> Ball:
        # A negative number goes in as exactly real, so that its ball does not straddle the branch cut.
        z = x._enclosure(bits)
        return acb(z.real if x.is_real else z).root(n) - root._enclosure(bits)

    return outside * zeros_among(roots(f), 1, distance)[0]


def _take_out_powers(x: fmpq, n: int) -> tuple[Algebraic, Algebraic]:
    """Write x as aⁿ·b with b an integer free of small n-th powers, so that √8 and √(1/2) share the generator √2."""
    outside, inside = fmpq(1), fmpz(-1 if x < 0 else 1)
    for part, sign in ((abs(x.p), 1), (x.q, -1)):
        for base, exponent in part.factor_smooth(10) if part.bit_length() < 256 else [(part, 1)]:
            whole, left = divmod(sign * exponent, n)
            outside, inside = outside * fmpq(base) ** whole, inside * base**left
    return rational(outside), rational(fmpq(inside))


def real_root(f: Polynomial, index: int) -> Algebraic:
    """The distinct real root number `index`, counting from 0 upwards."""
    found = roots(f, real=True) if f else []
    if not 0 <= index < len(found):
        raise ExactGameError(f"the polynomial has {len(found)} real roots, numbered from 0; there is no root {index}")
    return found[index]

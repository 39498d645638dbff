"""The functions that lead out of Q: radicals, real roots of polynomials, and cosines of rational angles."""

from __future__ import annotations

from math import gcd

from flint import acb, fmpq, fmpz, fmpz_poly

from ..errors import ExactGameError
from .algebraic import ONE, ZERO, Algebraic, from_root, integer, rational
from .balls import Ball, zeros_among
from .factoring import roots
from .field import MAX_TOWER_DEGREE
from .polynomial import Polynomial
from .root import Root, primitive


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


def cosine(half_turns: fmpq) -> Algebraic:
    """cos(π·half_turns)."""
    turns = half_turns / 2
    n = int(turns.q)
    if n > 8 * MAX_TOWER_DEGREE or fmpz(n).euler_phi() > 2 * MAX_TOWER_DEGREE:
        raise ExactGameError(f"the angle gives a number of degree over {MAX_TOWER_DEGREE}, which is the limit")
    k = min(int(turns.p) % n, -int(turns.p) % n)
    f = fmpz_poly.cos_minpoly(n)  # its roots are 2cos(2πj/n) for j coprime to n, which fall as j rises to n/2
    if f.degree() == 1:
        return integer(-int(f[0])) / 2
    index = sum(gcd(j, n) == 1 for j in range(k + 1, n // 2 + 1))
    if f.degree() == 2:
        return (integer(-int(f[1])) + (2 * index - 1) * principal_root(integer(int(f[1] ** 2 - 4 * f[0])), 2)) / 4
    return from_root(Root(primitive(f), index)) / 2


def trigonometric(name: str, half_turns: fmpq) -> Algebraic:
    """`cos`, `sin` or `tan` of π·half_turns."""
    if name == "cos":
        return cosine(half_turns)
    sine = cosine(fmpq(1, 2) - half_turns)
    if name == "sin":
        return sine
    if not (divisor := cosine(half_turns)):
        raise ExactGameError("the tangent of a right angle is infinite")
    return sine / divisor

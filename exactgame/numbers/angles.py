"""Generators of the form 2cos(2πa), for a rational angle a in turns.

Chebyshev's polynomials take one such number to another, so fields of related angles are joined with no factoring of
a norm, whose degree would be the product of theirs.
"""

from __future__ import annotations

from functools import lru_cache
from math import gcd, lcm

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from .algebraic import Algebraic, generator
from .field import Field
from .polynomial import Polynomial
from .root import Root, primitive


@lru_cache(maxsize=1024)
def angle_of(root: Root) -> fmpq | None:
    """The a from 0 to 1/2 for which a root of degree above 2 is 2cos(2πa), if there is one."""
    degree, coefficients = root.degree, root.coefficients
    if degree > 2 and coefficients[-1] == 1 and abs(coefficients[-2]) <= 1:  # the roots add up to μ(n)
        for n in range(2 * degree + 1, 12 * degree):  # n < 6φ(n) for every n below 2·10⁸
            if fmpz(n).euler_phi() == 2 * degree and primitive(fmpz_poly.cos_minpoly(n)) == coefficients:
                return fmpq([j for j in range(n // 2, 0, -1) if gcd(j, n) == 1][root.index], n)
    return None


def multiple_within(root: Root, other: Root) -> int | None:
    """The least s for which s times the angle of `root` is a multiple of that of `other`, give or take half a turn.

    The degree of `root` over a field that holds `other` is then at most s. It is None unless both have angles.
    """
    angle, known = angle_of(root), angle_of(other)
    return None if angle is None or known is None else int((angle * lcm(int(known.q), 2)).q)


def relation(root: Root, level: Field) -> Polynomial | None:
    """A polynomial over the level that has this root, if their angles give one of less than its degree."""
    angle, s = angle_of(root), multiple_within(root, level.root)
    if angle is None or s is None or s >= root.degree:
        return None
    return Polynomial.from_flint(_chebyshev(s)) - Polynomial([double_cosine_in(level, s * angle)])


def double_cosine_in(level: Field, angle: fmpq) -> Algebraic:
    """2cos(2π·angle), for a multiple of the angle of the level's generator, give or take half a turn."""
    own = angle_of(level.root)
    assert own is not None
    k, n = int(own.p), int(own.q)
    if (angle * n).q != 1:
        return -double_cosine_in(level, angle + fmpq(1, 2))
    times = int((angle * n).p) * pow(k, -1, n) % n
    f = _chebyshev(min(times, n - times)) % fmpq_poly(list(level.root.coefficients))
    return Polynomial.from_flint(f)(generator(level))


def _chebyshev(times: int) -> fmpq_poly:
    """The polynomial that takes 2cos θ to 2cos(times·θ)."""
    return 2 * fmpq_poly(fmpz_poly.chebyshev_t(times))(fmpq_poly([0, fmpq(1, 2)]))

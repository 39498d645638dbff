"""The circular functions at rational multiples of π."""

from __future__ import annotations

from math import gcd, lcm

from flint import fmpq, fmpz, fmpz_poly

from ..errors import ExactGameError
from .algebraic import ONE, Algebraic, from_root, integer
from .angles import double_cosine_in
from .field import MAX_TOWER_DEGREE
from .functions import principal_root
from .root import Root, primitive

CIRCULAR = ("cos", "sin", "tan", "cot", "sec", "csc")
_RIGHT_ANGLE = fmpq(1, 2)


def as_ratio(name: str, half_turns: fmpq) -> tuple[Algebraic, Algebraic]:
    """A function of `CIRCULAR` at π·half_turns, as a numerator and a denominator in one field."""
    angle = _RIGHT_ANGLE - half_turns if name in ("sin", "cot", "csc") else half_turns
    if name in ("cos", "sin"):
        return cosine(angle), ONE
    numerator, denominator = (ONE, cosine(angle)) if name in ("sec", "csc") else _tangent(angle)
    if not denominator:
        raise ExactGameError(f"{name} is infinite at that angle")
    return numerator, denominator


def _tangent(half_turns: fmpq) -> tuple[Algebraic, Algebraic]:
    """tan θ = sin 2θ / (1 + cos 2θ). Both are polynomials in one cosine, which has the degree of the tangent."""
    field = cosine(fmpq(2, lcm(int(half_turns.q), 4)))._field
    if field.degree <= 2:
        return cosine(_RIGHT_ANGLE - 2 * half_turns), 1 + cosine(2 * half_turns)
    return double_cosine_in(field, fmpq(1, 4) - half_turns), 2 + double_cosine_in(field, half_turns)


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

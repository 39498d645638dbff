"""Simpler polynomials with the same common zeros, by elimination (Buchberger, 1965).

The order of the terms puts λ first. So a Gröbner basis holds every consequence that is free of λ, and at any values of
the parameters its members have the same greatest common divisor in λ as the given polynomials.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from math import lcm
from typing import Any, cast

from flint import fmpq_mat, fmpz_mpoly_ctx, fmpz_mpoly_vec

from .formulas import UNKNOWN, Formula, Poly, Ring

_MOST_PARAMETERS = 3  # with more, a basis is seldom found, and never simpler
# The search for a basis stops at so many polynomials, terms in one, or bits in a coefficient.
_MOST_POLYNOMIALS, _MOST_TERMS, _MOST_BITS = 60, 60, 2000


def split_ideal(formulas: Sequence[Formula]) -> tuple[list[Formula], list[Formula]]:
    """The irreducible factors that all the formulas share, and generators of what is left; each list simplest first.

    Where no denominator is zero, the formulas all vanish just if a shared factor does, or all of the others do.
    """
    if not (tops := [x.top for x in formulas if x]):
        return [], []
    ring = formulas[0].ring
    ring.spend(sum(map(len, tops)) // 10)
    common = reduce(lambda f, g: f.gcd(g), tops)
    shared, rest = [factor.polynomial for factor, _ in ring.factorization(common)[1]], [f / common for f in tops]
    if len(rest) > 1 and len(ring.names) <= _MOST_PARAMETERS:
        rest = _groebner_basis(ring, _echelon_basis(ring, rest)) or rest
    return _simplest_first(ring, shared), _simplest_first(ring, rest)


def _simplest_first(ring: Ring, polynomials: list[Poly]) -> list[Formula]:
    def size(f: Poly) -> tuple[bool, int, int]:
        return any(f.degrees()[k] for k in ring.positions), int(f.degrees()[UNKNOWN]), len(f)

    return [Formula(ring, f, ring.one) for f in sorted(filter(None, map(ring.reduced, polynomials)), key=size)]


def _echelon_basis(ring: Ring, polynomials: list[Poly]) -> list[Poly]:
    """A basis of their linear span. Minors in which few entries have letters span little, so this does the most."""
    monomials = sorted({monomial for f in polynomials for monomial in f.monoms()}, reverse=True)
    ring.spend(len(monomials) * len(polynomials) // 100)
    terms = [dict(f.terms()) for f in polynomials]
    reduced, rank = fmpq_mat([[row.get(monomial, 0) for monomial in monomials] for row in terms]).rref()
    return [ring.context.from_dict(dict(zip(monomials, row))) for row in reduced.tolist()[:rank]]


def _groebner_basis(ring: Ring, polynomials: list[Poly]) -> list[Poly] | None:
    """None if it is beyond the limits."""
    if len(polynomials) > _MOST_POLYNOMIALS or max(map(len, polynomials)) > _MOST_TERMS:
        return None
    context = fmpz_mpoly_ctx.get(ring.context.names(), "lex")
    whole = (f * lcm(*(int(c.q) for c in f.coeffs())) for f in polynomials)
    given = fmpz_mpoly_vec([context.from_dict({e: c.p for e, c in f.terms()}) for f in whole], context)
    ring.spend(100)
    limits = _MOST_POLYNOMIALS, _MOST_TERMS, _MOST_BITS
    basis, is_complete = cast(tuple[Any, bool], given.buchberger_naive(limits=limits))
    return [ring.context.from_dict(f.to_dict()) for f in basis.autoreduction()] if is_complete else None

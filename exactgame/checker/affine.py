"""The checker of the certificate of a reduction, written to be read in one sitting.

It trusts exact numbers and plain matrix arithmetic (`numbers`, `linalg`), and nothing that computes a reduction.
A certificate makes three claims about a game (A, B) and a reduced game (Â, B̂):

1. Equivalence. γ > 0, Â = A − 1uᵀ and B̂ = γB − v1ᵀ.
2. Rank. Â + B̂ has rank k.
3. Minimality, if claimed. Up to a positive factor, every positive affine transformation has the sum
   S = A + λB + 1xᵀ + y1ᵀ for some λ > 0. If U1 = 0 and 1ᵀV = 0, then USV = U(A + λB)V. The certificate lists such
   pairs, with k rows in U and k columns in V, whose polynomials det U(A + λB)V have no common positive root. So for
   every λ > 0 one of these k×k matrices is nonsingular, and S has rank at least k.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ..errors import quote
from ..linalg import Matrix, ones, pencil_determinant
from ..numbers import Polynomial, integer, roots
from .reading import has_keys, read_definitions, read_matrix, read_number, require, step

FORMAT, VERSION = "exactgame-certificate", 1
_FIELDS = {"format", "version", "definitions", "A", "B", "gamma", "u", "v"}
_FIELDS |= {"reduced_A", "reduced_B", "rank", "minimal", "lower_bound"}


def check(c: Mapping[str, Any]) -> None:
    """Raise an error that names the first step at which the certificate fails, if it does."""
    with step("reading"):
        require(set(c) == _FIELDS, f"missing or unknown fields: {quote(sorted(map(str, set(c) ^ _FIELDS)))}")
        names = read_definitions(c["definitions"])
        A = read_matrix(c["A"], "A", names)
        m, n = A.shape
        B, reduced_A, reduced_B = (read_matrix(c[key], key, names, (m, n)) for key in ("B", "reduced_A", "reduced_B"))
        u, v = read_matrix([c["u"]], "u", names, (1, n)), read_matrix([c["v"]], "v", names, (1, m)).T
        gamma, k = read_number(c["gamma"], "gamma", names), c["rank"]
        require(type(k) is int and type(c["minimal"]) is bool, "rank must be a whole number, and minimal true or false")

    with step("equivalence"):
        require(gamma > 0, "gamma is not positive")
        require(reduced_A == A - ones(m, 1) @ u, "reduced_A is not A − 1uᵀ")
        require(reduced_B == B * gamma - v @ ones(1, n), "reduced_B is not γB − v1ᵀ")

    with step("rank"):
        rank = (reduced_A + reduced_B).rank()
        require(rank == k, f"the reduced game has rank {rank}, not {quote(k)}")

    with step("minimality"):
        pairs = c["lower_bound"]
        require(
            isinstance(pairs, list) if c["minimal"] else pairs is None,
            "lower_bound must be a list if minimal, else null",
        )
        common = Polynomial([])
        for pair in pairs or ():
            require(has_keys(pair, {"U", "V"}), "each entry of lower_bound must hold U and V")
            U, V = read_matrix(pair["U"], "U", names, (k, m)), read_matrix(pair["V"], "V", names, (n, k))
            require(
                (U @ ones(m, 1)).is_zero and (ones(1, n) @ V).is_zero, "U or V does not annihilate the all-ones vector"
            )
            common = common.gcd(_determinant(U @ A @ V, U @ B @ V))
        if c["minimal"] and k > 0:
            require(bool(common), "no determinant is given that is not identically zero")
            require(
                all(x <= 0 for x in roots(common, real=True)),
                "the determinants share a positive root, where the rank may be lower",
            )


def _determinant(P: Matrix, Q: Matrix) -> Polynomial:
    """det(P + λQ). Reductions use that routine too, so a plain determinant guards against a fault common to both."""
    f, x = pencil_determinant(P, Q), integer(65537)
    require(f(x) == (P + Q * x).det(), "two ways to compute a determinant disagree, which is a fault in exactgame")
    return f

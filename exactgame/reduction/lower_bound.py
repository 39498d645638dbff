"""Evidence that no positive affine transformation has a rank below k.

If the rows of U and the columns of V each sum to zero, U(A + γB)V is the same for every shift 1uᵀ + v1ᵀ. So if the
k×k determinants of a few such products have no common positive root γ, the rank is at least k at every γ > 0.
"""

from __future__ import annotations

from random import Random

from ..linalg import Matrix, beside, ones, pencil_determinant, random_matrix
from ..numbers import Polynomial, roots
from .methods import rank_curve


def projections(A: Matrix, B: Matrix, least_rank: int) -> list[tuple[Matrix, Matrix]]:
    """Pairs (U, V) that prove the bound. Two nearly always do."""
    curve, random, spread = rank_curve(A, B), Random(0), 1
    m, n = curve.P.shape
    pairs: list[tuple[Matrix, Matrix]] = []
    common = Polynomial([])
    while least_rank:
        U, V = random_matrix(random, least_rank, m, spread), random_matrix(random, n, least_rank, spread)
        P, Q, spread = U @ curve.P @ V, U @ curve.Q @ V, spread + 1
        if (smaller := common.gcd(pencil_determinant(P, Q))) != common:
            common = smaller
            pairs.append((_balanced(U), _balanced(V.T).T))
            if not any(root > 0 for root in roots(common, real=True)):
                break
    return pairs


def _balanced(U: Matrix) -> Matrix:
    """The matrix that acts on M as U does on M's differences."""
    return beside(-U @ ones(U.shape[1], 1), U)

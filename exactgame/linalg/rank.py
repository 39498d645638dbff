"""Exact rank. A rank modulo a prime is a true lower bound; only where that does not settle it is more work done."""

from __future__ import annotations

from collections.abc import Iterator

from flint import nmod_mat

from ..numbers import QQ
from .determinant import determinant
from .echelon import Pivots, pivots_of, row_echelon
from .matrix import Matrix, beside, generator_coefficients, rational_part, stack


def _images(M: Matrix) -> Iterator[nmod_mat]:
    cleared = {i: part.numer_denom() for i, part in M._parts.items()}
    for residues in M._field.residues():
        prime = residues.prime
        if all(denominator % prime for _, denominator in cleared.values()):
            terms = (nmod_mat(part, prime) * (residues.basis[i] / d) for i, (part, d) in cleared.items())
            yield sum(terms, nmod_mat(*M.shape, prime))


def rank_lower_bound(M: Matrix) -> int:
    """The rank modulo a large prime: never more than the rank, and almost always equal to it."""
    return int(next(_images(M)).rank())


def rank(M: Matrix) -> int:
    if M._field is QQ and min(M.shape) <= 8:
        return int(rational_part(M).rank())
    bound = rank_lower_bound(M)
    if bound == min(M.shape):
        return bound
    if M._field is QQ:
        return int(rational_part(M).numer_denom()[0].rank())
    constant, *higher = generator_coefficients(M, M._field)
    if len(higher) == 1 and M._field.step > 2:
        # M₀ + θM₁, as in a reduced game. A few determinants over the field below cost less than elimination.
        M = M[essential_lines(constant, higher[0])]
        if (M.shape[0] - bound) * (M.shape[1] - bound) <= M._field.step and _borders_vanish(M, bound):
            return bound
    return len(row_echelon(M)[1])


def _borders_vanish(M: Matrix, size: int) -> bool:
    """Whether every minor that borders one nonsingular submatrix of this size is zero, so that the size is the rank."""
    columns = _independent_columns(M, size)
    rows = _independent_columns(M[:, columns].T, size)
    other_rows, other_columns = (set(range(count)) - set(used) for count, used in zip(M.shape, (rows, columns)))
    return not any(determinant(M[[*rows, i], [*columns, j]]) for i in other_rows for j in other_columns)


def _independent_columns(M: Matrix, count: int) -> Pivots:
    """That many independent columns, given that there are so many."""
    reduced, _ = next(form for form in (image.rref() for image in _images(M)) if form[1] >= count)
    return pivots_of(reduced, count)


def basis_columns(M: Matrix) -> Pivots:
    """The positions of columns that form a basis of the column span."""
    return _independent_columns(M, rank(M))


def essential_lines(A: Matrix, B: Matrix) -> tuple[Pivots, Pivots]:
    """Rows and columns to which A + λB can be cut, as the others are the same combinations of them for every λ."""
    return basis_columns(beside(A, B).T), basis_columns(stack(A, B))

"""Exact rank. A rank modulo a prime is a true lower bound; only where that does not settle it is more work done."""

from __future__ import annotations

from collections.abc import Iterator

from flint import nmod_mat

from ..numbers import QQ, ZERO, Vector
from .determinant import determinant
from .echelon import Pivots, kernel, over_rationals, pivots_of, row_echelon
from .matrix import Matrix, beside, generator_coefficients, rational_part, stack
from .modular import image, integer_parts


def _images(M: Matrix) -> Iterator[nmod_mat]:
    parts = integer_parts(M)[0]
    return (image(parts, residues, M.shape) for residues in M._field.residues())


def rank_lower_bound(M: Matrix) -> int:
    """Never more than the rank, and almost always equal to it: in general, the rank modulo a large prime."""
    return int((rational_part(M) if _is_small(M) else next(_images(M))).rank())


def _is_small(M: Matrix) -> bool:
    """Whether FLINT's exact rank costs less than preparing a modular one."""
    return M._field is QQ and min(M.shape) <= 4


def rank(M: Matrix) -> int:
    bound = rank_lower_bound(M)
    if bound == min(M.shape) or _is_small(M):
        return bound
    if M._field is QQ:
        return int(rational_part(M).numer_denom()[0].rank())
    if M._field.degree <= 4:
        return rank(over_rationals(M)) // M._field.degree
    if pencil := _as_pencil(M):
        M = M[essential_lines(*pencil)]
        if (M.shape[0] - bound) * (M.shape[1] - bound) <= M._field.step and _borders_vanish(M, bound):
            return bound
    return len(row_echelon(M)[1])


def _as_pencil(M: Matrix) -> tuple[Matrix, Matrix] | None:
    """(M₀, M₁) if M = M₀ + θM₁ for a θ of high degree, as in a reduced game.

    Determinants of such a matrix are found over the field below, and cost far less than elimination over this one.
    """
    if M._field.step > 4:
        constant, *higher = generator_coefficients(M, M._field)
        if len(higher) == 1:
            return constant, higher[0]
    return None


def _nonsingular_lines(M: Matrix, size: int) -> tuple[Pivots, Pivots]:
    columns = _independent_columns(M, size)
    return _independent_columns(M[:, columns].T, size), columns


def _borders_vanish(M: Matrix, size: int) -> bool:
    """Whether every minor that borders one nonsingular submatrix of this size is zero, so that the size is the rank."""
    rows, columns = _nonsingular_lines(M, size)
    other_rows, other_columns = (set(range(count)) - set(used) for count, used in zip(M.shape, (rows, columns)))
    return not any(determinant(M[[*rows, i], [*columns, j]]) for i in other_rows for j in other_columns)


def nullspace(M: Matrix) -> tuple[Vector, ...]:
    """A basis of the vectors x with Mx = 0: by Cramer's rule where elimination is costly."""
    if M._trace or _as_pencil(M) is None:
        return tuple(kernel(M).T)
    rows, columns = _nonsingular_lines(M, rank(M))
    everything, basis = range(M.shape[1]), []
    for free in (j for j in everything if j not in columns):
        used = [*columns, free]
        x = {j: determinant(M[rows, used[:k] + used[k + 1 :]]) * (-1) ** k for k, j in enumerate(used)}
        basis.append(tuple(x.get(j, ZERO) for j in everything))
    return tuple(basis)


def _independent_columns(M: Matrix, count: int) -> Pivots:
    """That many independent columns, given that there are so many."""
    reduced, _ = next(form for form in (N.rref() for N in _images(M)) if form[1] >= count)
    return pivots_of(reduced, count)


def basis_columns(M: Matrix) -> Pivots:
    """The positions of columns that form a basis of the column span."""
    return _independent_columns(M, rank(M))


def essential_lines(A: Matrix, B: Matrix) -> tuple[Pivots, Pivots]:
    """Rows and columns to which A + λB can be cut, as the others are the same combinations of them for every λ."""
    return basis_columns(beside(A, B).T), basis_columns(stack(A, B))

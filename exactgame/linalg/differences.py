"""What is left of a matrix once shifts and scale are set aside."""

from __future__ import annotations

from functools import lru_cache

from flint import fmpq_mat

from ..numbers import ONE, QQ, Algebraic
from ..numbers.algebraic import element
from .matrix import Matrix, first_nonzero, from_parts, ones

_SMALL = 200  # up to this size two matrix products beat the O(mn) route, which handles each entry in Python


def differences(M: Matrix) -> Matrix:
    """ΔM, with entries M[i,j] − M[i,0] − M[0,j] + M[0,0] for i, j ≥ 1. It is zero exactly when M = 1uᵀ + v1ᵀ."""
    m, n = M.shape
    if max(m, n) > _SMALL or M._trace:
        return padded_differences(M)[1:, 1:]
    left, right = _difference_operator(m)[0], _difference_operator(n)[1]
    return from_parts((m - 1, n - 1), M._field, {i: left * part * right for i, part in M._parts.items()})


def padded_differences(M: Matrix) -> Matrix:
    """ΔM with a zero row above and a zero column to its left, in a few whole-matrix operations."""
    M = M - ones(len(M), 1) @ M[:1, :]
    return M - M[:, :1] @ ones(1, M.shape[1])


@lru_cache(maxsize=32)
def _difference_operator(size: int) -> tuple[fmpq_mat, fmpq_mat]:
    operator = fmpq_mat(size - 1, size)
    for i in range(size - 1):
        operator[i, 0], operator[i, i + 1] = -1, 1
    return operator, operator.transpose()


def split_scale(M: Matrix) -> tuple[Algebraic, Matrix]:
    """M as a positive number times a matrix over a smaller field, if it is one; otherwise 1 and M.

    This takes γ back out of a reduced game, so that work on it costs no more than on the original.
    """
    if not M._trace and M._field is not QQ and (position := first_nonzero(M)):
        field, entry = M._field, M[position]
        if entry._field is field:
            # Only the part in the top generator is taken out, so that γΔB gives back γ and ΔB themselves.
            scale = abs(entry / element(field.base, next(filter(None, reversed(field.split(entry._value))))))
            if (rest := M / scale)._field is not field:
                inner, rest = split_scale(rest)
                return scale * inner, rest
    return ONE, M

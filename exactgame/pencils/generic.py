"""Recognizing the Kronecker structure of almost every rectangular pencil, without the TWCF's many steps.

Where B has full row rank, A + λB is equivalent to [E + λI, G], and its column indices are read off the ranks of
[G], [G, EG], [G, EG, E²G], …. Ranks modulo a prime are lower bounds, so if all are as large as they can be, they are
the true ones: the indices are then as equal as possible, and there are no other blocks.
"""

from __future__ import annotations

from flint import nmod_mat

from ..linalg import Matrix
from ..linalg.matrix import in_one_field
from ..linalg.modular import image, integer_parts


def generic_column_indices(A: Matrix, B: Matrix) -> tuple[int, ...] | None:
    """The column indices of a pencil with more columns than rows, if it can be proved to be generic."""
    (m, n), (field, pair) = A.shape, in_one_field(A, B)
    if not 0 < m < n:
        return None
    residues = next(field.residues())
    first, second = (image(integer_parts(M)[0], residues, (m, n)) for M in pair)
    gram = second * second.transpose()
    if gram.rank() < m:
        return None
    E = first * second.transpose() * gram.inv()  # A times a right inverse of B
    spanning = nmod_mat([row[: n - m] for row in second.nullspace()[0].tolist()], residues.prime)
    block, vectors = first * spanning, []
    index, longer = divmod(m, n - m)
    for count in range(1, index + 2):
        vectors += block.transpose().tolist()
        if count >= index and nmod_mat(vectors, residues.prime).rank() < min(m, len(vectors)):
            return None
        block = E * block
    return (index,) * (n - m - longer) + (index + 1,) * longer

"""The Kronecker structure of a pencil, and its canonical form over the base field (Gantmacher, chapter XII)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from random import Random
from typing import NamedTuple

from ..display import Displayable
from ..linalg import Matrix, as_column, beside, block_diagonal, kernel, random_matrix
from ..numbers import QQ, Polynomial, Vector, integer, roots
from ..numbers.root import primitive
from .twcf import TWCF

Pair = tuple[Matrix, Matrix]


class FiniteBlock(NamedTuple):
    """One Jordan block of this `size` for each root of an irreducible `polynomial`.

    The coefficients run from the constant term up. They are coprime integers if rational, and otherwise end in 1.
    """

    polynomial: Vector
    size: int


@dataclass(frozen=True, repr=False)
class CanonicalForm(Displayable):
    """S(A₀ + λB₀)T = A + λB for the original pencil A₀ + λB₀, with S and T nonsingular and A + λB block diagonal."""

    A: Matrix
    B: Matrix
    S: Matrix
    T: Matrix
    _shapes: tuple[tuple[int, int], ...]


@dataclass(frozen=True, repr=False)
class Kronecker(Displayable):
    """What a pencil is up to nonsingular S and T. A column index k is a k×(k+1) block; a row index, a (k+1)×k one."""

    column_indices: tuple[int, ...]
    row_indices: tuple[int, ...]
    infinite_blocks: tuple[int, ...]
    finite_blocks: tuple[FiniteBlock, ...]
    _pencil: Pair

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Kronecker) and self._invariants == other._invariants

    def __hash__(self) -> int:
        return hash(self._invariants)

    @property
    def _invariants(self) -> tuple[object, ...]:
        # How the eigenvalues group into polynomials depends on the field, so it is they that are compared.
        sizes = Counter(
            (root, size) for polynomial, size in self.finite_blocks for root in roots(Polynomial(polynomial))
        )
        return self.column_indices, self.row_indices, self.infinite_blocks, frozenset(sizes.items())

    def canonical_form(self) -> CanonicalForm:
        """The block diagonal form, in the order of the four attributes, with the transformations that reach it."""
        return self._canonical_form

    @cached_property
    def _canonical_form(self) -> CanonicalForm:
        # The maps (X, Y) with (A + λB)X = Y·block form a linear space for each block, and a generic choice of one
        # for every block is an isomorphism. So draw small combinations until an exact rank says that it is one.
        A, B = self._pencil
        blocks = canonical_blocks(self.column_indices, self.row_indices, self.infinite_blocks, self.finite_blocks)
        spaces = {block: _maps_from(block, A, B) for block in dict.fromkeys(blocks)}
        random, spread = Random(0), 3
        while True:
            maps = [_draw(spaces[block], block, A, B, random, spread // 3) for block in blocks]
            T = beside(Matrix.zeros(A.shape[1], 0), *(X for X, _ in maps))
            Y = beside(Matrix.zeros(A.shape[0], 0), *(Y for _, Y in maps))
            if T.rank() == len(T) and Y.rank() == len(Y):
                first, second = (block_diagonal([block[k] for block in blocks]) for k in (0, 1))
                return CanonicalForm(first, second, Y.inverse(), T, tuple(block[0].shape for block in blocks))
            spread += 1 + spread // 3


def kronecker(form: TWCF) -> Kronecker:
    """Read the structure off the TWCF.

    Each deflation lowers every minimal index by 1 and every infinite block by 2. So at step k, counting from 0, the
    zero columns and rows are the indices k, q counts infinite blocks of size 2k + 1, and t counts the column indices
    above k together with the infinite blocks above 2k + 1.
    """
    counts = [(s.A.shape[1] - s.r - s.t - s.q, len(s.A) - s.r - s.s - s.q, s.q, s.t) for s in form.steps]
    if rest := form.steps[-1].deflation:  # an empty pencil, which is nothing but zero rows or zero columns
        counts.append((rest.C11.shape[1], len(rest.C11), 0, 0))
    columns = [k for k, count in enumerate(counts) for _ in range(count[0])]
    rows = [k for k, count in enumerate(counts) for _ in range(count[1])]
    infinite = [2 * k + 1 for k, count in enumerate(counts) for _ in range(count[2])]
    for k, ((*_, t), (next_columns, _, next_q, next_t)) in enumerate(pairwise(counts)):
        infinite += [2 * k + 2] * (t - next_t - next_q - next_columns)
    finite = [FiniteBlock(_tidy(f), size) for f, sizes in form._structure for size in sizes]
    first = form.steps[0]
    return Kronecker(tuple(columns), tuple(rows), tuple(sorted(infinite)), tuple(finite), (first.A, first.B))


def _tidy(f: Polynomial) -> Vector:
    return tuple(map(integer, primitive(f.to_flint()))) if f.field is QQ else f.coefficients


def canonical_blocks(
    columns: Sequence[int], rows: Sequence[int], infinite: Sequence[int], finite: Sequence[FiniteBlock]
) -> list[Pair]:
    """The diagonal blocks (A, B): λ with 1 to its right; the transpose; I + λN; and λI − the companion of fˢⁱᶻᵉ."""

    def wide(k: int) -> Pair:
        identity = Matrix.identity(k + 1)
        return identity[1:, :], identity[:k, :]

    def companion(block: FiniteBlock) -> Pair:
        f = Polynomial(block.polynomial).monic() ** block.size
        identity = Matrix.identity(f.degree)
        return beside(-identity[:, 1:], as_column(f.coefficients[:-1])), identity

    return [
        *map(wide, columns),
        *((A.T, B.T) for A, B in map(wide, rows)),
        *((Matrix.identity(k), Matrix.identity(k + 1)[1:, :k]) for k in infinite),
        *map(companion, finite),
    ]


def _solved_rows(block: Pair) -> tuple[Matrix, Matrix]:
    """(P, Q) with block_A·P + block_B·Q = I, which turns (A + λB)X = Y·block into Y = AXP + BXQ."""
    first, second = block
    rows, columns = first.shape
    identity = Matrix.identity(columns)
    if rows > columns:  # a row index: B gives all of Y but its last column, which A gives
        return block_diagonal([Matrix.zeros(columns - 1, columns), Matrix.identity(1)]), second.T
    if second == identity[:rows, :]:
        return Matrix.zeros(columns, rows), second.T
    return identity, Matrix.zeros(columns, rows)


def _maps_from(block: Pair, A: Matrix, B: Matrix) -> list[Matrix]:
    """Matrices Pⱼ such that the X of every map from the block has the columns Pⱼz for some z, and conversely.

    With Y eliminated, each condition on X ties a column to those before it. So the conditions are met one at a time,
    in systems no larger than the pencil.
    """
    width, n = block[0].shape[1], A.shape[1]
    if not width:
        return []
    P, Q = _solved_rows(block)
    identity = Matrix.identity(width)
    on_A = beside(P @ block[0] - identity, P @ block[1]).T
    on_B = beside(Q @ block[0], Q @ block[1] - identity).T
    conditions = [(a, b) for a, b in zip(on_A, on_B) if any(a + b)]  # each says Σⱼ (aⱼA + bⱼB)xⱼ = 0
    columns: list[Matrix] = []
    for last in range(width):
        known = columns[0].shape[1] if columns else 0
        columns = [beside(Matrix.zeros(n, n), M) for M in columns] + [
            beside(Matrix.identity(n), Matrix.zeros(n, known))
        ]
        for a, b in conditions:
            if max(j for j in range(width) if a[j] or b[j]) == last:
                terms = [(A * x + B * y) @ M for x, y, M in zip(a, b, columns) if x or y]
                solutions = kernel(sum(terms[1:], terms[0]))
                columns = [M @ solutions for M in columns]
    return columns


def _draw(space: list[Matrix], block: Pair, A: Matrix, B: Matrix, random: Random, spread: int) -> Pair:
    if not space:  # a zero row, which may map anywhere
        return Matrix.zeros(A.shape[1], 0), random_matrix(random, len(A), 1, spread)
    z = random_matrix(random, space[0].shape[1], 1, spread)
    while z.is_zero:
        z = random_matrix(random, len(z), 1, spread)
    X = beside(*(M @ z for M in space))
    P, Q = _solved_rows(block)
    return X, A @ X @ P + B @ X @ Q

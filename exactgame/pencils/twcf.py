"""The Thompson-Weil canonical form by exact echelon forms.

G. L. Thompson and R. L. Weil, "Reducing the rank of (A − λB)", Proc. AMS 26 (1970), as restated by Heyman and Gupta.
Every basis chosen here is a reduced echelon one. Such a basis depends only on its subspace, so entries stay ratios
of minors and grow polynomially however many steps there are. S and T are assembled only when asked for.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import cast

from ..display import Derivation, Displayable, explained
from ..linalg import Matrix, beside, pencil_determinant, stack
from ..linalg.echelon import Pivots, kernel_of_echelon, row_echelon_transform, unit_columns, unit_positions
from ..linalg.matrix import in_one_field
from ..numbers import Field, as_number, factor
from .eigenvalues import Eigenvalues, JordanStructure, eigenvalues_from, jordan_structure


@dataclass(frozen=True, repr=False)
class TWCFStep(Displayable):
    """Lemma 1 for one pencil: S(A + λB)T has row blocks of sizes r, s, q and column blocks of sizes r, t, q,

    ⎡ E11 + λI   E12   0   0 ⎤
    ⎢   E21       0    0   0 ⎥        with E12 in column echelon form, of rank t,
    ⎢    0        0    I   0 ⎥        and E21 in row echelon form, of rank s.
    ⎣    0        0    0   0 ⎦
    """

    A: Matrix
    B: Matrix
    q: int
    E11: Matrix
    E12: Matrix
    E21: Matrix
    _rows: tuple[Matrix, Matrix, Matrix, Matrix]
    _columns: tuple[Matrix, Matrix, Matrix, Matrix]
    _row_pivots: Pivots
    _column_pivots: Pivots

    @property
    def r(self) -> int:
        return len(self.E11)

    @property
    def s(self) -> int:
        return len(self._column_pivots)

    @property
    def t(self) -> int:
        return len(self._row_pivots)

    @cached_property
    def S(self) -> Matrix:
        return stack(*self._rows)

    @cached_property
    def T(self) -> Matrix:
        return beside(*self._columns)

    @cached_property
    def deflation(self) -> Deflation | None:
        """Lemma 2 for the same pencil, or None if s + t = 0."""
        if self.s + self.t == 0:
            return None
        left = kernel_of_echelon(self.E12.T, self._row_pivots).T
        right = kernel_of_echelon(self.E21, self._column_pivots)
        return Deflation(_product(left, self.E11, right), _product(left, right), self, left, right)


@dataclass(frozen=True, repr=False)
class Deflation(Displayable):
    """Lemma 2: in S(A + λB)T, identity blocks of sizes t, s and q split off, and C11 + λD11 keeps the eigenvalues."""

    C11: Matrix
    D11: Matrix
    _step: TWCFStep
    _left: Matrix  # rows that annihilate E12
    _right: Matrix  # columns that E21 annihilates

    @cached_property
    def S(self) -> Matrix:
        step = self._step
        top, beside_E21, *others = step._rows
        P = stack(self._left, unit_columns(step.r, step._row_pivots).T)
        cleared = P @ top - P @ step.E11[:, step._column_pivots] @ beside_E21
        return stack(cleared, beside_E21, *others)

    @cached_property
    def T(self) -> Matrix:
        step = self._step
        left, beside_E12, *others = step._columns
        cleared = left @ self._right - beside_E12 @ step.E11[step._row_pivots, :] @ self._right
        return beside(cleared, left[:, step._column_pivots], beside_E12, *others)


def twcf_step(A: Matrix, B: Matrix) -> TWCFStep:
    """Lemma 1."""
    top, below, left, right = _split(B)
    # Where B vanishes, A has a block of rank q. Make it the identity, and use it to clear its rows and columns.
    below_q, below_0, right_q, right_0 = _split(_product(below, A, right))
    rows_q, rows_0, columns_q, columns_0 = below_q @ below, below_0 @ below, right @ right_q, right @ right_0
    if len(rows_q):
        top -= top @ (A @ columns_q) @ rows_q
        left -= columns_q @ (rows_q @ A @ left)
    upper = _product(top, A)
    P, E21, column_pivots = row_echelon_transform(_product(rows_0, A, left))
    Q, E12, row_pivots = row_echelon_transform((upper @ columns_0).T)
    rows_0, columns_0, s, t = P @ rows_0, columns_0 @ Q.T, len(column_pivots), len(row_pivots)
    rows = top, rows_0[:s, :], rows_q, rows_0[s:, :]
    columns = left, columns_0[:, :t], columns_q, columns_0[:, t:]
    E11 = _product(upper, left)
    return TWCFStep(A, B, len(rows_q), E11, E12[:t, :].T, E21[:s, :], rows, columns, row_pivots, column_pivots)


def _split(M: Matrix) -> tuple[Matrix, Matrix, Matrix, Matrix]:
    """Rows (top, below) and columns (left, right) of nonsingular matrices that turn M into I ⊕ 0."""
    m, n = M.shape
    if (pivots := _identity_within(M)) is not None:  # as in every D11 after a step with s = 0
        return Matrix.identity(m), Matrix.zeros(0, m), unit_columns(n, pivots), kernel_of_echelon(M, pivots)
    if _identity_within(M.T) is not None:
        left, right, top, below = (block.T for block in _split(M.T))
        return top, below, left, right
    P, reduced, pivots = row_echelon_transform(M)
    rank = len(pivots)
    return P[:rank, :], P[rank:, :], unit_columns(n, pivots), kernel_of_echelon(reduced, pivots)


def _identity_within(M: Matrix) -> Pivots | None:
    """Columns of M that form the identity matrix, if it has them."""
    columns = {i: j for j, i in reversed(list(enumerate(unit_positions(M))))}
    return tuple(columns[i] for i in range(len(M))) if all(i in columns for i in range(len(M))) else None


def _product(first: Matrix, *others: Matrix) -> Matrix:
    """A product in which a factor that only picks rows or columns costs no arithmetic. Most factors here do."""
    for second in others:
        if None not in (columns := unit_positions(second)):
            first = first[:, cast(Pivots, columns)]
        elif None not in (rows := unit_positions(first.T)):
            first = second[cast(Pivots, rows), :]
        else:
            first = first @ second
    return first


@dataclass(frozen=True, repr=False)
class TWCF(Displayable):
    """The `steps` of Algorithm 1. Each but the last hands its C11 + λD11 to the next."""

    steps: tuple[TWCFStep, ...]

    @property
    def regular_part(self) -> Matrix:
        """The square E for which E + λI has the pencil's eigenvalues and Jordan blocks. It may be 0×0."""
        last = self.steps[-1]
        return Matrix.zeros(0, 0) if last.s + last.t else last.E11

    @property
    def normal_rank(self) -> int:
        """The rank at all but finitely many λ: s + t + q from every step, and the size of the regular part."""
        return sum(step.s + step.t + step.q for step in self.steps) + len(self.regular_part)

    def rank_at(self, x: object) -> int:
        """rank(A + xB), for any algebraic x."""
        E = self.regular_part
        return self.normal_rank - len(E) + (E + Matrix.identity(len(E)) * as_number(x, "λ", real=False)).rank()

    def eigenvalues(self) -> Eigenvalues:
        return eigenvalues_from(self._structure, self._field)

    @property
    def _field(self) -> Field:
        return in_one_field(self.steps[0].A, self.steps[0].B)[0]

    @cached_property
    def _structure(self) -> JordanStructure:
        E, last = self.regular_part, self.steps[-1]
        # Where the last pencil is regular as it stands, it has the determinant of E + λI but far smaller entries.
        pencil = (last.A, last.B) if last.A.shape == (len(E) + last.q,) * 2 else (E, Matrix.identity(len(E)))
        return jordan_structure(E, factor(pencil_determinant(*pencil), self._field))

    def explain(self) -> Derivation:
        """The worked derivation, with the blocks of every step drawn."""
        return explained(self)


def twcf(A: Matrix, B: Matrix) -> TWCF:
    """Algorithm 1: deflate until the pencil is regular (s + t = 0) or nothing is left of it (r = s or r = t)."""
    steps = [twcf_step(A, B)]
    while (smaller := steps[-1].deflation) and 0 not in smaller.C11.shape:
        steps.append(twcf_step(smaller.C11, smaller.D11))
    return TWCF(tuple(steps))

"""The matrix pencil A + λB."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, singledispatch

from ..display import Displayable
from ..errors import ExactGameError, explaining_calls
from ..linalg import Matrix, as_pair
from ..linalg.matrix import in_one_field
from ..numbers import Algebraic, Vector, as_number, roots_of_irreducible
from .eigenvalues import Eigenvalues, eigenvalues_from
from .generic import generic_column_indices
from .kronecker import Kronecker, kronecker
from .rank_one import RankOneRoots, rank_one_roots
from .spectrum import Spectrum, spectrum
from .twcf import TWCF, TWCFStep, twcf, twcf_step


@dataclass(frozen=True, repr=False)
class Eigenvectors(Displayable):
    """Bases of the x with (A + λB)x = 0 (`right`) and of the y with yᵀ(A + λB) = 0 (`left`) at one eigenvalue.

    Any x and y of them make one of the paper's solution triples (λ, x, y). A singular pencil has such vectors at
    every λ, and here m(λ) more.
    """

    value: Algebraic
    right: tuple[Vector, ...]
    left: tuple[Vector, ...]


@explaining_calls
@dataclass(frozen=True, repr=False, init=False)
class Pencil(Displayable):
    """The pencil A + λB of two real matrices of one shape: square or not, singular or not, even empty.

    >>> pencil = Pencil([[2, 1], [0, 2]], [[-1, 0], [0, -1]])
    >>> pencil.normal_rank, pencil.rank_at(2), [(e.value, e.blocks) for e in pencil.eigenvalues()]
    (2, 1, [(2, (2,))])
    """

    A: Matrix
    B: Matrix

    def __init__(self, A: object, B: object) -> None:
        vars(self).update(zip("AB", as_pair(A, B)))

    @property
    def shape(self) -> tuple[int, int]:
        return self.A.shape

    @cached_property
    def _spectrum(self) -> Spectrum:
        return spectrum(self.A, self.B, in_one_field(self.A, self.B)[0])

    @cached_property
    def _twcf(self) -> TWCF:
        return twcf(self.A, self.B)

    @property
    def normal_rank(self) -> int:
        """The rank at all but finitely many λ."""
        return self._spectrum.normal_rank

    def at(self, x: object) -> Matrix:
        """A + xB, for any algebraic x, real or not."""
        return self.A + self.B * as_number(x, "λ", real=False)

    def rank_at(self, x: object) -> int:
        return self.at(x).rank()

    def eigenvalues(self) -> Eigenvalues:
        """Every complex λ at which the rank is below the normal rank."""
        quick, structure = self._spectrum, []
        for f, bound in quick.candidates:
            drop = quick.drop(roots_of_irreducible(f, quick.field)[0], bound)
            if 0 < drop < bound:  # there may be a block larger than 1×1
                return self._twcf.eigenvalues()
            structure += [(f, (1,) * drop)] * (drop > 0)
        return eigenvalues_from(structure, quick.field)

    def eigenvectors(self, x: object) -> Eigenvectors:
        """The right and left eigenvectors at the eigenvalue x. Those of a non-real eigenvalue are non-real."""
        value = as_number(getattr(x, "value", x), "λ", real=False)
        M = self.at(value)
        if M.rank() == self.normal_rank:
            raise ExactGameError(
                f"{value!r} is not an eigenvalue: the rank there is the normal rank, {self.normal_rank}"
            )
        return Eigenvectors(value, M.nullspace(), M.T.nullspace())

    def twcf_step(self) -> TWCFStep:
        """Thompson and Weil's Lemma 1 on its own. The result's `deflation` is Lemma 2."""
        return twcf_step(self.A, self.B)

    def twcf(self) -> TWCF:
        """The whole Thompson-Weil reduction."""
        return self._twcf

    def kronecker(self) -> Kronecker:
        """The minimal indices, the infinite blocks and the finite blocks."""
        pair = self.A, self.B
        if columns := generic_column_indices(*pair):
            return Kronecker(columns, (), (), (), pair)
        if rows := generic_column_indices(self.A.T, self.B.T):
            return Kronecker((), rows, (), (), pair)
        return kronecker(self._twcf)

    def rank_one_roots(self) -> RankOneRoots:
        """The λ at which the rank is 1, in O(mn) operations."""
        return rank_one_roots(self.A, self.B)


@singledispatch
def least_positive_rank(A: Matrix, B: Matrix) -> int:
    """The least rank of A + λB over all λ > 0, as the paper finds it: from the multiplicities in the TWCF."""
    form = twcf(A, B)
    return form.normal_rank - max((e.multiplicity for e in form.eigenvalues() if e.is_real and e.value > 0), default=0)

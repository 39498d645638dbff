"""The quick route to the normal rank and the eigenvalues. Every shortcut in it is a proof.

If the normal rank is ρ, every ρ×ρ minor of U(A + λB)V vanishes at an eigenvalue, at least m(λ) times. So the
determinant of a regular pencil, or the gcd of two such minors of a singular one, lists all the candidates, and an
exact rank at each candidate says how far the rank falls there.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, singledispatch
from random import Random

from ..linalg import Matrix, essential_lines, pencil_determinant, random_matrix, rank_lower_bound
from ..numbers import Algebraic, Field, Polynomial, factor, integer
from .twcf import twcf

_PROBE = integer(1_000_003)  # hardly ever an eigenvalue; if it is, the TWCF takes over
_DEGREE_WORTH_CHECKING = 8  # beyond it, deflating a singular pencil costs less than a rank at one of the candidates


@dataclass(frozen=True)
class Spectrum:
    """The pencil A + λB has the eigenvalues of the original, whose normal rank exceeds its own by `surplus`."""

    A: Matrix
    B: Matrix
    field: Field
    rank: int
    surplus: int = 0

    @property
    def normal_rank(self) -> int:
        return self.rank + self.surplus

    @property
    def is_regular(self) -> bool:
        return self.A.shape == (self.rank, self.rank)

    @cached_property
    def candidates(self) -> list[tuple[Polynomial, int]]:
        """Irreducible polynomials whose roots include every eigenvalue, each with a bound on its total Jordan size."""
        if self.is_regular:
            return factor(pencil_determinant(self.A, self.B), self.field)
        random = Random(0)
        return factor(self._minor(random).gcd(self._minor(random)), self.field)

    @property
    def is_cheap(self) -> bool:
        """Whether the candidates can be settled without the TWCF."""
        return self.is_regular or all(f.degree <= _DEGREE_WORTH_CHECKING for f, _ in self.candidates)

    def _minor(self, random: Random) -> Polynomial:
        """A random minor that is not identically zero. That is decided exactly, as one prime may divide them all."""
        (m, n), spread = self.A.shape, 1
        while True:
            U = random_matrix(random, self.rank, m, spread) if self.rank < m else Matrix.identity(m)
            V = random_matrix(random, n, self.rank, spread) if self.rank < n else Matrix.identity(n)
            if minor := pencil_determinant(U @ self.A @ V, U @ self.B @ V):
                return minor
            spread *= 2

    def drop(self, root: Algebraic, bound: int) -> int:
        """m(λ) at a root of a candidate with this bound. All the roots of one candidate have the same."""
        return 1 if self.is_regular and bound == 1 else self.rank - (self.A + self.B * root).rank()


@singledispatch
def spectrum(A: Matrix, B: Matrix, field: Field) -> Spectrum:
    """The spectrum over a field that holds A and B."""
    rank = rank_lower_bound(A + B * _PROBE)  # at most the normal rank, and almost always equal to it
    if rank == min(A.shape) and (found := Spectrum(A, B, field, rank)).is_cheap:
        return found
    lines = essential_lines(A, B)
    A, B = A[lines], B[lines]
    # A larger minor has degree at most rank + 1, so if it vanishes at rank + 2 points it vanishes everywhere.
    proven = rank == min(A.shape) or all((A + B * integer(x)).rank() <= rank for x in range(rank + 2))
    if proven and (found := Spectrum(A, B, field, rank)).is_cheap:
        return found
    form = twcf(A, B)
    E = form.regular_part
    return Spectrum(E, Matrix.identity(len(E)), field, len(E), form.normal_rank - len(E))

"""Eigenvalues with their Jordan blocks. Conjugate eigenvalues share theirs, so all work stays in the base field."""

from __future__ import annotations

from dataclasses import dataclass

from ..display import Displayable
from ..linalg import Matrix
from ..numbers import Algebraic, Field, Polynomial, roots_of_irreducible

JordanStructure = list[tuple[Polynomial, tuple[int, ...]]]  # irreducible factors, each with its block sizes


@dataclass(frozen=True, repr=False)
class Eigenvalue(Displayable):
    """A λ at which A + λB loses rank, and the sizes of its Jordan `blocks`, ascending."""

    value: Algebraic
    blocks: tuple[int, ...]

    @property
    def multiplicity(self) -> int:
        """The paper's m(λ): the number of Jordan blocks, which is how far the rank falls."""
        return len(self.blocks)

    @property
    def is_real(self) -> bool:
        return self.value.is_real


class Eigenvalues(Displayable, tuple[Eigenvalue, ...]):
    """A tuple of the distinct eigenvalues: the real ones ascending, then the others in conjugate pairs."""

    __slots__ = ()


def eigenvalues_from(structure: JordanStructure, field: Field) -> Eigenvalues:
    found = [Eigenvalue(root, blocks) for f, blocks in structure for root in roots_of_irreducible(f, field)]
    return Eigenvalues(
        sorted((e for e in found if e.is_real), key=lambda e: e.value) + [e for e in found if not e.is_real]
    )


def jordan_structure(E: Matrix, factors: list[tuple[Polynomial, int]]) -> JordanStructure:
    """That of E + λI, given the factors of its determinant. Its eigenvalues are the negatives of those of E."""
    return [(f, _block_sizes(f, k, -E) if k > 1 else (1,)) for f, k in factors]


def _block_sizes(f: Polynomial, total: int, M: Matrix) -> tuple[int, ...]:
    # The kernel of f(M)ʲ exceeds that of f(M)ʲ⁻¹ by deg f for each block of size j or more.
    identity = Matrix.identity(len(M))
    N = identity
    for c in reversed(f.coefficients[:-1]):
        N = N @ M + identity * c
    at_least: list[int] = []
    power = identity
    while (left := total - sum(at_least)) > 0:
        if at_least and at_least[-1] == 1:
            at_least += [1] * left
        else:
            power = power @ N
            at_least.append((len(M) - power.rank()) // f.degree - sum(at_least))
    return tuple(sum(count > k for count in at_least) for k in reversed(range(at_least[0])))

"""Eigenvalues with their Jordan blocks. Conjugate eigenvalues share theirs, so all work stays in the base field."""

from __future__ import annotations

from dataclasses import dataclass

from ..display import Displayable
from ..linalg import Matrix
from ..numbers import Algebraic, Field, Polynomial, roots_of_irreducible
from ..render import Block, Notation, Page, Table, say, shown, spans
from ..render.notation import telling_digits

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

    def _page(self) -> Page:
        write = Notation()
        words = f"{write.definition('λ', self.value)}; $m(λ) = {self.multiplicity}$, Jordan sizes {_sizes(self)}"
        return Page([say(words), *write.notes()])


class Eigenvalues(Displayable, tuple[Eigenvalue, ...]):
    """A tuple of the distinct eigenvalues: the real ones ascending, then the others in conjugate pairs."""

    __slots__ = ()

    def _page(self) -> Page:
        write = Notation()
        return Page([*eigenvalue_blocks(self, write), *write.notes()])


def eigenvalue_blocks(found: Eigenvalues, write: Notation) -> list[Block]:
    if not found:
        return [say("No eigenvalues: the rank is the same for every $λ$.")]
    positions = shown(len(found), 16)
    digits = telling_digits(found[k].value for k in positions if k is not None)
    rows = [["eigenvalue", "$m(λ)$", "Jordan sizes"]]
    for e in (None if k is None else found[k] for k in positions):
        rows.append([f"${write.listed_root(e.value, digits)}$", str(e.multiplicity), _sizes(e)] if e else ["$⋮$"] * 3)
    real = sum(e.is_real for e in found)
    share = "all" if real == len(found) else real or "none"
    summary = "One eigenvalue." if len(found) == 1 else f"{len(found):,} distinct eigenvalues, {share} of them real."
    return [say(summary), Table([[spans(cell) for cell in row] for row in rows])]


def _sizes(eigenvalue: Eigenvalue) -> str:
    return ", ".join("…" if k is None else str(eigenvalue.blocks[k]) for k in shown(eigenvalue.multiplicity))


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

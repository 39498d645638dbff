"""The λ at which A + λB has rank one, in O(mn) operations (Heyman and Gupta, section 5).

Fix an entry (i, j) that is not zero for all λ. Where the rank is at most 1, every 2×2 minor through that entry
vanishes. Each is a polynomial of degree at most 2, the numerator of the paper's f, so one that is not zero leaves
at most two candidates. Each candidate is then tested on its own pivot, which also covers λ = −a_ij/b_ij.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ..display import Derivation, Displayable, explained
from ..errors import ExactGameError
from ..linalg import Matrix, first_nonzero, pencil_determinant
from ..linalg.matrix import in_one_field
from ..numbers import Algebraic, Polynomial, as_number, factor, integer, roots_of_irreducible
from ..numbers.factoring import in_order

Position = tuple[int, int]
MORE = 2  # stands for any rank above 1


@dataclass(frozen=True, repr=False)
class RankOneRoots(Displayable):
    """The set Λ¹ of complex λ with rank(A + λB) = 1. Use `in`, or iterate over it when it is finite.

    It is the finite set `roots`, or, if `is_cofinite`, every λ but those in `zeros`. `zeros` holds the λ, if any,
    at which a pencil that is not zero throughout has rank 0.
    """

    A: Matrix
    B: Matrix
    _pivot: Position | None
    _other: Position | None
    _polynomial: Polynomial
    _tested: tuple[tuple[Algebraic, int], ...]

    @property
    def is_cofinite(self) -> bool:
        return self._pivot is not None and self._other is None

    @property
    def roots(self) -> tuple[Algebraic, ...]:
        if self.is_cofinite:
            raise ExactGameError("the rank is 1 for every λ except those in .zeros, so the roots cannot be listed")
        return tuple(x for x, rank in self._tested if rank == 1)

    @property
    def zeros(self) -> tuple[Algebraic, ...]:
        return tuple(x for x, rank in self._tested if rank == 0)

    def __contains__(self, x: object) -> bool:
        value = as_number(x, "λ", real=False)
        return value not in self.zeros if self.is_cofinite else value in self.roots

    def __iter__(self) -> Iterator[Algebraic]:
        return iter(self.roots)

    def __len__(self) -> int:
        return len(self.roots)

    def __bool__(self) -> bool:
        return self.is_cofinite or bool(self.roots)

    def explain(self) -> Derivation:
        """The worked derivation."""
        return explained(self)


def rank_one_roots(A: Matrix, B: Matrix) -> RankOneRoots:
    pivot = first_nonzero(A) or first_nonzero(B)
    if pivot is None:
        return RankOneRoots(A, B, None, None, Polynomial([]), ())
    # A minor that vanishes at three points vanishes everywhere.
    other = next(filter(None, (_nonzero_minor(A + B * integer(x) if x else A, pivot) for x in range(3))), None)
    if other is None:
        f = Polynomial([A[pivot], B[pivot]])  # the rank is at most 1 throughout, and can be 0 only where the pivot is
    else:
        lines = [pivot[0], other[0]], [pivot[1], other[1]]
        f = pencil_determinant(A[lines], B[lines])
    field = in_one_field(A, B)[0]
    ranks: dict[Algebraic, int] = {}
    for g, _ in factor(f, field):
        conjugates = roots_of_irreducible(g, field)
        ranks |= dict.fromkeys(conjugates, _small_rank(A + B * conjugates[0]))
    return RankOneRoots(A, B, pivot, other, f, tuple((x, ranks[x]) for x in in_order(list(ranks))))


def _nonzero_minor(M: Matrix, pivot: Position) -> Position | None:
    """The opposite corner of the first nonzero 2×2 minor through the pivot."""
    i, j = pivot
    for part in (M[: i + 3, : j + 3], M):  # the corner nearly always has one, if anywhere does
        if position := first_nonzero(part * M[i, j] - part[:, [j]] @ part[[i], :]):
            return position
    return None


def _small_rank(M: Matrix) -> int:
    pivot = first_nonzero(M)
    return 0 if pivot is None else MORE if _nonzero_minor(M, pivot) else 1

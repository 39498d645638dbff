"""The paper's statements about pencils: the TWCF, eigenvalues and rank-1 roots."""

from __future__ import annotations

from ...linalg import Matrix, beside, block_diagonal, first_nonzero, outer, stack
from ...numbers import ONE, ZERO, Algebraic, Polynomial, as_number, integer, roots
from ...numbers.factoring import in_order
from ...pencils import Pencil
from ..statement import Sides, assume, claim


def multiplicities(pencil: Pencil) -> dict[Algebraic, int]:
    """m(λ) at each eigenvalue, from the TWCF."""
    return {e.value: e.multiplicity for e in pencil.twcf().eigenvalues()}


def _points(pencil: Pencil, at: object) -> list[Algebraic]:
    """The user's λ, or else every eigenvalue and one λ that is none, which between them stand for all λ."""
    if at is not None:
        return [as_number(at, "at", real=False)]
    special = list(multiplicities(pencil))
    return [*special, next(x for x in map(integer, range(1, len(special) + 2)) if x not in special)]


def _padded(M: Matrix, shape: tuple[int, int]) -> Matrix:
    return block_diagonal([M, Matrix.zeros(shape[0] - M.shape[0], shape[1] - M.shape[1])])


def _transformed(S: Matrix, pencil: Pencil, T: Matrix) -> tuple[Matrix, ...]:
    """SAT and SBT, or nothing if S or T is singular."""
    return (S @ pencil.A @ T, S @ pencil.B @ T) if S.det() and T.det() else ()


_FORMS = "$SAT$ and $SBT$, multiplied out", "the block form"


@claim(about="pencil")
def twcf_lemma_1(pencil: Pencil) -> Sides:
    """Thompson and Weil's Lemma 1: nonsingular $S$ and $T$ bring the pencil to the first block form, with $r = rank(B)$
    and with $E₁₂$ and $E₂₁$ in echelon form, of ranks $t$ and $s$."""
    step = pencil.twcf_step()
    E12, E21 = step.E12.T.rref()[0].T, step.E21.rref()[0]
    E12, E21 = E12[:, : E12.rank()], E21[: E21.rank(), :]
    corner = stack(beside(step.E11, E12), beside(E21, Matrix.zeros(len(E21), E12.shape[1])))
    form = block_diagonal([corner, Matrix.identity(step.q)]), Matrix.identity(pencil.B.rank())
    return Sides(_transformed(step.S, pencil, step.T), tuple(_padded(M, pencil.shape) for M in form), names=_FORMS)


@claim(about="pencil")
def twcf_lemma_2(pencil: Pencil) -> Sides:
    """Thompson and Weil's Lemma 2: if $s + t > 0$, nonsingular $S$ and $T$ bring the pencil to the second block
    form."""
    step = pencil.twcf_step()
    assume(step.deflation, "$s + t > 0$")
    assert step.deflation is not None
    S, T, r, s, t = step.deflation.S, step.deflation.T, step.r, step.s, step.t
    crossed = stack(beside(Matrix.zeros(t, s), Matrix.identity(t)), beside(Matrix.identity(s), Matrix.zeros(s, t)))
    D = (S @ pencil.B @ T)[:r, :r]  # the lemma leaves D₁₂, D₂₁ and D₂₂ free
    D = stack(beside(step.deflation.D11, D[: r - t, r - s :]), D[r - t :, :])
    form = block_diagonal([step.deflation.C11, crossed, Matrix.identity(step.q)]), D
    return Sides(_transformed(S, pencil, T), tuple(_padded(M, pencil.shape) for M in form), names=_FORMS)


def _ranks_against(pencil: Pencil, at: object, total: int, formula: str) -> Sides:
    m, points = multiplicities(pencil), _points(pencil, at)
    left, right = [(x, pencil.rank_at(x)) for x in points], [(x, total - m.get(x, 0)) for x in points]
    return Sides(left, right, names=("$λ$ with $rank(A + λB)$", f"$λ$ with {formula}"))


@claim(about="pencil")
def pencil_rank_printed(pencil: Pencil, at: object = None) -> Sides:
    """Theorem on the rank of a pencil, as printed: $rank(A + λB) = r + q - m(λ)$, with $r$ and $q$ from Lemma 1."""
    step = pencil.twcf_step()
    return _ranks_against(pencil, at, step.r + step.q, "$r + q - m(λ)$")


@claim(about="pencil")
def pencil_rank(pencil: Pencil, at: object = None) -> Sides:
    """Theorem on the rank of a pencil, corrected: each deflation adds $s + t + q$ to $rank(A + λB)$, and a last,
    regular step adds $r + q - m(λ)$."""
    total = sum(step.s + step.t + step.q if step.s + step.t else step.r + step.q for step in pencil.twcf().steps)
    return _ranks_against(pencil, at, total, "the sum")


def _against_jordan_blocks(pencil: Pencil, sign: int) -> Sides:
    E, found = pencil.twcf().regular_part, pencil.eigenvalues()
    assume(found, "the pencil has an eigenvalue")
    left = [(e.value, pencil.normal_rank - pencil.rank_at(e.value)) for e in found]
    right = [(e.value, len(E) - (E - Matrix.identity(len(E)) * (sign * e.value)).rank()) for e in found]
    return Sides(left, right, names=("$λ$ with the fall in rank there", "$λ$ with the number of Jordan blocks"))


@claim(about="pencil")
def multiplicity_printed(pencil: Pencil) -> Sides:
    """Definition of m(λ), as printed: the rank falls at $λ$ by the number of Jordan blocks of $E₁₁$ that
    contain $λ$."""
    return _against_jordan_blocks(pencil, 1)


@claim(about="pencil")
def multiplicity(pencil: Pencil) -> Sides:
    """Definition of m(λ), corrected: the rank falls at $λ$ by the number of Jordan blocks of $E₁₁$ that
    contain $-λ$."""
    return _against_jordan_blocks(pencil, -1)


def _has_triples(pencil: Pencil, real: bool) -> Sides:
    found = [e.value for e in pencil.eigenvalues()]
    assume(found, "the pencil has an eigenvalue")
    # At a non-real λ, a real vector must be annihilated by A and by B.
    common = stack(pencil.A, pencil.B).nullspace() and beside(pencil.A, pencil.B).T.nullspace()
    solved = [
        x
        for x in found
        if (common if real and not x.is_real else pencil.at(x).nullspace() and pencil.at(x).T.nullspace())
    ]
    return Sides(found, solved, names=("the eigenvalues", "those with such $x$ and $y$"))


@claim(about="pencil")
def solution_triples_printed(pencil: Pencil) -> Sides:
    """Definition of a solution, as printed: every eigenvalue has real eigenvectors $x ≠ 0$ and $y ≠ 0$."""
    return _has_triples(pencil, real=True)


@claim(about="pencil")
def solution_triples(pencil: Pencil) -> Sides:
    """Definition of a solution, corrected: every eigenvalue has complex eigenvectors $x ≠ 0$ and $y ≠ 0$."""
    return _has_triples(pencil, real=False)


def gamma_star(m: dict[Algebraic, int]) -> Algebraic:
    """A positive eigenvalue of greatest multiplicity, or 1 if there is none."""
    return max((x for x in m if x.is_real and x > 0), key=m.__getitem__, default=ONE)


@claim(about="pencil")
def best_gamma(pencil: Pencil) -> Sides:
    """Lemma on γ*: no $λ > 0$ gives a lower rank than $γ*$, and $rank(A + γ*B) = rank(A + λB) + m(λ) - m(γ*)$."""
    m = multiplicities(pencil)
    gamma, points = gamma_star(m), [x for x in _points(pencil, None) if x.is_real and x > 0]
    ranks = [pencil.rank_at(x) for x in points]
    right = [min(ranks), *(rank + m.get(x, 0) - m.get(gamma, 0) for x, rank in zip(points, ranks))]
    names = "$rank(A + γ*B)$", "the least rank, then the formula at each positive eigenvalue and at one other $λ$"
    return Sides([pencil.rank_at(gamma)] * len(right), right, names=names)


def rank_one_set(pencil: Pencil) -> list[Algebraic]:
    """Λ¹ from the TWCF, under the hypotheses of the rank-1 theorems."""
    assume(not pencil.A.is_zero and not pencil.B.is_zero, "$A$ and $B$ are not zero")
    assume(pencil.rank_at(1) > 1, "$rank(A + B) > 1$")
    return [x for x, m in multiplicities(pencil).items() if pencil.twcf().normal_rank - m == 1]


class _Pivot:
    """The paper's r(λ), c(λ) and f(λ) for the first nonzero entry of A, computed entry by entry."""

    def __init__(self, pencil: Pencil) -> None:
        self.pencil = pencil
        self.i, self.j = first_nonzero(pencil.A) or (0, 0)
        self.entry = self._entry(self.i, self.j)

    def _entry(self, s: int, t: int) -> Polynomial:
        return Polynomial([self.pencil.A[s, t], self.pencil.B[s, t]])

    def decomposes(self, x: Algebraic) -> bool:
        M = self.pencil.at(x)
        return self.entry(x) != ZERO and outer(M.column(self.j), M.row(self.i)) / self.entry(x) == M

    def special_roots(self) -> list[Algebraic]:
        """λ = −a_ij/b_ij, if the rank is 1 there."""
        return [x for x in roots(self.entry) if self.pencil.rank_at(x) == 1]

    def tested_roots(self) -> list[Algebraic]:
        """The roots of the first f that is not zero, at which A + λB = r(λ)c(λ)ᵀ."""
        cells = ((s, t) for s in range(self.pencil.shape[0]) for t in range(self.pencil.shape[1]))
        minors = (self._entry(s, t) * self.entry - self._entry(s, self.j) * self._entry(self.i, t) for s, t in cells)
        return [x for x in roots(next(filter(None, minors))) if self.decomposes(x)]


@claim(about="pencil")
def rank_one_criterion(pencil: Pencil) -> Sides:
    """First theorem on rank-1 pencils: with $aᵢⱼ ≠ 0$, the rank is 1 at some $λ$ exactly when it is 1 at $-aᵢⱼ/bᵢⱼ$, or
    $A + λB = r(λ)c(λ)ᵀ$ at some $λ$."""
    exists, pivot = bool(rank_one_set(pencil)), _Pivot(pencil)
    criterion = bool(pivot.special_roots()) or any(pivot.decomposes(e.value) for e in pencil.eigenvalues())
    return Sides(exists, criterion, names=("some $λ$ gives rank 1", "the criterion is met"))


_ROOTS = "$Λ¹$", "the roots found"


@claim(about="pencil")
def rank_one_roots_printed(pencil: Pencil) -> Sides:
    """Second theorem on rank-1 pencils, as printed: the rank is 1 at just those roots of one nonzero $f$ at which
    $A + λB = r(λ)c(λ)ᵀ$."""
    return Sides(in_order(rank_one_set(pencil)), _Pivot(pencil).tested_roots(), names=_ROOTS)


@claim(about="pencil")
def rank_one_roots(pencil: Pencil) -> Sides:
    """Second theorem on rank-1 pencils, corrected: to those roots of $f$, add $-aᵢⱼ/bᵢⱼ$ if the rank is 1 there."""
    found, pivot = in_order(rank_one_set(pencil)), _Pivot(pencil)
    return Sides(found, in_order(pivot.tested_roots() + pivot.special_roots()), names=_ROOTS)


@claim(about="pencil")
def at_most_two_roots(pencil: Pencil) -> Sides:
    """Remark on Λ¹: it has at most two elements."""
    return Sides(len(rank_one_set(pencil)), 2, relation="<=", names=("its size", "the bound"))

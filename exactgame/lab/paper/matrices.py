"""The paper's statements about one matrix: Wedderburn's formula, Ψ and Ξ."""

from __future__ import annotations

from ...linalg import (
    Matrix,
    as_column,
    as_vector,
    beside,
    dot,
    double_center,
    first_nonzero,
    kernel,
    ones,
    outer,
    stack,
    unit,
    wedderburn_shift,
    wedderburn_step,
)
from ...linalg.wedderburn import WedderburnStep, rank_falls, shifted
from ...numbers import ZERO
from ..statement import Sides, assume, claim


def in_span(z: Matrix, M: Matrix) -> bool:
    return rank_falls(beside(M, z), M) == [0]


def ones_in_spans(D: Matrix) -> tuple[bool, bool]:
    """Whether the all-ones vector is in the column span, and whether it is in the row span."""
    return in_span(ones(D.shape[0], 1), D), in_span(ones(D.shape[1], 1), D.T)


def drop_by_definition(D: Matrix) -> int:
    """The l of Ψ(D), from the null space of the bordered matrix as the paper defines it."""
    if not all(spans := ones_in_spans(D)):
        return sum(spans)
    m, n = D.shape
    bordered = stack(beside(D, ones(m, 1)), beside(ones(1, n), Matrix.zeros(1, 1)))
    # Some null vector has a last entry that is not zero just when the last column is in the span of the others.
    return 2 if in_span(bordered[:, n:], bordered[:, :n]) else 1


def _step(C: Matrix, x: object, y: object) -> WedderburnStep:
    """The step with the user's x and y, or else on the first nonzero entry."""
    position = first_nonzero(C)
    assume(position, "$C$ is not zero")
    assert position is not None
    x = unit(C.shape[1], position[1]) if x is None else as_vector(x, "x", C.shape[1])
    y = unit(C.shape[0], position[0]) if y is None else as_vector(y, "y", C.shape[0])
    assume(dot(y, C @ x), "$yᵀCx ≠ 0$")
    return wedderburn_step(C, x, y)


def _span_basis(M: Matrix) -> Matrix:
    """The reduced echelon basis of the column span, as rows. It is the same for equal spans."""
    reduced, pivots = M.T.rref()
    return reduced[: len(pivots), :]


def _orthogonal_part(M: Matrix, y: Matrix) -> Matrix:
    return _span_basis(M @ kernel(y.T @ M))


@claim(about="matrix")
def wedderburn_rank(C: Matrix, x: object = None, y: object = None) -> Sides:
    """Wedderburn's theorem, part 1: if $w = yᵀCx ≠ 0$, then $C₂ = C - CxyᵀC/w$ has rank exactly one less than $C$."""
    return Sides(_step(C, x, y).remainder.rank(), C.rank() - 1, names=("$rank(C₂)$", "$rank(C) - 1$"))


@claim(about="matrix")
def wedderburn_spans(C: Matrix, x: object = None, y: object = None) -> Sides:
    """Wedderburn's theorem, part 2: the column span of $C₂$ is the part of that of $C$ orthogonal to $y$, and its row
    span is the part of that of $C$ orthogonal to $x$."""
    step = _step(C, x, y)
    left = _span_basis(step.remainder), _span_basis(step.remainder.T)
    right = _orthogonal_part(C, as_column(step.y)), _orthogonal_part(C.T, as_column(step.x))
    return Sides(left, right, names=("bases of the spans of $C₂$", "bases of the orthogonal parts"))


@claim(about="matrix")
def wedderburn_removes(C: Matrix, x: object = None, y: object = None) -> Sides:
    """Wedderburn's theorem, part 3: $Cx$ is not in the column span of $C₂$, nor $Cᵀy$ in its row span."""
    step = _step(C, x, y)
    found = in_span(C @ as_column(step.x), step.remainder), in_span(C.T @ as_column(step.y), step.remainder.T)
    return Sides(found, (False, False), names=("in the spans", "claimed"))


@claim(about="matrix")
def remainder_row_span(C: Matrix, x: object = None, y: object = None) -> Sides:
    """Proposition of the appendix: if $rank(C) ≥ 2$, then $z$ is in the row span of $C₂$ exactly when it is in that of
    $C$ and $z ⊥ x$."""
    assume(C.rank() >= 2, "$rank(C) ≥ 2$")
    step = _step(C, x, y)
    names = "a basis of the row span of $C₂$", "a basis of the part orthogonal to $x$"
    return Sides(_span_basis(step.remainder.T), _orthogonal_part(C.T, as_column(step.x)), names=names)


_AFTER_SHIFT = "the rank left, and whether 1 is in each span", "claimed"


@claim(about="matrix")
def shift_printed(D: Matrix) -> Sides:
    """Lemma on Ψ, read literally: with the first case of $Ψ$ whose printed condition is met, $D - 1uᵀ - v1ᵀ$ has rank
    $rank(D) - l$, and the all-ones vector is in neither of its spans."""
    (m, n), (in_columns, in_rows) = D.shape, ones_in_spans(D)
    u = D.row(0) if in_columns else (ZERO,) * n
    v = D.column(0) if in_rows and not in_columns else (ZERO,) * m
    rest = shifted(D, u, v)
    return Sides(
        (rest.rank(), *ones_in_spans(rest)), (D.rank() - (in_columns or in_rows), False, False), names=_AFTER_SHIFT
    )


@claim(about="matrix")
def shift(D: Matrix, row: int = 0, column: int = 0) -> Sides:
    """Lemma on Ψ: with cases 2 and 3 meaning "and not the other", $D - 1uᵀ - v1ᵀ$ has rank $rank(D) - l$, and the
    all-ones vector is in neither of its spans."""
    rest = wedderburn_shift(D, row=row, column=column).remainder
    return Sides(
        (rest.rank(), *ones_in_spans(rest)), (D.rank() - drop_by_definition(D), False, False), names=_AFTER_SHIFT
    )


@claim(about="matrix")
def centering(D: Matrix) -> Sides:
    """Lemma on Ξ: the rows and columns of $Ξ(D)$ sum to zero, and the all-ones vector is in neither of its spans."""
    rest, (m, n) = double_center(D).remainder, D.shape
    found = (ones(1, m) @ rest).is_zero, (rest @ ones(n, 1)).is_zero, *ones_in_spans(rest)
    return Sides(found, (True, True, False, False), names=("the sums vanish, and 1 is in each span", "claimed"))


@claim(about="matrix")
def centering_keeps_rank(D: Matrix) -> Sides:
    """Lemma on Ξ after Ψ: it gives $MDM$, where $M = I - 11ᵀ/k$ in each size $k$, and this has the rank $rank(D) - l$
    that $Ψ$ left."""
    after_shift = wedderburn_shift(D).remainder
    rest = double_center(after_shift).remainder
    left, right = (Matrix.identity(k) - ones(k, k) / k for k in D.shape)
    expected = D.rank() - drop_by_definition(D)
    names = "whether it is $MDM$, its rank, and the rank after $Ψ$", "claimed"
    return Sides((rest == left @ D @ right, rest.rank(), after_shift.rank()), (True, expected, expected), names=names)


@claim(about="matrix")
def rank_one_fact(M: Matrix) -> Sides:
    """Fact on rank 1: a matrix has rank 1 exactly when it is not zero, and for every nonzero entry it is that entry's
    column times its row, divided by the entry."""
    cells = [(i, j) for i, row in enumerate(M) for j, x in enumerate(row) if x]
    factors = bool(cells) and all(outer(M.column(j), M.row(i)) / M[i, j] == M for i, j in cells)
    return Sides(M.rank() == 1, factors, names=("the rank is 1", "it factors so"))

"""Proofs that S has rank at least k throughout the cone, in the manner of Pólya and Handelman.

If some polynomial combination of the k×k minors of S equals a sum of products of margins with positive weights, then
the minors cannot all vanish where the margins are positive. For a given degree, finding one is a linear program.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import combinations, combinations_with_replacement, product
from math import comb, prod
from typing import NamedTuple

from ..equivalence.programs import optimum
from ..linalg import Matrix, dot
from ..numbers import ONE, QQ, ZERO, Algebraic, Vector
from .family import Family, Margin, bits, from_rows
from .freedom import Witness

Positions = tuple[int, ...]
Polynomial = dict[Positions, Algebraic]  # a monomial is the sorted positions of its variables

_MOST = 60_000  # coefficients in all the polynomials of one attempt, if the payoffs are small whole numbers
_DEAREST = 15


class Term(NamedTuple):
    """A weight, times these margins, times the minor of S on these rows and columns if there are any."""

    weight: Algebraic
    margins: Positions
    rows: Positions = ()
    columns: Positions = ()


class Identity(NamedTuple):
    """With S = Δ(X + Y) on these rows and columns, the terms add to zero. Those without a minor are positive."""

    rank: int
    rows: Positions
    columns: Positions
    margins: tuple[tuple[int, Witness], ...]  # each with its player
    terms: tuple[Term, ...]


def nonzero_identity(family: Family, weights: dict[Margin, Algebraic]) -> Identity:
    """The identity for rank 1, from a positive combination of margins that is zero wherever S is."""
    rows, columns = tuple(family.rows), tuple(family.columns)
    entries = family.combination(weights, family.sums(rows, columns))
    cells = product(range(len(rows) - 1), range(len(columns) - 1))
    terms = [Term(-x, (), (i,), (j,)) for x, (i, j) in zip(entries, cells) if x]
    terms += [Term(weight, (k,)) for k, weight in enumerate(weights.values())]
    return _pruned(1, rows, columns, list(weights), terms)


def identity(
    family: Family, margins: list[Margin], rows: Positions, columns: Positions, rank: int, degree: int
) -> Identity | None:
    """An identity of this degree on these lines, unless there is none or the linear program would be too large."""
    S = [list(line.T) for line in family.sums(rows, columns)]
    variables = {g for line in S for form in line for g, x in enumerate(form) if x}
    margins = [margin for margin in margins if all(g in variables for g, x in enumerate(margin.form) if x)]
    entries = _entries((len(rows) - 1, len(columns) - 1), len(variables), len(margins), rank, degree)
    if not margins or entries * max(_dearness(player.A) for player in family.players) > _MOST:
        return None

    @cache
    def expanded(factors: Positions, rows: Positions, columns: Positions) -> Polynomial:
        if factors:
            return _combination([(margins[factors[-1]].form, expanded(factors[:-1], rows, columns))])
        if not rows:
            return {(): ONE}
        return _combination(  # Laplace's expansion along the first row
            [
                (
                    tuple(-x if k % 2 else x for x in S[rows[0]][j]),
                    expanded((), rows[1:], columns[:k] + columns[k + 1 :]),
                )
                for k, j in enumerate(columns)
            ]
        )

    def products(size: int) -> list[Positions]:
        return list(combinations_with_replacement(range(len(margins)), size))

    minors = [
        Term(ONE, factors, some_rows, some_columns)
        for factors in products(degree - rank)
        for some_rows in combinations(range(len(rows) - 1), rank)
        for some_columns in combinations(range(len(columns) - 1), rank)
    ]
    terms = minors + [Term(ONE, factors) for factors in products(degree)]
    weights = _dependence([expanded(*term[1:]) for term in terms], len(minors), family)
    if weights is None:
        return None
    return _pruned(rank, rows, columns, margins, [terms[k]._replace(weight=x) for k, x in sorted(weights.items()) if x])


def _entries(shape: tuple[int, int], variables: int, margins: int, rank: int, degree: int) -> int:
    """How many coefficients the terms have; or the smaller minors that their expansion needs, if those have more."""
    m, n = shape
    terms = comb(m, rank) * comb(n, rank) * _monomials(margins, degree - rank) + _monomials(margins, degree)
    smaller = comb(m, rank) * sum(comb(n, size) * _monomials(variables, size) for size in range(rank))
    return max(terms * _monomials(variables, degree), smaller)


def _dearness(A: Matrix) -> int:
    """Roughly how many small whole numbers cost as much as one of these payoffs. A small attempt is always made."""
    return min(1 + bits(A) // (16 * prod(A.shape)), _DEAREST) if A._field is QQ else _DEAREST


def _monomials(variables: int, degree: int) -> int:
    return comb(variables + degree - 1, degree) if degree else 1


def _combination(summands: Sequence[tuple[Vector, Polynomial]]) -> Polynomial:
    """Σ linear form · polynomial."""
    total: Polynomial = {}
    for form, polynomial in summands:
        for g, x in enumerate(form):
            for monomial, y in polynomial.items() if x else ():
                longer = tuple(sorted((*monomial, g)))
                total[longer] = total.get(longer, ZERO) + x * y
    return total


def _dependence(polynomials: list[Polynomial], signed: int, family: Family) -> dict[int, Algebraic] | None:
    """Weights that make the polynomials add to 0. After the first `signed`, none is negative and some are not 0."""
    monomials = sorted({monomial for polynomial in polynomials for monomial in polynomial})
    echelon, pivots = from_rows([[f.get(monomial, ZERO) for f in polynomials] for monomial in monomials]).rref()
    free = [k for k in range(signed, len(polynomials)) if k not in pivots]
    rows = echelon[: len(pivots), free].tolist()  # the weight at a pivot is minus its row times the free weights
    at_most = [(row, 0) for row, pivot in zip(rows, pivots) if pivot >= signed]
    best = optimum([1] * len(free), family.progress, at_most=[*at_most, ([1] * len(free), 1)])
    if not best.value:
        return None
    return dict(zip(free, best.point)) | {pivot: -dot(tuple(row), best.point) for pivot, row in zip(pivots, rows)}


def _pruned(rank: int, rows: Positions, columns: Positions, margins: list[Margin], terms: list[Term]) -> Identity:
    """The identity with only the margins that it uses, and no weight on a minor larger than 1."""
    used = sorted({k for term in terms for k in term.margins})
    scale = max(abs(term.weight) for term in terms if term.rows)
    terms = [Term(term.weight / scale, tuple(map(used.index, term.margins)), *term[2:]) for term in terms]
    return Identity(rank, rows, columns, tuple((margins[k].player, margins[k].witness) for k in used), tuple(terms))

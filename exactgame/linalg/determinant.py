"""Determinants, above all the polynomial det(A + λB)."""

from __future__ import annotations

from functools import partial, singledispatch
from itertools import islice
from math import isqrt, prod
from typing import Any

from flint import fmpq, fmpq_poly, fmpz_mat, nmod_mat, nmod_poly

from ..numbers import ONE, QQ, ZERO, Algebraic, Field, Polynomial, integer, rational
from ..numbers.algebraic import element, generator
from ..numbers.primes import primes
from .echelon import gauss_jordan
from .matrix import Matrix, beside, entries, from_entries, generator_coefficients, in_one_field, rational_part
from .modular import image, integer_parts

_SMALL = 6  # up to this size, rational arithmetic beats working modulo primes


@singledispatch
def determinant(M: Matrix) -> Algebraic:
    """Of a square matrix."""
    if M._field is QQ:
        return rational(rational_part(M).det())
    constant, *higher = generator_coefficients(M, M._field)
    if len(higher) == 1:  # M₀ + θM₁ is a pencil over the field below, whatever the degree of θ
        return pencil_determinant(constant, higher[0])(generator(M._field))
    return _eliminate(M, Matrix.zeros(len(M), 0))[0]


def pencil_determinant(A: Matrix, B: Matrix) -> Polynomial:
    """det(A + λB) for square matrices, by the cheapest of three routes that the field allows."""
    field, (A, B) = in_one_field(A, B)
    if field is QQ and len(A) <= _SMALL:
        return Polynomial.from_flint(_flint_determinant(rational_part(A), rational_part(B), fmpq_poly))
    if _splits_often(field):
        return _by_primes(A, B, field)
    # Interpolation costs a determinant for each point of a grid, which suits towers of few generators.
    grid = prod(len(A) * _highest_power(level, A, B) + 1 for level in field.levels)
    return _by_interpolation(A, B, field) if grid <= len(A) ** 2 * field.degree else _by_traces(A, B)


def _flint_determinant(A: Any, B: Any, polynomial: Any) -> Any:
    """det(A + λB) for FLINT matrices over Q or modulo a prime, from one characteristic polynomial."""
    n = A.nrows()
    if lead := B.det():
        return (-B.solve(A)).charpoly() * lead
    for shift in range(n + 1):
        C = A + B * shift
        if value := C.det():  # det(C + μB) = det C · det(I + μC⁻¹B), with μ = λ − shift
            return polynomial((-C.solve(B)).charpoly().coeffs()[::-1])(polynomial([-shift, 1])) * value
    return polynomial([])


def _splits_often(field: Field) -> bool:
    """Whether primes at which the field has all its maps are easy to find, as for Q and for most radicals."""
    tried = islice(primes(), 30 * field.degree)
    return all(level.step <= 4 for level in field.levels) and any(field.maps(prime, every=True) for prime in tried)


def _by_primes(A: Matrix, B: Matrix, field: Field) -> Polynomial:
    """Find the coordinates of every coefficient modulo primes, and combine them until a proven bound is passed."""
    n, d = len(A), field.degree
    (first, a), (second, b) = integer_parts(A), integer_parts(B)
    denominator, growth = (size**n for size in _product_bounds(field))
    bound = _hadamard_bound(first, second, n) * growth
    known, modulus = fmpz_mat(d, n + 1), 1
    for prime in primes():
        if modulus > 2 * bound:
            break
        if prime > n and (maps := field.maps(prime, every=True)):  # a determinant is told from 0 at n + 1 points
            values = []
            for residues in maps:
                P, Q = (image(parts, residues, (n, n)) for parts in (first, second))
                coefficients = _flint_determinant(P, Q, partial(nmod_poly, mod=prime)).coeffs()
                values.append(coefficients + [0] * (n + 1 - len(coefficients)))
            found = nmod_mat([residues.basis for residues in maps], prime).solve(nmod_mat(values, prime)) * denominator
            correction = (found - nmod_mat(known, prime)) * pow(modulus, -1, prime)
            known += fmpz_mat(d, n + 1, list(map(int, correction.entries()))) * modulus
            modulus *= prime
    coordinates = [[fmpq(c - modulus if 2 * c > modulus else c) for c in row] for row in known.transpose().tolist()]
    scales = (fmpq(1, denominator * a ** (n - k) * b**k) for k in range(n + 1))
    return Polynomial(element(field, field.element(list(enumerate(row))) * s) for row, s in zip(coordinates, scales))


def _product_bounds(field: Field) -> tuple[int, int]:
    """(L, G): times L, a basis monomial keeps coordinates whole, and raises the sum of their sizes at most G-fold."""
    denominator = growth = 1
    for level, M in zip(field.levels, field.multiplications):
        numerator, divisor = M.numer_denom()
        largest = max(divisor, *(sum(map(abs, column)) for column in numerator.transpose().tolist()))
        denominator, growth = denominator * int(divisor) ** (level.step - 1), growth * int(largest) ** (level.step - 1)
    return denominator, growth


def _hadamard_bound(first: dict[int, fmpz_mat], second: dict[int, fmpz_mat], n: int) -> int:
    """A bound on the sum of |det(A + λB)| for |λ| = 1, over all ways to take each row from one of the parts.

    It bounds the coefficients too, and the determinant is linear in each row.
    """
    lengths = [0] * n
    for part in first.keys() | second.keys():
        A, B = (parts.get(part, fmpz_mat(n, n)) for parts in (first, second))
        aa, ab, bb = A * A.transpose(), A * B.transpose(), B * B.transpose()
        for i in range(n):
            square = int(aa[i, i] + 2 * abs(ab[i, i]) + bb[i, i])
            lengths[i] += square and isqrt(square - 1) + 1
    return prod(lengths)


def _highest_power(level: Field, *matrices: Matrix) -> int:
    return max((dict(M._field.powers(i)).get(level, 0) for M in matrices for i in M._parts), default=0)


def _by_interpolation(A: Matrix, B: Matrix, field: Field) -> Polynomial:
    """Treat the top generator θ as an unknown: put whole numbers in its place, and interpolate at θ."""
    n, points = len(A), range(len(A) * _highest_power(field, A, B) + 1)
    first, second = generator_coefficients(A, field), generator_coefficients(B, field)
    values = [pencil_determinant(_evaluate(first, x), _evaluate(second, x)).coefficients for x in points]
    table = from_entries((len(points), n + 1), [c for f in values for c in (*f, *[ZERO] * (n + 1 - len(f)))])
    return Polynomial(_lagrange_weights(len(points), generator(field)) @ table)


def _evaluate(coefficients: list[Matrix], x: int) -> Matrix:
    *lower, value = coefficients
    for M in reversed(lower):
        value = value * integer(x) + M
    return value


def _lagrange_weights(count: int, x: Algebraic) -> list[Algebraic]:
    """The wₖ with f(x) = Σ wₖ f(k) for every f of degree below `count`."""
    before, after = [ONE], [ONE]
    for k in range(1, count):
        before.append(before[-1] * (x - (k - 1)) / k)
        after.append(after[-1] * (x - (count - k)) / -k)
    return [before[k] * after[count - 1 - k] for k in range(count)]


def _by_traces(A: Matrix, B: Matrix) -> Polynomial:
    """det(C + μB) = det C · det(I + μE) with E = C⁻¹B, and Newton's identities give that from tr Eᵏ."""
    n = len(A)
    for shift in range(n + 1):
        value, E = _eliminate(A + B * shift, B)
        if value:
            break
    else:
        return Polynomial([])
    powers = [Matrix.identity(n)]
    while 2 * (len(powers) - 1) < n:
        powers.append(powers[-1] @ E)
    flat, flipped = [entries(P) for P in powers], [entries(P.T) for P in powers]
    traces = [sum((x * y for x, y in zip(flat[k // 2], flipped[k - k // 2])), ZERO) for k in range(n + 1)]
    coefficients = [value]
    for k in range(1, n + 1):
        coefficients.append(sum((coefficients[k - i] * traces[i] * (-1) ** (i - 1) for i in range(1, k + 1)), ZERO) / k)
    return Polynomial(coefficients).shifted(integer(-shift))


def _eliminate(M: Matrix, right: Matrix) -> tuple[Algebraic, Matrix]:
    """det M and, if it is not zero, M⁻¹·right."""
    reduced, pivots, product = gauss_jordan(beside(M, right))
    return product if pivots[: len(M)] == tuple(range(len(M))) else ZERO, reduced[:, len(M) :]

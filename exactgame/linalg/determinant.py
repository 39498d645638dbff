"""Determinants, above all the polynomial det(A + λB)."""

from __future__ import annotations

from functools import partial
from math import isqrt, prod
from typing import Any

from flint import fmpq_poly, fmpz, fmpz_mat, fmpz_poly, nmod_mat, nmod_poly

from ..errors import ExactGameError
from ..numbers import ONE, QQ, ZERO, Algebraic, Field, Polynomial, integer, rational
from ..numbers.algebraic import generator
from ..numbers.primes import primes
from .echelon import gauss_jordan
from .matrix import Matrix, beside, entries, from_entries, generator_coefficients, in_one_field, rational_part, size_of

_SMALL = 6  # up to this size, rational arithmetic beats working modulo primes


def determinant(M: Matrix) -> Algebraic:
    if M.shape != (len(M), len(M)):
        raise ExactGameError(f"a {size_of(M)} matrix has no determinant: it is not square")
    if M._field is QQ:
        return rational(rational_part(M).det())
    constant, *higher = generator_coefficients(M, M._field)
    if len(higher) == 1:  # M₀ + θM₁ is a pencil over the field below, whatever the degree of θ
        return pencil_determinant(constant, higher[0])(generator(M._field))
    return _eliminate(M, Matrix.zeros(len(M), 0))[0]


def pencil_determinant(A: Matrix, B: Matrix) -> Polynomial:
    """det(A + λB) for square matrices."""
    field, (A, B) = in_one_field(A, B)
    if field is QQ:
        return Polynomial.from_flint(_rational_determinant(rational_part(A), rational_part(B)))
    # Interpolation costs a rational determinant for each point of a grid, which suits towers of few generators.
    grid = prod(len(A) * _highest_power(level, A, B) + 1 for level in field.levels)
    return _by_interpolation(A, B, field) if grid <= len(A) ** 2 * field.degree else _by_traces(A, B)


def _rational_determinant(A: Any, B: Any) -> fmpq_poly:
    if A.nrows() <= _SMALL:
        return fmpq_poly(_flint_determinant(A, B, fmpq_poly))
    (first, a), (second, b) = A.numer_denom(), B.numer_denom()
    scaled: fmpq_poly = fmpq_poly(_integer_determinant(first, second))(fmpq_poly([0, a], b))
    return scaled / fmpz(a ** A.nrows())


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


def _integer_determinant(A: fmpz_mat, B: fmpz_mat) -> fmpz_poly:
    """Chinese remaindering up to Hadamard's bound on |det(A + λB)| for |λ| = 1, which bounds every coefficient."""
    aa, ab, bb = A * A.transpose(), A * B.transpose(), B * B.transpose()
    bound = isqrt(prod(int(aa[i, i] + 2 * abs(ab[i, i]) + bb[i, i]) for i in range(A.nrows())))
    known, modulus, moduli = fmpz_poly([]), 1, primes()
    while modulus <= 2 * bound:
        prime = next(moduli)
        image = _flint_determinant(nmod_mat(A, prime), nmod_mat(B, prime), partial(nmod_poly, mod=prime))
        correction = (image - nmod_poly(known, prime)) * pow(modulus, -1, prime)
        known += fmpz_poly(list(map(int, correction.coeffs()))) * modulus
        modulus *= prime
    return fmpz_poly([c - modulus if 2 * c > fmpz(modulus) else c for c in known.coeffs()])


def _highest_power(level: Field, *matrices: Matrix) -> int:
    return max(i // level.base.degree % level.step for M in matrices for i in (0, *M._parts))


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

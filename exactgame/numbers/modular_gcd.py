"""Greatest common divisors over a number field, without the growth of coefficients that ruins Euclid's algorithm.

Euclid runs modulo primes, and the answer is rebuilt by Chinese remaindering and rational reconstruction (van Hoeij
and Monagan, 2002). A run in which every leading coefficient is a unit bounds the degree of the true gcd from above,
so a candidate of that degree which divides both polynomials exactly is the gcd.
"""

from __future__ import annotations

from itertools import islice
from math import isqrt

from flint import fmpq, nmod, nmod_mat

from .algebraic import ONE, element
from .field import Element, Field
from .polynomial import Polynomial
from .primes import primes


def modular_gcd(f: Polynomial, g: Polynomial) -> Polynomial:
    """The monic gcd of two nonzero polynomials."""
    both = Polynomial(f.coefficients + g.coefficients)
    field, pair = both.field, (both.elements[: f.degree + 1], both.elements[f.degree + 1 :])
    for residues in islice(field.residues(), 2):  # the usual answer is 1, which a prime field proves soonest
        first, second = map(residues.polynomial, pair)
        if first is not None and second is not None and first.gcd(second).degree() == 0:
            return Polynomial([ONE])
    known: list[int] = []
    modulus = count = 1
    moduli = primes()
    while True:
        prime = next(moduli)
        try:
            image = _gcd_modulo(prime, field, pair)
        except ZeroDivisionError:
            continue
        if not known or len(image) < len(known):
            known, modulus, count = image, prime, 1
        elif len(image) == len(known):
            inverse = pow(modulus, -1, prime)
            known = [x + modulus * ((y - x) * inverse % prime) for x, y in zip(known, image)]
            modulus, count = modulus * prime, count + 1
        if count & (count - 1) == 0 and (h := _reconstruct(field, known, modulus)) and not f % h and not g % h:
            return h


def _gcd_modulo(prime: int, field: Field, pair: tuple[tuple[Element, ...], ...]) -> list[int]:
    """The coordinates of the monic gcd's coefficients. Each element is held as its matrix of multiplication."""
    size = field.degree
    basis = [nmod_mat([[int(i == j) for j in range(size)] for i in range(size)], prime)]
    for level, M in zip(field.levels, field.multiplications):
        numerator, denominator = M.numer_denom()
        t = nmod_mat(numerator, prime) * (1 / nmod(denominator, prime))
        for lower in range(level.degree - level.base.degree):
            basis.append(t * basis[lower])
    zero = nmod_mat(size, size, prime)
    f, g = ([sum((basis[i] * nmod(c, prime) for i, c in field.terms(x)), zero) for x in h] for h in pair)
    f[-1].inv()  # raises, like every division here, unless it is a unit
    while g:
        reciprocal = g[-1].inv()
        g = [c * reciprocal for c in g]
        while len(f) >= len(g):
            lead, start = f.pop(), len(f) + 1 - len(g)
            f[start:] = [a - lead * b for a, b in zip(f[start:], g)]
        while f and f[-1] == zero:
            f.pop()
        f, g = g, f
    return [int(c[i, 0]) for c in f for i in range(size)]


def _reconstruct(field: Field, residues: list[int], modulus: int) -> Polynomial | None:
    """The polynomial whose coordinates are the small fractions with these residues, if there are such fractions."""
    bound, fractions = isqrt(modulus // 2), []
    for residue in residues:
        r, next_r, s, next_s = modulus, residue, 0, 1
        while next_r > bound:
            quotient = r // next_r
            r, next_r, s, next_s = next_r, r - quotient * next_r, next_s, s - quotient * next_s
        if abs(next_s) > bound:
            return None
        fractions.append(fmpq(next_r, next_s))
    groups = (fractions[k : k + field.degree] for k in range(0, len(fractions), field.degree))
    return Polynomial(element(field, field.element(list(enumerate(group)))) for group in groups)

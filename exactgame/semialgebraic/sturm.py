"""Greatest common divisors and positive roots of polynomials, over any ordered field: Euclid, Sturm and Tarski.

A polynomial is the list of its coefficients from the constant term up. Nothing is asked of them but arithmetic and
comparisons with 0.
"""

from __future__ import annotations

from itertools import pairwise

from ..numbers import ZERO, Algebraic

Coefficients = list[Algebraic]


def trimmed(f: Coefficients) -> Coefficients:
    """With a leading coefficient that is not zero. The zero polynomial is empty."""
    while f and f[-1] == 0:
        f = f[:-1]
    return f


def derivative(f: Coefficients) -> Coefficients:
    return [c * k for k, c in enumerate(f)][1:]


def product(f: Coefficients, g: Coefficients) -> Coefficients:
    result = [ZERO] * (len(f) + len(g) - 1) if f and g else []
    for i, a in enumerate(f):
        for j, b in enumerate(g):
            result[i + j] += a * b
    return result


def divided(f: Coefficients, divisor: Coefficients) -> tuple[Coefficients, Coefficients]:
    """The quotient and the remainder, by a trimmed divisor."""
    rest, quotient = f[:], []
    while len(rest) >= len(divisor):
        quotient.append(rest.pop() / divisor[-1])
        for k, c in enumerate(divisor[:-1], len(rest) - len(divisor) + 1):
            rest[k] -= quotient[-1] * c
    return quotient[::-1], trimmed(rest)


def gcd(f: Coefficients, g: Coefficients) -> Coefficients:
    """A greatest common divisor of a trimmed f and any g."""
    while f:
        f, g = divided(g, f)[1], f
    return trimmed(g)


def without_root_at_zero(f: Coefficients) -> Coefficients:
    while f and f[0] == 0:
        f = f[1:]
    return f


def has_positive_root(f: Coefficients) -> bool:
    """For a trimmed f with f(0) ≠ 0. Descartes's rule settles it with fewer signs than Sturm's, where it applies."""
    if f[0] * f[-1] < 0:
        return True
    return any(c * f[-1] < 0 for c in f[1:-1]) and count_positive_roots(f) > 0


def count_positive_roots(f: Coefficients) -> int:
    """How many distinct ones a trimmed f with f(0) ≠ 0 has."""
    return _cauchy_index(f, derivative(f))


def sum_of_signs(g: Coefficients, f: Coefficients) -> int:
    """Tarski's query: the sum of the signs of g at the distinct positive roots of a trimmed f with f(0) ≠ 0."""
    return _cauchy_index(f, divided(product(derivative(f), g), f)[1])


def _cauchy_index(f: Coefficients, g: Coefficients) -> int:
    """That of g/f between 0 and ∞: the changes of sign that the chain of negated remainders loses on the way."""
    chain = [f]
    while g:
        chain.append(g)
        g = [-c for c in divided(chain[-2], g)[1]]
    return _changes([h[0] for h in chain]) - _changes([h[-1] for h in chain])


def _changes(numbers: Coefficients) -> int:
    signs = filter(None, (x.sign() for x in numbers))
    return sum(a != b for a, b in pairwise(signs))

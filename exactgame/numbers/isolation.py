"""Isolating and narrowing the real roots of an irreducible integer polynomial of degree at least 2.

Such a polynomial has no rational root and no repeated one, so no test point is ever a root. Isolation is the
continued-fraction method of Vincent, Akritas and Strzeboński; narrowing is Abbott's quadratic interval refinement.
Both are exact. python-flint isolates only all the complex roots at once, which costs far more at high degree.
"""

from __future__ import annotations

from itertools import pairwise

from flint import fmpq, fmpz, fmpz_poly

Interval = tuple[fmpq, fmpq]

_SHIFT = fmpz_poly([1, 1])
_MIRROR = fmpz_poly([0, -1])
_TWO = fmpq(2)


def isolate(f: fmpz_poly) -> list[Interval]:
    """One open interval for each real root, ascending. The intervals are disjoint and none reaches zero."""
    if f.degree() == 2:
        return _isolate_quadratic(*f.coeffs())
    negative = [(-high, -low) for low, high in _isolate_positive(f(_MIRROR))]
    return sorted(negative + _isolate_positive(f))


def _isolate_quadratic(c: fmpz, b: fmpz, a: fmpz) -> list[Interval]:
    """The roots are h/2a and 2c/h for h = −b ∓ √(b² − 4ac). With the sign that avoids cancellation, |h| > 1."""
    if (discriminant := b * b - 4 * a * c) < 0:
        return []
    near = abs(b) + discriminant.isqrt()
    low, high = (near, near + 1) if b < 0 else (-near - 1, -near)
    pairs = (fmpq(low, 2 * a), fmpq(high, 2 * a)), (fmpq(2 * c, low), fmpq(2 * c, high))
    return sorted((x, y) if x < y else (y, x) for x, y in pairs)


def _isolate_positive(f: fmpz_poly) -> list[Interval]:
    # Invariant: the positive roots y of g are those roots x = (ay + b)/(cy + d) of f that this branch must find.
    found = []
    branches = [(f, 1, 0, 0, 1)]
    while branches:
        g, a, b, c, d = branches.pop()
        coefficients = g.coeffs()
        changes = sum(s != t for s, t in pairwise([k > 0 for k in coefficients if k]))
        if changes == 0:
            continue
        least = -_root_bound(coefficients[::-1])
        if changes == 1:
            x, z = ((a * y + b) / (c * y + d) for y in (_TWO**least, _TWO ** _root_bound(coefficients)))
            found.append((x, z) if x < z else (z, x))
            continue
        if least >= 0:
            jump = 1 << least
            g, a, b, c, d = g(_SHIFT * jump), a * jump, a * jump + b, c * jump, c * jump + d
            coefficients = g.coeffs()
        branches.append((g(_SHIFT), a, a + b, c, c + d))
        branches.append((fmpz_poly(coefficients[::-1])(_SHIFT), b, a + b, d, c + d))
    return found


def _root_bound(coefficients: list[fmpz]) -> int:
    """An exponent e with every positive root below 2^e (Kioustelidis's bound, from bit lengths alone)."""
    lead, degree = coefficients[-1], len(coefficients) - 1
    size, rising = lead.bit_length(), lead > 0
    opposed = (i for i, k in enumerate(coefficients) if k and (k > 0) != rising)
    return 1 + max((-((size - 1 - coefficients[i].bit_length()) // (degree - i)) for i in opposed), default=0)


def narrow(f: fmpz_poly, interval: Interval, bits: int) -> Interval:
    """Shrink an isolating interval until its width is below 2^−bits of its distance from zero."""
    low, high = interval
    if high < 0:
        low, high = narrow(f(_MIRROR), (-high, -low), bits)
        return -high, -low
    at_low, at_high = f(low), f(high)
    boldness = 2  # each step bets that the secant finds the root to one part in 2^boldness
    while (missing := _log2((high - low) / low) + bits + 2) > 0:
        if high > 8 * low:
            step, probes = fmpq(0), [_TWO ** ((_log2(low) + _log2(high)) // 2)]
        else:
            parts = 1 << min(boldness, missing + 1)
            step = (high - low) / parts
            guess = low + step * (parts * at_low / (at_low - at_high) + fmpq(1, 2)).floor()
            probes = [guess, guess - step, guess + step]
        for x in probes:
            if low < x < high:
                value = f(x)
                if (value > 0) == (at_low > 0):
                    low, at_low = x, value
                else:
                    high, at_high = x, value
        boldness = boldness * 2 if high - low <= step else max(1, boldness // 2)
    return low, high


def _log2(x: fmpq) -> int:
    """The binary logarithm of a positive number, to within 1."""
    return x.p.bit_length() - x.q.bit_length()

"""The canonical name of an irrational algebraic number: its minimal polynomial and which root it is."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Any

from flint import acb, arb, fmpz_poly

from .balls import Ball, precision, precisions
from .isolation import Interval, isolate, narrow

Coefficients = tuple[int, ...]


class _Zeros:
    """What is known so far of where one polynomial's roots lie. It only ever gets sharper."""

    def __init__(self, coefficients: Coefficients) -> None:
        self.polynomial: Any = fmpz_poly(list(coefficients))
        self.isolating = isolate(self.polynomial)
        self._narrowed = list(self.isolating)
        self._nonreal: dict[int, list[acb]] = {}

    def enclosure(self, index: int, bits: int) -> Ball:
        if index < len(self.isolating):
            low, high = self._narrowed[index] = narrow(self.polynomial, self._narrowed[index], bits)
            return arb(low).union(arb(high))
        if bits not in self._nonreal:
            self._nonreal[bits] = self._nonreal_roots(bits)
        return self._nonreal[bits][index - len(self.isolating)]

    def _nonreal_roots(self, least: int) -> list[acb]:
        # Conjugate pairs are ordered by Re z + εIm z. No two algebraic numbers tie, as ε is transcendental.
        ladder = (bits for bits in precisions() if bits >= least)
        while True:
            with precision(next(ladder)):
                upper = [z for z, _ in self.polynomial.complex_roots() if z.imag > 0]
                keyed = sorted(((z.real + z.imag * arb.pi() / 2**40, z) for z in upper), key=lambda k: k[0].mid())
                complete = 2 * len(upper) + len(self.isolating) == self.polynomial.degree()
                if complete and all(a[0] < b[0] for a, b in pairwise(keyed)):
                    return [w for _, z in keyed for w in (z.conjugate(), z)]


_zeros = lru_cache(maxsize=1024)(_Zeros)


@dataclass(frozen=True)
class Root:
    """Root number `index` of a primitive irreducible polynomial with a positive leading coefficient.

    The real roots come first, ascending, as in SymPy's `CRootOf`; then the conjugate pairs, the lower of each first.
    """

    coefficients: Coefficients
    index: int

    @property
    def degree(self) -> int:
        return len(self.coefficients) - 1

    @property
    def real_count(self) -> int:
        """How many real roots the polynomial has."""
        return len(_zeros(self.coefficients).isolating)

    @property
    def is_real(self) -> bool:
        return self.index < self.real_count

    @property
    def interval(self) -> Interval:
        """An interval that holds this real root and no other."""
        return _zeros(self.coefficients).isolating[self.index]

    def conjugate(self) -> Root:
        real = self.real_count
        return self if self.index < real else Root(self.coefficients, real + ((self.index - real) ^ 1))

    def enclosure(self, bits: int) -> Ball:
        """A ball around the root. Call it inside `precision(bits)`."""
        return _zeros(self.coefficients).enclosure(self.index, bits)


def roots_of(irreducible: Any, *, real: bool = False) -> list[Root]:
    """The roots, or only the real ones, of an irreducible FLINT polynomial over Z or Q of degree at least 2."""
    coefficients = primitive(irreducible)
    count = len(_zeros(coefficients).isolating) if real else len(coefficients) - 1
    return [Root(coefficients, index) for index in range(count)]


def primitive(polynomial: Any) -> Coefficients:
    """The coprime integer coefficients of a multiple of the polynomial, constant first, the last one positive."""
    f = polynomial if isinstance(polynomial, fmpz_poly) else polynomial.numer()
    content = f.content() if f.leading_coefficient() > 0 else -f.content()
    return tuple(map(int, (f // content).coeffs()))

"""A fixed sequence of word-sized primes for modular arithmetic."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from flint import fmpz


@cache
def _prime_below(bound: int) -> int:
    candidate = (bound - 2) | 1
    while not fmpz(candidate).is_prime():
        candidate -= 2
    return candidate


def primes() -> Iterator[int]:
    """The primes below 2⁶⁰, descending. Sums of their products fit two words, which FLINT does fastest."""
    prime = 1 << 60
    while True:
        prime = _prime_below(prime)
        yield prime

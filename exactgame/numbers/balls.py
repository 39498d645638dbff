"""Certified enclosures (FLINT's `arb` and `acb`), used only to tell apart numbers already known to differ."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from threading import RLock
from typing import Any, TypeVar

from flint import ctx, fmpq

T = TypeVar("T")
Ball = Any  # an `arb` for a number of a real field, otherwise an `acb`

_LOCK = RLock()


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Work at this many bits. FLINT's precision is global, so it is locked meanwhile and then put back."""
    with _LOCK, ctx.workprec(bits):
        yield


def precisions() -> Iterator[int]:
    """64, 128, 256, …: the working precisions to try in turn."""
    bits = 64
    while True:
        yield bits
        bits *= 2


def zeros_among(candidates: Sequence[T], count: int, value: Callable[[T, int], Ball]) -> list[T]:
    """The candidates at which `value` vanishes, given that exactly `count` of them do.

    A ball around zero proves nothing, but one that misses zero rules its candidate out, and each of the others is
    ruled out at some precision.
    """
    left = list(candidates)
    ladder = precisions()
    while len(left) > count:
        bits = next(ladder)
        with precision(bits):
            left = [candidate for candidate in left if value(candidate, bits).contains(0)]
    return left


def ends(ball: Ball) -> tuple[fmpq, fmpq]:
    """The exact lower and upper ends of a real ball."""
    middle, radius = (fmpq(m) * fmpq(2) ** int(e) for m, e in (ball.mid().man_exp(), ball.rad().man_exp()))
    return middle - radius, middle + radius

"""The rational polynomial through given values."""

from __future__ import annotations

from itertools import pairwise

from flint import fmpq, fmpq_poly


def interpolate(values: list[fmpq]) -> fmpq_poly:
    """The polynomial of least degree that takes these values at 0, 1, 2, …, by Newton's forward differences."""
    scaled = fmpq_poly([*values, 1])
    row, leading = scaled.numer().coeffs()[:-1], []
    while row:
        leading.append(row[0])
        row = [b - a for a, b in pairwise(row)]
    f = fmpq_poly([])
    for k in reversed(range(len(leading))):
        f = f * fmpq_poly([-k, 1], k + 1) + leading[k]
    return f / scaled.denom()

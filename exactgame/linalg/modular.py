"""Matrices modulo a prime."""

from __future__ import annotations

from math import lcm

from flint import fmpz_mat, nmod_mat

from ..numbers.field import Residues
from .matrix import Matrix, Shape


def integer_parts(M: Matrix) -> tuple[dict[int, fmpz_mat], int]:
    """The parts of a whole multiple of M that has whole coordinates, and that multiplier."""
    cleared = {i: part.numer_denom() for i, part in M._parts.items()}
    common = lcm(*(int(d) for _, d in cleared.values()))
    return {i: part if d == common else part * (common // d) for i, (part, d) in cleared.items()}, common


def image(parts: dict[int, fmpz_mat], residues: Residues, shape: Shape) -> nmod_mat:
    images = ((nmod_mat(part, residues.prime), i) for i, part in parts.items())
    first, *others = [M * residues.basis[i] if i else M for M, i in images] or [nmod_mat(*shape, residues.prime)]
    return sum(others, first)

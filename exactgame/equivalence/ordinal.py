"""Whether a strictly increasing function takes one matrix of payoffs to another, entry by entry."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from ..linalg import Matrix
from ..linalg.matrix import entries
from ..numbers import Algebraic


class Disorder(NamedTuple):
    """Two cells whose payoffs compare differently in the two matrices."""

    first: tuple[int, int]
    second: tuple[int, int]


def relabelling(A: Matrix, other: Matrix) -> list[tuple[Algebraic, Algebraic]] | Disorder:
    """The function's values, as ascending pairs (old, new), or why there is none."""
    old, new, n = entries(A), entries(other), A.shape[1]
    order = sorted(range(len(old)), key=old.__getitem__)
    pairs = [(old[order[0]], new[order[0]])]
    for i, k in pairwise(order):
        if (old[k] - old[i]).sign() != (new[k] - new[i]).sign():
            return Disorder(divmod(k, n), divmod(i, n))
        if old[k] != old[i]:
            pairs.append((old[k], new[k]))
    return pairs

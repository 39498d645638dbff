"""The checker of the certificate of a reduction by best responses, written to be read in one sitting.

It uses exact numbers and matrix arithmetic, and no linear program. A certificate makes three claims:

1. Equivalence. Let L(A, i) have the rows Aᵢ − Aₖ, so that row i is best against q when L(A, i)q ≥ 0. If W ≥ 0 and
   L(Â, i) ≥ W·L(A, i), then i is best in Â wherever it is best in A. Such W are given both ways, for both players.
2. Rank. Â + B̂ has the rank that is stated.
3. Lower bound. Every game (X, Y) with these best responses has at least the rank k: see `rank_bound`.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ..errors import quote
from ..linalg import Matrix, ones
from ..numbers import Algebraic
from .rank_bound import check_bound
from .reading import has_keys, read_definitions, read_matrix, require, step

FORMAT, VERSION = "exactgame-best-response-certificate", 1
_FIELDS = {"format", "version", "definitions", "A", "B", "reduced_A", "reduced_B"}
_FIELDS |= {"weights", "rank", "lower_bound", "proof"}


def check(c: Mapping[str, Any]) -> None:
    """Raise an error that names the first step at which the certificate fails, if it does."""
    with step("reading"):
        require(set(c) == _FIELDS, f"missing or unknown fields: {quote(sorted(map(str, set(c) ^ _FIELDS)))}")
        names = read_definitions(c["definitions"])
        A = read_matrix(c["A"], "A", names)
        B, X, Y = (read_matrix(c[key], key, names, A.shape) for key in ("B", "reduced_A", "reduced_B"))
        k = c["lower_bound"]
        require(type(c["rank"]) is int and type(k) is int and k >= 0, "rank and lower_bound must be whole numbers")

    with step("equivalence"):
        require(isinstance(c["weights"], list) and len(c["weights"]) == 2, "weights must have an entry for each player")
        for weights, original, reduced in zip(c["weights"], (A, B.T), (X, Y.T)):
            require(has_keys(weights, {"forward", "backward"}), "each player's weights must hold forward and backward")
            _check_weights(weights["forward"], original, reduced, names)
            _check_weights(weights["backward"], reduced, original, names)

    with step("rank"):
        rank = (X + Y).rank()
        require(rank == c["rank"], f"the reduced game has rank {rank}, not {quote(c['rank'])}")

    with step("lower bound"):
        require((c["proof"] is None) == (k == 0), "there must be a proof if, and only if, lower_bound is above 0")
        if k > 0:
            check_bound(A, B, k, c["proof"], names)


def _check_weights(tables: Any, first: Matrix, second: Matrix, names: Mapping[str, Algebraic]) -> None:
    """A row that is best in the first matrix is best in the second."""
    m = len(first)
    require(isinstance(tables, list) and len(tables) == m, "there must be a matrix of weights for each strategy")
    for i, table in enumerate(tables):
        W = read_matrix(table, "a matrix of weights", names, (m, m))
        given, wanted = (ones(m, 1) @ M[[i], :] - M for M in (first, second))
        require(_is_nonnegative(W), f"a weight for strategy {i} is negative")
        require(_is_nonnegative(wanted - W @ given), f"the weights do not show that strategy {i} stays best")


def _is_nonnegative(M: Matrix) -> bool:
    return all(x >= 0 for row in M for x in row)

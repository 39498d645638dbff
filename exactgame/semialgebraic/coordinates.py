"""Few coordinates for a question about signs.

Factors that share no parameter can be given their signs apart, as those of the two players' payoffs can. And where no
factor changes along some direction, as a game's minors do not when a constant is added to a column, each point can be
slid along it until one parameter is zero. For the minors of ΔM that makes M's first row and column zero.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

from flint import fmpq, fmpq_mat

from .conditions import Literal
from .formulas import Factor, Ring


class Coordinates:
    """It names each parameter by its position among the ring's variables."""

    def __init__(self, ring: Ring) -> None:
        self._positions = ring.positions[::-1]  # those that come first are kept
        self._slopes: dict[Factor, list[list[fmpq]]] = {}
        self._degrees: dict[Factor, dict[int, int]] = {}

    def degrees(self, factor: Factor) -> dict[int, int]:
        """Its degree in each parameter that it has."""
        if factor not in self._degrees:
            degrees = factor.polynomial.degrees()
            self._degrees[factor] = {k: int(degrees[k]) for k in self._positions if degrees[k] > 0}
        return self._degrees[factor]

    def linked(self, first: Literal, literals: Sequence[Literal]) -> tuple[list[Literal], frozenset[int]]:
        """The literals that a chain of shared parameters joins to the first, and all their parameters."""
        reached, before = frozenset(self.degrees(first.factor)), None
        while reached != before:
            found = [literal for literal in literals if not reached.isdisjoint(self.degrees(literal.factor))]
            reached, before = reached.union(*(self.degrees(literal.factor) for literal in found)), reached
        return found, reached

    def idle(self, factors: Iterable[Factor]) -> frozenset[int]:
        """Parameters that can all be zero, while the factors still take all the values that they can take together."""
        rows = self._echelon([row for factor in factors for row in self._slopes_of(factor)])
        needed = {next(k for k, x in zip(self._positions, row) if x) for row in rows}
        return frozenset(self._positions) - needed

    def _slopes_of(self, factor: Factor) -> list[list[fmpq]]:
        """Vectors that span the factor's gradients: it is constant along just the directions orthogonal to them."""
        if factor not in self._slopes:
            rows: defaultdict[tuple[int, ...], list[fmpq]] = defaultdict(lambda: [fmpq(0)] * len(self._positions))
            for exponents, c in factor.terms:
                for column, k in enumerate(self._positions):
                    if power := exponents[k]:
                        rows[(*exponents[:k], power - 1, *exponents[k + 1 :])][column] = c * power
            self._slopes[factor] = self._echelon(list(rows.values()))
        return self._slopes[factor]

    @staticmethod
    def _echelon(rows: list[list[fmpq]]) -> list[list[fmpq]]:
        if not rows:
            return []
        reduced, rank = fmpq_mat(rows).rref()
        return list(reduced.tolist()[:rank])

"""The rank of P + γQ as a function of γ > 0, and the choice of the best γ."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ..linalg import Matrix, split_scale
from ..linalg.matrix import in_one_field
from ..numbers import ONE, QQ, Algebraic, roots_of_irreducible
from ..numbers.compositum import times_root
from ..pencils.rank_one import MORE, rank_one_roots
from ..pencils.spectrum import Spectrum, spectrum


@dataclass(frozen=True)
class RankCurve:
    """The curve of a pencil, held as one whose eigenvalues μ give γ = scale·μ."""

    P: Matrix
    Q: Matrix
    scale: Algebraic = ONE

    @staticmethod
    def of(P: Matrix, Q: Matrix) -> RankCurve:
        """Irrational factors of whole matrices go into the scale, if that leaves a pencil over a smaller field."""
        field = in_one_field(P, Q)[0]
        if field is not QQ:
            (a, first), (b, second) = split_scale(P), split_scale(Q)
            if in_one_field(first, second)[0].degree < field.degree:
                return RankCurve(first, second, a / b)
        return RankCurve(P, Q)

    def rank_at(self, gamma: Algebraic) -> int:
        return (self.P + self.Q * (gamma / self.scale)).rank()

    def _gamma(self, root: Algebraic) -> Algebraic:
        """In a reduced game the scale is 1/γ, so this is the ratio of two roots of one polynomial."""
        return times_root(self.scale, root)

    @cached_property
    def _spectrum(self) -> Spectrum:
        return spectrum(self.P, self.Q, in_one_field(self.P, self.Q)[0])

    @property
    def normal_rank(self) -> int:
        return self._spectrum.normal_rank

    @cached_property
    def _drops(self) -> list[tuple[Algebraic, int]]:
        """Each positive eigenvalue μ, with m(μ)."""
        found, drops = self._spectrum, []
        for f, bound in found.candidates:
            positive = [root for root in roots_of_irreducible(f, found.field, real=True) if root.sign() > 0]
            if positive and (drop := found.drop(positive[0], bound)):
                drops += [(root, drop) for root in positive]
        return drops

    def dips(self) -> list[tuple[Algebraic, int]]:
        """Every γ > 0 at which the rank is below the normal rank, ascending, with the rank there."""
        return [(self._gamma(root), rank) for root, rank in self.unscaled_dips()]

    def unscaled_dips(self) -> list[tuple[Algebraic, int]]:
        """The same for μ, which never needs a larger field."""
        return [(root, self.normal_rank - drop) for root, drop in sorted(self._drops)]

    @cached_property
    def _best(self) -> tuple[int, list[Algebraic]]:
        deepest = max((drop for _, drop in self._drops), default=0)
        return self.normal_rank - deepest, [root for root, drop in self._drops if drop == deepest]

    @property
    def least_rank(self) -> int:
        return self._best[0]

    @property
    def gammas(self) -> tuple[Algebraic, ...]:
        return tuple(self._gamma(root) for root in sorted(self._best[1]))

    def best(self) -> tuple[Algebraic, int]:
        """The chosen γ, and the least rank."""
        return self._choose(self._best[1]), self.least_rank

    def best_if_rank_one(self) -> tuple[Algebraic, int] | None:
        """The same as `best` in O(mn) operations if the least rank is 0 or 1, and otherwise None."""
        found = rank_one_roots(self.P, self.Q)
        elsewhere = 0 if found._pivot is None else 1 if found.is_cofinite else MORE
        dips = [(root, rank) for root, rank in found._tested if rank < elsewhere and root.is_real and root.sign() > 0]
        least = min((rank for _, rank in dips), default=elsewhere)
        return None if least == MORE else (self._choose([root for root, rank in dips if rank == least]), least)

    def _choose(self, best: Sequence[Algebraic]) -> Algebraic:
        """1 if it is among the best; otherwise the lowest degree over Q, then the largest."""
        if not best or ONE / self.scale in best:
            return ONE
        gammas = best if self.scale is ONE else [self._gamma(root) for root in best]
        if len(gammas) == 1 or any(gamma.is_rational for gamma in gammas):  # no degree is needed, and one can be dear
            return max(gammas, key=lambda gamma: (gamma.is_rational, gamma))
        return max((self.scale * root for root in best), key=lambda gamma: (-gamma.degree, gamma))

"""The lowest rank that can be reached with the same best responses, and the highest lower bound that can be proved.

The steps go from cheap to dear, and stop as soon as the two bounds meet.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..linalg import Matrix
from ..numbers import QQ
from ..progress import Progress
from ..reduction.methods import rank_curve
from .bounds import Proof, Prover, rigid_bound
from .completion import Pair, bulk, completed
from .family import Family, vanishing
from .freedom import Freedom, Witness
from .identity import Positions, nonzero_identity
from .search import Search, Slice
from .triangle import triangle

_QUICK, _THOROUGH = (0, 1), (2, 4, 8)  # by how much the degree of an identity exceeds that of its minors
_PATIENCE, _SMALL = 60, 20  # so many more proposals are made, if there are at most so many parameters
_LARGE = 500  # with more parameters, one linear program would use up the effort that a search is allowed
_ROUNDINGS = (*range(1, 13), *(2**k for k in range(4, 20)))


class Player(NamedTuple):
    """What one player's payoffs may be: the `live` strategies have so many `parameters`, as the `ties` prove."""

    live: Positions
    thin: Positions
    parameters: int
    ties: tuple[Witness, ...]


class Outcome(NamedTuple):
    """`payoffs` have this `rank`, and a PAT of the live lines reaches `live_rank`. No `proof` is a bound of 0."""

    payoffs: Pair
    rank: int
    live_rank: int
    players: tuple[Player, Player]
    proof: Proof | None

    @property
    def lower_bound(self) -> int:
        return self.proof.rank if self.proof else 0


def lowest_rank(A: Matrix, B: Matrix, progress: Progress) -> Outcome:
    family = Family(A, B, progress)
    bounds = _Bounds(family)
    live_rank = bounds.rank
    bounds.narrow()
    first, second = map(_summary, family.players)
    return Outcome(bounds.payoffs, bounds.rank, live_rank, (first, second), bounds.proof)


def _summary(player: Freedom) -> Player:
    return Player(tuple(player.live), tuple(player.regions.thin), player.size, tuple(player.ties))


class _Bounds:
    """The best game and the best proof so far. They start from the best PATs of the live lines and of rigid blocks."""

    def __init__(self, family: Family) -> None:
        self.family, self.prover = family, Prover(family)
        rows, columns = family.rows, family.columns
        X, Y = family.players[0].A[rows, :], family.players[1].A.T[:, columns]
        gamma, self.rank = rank_curve(X[:, columns], Y[rows, :]).best()
        self.payoffs = completed(X, Y * gamma, rows, columns)
        self.proof: Proof | None = rigid_bound(family) if self.rank else None

    @property
    def lower(self) -> int:
        return self.proof.rank if self.proof else 0

    def narrow(self) -> None:
        if self.rank > self.lower == 0:
            self._decide_zero_sum()
        if self.rank == self.lower and (self.rank == 0 or self.family.size <= 2 or not self._is_irrational):
            return
        if self.family.size > _LARGE:
            return
        if not self._prove(self.rank, _QUICK) and (found := triangle(self.family)) and found.rank > self.lower:
            self.proof = found
        search = Search(self.family)
        if self.lower < self.rank:
            self._follow(search, search.merges(400))
        if self.lower < self.rank or self._is_irrational:
            self._follow(search, search.slices(300 if self.lower < self.rank else _PATIENCE, irrational=False))
        if self.lower < self.rank:
            self._follow(search, search.slices(100, irrational=True))
        for degrees in (_QUICK, _THOROUGH):
            while self.lower < self.rank and self._prove(self.lower + 1, degrees):
                pass

    @property
    def _is_irrational(self) -> bool:
        return bulk(self.payoffs)[0] > 1

    def _decide_zero_sum(self) -> None:
        family = self.family
        space = vanishing(family.size, family.sums(family.rows, family.columns))
        found = family.point_in(space)
        if isinstance(found, Matrix):
            self._offer(space, found, 0)
        else:
            self.proof = nonzero_identity(family, found)

    def _follow(self, search: Search, stage: Iterator[Slice]) -> None:
        """Take what a search finds. Once the rank is settled, a few more proposals may still give simpler payoffs."""
        for part in stage:
            before = self.rank
            if part.rank <= self.rank:
                self._offer(part.space, part.point, part.rank)
            if self.rank < before:
                self._prove(self.rank, _QUICK)
            if self.rank == self.lower:
                search.budget = min(search.budget, _PATIENCE if self.family.size <= _SMALL else 0)

    def _prove(self, rank: int, extra_degrees: tuple[int, ...]) -> bool:
        if rank > self.lower and (found := self.prover.at_least(rank, extra_degrees)):
            self.proof = found
        return self.lower >= rank

    def _offer(self, space: Matrix, point: Matrix, rank: int) -> None:
        """Keep a point, or a rounder one of the same space, if its rank is lower or its payoffs are simpler."""
        family = self.family
        rounder = (x for x in self._roundings(space, point) if family.admits(x))
        for x in filter(None, (point, next(rounder, None))):
            A, B = payoffs = completed(*family.payoffs(x), family.rows, family.columns)
            reached = rank if x is point else (A + B).rank()
            if (reached, bulk(payoffs)) < (self.rank, bulk(self.payoffs)):
                self.rank, self.payoffs = reached, payoffs

    def _roundings(self, space: Matrix, point: Matrix) -> Iterator[Matrix]:
        """Points in nearly the same direction whose free parameters are small whole numbers, and margins positive."""
        if len(space) < 2 or space._field is not QQ:
            return
        basis, pivots = space.rref()
        z = point[0, pivots]
        largest = max(map(abs, z))
        for size in _ROUNDINGS if largest else ():
            x = Matrix([[round(each * size / largest) for each in z]]) @ basis
            if all(margin > 0 for margin in (x @ self.family.growth()).row(0)):
                yield x

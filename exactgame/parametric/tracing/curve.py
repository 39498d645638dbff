"""The least rank of a game with parameters, and the γ that reach it.

ΔA + λΔB has rank below k exactly at the roots of the greatest common divisor of its minors of order k. So the least
rank is found by going down in k for as long as that divisor is zero or has a positive root.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from math import prod
from typing import Any

from ...linalg import Matrix, differences
from ...numbers import ONE, Algebraic, Polynomial, roots
from ...reduction import rank_curve
from ...semialgebraic import sturm
from ...semialgebraic.formulas import ROOT, UNKNOWN, Formula, polynomial_at
from ...semialgebraic.sturm import Coefficients
from .matrices import Minors, TracedMatrix
from .trace import Trace, Traced


@rank_curve.register(TracedMatrix)
def _traced_curve(A: TracedMatrix, B: Matrix, method: str = "direct") -> Any:
    """The pencils of all the methods have the same rank everywhere."""
    return TracedCurve(A._trace, differences(A), differences(B))


class TracedCurve:
    """What a reduction asks of a `RankCurve`. It records only what the answers that are used depend on."""

    def __init__(self, trace: Trace, P: Matrix, Q: Matrix) -> None:
        self._trace, self._P, self._Q = trace, P, Q

    def rank_at(self, gamma: Algebraic) -> int:
        return (self._P + self._Q * gamma).rank()

    @property
    def least_rank(self) -> int:
        return self._lowest[0]

    def best(self) -> tuple[Algebraic, int]:
        return Traced.of(self._trace, lambda: self._trace.formula(self._chosen())), self.least_rank

    def best_if_rank_one(self) -> tuple[Algebraic, int] | None:
        return self.best() if self.least_rank <= 1 else None

    @property
    def gammas(self) -> tuple[Algebraic, ...]:
        explicit, implicit = self._best_roots
        if not implicit:
            return tuple(sorted(explicit))
        if explicit or len(implicit) > 1 or sturm.count_positive_roots(self._coefficients(implicit[0])) > 1:
            self._trace.spoil("a choice among several best γ that have no formula")
        return (self._largest_root(implicit[0]),)

    def __getattr__(self, name: str) -> object:
        self._trace.spoil()

    def _chosen(self) -> Algebraic:
        """The γ that the plain game has, wherever the trace's conditions hold."""
        if self._one_is_best:
            return ONE
        gammas = self.gammas
        if len(gammas) > 1 and any(isinstance(gamma, Traced) for gamma in gammas):
            self._trace.spoil("the choice among several best γ, which goes by their degree over Q,")
        return gammas[0] if len(gammas) == 1 else max(gammas, key=lambda gamma: (-gamma.degree, gamma))

    def simplest_gamma(self) -> Algebraic:
        """A best γ: 1 if that is one, and otherwise the largest of those whose formula has the lowest degree."""
        if self._one_is_best:
            return ONE
        explicit, implicit = self._best_roots
        if explicit:
            return max(explicit, key=lambda gamma: (-1 if isinstance(gamma, Traced) else -gamma.degree, gamma))
        degree = min(f.top.degrees()[UNKNOWN] for f in implicit)
        first, *others = (f for f in implicit if f.top.degrees()[UNKNOWN] == degree)
        return self._largest_root(prod(others, start=first))

    @property
    def _one_is_best(self) -> bool:
        return sum(self._lowest[1]) == 0

    @cached_property
    def _lowest(self) -> tuple[int, Coefficients]:
        """The least rank, and a polynomial whose positive roots are the best γ: zero, if every γ is."""
        rank = min(self._P.shape)
        divisor: Coefficients = []
        while rank:
            # A root at which the rank falls further is a repeated root. That spares looking at most of the minors.
            common = sturm.gcd(sturm.derivative(divisor), divisor) if rank > 1 else []
            for minor in self._minors_of_order(rank):
                if len(common) == 1:
                    break
                common = sturm.without_root_at_zero(sturm.gcd(common, self._coefficients(minor)))
            if common and not sturm.has_positive_root(common):
                break
            rank, divisor = rank - 1, common
        return rank, divisor

    def _minors_of_order(self, order: int) -> Iterator[Formula]:
        trace, unknown = self._trace, self._trace.ring.variable(UNKNOWN)
        pairs = map(zip, self._P, self._Q)
        rows = [[trace.formula(x) + trace.formula(y) * unknown for x, y in row] for row in pairs]
        key = ("minors", *map(tuple, rows))
        minors: Minors = trace.space.memory.setdefault(key, Minors(trace, rows))
        return minors.of_order(order)

    def _coefficients(self, f: Formula) -> Coefficients:
        return list(map(self._trace.number, f.coefficients(UNKNOWN)))

    @cached_property
    def _best_roots(self) -> tuple[list[Algebraic], list[Formula]]:
        """The best γ that have a formula, and the irreducible polynomials in λ that have the others as roots."""
        trace, f = self._trace, self._lowest[1]
        if len(f) > 2:
            f = sturm.divided(f, sturm.gcd(sturm.derivative(f), f))[0]
        explicit: list[Algebraic] = []
        implicit = []
        whole = polynomial_at(list(map(trace.formula, f)), trace.ring.variable(UNKNOWN))
        for factor, _ in trace.ring.factorization(whole.top)[1] if f else ():
            g = self._coefficients(factor.formula)
            if len(g) == 1 or not sturm.has_positive_root(g):
                continue
            if len(g) == 2:
                explicit.append(-g[0] / g[1])
            elif any(isinstance(c, Traced) for c in g):
                implicit.append(factor.formula)
            else:
                explicit += [x for x in roots(Polynomial(g), real=True) if x > 0]
        return explicit, implicit

    def _largest_root(self, f: Formula) -> Algebraic:
        trace, root = self._trace, self._trace.ring.variable(ROOT)
        polynomial = (f if self._coefficients(f)[-1] > 0 else -f).replacing(UNKNOWN, root)
        if f.holds(ROOT) or trace.root_of not in (None, polynomial):
            trace.spoil("a second γ that has no formula")
        trace.root_of = polynomial
        return trace.number(root)

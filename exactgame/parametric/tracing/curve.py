"""The least rank of a game with parameters, and the γ that reach it.

ΔA + λΔB has rank below k exactly at the roots of the greatest common divisor of its minors of order k. So the least
rank is found by going down in k for as long as that divisor is zero or has a positive root. The minors are factored and
simplified once, for all points, before any sign is asked for.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property, reduce
from math import prod
from typing import Any

from ...linalg import Matrix, differences
from ...numbers import ONE, Algebraic, Field, Polynomial, roots
from ...semialgebraic import sturm
from ...semialgebraic.conditions import Signs, all_of
from ...semialgebraic.formulas import ROOT, UNKNOWN, Formula, polynomial_at
from ...semialgebraic.ideals import split_ideal
from ...semialgebraic.sturm import Coefficients
from .choices import choose
from .matrices import Minors, Rows, TracedMatrix
from .trace import Trace, Traced


def rank_curve(A: TracedMatrix, B: Matrix, method: str = "direct") -> Any:
    """The pencils of all the methods have the same rank everywhere."""
    return TracedCurve(A._trace, differences(A), differences(B))


def spectrum(A: TracedMatrix, B: Matrix, field: Field) -> Any:
    """It has only the `normal_rank`."""
    return TracedCurve(A._trace, A, B)


def least_positive_rank(A: TracedMatrix, B: Matrix) -> int:
    return TracedCurve(A._trace, A, B).least_rank


class TracedCurve:
    """What a reduction asks of a `RankCurve`. It records only what the answers that are used depend on."""

    def __init__(self, trace: Trace, P: Matrix, Q: Matrix) -> None:
        self._trace, self._P, self._Q = trace, P, Q

    def rank_at(self, gamma: Algebraic) -> int:
        return (self._P + self._Q * gamma).rank()

    @cached_property
    def normal_rank(self) -> int:
        rank = min(self._P.shape)
        while rank and self._all_vanish(c for f in self._minors(rank) for c in f.coefficients(UNKNOWN)):
            rank -= 1
        return rank

    @cached_property
    def least_rank(self) -> int:
        rank = min(self._P.shape)
        while rank and any(not f or sturm.has_positive_root(f) for f in self._common_factors(rank)):
            rank -= 1
        return rank

    def best(self) -> tuple[Algebraic, int]:
        return Traced.of(self._trace, lambda: self._trace.formula(self._chosen())), self.least_rank

    def best_if_rank_one(self) -> tuple[Algebraic, int] | None:
        return self.best() if self.least_rank <= 1 else None

    @property
    def gammas(self) -> tuple[Algebraic, ...]:
        explicit, implicit = self._best_roots
        if not implicit:
            return tuple(sorted(explicit))
        if self._has_several:
            self._trace.spoil("a list of several best γ that have no formula")
        return (self._largest_root(implicit[0]),)

    @property
    def _has_several(self) -> bool:
        explicit, implicit = self._best_roots
        if len(explicit) + len(implicit) > 1:
            return True
        return bool(implicit) and sturm.count_positive_roots(self._coefficients(implicit[0])) > 1

    @property
    def _are_alike(self) -> bool:
        """Whether one γ stands for all: but for ties, the same factors vanish at each root of an irreducible one."""
        explicit, implicit = self._best_roots
        return self._trace.ignores_ties and not explicit and len(implicit) == 1

    def __getattr__(self, name: str) -> object:
        self._trace.spoil()

    def _chosen(self) -> Algebraic:
        """The γ of the plain game. That goes by their degree over Q, so among several formulas it is a choice."""
        if not self._one_is_best and not self._are_alike and self._has_several:
            explicit, implicit = self._best_roots
            if implicit or any(isinstance(gamma, Traced) for gamma in explicit):
                choose(self._trace, "the choice among several best γ, which goes by their degree over Q,")
        return self.simplest_gamma()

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
        return sum(self._best_divisor) == 0

    @cached_property
    def _best_divisor(self) -> Coefficients:
        """A polynomial whose positive roots are the best γ: zero, if every γ is."""
        if self.least_rank == min(self._P.shape):
            return []
        return reduce(sturm.product, self._common_factors(self.least_rank + 1))

    def _common_factors(self, order: int) -> Iterator[Coefficients]:
        """Polynomials whose product has the positive roots that all minors of this order share.

        Those that divide every minor at every point come first, the simplest first, as one of them often settles a
        question. The last is what the rest have in common here.
        """
        key = "common factors", order, *map(tuple, self._pencil)
        if key not in self._trace.space.memory:
            self._trace.space.memory[key] = split_ideal(list(self._minors(order)))
        shared, rest = self._trace.space.memory[key]
        for f in shared:
            yield sturm.without_root_at_zero(sturm.trimmed(self._coefficients(f)))
        common = [] if self._all_vanish(f for f in rest if not f.holds(UNKNOWN)) else [ONE]
        for f in rest:
            if len(common) == 1:
                break
            common = sturm.without_root_at_zero(sturm.gcd(common, self._coefficients(f)))
        yield common

    def _all_vanish(self, formulas: Iterable[Formula]) -> bool:
        return self._trace.decide(all_of(self._trace.where(f, Signs.ZERO) for f in formulas))

    @cached_property
    def _pencil(self) -> Rows:
        trace, unknown = self._trace, self._trace.ring.variable(UNKNOWN)
        return [[trace.formula(x) + trace.formula(y) * unknown for x, y in row] for row in map(zip, self._P, self._Q)]

    def _minors(self, order: int) -> Iterator[Formula]:
        key = "minors", *map(tuple, self._pencil)
        minors: Minors = self._trace.space.memory.setdefault(key, Minors(self._trace, self._pencil))
        return minors.of_order(order)

    def _coefficients(self, f: Formula) -> Coefficients:
        return list(map(self._trace.number, f.coefficients(UNKNOWN)))

    @cached_property
    def _best_roots(self) -> tuple[list[Algebraic], list[Formula]]:
        """The best γ that have a formula, and the irreducible polynomials in λ that have the others as roots."""
        trace, f = self._trace, self._best_divisor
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

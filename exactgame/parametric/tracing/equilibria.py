"""The equilibria of a game with parameters: every candidate once, as formulas, with the condition that it is one.

An extreme equilibrium is a pair of vertices of the best-response polyhedra, each of which plays only best responses to
the other. A vertex is a mixture of k strategies that makes k replies tie, and by Cramer's rule its weights, and what
each other reply loses, are minors of the payoffs under a row of ones. A trace records only which candidates hold, or
only how many do, so regions are as large as they can be.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations, product
from math import comb, prod
from typing import Any, NamedTuple, TypeVar, cast

from ...display import Answer
from ...equilibria.enumeration import POLYTOPES
from ...equilibria.polytopes import Profile
from ...game import Game
from ...game.equilibria import Equilibria, Equilibrium
from ...game.pure import PureEquilibrium, scanned
from ...linalg import Matrix
from ...semialgebraic.conditions import FALSE, TRUE, Condition, Signs, all_of, any_of
from ...semialgebraic.formulas import ROOT, Formula
from .choices import one_of_several
from .matrices import Minors, Rows, TracedMatrix
from .trace import Trace
from .unlisted import Unlisted

T = TypeVar("T")
Mixture = tuple[Formula, ...]
Support = tuple[int, ...]

LISTED = "listed"  # in the memory of a space, once a list of equilibria has been asked for

_FEW_CELLS = 36  # up to this many, pure equilibria are counted by a condition for each
_FEW_SUPPORTS = 20  # up to this many, it does not pay to look for dominated strategies first


class Vertex(NamedTuple):
    """Where it `exists`, a mixture with these `weights` on its `support`. Reply j is then best where `best[j]`."""

    support: Support
    weights: list[Formula]
    exists: Condition
    best: list[Condition]
    degenerate: Condition  # it has more best replies than strategies

    def mixture(self, size: int) -> Mixture:
        total = sum(self.weights[1:], self.weights[0])
        weights = dict(zip(self.support, self.weights))
        return tuple(weights[i] / total if i in weights else total.ring.constant(0) for i in range(size))


def _in_order(A: TracedMatrix, B: Matrix) -> list[Profile]:
    trace = A._trace
    profiles = [(tuple(map(trace.number, p)), tuple(map(trace.number, q))) for p, q in holding(A, B)]
    return sorted(profiles, reverse=True)


def unlisted(A: TracedMatrix, game: Game, show: bool) -> Equilibria:
    def count() -> int:
        return A._trace.count(tuple(candidates(A, game.B).values()), "len(equilibria())")

    items = Unlisted(count, lambda: tuple(Equilibrium(p, q, game) for p, q in _in_order(A, game.B)))
    return Equilibria(items, one_of_several(A._trace, "the route to the equilibria", POLYTOPES))


def unlisted_pure(A: TracedMatrix, game: Game) -> Sequence[PureEquilibrium]:
    def count() -> int:
        cells = _remembered(A._trace, _pure_conditions, A._formulas, A._rows_of(game.B))
        return A._trace.count(cells, "len(pure_equilibria())")

    return Unlisted(count, partial(scanned, game)) if prod(A.shape) <= _FEW_CELLS else scanned(game)


def _pure_conditions(trace: Trace, A: Rows, B: Rows) -> tuple[Condition, ...]:
    """For each cell, where it is an equilibrium."""

    def losses(i: int, j: int) -> list[Formula]:
        return [*(A[i][j] - row[j] for row in A), *(B[i][j] - x for x in B[i])]

    cells = product(range(len(A)), range(len(A[0])))
    return tuple(all_of(trace.where(x, Signs.NOT_NEGATIVE) for x in losses(*cell)) for cell in cells)


def holding(A: TracedMatrix, B: Matrix) -> list[tuple[Mixture, Mixture]]:
    """The extreme equilibria at the sample, in no particular order."""
    trace = A._trace
    trace.space.memory[LISTED] = True
    found = candidates(A, B)
    trace.counts.pop(tuple(found.values()), None)  # which ones hold says how many do
    return [profile for profile, condition in found.items() if trace.decide(condition)]


def candidates(A: TracedMatrix, B: Matrix) -> dict[tuple[Mixture, Mixture], Condition]:
    """Each pair of formulas that is an extreme equilibrium somewhere. Where two hold at once, their values differ."""
    return _remembered(A._trace, _candidates, A._formulas, A._rows_of(B))


class _Degeneracy(Answer):
    """Yes or no. Which witness the plain game gives depends on the path of its pivots, so that cannot be asked."""

    def __init__(self, trace: Trace, truth: bool) -> None:
        self._trace, self._truth = trace, truth

    def __bool__(self) -> bool:
        return self._truth

    def __repr__(self) -> str:
        self._trace.spoil()

    def __getattr__(self, name: str) -> object:
        if name in ("player", "strategy") and not self._truth:
            return None
        return () if name == "best_responses" and not self._truth else self._trace.spoil("the witness of degeneracy")


def degeneracy(A: TracedMatrix, game: Game, show: bool) -> Any:
    trace, sides = A._trace, (A._rows_of(game.B), A._rows_of(A.T))
    conditions = (_remembered(trace, _where_degenerate, M) for M in sides)
    return _Degeneracy(trace, trace.decide(any_of(conditions), "is_degenerate()"))


def _where_degenerate(trace: Trace, M: Rows) -> Condition:
    return any_of(x.degenerate for x in _vertices(trace, M))


def _remembered(trace: Trace, work: Callable[..., T], *tables: Rows) -> T:
    """What holds at every point is worked out once. Signs at γ are settled for one trace only."""
    if any(x.holds(ROOT) for table in tables for row in table for x in row):
        return work(trace, *tables)
    key = work, *(tuple(map(tuple, table)) for table in tables)
    if key not in trace.space.memory:
        trace.space.memory[key] = work(trace, *tables)
    return cast(T, trace.space.memory[key])


def _candidates(trace: Trace, A: Rows, B: Rows) -> dict[tuple[Mixture, Mixture], Condition]:
    own = A, [list(column) for column in zip(*B)]
    rows, columns = _undominated(trace, own)
    firsts = _answering(trace, [[B[i][j] for j in columns] for i in rows])
    seconds = _answering(trace, [[A[i][j] for i in rows] for j in columns])
    found: dict[tuple[Mixture, Mixture], Condition] = {}
    for (support, replies), xs in firsts.items():
        for x, x_holds in xs:
            for y, y_holds in seconds.get((replies, support), ()):
                if trace.is_possible(condition := x_holds & y_holds):
                    p = x._replace(support=tuple(rows[i] for i in support)).mixture(len(A))
                    q = y._replace(support=tuple(columns[j] for j in replies)).mixture(len(A[0]))
                    found[p, q] = found.get((p, q), FALSE) | condition
    return found


def _undominated(trace: Trace, own: tuple[Rows, Rows]) -> list[list[int]]:
    """What is left by removing, again and again, a strategy that another beats strictly throughout the domain."""
    left = [list(range(len(M))) for M in own]

    def beats(player: int, k: int, i: int) -> bool:
        gains = (own[player][k][j] - own[player][i][j] for j in left[1 - player])
        return not trace.is_possible(~all_of(trace.where(gain, Signs.POSITIVE) for gain in gains))

    changed = comb(len(left[0]) + len(left[1]), len(left[0])) > _FEW_SUPPORTS
    while changed:
        changed = False
        for player, strategies in enumerate(left):
            for i in strategies[:]:
                if any(k != i and beats(player, k, i) for k in strategies):
                    strategies.remove(i)
                    changed = True
    return left


def _answering(trace: Trace, M: Rows) -> dict[tuple[Support, Support], list[tuple[Vertex, Condition]]]:
    """For each support and each set of replies, the vertices to which all those replies can be best, and where."""
    found: dict[tuple[Support, Support], list[tuple[Vertex, Condition]]] = {}
    for x in _vertices(trace, M):
        pending: list[tuple[Support, Condition]] = [((), x.exists)]
        while pending:
            replies, condition = pending.pop()
            trace.space.effort.spend(5)
            found.setdefault((x.support, replies), []).append((x, condition))
            for j in _further_replies(replies, M):
                if x.best[j] is TRUE:
                    pending.append(((*replies, j), condition))
                elif trace.is_possible(narrower := condition & x.best[j]):
                    pending.append(((*replies, j), narrower))
    return found


def _further_replies(replies: Support, M: Rows) -> range:
    """Each set is built in ascending order. The other's vertex mixes no more replies than M has rows to make tie."""
    first = replies[-1] + 1 if replies else 0
    return range(first, len(M[0]) if len(replies) < len(M) else first)


def _vertices(trace: Trace, M: Rows) -> Iterator[Vertex]:
    """The mixtures of rows that are a vertex somewhere, for a player who replies with a column and gets M."""
    m, n = len(M), len(M[0])
    one = trace.ring.constant(1)
    for i, row in enumerate(M):
        best = [all_of(trace.where(x - y, Signs.NOT_NEGATIVE) for y in row) for x in row]
        yield Vertex((i,), [one], TRUE, best, any_of(a & b for a, b in combinations(best, 2)))
    minors = Minors(trace, [[one] * n, *M])
    for size in range(2, min(m, n) + 1):
        for support in combinations(range(m), size):
            for tied in combinations(range(n), size):
                trace.space.effort.spend(10)
                x = _vertex(trace, minors, support, tied, n)
                if x and trace.is_possible(x.exists):
                    yield x


def _vertex(trace: Trace, minors: Minors, support: Support, tied: Support, n: int) -> Vertex | None:
    """The mixture that makes these replies tie. Of the sets of replies that give one vertex, only the first counts."""

    def minor(rows: Support, columns: Support) -> Formula:
        return minors[(0, *(i + 1 for i in rows)), columns]

    def signed(x: Formula, swaps: int) -> Formula:
        return -x if swaps % 2 else x

    def loss(j: int) -> Formula:
        """What reply j gets less than the tied ones, against the weights."""
        return signed(minor(support, tuple(sorted((*tied, j)))), len(tied) + sum(k > j for k in tied))

    weights = [signed(minor(support[:k] + support[k + 1 :], tied), k) for k in range(len(support))]
    others = [j for j in range(n) if j not in tied]
    sides = []
    for strict, weak in ((Signs.POSITIVE, Signs.NOT_NEGATIVE), (Signs.NEGATIVE, Signs.NOT_POSITIVE)):
        if (side := all_of(trace.where(x, strict) for x in weights)) is not FALSE:
            sides.append(side & all_of(trace.where(loss(j), weak) for j in others))
    if (feasible := any_of(sides)) is FALSE:
        return None
    best = [TRUE if j in tied else trace.where(loss(j), Signs.ZERO) for j in range(n)]
    # The sets of best replies that determine the vertex are the bases of a matroid, and the first admits no exchange.
    exchanges = ((j, tuple(sorted({*tied, j} - {k}))) for j in others for k in tied if j < k and best[j] is not FALSE)
    earlier = any_of(best[j] & trace.where(minor(support[1:], basis), Signs.NOT_ZERO) for j, basis in exchanges)
    return Vertex(support, weights, feasible & ~earlier, best, feasible & any_of(best[j] for j in others))

"""Games of rank 1, by bisection (Adsul, Garg, Mehta, Sohoni and von Stengel, arXiv 1812.04611).

With A + B = abᵀ, a pair (p, q) is an equilibrium exactly when it is one of the zero-sum game A − λ1bᵀ and pᵀa = λ.
All those games share one polytope of points (p, λ, w), where w is a payoff that p guarantees. A q that is optimal at
one λ marks out a whole face of it, over the whole range of λ for which q stays optimal. If pᵀa − λ keeps its sign on
that face, the sign says on which side of λ to go on; otherwise the face holds an equilibrium. A whole face is
searched, not one basis, so degenerate games need nothing more.
"""

from __future__ import annotations

from collections.abc import Iterator

from ..linalg import Matrix, first_nonzero, ones, stack
from ..polyhedra import Entry, Row, Tableau, whole_rows
from ..progress import Progress
from .polytopes import Prepare, Weights, labels

# Variables besides p and the columns' slacks. λ is measured by t, from 0 at min a to 1 at max a.
_T, _ONE_LESS_T, _PAYOFF, _DISTANCE = -1, -2, -3, -4

Function = dict[int, Entry]


def solve_rank_one(A: Matrix, B: Matrix, prepare: Prepare, progress: Progress) -> Weights:
    """An equilibrium of a game for which A + B has rank exactly 1."""
    rows, columns = labels(A)
    tableau, gap = _polytope(A, B)
    tableau = prepare(tableau)
    target, scale = 1, 2  # t is sought within 1/scale of target/scale
    while True:
        tableau = before = _optimal_at(tableau, target, scale, progress)
        prices = dict(zip(tableau.free, tableau.rows[-1]))
        side = 1 if tableau.express(gap)[-1] > 0 else -1
        for after in _across_face(tableau, gap, side):
            progress.step()
            if after.express(gap)[-1] * side <= 0:
                return _between(before, after, gap, rows), [prices.get(j, 0) for j in columns]
            before = after
        tableau, target, scale = before, 2 * target + side, 2 * scale


def parametric_payoffs(A: Matrix, B: Matrix) -> tuple[list[Row], Row, Row]:
    """A − λ1bᵀ as `payoffs` less t times the row `drift`, and the weights of p and t in pᵀa − λ; up to factors."""
    C = A + B
    pivot = first_nonzero(C)
    assert pivot is not None
    a, b = C[:, [pivot[1]]] / C[pivot], C[[pivot[0]], :]
    low, high = min(a.column(0)), max(a.column(0))
    *payoffs, drift = whole_rows(stack(A - ones(len(A), 1) @ b * low, b * (high - low)))
    (gap,) = whole_rows(stack(a - ones(len(A), 1) * low, ones(1, 1) * (low - high)).T)
    return payoffs, drift, gap


def _polytope(A: Matrix, B: Matrix) -> tuple[Tableau, Function]:
    """The polytope at the vertex p = e₀, t = 0 and w least, and a positive multiple of pᵀa − λ."""
    (payoffs, drift, gap), (rows, columns) = parametric_payoffs(A, B), labels(A)
    floor = min(map(min, payoffs)) - max(0, *drift) - 1  # w is measured from here, below every payoff at every t
    first, *others = payoffs
    constraints = [[*(first[j] - row[j] for row in others), drift[j], 1, first[j] - floor] for j in range(len(first))]
    constraints += [[*[1] * len(others), 0, 0, 1], [*[0] * len(others), 1, 0, 1]]
    tableau = Tableau.at_origin(constraints, [*columns, 0, _ONE_LESS_T], [*rows[1:], _T, _PAYOFF])
    return tableau, dict(zip([*rows, _T], gap))


def _optimal_at(tableau: Tableau, target: int, scale: int, progress: Progress) -> Tableau:
    """From any vertex, move to t = target/scale, and there solve the zero-sum game: its q is the optimum's dual."""
    side = 1 if tableau.value(_T) * scale <= target * tableau.denominator else -1
    distance = tableau.express({_T: -side * scale}, side * target)
    tableau = tableau.with_goals().with_constraint(_DISTANCE, distance).lowered(_DISTANCE, progress)
    tableau = tableau.with_goals(tableau.express({_PAYOFF: 1}))
    return tableau.optimum(progress, frozen=lambda at, j: at.free[j] == _DISTANCE)


def _across_face(optimum: Tableau, gap: Function, side: int) -> Iterator[Tableau]:
    """The optimum, and then vertices of its face along which side·(pᵀa − λ) is driven to its minimum."""
    yield optimum
    priced = {variable for variable, price in zip(optimum.free, optimum.rows[-1]) if price} - {_DISTANCE}
    s = optimum.free.index(_DISTANCE)
    released = optimum.with_goals()
    if optimum.express({_T: side})[s] > 0:  # let t go on towards the side on which the answer lies
        released = released.mirrored(s)
    r = released.blocking_rows(s)[0]
    vertex = released.pivot(r, s).without_rows([r])
    vertex = vertex.with_goals(vertex.express({variable: -side * weight for variable, weight in gap.items()}))
    yield from vertex.climb(frozen=lambda at, j: at.free[j] in priced)


def _between(first: Tableau, second: Tableau, gap: Function, rows: range) -> list[Entry]:
    """A multiple of the p at which pᵀa − λ is zero, on the segment between two points where its signs differ."""
    here, there = abs(first.express(gap)[-1]), abs(second.express(gap)[-1])
    return [first.value(i) * there + second.value(i) * here if there else second.value(i) for i in rows]

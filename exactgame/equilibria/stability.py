"""Evolutionarily stable strategies (Maynard Smith and Price, 1973) of the symmetric game (A, Aᵀ).

p is stable when it is a best response to itself, and (p − q)ᵀAq > 0 for every other best response q. With d = q − p,
that says dᵀAd < 0 on the cone of moves from p towards its best responses.

Call a set of strategies *concave* if dᵀAd < 0 for every move d ≠ 0 between mixtures of them. The support of a stable
strategy is concave, subsets of a concave set are concave, and the game on a concave set has just one symmetric
equilibrium. So it is enough to cover the concave sets by large ones, and to test the equilibrium of each.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..linalg import Matrix
from ..numbers import ONE, ZERO, Algebraic, Vector
from ..polyhedra import Tableau, whole_rows
from ..progress import Progress
from .polytopes import mixture

Table = list[list[Algebraic]]
Form = dict[int, dict[int, Algebraic]]  # a symmetric matrix, with a row and a column for each of some strategies
Mixture = dict[int, Algebraic]  # the positive weights


def stable_strategies(A: Matrix, progress: Progress) -> list[tuple[Vector, tuple[int, ...]]]:
    """Every evolutionarily stable strategy with its pure best responses, in order of support."""
    table, found = A.tolist(), []
    strategies = range(len(table))
    for p in _concave_equilibria(table, _undominated(table), progress):
        value = _expected(table[min(p)], p)
        if any(_expected(table[k], p) > value for k in strategies if k not in p):
            continue
        rivals = [k for k in strategies if k not in p and _expected(table[k], p) == value]
        if _repels(table, sorted(p), rivals, progress):
            found.append((sorted(p), tuple(p.get(k, ZERO) for k in strategies), tuple(sorted([*p, *rivals]))))
    return [(p, responses) for _, p, responses in sorted(found, key=lambda item: item[0])]


def _undominated(A: Table) -> list[int]:
    """The strategies that a stable one may play. If j does as well as k against these and itself, j could replace k."""
    left, before = list(range(len(A))), 0
    while len(left) != before:
        before = len(left)
        for k in left[:]:
            if any(all(A[j][i] >= A[k][i] for i in (j, k, *left)) for j in range(len(A)) if j != k):
                left.remove(k)
    return left


def _expected(row: Sequence[Algebraic], p: Mixture) -> Algebraic:
    return sum((row[k] * weight for k, weight in p.items()), ZERO)


def _repels(A: Table, support: list[int], rivals: list[int], progress: Progress) -> bool:
    """Whether dᵀAd < 0 for every move d ≠ 0 that is free on a concave support and takes no weight from the rivals."""
    if any(_curvature(A, support[0], k, k) <= 0 for k in rivals):
        return False
    form = _form(A, support[0], support[1:] + rivals) if rivals else {}
    for pivot in support[1:] if rivals else ():
        form = _eliminated(form, pivot, [k for k in form if k != pivot])
    return _is_strictly_copositive(form, progress)


def _is_strictly_copositive(form: Form, progress: Progress) -> bool:
    """Whether xᵀQx > 0 for every mixture x.

    Among the mixtures that minimize it, one of least support is the equilibrium of a concave set of the game −Q.
    """
    if any(form[k][k] <= 0 for k in form):
        return False
    doubtful = [j for j in form if any(x < 0 for x in form[j].values())]  # the others only add to the form
    game, strategies = [[-form[j][k] for k in doubtful] for j in doubtful], list(range(len(doubtful)))
    return all(_expected(game[min(x)], x) < 0 for x in _concave_equilibria(game, strategies, progress))


def _concave_equilibria(A: Table, among: list[int], progress: Progress) -> Iterator[Mixture]:
    """The equilibria of concave sets that cover all the others, each once."""
    seen = set()
    for strategies in _concave_cover(A, among, progress):
        p = _only_equilibrium(A, strategies, progress)
        if (support := frozenset(p)) not in seen:
            seen.add(support)
            yield p


def _concave_cover(A: Table, among: list[int], progress: Progress) -> Iterator[list[int]]:
    """Concave sets, such that every concave set `among` some strategies lies within one of them.

    A node of the search has `chosen` strategies, which are concave; `candidates`, each of which could join them; and a
    `form` that is positive definite on just those sets of candidates that can join together.
    """
    for place, base in enumerate(among):
        partners = [k for k in among[place + 1 :] if _curvature(A, base, k, k) > 0]
        pending = [([base], partners, _form(A, base, partners))]
        while pending:
            progress.step()
            chosen, candidates, form = pending.pop()
            if (obstacle := _first_obstacle(form, candidates)) is None:
                yield sorted(chosen + candidates)
                if len(chosen + candidates) == len(among) - place:  # it holds every set that is still to come
                    return
                continue
            others, row = [k for k in candidates if k != obstacle], form[obstacle]
            compatible = [k for k in others if form[k][k] * row[obstacle] > row[k] * row[k]]
            pending.append((chosen, others, form))
            pending.append(([*chosen, obstacle], compatible, _eliminated(form, obstacle, compatible)))


def _curvature(A: Table, base: int, j: int, k: int) -> Algebraic:
    """−dᵀ(A + Aᵀ)e for the moves d and e from the strategy `base` to j and to k."""
    return A[j][base] + A[base][j] + A[k][base] + A[base][k] - A[j][k] - A[k][j] - 2 * A[base][base]


def _form(A: Table, base: int, strategies: list[int]) -> Form:
    return {j: {k: _curvature(A, base, j, k) for k in strategies} for j in strategies}


def _eliminated(form: Form, pivot: int, kept: list[int]) -> Form:
    """The Schur complement: the least that the form can be as the weight of `pivot` varies freely."""
    row = form[pivot]
    factors = {j: row[j] / row[pivot] for j in kept}
    return {j: {k: form[j][k] - factors[j] * row[k] for k in kept} for j in kept}


def _first_obstacle(form: Form, strategies: list[int]) -> int | None:
    """The first strategy with which the form stops being positive definite. It is factored as LDLᵀ, row by row."""
    lower: Table = []
    diagonal: list[Algebraic] = []
    for k in strategies:
        scaled: list[Algebraic] = []  # row k of LD
        for j, earlier in zip(strategies, lower):
            scaled.append(form[k][j] - sum((x * y for x, y in zip(scaled, earlier)), ZERO))
        lower.append([x / pivot for x, pivot in zip(scaled, diagonal)])
        diagonal.append(form[k][k] - sum((x * y for x, y in zip(scaled, lower[-1])), ZERO))
        if diagonal[-1] <= 0:
            return k
    return None


def _only_equilibrium(A: Table, strategies: list[int], progress: Progress) -> Mixture:
    """The symmetric equilibrium of a concave set, by Lemke and Howson's method on the one polytope {x ≥ 0 : Ax ≤ 1}.

    Variable k is a strategy's weight, and variable k + size is its shortfall from the best payoff.
    """
    size = len(strategies)
    if size == 1:
        return {strategies[0]: ONE}
    rows = whole_rows(Matrix([[A[j][k] for k in strategies] for j in strategies]))
    lift, weights, shortfalls = 1 - min(map(min, rows)), range(size), range(size, 2 * size)
    vertex, entering = Tableau.at_origin([[*(x + lift for x in row), 1] for row in rows], shortfalls, weights), 0
    while True:
        progress.step()
        s = vertex.free.index(entering)
        r = vertex.leaving_row(s, shortfalls)
        leaving, vertex = vertex.basic[r], vertex.pivot(r, s)
        if leaving in (0, size):
            return {k: weight for k, weight in zip(strategies, mixture(vertex, weights)) if weight}
        entering = (leaving + size) % (2 * size)

"""The index of a component of equilibria (Shapley, "A note on the Lemke-Howson algorithm", 1974).

An equilibrium of a nondegenerate game that plays k rows and k columns has the index (−1)ᵏ⁻¹ · sign(det A · det B), if
the payoffs are positive and are taken on those supports. Positive or not, ΔA and ΔB have determinants of those signs.

A component's index is the sum over the equilibria near it in any slightly different game. So the game is first changed
to make ties lose where that is easy. What ties remain are broken lexicographically: the equilibria of that game are the
pairs of bases, at the component's vertices, that have every label between them.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..linalg import Matrix, differences
from ..polyhedra import Row, Tableau, bases_at, whole_rows
from ..progress import Progress
from .polytopes import Profile, polytopes
from .responses import best_rows, support


class _Vertex(NamedTuple):
    """A mixed strategy that is extreme is known by the strategies that it plays and by its best responses."""

    played: tuple[int, ...]
    responses: tuple[int, ...]


def index(A: Matrix, B: Matrix, component: Sequence[Profile], progress: Progress) -> int:
    """The index of the component that has these extreme equilibria."""
    pairs = [
        (_Vertex(tuple(support(p)), best_rows(B.T, p)), _Vertex(tuple(support(q)), best_rows(A, q)))
        for p, q in component
    ]
    x, y = pairs[0]
    if len(pairs) == 1 and x.played == y.responses and y.played == x.responses:
        return _sign(A, B, x.played, y.played)
    rows = sorted({i for _, y in pairs for i in y.responses})
    columns = sorted({j for x, _ in pairs for j in x.responses})
    _drop_matched(whole_rows(A), whole_rows(B.T), rows, columns)
    pairs = [(x, y) for x, y in pairs if set(x.played) <= set(rows) and set(y.played) <= set(columns)]
    P, Q = polytopes(A[rows, columns], B[rows, columns])
    row_labels = {i: label for label, i in enumerate(rows)}
    column_labels = {j: label for label, j in enumerate(columns, len(rows))}
    firsts = {basis for x in {x for x, _ in pairs} for basis in _bases(P, x, row_labels, column_labels, progress)}
    seconds = {basis for y in {y for _, y in pairs} for basis in _bases(Q, y, column_labels, row_labels, progress)}
    return sum(_sign(A, B, *basis) for basis in firsts if basis[::-1] in seconds)


def _sign(A: Matrix, B: Matrix, rows: Sequence[int], columns: Sequence[int]) -> int:
    if len(rows) == 1:
        return 1
    product = differences(A[rows, columns]).det() * differences(B[rows, columns]).det()
    return 1 if (product > 0) == (len(rows) % 2 == 1) else -1


def _drop_matched(A: list[Row], B: list[Row], rows: list[int], columns: list[int]) -> None:
    """Remove, again and again, a strategy that never beats some other. Paying a little less, it would be dominated."""
    before = 0
    while before != len(rows) + len(columns):
        before = len(rows) + len(columns)
        for payoffs, own, other in (A, rows, columns), (B, columns, rows):
            for i in own[:]:
                if any(k != i and all(payoffs[k][j] >= payoffs[i][j] for j in other) for k in own):
                    own.remove(i)


def _bases(
    origin: Tableau, vertex: _Vertex, own: dict[int, int], other: dict[int, int], progress: Progress
) -> Iterator[_Vertex]:
    """The vertices into which one splits when ties are broken. `own` and `other` give each strategy's label."""
    unplayed = [label for k, label in own.items() if k not in vertex.played]
    best = [label for k, label in other.items() if k in vertex.responses]
    for basis in bases_at(origin, unplayed + best, progress):
        progress.step()
        played = tuple(k for k, label in own.items() if label in basis.basic)
        yield _Vertex(played, tuple(k for k, label in other.items() if label in basis.free))

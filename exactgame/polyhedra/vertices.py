"""A walk over the vertices of a polytope, by lexicographic pivoting."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..progress import Progress
from .tableau import Tableau


def bases(first: Tableau) -> Iterator[Tableau]:
    """A tableau for each vertex of the perturbed polytope, and so at least one for each vertex of this one."""
    return _walk(first, first.basic, stay=False)


def bases_at(origin: Tableau, zeros: Sequence[int], progress: Progress) -> Iterator[Tableau]:
    """Those of `bases(origin)` that belong to one vertex: the only point at which all these variables are 0."""
    vertex = origin.with_goals(origin.express(dict.fromkeys(zeros, -1))).optimum(progress)
    return _walk(vertex.with_goals(), origin.basic, stay=True)


def _walk(first: Tableau, order: Sequence[int], *, stay: bool) -> Iterator[Tableau]:
    """The bases that pivots reach; to `stay` is to take only the pivots that do not leave the vertex.

    A basis is known by the set of its free variables, as bits. A pending one is held as the pivot that leads to it.
    """
    start = sum(1 << variable for variable in first.free)
    seen, pending = {start}, [(first, start, -1, -1)]
    while pending:
        tableau, key, r, s = pending.pop()
        if r >= 0:
            tableau = tableau.pivot(r, s)
        yield tableau
        for j, entering in enumerate(tableau.free):
            if j != s:
                i = tableau.leaving_row(j, order)
                neighbour = key ^ (1 << entering) ^ (1 << tableau.basic[i])
                if neighbour not in seen and not (stay and tableau.rows[i][-1]):
                    seen.add(neighbour)
                    pending.append((tableau, neighbour, i, j))

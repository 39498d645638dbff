"""A walk over the vertices of a polytope, by lexicographic pivoting."""

from __future__ import annotations

from collections.abc import Iterator

from .tableau import Tableau


def bases(first: Tableau) -> Iterator[Tableau]:
    """A tableau for each vertex of the perturbed polytope, and so at least one for each vertex of this one.

    A basis is known by the set of its free variables, as bits. A pending one is held as the pivot that leads to it.
    """
    order, start = first.basic, sum(1 << variable for variable in first.free)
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
                if neighbour not in seen:
                    seen.add(neighbour)
                    pending.append((tableau, neighbour, i, j))

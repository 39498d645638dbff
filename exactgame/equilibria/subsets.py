"""How extreme equilibria fit together (Avis, Rosenberg, Savani and von Stengel, 2010).

They are the edges of a bipartite graph between the two players' strategies. The set of all equilibria is the union of
the convex hulls of that graph's maximal bicliques, and its components are the graph's.
"""

from __future__ import annotations

from collections.abc import Sequence

from ..polyhedra import members

Edge = tuple[int, int]


def maximal_bicliques(edges: Sequence[Edge]) -> list[list[int]]:
    """Each as the positions of its edges. Their right-hand sides are the intersections of neighbourhoods."""
    neighbours: dict[int, int] = {}
    for x, y in edges:
        neighbours[x] = neighbours.get(x, 0) | 1 << y
    sides: set[int] = set()
    for own in set(neighbours.values()):
        sides |= {own, *(side & own for side in sides)}
    position = {edge: k for k, edge in enumerate(edges)}
    return sorted(
        sorted(position[x, y] for x, own in neighbours.items() if own & side == side for y in members(side))
        for side in sides - {0}
    )


def components(edges: Sequence[Edge]) -> list[list[int]]:
    """Each as the positions of its edges."""
    touching: dict[tuple[int, int], list[int]] = {}
    for k, edge in enumerate(edges):
        for end in enumerate(edge):
            touching.setdefault(end, []).append(k)
    found = []
    for edge in edges:
        component, ends = set(), [(0, edge[0])]
        while ends:
            for k in touching.pop(ends.pop(), []):
                component.add(k)
                ends += enumerate(edges[k])
        if component:
            found.append(sorted(component))
    return found

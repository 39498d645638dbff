"""What can be read off the table by comparing its entries: pure equilibria, and Pareto-optimal cells."""

from __future__ import annotations

from functools import cache
from itertools import chain

from ..linalg import Matrix

Cell = tuple[int, int]


def equilibrium_cells(A: Matrix, B: Matrix) -> list[Cell]:
    """The cells that are best in their column for A and in their row for B, in reading order."""
    second = B._scaled_rows()
    best_in_row = cache(lambda i: max(second[i]))
    cells: list[Cell] = []
    for j, column in enumerate(zip(*A._scaled_rows())):
        best = max(column)
        cells += [(i, j) for i, x in enumerate(column) if x == best and second[i][j] == best_in_row(i)]
    return sorted(cells)


def pareto_cells(A: Matrix, B: Matrix) -> list[Cell]:
    """The cells that no other beats by paying one player more and neither less, in reading order.

    They are met in descending order of A, along which B must rise.
    """
    a, b = (list(chain.from_iterable(M._scaled_rows())) for M in (A, B))
    order = iter(sorted(range(len(a)), key=a.__getitem__, reverse=True))
    front = [next(order)]
    for k in order:
        last = front[-1]
        if b[k] > b[last]:
            while front and a[front[-1]] == a[k]:
                front.pop()
            front.append(k)
        elif b[k] == b[last] and a[k] == a[last]:
            front.append(k)
    return [divmod(k, A.shape[1]) for k in sorted(front)]

"""Trembling-hand perfection (Selten, 1975).

With two players, an equilibrium is perfect exactly when neither of its strategies is weakly dominated, even by a
mixture (van Damme, "Stability and Perfection of Nash Equilibria", 1987).
"""

from __future__ import annotations

from ..linalg import Matrix, ones
from ..numbers import Vector
from ..polyhedra import whole_rows
from ..progress import Progress
from .dominance import dominator, simplest_dominator
from .polytopes import placed
from .responses import best_rows, support


def weak_dominator(A: Matrix, p: Vector, q: Vector, progress: Progress, *, simple: bool = False) -> Vector | None:
    """A mixture of rows that weakly dominates p, which is a best response to q. It must be a best response too."""
    rivals, faced = best_rows(A, q), support(q)
    if len(rivals) == 1 or len(faced) == len(q):
        return None
    # It must also pay just as p does in each column that q plays. Most often only p does that.
    if (A[rivals[1:], faced] - ones(len(rivals) - 1, 1) @ A[rivals[:1], faced]).rank() == len(rivals) - 1:
        return None
    gains = whole_rows(A[rivals, :] - ones(len(rivals), 1) @ Matrix([p]) @ A)
    mixture = (simplest_dominator if simple else dominator)(gains, True, progress)
    return mixture and placed(mixture, rivals, len(A))

"""One equilibrium of any game, by the Lemke-Howson method (1964) with lexicographic pivoting."""

from __future__ import annotations

from itertools import count

from ..linalg import Matrix
from ..polyhedra import Tableau
from ..progress import Progress
from .polytopes import Prepare, Weights, labels, polytopes

_FIRST_PATIENCE = 6


def lemke_howson(A: Matrix, B: Matrix, prepare: Prepare, progress: Progress) -> Weights:
    """Path lengths vary wildly with the dropped label, so many are tried briefly before one is followed to its end."""
    origins = list(map(prepare, polytopes(A, B)))
    tried, patience = sum(A.shape), _FIRST_PATIENCE
    while True:
        for label in range(tried):
            if end := _follow(origins, label, patience if tried > 1 else None, progress):
                rows, columns = labels(A)
                return [end[0].value(i) for i in rows], [end[1].value(j) for j in columns]
        tried, patience = max(1, tried // 4), patience * 4


def _follow(origins: list[Tableau], dropped: int, limit: int | None, progress: Progress) -> list[Tableau] | None:
    """Drop a label, and then each label that appears twice, until the first comes back."""
    pair, label = list(origins), dropped
    side = 0 if label in origins[0].free else 1
    for _ in count() if limit is None else range(limit):
        s = pair[side].free.index(label)
        r = pair[side].leaving_row(s, origins[side].basic)
        label, pair[side] = pair[side].basic[r], pair[side].pivot(r, s)
        progress.step()
        if label == dropped:
            return pair
        side = 1 - side
    return None

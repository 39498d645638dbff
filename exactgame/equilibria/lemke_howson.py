"""One equilibrium of any game, by the Lemke-Howson method (1964) with lexicographic pivoting.

Start at the two origins, which have every label between them. Drop one label, and then each label that appears twice,
until the first comes back.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ..linalg import Matrix
from ..numbers import ZERO, Vector
from ..polyhedra import Tableau
from ..progress import Progress
from .polytopes import Prepare, Weights, labels, mixture, polytopes

_FIRST_PATIENCE = 6

Label = tuple[int, int]  # a player, and one of their strategies


class Pivot(NamedTuple):
    """The mixture of `player` moves: it `drops` one label and `picks` up another. The mixtures are then `p` and `q`.

    A label is a pair (player, strategy). One that has not yet left its origin is all zeros.
    """

    player: int
    drops: Label
    picks: Label
    p: Vector
    q: Vector


def lemke_howson(A: Matrix, B: Matrix, prepare: Prepare, progress: Progress) -> Weights:
    """Path lengths vary wildly with the dropped label, so many are tried briefly before one is followed to its end."""
    origins, (rows, columns) = list(map(prepare, polytopes(A, B))), labels(A)
    tried, patience = sum(A.shape), _FIRST_PATIENCE
    while True:
        for missing in range(tried):
            for _, picked, (P, Q) in islice(_follow(origins, missing, progress), patience if tried > 1 else None):
                if picked == missing:
                    return [P.value(i) for i in rows], [Q.value(j) for j in columns]
        tried, patience = max(1, tried // 4), patience * 4


def path(A: Matrix, B: Matrix, missing: Label, progress: Progress) -> list[Pivot]:
    """Every step of the path with this label missing. The last is at an equilibrium."""
    own = labels(A)
    names = [(player, k) for player, size in enumerate(A.shape) for k in range(size)]
    mixtures = [(ZERO,) * size for size in A.shape]
    steps, dropped = [], missing
    for player, picked, pair in _follow(polytopes(A, B), names.index(missing), progress):
        mixtures[player] = mixture(pair[player], own[player])
        steps.append(Pivot(player, dropped, names[picked], *mixtures))
        dropped = names[picked]
    return steps


def _follow(origins: Sequence[Tableau], missing: int, progress: Progress) -> Iterator[tuple[int, int, list[Tableau]]]:
    """After each pivot: the player who moved, the label picked up, and the two tableaux."""
    pair, label = list(origins), missing
    player = 0 if label in origins[0].free else 1
    while True:
        s = pair[player].free.index(label)
        r = pair[player].leaving_row(s, origins[player].basic)
        label, pair[player] = pair[player].basic[r], pair[player].pivot(r, s)
        progress.step()
        yield player, label, pair
        if label == missing:
            return
        player = 1 - player

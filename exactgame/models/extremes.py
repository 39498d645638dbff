"""Which extreme equilibria of a strategic form are extreme as behaviour too.

Many mixtures of plans give the same weights to all sequences, and so the same behaviour, and an extreme mixture may
give weights that lie between others: Kuhn poker has two extreme equilibria as behaviour, and more as mixtures. The
weights that go with an equilibrium form a polytope, on which a point's *labels* are the sequences that it leaves out
and the other's best replies. Every vertex is the image of an extreme mixture, and a point is a vertex just when no
other has all its labels.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from ..equilibria.responses import best_rows
from ..game import Game
from ..game.equilibria import Equilibrium, numbered
from ..numbers import ZERO, Vector
from .plans import Form, Plans

Labels = int  # as bits


def extreme_as_behavior(game: Game, form: Form, show: bool) -> dict[tuple[Labels, Labels], Equilibrium]:
    """One equilibrium for each pair of vertices, in the order of `equilibria()`."""
    found: dict[tuple[Labels, Labels], Equilibrium] = {}
    equilibria = game.equilibria(progress=show)
    of_rows = _labels_of_each(game, 0, form.rows, [e.p for e in equilibria])
    of_columns = _labels_of_each(game, 1, form.columns, [e.q for e in equilibria])
    for e, x, y in zip(equilibria, of_rows, of_columns):
        found.setdefault((x, y), e)
    firsts, seconds = (_maximal(labels) for labels in zip(*found))
    return {(x, y): e for (x, y), e in found.items() if x in firsts and y in seconds}


def _labels_of_each(game: Game, player: int, plans: Plans, mixtures: Sequence[Vector]) -> list[Labels]:
    """Many equilibria share a mixture, which is labelled once."""
    distinct, positions = numbered(mixtures)
    labels = [_labels(game, player, plans, mixture) for mixture in distinct]
    return [labels[k] for k in positions]


def _labels(game: Game, player: int, plans: Plans, mixture: Vector) -> Labels:
    weights = plans.weights(mixture, ZERO)
    left_out = sum(1 << sequence for sequence, weight in enumerate(weights) if not weight)
    return left_out + sum(1 << len(weights) + reply for reply in best_rows(game._own(1 - player), mixture))


def _maximal(sets: Iterable[Labels]) -> set[Labels]:
    kept: set[Labels] = set()
    for labels in sorted(set(sets), key=int.bit_count, reverse=True):
        if not any(labels & other == labels for other in kept):
            kept.add(labels)
    return kept


def has_continuum_of_payoffs(extreme: Mapping[tuple[Labels, Labels], Equilibrium]) -> bool:
    """Payoffs vary within some Nash subset just when two extreme equilibria share a strategy and pay differently."""
    paid: dict[tuple[int, Labels], Vector] = {}
    strategies = ((strategy, e) for pair, e in extreme.items() for strategy in enumerate(pair))
    return any(paid.setdefault(strategy, e.payoffs) != e.payoffs for strategy, e in strategies)

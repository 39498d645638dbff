"""The pairs of vertices of two polytopes that have every label between them.

Both polytopes are built by the double description method, a constraint at a time, and prune each other on the way. A
label is *due* once no constraint for it is pending. Two rays are *partners* when they have every due label between
them, and a ray with no partner is dropped. Nothing is lost: each later ray is a sum of rays that have all its due
labels, so those that a final pair comes from were partners at every stage.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ..polyhedra import Cone, members
from ..progress import Progress

_MOST_RAYS = 100_000  # beyond this a cone is split, which costs time but bounds the memory
_LOPSIDED = 200  # a finished cone is split when the other outgrows it by this many rays and more than eightfold


@dataclass(frozen=True)
class Side:
    """A player's cone, and the labels of their own strategies on it. The ray that has all those is the origin."""

    cone: Cone
    own: int

    def __len__(self) -> int:
        return len(self.cone.labels)

    def only(self, rays: int) -> Side:
        return Side(self.cone.only(rays), self.own)


def finished_cones(P: Side, Q: Side, needed: int, progress: Progress) -> Iterator[tuple[Cone, Cone]]:
    """Pairs of sets of vertices, without the origins. Two that have the `needed` labels are together in some pair."""
    waiting: list[tuple[Side, ...]] = [(P, Q)]
    while waiting:
        sides = waiting.pop()
        order = 1 if len(sides[0]) <= len(sides[1]) else -1
        small, large = sides[::order]
        if not small:
            continue
        if not (small.cone.pending or large.cone.pending):
            yield sides[0].cone, sides[1].cone
        elif _is_too_large(small, large) and (parts := _split(small, large, needed)):
            waiting += [part[::order] for part in parts]
        elif small.cone.pending:
            waiting.append(_advanced(small, large, needed, progress)[::order])
        else:
            waiting.append(_advanced(large, small, needed, progress)[::-order])


def _due(needed: int, *pending: int) -> int:
    return needed & ~sum({1 << label for label in pending})


def _advanced(side: Side, other: Side, needed: int, progress: Progress) -> tuple[Side, Side]:
    """Both sides after one more cut of the first: for the label that is rarest on the other, as that prunes most."""
    index, pending = other.cone.incidence(), side.cone.pending
    label = min(pending, key=lambda k: (not needed >> k & 1, index.holders[k].bit_count()))
    due = _due(needed, *other.cone.pending, *(k for k in pending if k != label))
    is_last, own, used = len(pending) == 1, side.own, 0

    def partners(labels: int) -> int:
        nonlocal used
        found = 0 if is_last and labels & own == own else index.having(due & ~labels)
        used |= found
        return found

    return Side(side.cone.cut(label, partners, progress), own), other.only(used)


def _is_too_large(small: Side, large: Side) -> bool:
    """Against a few finished vertices, each rules out far more of the other cone than all of them together do."""
    return len(large) > _MOST_RAYS or (not small.cone.pending and len(large) > 8 * len(small) + _LOPSIDED)


def _split(small: Side, large: Side, needed: int) -> list[tuple[Side, Side]]:
    """The part in which a due label holds on the small side, and that in which it holds on the large.

    There are no parts if each due label holds throughout one side.
    """
    first, second = small.cone.incidence(), large.cone.incidence()
    due = _due(needed, *small.cone.pending, *large.cone.pending)

    def pairs_left(label: int) -> int:
        return first.holders[label].bit_count() * len(large) + second.holders[label].bit_count() * len(small)

    undecided = [k for k in members(due) if first.holders[k] != first.everyone and second.holders[k] != second.everyone]
    if not undecided:
        return []
    label = min(undecided, key=pairs_left)
    rest = small if small.cone.pending else small.only(first.everyone ^ first.holders[label])
    return [
        _with_partners(small.only(first.holders[label]), large, due),
        _with_partners(rest, large.only(second.holders[label]), due),
    ]


def _with_partners(first: Side, second: Side, due: int) -> tuple[Side, Side]:
    index, kept, used = second.cone.incidence(), 0, 0
    for ray, labels in enumerate(first.cone.labels):
        if partners := index.having(due & ~labels):
            kept, used = kept | 1 << ray, used | partners
    return first.only(kept), second.only(used)

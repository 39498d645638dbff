"""A tree without its numbers, as flat lists, so that no work on it recurses however deep it is.

A node is its position in prefix order. So a parent comes before its children, and a subtree is a run of positions.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..errors import ExactGameError, quote
from ..game import Game

_LAST_ACTIONS = 8  # a longer path is named by its end


class Vertex(NamedTuple):
    parent: int  # −1 at the root
    arrival: str  # the action that leads here
    info: int | None  # the position of its information set; None for chance and for an end
    children: Sequence[int]
    numbers: tuple[int, ...]  # where the tree's `Amounts` hold chance's probabilities, or an end's payoffs


class InformationSet(NamedTuple):
    name: str
    player: int
    actions: tuple[str, ...]
    nodes: Sequence[int]

    @property
    def needs_beliefs(self) -> bool:
        return len(self.nodes) > 1 and len(self.actions) > 1


class Part(NamedTuple):
    """The top of a subtree: its `inner` nodes in prefix order, and the `ends` at which it stops."""

    root: int
    inner: Sequence[int]
    ends: Sequence[int]


@dataclass(frozen=True, eq=False)
class Skeleton:
    labels: Game  # a game of one cell with the tree's title and players
    nodes: Sequence[Vertex]
    sets: Sequence[InformationSet]  # in order of appearance

    @property
    def players(self) -> tuple[str, ...]:
        return self.labels.players

    def actions(self, node: int) -> tuple[str, ...]:
        return tuple(self.nodes[child].arrival for child in self.nodes[node].children)

    @property
    def outline(self) -> tuple[object, ...]:
        """All but the words: the shape, the information sets, and whose they are."""
        return tuple((node.parent, node.info) for node in self.nodes), tuple(each.player for each in self.sets)

    @property
    def whole(self) -> Part:
        inner = [k for k, node in enumerate(self.nodes) if node.children]
        return Part(0, inner, [k for k, node in enumerate(self.nodes) if not node.children])

    def subgames(self) -> list[Part]:
        """Each subgame less the subgames within it, in prefix order."""
        starts = set(self._subgame_roots())
        parts: dict[int, tuple[list[int], list[int]]] = {}
        home: dict[int, int] = {}  # for an inner node, the root of its smallest subgame
        for k, node in enumerate(self.nodes):
            if k and (k in starts or not node.children):
                parts[home[node.parent]][1].append(k)
            if node.children:
                home[k] = k if k in starts else home[node.parent]
                parts.setdefault(home[k], ([], []))[0].append(k)
        return [Part(root, inner, ends) for root, (inner, ends) in parts.items()]

    def _subgame_roots(self) -> Iterator[int]:
        """A subgame starts where the information sets that meet the subtree lie wholly within it."""
        positions = range(len(self.nodes))
        last, lowest, highest = list(positions), list(positions), list(positions)
        for k in reversed(positions):
            parent, _, info, children, _ = self.nodes[k]
            if info is not None:
                members = self.sets[info].nodes
                lowest[k], highest[k] = min(lowest[k], members[0]), max(highest[k], members[-1])
            if children:
                last[k] = last[children[-1]]
            if (lowest[k], highest[k]) == (k, last[k]):
                yield k
            if k:
                lowest[parent], highest[parent] = min(lowest[parent], lowest[k]), max(highest[parent], highest[k])

    @cached_property
    def forgetting(self) -> str | None:
        """Where recall is imperfect, if anywhere. It is perfect when each set follows one last move of its player.

        A node with one action counts for nothing: no choice is made there, so none can be forgotten or go wrong.
        """
        last_moves: dict[int, tuple[object, ...]] = {0: (None, None)}  # of both players, before each node
        remembered: dict[int, object] = {}  # for a set, its player's last move before its first node
        for k, node in enumerate(self.nodes):
            before = last_moves.pop(k)
            if node.info is None or len(node.children) == 1:
                last_moves.update(dict.fromkeys(node.children, before))
                continue
            name, player, _, members = self.sets[node.info]
            if remembered.setdefault(node.info, before[player]) != before[player]:
                return (
                    f"at the information set {quote(name)}, {self.players[player]} cannot tell "
                    f"{place_of(self.nodes, members[0])} from {place_of(self.nodes, k)}, "
                    "and so has forgotten a move or what was known at it"
                )
            for action, child in enumerate(node.children):
                last_moves[child] = (before[0], (node.info, action)) if player else ((node.info, action), before[1])
        return None

    def require_perfect_recall(self, subject: str) -> None:
        if self.forgetting:
            raise ExactGameError(
                f"{subject} needs perfect recall, and this tree has imperfect recall: {self.forgetting}"
            )


def path_to(nodes: Sequence[Vertex], node: int, most: int) -> list[str]:
    """The last actions on the way to a node, up to so many."""
    actions: list[str] = []
    while node and len(actions) < most:
        actions.append(nodes[node].arrival)
        node = nodes[node].parent
    return actions[::-1]


def place_of(nodes: Sequence[Vertex], node: int) -> str:
    """What a message calls a node."""
    path = [action if len(action) <= 30 else action[:29] + "…" for action in path_to(nodes, node, _LAST_ACTIONS + 1)]
    if len(path) > _LAST_ACTIONS:
        return f"node {node + 1:,} (after …, {', '.join(path[1:])})"
    return f"the node after {', '.join(path)}" if path else "the root"

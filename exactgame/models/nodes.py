"""The nodes from which users put a tree together. Each checks itself alone; `Tree` checks how they fit."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Any, NamedTuple

from ..display import Displayable
from ..errors import ExactGameError, plural, quote

MAX_NODES = 2_000_000


class Head(NamedTuple):
    """A node without its children. Chance has no `player`, and an end has no `actions` either."""

    player: str | int | None
    actions: tuple[str, ...]
    cells: tuple[object, ...] = ()  # chance's probabilities or an end's payoffs, as they were given
    info: str | None = None
    place: str = ""  # in a file


@dataclass(frozen=True, repr=False, eq=False)
class Node:
    """A node with all that follows it. One that is used in several places stands for so many copies."""

    head: Head
    children: tuple[Node, ...] = ()
    size: int = 1

    def __repr__(self) -> str:
        mover = "chance" if self.head.player is None else quote(self.head.player)
        return f"<a move of {mover} with {plural(self.size, 'node')} in all; Tree(…) makes a game of it>"

    def __reduce__(self) -> tuple[Any, ...]:
        return assembled, (list(self.heads()),)

    def heads(self) -> Iterator[Head]:
        """In prefix order."""
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node.head
            waiting += reversed(node.children)


def move(player: object, actions: Mapping[Any, object], info: object = None) -> Node:
    """A player's choice among `actions`, each of which leads to a node or to a pair of payoffs.

    Nodes with the same `info` form an information set of that name: the player cannot tell them apart.
    """
    subject = f"a move of {quote(player)}"
    if isinstance(player, bool) or not isinstance(player, str | Integral):
        raise ExactGameError(f"a player is a name or a whole number, not {quote(player)}")
    labels = _labels(actions, subject, '{"Out": (0, 2), "In": node}')
    children = [as_node(child, f"in {subject}, {quote(action)} leads to") for action, child in actions.items()]
    mover = player if isinstance(player, str) else int(player)
    return joined(Head(mover, labels, info=None if info is None else str(info)), children)


def chance(branches: Mapping[Any, object]) -> Node:
    """A move of chance. Each branch is (probability, node) or (probability, pair of payoffs)."""
    subject = "a move of chance"
    labels = _labels(branches, subject, '{"Heads": ("1/2", node), "Tails": ("1/2", (0, 1))}')
    probabilities, children = [], []
    for label, branch in branches.items():
        if not isinstance(branch, tuple | list) or len(branch) != 2:
            raise ExactGameError(f"in {subject}, {quote(label)} needs (probability, node), not {quote(branch)}")
        probabilities.append(branch[0])
        children.append(as_node(branch[1], f"in {subject}, {quote(label)} leads to"))
    return joined(Head(None, labels, tuple(probabilities)), children)


def end(payoffs: Sequence[object]) -> Node:
    return Node(Head(None, (), tuple(payoffs)))


def as_node(value: Any, subject: str) -> Node:
    """The `subject` begins the sentence of an error, which goes on with the value."""
    if isinstance(value, Node):
        return value
    is_sequence = isinstance(value, tuple | list) or getattr(value, "ndim", 0) == 1
    if not is_sequence or any(isinstance(x, Node | tuple | list) for x in value):
        found = f"a {type(value).__name__}" if isinstance(value, Displayable) else quote(value)
        raise ExactGameError(f"{subject} {found}, which is no move(…), chance(…) or pair of payoffs")
    if len(value) != 2:
        raise ExactGameError(f"{subject} {plural(len(value), 'payoff')}, but a tree has two players, and pays each")
    return end(value)


def joined(head: Head, children: Sequence[Node]) -> Node:
    size = 1 + sum(child.size for child in children)
    if size > MAX_NODES:
        raise ExactGameError(f"the tree has more than {MAX_NODES:,} nodes, which is the limit")
    return Node(head, tuple(children), size)


def assembled(heads: Sequence[Head]) -> Node:
    """The root of the nodes that are listed in prefix order, which make just one whole tree."""
    finished: list[Node] = []
    for head in reversed(heads):
        finished.append(joined(head, [finished.pop() for _ in head.actions]))
    return finished[0]


def _labels(actions: object, subject: str, example: str) -> tuple[str, ...]:
    if not isinstance(actions, Mapping) or not actions:
        raise ExactGameError(f"{subject} needs one action or more, as in {example}, not {quote(actions)}")
    return tuple(map(str, actions))

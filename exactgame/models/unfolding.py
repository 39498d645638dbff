"""From a root node to a skeleton: finding the players and the information sets, checking them, and naming them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence

from ..errors import ExactGameError, plural, quote
from ..game import Game
from ..game.making import DEFAULT_PLAYERS
from .nodes import Head, Node
from .skeleton import InformationSet, Skeleton, Vertex, path_to, place_of

_SHORT_PATH = 3  # actions in the name of a set


class Unfolding:
    """Walks a tree once. `cells` are its payoffs and probabilities, with the first node that has each."""

    def __init__(self, root: Node) -> None:
        self.cells: list[tuple[int, object]] = []
        self._heads: list[Head] = []
        self._nodes: list[Vertex] = []
        self._members: list[list[int]] = []  # the nodes of each set
        self._named: dict[str, int] = {}
        self._known: dict[object, int] = {}
        children: list[list[int]] = []
        waiting = [(root, -1, "")]
        while waiting:
            node, parent, arrival = waiting.pop()
            k, head = len(self._nodes), node.head
            if k:
                children[parent].append(k)
            children.append([])
            info = None if head.player is None else self._join_set(k, head)
            self._heads.append(head)
            self._nodes.append(Vertex(parent, arrival, info, children[k], tuple(self._cell(k, x) for x in head.cells)))
            if head.actions:
                branches = dict(zip(head.actions, node.children))
                waiting += ((branches[action], k, action) for action in reversed(self._checked_actions(k, info)))

    def place(self, node: int) -> str:
        return self._heads[node].place or place_of(self._nodes, node)

    def _cell(self, node: int, cell: object) -> int:
        """The position of a cell. Equal integers and equal texts share one, and so are read once."""
        key = cell if type(cell) in (int, str) else (id(cell),)
        if key not in self._known:
            self._known[key] = len(self.cells)
            self.cells.append((node, cell))
        return self._known[key]

    def _join_set(self, node: int, head: Head) -> int:
        count = len(self._members)
        info = count if head.info is None else self._named.setdefault(head.info, count)
        if info == count:
            self._members.append([])
        self._members[info].append(node)
        return info

    def _checked_actions(self, node: int, info: int | None) -> tuple[str, ...]:
        """In the order of the first node of its set."""
        head, first = self._heads[node], node if info is None else self._members[info][0]
        if len(set(head.actions)) < len(head.actions):
            repeated = Counter(head.actions).most_common(1)[0][0]
            raise ExactGameError(f"{self.place(node)}: two actions are named {quote(repeated)}")
        model = self._heads[first]
        if head.player != model.player:
            raise ExactGameError(
                f"the information set {quote(head.info)} belongs to {quote(model.player)} at {self.place(first)}, but "
                f"to {quote(head.player)} at {self.place(node)}; give each player's sets names of their own"
            )
        if set(head.actions) != set(model.actions):
            raise ExactGameError(
                f"the information set {quote(head.info)} has the actions {quote(list(model.actions))} at "
                f"{self.place(first)}, but {quote(list(head.actions))} at {self.place(node)}; they must be the same"
            )
        return model.actions

    def skeleton(self, players: Iterable[object] | None, title: str) -> Skeleton:
        firsts = [self._heads[members[0]] for members in self._members]
        names = _players_among([head.player for head in firsts]) if players is None else _given_players(players)
        movers = [self._position(members[0], names) for members in self._members]
        sets = zip(self._set_names(names, movers), movers, (head.actions for head in firsts), self._members)
        labels = Game([[0]], title=title, players=names)
        return Skeleton(labels, self._nodes, [InformationSet(*each) for each in sets])

    def _position(self, node: int, players: tuple[str, ...]) -> int:
        player = self._heads[node].player
        if str(player) in players:
            return players.index(str(player))
        if isinstance(player, int) and player in (0, 1) and not any(map(str.isdigit, players)):
            return player
        raise ExactGameError(
            f"{self.place(node)}: {quote(player)} would be a third player, beside {quote(players[0])} and "
            f"{quote(players[1])}; exactgame handles games of two players"
        )

    def _set_names(self, players: tuple[str, ...], movers: Sequence[int]) -> list[str]:
        """Without `info`, a set is "Ann" if she has no other, "Ann after Up" in a shallow tree, and else "Ann #2"."""
        firsts = [members[0] for members in self._members]
        paths = {k: path_to(self._nodes, k, _SHORT_PATH + 1) for k in firsts if self._heads[k].info is None}
        is_shallow = all(len(path) <= _SHORT_PATH for path in paths.values())
        totals, seen, taken, names = Counter(movers), [0, 0], set(self._named), []
        for k, mover in zip(firsts, movers):
            seen[mover] += 1
            if (name := self._heads[k].info) is None:
                name = players[mover]
                if totals[mover] > 1 and not is_shallow:
                    name += f" #{seen[mover]}"
                elif totals[mover] > 1 and paths[k]:
                    name += f" after {'-'.join(paths[k])}"
                name = unused(name, taken)
            names.append(name)
        return names


def unused(name: str, taken: set[str]) -> str:
    """The name, with a number after it if it is taken. From now on it is."""
    found = name
    if found in taken:
        found = f"{name} ({len(taken) + 1})"
    while found in taken:
        found += "'"
    taken.add(found)
    return found


def distinct(names: Iterable[str]) -> tuple[str, ...]:
    """The names, of which a repeated one gets a number."""
    taken: set[str] = set()
    return tuple(unused(name, taken) for name in names)


def _players_among(movers: Sequence[object]) -> tuple[str, ...]:
    """The first two to appear, but numbers and the usual names in their own order. One who never moves gets one."""
    found = list(dict.fromkeys(movers))[:2]
    if all(isinstance(player, int) for player in found):
        found.sort(key=lambda player: int(str(player)))
    names = list(dict.fromkeys(map(str, found)))
    if set(names) <= set(DEFAULT_PLAYERS):
        return DEFAULT_PLAYERS
    return (*names, *DEFAULT_PLAYERS[len(names) :])


def _given_players(players: object) -> tuple[str, ...]:
    if isinstance(players, bytes | set | frozenset) or not isinstance(players, Iterable):
        raise ExactGameError(f"players must be a list of two names, not {quote(players)}")
    names = tuple(map(str, players))
    if len(names) != 2:
        raise ExactGameError(f"players has {plural(len(names), 'name')}; exactgame handles games of two players")
    if names[0] == names[1]:
        raise ExactGameError(f"both players are named {quote(names[0])}")
    return names

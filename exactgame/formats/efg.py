"""Gambit's format for game trees.

    file    = "EFG" "2" ("R" | "D") title "{" {player} "}" [comment] node
    node    = "c" name set [label "{" {action probability} "}"] outcome {node}
            | "p" name player set [label "{" {action} "}"] outcome {node}
            | "t" name outcome
    outcome = number [label "{" {payoff [","]} "}"]

Nodes come in prefix order. Each player numbers their own information sets. A set or an outcome is described the first
time, and may then go by its number. Outcome 0 pays nothing, and one on an inner node adds to every path through it.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple, NoReturn

from ..errors import ExactGameError, plural, quote
from ..game.gambit_wording import stand_ins, true_labels
from ..models import Tree
from ..models.nodes import MAX_NODES, Head, assembled
from ..models.unfolding import distinct, unused
from ..numbers import ZERO, Algebraic, Vector
from .gambit import Scanner, listed, quoted
from .payoffs import Payoffs
from .source import line_at

_NUMBER = re.compile(r"[-+]?([0-9]+/[0-9]+|([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?)")
_CHANCE = 0  # as a player's number
_Key = tuple[int, int]  # of a set: its player's number, and its own


class _Description(NamedTuple):
    """Of a set or an outcome."""

    label: str
    actions: tuple[str, ...] = ()
    numbers: Vector = ()


class _Node(NamedTuple):
    line: int
    key: _Key | None  # None at an end
    payoffs: Vector


class _Reader:
    def __init__(self, scanner: Scanner, payoffs: Payoffs) -> None:
        self._scanner, self._payoffs = scanner, payoffs
        self.sets: dict[_Key, _Description] = {}
        self._outcomes = {0: _Description("", (), (ZERO, ZERO))}
        self._numbers: dict[str, Algebraic] = {}
        self._line, self._counted = 1, 0
        self._break = "\n" if "\n" in scanner.text else "\r"

    def nodes(self) -> list[_Node]:
        found: list[_Node] = []
        waiting: list[Vector] = [(ZERO, ZERO)]  # for each node that is yet to come, the payoffs on the way to it
        while waiting:
            if len(found) + len(waiting) > MAX_NODES:
                self._refuse(f"the tree has more than {MAX_NODES:,} nodes, which is the limit")
            key = self._node_up_to_outcome(len(waiting))
            earlier, here = waiting.pop(), self._outcome()
            payoffs = tuple(x + y for x, y in zip(earlier, here)) if any(earlier) else here
            waiting += [payoffs] * len(self.sets[key].actions) if key else []
            found.append(_Node(self._line, key, payoffs))
        if self._scanner.token:
            self._scanner.fail("the end of the file, as the tree is whole")
        return found

    def _refuse(self, cause: str) -> NoReturn:
        raise ExactGameError(f"line {self._line}: {cause}")

    def _node_up_to_outcome(self, missing: int) -> _Key | None:
        scanner, kind = self._scanner, self._scanner.token.lower()
        if not scanner.token:
            line = line_at(scanner.text, len(scanner.text.rstrip()))
            raise ExactGameError(
                f"line {line}: the file is cut short, as {plural(missing, 'node')} or more must follow"
            )
        self._line += scanner.text.count(self._break, self._counted, scanner.start)
        self._counted = scanner.start
        scanner.expect("a node, which begins with c, p or t", "C", "P", "T")
        scanner.string("the node's name in quotes")
        if kind == "t":
            return None
        player = _CHANCE if kind == "c" else scanner.count("a player's number")
        if kind == "p" and player not in (1, 2):
            self._refuse(f"there is no player {player}; exactgame handles games of two players, numbered 1 and 2")
        key = player, scanner.count("the number of an information set")
        self._note(self.sets, key, self._set(player) if scanner.at_string else None, f"information set {key[1]}")
        return key

    def _set(self, player: int) -> _Description:
        scanner, actions, odds = self._scanner, [], []
        label = scanner.string("a label")
        scanner.expect("'{' before the actions", "{")
        while not scanner.accept("}"):
            actions.append(scanner.string("an action in quotes, or '}'"))
            odds += [self._number("a probability")] if player == _CHANCE else []
        if not actions:
            self._refuse("the node has no actions")
        return _Description(label, tuple(actions), tuple(odds))

    def _outcome(self) -> Vector:
        scanner, described = self._scanner, None
        number = scanner.count("the number of an outcome")
        if scanner.at_string:
            label, payoffs = scanner.string("a label"), []
            scanner.expect("'{' before the payoffs", "{")
            while not scanner.accept("}"):
                payoffs.append(self._number("a payoff, or '}'"))
                scanner.accept(",")
            if len(payoffs) != 2:
                self._refuse(f"the outcome has {plural(len(payoffs), 'payoff')}, but there are two players")
            described = _Description(label * bool(number), (), tuple(payoffs))
        self._note(self._outcomes, number, described, f"outcome {number}")
        return self._outcomes[number].numbers

    def _note(self, known: dict[Any, _Description], key: object, described: _Description | None, name: str) -> None:
        if described is None and key not in known:
            self._refuse(f"{name} is used before it is described")
        if described and (first := known.setdefault(key, described)) != described:
            part, was, now = next(x for x in zip(_Description._fields, first, described) if x[1] != x[2])
            self._refuse(f"{name} has the {part} {quote(now)} here, but had {quote(was)}")

    def _number(self, wanted: str) -> Algebraic:
        text = self._scanner.token
        if text not in self._numbers:
            if not _NUMBER.fullmatch(text):
                self._scanner.fail(wanted)
            self._numbers[text] = self._payoffs.constant(text, f"line {self._line}")
        self._scanner.move_past(self._scanner.end)
        return self._numbers[text]


def read(text: str) -> Tree:
    scanner = Scanner(text)
    title, players = scanner.header("EFG", 2)
    comment = scanner.string("a comment") if scanner.at_string else ""
    with Payoffs() as payoffs:
        reader = _Reader(scanner, payoffs)
        nodes = reader.nodes()
    own = [key for key in reader.sets if key[0] != _CHANCE]
    found = [[title], players, [reader.sets[key].label for key in own], *(x.actions for x in reader.sets.values())]
    (title,), players, labels, *actions = true = true_labels(found, comment)
    if true == list(map(list, found)):
        players, actions = _distinct(players, "Player "), list(map(_distinct, actions))
    names = _set_names(dict(zip(own, labels)), Counter(node.key for node in nodes), players)
    heads = {
        key: Head(None if key[0] == _CHANCE else players[key[0] - 1], tuple(each), x.numbers, names.get(key))
        for (key, x), each in zip(reader.sets.items(), actions)
    }
    listing = [
        (heads[key] if key else Head(None, (), paid))._replace(place=f"line {line}") for line, key, paid in nodes
    ]
    return Tree(assembled(listing), players=players, title=title)


def _distinct(labels: Sequence[str], blank: str = "") -> list[str]:
    """An empty label becomes its number, and a repeated one gets a number."""
    return list(distinct(label or f"{blank}{k}" for k, label in enumerate(labels, 1)))


def _set_names(labels: dict[_Key, str], sizes: Counter[_Key | None], players: Sequence[str]) -> dict[_Key, str]:
    """Distinct names. A single node with no label needs none, and is left for the tree to name."""
    uses, totals, seen = Counter(labels.values()), Counter(player for player, _ in labels), Counter[int]()
    taken: set[str] = set()
    names = {}
    for key, label in labels.items():
        seen[key[0]] += 1
        player = players[key[0] - 1]
        if label:
            names[key] = unused(label if uses[label] == 1 else f"{player} {label}", taken)
        elif sizes[key] > 1:
            names[key] = unused(player if totals[key[0]] == 1 else f"{player} #{seen[key[0]]}", taken)
    return names


def write(tree: Tree) -> str:
    """Nodes and outcomes get no names. Each move of chance is a set of its own, and each end an outcome of its own."""
    if not all(isinstance(x, Algebraic) and x.is_rational for x in tree._values) or tree._domain:
        raise ExactGameError("Gambit's .efg holds only rational numbers; save a tree with letters or roots as JSON")
    skeleton = tree._skeleton
    firsts = [
        k for k in skeleton.whole.inner if (info := skeleton.nodes[k].info) is None or skeleton.sets[info].nodes[0] == k
    ]
    true = [[tree.title], tree.players, [each.name for each in skeleton.sets], *map(skeleton.actions, firsts)]
    ((title,), players, names, *labels), comment = stand_ins(true)
    actions, counts = dict(zip(firsts, labels)), Counter[str]()
    described: dict[int, str] = {}
    lines = [f"EFG 2 R {quoted(title)} {listed(players)}", quoted(comment), ""]
    for k, node in enumerate(skeleton.nodes):
        numbers = [str(tree._values[position]) for position in node.numbers]
        if not node.children:
            counts["t"] += 1
            lines.append(f't "" {counts["t"]} "{counts["t"]}" {{ {", ".join(numbers)} }}')
        elif node.info is None:
            counts["c"] += 1
            branches = " ".join(f"{quoted(action)} {x}" for action, x in zip(actions[k], numbers))
            lines.append(f'c "" {counts["c"]} "" {{ {branches} }} 0')
        else:
            if node.info not in described:
                player = str(skeleton.sets[node.info].player + 1)
                counts[player] += 1
                described[node.info] = f"{player} {counts[player]} {quoted(names[node.info])} {listed(actions[k])}"
            lines.append(f'p "" {described[node.info]} 0')
    return "\n".join(lines) + "\n"

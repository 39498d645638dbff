"""The trees of the catalog, each written from its rules."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from itertools import permutations

from ..models import Tree, chance, move
from ..models.nodes import Node


def _entry_deterrence() -> Node:
    """An entrant stays out, or enters a market whose incumbent then fights or shares."""
    return move("Entrant", {"Out": (0, 2), "In": move("Incumbent", {"Fight": (-1, -1), "Share": (1, 1)})})


def _centipede() -> Node:
    """In turn, each takes the larger of two piles, at first 4 and 1, or passes, which doubles both."""
    rest: object = (256, 64)
    for turn in reversed(range(6)):
        piles = 4 * 2**turn, 2**turn
        rest = node = move("Bob" if turn % 2 else "Ann", {"Take": piles[::-1] if turn % 2 else piles, "Pass": rest})
    return node


def _beer_and_quiche() -> Node:
    """The strong like beer for breakfast and the weak quiche, which is worth 1. Avoiding a duel is worth 2.

    The receiver sees only the breakfast, and gets 1 for duelling the weak or for leaving the strong alone.
    """

    def reply(kind: str, meal: str) -> Node:
        taste = int((kind == "strong") == (meal == "beer"))
        ends = {"duel": (taste, int(kind == "weak")), "retreat": (taste + 2, int(kind == "strong"))}
        return move("Receiver", ends, info=f"after {meal}")

    def breakfast(kind: str) -> Node:
        return move("Sender", {meal: reply(kind, meal) for meal in ("beer", "quiche")}, info=kind)

    return chance({"strong": ("p", breakfast("strong")), "weak": ("1-p", breakfast("weak"))})


def _kuhn_poker() -> Node:
    """Each stakes 1 and is dealt one of three cards. A bet of 1 is called or folded to; two checks end the hand."""

    def hand(first: str, second: str) -> Node:
        won = 1 if "JQK".index(first) > "JQK".index(second) else -1
        shown, called = (won, -won), (2 * won, -2 * won)
        late = move("Ann", {"fold": (-1, 1), "call": called}, info=f"Ann {first} facing a bet")
        checked = move("Bob", {"check": shown, "bet": late}, info=f"Bob {second}")
        facing = move("Bob", {"fold": (1, -1), "call": called}, info=f"Bob {second} facing a bet")
        return move("Ann", {"check": checked, "bet": facing}, info=f"Ann {first}")

    return chance({a + b: (Fraction(1, 6), hand(a, b)) for a, b in permutations("JQK", 2)})


def _noisy_commitment() -> Node:
    """A leader commits to the Stackelberg or the Cournot action. With probability ε the follower sees the other one."""
    payoffs = {"S": {"S": (5, 2), "C": (3, 1)}, "C": {"S": (6, 3), "C": (4, 4)}}

    def signal(action: str) -> Node:
        odds = {seen: "1-ε" if seen == action else "ε" for seen in "SC"}
        replies = {seen: move("Follower", payoffs[action], info=f"{seen} is seen") for seen in "SC"}
        return chance({f"{seen} seen": (odds[seen], replies[seen]) for seen in "SC"})

    return move("Leader", {action: signal(action) for action in "SC"})


# name: title, the maker of its root, and its domain
TREES: dict[str, tuple[str, Callable[[], Node], str | None]] = {
    "entry-deterrence": ("Entry deterrence", _entry_deterrence, None),
    "centipede": ("A centipede of six moves", _centipede, None),
    "beer-quiche": ("Beer and quiche, where the sender is strong with probability p", _beer_and_quiche, "0 < p < 1"),
    "kuhn-poker": ("Kuhn poker", _kuhn_poker, None),
    "noisy-commitment": ("Bagwell's commitment, misread with probability ε", _noisy_commitment, "0 <= ε < 1/2"),
}


def tree_named(name: str) -> Tree:
    title, root, where = TREES[name]
    return Tree(root(), where, title=title)

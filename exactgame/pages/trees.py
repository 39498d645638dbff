"""A game tree as an outline or a drawing, and a machine as a table of its states."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..display import page_of
from ..errors import plural
from ..models import Machine, Tree
from ..models.skeleton import Skeleton
from ..render import Block, Branch, Cell, Label, Math, Notation, Outline, Page, Table, folded, listing, say, shown
from .formulas import Algebra
from .game import player_name, short_label, titled
from .numbered import MOST_ROWS

_MOST_NODES, _MOST_LEVELS, _MOST_ACTIONS = 150, 12, 24  # a larger tree is cut short


@page_of.register
def _tree_page(tree: Tree) -> Page:
    skeleton = tree._skeleton
    algebra = Algebra(tree._domain) if tree._domain else None
    write: Any = algebra or Notation()
    number = algebra.formula if algebra else write.number
    branches = _branches(skeleton, lambda position: [Math(number(tree._values[position]))])
    first, second = (player_name(skeleton.labels, player) for player in (0, 1))
    size = f"A tree of {plural(len(skeleton.nodes), 'node')}. "
    remarks: list[Block] = [say(size, "The payoffs are those of ", first, " and then of ", second, ".")]
    if any(len(each.nodes) > 1 for each in skeleton.sets):
        remarks.append(
            say("Nodes with the same name are one information set, and their player cannot tell them apart.")
        )
    if skeleton.forgetting:
        remarks.append(say("Recall is imperfect: ", Label(skeleton.forgetting), "."))
    domain = algebra.domain() if algebra else []
    return Page([*titled(skeleton.labels), Outline(branches), *remarks, *domain, *write.notes()])


def _branches(skeleton: Skeleton, number: Callable[[int], Cell]) -> list[Branch]:
    """The first levels of the tree, as many as there is room for."""
    levels = _levels_shown(skeleton)
    branches: list[Branch] = []
    waiting: list[tuple[int | None, int, int, Cell]] = [(0, -1, 0, [])]
    while waiting:
        k, parent, depth, edge = waiting.pop()
        if k is None:
            branches.append(Branch(parent, ["…"], ["more actions"]))
            continue
        node = skeleton.nodes[k]
        if not node.children:
            branches.append(Branch(parent, edge, ["(", *listing(map(number, node.numbers)), ")"]))
            continue
        name = ["chance" if node.info is None else _set_name(skeleton, node.info), " …" * (depth == levels)]
        branches.append(
            Branch(parent, edge, name, 0 if node.info is None else skeleton.sets[node.info].player + 1, node.info)
        )
        for action in reversed(shown(len(node.children), _MOST_ACTIONS)) if depth < levels else ():
            if action is None:
                waiting.append((None, len(branches) - 1, depth + 1, []))
                continue
            odds = [" (", *number(node.numbers[action]), ")"] if node.numbers else []
            child = node.children[action]
            waiting.append((child, len(branches) - 1, depth + 1, [short_label(skeleton.nodes[child].arrival), *odds]))
    return branches


def _levels_shown(skeleton: Skeleton) -> int:
    level, count = [0], 1
    for depth in range(_MOST_LEVELS):
        families = [skeleton.nodes[k].children for k in level]
        level = [family[k] for family in families for k in shown(len(family), _MOST_ACTIONS) if k is not None]
        if (count := count + len(level)) > _MOST_NODES:
            return depth
    return _MOST_LEVELS


def _set_name(skeleton: Skeleton, info: int) -> str:
    """With the player's own, unless it begins with that."""
    name, mover = skeleton.sets[info].name, skeleton.players[skeleton.sets[info].player]
    if name == mover or name.startswith(mover + " "):
        return short_label(name, 44)
    return f"{short_label(mover)} [{short_label(name)}]"


@page_of.register
def _machine_page(machine: Machine) -> Page:
    def action(x: str | int) -> str:
        return short_label(x) if isinstance(x, str) else f"strategy {x}"

    states = machine._states
    rows: list[list[Cell]] = [[["state"], ["plays"], ["goes on to"]]]
    for k in shown(len(states), MOST_ROWS):
        if k is None:
            rows.append([[Math("⋮")]] * 3)
        else:
            moves = listing([f"{short_label(states[t].name)} on {action(seen)}"] for seen, t in states[k].moves)
            rows.append([[short_label(states[k].name)], [action(states[k].action)], moves])
    remark = say("It starts in the first state, and stays where the other's action is not listed.")
    return Page([folded(Table(rows, align="left")), remark])

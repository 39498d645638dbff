"""The JSON format that holds any tree whole. Files of version 1 must open for good.

Nodes are listed in prefix order and are not nested, so that a tree may be of any depth.
"""

from __future__ import annotations

import re
from decimal import Decimal
from json import dumps
from typing import Any

from ..errors import ExactGameError, plural, quote
from ..models import Tree
from ..models.nodes import Head, assembled
from ..models.stages import conditions
from ..semialgebraic.reading import read as read_formulas
from ..semialgebraic.spelling import spell_formula
from .json import check_version, domain_from_json, domain_to_json, json_number, parse

VERSION = 1
_FORMAT = "exactgame-tree"
_KEYS = {"format", "version", "title", "players", "parameters", "where", "nonzero", "nodes"}
_KINDS = '{"player": 0, "info": "name", "actions": […]}, {"chance": […], "probabilities": […]} or {"payoffs": […]}'


def resembles(text: str) -> bool:
    return bool(re.match(r"\s*\{", text) and re.search(rf'"format"\s*:\s*"{_FORMAT}"', text))


def tree_to_json(tree: Tree) -> dict[str, Any]:
    skeleton, values = tree._skeleton, [json_number(spell_formula(x)) for x in tree._values]
    nodes: list[dict[str, Any]] = []
    for k, node in enumerate(skeleton.nodes):
        numbers = [values[position] for position in node.numbers]
        if node.info is not None:
            name, player, actions, _ = skeleton.sets[node.info]
            nodes.append({"player": player, "info": name, "actions": actions})
        else:
            nodes.append(
                {"chance": skeleton.actions(k), "probabilities": numbers} if node.children else {"payoffs": numbers}
            )
    domain = domain_to_json(tree._domain) if tree._domain else {}
    return {
        "format": _FORMAT,
        "version": VERSION,
        "title": tree.title,
        "players": tree.players,
        **domain,
        "nodes": nodes,
    }


def write(tree: Tree) -> str:
    """One key to a line, and one node. It is all ASCII."""
    document = tree_to_json(tree)
    nodes = ",\n".join("    " + dumps(node) for node in document.pop("nodes"))
    head = "".join(f'  "{key}": {dumps(item)},\n' for key, item in document.items())
    return f'{{\n{head}  "nodes": [\n{nodes}\n  ]\n}}\n'


def read(text: str, where: object) -> Tree:
    """A `where` narrows the tree's own."""
    document = parse(text)
    if document.get("format") != _FORMAT:
        raise ExactGameError(f'a tree is a whole document, with "format": "{_FORMAT}" at its top')
    check_version(document, VERSION)
    if unknown := sorted(document.keys() - _KEYS):
        raise ExactGameError(f"a tree has no key {quote(unknown[0])}")
    players = document.get("players", ["Player 1", "Player 2"])
    if not _is_list(players, str) or len(players) != 2:
        raise ExactGameError(
            f'"players" must be two names, not {quote(players)}; exactgame handles games of two players'
        )
    parameters, own, nonzero = domain_from_json({"parameters": []} | document)
    divisors = [(f"nonzero[{k}]", x) for k, x in enumerate(nonzero)]
    saved = read_formulas([], own, parameters, divisors).domain if parameters or own or nonzero else None
    root, title = assembled(_heads(document.get("nodes"), players)), document.get("title", "")
    return Tree(root, conditions([saved], where), players, parameters=parameters or None, title=title)


def _heads(nodes: object, players: list[str]) -> list[Head]:
    if not isinstance(nodes, list):
        raise ExactGameError(f'"nodes" must be a list, in which each is {_KINDS}')
    heads, missing = [], 1
    for k, node in enumerate(nodes):
        if not missing:
            raise ExactGameError(f"nodes[{k}] is one too many, as the tree is whole without it")
        heads.append(_head(node, players, f"nodes[{k}]"))
        missing += len(heads[-1].actions) - 1
    if missing:
        raise ExactGameError(f'"nodes" is cut short, as {plural(missing, "node")} or more must follow')
    return heads


def _head(node: Any, players: list[str], place: str) -> Head:
    keys = set(node) if isinstance(node, dict) else set()
    if keys == {"payoffs"}:
        return Head(None, (), _numbers(node, "payoffs", 2, place), place=place)
    if keys == {"chance", "probabilities"}:
        actions = _actions(node, "chance", place)
        return Head(None, actions, _numbers(node, "probabilities", len(actions), place), place=place)
    if keys - {"info"} != {"player", "actions"} or not isinstance(node.get("info", ""), str):
        raise ExactGameError(f"{place} must be {_KINDS}, not {quote(node)}")
    if type(node["player"]) is not int or node["player"] not in (0, 1):
        raise ExactGameError(f'{place}: "player" must be 0 or 1, for one of two players, not {quote(node["player"])}')
    return Head(players[node["player"]], _actions(node, "actions", place), (), node.get("info"), place)


def _actions(node: dict[str, Any], key: str, place: str) -> tuple[str, ...]:
    if not _is_list(node[key], str) or not node[key]:
        raise ExactGameError(f'{place}: "{key}" must list one name or more, not {quote(node[key])}')
    return tuple(node[key])


def _numbers(node: dict[str, Any], key: str, count: int, place: str) -> tuple[object, ...]:
    if not _is_list(node[key], int, str, Decimal) or len(node[key]) != count:
        raise ExactGameError(f'{place}: "{key}" must list {plural(count, "number")}, not {quote(node[key])}')
    return tuple(node[key])


def _is_list(items: object, *kinds: type) -> bool:
    return isinstance(items, list) and all(type(item) in kinds for item in items)

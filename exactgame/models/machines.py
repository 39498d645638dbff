"""Strategies for a repeated game, as finite machines whose state decides the action."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from numbers import Integral
from typing import Any, NamedTuple

from ..display import Displayable
from ..errors import ExactGameError, explaining_calls, quote

Action = str | int  # a label of the stage game, or a position in it


class State(NamedTuple):
    name: str
    action: Action
    moves: tuple[tuple[Action, int], ...]  # the other's action, and the position of the next state


@explaining_calls
@dataclass(frozen=True, repr=False, init=False)
class Machine(Displayable):
    """From `{state: (action, {the other's action: next state})}`.

    The first state starts, and an action that is not listed keeps the state. An action is a label or a position.

    >>> grim = Machine({"nice": ("C", {"D": "angry"}), "angry": ("D", {})})
    >>> grim == dilemma_machines("C", "D")["grim"]
    True
    """

    _states: tuple[State, ...]

    def __init__(self, states: Mapping[Any, Any]) -> None:
        if not isinstance(states, Mapping) or not states:
            raise ExactGameError(f'a machine needs states, as in {{"nice": ("C", {{}})}}, not {quote(states)}')
        positions = {name: k for k, name in enumerate(states)}
        vars(self)["_states"] = tuple(_state(name, rule, positions) for name, rule in states.items())


def _state(name: object, rule: object, positions: Mapping[object, int]) -> State:
    if not isinstance(rule, tuple | list) or len(rule) != 2 or not isinstance(rule[1], Mapping):
        raise ExactGameError(
            f"the state {quote(name)} needs (action, {{the other's action: next state}}), not {quote(rule)}"
        )
    moves = []
    for seen, following in rule[1].items():
        if not isinstance(following, Hashable) or following not in positions:
            raise ExactGameError(f"the state {quote(name)} goes on to {quote(following)}, which is not a state")
        moves.append((_action(seen), positions[following]))
    return State(str(name), _action(rule[0]), tuple(moves))


def _action(action: object) -> Action:
    return int(action) if isinstance(action, Integral) and not isinstance(action, bool) else str(action)


def dilemma_machines(cooperate: Action = "C", defect: Action = "D") -> dict[str, Machine]:
    """The usual machines, by name, for a dilemma whose two strategies have these labels or positions."""
    C, D = cooperate, defect
    if C == D:
        raise ExactGameError(f"cooperating and defecting must be two strategies, but both are {quote(C)}")
    nice, cross = (C, {D: "cross"}), (D, {C: "nice"})
    tables: dict[str, Mapping[str, Any]] = {
        "always cooperate": {"nice": (C, {})},
        "always defect": {"nasty": (D, {})},
        "grim": {"nice": (C, {D: "angry"}), "angry": (D, {})},
        "tit for tat": {"nice": nice, "cross": cross},
        "suspicious tit for tat": {"cross": cross, "nice": nice},
        "tit for two tats": {"nice": (C, {D: "wary"}), "wary": (C, {C: "nice", D: "cross"}), "cross": cross},
        "win-stay lose-shift": {"nice": nice, "cross": (D, {D: "nice"})},
    }
    return {name: Machine(states) for name, states in tables.items()}

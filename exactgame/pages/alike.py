"""The lines of a list of equilibria with letters, in which what both players do alike is said once."""

from __future__ import annotations

from collections.abc import Sequence

from ..parametric.tracing.answers import Node
from ..render import Cell

REVERSE = "and the reverse"


def said_once(equilibria: Sequence[Node], lines: Sequence[list[Cell]]) -> list[list[Cell]]:
    """Each line has the two strategies and the payoffs. One that also stands for its mirror image gains a cell.

    The players' strategies must have the same names.
    """
    kept: list[list[Cell]] = []
    for k, (e, line) in enumerate(zip(equilibria, lines)):
        twin = next((j for j, other in enumerate(equilibria) if _are_mirrored(e, other)), None)
        if twin == k and sum(map(bool, e.p.parts)) > 1:
            kept.append([line[0], ["the same"], *line[2:]])
        elif twin is None or twin == k:
            kept.append(line)
        elif twin > k:
            kept.append([*line, [REVERSE]])
    return kept


def _are_mirrored(first: Node, second: Node) -> bool:
    """Whether one is the other with the players exchanged."""
    return bool((first.p, first.q, first.payoffs.parts) == (second.q, second.p, second.payoffs.parts[::-1]))

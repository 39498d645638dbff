"""How pure equilibria, Pareto-optimal cells, stable strategies and classes are written in a table of cases."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from ..game import Game
from ..parametric.tracing.answers import CLASSES, PARETO, PURE, STABLE, Node
from ..render import Cell, listing
from .classification import TITLES
from .game import strategy_names

HEADINGS = {
    PURE: ["pure equilibrium", "payoffs"],
    PARETO: ["Pareto-optimal cells"],
    STABLE: ["stable strategy", "payoff"],
    CLASSES: ["classes"],
}


def course_kind(answers: Sequence[Any]) -> str | None:
    """The kind that the answers share, if it is one of those here."""
    kinds = {answer.kind if isinstance(answer, Node) else None for answer in answers}
    return kinds.pop() if len(kinds) == 1 and kinds <= set(HEADINGS) else None


def course_lines(
    answer: Node, labels: Game, number: Callable[[Any], Cell], mixture: Callable[[Sequence[Any]], Cell]
) -> list[list[Cell]]:
    """The lines of cells under the `HEADINGS`."""
    rows, columns = (strategy_names(labels, player) for player in (0, 1))

    def cell(i: int, j: int) -> Cell:
        return [f"({rows[i]}, {columns[j]})"]

    nothing: list[list[Cell]] = [[["none"], []]]
    if answer.kind == PURE:
        cells = (cell(e.p.parts.index(1), e.q.parts.index(1)) for e in answer.parts)
        return [[name, listing(map(number, e.payoffs.parts))] for name, e in zip(cells, answer.parts)] or nothing
    if answer.kind == PARETO:
        return [[listing(cell(*pair.parts) for pair in answer.parts)]]
    if answer.kind == STABLE:
        return [[mixture(x.p.parts), number(x.payoff)] for x in answer.parts] or nothing
    members = [[TITLES[name].lower()] for name, is_member in zip(answer.names, answer.parts) if is_member]
    return [[listing(members) or ["none"]]]

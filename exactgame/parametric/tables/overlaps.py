"""Which case gets a point that several answers could claim: one of them, or in a generic table none."""

from __future__ import annotations

from typing import Any

from ...semialgebraic.conditions import Signs, any_of
from ...semialgebraic.space import Space
from ...semialgebraic.statements import NEVER, Comparison, Statement, condition_of, joined
from ..tracing.answers import Value, leaves
from ..tracing.exploring import Region
from .merging import Row


def without_overlaps(groups: list[Region], space: Space) -> list[Region]:
    """For answers that are equally right. One that is never needed goes; then an open region wins, or the shortest.

    In a generic table they may still share borders, which `without_ties` removes.
    """
    needed = sorted(groups, key=lambda x: (space.is_thin(x.condition), _length(x.answer)))
    for group in needed[::-1]:
        others = [other for other in needed if other is not group]
        if not space.typical(group.condition & ~any_of(other.condition for other in others)):
            needed = others
    parts = []
    for k, group in enumerate(needed):
        earlier = (x.condition for x in needed[:k] if space.typical(x.condition & group.condition))
        own = group.condition & ~any_of(earlier)
        parts.append(Region(own, space.typical(own) or group.point, group.answer))
    return parts


def first_come(regions: list[Region]) -> list[Region]:
    """With no work left for that: each region, in the order found, less those before it. Its point stays in it."""
    return [
        region._replace(condition=region.condition & ~any_of(other.condition for other in regions[:k]))
        for k, region in enumerate(regions)
    ]


def _length(answer: Any) -> int:
    return sum(len(x.formula.top) + len(x.formula.bottom) if isinstance(x, Value) else bool(x) for x in leaves(answer))


def without_ties(row: Row, space: Space) -> Row:
    """The open part of a case, which is almost all of it."""
    statement = _strict(row.statement)
    condition = condition_of(statement, space.ring)
    return Row(statement, space.simplest(condition), row.answer) if space.is_possible(condition) else row


def _strict(statement: Statement) -> Statement:
    if not isinstance(statement, Comparison):
        return joined(statement.is_and, map(_strict, statement.parts))
    signs = Signs(statement.signs & Signs.NOT_ZERO)
    return statement._replace(signs=signs) if signs else NEVER

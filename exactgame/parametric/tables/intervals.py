"""The rows of a table along one parameter, whose conditions are lists of intervals."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ...semialgebraic.conditions import Signs
from ...semialgebraic.line import Interval, Line, difference, union
from ...semialgebraic.space import Space
from ...semialgebraic.statements import ALWAYS, Comparison, Statement, joined
from ..tracing.answers import evaluated, ordered, outline
from ..tracing.exploring import Region
from .merging import DIFFERENT, Row, is_cheap, matched


def rows_along(line: Line, groups: list[Region], space: Space, *, overlapping: bool = False) -> list[Row]:
    """A row for each answer, from left to right. Unless the groups are `overlapping`, they divide the domain."""
    pieces = [(x, group) for group in groups for x in line.intervals(space.domain & group.condition)]
    pieces.sort(key=lambda piece: piece[0])
    lasting = {group.condition for interval, group in pieces if not interval.is_point}
    alike: dict[Any, list[Interval]] = {}
    for k, (interval, group) in enumerate(pieces):
        answer = group.answer
        if interval.is_point and group.condition not in lasting:
            # A single point joins an interval that ends there, if it can. Otherwise its answer is given in numbers.
            point, near = line.simplest([interval]), [] if overlapping else pieces[max(k - 1, 0) : k + 2]
            beside = (other.answer for x, other in near if interval.start == x.end or interval.end == x.start)
            hosts = [other for other in beside if matched(other, answer, point) is not DIFFERENT]
            if hosts or is_cheap(answer, point):
                answer = hosts[0] if hosts else evaluated(ordered(answer, point), point)
        alike.setdefault((outline(answer), answer), []).append(interval)
    return [
        Row(_statement_for(union(inside), line.intervals(space.domain), space), line.simplest(inside), answer)
        for (_, answer), inside in alike.items()
    ]


def _statement_for(inside: list[Interval], domain: list[Interval], space: Space) -> Statement:
    """Stretches of the line less single points. An end beyond which the domain has no other case is left unsaid."""
    if not (outside := difference(domain, inside)):
        return ALWAYS
    x = space.ring.parameter(space.ring.names[0])
    alternatives: list[Statement] = []
    for stretch in _stretches(inside, [interval for interval in outside if not interval.is_point]):
        if stretch.is_point:
            alternatives.append(Comparison(x, Signs.ZERO, stretch.start.number))
            continue
        parts = []
        for cut, signs in stretch.bounds():
            if signs.allow(1) and outside[0].start < stretch.start:
                parts.append(Comparison(cut.number, signs.mirrored, x))
            elif signs.allow(-1) and outside[-1].end > stretch.end:
                parts.append(Comparison(x, signs, cut.number))
        if len(parts) == 1 and parts[0].right is x:
            parts = [Comparison(x, parts[0].signs.mirrored, parts[0].left)]
        holes = (hole.start.number for hole in outside if stretch.start < hole.start < stretch.end)
        alternatives.append(joined(True, [*parts, *(Comparison(x, Signs.NOT_ZERO, hole) for hole in holes)]))
    return joined(False, alternatives)


def _stretches(intervals: list[Interval], barriers: list[Interval]) -> Iterator[Interval]:
    """The intervals, each joined to the next unless a barrier lies between them."""
    stretch = intervals[0]
    for interval in intervals[1:]:
        if any(stretch.end <= barrier.start < interval.start for barrier in barriers):
            yield stretch
            stretch = interval
        stretch = Interval(stretch.start, interval.end)
    yield stretch

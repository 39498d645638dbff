"""Covering a domain with regions: run at a point, and ask for another that no region so far holds."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from ...errors import ExactGameError, described
from ...semialgebraic.conditions import TRUE, Condition, Signs, off_borders
from ...semialgebraic.effort import Unfinished
from ...semialgebraic.points import Point
from ...semialgebraic.space import Space
from .answers import Value, leaves
from .escapes import Escape
from .trace import Trace

EMPTY_DOMAIN = "the domain is empty: `where` and the symbols' assumptions allow no real values"
THIN_DOMAIN = (
    "generic=True leaves out every point, as the domain holds no open set; "
    "use each equation in `where` to remove a parameter from the payoffs"
)


class Region(NamedTuple):
    """Wherever the condition holds, as it does at the point, this is the answer."""

    condition: Condition
    point: Point
    answer: Any


def first_point(space: Space) -> Point:
    """Any typical point. A domain without one is an error."""
    if point := space.typical(TRUE):
        return point
    raise ExactGameError(THIN_DOMAIN if space.generic and space.is_possible(TRUE) else EMPTY_DOMAIN)


def regions(space: Space, run: Callable[[Trace], Any], within: Condition = TRUE) -> Iterator[Region]:
    """When they end, they cover what is `within` the domain. Regions may overlap, and there their answers agree.

    In a generic space each holds an open set, and they cover all but the zeros of finitely many polynomials.
    """
    uncovered = within
    if within is TRUE:
        first_point(space)
    while point := space.typical(uncovered):
        space.effort.spend(1000)
        trace = Trace(space, point)
        try:
            answer = run(trace)
            for x in leaves(answer):
                if isinstance(x, Value) and x.root_of is None:
                    trace.require(trace.where(x.formula.denominator, Signs.NOT_ZERO))
        finally:
            condition = trace.close()
        is_typical = not space.generic or point.meets(off_borders(condition))
        if sample := point if is_typical else space.typical(off_borders(within & condition)):
            yield Region(condition, sample, answer)
        uncovered &= ~condition


def checked(traced: Callable[[], Any], plain: Callable[[], Any], name: str) -> tuple[Any, Any]:
    """What a user's function gives on traced payoffs, and on the plain ones at the sample.

    An error that only the traced payoffs cause is an `Escape`.
    """
    try:
        found = traced()
    except (Escape, Unfinished, TimeoutError):  # the last is from an alarm of the user's
        raise
    except Exception as error:
        plain()
        raise Escape(f"{name} cannot be traced: it raised {described(error)}") from error
    return found, plain()


def inconsistent(name: str, place: str) -> Escape:
    return Escape(
        f"{name} cannot be traced: at {place} it answers one way for the plain game and another for the formulas. "
        "It must depend on the payoffs alone, and not on their types or on earlier calls"
    )

"""Making a table of cases: explore, merge, simplify."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ...errors import plural
from ...game import Game
from ...semialgebraic.conditions import factors_in
from ...semialgebraic.cubes import statement_for
from ...semialgebraic.domain import Domain
from ...semialgebraic.effort import Unfinished
from ...semialgebraic.space import Space
from ...semialgebraic.statements import condition_of
from ..tracing.answers import ordered
from ..tracing.choices import allow_choices
from ..tracing.exploring import Region, regions
from ..tracing.trace import Trace
from .intervals import rows_along
from .merging import Row, grouped, specialized, with_borders_joined
from .overlaps import without_overlaps, without_ties
from .table import Case, Cases

MOST_LISTED = 12  # a longer table of equilibria shows each equilibrium once instead


def tabulated(
    run: Callable[[Trace], Any],
    space: Space,
    domain: Domain,
    labels: Game,
    question: str,
    each_once: Callable[[], list[Region]] = list,
) -> Cases:
    """The whole table, or an error that says how far the work got."""
    found: list[Region] = []
    stage = "and more may be left"
    choosers = allow_choices(space)
    try:
        for region in regions(space, run):
            found.append(region)
        stage = "which cover the domain, but their conditions were still being simplified"
        rows = rows_for(without_overlaps(grouped(found), space) if choosers else grouped(found), space)
        summary = rows_for(each_once(), space, overlapping=True) if len(rows) > MOST_LISTED else []
        if space.generic:
            rows, summary = ([without_ties(row, space) for row in listed] for listed in (rows, summary))
    except Unfinished as stop:
        raise Unfinished(
            f"the table of {question} is unfinished, as {stop}. It had {plural(len(found), 'region')} with "
            f"{plural(len(grouped(found)), 'answer')}, {stage}. Raise `limit`, narrow `where`, or use fewer parameters"
        ) from None
    cases = (Case(row.statement, ordered(row.answer, row.sample), row.sample, domain, labels) for row in rows)
    return Cases(tuple(cases), question, space.rests_on_solver, tuple(summary), space.generic, bool(choosers))


def rows_for(groups: list[Region], space: Space, *, overlapping: bool = False) -> list[Row]:
    """A row for each answer. Unless the groups are `overlapping`, they divide the domain."""
    if space.line:
        return rows_along(space.line, groups, space, overlapping=overlapping)
    if overlapping:
        return [row_for(group, space) for group in groups]
    rows = [row_for(group, space) for group in with_borders_joined(groups, space)]
    # Rows go by the signs of the factors that they mention, the simplest first: V < C, V = C, V > C.
    mentioned = {factor: None for row in rows for factor in factors_in(condition_of(row.statement, space.ring))}
    factors = sorted(mentioned, key=lambda factor: factor.size[0])
    return sorted(rows, key=lambda row: [row.sample.sign(factor) for factor in factors])


def row_for(region: Region, space: Space) -> Row:
    if space.line:
        return rows_along(space.line, [region], space, overlapping=True)[0]
    statement = statement_for(region.condition, space)
    return Row(statement, space.simplest(condition_of(statement, space.ring)), specialized(region.answer, statement))

"""Making a table of cases: explore, merge, simplify."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from ...errors import plural
from ...game import Game
from ...semialgebraic.conditions import Signs, factors_in
from ...semialgebraic.cubes import as_it_stands, statement_for
from ...semialgebraic.domain import Domain
from ...semialgebraic.effort import Unfinished
from ...semialgebraic.formulas import free
from ...semialgebraic.pruning import pruned
from ...semialgebraic.space import Space
from ...semialgebraic.statements import comparisons_in, condition_of
from ..tracing.answers import ordered
from ..tracing.choices import allow_choices
from ..tracing.exploring import Region, regions
from ..tracing.programs import OPTIMIZED
from ..tracing.trace import Trace
from .intervals import rows_along
from .merging import Row, grouped, has_formulas, specialized, with_borders_joined
from .overlaps import first_come, without_overlaps, without_ties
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
    """The whole table, or an error that says how far the work got.

    If the work runs out when the regions already cover the domain, the conditions that are left stay long.
    """
    found: list[Region] = []
    choosers = allow_choices(space)
    try:
        for region in regions(space, run):
            found.append(region)
    except Unfinished as stop:
        raise _unfinished(question, stop, found, "and more may be left") from None
    try:
        may_overlap = choosers or (OPTIMIZED in space.memory and has_formulas(found))
        groups = without_overlaps(grouped(found), space) if may_overlap else grouped(found)
    except Unfinished:
        groups = grouped(first_come(found))
    try:
        rows = rows_for(groups, space)
    except Unfinished as stop:
        stage = "which cover the domain, but whose conditions are too long to state unless they are shortened"
        raise _unfinished(question, stop, found, stage) from None
    is_unpolished = not all(row.is_shortened for row in rows)
    summary = _summary(each_once, space) if len(rows) > MOST_LISTED and not is_unpolished else ()
    cases = tuple(Case(row.statement, ordered(row.answer, row.sample), row.sample, domain, labels) for row in rows)
    return Cases(cases, question, space.rests_on_solver, summary, space.generic, bool(choosers), is_unpolished)


def _summary(each_once: Callable[[], list[Region]], space: Space) -> tuple[Row, ...]:
    """It only shortens the display, so the table does without it if the work runs out."""
    try:
        rows = rows_for(each_once(), space, overlapping=True)
    except Unfinished:
        space.ring.spend = free
        return ()
    return tuple(rows) if all(row.is_shortened for row in rows) else ()


def _unfinished(question: str, stop: Unfinished, found: list[Region], stage: str) -> Unfinished:
    return Unfinished(
        f"the table of {question} is unfinished, as {stop}. It had {plural(len(found), 'region')} with "
        f"{plural(len(grouped(found)), 'answer')}, {stage}. Raise `limit`, narrow `where`, or use fewer parameters"
    )


def rows_for(groups: list[Region], space: Space, *, overlapping: bool = False) -> list[Row]:
    """A row for each answer. Unless the groups are `overlapping`, they divide the domain."""
    with suppress(Unfinished):
        if space.line:
            rows = rows_along(space.line, groups, space, overlapping=overlapping)
            return [without_ties(row, space) for row in rows] if space.generic else rows
        groups = groups if overlapping else with_borders_joined(groups, space)
    rows = [_shortened_if_possible(group, space) for group in groups]
    if overlapping:
        return rows
    if isinstance(space.effort.failure, Unfinished):
        space.ring.spend = free
    # Rows go by the signs of the factors that they mention, the simplest first: V < C, V = C, V > C.
    mentioned = {factor: None for row in rows for factor in factors_in(condition_of(row.statement, space.ring))}
    factors = sorted(mentioned, key=lambda factor: factor.size[0])
    return sorted(rows, key=lambda row: [row.sample.sign(factor) for factor in factors])


def _shortened_if_possible(region: Region, space: Space) -> Row:
    try:
        row = _shortened(region, space)
        return _open_part(row, space) if space.generic else row
    except Unfinished:
        space.ring.spend = free  # all that is left to do is bounded
        if (statement := as_it_stands(region.condition)) is None:
            raise
        return Row(statement, region.point, region.answer, is_shortened=False)


def _open_part(row: Row, space: Space) -> Row:
    """Without its ties, one alternative of a condition may hold another, so it is shortened again."""
    row = without_ties(row, space)
    if all(x.signs is not Signs.NOT_ZERO for x in comparisons_in(row.statement)):
        return row
    again = _shortened(Region(condition_of(row.statement, space.ring), row.sample, row.answer), space)
    return without_ties(again, space)


def row_for(region: Region, space: Space) -> Row:
    """For a region whose condition has many needless parts, as one does that leaves out all the regions before it."""
    return _shortened(region if space.line else region._replace(condition=pruned(region.condition, space)), space)


def _shortened(region: Region, space: Space) -> Row:
    if space.line:
        return rows_along(space.line, [region], space, overlapping=True)[0]
    statement = statement_for(region.condition, space)
    return Row(statement, space.simplest(condition_of(statement, space.ring)), specialized(region.answer, statement))

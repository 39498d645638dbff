"""Trimming a condition while keeping its form: much cheaper than finding a short one afresh, as `cubes` does."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from math import inf

from .conditions import FALSE, TRUE, Condition, Count, Junction, Literal, Signs, all_of, any_of
from .formulas import Factor
from .space import Space


def length(condition: Condition) -> float:
    """How many comparisons it has, once its shared parts are written out. A count cannot be written out."""

    @cache
    def of(part: Condition) -> float:
        return 1 if isinstance(part, Literal) else inf if isinstance(part, Count) else sum(map(of, part.parts))

    return of(condition)


def propagated(condition: Condition) -> Condition:
    """With the signs that each alternative states outright put into its other parts, until nothing changes."""
    if not isinstance(condition, Junction):
        return condition
    if not condition.is_and:
        return any_of(map(propagated, condition.parts))
    stated = [part for part in condition.parts if isinstance(part, Literal)]
    shorter = all_of([*stated, _given({part.factor: part.signs for part in stated}, condition)])
    return propagated(shorter) if length(shorter) < length(condition) else shorter


def _given(known: Mapping[Factor, Signs], condition: Condition) -> Condition:
    @cache
    def rest(part: Condition) -> Condition:
        if isinstance(part, Literal):
            signs = known.get(part.factor, Signs.ANY)
            return FALSE if not signs & part.signs else TRUE if not signs & part.signs.others else part
        return part if isinstance(part, Count) else (all_of if part.is_and else any_of)(map(rest, part.parts))

    return rest(condition)


def pruned(condition: Condition, space: Space) -> Condition:
    """Also without the parts of an "and" that follow from shorter ones, within the domain."""
    condition = propagated(condition)
    if not isinstance(condition, Junction) or not condition.is_and:
        return condition
    kept: list[Condition] = []
    for part in sorted(condition.parts, key=length):
        kept += [part] * space.is_possible(all_of([*kept, ~part]))
    return all_of(kept)

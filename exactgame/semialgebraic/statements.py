"""Conditions as people write and read them: comparisons between two sides, joined by "and" and "or"."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from ..numbers import Algebraic
from .conditions import Condition, Signs, all_of, any_of, has_sign
from .formulas import Formula, Ring
from .points import Point

Side = Formula | Algebraic


class Comparison(NamedTuple):
    """left − right has one of these signs."""

    left: Side
    signs: Signs
    right: Side

    @property
    def turned(self) -> Comparison:
        """The same, with its sides exchanged."""
        return Comparison(self.right, self.signs.mirrored, self.left)


class Compound(NamedTuple):
    """All the parts hold if `is_and`, and otherwise at least one does."""

    is_and: bool
    parts: tuple[Statement, ...]


Statement = Comparison | Compound
ALWAYS, NEVER = Compound(True, ()), Compound(False, ())


def joined(is_and: bool, parts: Iterable[Statement]) -> Statement:
    flat = (
        x for part in parts for x in (part.parts if isinstance(part, Compound) and part.is_and == is_and else [part])
    )
    firsts: dict[object, Statement] = {}  # parts that differ only in their own order are the same
    for x in flat:
        firsts.setdefault((x.is_and, frozenset(x.parts)) if isinstance(x, Compound) else x, x)
    distinct = tuple(firsts.values())
    if (settled := Compound(not is_and, ())) in distinct:
        return settled
    return distinct[0] if len(distinct) == 1 else Compound(is_and, distinct)


def negated(statement: Statement) -> Statement:
    if isinstance(statement, Comparison):
        return statement._replace(signs=statement.signs.others)
    return Compound(not statement.is_and, tuple(map(negated, statement.parts)))


def comparisons_in(statement: Statement) -> Iterator[Comparison]:
    if isinstance(statement, Comparison):
        yield statement
    else:
        yield from (x for part in statement.parts for x in comparisons_in(part))


def is_tie(statement: Statement) -> bool:
    """Whether it is written so that it holds only where some equation does."""
    if isinstance(statement, Comparison):
        return statement.signs is Signs.ZERO
    return (any if statement.is_and else all)(map(is_tie, statement.parts))


def with_sides(statement: Statement, change: Callable[[Formula], Formula]) -> Statement:
    if isinstance(statement, Compound):
        return statement._replace(parts=tuple(with_sides(part, change) for part in statement.parts))
    left, right = (change(side) if isinstance(side, Formula) else side for side in (statement.left, statement.right))
    return Comparison(left, statement.signs, right)


def holds(statement: Statement, point: Point) -> bool:
    if isinstance(statement, Compound):
        return (all if statement.is_and else any)(holds(part, point) for part in statement.parts)
    left, right = (point.value(x) if isinstance(x, Formula) else x for x in (statement.left, statement.right))
    return statement.signs.allow((left > right) - (left < right))


def condition_of(statement: Statement, ring: Ring) -> Condition:
    if isinstance(statement, Compound):
        return (all_of if statement.is_and else any_of)(condition_of(part, ring) for part in statement.parts)
    left, right = (ring.adopted(x) if isinstance(x, Formula) else ring.constant(x) for x in statement[::2])
    return has_sign(left - right, statement.signs)

"""From regions to cases: one for each answer.

Regions whose answers are written alike are one case. A border between regions often has an answer of its own that is
only a neighbour's formulas in other words, and then it joins that neighbour.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from math import prod
from typing import Any, NamedTuple

from ...numbers import Algebraic
from ...semialgebraic.conditions import FALSE, Condition, Literal, Signs, all_of, any_of, factors_in, has_sign
from ...semialgebraic.formulas import ROOT, Formula
from ...semialgebraic.points import Point
from ...semialgebraic.space import Space
from ...semialgebraic.statements import Comparison, Compound, Statement
from ..tracing.answers import EQUILIBRIUM, UNORDERED, Node, Value, evaluated, leaf, leaves, outline, with_values
from ..tracing.exploring import Region

DIFFERENT = object()
_SMALL_FIELD = 16


class Row(NamedTuple):
    """One case of a table."""

    statement: Statement
    sample: Point
    answer: Any
    is_shortened: bool = True  # unless the work ran out


def grouped(regions: Iterable[Region]) -> list[Region]:
    alike: dict[Any, list[Region]] = {}
    for region in regions:
        alike.setdefault((outline(region.answer), region.answer), []).append(region)
    return [group[0]._replace(condition=any_of(region.condition for region in group)) for group in alike.values()]


def has_formulas(regions: Iterable[Region]) -> bool:
    """Without any, two answers that are written differently differ at every point."""
    return any(isinstance(x, Value) for region in regions for x in leaves(region.answer))


def is_cheap(answer: Any, point: Point) -> bool:
    """Whether an answer's numbers at a point lie in a small field. In a large one, its formulas say more anyway."""
    roots = (x.root_of.top.degrees()[ROOT] for x in leaves(answer) if isinstance(x, Value) and x.root_of)
    return bool(max(roots, default=1) * prod(x.degree for x in point.values) <= _SMALL_FIELD)


def matched(answer: Any, other: Any, point: Point) -> Any:
    """An answer, with its equilibria in the order of the other's, if they agree at a point. Otherwise `DIFFERENT`."""
    if outline(answer) != outline(other):
        return DIFFERENT
    if isinstance(answer, Node) and answer.kind == UNORDERED:
        twins = []
        for e in other.parts:
            if (
                twin := e if e in answer.parts else next((x for x in answer.parts if _agree(x, e, point)), None)
            ) is None:
                return DIFFERENT
            twins.append(twin)
        answer = answer._replace(parts=tuple(twins))
    return answer if _sharing(answer) == _sharing(other) and _agree(answer, other, point) else DIFFERENT


def _agree(first: Any, second: Any, point: Point) -> bool:
    return all(x == y or _equal_at(point, x, y) for x, y in zip(leaves(first), leaves(second)))


def _equal_at(point: Point, x: Any, y: Any) -> bool:
    if not any(isinstance(z, Value) for z in (x, y)):
        return False
    if any(isinstance(z, Value) and z.root_of for z in (x, y)):
        try:
            return _reaches(x, point) and _reaches(y, point) and evaluated(x, point) == evaluated(y, point)
        except (ZeroDivisionError, IndexError):  # a formula, or its root, does not reach this far
            return False
    f, g = (z.formula if isinstance(z, Value) else point.ring.constant(z) for z in (x, y))
    if not point.ball(f).overlaps(point.ball(g)):
        return False
    return not point.sign_of(f.top * g.bottom - g.top * f.bottom) and bool(point.sign_of(f.bottom * g.bottom))


def _reaches(x: Any, point: Point) -> bool:
    """Whether a number may be evaluated at a point. A root is written for a polynomial that leads with a plus."""
    polynomial = x.root_of if isinstance(x, Value) else None
    return is_cheap(x, point) and (polynomial is None or point.value(polynomial.coefficients(ROOT)[-1]) > 0)


def with_borders_joined(groups: list[Region], space: Space) -> list[Region]:
    if not has_formulas(groups):
        return groups
    outlines = [outline(group.answer) for group in groups]
    kept = dict(enumerate(groups))
    for k, border in enumerate(groups):
        if space.is_thin(border.condition):  # formulas that agree on an open set are the same formulas
            hosts = (
                j for j in kept if j != k and outlines[j] == outlines[k] and _extends(kept[j].answer, kept[k], space)
            )
            if (j := next(hosts, None)) is not None:
                kept[j] = kept[j]._replace(condition=kept[j].condition | kept.pop(k).condition)
    return list(kept.values())


def _extends(answer: Any, region: Region, space: Space) -> bool:
    """Whether the formulas of another answer are right throughout a region."""
    if (answer := matched(answer, region.answer, region.point)) is DIFFERENT:
        return False
    if space.is_one_point(region.condition):
        return True
    failures: list[Condition] = []
    for x, y in zip(leaves(answer), leaves(region.answer)):
        if x != y:
            if any(isinstance(z, Value) and z.root_of for z in (x, y)):
                return False
            f, g = (z.formula if isinstance(z, Value) else space.ring.constant(z) for z in (x, y))
            # It is enough that a factor of the difference which is zero at the sample stays so.
            zeros = [h for h in factors_in(has_sign((f - g).numerator, Signs.NOT_ZERO)) if not region.point.sign(h)]
            failures += [
                has_sign(f.denominator, Signs.ZERO),
                all_of(Literal(h, Signs.NOT_ZERO) for h in zeros) if f - g else FALSE,
            ]
    return not space.is_possible(region.condition & any_of(failures))


def _sharing(answer: Any) -> list[tuple[int, int]]:
    """Which equilibria share a strategy. Where two come to, a continuum joins them, and that is another answer."""
    listed = [e for e in answer.parts if getattr(e, "kind", "") == EQUILIBRIUM] if isinstance(answer, Node) else []
    ps, qs = [e.p for e in listed], [e.q for e in listed]
    return [(ps.index(e.p), qs.index(e.q)) for e in listed]


def specialized(answer: Any, statement: Statement) -> Any:
    """The answer with what the statement's equations fix put in, wherever that does not make a formula longer."""
    solutions: list[tuple[int, Formula]] = []

    def substituted(formula: Formula) -> Formula:
        for position, value in solutions:
            formula = formula.replacing(position, value)
        return formula

    for equation in _equations(statement):
        if solution := _solved(substituted(equation)):
            solutions.append(solution)

    def shorter(x: Value) -> Value | Algebraic:
        formula = x.formula if x.root_of else substituted(x.formula)
        return leaf(min(formula, x.formula, key=lambda f: len(f.top) + len(f.bottom)), x.root_of)

    return with_values(answer, shorter) if solutions else answer


def _equations(statement: Statement) -> Iterator[Formula]:
    for part in statement.parts if isinstance(statement, Compound) and statement.is_and else [statement]:
        match part:
            case Comparison(Formula() as left, Signs.ZERO, Formula() as right):
                yield left - right


def _solved(f: Formula) -> tuple[int, Formula] | None:
    """The last parameter for which f = 0 can be solved without dividing by a formula, and the solution."""
    for position in reversed(f.ring.positions):
        if f and len(coefficients := f.coefficients(position)) == 2 and coefficients[1].number is not None:
            return position, -coefficients[0] / coefficients[1]
    return None

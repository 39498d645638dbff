"""Reading a tree's payoffs and probabilities, as numbers or as formulas, and checking each move of chance."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from numbers import Number

from ..errors import ExactGameError, quote
from ..numbers import Algebraic, Intake, integer
from ..parametric.tracing.exploring import EMPTY_DOMAIN
from ..semialgebraic.conditions import Signs
from ..semialgebraic.domain import Domain
from ..semialgebraic.formulas import Formula
from ..semialgebraic.names import names_in
from ..semialgebraic.reading import read
from ..semialgebraic.spelling import spell_formula
from ..semialgebraic.statements import Comparison, Side, joined, negated
from .skeleton import Skeleton
from .unfolding import Unfolding


def read_values(
    unfolding: Unfolding, skeleton: Skeleton, where: object, parameters: Iterable[object] | None
) -> tuple[list[Side], Domain | None]:
    """The value of each cell, which is a formula only if it has letters. Without any letters there is no domain."""
    values: dict[int, Side] = {}
    unread: dict[int, tuple[str, object]] = {}
    may_have_letters = parameters is not None or any(_may_have_letters(cell) for _, cell in unfolding.cells)
    with Intake() as intake:
        for k, (node, cell) in enumerate(unfolding.cells):
            if type(cell) is int:
                values[k] = integer(cell)
            elif isinstance(cell, Algebraic | Number) or not may_have_letters:
                values[k] = intake.number(cell, unfolding.place(node))
            else:
                unread[k] = unfolding.place(node), cell
    formulas, domain = read(list(unread.values()), where, parameters)
    values.update(zip(unread, map(as_value, formulas)))
    listed = [values[k] for k in range(len(values))]
    if (domain.ring.names or where is not None) and not domain.may_meet():
        raise ExactGameError(EMPTY_DOMAIN)
    for place, odds in _lotteries(unfolding, skeleton, listed):
        domain = _checked(odds, domain, place)
    return listed, domain if domain.ring.names else None


def as_value(formula: Formula) -> Side:
    return formula if (number := formula.number) is None else number


def _may_have_letters(cell: object) -> bool:
    return bool(
        names_in(cell) if isinstance(cell, str) else isinstance(cell, Formula) or getattr(cell, "free_symbols", ())
    )


def _lotteries(unfolding: Unfolding, skeleton: Skeleton, values: Sequence[Side]) -> Iterator[tuple[str, list[Side]]]:
    """The place and the probabilities of each move of chance that is unlike those before it."""
    seen = set()
    for k, node in enumerate(skeleton.nodes):
        if node.children and node.info is None and node.numbers not in seen:
            seen.add(node.numbers)
            yield unfolding.place(k), [values[position] for position in node.numbers]


def _checked(odds: Sequence[Side], domain: Domain, place: str) -> Domain:
    """The domain, less the points at which one of these probabilities would be negative."""
    numbers = [x for x in odds if isinstance(x, Algebraic)]
    formulas = [x for x in odds if isinstance(x, Formula)]
    if negative := [x for x in numbers if x < 0]:
        raise ExactGameError(f"{place}: the probability {negative[0]!r} is negative")
    total = sum(numbers, integer(0))
    if not formulas:
        if total != 1:
            raise ExactGameError(f'{place}: the probabilities sum to {total!r}, not to 1; write them exactly, as "1/3"')
        return domain
    zero, one = domain.ring.constant(0), domain.ring.constant(1)
    formula = sum(formulas, domain.ring.constant(total))
    if formula - one and domain.may_meet(Comparison(formula, Signs.NOT_ZERO, one)):
        raise ExactGameError(
            f"{place}: the probabilities sum to {quote(spell_formula(formula))}, which is not 1 throughout the domain; "
            'write the last as what the others leave, such as "1-p"'
        )
    for x in formulas:
        is_remainder = len((one - x).top) < len(x.top)  # p ≤ 1 reads better than 0 ≤ 1 − p
        left, right = (one - x, one) if is_remainder else (zero, x)
        domain = narrowed(domain, Comparison(left, Signs.NOT_POSITIVE, right))
    if not domain.may_meet():
        raise ExactGameError(f"{place}: one of the probabilities is negative at every point that `where` allows")
    return domain


def narrowed(domain: Domain, bound: Comparison) -> Domain:
    """The part of a domain in which a bound holds. One that holds throughout is not written down."""
    if not domain.may_meet(negated(bound)):
        return domain
    return replace(domain, where=joined(True, [domain.where, bound]))

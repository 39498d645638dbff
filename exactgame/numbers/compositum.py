"""Bringing numbers from different towers into one."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate
from operator import mul

from .algebraic import ONE, ZERO, Algebraic, rational
from .factoring import adjoin
from .field import MAX_TOWER_DEGREE, QQ, Element, Field
from .polynomial import Polynomial

Images = dict[Field, list[Algebraic]]  # the powers of each old level's generator, as elements of the new tower


def unify(numbers: Sequence[Algebraic], *, payoffs: bool = False) -> tuple[Field, list[Algebraic]]:
    """A tower that holds all the numbers, and the numbers as its elements.

    A new tower takes only the generators that occur, simplest first, so it does not depend on the numbers' order.
    For `payoffs`, the limit on their field is checked as the tower grows.
    """
    fields = {x._field for x in numbers}
    top = max(fields, key=lambda field: field.height, default=QQ)
    if not all(top.contains(field) for field in fields):
        top, images = _compositum(frozenset(level for x in numbers for level in x._field.used_by(x._value)), payoffs)
        numbers = [x if top.contains(x._field) else _substitute(x._field, x._value, images) for x in numbers]
    if payoffs:
        top.check_payoff_limit()
    return top, list(numbers)


def times_root(x: Algebraic, root: Algebraic) -> Algebraic:
    """x·root, for a root of a polynomial over a level of x's tower, even beyond the limit on towers.

    The root becomes one more generator, so the product is as cheap to hold, show and compare as x.
    """
    field, own = x._field, root._field
    if field.degree * own.step <= MAX_TOWER_DEGREE or not root._is_generator or not field.contains(own.base):
        return x * root
    return x * (root if field.contains(own) else _generator_over(field, own))


@lru_cache(maxsize=64)
def _generator_over(field: Field, level: Field) -> Algebraic:
    return adjoin(field, Polynomial.equation(level), level.root, any_degree=True)[1]


def _simplicity(level: Field) -> tuple[object, ...]:
    root = level.root
    return (
        root.degree,
        max(map(abs, root.coefficients)),
        root.coefficients,
        root.index,
        [*map(_simplicity, level.base.levels)],
    )


@lru_cache(maxsize=256)
def _compositum(levels: frozenset[Field], payoffs: bool) -> tuple[Field, Images]:
    field = QQ
    images: Images = {}

    def place(level: Field) -> None:
        nonlocal field
        if level in images:
            return
        twin = next((powers[1] for old, powers in images.items() if old.root == level.root), None)
        if twin is None:
            for lower in sorted({lower for c in level.equation for lower in level.base.used_by(c)}, key=_simplicity):
                place(lower)
            f = Polynomial(_substitute(level.base, c, images) for c in level.equation)
            field, twin = adjoin(field, f, level.root)
        images[level] = list(accumulate([twin] * (level.step - 1), mul, initial=ONE))
        if payoffs:
            field.check_payoff_limit()

    for level in sorted(levels, key=_simplicity):
        place(level)
    return field, images


def _substitute(field: Field, value: Element, images: Images) -> Algebraic:
    result = ZERO
    for number, c in field.terms(value):
        term = rational(c)
        for level, power in field.powers(number):
            term *= images[level][power]
        result += term
    return result

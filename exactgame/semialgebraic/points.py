"""Exact values of the parameters, and the search for simple ones."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import count, product
from math import floor, lcm, prod
from random import Random
from typing import Any

from flint import arb, fmpq

from ..numbers import QQ, ZERO, Algebraic, Field, Polynomial, rational, roots
from ..numbers.algebraic import generator
from ..numbers.balls import precision
from ..numbers.compositum import unify
from .conditions import Condition, Literal
from .formulas import ROOT, Factor, Formula, Poly, Ring

_SMALL = (0, 1), (1, 1), (-1, 1), (2, 1), (-2, 1), (1, 2), (-1, 2), (3, 1), (-3, 1), (4, 1), (-4, 1), (3, 2), (-3, 2)
SIMPLE = [rational(fmpq(p, q)) for p, q in (*_SMALL, (1, 3), (-1, 3), (2, 3), (-2, 3), (5, 1), (-5, 1), (1, 4), (3, 4))]
_MOST_GUESSES = 170
_BITS = 128
_LARGE_FIELD = 16
_PRIME = 1_000_003


class Point:
    """A value for each parameter, in the ring's order. It remembers every sign and truth that it has worked out."""

    def __init__(self, ring: Ring, values: Sequence[Algebraic]) -> None:
        self.ring, self.values = ring, tuple(values)
        self.is_rational = all(x.is_rational for x in values)
        self._signs: dict[Factor, int] = {}
        self._balls: dict[tuple[int, ...], Any] = {}
        self._variable_balls: dict[int, Any] = {}
        self._in_one_field: dict[Field, tuple[Field, dict[int, Algebraic]]] = {}  # the variables, for each tower
        self._formula_balls: dict[Formula, Any] = {}
        self._values: dict[Formula, Algebraic] = {}
        self._truths: dict[Condition, bool] = {}

    def __reduce__(self) -> tuple[object, ...]:
        return Point, (self.ring, self.values)

    @cached_property
    def complexity(self) -> tuple[int, ...]:
        sizes = [complexity(x) for x in self.values]
        return tuple(map(sum, zip(*sizes)))

    def sign(self, factor: Factor) -> int:
        if factor not in self._signs:
            self._signs[factor] = self.sign_of(factor.polynomial, factor.terms)
        return self._signs[factor]

    def lies_on(self, *factors: Factor) -> None:
        """Take note of factors that are zero here by the way the point was made."""
        self._signs.update(dict.fromkeys(factors, 0))

    def sign_of(self, f: Poly, terms: Sequence[tuple[Any, fmpq]] = ()) -> int:
        """A certified ball settles nearly every sign that is not zero, without arithmetic in a number field."""
        if self.is_rational and not self.ring.field.height:
            value = f(*self._arguments)
            return int(value > 0) - int(value < 0)
        with precision(_BITS):
            ball = self._sum(terms or f.terms())
        return 1 if ball > 0 else -1 if ball < 0 else self._polynomial(f, self.ring).sign()

    def _ball(self, exponents: tuple[int, ...]) -> Any:
        if exponents not in self._balls:
            powers = (self._variable_ball(k) ** int(power) for k, power in enumerate(exponents) if power)
            self._balls[exponents] = prod(powers, start=arb(1))
        return self._balls[exponents]

    def _variable_ball(self, position: int) -> Any:
        """Around a parameter, or a generator of the ring's tower, which may have grown since the point was made."""
        if position not in self._variable_balls:
            self._variable_balls[position] = self._variables(self.ring.field)[position]._enclosure(_BITS)
        return self._variable_balls[position]

    def ball(self, formula: Formula) -> Any:
        """A certified ball around a formula's value, which is the whole line if it may have none."""
        if formula not in self._formula_balls:
            with precision(_BITS):
                top, bottom = (self._sum(f.terms()) for f in (formula.top, formula.bottom))
                self._formula_balls[formula] = top / bottom
        return self._formula_balls[formula]

    def _sum(self, terms: Iterable[tuple[Any, fmpq]]) -> Any:
        return sum([self._ball(exponents) * c for exponents, c in terms], arb(0))

    def meets(self, condition: Condition) -> bool:
        if isinstance(condition, Literal):
            return condition.signs.allow(self.sign(condition.factor))
        if condition not in self._truths:
            self._truths[condition] = condition.holds_if(map(self.meets, condition.parts))
        return self._truths[condition]

    def value(self, formula: Formula, root_of: Formula | None = None) -> Algebraic:
        """A formula's value. If it holds γ, that is the largest real root of the polynomial `root_of`."""
        if root_of is None:
            if formula not in self._values:
                above, below = (self._polynomial(f, formula.ring) for f in (formula.top, formula.bottom))
                self._values[formula] = above / below
            return self._values[formula]
        f, top, bottom = (
            Polynomial(map(self.value, g.coefficients(ROOT))) for g in (root_of, formula.numerator, formula.denominator)
        )
        gamma = roots(f, real=True)[-1]
        return top(gamma) / bottom(gamma)

    @cached_property
    def _arguments(self) -> list[fmpq]:
        """The rational values, at the places of their variables."""
        given = {k: x._value for k, x in zip(self.ring.positions, self.values) if x.is_rational}
        return [given.get(k, fmpq(0)) for k in range(self.ring.context.nvars())]

    def _variables(self, field: Field) -> dict[int, Algebraic]:
        """The parameters, and the generators of a tower, by their positions."""
        generators = {self.ring.position_of(level): generator(level) for level in field.levels}
        return dict(zip(self.ring.positions, self.values)) | generators

    def _polynomial(self, f: Poly, ring: Ring) -> Algebraic:
        """Its ring has the same parameters as the point's, but may have another tower."""
        tower = ring.field if ring.field.height and any(f.degrees()[ring.positions.stop :]) else QQ
        if self.is_rational and tower is QQ:
            return rational(f(*self._arguments))
        if tower not in self._in_one_field:
            variables = self._variables(tower)
            field, numbers = unify(list(variables.values()))
            self._in_one_field[tower] = field, dict(zip(variables, numbers))
        field, variables = self._in_one_field[tower]
        ring.spend(len(f) * field.degree**2 // 16)
        total = ZERO
        for exponents, c in f.subs({k: x._value for k, x in variables.items() if x.is_rational}).terms():
            total += prod((variables[k] ** int(power) for k, power in enumerate(exponents) if power), start=rational(c))
        return total

    def with_value(self, k: int, x: Algebraic) -> Point:
        return Point(self.ring, [*self.values[:k], x, *self.values[k + 1 :]])


def complexity(x: Algebraic) -> tuple[int, int, int]:
    """Simple numbers have a low degree, then small coefficients, and then are not negative."""
    if x.is_rational:
        return 0, int(abs(x._value.p) + 2 * (x._value.q - 1)), x._value < 0
    if x._field.degree > _LARGE_FIELD:  # its minimal polynomial may take long to find
        return x._field.degree, 0, x < 0
    return x.degree, sum(map(abs, x.minimal_polynomial)), x < 0


def guesses(ring: Ring) -> list[Point]:
    """Some simple points, the simplest first: a whole grid for few parameters, and a seeded choice for many."""
    size = len(ring.names)
    if size <= 3:
        width = max(k for k in range(1, len(SIMPLE) + 1) if k**size <= _MOST_GUESSES)
        grid = list(product(SIMPLE[:width], repeat=size))
    else:
        random = Random(0)
        spreads = (2 + 8 * k // _MOST_GUESSES for k in range(_MOST_GUESSES // 2))
        grid = [(ZERO,) * size, *(tuple(random.choices(SIMPLE[:spread], k=size)) for spread in spreads)]
    return sorted((Point(ring, values) for values in dict.fromkeys(grid)), key=lambda point: point.complexity)


def scattered(point: Point, condition: Condition) -> Point:
    """A rational point of an open condition, near one that is given, and unlikely to meet any equation by accident."""
    random = Random(0)
    offsets = [rational(fmpq(random.randrange(1, _PRIME), _PRIME)) for _ in point.values]
    scales = (16**k for k in count())
    near = ([(floor(x * scale) + dx) / scale for x, dx in zip(point.values, offsets)] for scale in scales)
    return next(found for values in near if (found := Point(point.ring, values)).meets(condition))


def simplified(point: Point, is_good: Callable[[Point], bool]) -> Point:
    """A good point that no small change makes simpler, reached from a good one."""
    while simpler := next(filter(is_good, _simpler(point)), None):
        point = simpler
    return point


def _simpler(point: Point) -> Iterator[Point]:
    """The point scaled to whole numbers, and then with one value replaced, wherever that is simpler."""
    if point.is_rational:
        scale = lcm(*(int(x._value.q) for x in point.values))
        scaled = Point(point.ring, [x * scale for x in point.values])
        if scaled.complexity < point.complexity:
            yield scaled
    for k, x in enumerate(point.values):
        near = (round(x * q) / rational(fmpq(q)) for q in (1, 2, 3, 4, 10, 100))
        yield from (point.with_value(k, y) for y in (*SIMPLE, *near, -x) if complexity(y) < complexity(x))

"""The parameters of a family, and the values that they may take."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

from ..errors import ExactGameError, RoundedFloatWarning, quote, warn, whole_number
from ..numbers import Algebraic, Intake
from ..numbers.algebraic import compared_floats
from ..progress import Progress
from .conditions import Signs
from .effort import LIMIT, Effort, Unfinished
from .formulas import Formula, Ring, free
from .names import Names
from .points import Point
from .smt import MissingSolver
from .space import Space
from .statements import ALWAYS, Comparison, Statement, condition_of, holds, joined, with_sides


@dataclass(frozen=True, eq=False)
class Domain:
    """The points that meet `where`, less those at which one of the `divisors` is zero."""

    ring: Ring
    where: Statement = ALWAYS
    divisors: tuple[Formula, ...] = ()
    own_symbols: Mapping[str, Any] = field(default_factory=dict)
    has_decimals: bool = False  # whether the user wrote any

    @cached_property
    def statement(self) -> Statement:
        zero = self.ring.constant(0)
        return joined(True, [self.where, *(Comparison(f, Signs.NOT_ZERO, zero) for f in self.divisors)])

    @property
    def writer(self) -> Any:
        """What turns formulas into SymPy's expressions."""
        from .sympy_forms import Writer

        return Writer(self.ring.names, self.own_symbols)

    @contextmanager
    def space(
        self, task: str, limit: object, show: bool, ring: Ring | None = None, *, generic: bool = False
    ) -> Iterator[Space]:
        """A space of its own for one question, so that no answer depends on what was asked before."""
        ring = ring or Ring(self.ring.names, self.ring.field)
        with Progress(task, "steps", show=show) as progress:
            effort = Effort(whole_number(limit, "limit"), progress)
            space = Space(ring, condition_of(self.statement, ring), effort, generic)
            ring.spend = effort.spend
            try:
                with effort.noting_interrupts(), _warning_of_floats():
                    yield space
            finally:
                ring.spend = free

    def may_meet(self, statement: Statement = ALWAYS) -> bool:
        """True unless it is soon shown, with the solvers at hand, that the statement holds at no point here."""
        with self.space("", LIMIT // 10, False) as space:
            try:
                return space.is_possible(condition_of(statement, space.ring))
            except (MissingSolver, Unfinished):
                return True

    def is_like(self, other: Domain) -> bool:
        """Whether the two have the same parameters, and are written alike."""
        if set(self.ring.names) != set(other.ring.names):
            return False
        ring = Ring(self.ring.names, self.ring.field)

        def form(domain: Domain) -> tuple[object, ...]:
            poles = {factor for f in domain.divisors for factor, _ in ring.factorization(ring.adopted(f).top)[1]}
            return with_sides(domain.where, ring.adopted), {factor for factor in poles if not factor.is_constant}

        return form(self) == form(other)

    def named(self, point: Point) -> dict[str, Algebraic]:
        return dict(sorted(zip(self.ring.names, point.values)))

    def describe(self, point: Point) -> str:
        return ", ".join(f"{name} = {x!r}" for name, x in self.named(point).items())

    def name(self, given: object) -> str:
        """The parameter that a user means by a symbol, or by any spelling of its name."""
        return Names(self.ring.names)[str(getattr(given, "name", given))]

    def values(self, mapping: object, keywords: Mapping[str, object]) -> dict[str, Algebraic]:
        """The values that a user gives to some of the parameters. A keyword overrides the mapping."""
        if not isinstance(mapping, Mapping | None):
            raise ExactGameError(f"give each value by name, as in at({self._example}), not {quote(mapping)}")
        given = self._by_name(mapping or {}) | self._by_name(keywords)
        with Intake() as intake:
            return {name: intake.number(given[name], name) for name in self.ring.names if name in given}

    def _by_name(self, values: Mapping[Any, object]) -> dict[str, object]:
        found: dict[str, object] = {}
        for given, value in values.items():
            if (name := self.name(given)) in found:
                raise ExactGameError(f"{name} is given a value twice")
            found[name] = value
        return found

    def point(self, mapping: object, keywords: Mapping[str, object]) -> Point:
        """The point with a user's values, which must lie in the domain."""
        given = self.values(mapping, keywords)
        if missing := [name for name in self.ring.names if name not in given]:
            raise ExactGameError(f"no value is given for {', '.join(missing)}; give all, as in at({self._example})")
        point = Point(self.ring, list(given.values()))
        if any(not point.value(f) for f in self.divisors):
            raise ExactGameError(f"a denominator vanishes at {self.describe(point)}, so there is no game there")
        if not holds(self.where, point):
            raise ExactGameError(f"{self.describe(point)} lies outside the domain that `where` and assumptions give")
        return point

    def point_if_inside(self, values: Mapping[str, Algebraic]) -> Point | None:
        point = Point(self.ring, [values[name] for name in self.ring.names])
        return point if all(map(point.value, self.divisors)) and holds(self.where, point) else None

    @property
    def _example(self) -> str:
        return ", ".join(f"{name}=…" for name in sorted(self.ring.names))


@contextmanager
def _warning_of_floats() -> Iterator[None]:
    """A comparison takes a float at its binary value, where a payoff or a domain takes it as printed."""
    compared: dict[float, None] = {}
    earlier = compared_floats.set(compared)
    try:
        yield
    finally:
        compared_floats.reset(earlier)
    if inexact := [x for x in compared if Fraction(x) != Fraction(repr(x))]:
        x, others = inexact[0], f" (and {len(inexact) - 1} more)" * (len(inexact) > 1)
        side = "above" if Fraction(x) > Fraction(repr(x)) else "below"
        warn(
            f"a number was compared with the float {x!r}{others}, which lies a little {side} that decimal, and the "
            f'answer is about the float. For the decimal itself, write Fraction("{x!r}")',
            RoundedFloatWarning,
        )

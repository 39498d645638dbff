"""Numbers that carry a formula, and record each comparison that is made of them.

A computation runs at one sample point. Each comparison is decided there, and recorded as a condition on the parameters.
Wherever all those conditions hold, the computation takes the same path and its formulas are right.

That is sound only if nothing else about a number is learnt. A `Traced` is an `Algebraic` without a field or a value, so
any code that is not written here must reach for one of those, and that spoils the trace for good, whoever catches the
error. Every denominator is recorded as not zero.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Collection
from functools import cached_property
from typing import Any, NamedTuple, NoReturn, TypeVar

from ...numbers import Algebraic
from ...numbers.algebraic import comparable, exact_rational
from ...semialgebraic.conditions import TRUE, Condition, Signs, all_of, has_sign, so_many
from ...semialgebraic.formulas import ROOT, Factor, Formula
from ...semialgebraic.points import Point
from ...semialgebraic.space import Space
from ...semialgebraic.sturm import sum_of_signs
from .escapes import Escape, asks_for_a_kind_of_number, escape

T = TypeVar("T")

HIDDEN_TIES = "hidden ties"  # in the memory of a space, once a region has kept ties at which it may be wrong

_KEPT = "a payoff kept from another call"
_PREPAID = 300


class Asked(NamedTuple):
    """A call such as "is_degenerate()", and what it gave."""

    question: str
    answer: object


class Trace:
    """The record of one computation at one `point`."""

    def __init__(self, space: Space, point: Point) -> None:
        self.space, self.ring, self.point = space, space.ring, point
        self.escaped: Escape | None = None
        self.root_of: Formula | None = None  # γ is the largest real root of this polynomial
        self.ignores_ties = False  # whether its region need be right only almost everywhere, as in a generic proof
        self.facts: dict[Condition, Asked | None] = {}
        self.counts: dict[tuple[Condition, ...], Collection[int]] = {}  # how many of some conditions hold
        self.counted: dict[tuple[Condition, ...], str] = {}  # the question that asked
        self._sums_of_signs: dict[Formula, int] = {}
        self._is_open, self._operations = True, 0

    def close(self) -> Condition:
        """The region in which the computation goes the same way."""
        self._is_open = False
        if failure := self.escaped or self.space.effort.failure:
            raise failure
        return all_of([*self.facts, *(so_many(*item) for item in self.counts.items())])

    def spoil(self, name: str | None = None) -> NoReturn:
        error = escape(name)
        self.escaped = self.escaped or error
        raise error

    def _count(self) -> None:
        """The step that a region costs pays for its first operations."""
        self._operations += 1
        if self._operations > _PREPAID:
            self.space.effort.spend(1)

    def _attempt(self, work: Callable[..., T], *arguments: Any) -> T:
        """The plain game would not have failed here, so a function that catches the failure learns something."""
        try:
            return work(*arguments)
        except BaseException as error:
            self.space.effort.failure = self.space.effort.failure or error
            raise

    def is_possible(self, condition: Condition) -> bool:
        """Whether the condition holds anywhere in the domain. That is the same for every trace."""
        return self._attempt(self.space.is_possible, condition)

    def peek(self, condition: Condition) -> bool:
        """Whether the condition holds at the sample, without a record: only to choose what to record."""
        return self._attempt(self.point.meets, condition)

    def number(self, formula: Formula) -> Algebraic:
        """The formula as a number: a plain one, if it is constant."""
        self._count()
        return Traced.of(self, formula) if (value := formula.number) is None else value

    def formula(self, x: Algebraic) -> Formula:
        if not isinstance(x, Traced):
            return self._attempt(self.ring.constant, x) if x.is_real else self.spoil("a number that is not real")
        if x._trace is not self:
            x._trace.escaped = x._trace.escaped or escape(_KEPT)  # it may be that of a proof around this one
            self.spoil(_KEPT)
        return x._formula

    def where(self, formula: Formula, signs: Signs) -> Condition:
        """The condition that a formula has one of these signs. Nothing is recorded, unless it holds γ."""
        if formula.holds(ROOT):
            is_equation = signs in (Signs.ZERO, Signs.NOT_ZERO)
            return has_sign(formula, signs, self._is_not_zero_at_root if is_equation else self._sign_at_root)
        self._count()
        if (formula, signs) not in self.space.memory:
            self.space.effort.spend(len(formula.top))
            self.space.memory[formula, signs] = self._attempt(has_sign, formula, signs)
        condition: Condition = self.space.memory[formula, signs]
        return condition

    def decide(self, condition: Condition, question: str | None = None) -> bool:
        """Whether the condition holds at the sample, which is recorded. The `question` names it for a reader."""
        if not self._is_open:
            self.spoil(_KEPT)
        truth = self.peek(condition)
        fact = condition if truth else ~condition
        self.facts[fact] = Asked(question, truth) if question else self.facts.get(fact)
        return truth

    def count(self, conditions: tuple[Condition, ...], question: str) -> int:
        """How many of the conditions hold at the sample. That is recorded, but not which they are."""
        if not self._is_open:
            self.spoil(_KEPT)
        self.counted[conditions] = question
        (count,) = self.counts.setdefault(conditions, [sum(map(self.peek, conditions))])
        return count

    def require(self, condition: Condition) -> None:
        """Record a condition that is known to hold at the sample."""
        if condition is not TRUE and not self.decide(condition):
            raise AssertionError("a condition fails at its own sample")

    def _is_not_zero_at_root(self, factor: Factor) -> bool:
        """Almost everywhere, two different irreducible polynomials have no root in common. That of γ is one."""
        assert self.root_of is not None
        if self.ignores_ties and not self.ring.field.height:
            ((own, _),) = self.ring.factorization(self.root_of.top)[1]
            if factor is not own:
                self.space.memory[HIDDEN_TIES] = True
            return factor is not own
        if self._positive_roots > 1 and self._sum_of_signs(factor.formula**2) == self._positive_roots:
            return True
        return bool(self._sign_at_root(factor))

    def _sign_at_root(self, factor: Factor) -> int:
        """The sign of a polynomial in γ. It can be told only if it is the same at every positive root."""
        if (g := factor.formula) == self.ring.variable(ROOT):
            return 1
        roots = self._positive_roots
        if abs(total := self._sum_of_signs(g)) == roots:
            return total // roots
        if roots > 1 and self._sum_of_signs(g**2):
            self.spoil("a sign that depends on the choice among several best γ")
        return 0

    @cached_property
    def _positive_roots(self) -> int:
        """How many the polynomial of γ has."""
        return self._sum_of_signs(self.ring.constant(1))

    def _sum_of_signs(self, g: Formula) -> int:
        """Of a polynomial in γ, at those roots."""
        assert self.root_of is not None
        if g not in self._sums_of_signs:
            polynomials = (list(map(self.number, h.coefficients(ROOT))) for h in (g, self.root_of))
            self._sums_of_signs[g] = sum_of_signs(*polynomials)
        return self._sums_of_signs[g]


def _arithmetic(operation: Callable[[Formula, Formula], Formula], *, reflected: bool = False) -> Any:
    def method(self: Traced, other: Any) -> Any:
        trace, y = self._trace, other if isinstance(other, Algebraic) else exact_rational(other)
        if y is None:
            return trace.spoil("arithmetic with a float") if isinstance(other, float | complex) else NotImplemented
        x, y = (y, self) if reflected else (self, y)
        if operation is operator.truediv and not y:
            raise ZeroDivisionError("division by zero")
        result = operation(trace.formula(x), trace.formula(y))
        trace.space.effort.spend((len(result.top) + len(result.bottom)) // 16)
        return trace.number(result)

    return method


def _comparison(signs: Signs) -> Any:
    def method(self: Traced, other: Any) -> Any:
        if isinstance(other, float) and not math.isfinite(other):
            return signs is Signs.NOT_ZERO if math.isnan(other) else signs.allow(-1 if other > 0 else 1)
        trace, y = self._trace, other if isinstance(other, Traced) else comparable(other)
        if y is None:
            return NotImplemented
        return trace.decide(trace.where(self._formula - trace.formula(y), signs))

    return method


class Traced(Algebraic):
    """A real number that depends on the parameters."""

    __slots__ = ("_source", "_trace")
    _trace: Trace
    _source: Formula | Callable[[], Formula]

    @staticmethod
    def of(trace: Trace, source: Formula | Callable[[], Formula]) -> Traced:
        """Given a function, the formula is worked out, and its conditions recorded, only if the number is used."""
        x = object.__new__(Traced)
        x._trace, x._source = trace, source
        return x

    @property
    def _formula(self) -> Formula:
        if not isinstance(self._source, Formula):
            self._source = self._source()
        return self._source

    __add__ = _arithmetic(operator.add)
    __radd__ = _arithmetic(operator.add, reflected=True)
    __sub__ = _arithmetic(operator.sub)
    __rsub__ = _arithmetic(operator.sub, reflected=True)
    __mul__ = _arithmetic(operator.mul)
    __rmul__ = _arithmetic(operator.mul, reflected=True)
    __truediv__ = _arithmetic(operator.truediv)
    __rtruediv__ = _arithmetic(operator.truediv, reflected=True)
    __lt__ = _comparison(Signs.NEGATIVE)
    __le__ = _comparison(Signs.NOT_POSITIVE)
    __eq__ = _comparison(Signs.ZERO)
    __ne__ = _comparison(Signs.NOT_ZERO)
    __ge__ = _comparison(Signs.NOT_NEGATIVE)
    __gt__ = _comparison(Signs.POSITIVE)
    __hash__ = Algebraic.__hash__

    def __neg__(self) -> Algebraic:
        return self._trace.number(-self._formula)

    def __pow__(self, exponent: Any) -> Algebraic:
        power = exponent if isinstance(exponent, Algebraic) else exact_rational(exponent)
        if power is None or not power.is_rational or power._value.q != 1:
            self._trace.spoil()
        return self._trace.number(self._formula ** int(power)) if power >= 0 else (1 / self) ** -power

    def __bool__(self) -> bool:
        return bool(self != 0)

    def __abs__(self) -> Algebraic:
        return -self if self < 0 else self

    def sign(self) -> int:
        return 1 if self > 0 else -1 if self < 0 else 0

    @property
    def is_real(self) -> bool:
        return True

    def _in_real_field(self) -> Algebraic:
        return self

    @property
    def _is_generator(self) -> bool:
        return False

    def _untraced(self) -> NoReturn:
        self._trace.spoil()

    _field = _value = _name = property(_untraced)
    numerator = property(lambda self: self._trace.spoil("`numerator`"))
    denominator = property(lambda self: self._trace.spoil("`denominator`"))

    @property  # type: ignore[misc]
    def __class__(self) -> type:
        """`isinstance` reads this. A plain payoff is a `numbers.Rational` at some points only, so that is not told."""
        if asks_for_a_kind_of_number():
            self._trace.spoil("Fraction(), or asking whether a payoff is one of the kinds in `numbers`,")
        return Traced

"""The one file that speaks to Z3, which finds a point that meets a condition or says that there is none.

Z3 first solves a linear sketch, in which each product of parameters is a variable of its own. The signs that the sketch
relies on then go to its nonlinear procedure, which finds a point with them, or a lemma that rules them out.

Each point is checked exactly. "There is none" cannot be checked, and is what rests on the solver. Only Z3's complete
procedures are used, under a limit on its count of operations, as its default strategy switches by the clock. That
count misses some of its algebra, so the clock may end the work too, though only ever with no answer.
"""

from __future__ import annotations

from functools import partial
from importlib import import_module
from itertools import count
from typing import Any

from flint import fmpq, fmpz

from ..errors import ExactGameError
from ..numbers import Algebraic, Polynomial, rational
from ..numbers.functions import real_root
from .conditions import Condition, Literal, Signs, all_of, reasons
from .effort import Effort, Unfinished
from .formulas import Factor, Ring
from .points import Point

_OPERATIONS = 25  # of Z3's, in a thousandth of a step
_MOST_OPERATIONS = 2**32 - 1
_FIRST_TRY, _TRIES = 400, 4  # the thousandths of a step that a try may take, which double after so many tries
_AT_ONCE = 2  # literals added to a nonlinear question
_PATIENCE = 60  # seconds


class MissingSolver(ExactGameError):
    """Z3 is not installed."""


class Solver:
    """Finds the points at which a condition on several parameters holds."""

    def __init__(self, ring: Ring, effort: Effort) -> None:
        try:
            self._z3: Any = import_module("z3")
        except ImportError:
            raise MissingSolver(
                f"{len(ring.names)} parameters need Z3, which comes with exactgame's `symbolic` extra; run "
                '`pip install ".[symbolic]"` in the exactgame checkout, or `pip install z3-solver`'
            ) from None
        self._ring, self._effort = ring, effort
        self._context = self._z3.Context()  # of its own, so that earlier questions cannot change the points found
        self._variables = [self._z3.Real(f"x{k}", self._context) for k in range(ring.context.nvars())]
        self._monomials: dict[tuple[int, ...], Any] = {}  # the variable that stands for each in a sketch
        self._polynomials: dict[tuple[Factor, bool], Any] = {}
        self._statements: dict[object, Any] = {}
        self._lemmas: list[Any] = []  # each denies some signs that no point has together
        self._operations = self._floor = 0

    def find(self, condition: Condition, most: int | None = None) -> Point | None:
        """A point that meets the condition, if any does. It is `Unfinished` after `most` thousandths of a step."""
        self._floor = self._effort.left - most if most else 0
        sketch = self._z3.SimpleSolver(self._context)
        sketch.add(self._statement(condition), *self._lemmas)
        while self._check(sketch) == self._z3.sat:
            model = sketch.model()
            if _meets(point := self._point(model), condition):
                return point
            values = {exponents: self._value(model, x)._value for exponents, x in self._monomials.items()}
            outcome = self._refined(point, reasons(condition, partial(_sign_in_sketch, values)), condition)
            if isinstance(outcome, Point):
                return outcome
            self._lemmas.append(self._statement(~all_of(outcome)))
            sketch.add(self._lemmas[-1])
        return None

    def _refined(self, point: Point | None, literals: list[Literal], condition: Condition) -> Point | list[Literal]:
        """A point that meets the condition, or some of the literals that no point meets.

        A literal is asked for only once a point has failed it, so the questions stay small and the lemmas general.
        """
        asked: list[Literal] = []
        while point and not _meets(point, condition):
            failing = [literal for literal in literals if not _meets(point, literal)]
            if not failing or any(literal in asked for literal in failing):
                raise Unfinished("the solver proposed a point that fails the exact check")
            asked += sorted(failing, key=lambda literal: literal.signs is not Signs.ZERO)[:_AT_ONCE]
            point = self._solve(asked)
        return point or asked

    def _solve(self, literals: list[Literal]) -> Point | None:
        """The order of the variables can make this a thousand times harder, so each try takes another order."""
        z3 = self._z3
        for attempt in count():
            solver = z3.Tactic("qfnra-nlsat", self._context).solver()
            solver.set(shuffle_vars=attempt > 0, seed=attempt)
            solver.add(*self._generators(), *(self._statement(literal, False) for literal in literals))
            if (outcome := self._check(solver, _FIRST_TRY * 2 ** (attempt // _TRIES))) != z3.unknown:
                break
        return self._point(solver.model()) if outcome == z3.sat else None

    def _check(self, solver: Any, share: int | None = None) -> Any:
        """Z3's verdict, which is "unknown" only if it has used its `share` of the effort."""
        allowed = min(share or self._effort.left, self._effort.left - self._floor) + 1
        solver.set(rlimit=min(max(allowed, 1) * _OPERATIONS, _MOST_OPERATIONS), timeout=1000 * _PATIENCE)
        outcome = solver.check()
        before, self._operations = self._operations, solver.statistics().get_key_value("rlimit count")
        used = (self._operations - before) % 2**32 // _OPERATIONS
        self._effort.spend(20 + used)
        if outcome == self._z3.unknown and used < allowed:
            reason = solver.reason_unknown()
            if "canceled" in reason or "interrupted" in reason:
                raise KeyboardInterrupt  # Z3 takes over Ctrl-C while it works
            detail = f"after {_PATIENCE} seconds on one question" if reason == "timeout" else f"({reason})"
            raise Unfinished(f"the solver gave up {detail}")
        if self._effort.left < self._floor or (outcome == self._z3.unknown and not share):
            raise Unfinished("the solver gave up")
        return outcome

    def _point(self, model: Any) -> Point:
        return Point(self._ring, [self._value(model, self._variables[k]) for k in self._ring.positions])

    def _value(self, model: Any, x: Any) -> Algebraic:
        return self._number(model.evaluate(x, model_completion=True))

    def _statement(self, condition: Condition, is_sketch: bool = True) -> Any:
        """The condition in Z3's terms."""
        is_literal = isinstance(condition, Literal)
        key = (condition.factor, condition.signs, is_sketch) if isinstance(condition, Literal) else condition
        if key not in self._statements:
            self._statements[key] = self._literal(condition, is_sketch) if is_literal else self._junction(condition)
        return self._statements[key]

    def _literal(self, literal: Any, is_sketch: bool) -> Any:
        if literal.signs.others in (Signs.NEGATIVE, Signs.ZERO, Signs.POSITIVE):
            return self._z3.Not(self._statement(~literal, is_sketch))
        f = self._polynomial(literal.factor, is_sketch)
        return f < 0 if literal.signs is Signs.NEGATIVE else f > 0 if literal.signs.allow(1) else f == 0

    def _junction(self, junction: Any) -> Any:
        # Z3's own And and Or check and convert each argument, which takes longer than most questions do.
        z3, parts = self._z3, [self._statement(part) for part in junction.parts]
        arguments = (z3.Ast * len(parts))(*(part.as_ast() for part in parts))
        joined = (z3.Z3_mk_and if junction.is_and else z3.Z3_mk_or)(self._context.ref(), len(parts), arguments)
        return z3.BoolRef(joined, self._context)

    def _polynomial(self, factor: Factor, is_sketch: bool) -> Any:
        if (factor, is_sketch) not in self._polynomials:
            self._polynomials[factor, is_sketch] = self._sum(factor.polynomial.terms(), is_sketch)
        return self._polynomials[factor, is_sketch]

    def _sum(self, terms: Any, is_sketch: bool) -> Any:
        products = []
        for exponents, c in terms:
            powers = [x for x, power in zip(self._variables, exponents) for _ in range(power)]
            if is_sketch and powers:
                fresh = powers[0] if len(powers) == 1 else self._z3.Real(f"y{len(self._monomials)}", self._context)
                powers = [self._monomials.setdefault(exponents, fresh)]
            products.append(self._z3.Product(self._constant(c), *powers))
        return self._z3.Sum(products)

    def _constant(self, c: Any) -> Any:
        return self._z3.RealVal(str(c), self._context)

    def _generators(self) -> list[Any]:
        """Each irrational coefficient is a variable, held at the one root of its polynomial in an interval."""
        facts = []
        for level in self._ring.field.levels:
            position, (low, high) = self._ring.position_of(level), level.root.interval
            terms = (([0] * position + [k], fmpz(c)) for k, c in enumerate(level.root.coefficients))
            t = self._variables[position]
            facts += [self._sum(terms, False) == 0, t >= self._constant(low), t <= self._constant(high)]
        return facts

    def _number(self, value: Any) -> Algebraic:
        if self._z3.is_algebraic_value(value):
            return real_root(Polynomial(map(self._number, value.poly())), value.index() - 1)
        top, _, bottom = value.as_string().partition("/")
        return rational(fmpq(fmpz(top), fmpz(bottom or "1")))


def _sign_in_sketch(values: dict[tuple[int, ...], Any], factor: Factor) -> int:
    total = sum(c * values[exponents] if any(exponents) else c for exponents, c in factor.polynomial.terms())
    return int(total > 0) - int(total < 0)


def _meets(point: Point, condition: Condition) -> bool:
    try:
        return point.meets(condition)
    except ExactGameError as error:
        raise Unfinished(f"the solver's point is too intricate to check ({error})") from None

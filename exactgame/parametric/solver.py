"""The one file that speaks to Z3, which finds a point that meets a condition or says that there is none.

Each point is checked exactly. "There is none" cannot be checked, and is what rests on the solver. Only Z3's complete
procedures are used, under a limit on its count of operations, as its default strategy switches by the clock. That
count misses some of its algebra, so the clock may end the work too, though only ever with no answer.
"""

from __future__ import annotations

from importlib import import_module
from itertools import count
from typing import Any

from flint import fmpq, fmpz

from ..errors import ExactGameError
from ..numbers import Algebraic, Polynomial, rational
from ..numbers.functions import real_root
from .conditions import Condition, Literal, Signs
from .effort import Effort, Unfinished
from .formulas import Factor, Ring
from .points import Point

_OPERATIONS = 25  # of Z3's, in a thousandth of a step
_MOST_OPERATIONS = 2**32 - 1
_FIRST_TRY, _TRIES = 2000, 3  # the thousandths of a step that a try may take, which double after so many tries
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
        self._polynomials: dict[Factor, Any] = {}
        self._known: dict[object, tuple[Any, bool]] = {}
        self._operations = 0

    def find(self, condition: Condition, most: int | None = None) -> Point | None:
        """A point that meets the condition, if any does. It is `Unfinished` after `most` thousandths of a step."""
        model = self._model(condition, most)
        if model is None:
            return None
        variables = (self._variables[k] for k in self._ring.positions)
        values = [self._number(model.evaluate(x, model_completion=True)) for x in variables]
        try:
            point = Point(self._ring, values)
            if point.meets(condition):
                return point
        except ExactGameError as error:
            raise Unfinished(f"the solver's point is too intricate to check ({error})") from None
        raise Unfinished("the solver proposed a point that fails the exact check")

    def _model(self, condition: Condition, most: int | None) -> Any:
        """The order of the variables can make a question a thousand times harder, so each try takes another order."""
        z3 = self._z3
        statement, is_linear = self._translated(condition)
        floor = self._effort.left - most if most else 0
        for attempt in count():
            solver = z3.SimpleSolver(self._context) if is_linear else z3.Tactic("qfnra-nlsat", self._context).solver()
            if attempt and not is_linear:
                solver.set(shuffle_vars=True, seed=attempt)
            solver.add(statement, *([] if is_linear else self._generators()))
            if (outcome := self._check(solver, _FIRST_TRY * 2 ** (attempt // _TRIES), floor)) != z3.unknown:
                break
        return solver.model() if outcome == z3.sat else None

    def _check(self, solver: Any, share: int, floor: int) -> Any:
        """Z3's verdict, which is "unknown" if it has used its `share` of the effort. It must leave the `floor`."""
        if self._effort.left < floor:
            raise Unfinished("the solver gave up")
        allowed = min(share, self._effort.left - floor) + 1
        solver.set(rlimit=min(allowed * _OPERATIONS, _MOST_OPERATIONS), timeout=1000 * _PATIENCE)
        outcome = solver.check()
        before, self._operations = self._operations, solver.statistics().get_key_value("rlimit count")
        used = (self._operations - before) % 2**32 // _OPERATIONS
        self._effort.spend(50 + used)
        if outcome == self._z3.unknown and used < allowed:
            reason = solver.reason_unknown()
            if "canceled" in reason or "interrupted" in reason:
                raise KeyboardInterrupt  # Z3 takes over Ctrl-C while it works
            detail = f"after {_PATIENCE} seconds on one question" if reason == "timeout" else f"({reason})"
            raise Unfinished(f"the solver gave up {detail}")
        return outcome

    def _translated(self, condition: Condition) -> tuple[Any, bool]:
        """The condition in Z3's terms, and whether it is linear with rational coefficients."""
        key = (condition.factor, condition.signs) if isinstance(condition, Literal) else condition
        if key not in self._known:
            self._known[key] = self._literal(condition) if isinstance(condition, Literal) else self._junction(condition)
        return self._known[key]

    def _literal(self, literal: Literal) -> tuple[Any, bool]:
        factor = literal.factor
        if literal.signs.others in (Signs.NEGATIVE, Signs.ZERO, Signs.POSITIVE):
            opposite, is_linear = self._translated(~literal)
            return self._z3.Not(opposite), is_linear
        if factor not in self._polynomials:
            self._polynomials[factor] = self._polynomial(factor.polynomial.terms())
        f = self._polynomials[factor]
        is_linear = factor.size[0] == 1 and not any(factor.polynomial.degrees()[self._ring.positions.stop :])
        return f < 0 if literal.signs is Signs.NEGATIVE else f > 0 if literal.signs.allow(1) else f == 0, is_linear

    def _junction(self, junction: Any) -> tuple[Any, bool]:
        # Z3's own And and Or check and convert each argument, which takes longer than most questions do.
        z3, parts = self._z3, [self._translated(part) for part in junction.parts]
        arguments = (z3.Ast * len(parts))(*(part.as_ast() for part, _ in parts))
        joined = (z3.Z3_mk_and if junction.is_and else z3.Z3_mk_or)(self._context.ref(), len(parts), arguments)
        return z3.BoolRef(joined, self._context), all(is_linear for _, is_linear in parts)

    def _polynomial(self, terms: Any) -> Any:
        products = []
        for exponents, c in terms:
            powers = [x for x, power in zip(self._variables, exponents) for _ in range(power)]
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
            facts += [self._polynomial(terms) == 0, t >= self._constant(low), t <= self._constant(high)]
        return facts

    def _number(self, value: Any) -> Algebraic:
        if self._z3.is_algebraic_value(value):
            return real_root(Polynomial(map(self._number, value.poly())), value.index() - 1)
        top, _, bottom = value.as_string().partition("/")
        return rational(fmpq(fmpz(top), fmpz(bottom or "1")))

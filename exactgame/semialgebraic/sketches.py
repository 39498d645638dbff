"""Sketches of a condition: easier problems, which have a solution wherever the condition has a point.

So a sketch without a solution proves that there is no point, and a solution proposes signs for the factors.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Any

from ..numbers import ZERO, Algebraic
from .conditions import Condition, Count, Literal, Signs, conjuncts
from .formulas import Factor
from .smt import Z3, Expression, Model

_WORTH_KEEPING = 8  # demands


def _key(condition: Condition) -> object:
    return (condition.factor, condition.signs) if isinstance(condition, Literal) else condition


class Problem:
    """The sketch of some `demands`, and of facts that hold at every point, in one of Z3's solvers."""

    def __init__(self, sketch: Sketch) -> None:
        self._sketch, self._solver = sketch, sketch.solver()
        self.demands: set[object] = set()
        self._required: set[object] = set()

    def require(self, conditions: Iterable[Condition]) -> None:
        new = [condition for condition in conditions if _key(condition) not in self._required]
        self._required.update(map(_key, new))
        self._solver.add(self._sketch.z3.joined(True, [self._sketch.statement(condition) for condition in new]))

    def solution(self, share: int) -> Model | None:
        return self._sketch.z3.check(self._solver, share)


class Sketch(ABC):
    """A kind of sketch. It remembers how it has written each condition."""

    def __init__(self, z3: Z3) -> None:
        self.z3 = z3
        self._statements: dict[object, Expression] = {}
        self._kept: Problem | None = None

    @abstractmethod
    def solver(self) -> Any: ...

    @abstractmethod
    def sign(self, model: Model, factor: Factor) -> int: ...

    @abstractmethod
    def value(self, model: Model, position: int) -> Algebraic:
        """A first guess at the parameter in this position."""

    @abstractmethod
    def _has_sign(self, factor: Factor, signs: Signs) -> Expression:
        """For a single sign."""

    def problem(self, condition: Condition) -> Problem:
        """An exploration asks for ever less, so its problem is kept, with all that the solver has learnt of it."""
        demands = conjuncts(condition)
        keys = set(map(_key, demands))
        problem = self._kept if self._kept and self._kept.demands <= keys else Problem(self)
        problem.demands = keys
        problem.require(demands)
        if len(demands) >= _WORTH_KEEPING:
            self._kept = problem
        return problem

    def statement(self, condition: Condition) -> Expression:
        if (key := _key(condition)) not in self._statements:
            self._statements[key] = self._written(condition)
        return self._statements[key]

    def _written(self, condition: Condition) -> Expression:
        z3 = self.z3
        if isinstance(condition, Literal):
            if condition.signs.is_single:
                return self._has_sign(condition.factor, condition.signs)
            return z3.negated(self.statement(~condition))
        if (opposite := vars(condition).get("opposite")) in self._statements:
            return z3.negated(self._statements[opposite])
        parts = [self.statement(part) for part in condition.parts]
        return z3.count(parts, condition.counts) if isinstance(condition, Count) else z3.joined(condition.is_and, parts)


class LinearSketch(Sketch):
    """Each product of parameters is a variable of its own."""

    def solver(self) -> Any:
        return self.z3.api.SimpleSolver(self.z3.context)

    def sign(self, model: Model, factor: Factor) -> int:
        return self.z3.sign(model, self.z3.polynomial(factor, is_sketch=True))

    def value(self, model: Model, position: int) -> Algebraic:
        return self.z3.value(model, self.z3.variables[position])

    def _has_sign(self, factor: Factor, signs: Signs) -> Expression:
        return self.z3.has_sign(self.z3.polynomial(factor, is_sketch=True), signs)


class SignSketch(Sketch):
    """Each factor has any sign. With no arithmetic at all, the solver counts some twenty times faster."""

    def __init__(self, z3: Z3) -> None:
        super().__init__(z3)
        self._bits: dict[Factor, tuple[Expression, Expression]] = {}  # whether it is zero, and if not, positive

    def solver(self) -> Any:
        return self.z3.api.SolverFor("QF_FD", self.z3.context)

    def sign(self, model: Model, factor: Factor) -> int:
        is_zero, is_positive = (self.z3.is_true(model, bit) for bit in self._bits[factor])
        return 0 if is_zero else 1 if is_positive else -1

    def value(self, model: Model, position: int) -> Algebraic:
        return ZERO

    def _has_sign(self, factor: Factor, signs: Signs) -> Expression:
        z3 = self.z3
        if factor not in self._bits:
            self._bits[factor] = tuple(z3.api.Bool(f"{bit}{len(self._bits)}", z3.context) for bit in "zp")
        is_zero, is_positive = self._bits[factor]
        if signs is Signs.ZERO:
            return is_zero
        return z3.joined(True, [z3.negated(is_zero), is_positive if signs.allow(1) else z3.negated(is_positive)])

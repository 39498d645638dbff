"""Sketches of a condition: easier problems, which have a solution wherever the condition has a point.

So a sketch without a solution proves that there is no point, and a solution proposes signs for the factors.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Any

from ..numbers import ZERO, Algebraic
from .conditions import Condition, Count, Literal, Signs
from .formulas import Factor
from .smt import Z3, Expression, Model


class Sketch(ABC):
    """A kind of sketch. It remembers how it has written each condition."""

    def __init__(self, z3: Z3) -> None:
        self._z3 = z3
        self._statements: dict[object, Expression] = {}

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

    def require(self, solver: Any, conditions: Iterable[Condition]) -> None:
        solver.add(self._z3.joined(True, [self._statement(condition) for condition in conditions]))

    def _statement(self, condition: Condition) -> Expression:
        key = (condition.factor, condition.signs) if isinstance(condition, Literal) else condition
        if key not in self._statements:
            self._statements[key] = self._written(condition)
        return self._statements[key]

    def _written(self, condition: Condition) -> Expression:
        z3 = self._z3
        if isinstance(condition, Literal):
            if condition.signs.is_single:
                return self._has_sign(condition.factor, condition.signs)
            return z3.negated(self._statement(~condition))
        if (opposite := vars(condition).get("opposite")) in self._statements:
            return z3.negated(self._statements[opposite])
        parts = [self._statement(part) for part in condition.parts]
        return z3.count(parts, condition.counts) if isinstance(condition, Count) else z3.joined(condition.is_and, parts)


class LinearSketch(Sketch):
    """Each product of parameters is a variable of its own."""

    def solver(self) -> Any:
        return self._z3.api.SimpleSolver(self._z3.context)

    def sign(self, model: Model, factor: Factor) -> int:
        return self._z3.value(model, self._z3.polynomial(factor)).sign()

    def value(self, model: Model, position: int) -> Algebraic:
        return self._z3.value(model, self._z3.variables[position])

    def _has_sign(self, factor: Factor, signs: Signs) -> Expression:
        return self._z3.has_sign(self._z3.polynomial(factor), signs)


class SignSketch(Sketch):
    """Each factor has any sign. With no arithmetic at all, the solver counts some twenty times faster."""

    def __init__(self, z3: Z3) -> None:
        super().__init__(z3)
        self._bits: dict[Factor, tuple[Expression, Expression]] = {}  # whether it is zero, and if not, positive

    def solver(self) -> Any:
        return self._z3.api.SolverFor("QF_FD", self._z3.context)

    def sign(self, model: Model, factor: Factor) -> int:
        is_zero, is_positive = (self._z3.is_true(model, bit) for bit in self._bits[factor])
        return 0 if is_zero else 1 if is_positive else -1

    def value(self, model: Model, position: int) -> Algebraic:
        return ZERO

    def _has_sign(self, factor: Factor, signs: Signs) -> Expression:
        z3 = self._z3
        if factor not in self._bits:
            self._bits[factor] = tuple(z3.api.Bool(f"{bit}{len(self._bits)}", z3.context) for bit in "zp")
        is_zero, is_positive = self._bits[factor]
        if signs is Signs.ZERO:
            return is_zero
        return z3.joined(True, [z3.negated(is_zero), is_positive if signs.allow(1) else z3.negated(is_positive)])

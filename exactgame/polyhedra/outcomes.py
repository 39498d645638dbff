"""A linear program, and how it can end. Every outcome carries its own proof.

Multipliers y are listed for the inequalities and then for the equalities, and those of the inequalities are never
negative. To say that a combination Σ y·row *covers* a vector is to say that it is at least as large in each entry, and
equal at the free variables.
"""

from __future__ import annotations

from typing import NamedTuple

from ..numbers import Algebraic, Vector
from .tableau import Row


class Program(NamedTuple):
    """Maximize objective·x, where x ≥ 0 but for the `free` positions. Each row ends in its right-hand side."""

    objective: Row
    at_most: list[Row]
    equal: list[Row]
    free: frozenset[int]

    @property
    def rows(self) -> list[Row]:
        return self.at_most + self.equal


class Optimum(NamedTuple):
    """The `point` reaches `value`. The `dual` multipliers cover c and give Σ y·side = value, so none does better."""

    value: Algebraic
    point: Vector
    dual: Vector


class Infeasible(NamedTuple):
    """Farkas's proof: these `multipliers` cover 0, yet give Σ y·side < 0."""

    multipliers: Vector


class Unbounded(NamedTuple):
    """From the feasible `point`, the objective rises for ever in this `direction`."""

    point: Vector
    direction: Vector


Outcome = Optimum | Infeasible | Unbounded

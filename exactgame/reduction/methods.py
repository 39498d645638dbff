"""The three ways from γ to the shifts u and v for which (A − 1uᵀ, γB − v1ᵀ) has the rank of ΔA + γΔB."""

from __future__ import annotations

from functools import singledispatch
from typing import NamedTuple

from ..linalg import Matrix, differences, double_center, padded_differences, wedderburn_shift
from ..linalg.wedderburn import WedderburnShift, shifted
from ..numbers import Algebraic, Vector
from .curve import RankCurve

METHODS = ("direct", "five-step", "three-step")
RANK_ONE = "rank-one"
Shifts = tuple[Vector, Vector]


@singledispatch
def rank_curve(A: Matrix, B: Matrix, method: str = "direct") -> RankCurve:
    """The paper's methods use A† + λB†. The pencil ΔA + λΔB has the same rank everywhere and stays integral."""
    if method == "direct":
        return RankCurve.of(differences(A), differences(B))
    if method == RANK_ONE:
        return RankCurve.of(padded_differences(A), padded_differences(B))
    return RankCurve.of(double_center(A).remainder, double_center(B).remainder)


def direct_shifts(A: Matrix, B: Matrix, gamma: Algebraic) -> Shifts:
    """With C = A + γB: its first row, and its first column less its corner."""
    u = (A[:1, :] + B[:1, :] * gamma).row(0)
    return u, tuple(x - u[0] for x in (A[:, :1] + B[:, :1] * gamma).column(0))


def three_step_shifts(A: Matrix, B: Matrix, gamma: Algebraic) -> Shifts:
    """The paper's Π†."""
    first, second = double_center(A), double_center(B)
    return _plus(first.u, second.u, gamma), _plus(first.v, second.v, gamma)


class FiveSteps(NamedTuple):
    """The paper's Π: Ψ of A and of B, their combination (û, v̂), the sum Č that it leaves, and Ψ(Č)."""

    of_A: WedderburnShift
    of_B: WedderburnShift
    combined: Shifts
    C: Matrix
    of_C: WedderburnShift

    @property
    def shifts(self) -> Shifts:
        (u, v), last = self.combined, self.of_C
        return _plus(u, last.u, 1), _plus(v, last.v, 1)


def five_steps(A: Matrix, B: Matrix, gamma: Algebraic) -> FiveSteps:
    first, second = wedderburn_shift(A), wedderburn_shift(B)
    u, v = _plus(first.u, second.u, gamma), _plus(first.v, second.v, gamma)
    C = shifted(A + B * gamma, u, v)
    return FiveSteps(first, second, (u, v), C, wedderburn_shift(C))


def shifts(A: Matrix, B: Matrix, gamma: Algebraic, method: str) -> Shifts:
    if method == "five-step":
        return five_steps(A, B, gamma).shifts
    return (three_step_shifts if method == "three-step" else direct_shifts)(A, B, gamma)


def _plus(x: Vector, y: Vector, weight: Algebraic | int) -> Vector:
    return tuple(a + weight * b for a, b in zip(x, y))

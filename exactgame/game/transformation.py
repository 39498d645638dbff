"""Positive affine transformations of games."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..display import Displayable
from ..errors import ExactGameError, plural
from ..linalg import as_vector, repeated_column, repeated_row
from ..linalg.matrix import in_one_field
from ..numbers import Algebraic, Vector, as_number

if TYPE_CHECKING:
    from .game import Game


@dataclass(frozen=True, repr=False, init=False)
class Transformation(Displayable):
    """The positive affine transformation (PAT) that takes (A, B) to (αA + 1uᵀ, βB + v1ᵀ), with α, β > 0.

    Call it on a game to apply it. `second @ first` applies `first` and then `second`.

    >>> from exactgame import Game
    >>> t, game = Transformation(2, "1/3", u=[1, 0], v=[5]), Game([[1, 2]], [[3, 6]])
    >>> t(game).B.tolist(), (t.inverse() @ t)(game) == game
    ([[6, 7]], True)
    """

    alpha: Algebraic
    beta: Algebraic
    u: Vector
    v: Vector

    def __init__(self, alpha: object, beta: object, u: object, v: object) -> None:
        scales = {"alpha": positive(alpha, "alpha"), "beta": positive(beta, "beta")}
        vars(self).update(scales, u=as_vector(u, "u"), v=as_vector(v, "v"))

    @property
    def shape(self) -> tuple[int, int]:
        """The shape of the games that it applies to."""
        return len(self.v), len(self.u)

    def __call__(self, game: Game) -> Game:
        self._check_shape(game.shape, "game")
        m, n = self.shape
        A, B = game.A * self.alpha + repeated_row(self.u, m), game.B * self.beta + repeated_column(self.v, n)
        return game._with(*in_one_field(A, B)[1])

    def inverse(self) -> Transformation:
        a, b = 1 / self.alpha, 1 / self.beta
        return Transformation(a, b, [-a * x for x in self.u], [-b * x for x in self.v])

    def __matmul__(self, first: Transformation) -> Transformation:
        if not isinstance(first, Transformation):
            return NotImplemented
        self._check_shape(first.shape, "transformation")
        u = [self.alpha * x + y for x, y in zip(first.u, self.u)]
        v = [self.beta * x + y for x, y in zip(first.v, self.v)]
        return Transformation(self.alpha * first.alpha, self.beta * first.beta, u, v)

    def _check_shape(self, shape: tuple[int, int], kind: str) -> None:
        if shape != self.shape:
            raise ExactGameError(
                f"u has {plural(len(self.u), 'entry', 'entries')} and v has {len(self.v)}, which does not fit a "
                f"{shape[0]}×{shape[1]} {kind}: u needs one for each column, and v one for each row"
            )


def positive(value: object, name: str) -> Algebraic:
    x = as_number(value, name)
    if x.sign() <= 0:
        raise ExactGameError(f"{name} must be positive, or the player's preferences change; it is {x!r}")
    return x

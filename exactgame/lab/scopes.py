"""What a proof is over: matrices of formulas, and the domain of their parameters."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..errors import ExactGameError, quote
from ..game import Game
from ..linalg import Matrix, as_pair
from ..parametric import ParametricGame
from ..parametric.family import Table, plain_matrix, traced_matrix
from ..parametric.tracing.trace import Trace
from ..pencils import Pencil
from ..semialgebraic.domain import Domain
from ..semialgebraic.formulas import Ring
from ..semialgebraic.points import Point
from .generators import as_shape

ZERO_SUM, SYMMETRIC = "zero-sum", "symmetric"

_LETTERS = {"matrix": "a", "two games": "abcd"}  # of the entries of each matrix, where that is not "ab"
_MOST_CELLS = 100


@dataclass(frozen=True)
class Scope:
    """The matrices of a `family`, or else matrices whose entries are free, as far as `among` lets them be."""

    about: str
    tables: tuple[Table, ...]
    domain: Domain
    labels: Game
    family: ParametricGame | None = None
    among: str | None = None

    def plain(self, point: Point) -> tuple[Any, ...]:
        return self._subjects([plain_matrix(table, point) for table in self.tables])

    def traced(self, trace: Trace) -> tuple[Any, ...]:
        return self._subjects([traced_matrix(table, trace) for table in self.tables])

    def _subjects(self, matrices: list[Matrix]) -> tuple[Any, ...]:
        if self.about == "matrix":
            return (matrices[0],)
        pairs = zip(matrices[::2], matrices[1::2])
        if self.about == "pencil":
            return tuple(Pencil(A, B) for A, B in pairs)
        return tuple(self.labels._with(*as_pair(A, B)) for A, B in pairs)

    def game(self, point: Point) -> Game:
        """A lone matrix is taken as a zero-sum game."""
        game = Game(*(plain_matrix(table, point) for table in self.tables[:2]))
        return self.labels._with(game.A, game.B)


def scope_of(about: str, over: Any, among: Any) -> Scope:
    """What the arguments of `prove` ask for."""
    if among is not None:
        _check_among(about, over, among)
    if isinstance(over, ParametricGame):
        if about == "two games":
            raise ExactGameError("a claim about two games is proved over a shape, not over one family")
        return Scope(about, over._payoffs, over._domain, over._labels, over)
    m, n = _shape(over)
    if among == SYMMETRIC and m != n:
        raise ExactGameError(f"a symmetric game is square, so there is none of shape {m}×{n}")
    gap, letters = "_" if max(m, n) > 9 else "", _LETTERS.get(about, "ab")[:: 2 if among else 1]
    names = [[[f"{x}{i}{gap}{j}" for j in range(1, n + 1)] for i in range(1, m + 1)] for x in letters]
    ring = Ring([name for table in names for row in table for name in row])
    tables = [tuple(tuple(map(ring.parameter, row)) for row in table) for table in names]
    if among:
        tables = [table for A in tables for table in (A, _partner(A, among))]
    return Scope(about, tuple(tables), Domain(ring), Game(Matrix.zeros(m, n)), among=among)


def _check_among(about: str, over: object, among: object) -> None:
    if not isinstance(among, str) or among not in (ZERO_SUM, SYMMETRIC):
        raise ExactGameError(
            f'in a proof, among must be "zero-sum" or "symmetric", not {quote(among)}; '
            "give a ParametricGame in place of the shape, and state any other hypothesis with assume"
        )
    if about == "matrix":
        raise ExactGameError("among chooses games, but this claim is about a matrix")
    if isinstance(over, ParametricGame):
        raise ExactGameError("among chooses games of a shape; for some games of a family, use assume or `where`")


def _shape(over: Any) -> tuple[int, int]:
    if isinstance(over, Game):
        raise ExactGameError("a proof is over a shape such as (2, 2), or a ParametricGame; call the claim on one Game")
    try:
        m, n = as_shape(over)
    except ExactGameError:
        raise ExactGameError(f"over must be a shape such as (2, 2), or a ParametricGame, not {quote(over)}") from None
    if m * n > _MOST_CELLS:
        raise ExactGameError(f"a proof over a shape takes at most {_MOST_CELLS} cells; use a ParametricGame")
    return m, n


def _partner(A: Table, among: str) -> Table:
    """The B that goes with an A."""
    return tuple(zip(*A)) if among == SYMMETRIC else tuple(tuple(-x for x in row) for row in A)

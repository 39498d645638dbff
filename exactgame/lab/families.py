"""Families of games for a search to run through. In each, a choice of so many payoffs makes a member."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import permutations
from typing import NamedTuple

from ..errors import ExactGameError, quote, whole_number
from ..game import Game
from ..linalg import Matrix
from ..linalg.matrix import Shape
from ..numbers import Algebraic
from ..parametric import ParametricGame

Values = Sequence[int | Algebraic]
Lines = tuple[int | None, int | None]  # a row and a column, either of which may be absent


class Case(NamedTuple):
    """A shape, and the values that make one or two members of it, as positions in the list of payoffs."""

    shape: Shape
    choices: tuple[int, ...]


class Family(ABC):
    """The games that a search tries. A new kind needs only `count` and `member`."""

    scope = "case of this shape with these payoffs"  # a complete search has tried every one

    @abstractmethod
    def count(self, shape: Shape) -> int:
        """How many values make a member."""

    @abstractmethod
    def member(self, shape: Shape, values: Values) -> Game | None:
        """The game that the values make, or None if they lead outside the family."""

    def shapes(self, asked: Sequence[Shape] | None) -> Sequence[Shape]:
        """Those of the shapes asked for that members can have. With None, the family chooses."""
        return asked or [(2, 2)]

    def smaller(self, case: Case) -> Iterator[Case]:
        """The case with a strategy taken out, in each way."""
        return iter(())

    def is_first_relabelling(self, case: Case) -> bool:
        """False only if reordering the strategies gives a case for which this is true."""
        return True


class _Tabular(Family):
    """A family whose values begin with whole matrices, row by row."""

    matrices = 1

    def places(self, shape: Shape) -> list[Lines]:
        """For each value, the row and the column to which it belongs."""
        return [(i, j) for _ in range(self.matrices) for i in range(shape[0]) for j in range(shape[1])]

    def removable(self, shape: Shape) -> list[Lines]:
        """What can be taken out of a member to leave a smaller one."""
        return [*((i, None) for i in range(shape[0])), *((None, j) for j in range(shape[1]))]

    def count(self, shape: Shape) -> int:
        return self.matrices * shape[0] * shape[1]

    def smaller(self, case: Case) -> Iterator[Case]:
        (m, n), choices = case
        places = self.places(case.shape) * (len(choices) // self.count(case.shape))
        for row, column in self.removable(case.shape):
            kept = (
                choice
                for choice, (i, j) in zip(choices, places)
                if (row is None or i != row) and (column is None or j != column)
            )
            yield Case((m - (row is not None), n - (column is not None)), tuple(kept))

    def is_first_relabelling(self, case: Case) -> bool:
        """Whether no reordering of the rows and columns comes before this one. Each class has one such case."""
        m, n = case.shape
        rows = [[case.choices[i * n + j :: m * n] for j in range(n)] for i in range(m)]
        short = list(map(tuple, rows)) if m <= n else list(zip(*rows))
        own = list(zip(*short))
        return all(own <= sorted(zip(*order)) for order in permutations(short))


def _rows(values: Values, width: int) -> list[Values]:
    return [values[start : start + width] for start in range(0, len(values), width)]


class AllGames(_Tabular):
    """The values are the entries of A, and then of B."""

    matrices = 2

    def member(self, shape: Shape, values: Values) -> Game:
        rows = _rows(values, shape[1])
        return Game(rows[: shape[0]], rows[shape[0] :])


class ZeroSum(_Tabular):
    """The values are the entries of A, and B is −A."""

    scope = "zero-sum game of this shape with these payoffs in A"

    def member(self, shape: Shape, values: Values) -> Game:
        return Game(_rows(values, shape[1]))


class Symmetric(_Tabular):
    """The values are the entries of A, and B is Aᵀ. The players' strategies are reordered or taken out together."""

    scope = "symmetric game of this shape with these payoffs"

    def member(self, shape: Shape, values: Values) -> Game:
        A = Matrix(_rows(values, shape[1]))
        return Game(A, A.T)

    def shapes(self, asked: Sequence[Shape] | None) -> Sequence[Shape]:
        return [(m, n) for m, n in super().shapes(asked) if m == n]

    def removable(self, shape: Shape) -> list[Lines]:
        return [(i, i) for i in range(shape[0])]

    def is_first_relabelling(self, case: Case) -> bool:
        n = case.shape[0]

        def reordered(order: Sequence[int]) -> list[tuple[int, ...]]:
            return [case.choices[i * n + j :: n * n] for i in order for j in order]

        own = reordered(range(n))
        return all(own <= reordered(order) for order in permutations(range(n)))


@dataclass(frozen=True)
class OfRank(_Tabular):
    """The values are the entries of A, of an m×rank matrix U and of an n×rank matrix V, and A + B is UVᵀ."""

    rank: int
    scope = "game of this shape and rank in which $A + B = UVᵀ$, with these payoffs in $A$, $U$ and $V$"

    def places(self, shape: Shape) -> list[Lines]:
        return super().places(shape) + [lines for lines in self.removable(shape) for _ in range(self.rank)]

    def count(self, shape: Shape) -> int:
        return super().count(shape) + self.rank * sum(shape)

    def member(self, shape: Shape, values: Values) -> Game | None:
        m, n = shape
        factors = _rows(values[m * n :], self.rank)
        total = Matrix(factors[:m]) @ Matrix(factors[m:]).T
        if total.rank() < self.rank:
            return None
        A = Matrix(_rows(values[: m * n], n))
        return Game(A, total - A)

    def shapes(self, asked: Sequence[Shape] | None) -> Sequence[Shape]:
        return [shape for shape in super().shapes(asked) if min(shape) >= self.rank]

    def is_first_relabelling(self, case: Case) -> bool:
        """Only A is put in order."""
        return super().is_first_relabelling(Case(case.shape, case.choices[: super().count(case.shape)]))


@dataclass(frozen=True)
class Parametric(Family):
    """The values are those of the parameters, in order of name."""

    games: ParametricGame
    scope = "game of the family with these payoffs as the values of its parameters"

    def count(self, shape: Shape) -> int:
        return len(self.games._domain.ring.names)

    def member(self, shape: Shape, values: Values) -> Game | None:
        domain = self.games._domain
        point = domain.point_if_inside(dict(zip(sorted(domain.ring.names), map(Algebraic, values))))
        return self.games._at(point) if point else None

    def shapes(self, asked: Sequence[Shape] | None) -> Sequence[Shape]:
        return [self.games.shape] if not asked or self.games.shape in asked else []


def family_of(among: object) -> Family:
    """The family that the argument `among` stands for, when it is no collection of games."""
    if among is None:
        return AllGames()
    if isinstance(among, ParametricGame):
        return Parametric(among)
    if isinstance(among, str):
        if among in ("symmetric", "zero-sum"):
            return Symmetric() if among == "symmetric" else ZeroSum()
        if ranked := re.fullmatch("rank[ -]([0-9]{1,9})", among):
            among = int(ranked[1])
    if hasattr(among, "__index__"):
        rank = whole_number(among, "a rank")
        return OfRank(rank) if rank else ZeroSum()
    raise ExactGameError(
        'among must be "symmetric", "zero-sum", a rank such as "rank 1", "catalog", a ParametricGame or some games, '
        f"not {quote(among)}"
    )

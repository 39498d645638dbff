"""The sums X + Y of all equivalent games, as a linear family of matrices over an open cone.

Only the live rows and columns count, and only up to shifts. So the matrix that matters is S = Δ(X + Y) on those lines,
which is linear in the two players' parameters together.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from math import inf
from typing import NamedTuple

from ..equivalence.programs import maximize_by_pivoting
from ..linalg import Matrix, as_column, beside, kernel, ones, stack
from ..linalg.matrix import from_entries
from ..numbers import ZERO, Algebraic, Vector
from ..polyhedra import Infeasible, Optimum
from ..progress import Progress
from .freedom import Freedom, Witness

EFFORT = 2_000_000  # the `work` that one stage of the search may take: some seconds


class Margin(NamedTuple):
    """A linear `form` in the parameters that must be positive. It is `original` in the game as given."""

    player: int
    witness: Witness
    form: Vector
    original: Algebraic


class Family:
    """A point is a row of `size` parameters: the row player's, then the column player's."""

    def __init__(self, A: Matrix, B: Matrix, progress: Progress) -> None:
        self.players = Freedom(A, progress), Freedom(B.T, progress)
        self.rows, self.columns = (player.live for player in self.players)
        self.size = sum(player.size for player in self.players)
        self.progress = progress
        self.work = 0  # spent on linear programs, by a count that is the same on every machine
        self._distinct: dict[tuple[tuple[int, Algebraic], ...], Margin] = {}
        self._seen = [0, 0]
        self._growth = Matrix.zeros(self.size, 0)

    def margins(self) -> list[Margin]:
        """Those known so far, without any that is a multiple of another."""
        for number, player in enumerate(self.players):
            padding = (ZERO,) * (self.size - player.size)
            for witness, (own, original) in islice(player.margins.items(), self._seen[number], None):
                form = (*padding, *own) if number else (*own, *padding)
                ray = tuple((g, x / original) for g, x in enumerate(form) if x)
                self._distinct.setdefault(ray, Margin(number, witness, form, original))
            self._seen[number] = len(player.margins)
        return list(self._distinct.values())

    def growth(self) -> Matrix:
        """x·growth holds each of the `margins` at x, over what it is in the game as given."""
        if new := self.margins()[self._growth.shape[1] :]:
            self._growth = beside(self._growth, *(as_column(margin.form) / margin.original for margin in new))
        return self._growth

    def sums(self, rows: Sequence[int], columns: Sequence[int]) -> list[Matrix]:
        """Δ(X + Y) on these lines: its row i is x·sums[i]."""
        first, second = (player.forms for player in self.players)
        own = [second[j].T.tolist() for j in columns]
        lines = [stack(first[i][:, columns], from_rows([column[i] for column in own]).T) for i in rows]
        lines = [line - lines[0] for line in lines[1:]]
        return [line[:, 1:] - line[:, :1] @ ones(1, len(columns) - 1) for line in lines]

    def payoffs(self, x: Matrix) -> tuple[Matrix, Matrix]:
        """X on the live rows, and Y on the live columns."""
        first, second = (player.payoffs(own) for player, own in zip(self.players, self._parts(x)))
        return first, second.T

    def original(self) -> Matrix:
        """The point of the game as given."""
        return beside(*(player.original() for player in self.players))

    def admits(self, x: Matrix) -> bool:
        """Whether a point at which the known margins are positive is shown to be in the cone."""
        answers = [player.admits(own) for player, own in zip(self.players, self._parts(x))]
        return all(answers)

    def point_in(self, space: Matrix, until: float = inf) -> Matrix | dict[Margin, Algebraic]:
        """A point of the cone that these rows span; or else, positive weights on margins that add to 0 on their span.

        At the point no margin has shrunk, and together they have grown as little as they can. If `work` passes `until`
        first, the answer is no weights at all.
        """
        while self.work <= until:
            # In a basis in which some margins are the coordinates, only the others need constraints.
            margins = self.margins()
            echelon, pivots = beside(space @ self.growth(), space).rref()
            own = [k for k in pivots if k < len(margins)]
            others = sorted(set(range(len(margins))).difference(own))
            basis, rest = echelon[: len(own), len(margins) :], echelon[: len(own), others]
            self.work += bits(echelon) * echelon._field.degree + len(own) ** 2 * len(others) // 20
            if self.work > until:
                break
            # Each coordinate is 1 plus its variable.
            sides, slopes = (ones(1, len(own)) @ rest).row(0), (rest @ ones(len(others), 1)).column(0)
            at_most = [(form, side - 1) for form, side in zip(-rest.T, sides)]
            best = maximize_by_pivoting([-1 - slope for slope in slopes], self.progress, at_most=at_most)
            if isinstance(best, Infeasible):
                weights = zip([*own, *others], [*(-rest @ best.multipliers), *best.multipliers])
                return {margins[k]: weight / margins[k].original for k, weight in weights if weight}
            assert isinstance(best, Optimum)
            if self.admits(x := as_column(1 + each for each in best.point).T @ basis):
                return x
        return {}

    def combination(self, weights: dict[Margin, Algebraic], lines: Sequence[Matrix]) -> Vector:
        """A sum of margins that is zero wherever these lines are, as a combination of their columns."""
        total = from_rows([margin.form for margin in weights]).T @ as_column(weights.values())
        echelon, pivots = beside(*lines, total).rref()
        coefficients = dict(zip(pivots, echelon.column(-1)))
        return tuple(coefficients.get(k, ZERO) for k in range(echelon.shape[1] - 1))

    def _parts(self, x: Matrix) -> tuple[Matrix, Matrix]:
        return x[:, : self.players[0].size], x[:, self.players[0].size :]


def vanishing(size: int, lines: Sequence[Matrix]) -> Matrix:
    """Rows that span the x of this size with x·line = 0 for every line."""
    return kernel(stack(Matrix.zeros(0, size), *(line.T for line in lines))).T


def transposed(lines: Sequence[Matrix]) -> list[Matrix]:
    """The lines that give the columns of S, from those that give its rows."""
    return [from_rows(column).T for column in zip(*(line.T for line in lines))]


def bits(M: Matrix) -> int:
    """About how many binary digits it takes to write the matrix."""
    return sum(int(x.height_bits()) for part in M._parts.values() for x in part.entries())


def from_rows(rows: Sequence[Sequence[Algebraic]]) -> Matrix:
    return from_entries((len(rows), len(rows[0])), [x for row in rows for x in row])

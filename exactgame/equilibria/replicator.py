"""The rest points of the replicator dynamics (Taylor and Jonker, 1978), and what their eigenvalues decide.

A state x gives each strategy's share of its population, and that share grows at the rate by which the strategy's payoff
(Mx)ᵢ exceeds its population's average. For one population M is A; for two, it has the blocks A and Bᵀ off its diagonal.

A state is at rest when the strategies that each population plays all pay alike. Those on one support fill a polytope, a
*piece*, and pieces that touch form one continuum. At a rest point, each unplayed strategy's growth rate is an
eigenvalue. The others belong to the moves within the support, and Routh's test places them without finding them.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, combinations, product, zip_longest
from typing import Literal, NamedTuple

from ..errors import ExactGameError
from ..linalg import Matrix, beside, dot, stack
from ..numbers import ONE, ZERO, Algebraic, Polynomial, Vector, factor, roots_of_irreducible
from ..polyhedra import Cone, Optimum, Row, Tableau, maximize, ratio, whole_rows
from ..progress import Progress
from .polytopes import placed
from .responses import support
from .subsets import components

MOST_STRATEGIES = 14  # in all; every support is tried

Stability = Literal["stable", "unstable", "undecided"]
Support = tuple[int, ...]
Piece = tuple[Vector, ...]  # its corners


class Rest(NamedTuple):
    """A connected set of rest points: the union of its `pieces`, with one `state` of it."""

    state: Vector
    stability: Stability
    pieces: tuple[Piece, ...]


class Roots(NamedTuple):
    """The roots of the monic `polynomial` with these coefficients, from the constant term up."""

    polynomial: Vector

    def listed(self) -> list[Algebraic]:
        """With their multiplicities."""
        f = Polynomial(self.polynomial)
        return [root for g, times in factor(f, f.field) for root in roots_of_irreducible(g, f.field) * times]


class Replicator:
    """The dynamics of one population that plays (A, Aᵀ), or with B of two. Their strategies form one list."""

    def __init__(self, A: Matrix, B: Matrix | None = None) -> None:
        m, n = A.shape
        self.populations = [range(m)] if B is None else [range(m), range(m, m + n)]
        self.M = A if B is None else stack(beside(Matrix.zeros(m, m), A), beside(B.T, Matrix.zeros(n, n)))
        self._payoffs = self.M.tolist()

    def rests(self, progress: Progress) -> list[Rest]:
        """Every connected set of rest points, in order of their smallest supports."""
        if len(self.M) > MOST_STRATEGIES:
            raise ExactGameError(
                f"every support is tried for rest points, so the limit is {MOST_STRATEGIES} strategies in all, "
                f"and here there are {len(self.M)}"
            )
        pieces, payoffs = {}, whole_rows(self.M)
        for played in self._supports():
            progress.step()
            corners = self._corners(payoffs, played, progress)
            if {k for own in corners for k in own} == set(played):
                pieces[played] = corners
        # A piece touches the piece on the support of each of its corners, and every contact is a chain of such.
        supports = list(pieces)
        number = {played: k for k, played in enumerate(supports)}
        contacts = [(number[played], number[own]) for played in supports for own in {played, *pieces[played]}]
        groups = ({supports[contacts[k][0]] for k in group} for group in components(contacts))
        return [self._rest({played: pieces[played] for played in group}, progress) for group in groups]

    def _supports(self) -> Iterator[Support]:
        subsets = (
            [chosen for size in range(len(own)) for chosen in combinations(own, size + 1)] for own in self.populations
        )
        return iter(sorted((tuple(chain(*parts)) for parts in product(*subsets)), key=len))

    def _shares(self, played: Sequence[int]) -> list[list[int]]:
        """A support, population by population."""
        return [[k for k in played if k in own] for own in self.populations]

    def _corners(self, payoffs: list[Row], played: Support, progress: Progress) -> dict[Support, Vector]:
        """The extreme states within a support at which all of it pays alike, by their own supports."""
        first, *others = groups = self._shares(played)
        ties = [[payoffs[k][j] - payoffs[own[0]][j] for j in played] for own in groups for k in own[1:]]
        equal_sizes = [[(j in own) - (j in first) for j in played] for own in others]
        rows = [[*row, 0] for row in ties + equal_sizes]
        unknowns, slacks = range(len(played)), range(len(played), len(played) + len(rows))
        cone = Cone.over(Tableau.at_origin(rows, slacks, unknowns).flat(slacks, progress), slacks.stop)
        cone = cone.finished(progress)
        rays = filter(any, (cone.values(k, unknowns) for k in range(len(cone.points))))
        states = (placed(tuple(ratio(x, sum(ray[: len(first)])) for x in ray), played, len(payoffs)) for ray in rays)
        return {tuple(support(state)): state for state in states}

    def _rest(self, pieces: dict[Support, dict[Support, Vector]], progress: Progress) -> Rest:
        largest: dict[Support, Piece] = {}
        for played in sorted(pieces, key=lambda played: (-len(played), played)):
            if not any(set(played) < set(other) and self._is_face(pieces[played], pieces[other]) for other in largest):
                largest[played] = tuple(pieces[played][own] for own in sorted(pieces[played]))
        listed = tuple(largest.values())
        if len(listed[0]) == 1:
            return Rest(listed[0][0], self.stability(listed[0][0]), listed)
        for played, corners in largest.items():
            if state := self._doubtful_state(played, corners, progress):
                return Rest(state, "undecided", listed)
        return Rest(listed[0][0], "unstable", listed)

    @staticmethod
    def _is_face(corners: dict[Support, Vector], others: dict[Support, Vector]) -> bool:
        return all(own in others and others[own] == corner for own, corner in corners.items())

    def _doubtful_state(self, played: Support, corners: Piece, progress: Progress) -> Vector | None:
        """A state of a piece that no strategy invades, and whose other eigenvalues do not have a positive sum.

        Any other state is unstable. Both kinds of rate are linear on the piece, so this is a linear program.
        """
        rates = [[*self._invasions(x, played), _trace(self._jacobian(x, played))] for x in corners]
        for corner, own in zip(corners, rates):
            if all(rate <= 0 for rate in own):
                return corner
        limits = [(list(rate), 0) for rate in zip(*rates)]
        total = [([1] * len(corners), 1)]
        found = maximize([0] * len(corners), at_most=limits, equal=total, progress=progress, trace=self.M._trace)
        return tuple(dot(found.point, shares) for shares in zip(*corners)) if isinstance(found, Optimum) else None

    def _invasions(self, x: Vector, played: Sequence[int]) -> list[Algebraic]:
        """The growth rate of each strategy outside a support that pays alike."""
        payoffs, groups = self.M @ x, zip(self.populations, self._shares(played))
        return [payoffs[k] - payoffs[own[0]] for strategies, own in groups for k in strategies if k not in own]

    def _jacobian(self, x: Vector, played: Sequence[int]) -> list[Row]:
        """That of the moves within a support, each from the first strategy of a population to another."""
        M, groups = self._payoffs, self._shares(played)
        moves = [(own, k) for own in groups for k in own[1:]]
        columns = []
        for source, j in moves:
            change = {k: M[k][j] - M[k][source[0]] for k in played}
            average = {own[0]: sum(x[k] * change[k] for k in own) for own in groups}
            columns.append([x[i] * (change[i] - average[own[0]]) for own, i in moves])
        return [list(row) for row in zip(*columns)]

    def stability(self, x: Vector) -> Stability:
        """Stable if every eigenvalue has a negative real part, and unstable if some has a positive one."""
        invasions = self._invasions(x, played := support(x))
        if any(rate > 0 for rate in invasions):
            return "unstable"
        within = _routh(_characteristic(self._jacobian(x, played)))
        return "undecided" if within == "stable" and not all(invasions) else within

    def spectrum(self, x: Vector) -> tuple[Algebraic | Roots, ...]:
        """The eigenvalues within the support, as `Roots` if several, and then that of each unplayed strategy."""
        jacobian = self._jacobian(x, played := support(x))
        within = [Roots(tuple(_characteristic(jacobian)[::-1]))] if len(jacobian) > 1 else chain(*jacobian)
        return (*within, *self._invasions(x, played))


def _trace(rows: list[Row]) -> Algebraic:
    return sum((row[k] for k, row in enumerate(rows)), ZERO)


def _characteristic(rows: list[Row]) -> list[Algebraic]:
    """The coefficients of det(λI − J) from the highest down, by Faddeev and LeVerrier's recurrence."""
    coefficients, size = [ONE], len(rows)
    J = power = Matrix(rows) if rows else Matrix.zeros(0, 0)
    for k in range(1, size + 1):
        coefficients.append(-_trace(power.tolist()) / k)
        power = J @ (power + Matrix.identity(size) * coefficients[-1])
    return coefficients


def _routh(coefficients: list[Algebraic]) -> Stability:
    """Where the roots of a monic polynomial lie.

    A row of zeros marks roots that are symmetric about 0, and so not all stable. They are those of the row above, and
    the test goes on with its derivative.
    """
    upper, lower = coefficients[::2], coefficients[1::2]
    verdict: Stability = "stable"
    for degree in range(len(coefficients) - 1, 0, -1):
        if not any(lower):
            verdict, lower = "undecided", [power * c for power, c in zip(range(degree, 0, -2), upper)]
        if lower[0] <= 0:
            return "unstable"
        quotient = upper[0] / lower[0]
        upper, lower = lower, [a - quotient * b for a, b in zip_longest(upper[1:], lower[1:], fillvalue=ZERO)]
    return verdict

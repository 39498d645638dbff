"""The two-phase simplex method, with one artificial variable (Chvátal, "Linear Programming", 1983).

First the slacks of equalities are pivoted out of the basis and kept there, and free variables are pivoted into it and
kept there.
"""

from __future__ import annotations

from ..numbers import ZERO, Algebraic, Vector
from ..progress import Progress
from .outcomes import Infeasible, Optimum, Outcome, Program, Unbounded
from .tableau import EndlessEdge, Entry, Row, Tableau, ratio

_ARTIFICIAL = -1


def two_phases(program: Program, progress: Progress) -> Outcome:
    return Simplex(program).solve(progress)


class Simplex:
    """The unknowns are the variables 0 … n−1, and the slack of constraint k is the variable n + k."""

    def __init__(self, program: Program) -> None:
        self.weights, self.rows, self.unsigned = program.objective, program.rows, program.free
        self.size = len(self.weights)
        self.slacks = range(self.size, self.size + len(self.rows))
        self.equalities = self.slacks[len(program.at_most) :]
        self._last: tuple[Tableau, list[int]] | None = (
            None  # an optimal tableau, and the variables that its goals define
        )

    def solve_for(self, objective: Row, progress: Progress) -> Outcome:
        """The outcome for another objective. The pivoting goes on from the last optimum, if there was one."""
        self.weights = objective
        if self._last is None:
            return self.solve(progress)
        at, definitions = self._last
        everything = Tableau(at.rows[:-1], at.basic + definitions, at.free, at.denominator, at.kind)
        goals = *at.rows[len(at.basic) : -1], everything.express(dict(enumerate(objective)))
        return self._optimum(at.with_goals(*goals), definitions, progress)

    def solve(self, progress: Progress) -> Outcome:
        tableau = Tableau.at_origin(self.rows, self.slacks, range(self.size))
        for slack in self.equalities:
            progress.step()
            r = tableau.basic.index(slack)
            row = tableau.rows[r]
            if movable := [j for j, x in enumerate(row[:-1]) if x and not self._is_equality(tableau, j)]:
                tableau = tableau.pivot(r, next((j for j in movable if tableau.free[j] in self.unsigned), movable[0]))
            elif row[-1]:  # it contradicts the equalities before it
                prices = dict(zip(tableau.free, row)) | {slack: tableau.denominator}
                return Infeasible(self._multipliers(prices, -row[-1]))
        tableau, definitions = self._without_free_variables(tableau)
        tableau = self._feasible(tableau, progress)
        if _ARTIFICIAL in tableau.basic:
            return Infeasible(self._multipliers(dict(zip(tableau.free, tableau.rows[-1])), tableau.denominator))
        return self._optimum(tableau, definitions, progress)

    def _is_equality(self, tableau: Tableau, j: int) -> bool:
        return tableau.free[j] in self.equalities

    def _without_free_variables(self, tableau: Tableau) -> tuple[Tableau, list[int]]:
        """The tableau with its basic free variables, which are listed, and then the objective as its goals."""
        for variable in sorted(self.unsigned.intersection(tableau.free)):
            s = tableau.free.index(variable)
            rows = (r for r, row in enumerate(tableau.rows) if row[s] and tableau.basic[r] not in self.unsigned)
            if (r := next(rows, None)) is not None:
                tableau = tableau.pivot(r, s)
        held = [r for r, variable in enumerate(tableau.basic) if variable in self.unsigned]
        goals = [*(tableau.rows[r] for r in held), tableau.express(dict(enumerate(self.weights)))]
        return tableau.without_rows(held).with_goals(*goals), [tableau.basic[r] for r in held]

    def _feasible(self, tableau: Tableau, progress: Progress) -> Tableau:
        """A tableau at a vertex. If there is none, the artificial variable stays basic, and the last goal says why."""
        sides = [row[-1] for row in tableau.rows[: len(tableau.basic)]]
        if min(sides, default=0) >= 0:
            return tableau
        d, s = tableau.denominator, len(tableau.free)
        rows = [[*row[:-1], -d if r < len(sides) and row[-1] < 0 else 0, row[-1]] for r, row in enumerate(tableau.rows)]
        rows.append([*[0] * s, d, 0])
        eased = Tableau(rows, tableau.basic, [*tableau.free, _ARTIFICIAL], d, tableau.kind)
        best = eased.pivot(sides.index(min(sides)), s).optimum(progress, frozen=self._is_equality)
        if best.rows[-1][-1] < 0:
            return best
        if _ARTIFICIAL in best.basic:
            r = best.basic.index(_ARTIFICIAL)
            best = best.pivot(r, next(j for j, x in enumerate(best.rows[r]) if x and not self._is_equality(best, j)))
        return best.without_rows([len(best.rows) - 1]).without_column(best.free.index(_ARTIFICIAL))

    def _optimum(self, tableau: Tableau, definitions: list[int], progress: Progress) -> Optimum | Unbounded:
        def unknowns(at: Tableau, j: int, sign: int) -> dict[int, Algebraic]:
            return {k: ratio(sign * row[j], at.denominator) for k, row in zip(at.basic + definitions, at.rows)}

        def vector(values: dict[int, Algebraic]) -> Vector:
            return tuple(values.get(k, ZERO) for k in range(self.size))

        def unbounded(at: Tableau, s: int, sign: int) -> Unbounded:
            direction = unknowns(at, s, -sign) | {at.free[s]: ratio(sign, 1)}
            return Unbounded(vector(unknowns(at, -1, 1)), vector(direction))

        for s, variable in enumerate(tableau.free):  # a free variable that no inequality holds back
            if variable in self.unsigned and (slope := tableau.rows[-1][s]):
                return unbounded(tableau, s, 1 if slope < 0 else -1)
        try:
            best = tableau.optimum(progress, frozen=self._is_equality)
        except EndlessEdge as edge:
            return unbounded(edge.args[0], edge.args[1], 1)
        self._last = best, definitions
        goal, scale = best.rows[-1], best.denominator
        dual = self._multipliers(dict(zip(best.free, goal)), scale)
        return Optimum(ratio(goal[-1], scale), vector(unknowns(best, -1, 1)), dual)

    def _multipliers(self, prices: dict[int, Entry], scale: Entry) -> Vector:
        return tuple(ratio(prices.get(slack, 0), scale) for slack in self.slacks)

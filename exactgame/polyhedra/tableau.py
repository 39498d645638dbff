"""Integer pivoting with the lexicographic ratio test: the engine under every linear program and path here.

A tableau is a system of inequalities at one of its vertices. With d = `denominator` > 0, row i says

    d·x[basic[i]] + Σⱼ row[j]·x[free[j]] = row[-1],        all x ≥ 0, and the free ones are 0 at the vertex.

For rational payoffs the entries are integers: minors of the first tableau, so each division is exact and nothing is
ever reduced to lowest terms. Otherwise they are `Algebraic` numbers and d = 1. A tableau is never changed once made.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from typing import Any

from flint import fmpq, fmpz_mat

from ..linalg import Matrix
from ..numbers import Algebraic, rational
from ..progress import Progress

Entry = Any  # int, fmpz or Algebraic; a float in a rehearsal
Row = list[Entry]

_WHOLE_MATRIX_CELLS = 600  # from this size on, a pivot as one FLINT operation repays the conversions


def whole_rows(M: Matrix) -> list[Row]:
    """A positive multiple of M, as entries of a tableau."""
    return M._scaled_rows()


def ratio(numerator: Entry, denominator: Entry) -> Algebraic:
    if isinstance(numerator, Algebraic) or isinstance(denominator, Algebraic):
        return Algebraic(numerator) / Algebraic(denominator)
    return rational(fmpq(numerator, denominator))


def _eliminated(rows: list[Row], top: Row, s: int, p: Entry, d: Entry) -> list[Row]:
    """Bareiss's step: each row times the pivot p, less its entry in column s times `top`, over the old pivot d."""
    if len(rows) * len(top) < _WHOLE_MATRIX_CELLS:
        factors = [row[s] for row in rows]
        return [[(x * p - f * y) // d for x, y in zip(row, top)] for row, f in zip(rows, factors)]
    return list(((fmpz_mat(rows) * p - fmpz_mat([[row[s]] for row in rows]) * fmpz_mat([top])) / d).tolist())


class EndlessEdge(ArithmeticError):
    """The goal rises for ever along a column of a tableau; these two are the arguments."""


class Tableau:
    """The first `len(basic)` rows are the constraints. Any rows after them are goals: functions that ride along."""

    __slots__ = ("basic", "denominator", "free", "kind", "rows")

    def __init__(self, rows: list[Row], basic: list[int], free: list[int], denominator: Entry, kind: type) -> None:
        self.rows, self.basic, self.free, self.denominator, self.kind = rows, basic, free, denominator, kind

    @staticmethod
    def at_origin(rows: list[Row], slacks: Sequence[int], unknowns: Sequence[int]) -> Tableau:
        """The system Mx ≤ b, x ≥ 0, from the rows of [M b] with b ≥ 0 and the numbers to give its variables."""
        kind = Algebraic if any(isinstance(x, Algebraic) for row in rows for x in row) else int
        return Tableau(rows, list(slacks), list(unknowns), 1, kind)

    def rounded(self) -> Tableau:
        """The same system in floats. What comes of it is only ever a proposal."""
        return Tableau(
            [[float(x / self.denominator) for x in row] for row in self.rows], self.basic, self.free, 1, float
        )

    def _with(self, rows: list[Row], basic: list[int], free: list[int]) -> Tableau:
        return Tableau(rows, basic, free, self.denominator, self.kind)

    def pivot(self, r: int, s: int) -> Tableau:
        """Exchange the basic variable of row r for the free one of column s."""
        d, p, top = self.denominator, self.rows[r][s], self.rows[r][:]
        top[s] = p + d  # so that the one rule, (x·p − f·y)/d, also gives the new column s
        if self.kind is not int:  # where division is free of remainders, it is cheaper to keep d = 1
            scale = 1 / p if self.kind is float else ratio(1, p)
            top = [y * scale for y in top]
            rows = [[x - f * y for x, y in zip(row, top)] if (f := row[s]) else row for row in self.rows]
            rows[r], p = [*top[:s], scale, *top[s + 1 :]], 1
        else:
            rows = _eliminated(self.rows, top, s, p, d if p > 0 else -d)
            top[s] = d
            rows[r] = top if p > 0 else [-x for x in top]
        basic, free = self.basic[:], self.free[:]
        basic[r], free[s] = free[s], basic[r]
        return Tableau(rows, basic, free, abs(p), self.kind)

    def blocking_rows(self, s: int) -> list[int]:
        """The rows whose variables reach 0 first as the variable of column s grows; none if it can grow for ever."""
        best: list[int] = []
        top = bottom = 0
        for i, row in enumerate(self.rows[: len(self.basic)]):
            if row[s] > 0:
                gap = row[-1] * bottom - top * row[s] if best else -1
                if gap < 0:
                    best, top, bottom = [i], row[-1], row[s]
                elif gap == 0:
                    best.append(i)
        return best

    def break_tie(self, tied: list[int], s: int, order: Sequence[int]) -> int:
        """The lexicographic rule: as if the variables in `order`, once all basic, had been given ε, ε², … of room.

        The perturbed system has no degenerate vertex, so no basis can recur.
        """
        for variable in order:
            if len(tied) == 1:
                break
            if variable in self.free:
                j, least = self.free.index(variable), tied[:1]
                for i in tied[1:]:
                    row, other = self.rows[i], self.rows[least[0]]
                    gap = row[j] * other[s] - other[j] * row[s]
                    least = [i] if gap < 0 else [*least, i] if gap == 0 else least
                tied = least
            else:
                tied = [i for i in tied if self.basic[i] != variable]
        return tied[0]

    def leaving_row(self, s: int, order: Sequence[int]) -> int:
        return self.break_tie(self.blocking_rows(s), s, order)

    def value(self, variable: int) -> Entry:
        """d times the variable's value at the vertex."""
        return self.rows[self.basic.index(variable)][-1] if variable in self.basic else 0

    def express(self, weights: dict[int, Entry], constant: Entry = 0) -> Row:
        """The row of the function Σ weight·variable + constant."""
        row = [-weights.get(variable, 0) * self.denominator for variable in self.free] + [constant * self.denominator]
        for variable, source in zip(self.basic, self.rows):
            if weight := weights.get(variable, 0):
                row = [x + weight * y for x, y in zip(row, source)]
        return row

    def with_goals(self, *goals: Row) -> Tableau:
        """The same system with these rows as its goals."""
        rows, d = [*self.rows[: len(self.basic)], *goals], self.denominator
        if self.kind is int and any(isinstance(x, Algebraic) for goal in goals for x in goal):
            return Tableau([[ratio(x, d) for x in row] for row in rows], self.basic, self.free, 1, Algebraic)
        return self._with(rows, self.basic, self.free)

    def with_constraint(self, variable: int, row: Row) -> Tableau:
        """The system with one more variable, which the row defines and which is not negative at this vertex."""
        return self._with([row, *self.rows], [variable, *self.basic], self.free)

    def without_rows(self, unwanted: Sequence[int]) -> Tableau:
        rows = [row for i, row in enumerate(self.rows) if i not in unwanted]
        return self._with(rows, [variable for i, variable in enumerate(self.basic) if i not in unwanted], self.free)

    def without_column(self, s: int) -> Tableau:
        """The face on which the variable of column s stays 0."""
        return self._with([row[:s] + row[s + 1 :] for row in self.rows], self.basic, self.free[:s] + self.free[s + 1 :])

    def mirrored(self, s: int) -> Tableau:
        """The system with the variable of column s counted the other way."""
        return self._with([[*row[:s], -row[s], *row[s + 1 :]] for row in self.rows], self.basic, self.free)

    def climb(self, frozen: Callable[[Tableau, int], bool] | None = None) -> Iterator[Tableau]:
        """The simplex method on the last goal: this tableau and each one after it.

        Columns that are `frozen` stay out of the basis. A goal with no maximum ends in an `EndlessEdge`.
        """
        tableau, order = self, self.basic
        while True:
            yield tableau
            goal = tableau.rows[-1]
            rising = [j for j, x in enumerate(goal[:-1]) if x < 0 and not (frozen and frozen(tableau, j))]
            if not rising:
                return
            s = tableau._steepest(rising)
            if not (tied := tableau.blocking_rows(s)):
                raise EndlessEdge(tableau, s)
            tableau = tableau.pivot(tableau.break_tie(tied, s, order), s)

    def _steepest(self, columns: list[int]) -> int:
        """The column along which the last goal rises fastest for the length of the edge, in the 1-norm."""
        goal, best, length = self.rows[-1], -1, 0
        transposed = list(zip(*self.rows[: len(self.basic)])) or [()] * len(goal)
        for j in columns:
            size = sum(map(abs, transposed[j]), self.denominator) if self.kind is not Algebraic else 1
            if best < 0 or goal[j] * length < goal[best] * size:
                best, length = j, size
        return best

    def optimum(self, progress: Progress, frozen: Callable[[Tableau, int], bool] | None = None) -> Tableau:
        """Where `climb` ends."""
        last = self
        for tableau in self.climb(frozen):
            last = tableau
            progress.step()
        return last

    def lowered(self, variable: int, progress: Progress) -> Tableau:
        """A tableau in which a variable that can reach 0, and is not constant, is free."""
        at = self.with_goals(self.express({variable: -1}))
        at = at.optimum(progress, frozen=lambda tableau, _: variable in tableau.free)
        if variable in at.free:
            return at
        r = at.basic.index(variable)
        return at.pivot(r, next(j for j, x in enumerate(at.rows[r]) if x))

    def face(self, variable: int) -> Tableau | None:
        """The face on which a variable is 0, or None if it is positive throughout. Simplex drives the variable down."""
        tableau, order = self, self.basic
        while variable not in tableau.free:
            r = tableau.basic.index(variable)
            *row, value = tableau.rows[r]
            steepest = max(row, default=0)
            if steepest <= 0 and value > 0:
                return None
            if steepest <= 0 and (steepest := min(row, default=0)) == 0:
                return tableau.without_rows([r])
            s = row.index(steepest)
            tied = [r] if value == 0 else tableau.blocking_rows(s)
            if r not in tied:
                r = tableau.break_tie(tied, s, order)
                top = tableau.rows[r]
                if all(x * top[s] <= steepest * y for x, y in zip(row, top)):
                    return None  # this pivot would reach the variable's minimum, and that is positive
            tableau = tableau.pivot(r, s)
        return tableau.without_column(tableau.free.index(variable))

    def flat(self, variables: Collection[int], progress: Progress) -> Tableau:
        """The system in which these variables are 0, as they can all be. Its basis need not be a feasible one."""
        kept = [j for j, variable in enumerate(self.free) if variable not in variables]
        rows = [[*(row[j] for j in kept), row[-1]] for row in self.rows]
        tableau = self._with(rows, self.basic, [self.free[j] for j in kept])
        for variable in (k for k in self.basic if k in variables):
            progress.step()
            r = tableau.basic.index(variable)
            s = next((j for j, x in enumerate(tableau.rows[r]) if x), None)
            tableau = tableau.without_rows([r]) if s is None else tableau.pivot(r, s).without_column(s)
        return tableau

    def zeros(self) -> int:
        """The variables that are 0 at the vertex, as a set of bits."""
        degenerate = (variable for variable, row in zip(self.basic, self.rows) if row[-1] == 0)
        return sum(1 << variable for variable in (*self.free, *degenerate))

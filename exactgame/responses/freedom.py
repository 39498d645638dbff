"""All the payoffs X that give one player the best responses of A: an open cone in a space of few parameters.

Where the regions of two thick rows share a facet, Xᵢ − Xₖ is a positive multiple of Aᵢ − Aₖ. A spanning tree of such
borders gives the parameters, and the other borders give equations among them. A thin row equals a thick one on its own
region, and lies below the thick ones elsewhere. Shifts 1uᵀ are left out, by holding the first thick row at zero, and so
are the rows that are never best.
"""

from __future__ import annotations

from itertools import islice
from typing import NamedTuple

from ..equilibria.polytopes import labels, mixture, polytope, simplified
from ..equilibria.responses import best_rows
from ..equivalence.programs import widest
from ..linalg import Matrix, dot, first_nonzero, kernel, stack, unit
from ..numbers import Algebraic, Vector
from ..polyhedra import bases, whole_rows
from ..progress import Progress
from .regions import border, regions

_MOST_VERTICES = 60  # looked at for each thin row, when proofs need more than the first margins


class Witness(NamedTuple):
    """`row` is best against this mixture. In a *tie* the `other` is too; in a *margin* it is not."""

    row: int
    other: int
    against: Vector


class Freedom:
    """Row i of X is x·forms[i], for a row x of `size` parameters. The `ties` prove that no other X will do.

    Every margin (Xᵢ − Xₖ)q must be positive. Those listed are enough for the thick rows. A thin row may have
    exponentially many, so they are added as `admits` finds them broken.
    """

    def __init__(self, A: Matrix, progress: Progress) -> None:
        self.A, self._progress = simplified(A), progress
        self.regions = regions(self.A, progress)
        self.live = self.regions.live
        self.size = 0
        self.forms = {min(self.regions.thick): Matrix.zeros(0, A.shape[1])}
        self.ties: list[Witness] = []
        self.margins: dict[Witness, tuple[Vector, Algebraic]] = {}  # each as a function of x, and what it is in A
        self._join_thick_rows()
        borders = list(self.ties)
        self._neighbours = {t: self._thick_best(q) for t, q in self.regions.thin.items()}
        self._attach([Witness(t, self._neighbours[t][0], q) for t, q in self.regions.thin.items()])
        for i, k, _ in borders:
            self._add_margin(Witness(i, k, self.regions.thick[i]))
        for t in self.regions.thin:
            for j in range(A.shape[1]):
                self._keep_below(t, unit(A.shape[1], j))

    def payoffs(self, x: Matrix) -> Matrix:
        """The live rows of X."""
        return stack(*(x @ self.forms[i] for i in self.live))

    def original(self) -> Matrix:
        """The parameters of A itself."""
        root = min(self.regions.thick)
        system = stack(*(stack(self.forms[i], self._lead(i, root)).T for i in self.live))
        return system.rref()[0][: self.size, -1:].T

    def admits(self, x: Matrix) -> bool:
        """Whether parameters with positive margins are shown to give A's best responses. If not, a margin is added.

        X is equivalent if it is εA plus payoffs under which each thin row is nowhere above its neighbours.
        """
        doubtful = {t: near for t, near in self._neighbours.items() if len(near) > 1}
        if not doubtful or not self.margins:
            return True
        point, known = x.row(0), len(self.margins)
        share = min(dot(point, form) / original for form, original in self.margins.values()) / 2
        rest = dict(zip(self.live, whole_rows(self.payoffs(x) - self.A[self.live, :] * share)))
        for t, near in doubtful.items():
            leads = [[a - b for a, b in zip(rest[t], rest[k])] for k in near]
            if all(max(lead) > 0 for lead in leads):
                excess, q = widest(leads, self._progress)
                if excess > 0:
                    self._keep_below(t, q)
        return len(self.margins) == known

    def sharpen(self) -> None:
        """Add the thin rows' margins at the vertices of their neighbours' regions. In a small game, that is all."""
        for t, near in self._neighbours.items():
            local = self.A[near, :]
            rows, columns = labels(local)
            for vertex in islice(bases(polytope(local, rows, columns)), 1, _MOST_VERTICES):
                self._keep_below(t, mixture(vertex, columns))

    def factor(self, i: int, k: int) -> Matrix | None:
        """The column f with Xᵢ − Xₖ = (x·f)(Aᵢ − Aₖ) for all x, if there is one and the two rows of A differ."""
        lead, forms = self._lead(i, k), self.forms[i] - self.forms[k]
        if (cell := first_nonzero(lead)) is None:
            return None
        f = forms[:, [cell[1]]] / lead[cell]
        return f if f @ lead == forms else None

    def _join_thick_rows(self) -> None:
        """Breadth first. A border is not looked for where it would say nothing new, so a rigid game has two a row."""
        rows, thick = whole_rows(self.A), list(self.regions.thick)

        def tie(i: int, k: int) -> Witness | None:
            q = border(rows, i, k, [rival for rival in thick if rival not in (i, k)], self._progress)
            return None if q is None else Witness(i, k, q)

        joined = thick[:1]
        for position, k in enumerate(joined):
            for i in thick:
                if i in joined or (first := tie(i, k)) is None:
                    continue
                self._attach([first])
                factors = [self.factor(i, k)]
                for other in joined[position + 1 :]:
                    if self.factor(i, other) not in factors and (further := tie(i, other)):
                        self._impose(further)
                        factors = [self.factor(i, each.other) for each in self.ties if each.row == i]
                joined.append(i)

    def _attach(self, ties: list[Witness]) -> None:
        """Give each new row the form of the row that it ties with, and parameters for how the two may differ."""
        n, directions = self.A.shape[1], [self._directions(tie) for tie in ties]
        added = sum(map(len, directions))
        self.forms = {i: stack(form, Matrix.zeros(added, n)) for i, form in self.forms.items()}
        before, self.size = self.size, self.size + added
        for tie, own in zip(ties, directions):
            after = self.size - before - len(own)
            self.forms[tie.row] = self.forms[tie.other] + stack(Matrix.zeros(before, n), own, Matrix.zeros(after, n))
            before += len(own)
        self.ties += ties

    def _impose(self, tie: Witness) -> None:
        """Keep only the parameters at which the two rows differ as their tie allows."""
        allowed = kernel(((self.forms[tie.row] - self.forms[tie.other]) @ kernel(self._directions(tie))).T).T
        self.forms = {i: allowed @ form for i, form in self.forms.items()}
        self.size = len(allowed)
        self.ties.append(tie)

    def _directions(self, tie: Witness) -> Matrix:
        """A basis of the linear functions that are zero on the face of the regions which has the tie inside it."""
        q, n = tie.against, self.A.shape[1]
        unplayed = Matrix.identity(n)[[j for j in range(n) if not q[j]], :]
        leads = (self._lead(k, tie.other) for k in self._thick_best(q))
        echelon, pivots = stack(unplayed, *leads).rref()
        return stack(Matrix.zeros(0, n), *(_primitive(echelon[[r], :]) for r in range(len(pivots))))

    def _keep_below(self, t: int, direction: Vector) -> None:
        """Add the margin by which a thin row loses, if it does, just outside its region on the way to a mixture."""
        inside, near = self.regions.thin[t], self._neighbours[t]
        payoffs = self.A @ direction
        winner = max(near, key=payoffs.__getitem__)
        if payoffs[t] == payoffs[winner]:
            return
        q = direction
        while winner not in best_rows(self.A, q):
            q = tuple((a + b) / 2 for a, b in zip(q, inside))
        self._add_margin(Witness(winner, t, q))

    def _add_margin(self, margin: Witness) -> None:
        i, k, q = margin
        self.margins[margin] = (self.forms[i] - self.forms[k]) @ q, (self._lead(i, k) @ q)[0]

    def _thick_best(self, q: Vector) -> list[int]:
        return [k for k in best_rows(self.A, q) if k in self.regions.thick]

    def _lead(self, i: int, k: int) -> Matrix:
        return self.A[[i], :] - self.A[[k], :]


def _primitive(row: Matrix) -> Matrix:
    """A row of an echelon form has a 1 in it, so if it is rational this multiple has coprime whole entries."""
    return Matrix(whole_rows(row))

"""Looking for points of the cone at which S has a low rank.

To ask that yᵀS = 0 for a given y is a linear program. So the search proposes vectors y, keeps to the slice of the cone
on which one of them works, and goes on from there. Proposals are small whole vectors, and the kernels along lines
through the cone. If a parameter moves S only by a matrix uvᵀ of rank one, then yᵀS need only be a multiple of vᵀ, as
the parameter can do the rest; such directions v are projected away first.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from random import Random

from ..linalg import Matrix, essential_lines, kernel, stack
from ..linalg.matrix import in_one_field
from ..numbers import ONE, Algebraic, Vector, integer, roots_of_irreducible
from ..pencils.spectrum import spectrum
from .family import EFFORT, Family, from_rows, transposed, vanishing

Forms = list[list[Algebraic]]  # for each coordinate, how fast each margin grows with it

_SMALL_VECTORS = 24  # tried at each step
_LINES = 6  # through the cone, tried at each step


@dataclass(frozen=True)
class Slice:
    """The part of the cone that the rows of `space` span. It holds `point`, and its matrices are z·lines[i]."""

    space: Matrix
    lines: list[Matrix]
    point: Matrix

    def at(self, z: Matrix) -> Matrix:
        return stack(*(z @ line for line in self.lines))

    @cached_property
    def coordinates(self) -> Matrix:
        """The z with z·space = point."""
        echelon, _ = stack(self.space, self.point).T.rref()
        return echelon[: len(self.space), -1:].T

    @cached_property
    def rank(self) -> int:
        return self.at(self.coordinates).rank()

    @cached_property
    def transposed(self) -> Slice:
        return Slice(self.space, transposed(self.lines), self.point)

    @cached_property
    def directions(self) -> list[Matrix]:
        """The rows vᵀ for which some coordinate moves S by uvᵀ."""
        moves = (from_rows(rows).rref() for rows in zip(*self.lines))
        return list(dict.fromkeys(echelon[:1, :] for echelon, pivots in moves if len(pivots) == 1))


class Search:
    """Random, with a fixed seed, and exact. A stage stops when it has used its `budget` of proposals, or its effort."""

    def __init__(self, family: Family) -> None:
        self.family, self.random = family, Random(0)
        self.budget = self._until = 0
        self.whole = Slice(Matrix.identity(family.size), family.sums(family.rows, family.columns), family.original())

    def merges(self, budget: int) -> Iterator[Slice]:
        """Ever narrower slices on which rows of S are zero or equal, and then columns; and the other way round."""
        self.budget, self._until = budget, self.family.work + EFFORT
        for part in (self.whole, self.whole.transposed):
            for _ in range(2):
                size = len(part.lines)
                pairs = sorted(combinations(range(size), 2), key=lambda pair: pair[1] - pair[0])
                pending = [*([{i: ONE, k: -ONE}] for i, k in pairs[::-1]), [{i: ONE} for i in range(size)]]
                while pending and self.budget > 0:
                    if narrower := self._with_kernel(part, left := pending.pop()):
                        yield (part := narrower)
                    elif len(left) > 1:  # many rows often vanish together, so they are tried in halves
                        pending += [left[: len(left) // 2], left[len(left) // 2 :]]
                part = part.transposed

    def slices(self, budget: int, irrational: bool) -> Iterator[Slice]:
        """Ever narrower slices, starting again from the whole cone whenever no proposal works."""
        self.budget, self._until = budget, self.family.work + EFFORT
        while self.budget > 0:
            part: Slice | None = self.whole
            while part and (part := self._narrowed(part, irrational)):
                yield part
            self.budget -= 1

    def _narrowed(self, part: Slice, irrational: bool) -> Slice | None:
        if len(part.space) < 2 or not _is_rational_over(part.space, self.whole):
            return None
        forms = (part.space @ self.family.growth()).tolist()
        rows, columns = essential_lines(*(part.at(self._sample(part, forms)) for _ in range(2)))
        # The shorter side needs fewer vectors, and so fewer equations; the longer one has more to choose from.
        if (len(rows) > len(columns) or (len(rows) == len(columns) and self.random.random() < 0.5)) != (
            self.random.random() < 0.2
        ):
            part, rows = part.transposed, columns
        for left in self._proposals(part, rows, forms, irrational):
            if narrower := self._with_kernel(part, [dict(zip(rows, y)) for y in left]):
                return narrower
            if self.budget <= 0:
                break
        return None

    def _with_kernel(self, part: Slice, left: list[dict[int, Algebraic]]) -> Slice | None:
        """Where yᵀS = 0 for these y, if that is somewhere but not everywhere in the slice."""
        self.family.progress.step()
        self.budget -= 1
        equations = [sum((part.lines[i] * x for i, x in y.items() if x), part.lines[0] * 0) for y in left]
        allowed = vanishing(len(part.space), equations)
        if not 0 < len(allowed) < len(part.space):
            return None
        space = allowed @ part.space
        point = self.family.point_in(space, self._until)
        if self.family.work > self._until:
            self.budget = 0
        return Slice(space, [allowed @ line for line in part.lines], point) if isinstance(point, Matrix) else None

    def _proposals(self, part: Slice, rows: tuple[int, ...], forms: Forms, irrational: bool) -> Iterator[list[Vector]]:
        """Vectors to put in the left kernel, each with an entry for each of these rows."""
        if not irrational and self.random.random() < 0.7:
            yield from ([y] for y in self._small_vectors(len(rows)))
        for _ in range(_LINES):
            P, Q = (part.at(self._sample(part, forms))[rows, :] for _ in range(2))
            directions = self.random.sample(part.directions, len(part.directions))
            # With just enough directions projected away, there is a kernel at some points of the line, or at all.
            needed = stack(P, Q).rank() - len(rows) + (0 if irrational else 1) + (self.random.random() < 0.25)
            kept = kernel(stack(Matrix.zeros(0, P.shape[1]), *directions[: max(needed, 0)]))
            P, Q = P @ kept, Q @ kept
            for M in [P, *(P + Q * root for root in _roots(P, Q, irrational))]:
                if left := list(kernel(M.T).T):
                    yield left
                    if len(left) > 1:
                        yield [self.random.choice(left)]

    def _small_vectors(self, size: int) -> list[Vector]:
        """Some vectors with entries from −2 to 2, of which few are not zero; the simplest first."""
        found = set()
        for _ in range(2 * _SMALL_VECTORS if size else 0):
            support = sorted(self.random.sample(range(size), min(size, self.random.choice((1, 2, 2, 2, 3, 3)))))
            weights = {i: self.random.choice((1, -1, -1, 2, -2)) for i in support} | {support[0]: 1}
            found.add(tuple(weights.get(i, 0) for i in range(size)))
        simplest = sorted(sorted(found), key=lambda y: (sum(map(abs, y)), self.random.random()))
        return [tuple(map(integer, y)) for y in simplest[:_SMALL_VECTORS]]

    def _sample(self, part: Slice, forms: Forms) -> Matrix:
        """Coordinates at which the known margins are positive, often near where one is not: each is moved in turn."""
        z = list(part.coordinates.row(0))
        margins = list((part.point @ self.family.growth()).row(0))
        for g in self.random.sample(range(len(z)), len(z)):
            slopes = [(k, slope) for k, slope in enumerate(forms[g]) if slope]
            low = max((z[g] - margins[k] / slope for k, slope in slopes if slope > 0), default=None)
            high = min((z[g] - margins[k] / slope for k, slope in slopes if slope < 0), default=None)
            step = self._between(low, z[g], high) - z[g]
            z[g] += step
            for k, slope in slopes:
                margins[k] += step * slope
        return from_rows([z])

    def _between(self, low: Algebraic | None, start: Algebraic, high: Algebraic | None) -> Algebraic:
        """A number of few binary digits between two walls, either of which may be missing."""
        odds = integer(self.random.randint(2, 3)) * integer(2) ** self.random.randint(-5, 3)
        walls = [wall for wall in (low, high) if wall is not None] or [start - 1]
        x = (walls[0] + odds * walls[1]) / (1 + odds) if len(walls) == 2 else walls[0] + odds * (start - walls[0])
        grain = ONE
        while 2 * grain > min(abs(x - wall) for wall in walls):
            grain /= 2
        return integer(round(x / grain)) * grain


def _is_rational_over(space: Matrix, whole: Slice) -> bool:
    """Whether the space needs no numbers beyond the game's own."""
    field = in_one_field(*whole.lines, whole.point)[0]
    return field.contains(space._field)


def _roots(P: Matrix, Q: Matrix, irrational: bool) -> list[Algebraic]:
    """Real numbers at which the rank of P + λQ may fall. Unless `irrational`, only those in the field of P and Q."""
    if 0 in P.shape:
        return []
    found = spectrum(P, Q, in_one_field(P, Q)[0])
    factors = [f for f, _ in found.candidates if irrational or f.degree == 1]
    return [root for f in factors for root in roots_of_irreducible(f, found.field, real=True)]

"""Every extreme equilibrium of a game of low rank, by a search in as few dimensions.

Let A + B = UVᵀ, and give a mixture p the point (λ, β) = (Uᵀp, max Bᵀp). Give a mixture q, with α = max Aq, the function

    gap(λ, β) = β + α − λ·Vᵀq.

At p's point it is what the two players together lose by not replying best. So it is never negative there, and is 0 just
when (p, q) is an equilibrium. A point is *safe* if every gap is positive at it, and *touches* if the least gap is 0.

The *epigraph* is all that lies on or above the points of mixtures p. Start from a simplex around it, and cut off each
vertex at which some gap is negative, by a plane that spares the epigraph. In the end no gap is negative at a vertex.
Gaps are affine and rise with β, so one that is 0 at the point of a p is 0 at a vertex too. The q of every equilibrium
is therefore found at a vertex that touches, and its partners p make a face. Nothing here asks for nondegeneracy.

The work goes by the number of vertices, which grows about fivefold with each unit of rank. The worst case is
exponential even at rank 1, where there can be 2ⁿ − 1 equilibria (Adsul, Garg, Mehta, Sohoni and von Stengel, 2021).
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from ...linalg import Matrix
from ...polyhedra import Point, Row
from ...progress import Progress
from ..faces import Face, answering, some_vertex, vertices
from ..polytopes import Profile, simplified
from ..solve import has_a_short_path
from .factors import Factored, factored
from .guide import Guide
from .parts import open_vertices
from .verdicts import Judge

ROUTE = "low-rank search"

# For each rank, the size of the square game from which on the search is quicker than pairing the polytopes.
_SIZE_FOR_RANK = {1: 13, 2: 13, 3: 14, 4: 15, 5: 18, 6: 22}
_SIZE_FOR_ONE = {2: 50, 3: 80}  # likewise, from which on its first equilibrium comes sooner than Lemke-Howson's
_PIVOTING_HANDICAP = 4  # without floats, the search is as much slower as pairing is for a game so much larger

Batch = list[tuple[Point, Point]]  # extreme equilibria, as positive multiples of p and q


class Reach(NamedTuple):
    """The greatest least ranks at which the search is the better route, with the help of floats and without; or 0."""

    guided: int
    by_pivoting: int


def reach(m: int, n: int) -> Reach:
    few, many = sorted((m, n))
    size = few + 2 * math.log2(many / few)  # of a square game that takes about as long to pair
    return Reach(_greatest_rank(_SIZE_FOR_RANK, size), _greatest_rank(_SIZE_FOR_RANK, size - _PIVOTING_HANDICAP))


def _greatest_rank(sizes: dict[int, int], size: float) -> int:
    return max((rank for rank, needed in sizes.items() if size >= needed), default=0)


def all_equilibria(A: Matrix, B: Matrix, most: Reach, progress: Progress) -> Iterator[Batch] | None:
    """The new equilibria at each vertex that touches, as they are found. None if the least rank is out of reach.

    If it is in reach only with floats, and they keep failing, the batches end in `TooMuchPivoting`.
    """
    if not most.guided:
        return None
    own, others, is_swapped = _oriented(A, B)
    if (game := factored(own, others.T, most.guided)) is None:
        return None
    faces = _touching_faces(game, progress, patience=sum(A.shape) if game.rank > most.by_pivoting else math.inf)
    return ([(q, p) for p, q in batch] if is_swapped else batch for batch in _batches(own, others, faces, progress))


def first_equilibrium(A: Matrix, B: Matrix, progress: Progress) -> Profile | None:
    """For a game of least rank 2 or more. None if the Lemke-Howson method is likely to be quicker.

    Just one q is tried at each vertex, as there can be very many. In a degenerate game all those may lack partners,
    which gives None too.
    """
    if not (most := _greatest_rank(_SIZE_FOR_ONE, min(A.shape))):
        return None
    own, others, is_swapped = _oriented(A, B)
    if (game := factored(own, others.T, most)) is None or has_a_short_path(A, B, progress):
        return None
    for face in _touching_faces(game, progress):
        if (q := some_vertex(own, face, progress)) and (p := some_vertex(others, answering(own, q), progress)):
            return (q, p) if is_swapped else (p, q)
    return None


def _oriented(A: Matrix, B: Matrix) -> tuple[Matrix, Matrix, bool]:
    """Each player's own payoffs, and whether they are swapped: fewer strategies make a simpler epigraph."""
    first, second = simplified(A), simplified(B.T)
    return (first, second, False) if len(first) <= len(second) else (second, first, True)


def _batches(own: Matrix, others: Matrix, touching: Iterator[Face], progress: Progress) -> Iterator[Batch]:
    faces, met = set[Face](), set[Point]()
    for face in touching:
        if face not in faces:
            faces.add(face)
            new = [q for q in vertices(own, face, progress) if q not in met]
            met.update(new)
            yield [(p, q) for q in new for p in vertices(others, answering(own, q), progress)]


def _touching_faces(game: Factored, progress: Progress, patience: float = math.inf) -> Iterator[Face]:
    """For each vertex that touches, the mixtures q whose gaps are 0 at it."""
    judge = Judge(game, progress, patience)
    guide = Guide(judge.gaps, judge.cuts, progress)
    for part, vertex, x in open_vertices(game.corners()):
        progress.step()
        if guide.shows_safe(x):
            continue
        verdict = guide.loose_cut(x) or _close_verdict(x, guide, judge)
        if not isinstance(verdict, Face):
            part.cut(verdict, vertex)
        elif verdict.columns:
            yield verdict


def _close_verdict(x: Point, guide: Guide, judge: Judge) -> Face | Row:
    """For a point too close to call in floats: at the bases that they propose, the likelier first, or by pivoting."""
    trials = [(judge.cut_at, guide.cuts), (judge.face_at, guide.gaps)]
    for verdict_at, program in trials if guide.seems_outside(x) else reversed(trials):
        if (basis := program.basis(x)) and (verdict := verdict_at(basis, x)):
            return verdict
    return judge.by_pivoting(x)

"""Every extreme equilibrium, degenerate games included.

The plain method enumerates vertices by lexicographic pivoting and matches their labels. Here it is applied to small
pairs of faces. Each label must hold in one polytope or the other, so a search passes to its face in the first, then to
its face in the second, and abandons a branch when a face is empty (after Audet, Hansen, Jaumard and Savard, 2001).
That prunes all that dominance between supports would.

Ties make the branches overlap, and some polytopes have few vertices but many faces. So the plain method also runs on
the whole polytopes, slowly at first and faster at degenerate branches, and whichever finishes first has the answer.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce, singledispatch
from operator import and_, or_
from typing import NamedTuple

from ..linalg import Matrix, repeated_row
from ..numbers import Vector
from ..polyhedra import Entry, Tableau, bases
from ..progress import Progress
from ..reduction import RANK_ONE, rank_curve, shifts
from .playable import playable
from .polytopes import Profile, labels, members, mixture, polytopes
from .responses import best_rows
from .solve import solve

_SMALL_FACES = 2  # a pair of faces of this total dimension is simply enumerated

Pairs = set[tuple[int, int]]  # the labels of two vertices, as sets of bits


class _Face(NamedTuple):
    """A face, the labels that hold throughout it, those that may hold somewhere, and those another branch covers."""

    tableau: Tableau
    held: int
    possible: int
    covered: int


@singledispatch
def extreme_equilibria(A: Matrix, B: Matrix, progress: Progress) -> list[Profile]:
    """Each once, in descending order of (p, q): so those that weigh the first strategies most come first.

    Equilibria of a game that reduces to rank 0 are interchangeable, so all lie in the two faces that answer any one.
    """
    saddle = _saddle(A, B, progress)
    origins, own = polytopes(A, B), labels(A)
    everything = (1 << sum(A.shape)) - 1
    if saddle is None:
        kept = playable(A, B, progress) if min(A.shape) >= 12 else [range(size) for size in A.shape]
        P, Q = (_answering(origins[k], (), own[1 - k], set(own[k]) - {own[k][s] for s in kept[k]}) for k in (0, 1))
        pairs = _search(P, Q, everything, progress)
        pairs.discard((origins[0].zeros(), origins[1].zeros()))
    else:
        P = _answering(origins[0], saddle[1], own[1], set(own[0]) - set(best_rows(A, saddle[1])))
        worse_columns = set(own[1]) - {own[1][j] for j in best_rows(B.T, saddle[0])}
        pairs = set()
        for _ in _match_vertices(P, _answering(origins[1], saddle[0], own[0], worse_columns), everything, pairs):
            progress.step()
    first, second = (
        {zeros: _strategy(origins[k], zeros, own[k]) for zeros in {pair[k] for pair in pairs}} for k in (0, 1)
    )
    return sorted(((first[x], second[y]) for x, y in pairs), reverse=True)


def _saddle(A: Matrix, B: Matrix, progress: Progress) -> Profile | None:
    """One equilibrium, if the game reduces to rank 0."""
    best = rank_curve(A, B, RANK_ONE).best_if_rank_one()
    if best is None or best[1] > 0:
        return None
    reduced = A - repeated_row(shifts(A, B, best[0], RANK_ONE)[0], len(A))
    return solve(reduced, -reduced, 0, progress)


def _answering(origin: Tableau, other: Vector, others: range, unplayed: set[int]) -> _Face:
    """The face that forms equilibria with the other's mixture: its support is best, and the `unplayed` are left out."""
    held = [*sorted(unplayed), *(label for label, weight in zip(others, other) if weight)]
    return _settled(_nonempty_face(origin, held), sum(1 << label for label in held), 0)


def _strategy(origin: Tableau, zeros: int, strategies: range) -> Vector:
    """The mixed strategy at the vertex with these labels."""
    return mixture(_nonempty_face(origin, sorted(members(zeros), key=lambda k: k not in strategies)), strategies)


def _nonempty_face(tableau: Tableau, held: list[int]) -> Tableau:
    for label in held:
        face = tableau.face(label)
        assert face is not None
        tableau = face
    return tableau


def _search(P: _Face, Q: _Face, everything: int, progress: Progress) -> Pairs:
    pairs: Pairs = set()
    plain = _match_vertices(P, Q, everything, pairs)
    branches = [(P, Q, 1.0)]  # each with its share of the whole search
    done = 0.0
    while branches:
        P, Q, share = branches.pop()
        progress.step()
        for _ in range(_plain_steps_due(P, Q, progress.count)):
            if not next(plain, False):
                return pairs
        undecided = everything & ~(P.held | Q.held)
        children = []
        if undecided and len(P.tableau.free) + len(Q.tableau.free) > _SMALL_FACES:
            children = _split(P, Q, undecided)
        else:
            for _ in _match_vertices(P, Q, everything, pairs):
                progress.step()
        branches += [(*child, share / len(children)) for child in children]
        progress.fraction = done = done + share * (not children)
    return pairs


def _plain_steps_due(P: _Face, Q: _Face, branches_taken: int) -> int:
    """The plain method gets a step at every fourth branch, and one for each tie, as ties make branches overlap."""
    ties = sum(row[-1] == 0 for row in P.tableau.rows + Q.tableau.rows)
    return ties + (1 if branches_taken % 4 == 0 else 0)


def _match_vertices(P: _Face, Q: _Face, everything: int, pairs: Pairs) -> Iterator[bool]:
    """Add the completely labelled pairs of vertices of two faces to `pairs`, pausing after each step.

    Both are walked in turn until one is exhausted. Its vertices are then sought partners in the other, which may be
    far larger and is never walked whole.
    """
    walks, found = (bases(P.tableau), bases(Q.tableau)), (set[int](), set[int]())
    side = 0
    while (tableau := next(walks[side], None)) is not None:
        found[side].add(tableau.zeros() | (P, Q)[side].held)
        side = 1 - side
        yield True
    # Vertices that lack the same labels share the work of passing to the face that has them.
    groups = [(list(found[side]), (Q, P)[side]._replace(covered=0))]
    while groups:
        vertices, face = groups.pop()
        open_labels = everything & ~face.held
        needed = open_labels & ~reduce(or_, vertices) or open_labels & ~reduce(and_, vertices)
        if needed:
            label = needed.bit_length() - 1
            if having := [x for x in vertices if x >> label & 1]:
                groups.append((having, face))
            if smaller := _restricted(face, label):
                groups.append(([x for x in vertices if not x >> label & 1], smaller))
            yield True
            continue
        for tableau in bases(face.tableau):
            y = tableau.zeros() | face.held
            pairs.update((y, x) if side else (x, y) for x in vertices)
            yield True


def _split(P: _Face, Q: _Face, undecided: int) -> list[tuple[_Face, _Face]]:
    if undecided & ~(P.possible | Q.possible):
        return []
    forced = undecided & ~(P.possible & Q.possible)
    label = forced.bit_length() - 1 if forced else _most_violated(P.tableau, Q.tableau, undecided)
    first, second = _restricted(P, label), _restricted(Q, label)
    children = [(first, Q)] if first else []
    return [*children, (P._replace(covered=P.covered | 1 << label), second)] if second else children


def _restricted(face: _Face, label: int) -> _Face | None:
    """The part of a face on which the label holds, unless that is empty or another branch covers it."""
    tableau = face.tableau.face(label) if face.possible >> label & 1 else None
    smaller = tableau and _settled(tableau, face.held | 1 << label, face.covered)
    return smaller if smaller and not smaller.held & smaller.covered else None


def _settled(tableau: Tableau, held: int, covered: int) -> _Face:
    """Drop the rows of variables that plainly are never 0, or always."""
    settled = []
    for i, row in enumerate(tableau.rows):
        if max(row[:-1], default=0) <= 0 and (row[-1] > 0 or not any(row)):
            settled.append(i)
            held |= (row[-1] == 0) << tableau.basic[i]
    tableau = tableau.without_rows(settled) if settled else tableau
    return _Face(tableau, held, sum(1 << variable for variable in tableau.basic + tableau.free), covered)


def _most_violated(P: Tableau, Q: Tableau, undecided: int) -> int:
    """The label that looks farthest from holding in both faces, so that both branches are likely to end soon."""
    distances: dict[int, list[Entry]] = {}
    for tableau in (P, Q):
        for variable, row in zip(tableau.basic, tableau.rows):
            if undecided >> variable & 1:
                speed = sum(x for x in row[:-1] if x > 0)
                distances.setdefault(variable, []).append(speed and row[-1] * 1024 // speed)
    return max(distances, key=lambda k: (len(distances[k]), min(distances[k])), default=undecided.bit_length() - 1)

"""Whether a strategy is dominated, and by what. A mixed dominator is found by linear programming.

The question is put as a table of *gains*: how much more each rival pays than the strategy does, in each column.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, combinations, count, islice, pairwise
from operator import mul
from typing import NamedTuple

from ..linalg import unit
from ..numbers import Vector
from ..polyhedra import Entry, Optimum, Row, maximize, ratio
from ..progress import Progress
from .polytopes import normalized, placed
from .responses import support

_FEW_COLUMNS = 20  # up to here a linear program is quick, and its dominator has the widest margin
_MOST_TRIES = 300  # of smaller supports, and again of simpler weights
FEW_ROWS = 4  # a mixture of more is not read for its weights


class Removal(NamedTuple):
    """`player` (0 or 1) loses `strategy`, as the mixture `dominator` of all their original strategies beats it."""

    player: int
    strategy: int
    dominator: Vector


def gains_over(payoffs: list[Row], strategy: int, rivals: Iterable[int], columns: Sequence[int]) -> list[Row]:
    """How much more each of the rivals pays than the strategy, in these columns."""
    own = payoffs[strategy]
    return [[payoffs[k][j] - own[j] for j in columns] for k in rivals]


def dominates(gains: Sequence[Entry], weak: bool) -> bool:
    """Whether one rival gains in every column; if `weak`, whether it never loses and somewhere gains."""
    return all(x >= 0 for x in gains) and any(gains) if weak else all(x > 0 for x in gains)


def pure_dominator(gains: list[Row], weak: bool) -> Vector | None:
    return next((unit(len(gains), k) for k, row in enumerate(gains) if dominates(row, weak)), None)


def dominator(gains: list[Row], weak: bool, progress: Progress) -> Vector | None:
    """A mixture of the rivals that dominates. It is a pure one if any does."""
    if (pure := pure_dominator(gains, weak)) or len(gains) < 2:
        return pure
    return _weak_mixture(gains, progress) if weak else _strict_mixture(gains, progress)


def _weak_mixture(gains: list[Row], progress: Progress) -> Vector | None:
    """The weights x with Σx ≤ 1 that gain most in all, and lose in no column. A positive optimum has Σx = 1."""
    if len(usable := _usable(gains)) < 2:
        return None
    rows = [([-column[k] for k in usable], 0) for column in zip(*gains)] + [([1] * len(usable), 1)]
    best = maximize([sum(gains[k]) for k in usable], at_most=rows, progress=progress)
    assert isinstance(best, Optimum)
    return placed(best.point, usable, len(gains)) if best.value > 0 else None


def _usable(gains: list[Row]) -> list[int]:
    """The rivals that a weak dominator may have. In a column where none of them gains, none may lose."""
    kept, before = list(range(len(gains))), None
    while kept != before:
        before = kept
        for column in zip(*gains):
            if all(column[k] <= 0 for k in kept):
                kept = [k for k in kept if not column[k]]
    return kept


def _strict_mixture(gains: list[Row], progress: Progress) -> Vector | None:
    """The weights x with Σx ≤ 1 that have the widest margin e, with xᵀ·gains ≥ e in every column."""
    columns = list(zip(*gains))
    if any(all(x <= 0 for x in column) for column in columns):
        return None
    if len(columns) > _FEW_COLUMNS and (weights := _chain_of_rows(gains)):
        return normalized(weights)
    rows = [([*(-x for x in column), 1], 0) for column in columns] + [([*[1] * len(gains), 0], 1)]
    best = maximize([*[0] * len(gains), 1], at_most=rows, progress=progress)
    assert isinstance(best, Optimum)
    return best.point[:-1] if best.value > 0 else None


def _chain_of_rows(gains: list[Row]) -> list[Entry] | None:
    """Weights that gain in every column, if the rows can settle the columns in turn, as in the traveler's dilemma.

    Each row of the chain gains in as many of the columns left as can be and loses in none, and outweighs all that
    follow it. So the weights grow geometrically, which makes a linear program slow and puts it beyond floats.
    """
    winning = [{j for j, x in enumerate(row) if x > 0} for row in gains]
    losing = [{j for j, x in enumerate(row) if x < 0} for row in gains]
    left, links = set(range(len(gains[0]))), []
    while left:
        safe = [k for k in range(len(gains)) if left.isdisjoint(losing[k]) and not left.isdisjoint(winning[k])]
        if not safe:
            return None
        k = max(safe, key=lambda k: (len(left & winning[k]), -len(losing[k])))
        links.append((k, left & winning[k]))
        left -= winning[k]
    weights, totals = [0] * len(gains), [0] * len(gains[0])
    for k, settled in reversed(links):
        weights[k] = max(0, *(_more_than(-totals[j], gains[k][j]) for j in settled))
        totals = [total + weights[k] * x for total, x in zip(totals, gains[k])]
    return weights


def _more_than(top: Entry, bottom: Entry) -> Entry:
    """A number above the quotient, which is whole if these are."""
    return (top // bottom if isinstance(bottom, int) else ratio(top, bottom)) + 1


def simplest_dominator(gains: list[Row], weak: bool, progress: Progress) -> Vector | None:
    """Of the dominators tried, one with the fewest rivals and then the least denominator."""
    mixture = dominator(gains, weak, progress)
    if mixture is None or len(rivals := support(mixture)) == 1:
        return mixture
    weights = tuple(mixture[k] for k in rivals)
    useful = [k for k, row in enumerate(gains) if max(row) >= 0]
    smaller = chain.from_iterable(combinations(useful, size) for size in range(2, min(len(rivals), FEW_ROWS + 1)))
    for fewer in islice(smaller, _MOST_TRIES):
        if found := dominator([gains[k] for k in fewer], weak, progress):
            rivals, weights = list(fewer), found
            break
    if len(rivals) <= FEW_ROWS:
        columns = list(zip(*(gains[k] for k in rivals)))
        for shares in islice(_shares(len(rivals)), _MOST_TRIES):
            if dominates([sum(map(mul, shares, column)) for column in columns], weak):
                weights = normalized(shares)
                break
    return placed(weights, rivals, len(gains))


def _shares(size: int) -> Iterator[list[int]]:
    """All lists of so many positive whole numbers, in order of their sum."""
    for total in count(size):
        for cuts in combinations(range(1, total), size - 1):
            yield [end - start for start, end in pairwise((0, *cuts, total))]

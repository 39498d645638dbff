"""Lower bounds on the rank. Each is a bound on a block of live rows and columns, and so on the whole game."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import product
from typing import NamedTuple

from ..linalg import Matrix
from ..polyhedra import Optimum, maximize
from ..reduction.methods import rank_curve
from .family import Family, Margin
from .freedom import Freedom, Witness
from .identity import Identity, Positions, identity
from .triangle import Triangle

_MOST_PARAMETERS = 40  # up to here, the margins are completed and then thinned out before identities are looked for


class Rigid(NamedTuple):
    """On these rows and columns every equivalent game is a PAT, whose two scales are those of the two margins."""

    rank: int
    rows: Positions
    columns: Positions
    margins: tuple[tuple[int, Witness], ...]


Proof = Rigid | Triangle | Identity


def rigid_bound(family: Family) -> Rigid | None:
    """The highest least rank of a block on which each player has only a scale to choose, if that is above 0."""
    first, second = family.players
    best = None
    pairs = product(_rigid_groups(first, family.columns).items(), _rigid_groups(second, family.rows).items())
    for (rows, row_margin), (columns, column_margin) in pairs:
        reached = best.rank if best else 0
        if min(len(rows), len(columns)) - 1 > reached:
            rank = rank_curve(first.A[rows, columns], second.A[columns, rows].T).least_rank
            if rank > reached:
                best = Rigid(rank, rows, columns, ((0, row_margin), (1, column_margin)))
    return best


def _rigid_groups(player: Freedom, columns: Sequence[int]) -> dict[Positions, Witness]:
    """Sets of rows whose differences in these columns are all scaled as some margin is; the largest first."""
    A, groups = player.A[:, columns], {}
    seen: list[tuple[Matrix, Positions]] = []
    forms = {i: player.forms[i][:, columns] for i in player.live}
    for (i, k), margin in {(margin.row, margin.other): margin for margin in player.margins}.items():
        factor = player.factor(i, k)
        if factor is not None and not any(factor == other and k in rows for other, rows in seen):
            rows = tuple(r for r in player.live if forms[r] - forms[k] == factor @ (A[[r], :] - A[[k], :]))
            seen.append((factor, rows))
            groups[rows] = margin
    return dict(sorted(groups.items(), key=lambda group: -len(group[0])))


class Prover:
    """Looks for identities: on all the live lines, and then on blocks in which fewer parameters take part."""

    def __init__(self, family: Family) -> None:
        self.family = family

    def at_least(self, rank: int, extra_degrees: Sequence[int]) -> Identity | None:
        for extra in extra_degrees:
            for rows, columns in self._blocks:
                if min(len(rows), len(columns)) > rank and (
                    found := identity(self.family, self._margins, rows, columns, rank, rank + extra)
                ):
                    return found
        return None

    @cached_property
    def _margins(self) -> list[Margin]:
        if self.family.size > _MOST_PARAMETERS:
            return self.family.margins()
        for player in self.family.players:
            player.sharpen()
        margins = self.family.margins()
        for margin in margins[::-1]:
            if self._follows(margin, [other for other in margins if other is not margin]):
                margins.remove(margin)
        return margins

    def _follows(self, margin: Margin, others: list[Margin]) -> bool:
        """Whether a margin is a combination of the others with weights that are not negative."""
        forms = [other.form for other in others if other.player == margin.player]
        equal = [(row, side) for *row, side in zip(*forms, margin.form) if side or any(row)]
        return isinstance(maximize([0] * len(forms), equal=equal, progress=self.family.progress), Optimum)

    @cached_property
    def _blocks(self) -> list[tuple[Positions, Positions]]:
        live = tuple(self.family.rows), tuple(self.family.columns)
        thick = tuple(tuple(player.regions.thick) for player in self.family.players)
        return list(dict.fromkeys([live, (thick[0], thick[1])]))

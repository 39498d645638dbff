"""Comparing two games under each notion of strategic equivalence."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from ..display import Answer, Displayable
from ..equilibria.responses import best_rows
from ..equivalence.affine import Disproportion, affine_map, reversal
from ..equivalence.best_response import differing_mixture
from ..equivalence.ordinal import Disorder, relabelling
from ..errors import ExactGameError
from ..linalg import Matrix
from ..linalg.matrix import size_of
from ..numbers import Algebraic, Vector
from ..progress import Progress
from .choices import one_of_several
from .game import Game, as_game
from .results import Column, declared
from .transformation import Transformation

Cell = tuple[int, int]


class PreferenceWitness(NamedTuple):
    """Facing `against`, the `player` (0 or 1) compares the mixtures `first` and `second` differently in the games."""

    player: int
    against: Vector
    first: Vector
    second: Vector


class ScaleWitness(NamedTuple):
    """The `player`'s gains over their first strategy, at these two cells, are scaled by different factors."""

    player: int
    first: Cell
    second: Cell


class ResponseWitness(NamedTuple):
    """The `player`'s pure best responses to `against` are `first` in the first game and `second` in the second."""

    player: int
    against: Vector
    first: tuple[int, ...]
    second: tuple[int, ...]


class OrderWitness(NamedTuple):
    """The `player`'s payoffs at these two cells compare differently in the two games."""

    player: int
    first: Cell
    second: Cell


class Relabelling(NamedTuple):
    """The increasing functions φ₁ and φ₂ on the payoffs that occur, as ascending pairs (old, new)."""

    A: tuple[tuple[Algebraic, Algebraic], ...]
    B: tuple[tuple[Algebraic, Algebraic], ...]


@declared(Column("transformation"), Column("witness"), key="equivalent")
@dataclass(frozen=True, repr=False, eq=False)
class Equivalence(Answer):
    """One notion's answer, true or false in an `if`. A yes may carry a `transformation`; a no carries a `witness`."""

    notion: str
    transformation: Any
    witness: Any
    _games: tuple[Game, Game]

    def __bool__(self) -> bool:
        return self.witness is None


@declared(*map(Column, ("affine", "preferences", "best_response", "ordinal")))
@dataclass(frozen=True, repr=False)
class Comparison(Displayable):
    """Whether `first` and `second` are equivalent in each sense. Each is decided when it is first asked for.

    In an `if` it stands for `affine`, the paper's own notion.
    """

    first: Game
    second: Game

    def __bool__(self) -> bool:
        return bool(self.affine)

    @property
    def _sides(self) -> list[tuple[Matrix, Matrix]]:
        """For each player, their payoffs in the two games with their own strategies as rows."""
        return [(self.first.A, self.second.A), (self.first.B.T, self.second.B.T)]

    def _answer(self, notion: str, *, transformation: object = None, witness: object = None) -> Equivalence:
        return Equivalence(notion, transformation, witness, (self.first, self.second))

    @cached_property
    def affine(self) -> Equivalence:
        """Whether `second` is a positive affine transformation (PAT) of `first`."""
        maps = []
        for player, side in enumerate(self._sides):
            found = affine_map(*side)
            if isinstance(found, Disproportion):
                cells = (cell[::-1] if player else cell for cell in found)
                return self._answer("affine", witness=self._reversal or ScaleWitness(player, *cells))
            maps.append(found)
        (alpha, u), (beta, v) = maps
        return self._answer("affine", transformation=Transformation(alpha, beta, u, v))

    @cached_property
    def _reversal(self) -> PreferenceWitness | None:
        found = ((player, reversal(*side)) for player, side in enumerate(self._sides))
        return next((PreferenceWitness(player, *witness) for player, witness in found if witness), None)

    @cached_property
    def preferences(self) -> Equivalence:
        """Whether each player ranks their mixtures alike in both games, against every mixture.

        This is the same as `affine`, unless a player's ranking never depends on what the other does.
        """
        if self.affine:
            return self._answer("preferences", transformation=self.affine.transformation)
        return self._answer("preferences", witness=self._reversal)

    @cached_property
    def best_response(self) -> Equivalence:
        """Whether each player has the same best responses in both games to every mixture."""
        if self.affine:
            return self._answer("best_response", transformation=self.affine.transformation)
        return self._answer("best_response", witness=self._differing_response)

    @cached_property
    def _differing_response(self) -> ResponseWitness | None:
        with Progress("Comparing best responses", "pivots", show=True) as progress:
            for player, side in enumerate(self._sides):
                if against := differing_mixture(*side, progress):
                    witness = ResponseWitness(player, against, *(best_rows(M, against) for M in side))
                    return one_of_several(
                        side[0]._trace or side[1]._trace, "the witness of different best responses", witness
                    )
        return None

    @cached_property
    def ordinal(self) -> Equivalence:
        """Whether a strictly increasing function takes each player's payoffs in `first` to those in `second`."""
        functions = []
        for player, side in enumerate([(self.first.A, self.second.A), (self.first.B, self.second.B)]):
            found = relabelling(*side)
            if isinstance(found, Disorder):
                return self._answer("ordinal", witness=OrderWitness(player, *found))
            functions.append(tuple(found))
        return self._answer("ordinal", transformation=Relabelling(*functions))


def compare(first: Game, second: Game) -> Comparison:
    """Decide, exactly, in which senses two games of one shape are strategically equivalent.

    >>> c = compare(Game([[1, 0], [0, 1]]), Game([[5, 3], [3, 5]]))
    >>> bool(c.affine), c.affine.transformation.alpha
    (True, 2)
    """
    if as_game(first).shape != as_game(second).shape:
        raise ExactGameError(
            f"a {size_of(first.A)} and a {size_of(second.A)} game cannot be compared: they need the same strategies"
        )
    return Comparison(first, second)

"""One way to read an input: its payoffs, still as text, and its labels. `game_of` makes the game."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any, NamedTuple

from ..errors import AmbiguousInputWarning, ExactGameError, warn
from ..game import Game
from ..linalg import Matrix
from ..numbers.algebraic import generator
from .payoffs import Cells, Payoffs


class Definition(NamedTuple):
    """A constant that payoffs may use."""

    name: str
    text: str
    place: str


class Strength(IntEnum):
    """How a reading stands against other readings of the same input."""

    POSSIBLE = 0
    USUAL = 1
    CERTAIN = 2


@dataclass(frozen=True)
class Reading:
    A: Cells | Matrix  # a matrix where the format has parsed the numbers itself
    B: Cells | Matrix | None  # None in a zero-sum game
    title: str = ""
    players: Sequence[str] | None = None
    row_labels: Sequence[str] | None = None
    column_labels: Sequence[str] | None = None
    definitions: Sequence[Definition] = ()
    letters: Sequence[Definition] = ()  # how constants are displayed
    strength: Strength = Strength.USUAL
    doubts: Sequence[str] = ()  # what else the input may mean, each with the way to say so
    parameters: Sequence[str] | None = None  # these three are those of a family in JSON
    where: str = ""
    nonzero: Sequence[str] = ()

    @property
    def wording(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("title", "players", "row_labels", "column_labels")}

    def warn_of_doubts(self) -> None:
        for doubt in self.doubts:
            warn(doubt, AmbiguousInputWarning)


def as_symmetric(reading: Reading) -> Reading:
    """The game (A, Aᵀ). Labels on one side serve for both."""
    A, rows, columns = reading.A, reading.row_labels, reading.column_labels
    if reading.B is not None:
        raise ExactGameError("it gives B already, so the layout is not that of one symmetric matrix; leave it out")
    if A.shape[0] != A.shape[1]:
        raise ExactGameError("the matrix is {}×{}, but a symmetric game needs a square one".format(*A.shape))
    if rows and columns and any(a != b and a in columns for a, b in zip(rows, columns)):
        raise ExactGameError("the rows and the columns have their labels in different orders; put them in the same")
    return replace(reading, B=A.T, row_labels=rows or columns, column_labels=columns or rows)


def game_of(reading: Reading) -> Game:
    """Parse the payoffs, and warn of the reading's doubts."""
    with Payoffs() as payoffs:
        for definition in reading.definitions:
            payoffs.define(*definition)
        A, B = payoffs.matrices(reading.A, reading.B)
        numbers = {letter: payoffs.constant(text, place) for letter, text, place in reading.letters}
    game = Game(A, B, **reading.wording)
    reading.warn_of_doubts()
    letters = {x._field.root: letter for letter, x in numbers.items() if x._field.height and x == generator(x._field)}
    return game._with(game.A, game.B, _names=letters)

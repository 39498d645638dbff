"""Which of the well-known classes a game belongs to."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from ..display import Answer, Displayable
from ..equivalence.classes import TESTS, No
from .results import Column, declared

if TYPE_CHECKING:
    from .game import Game


@declared(Column("evidence"), Column("witness"), key="member")
@dataclass(frozen=True, repr=False, eq=False)
class Membership(Answer):
    """True in an `if` when the game is in the class `name`. A yes carries its `evidence`, and a no a `witness`."""

    name: str
    evidence: Any
    witness: Any
    _game: Game = field(compare=False)

    def __bool__(self) -> bool:
        return self.witness is None


@declared(*map(Column, TESTS))
@dataclass(frozen=True, repr=False)
class Classification(Displayable):
    """An answer for each class. Each is decided when it is first asked for."""

    zero_sum: Membership
    constant_sum: Membership
    row_constant: Membership
    strictly_competitive: Membership
    unilaterally_competitive: Membership
    strategically_zero_sum: Membership
    symmetric: Membership
    potential: Membership
    weighted_potential: Membership
    game: Game = field(compare=False)

    def __getattr__(self, name: str) -> Membership:
        """Python comes here only for a field that has no value yet."""
        if name not in TESTS:
            raise AttributeError(f"there is no class named {name!r}; the classes are {', '.join(TESTS)}")
        found = TESTS[name](self.game.A, self.game.B)
        evidence, witness = (None, found.witness) if isinstance(found, No) else (found, None)
        answer = vars(self)[name] = Membership(name, evidence, witness, self.game)
        return answer

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *TESTS})

    @property
    def _answers(self) -> list[Membership]:
        return [getattr(self, name) for name in TESTS]


def classify(game: Game) -> Classification:
    undecided = object.__new__(Classification)
    vars(undecided).update(game=game)
    return undecided

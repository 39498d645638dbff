"""Statements that can be checked on an example."""

from __future__ import annotations

import inspect
import operator
import sys
from collections.abc import Callable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, overload

from ..display import Displayable
from ..errors import ExactGameError, UnknownName, plural, quote
from ..game import Game
from ..game.equilibria import Equilibrium
from ..game.game import as_game
from ..linalg.wedderburn import nonempty
from ..pencils import Pencil

HOLDS, FAILS, DOES_NOT_APPLY = "holds", "fails", "does not apply"
UNNAMED_HYPOTHESIS = "an assumption holds"

_RELATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "implies": lambda left, right: not left or right,
}


def _as_pencil(subject: object) -> Pencil:
    if not isinstance(subject, Pencil | Game):
        raise ExactGameError(f"this claim is about a Pencil, not {quote(subject)}")
    return subject if isinstance(subject, Pencil) else Pencil(subject.A, subject.B)


def _as_equilibrium(subject: object) -> Equilibrium:
    if not isinstance(subject, Equilibrium):
        raise ExactGameError(f"this claim is about a game and one of its equilibria, not {quote(subject)}")
    return subject


_SUBJECTS: dict[str, list[Callable[[Any], object]]] = {
    "game": [as_game],
    "two games": [as_game, as_game],
    "equilibrium": [as_game, _as_equilibrium],
    "pencil": [_as_pencil],
    "matrix": [nonempty],
}


class NotApplicable(Exception):
    """Raised by `assume`; it carries the hypothesis that is not met."""


def assume(condition: object, hypothesis: str = UNNAMED_HYPOTHESIS) -> None:
    """Inside a claim or a predicate: go on only if the hypothesis is met. Otherwise the claim does not apply."""
    if not condition:
        raise NotApplicable(hypothesis)


@dataclass(frozen=True)
class Sides:
    """What a claim returns: two values, their `names`, and the `relation` that should hold between them.

    The relation is one of =, !=, <, <=, >, >= and implies.
    """

    left: Any
    right: Any
    relation: str = "="
    _: KW_ONLY
    names: tuple[str, str] = ("left side", "right side")

    def __bool__(self) -> bool:
        if self.relation not in _RELATIONS:
            raise ExactGameError(f"relation must be one of {', '.join(_RELATIONS)}, not {quote(self.relation)}")
        return bool(_RELATIONS[self.relation](self.left, self.right))


@dataclass(frozen=True, repr=False)
class Verdict(Displayable):
    """`status` is "holds", "fails" or "does not apply". It is true in an `if` only when the claim holds."""

    name: str
    statement: str
    status: str
    sides: Sides | None = field(default=None, hash=False)
    hypothesis: str | None = None

    def __bool__(self) -> bool:
        return self.status == HOLDS

    @property
    def left(self) -> Any:
        return None if self.sides is None else self.sides.left

    @property
    def right(self) -> Any:
        return None if self.sides is None else self.sides.right


@dataclass(frozen=True, repr=False)
class Claim(Displayable):
    """A named statement `about` a "game", "two games", a "pencil" or a "matrix". Call it on one for a `Verdict`.

    One about an "equilibrium" is called on a game and an equilibrium of it, and stands for all the extreme ones.
    """

    name: str
    statement: str
    about: str
    function: Callable[..., object]

    def __call__(self, *subjects: object, **choices: object) -> Verdict:
        readers = _SUBJECTS[self.about]
        if len(subjects) != len(readers):
            raise ExactGameError(
                f"the claim {self.name} is about {self._subject}, but was given {plural(len(subjects), 'argument')}"
            )
        try:
            result = self.function(*(read(x) for read, x in zip(readers, subjects)), **choices)
        except NotApplicable as unmet:
            return Verdict(self.name, self.statement, DOES_NOT_APPLY, hypothesis=str(unmet))
        if result is None or not hasattr(result, "__bool__"):  # a tuple or a generator would pass for true
            kind = "None" if result is None else f"a {type(result).__name__}"
            raise ExactGameError(f"{self.name} returned {kind}; it must return True, False or Sides")
        if isinstance(result, Verdict):
            return result
        return Verdict(
            self.name, self.statement, HOLDS if result else FAILS, result if isinstance(result, Sides) else None
        )

    @property
    def _subject(self) -> str:
        unusual = {"two games": "two games", "equilibrium": "a game and an equilibrium of it"}
        return unusual.get(self.about, f"a {self.about}")

    @property
    def _choices(self) -> tuple[str, ...]:
        """The function's further arguments, which a proof or a search leaves at their defaults."""
        try:
            arguments = list(inspect.signature(self.function).parameters.values())[len(_SUBJECTS[self.about]) :]
        except ValueError:  # some built-in functions have no signature
            return ()
        return tuple(argument.name for argument in arguments if argument.default is not argument.empty)

    def _examined(self, *subjects: Any) -> tuple[tuple[Any, ...], Verdict]:
        """The verdict, with all that it is about. Of a game's extreme equilibria, that is the first of the worst."""
        if self.about != "equilibrium":
            return subjects, self(*subjects)
        found = [((*subjects, e), self(*subjects, e)) for e in subjects[0].equilibria(progress=False)]
        return min(found, key=lambda pair: (FAILS, HOLDS, DOES_NOT_APPLY).index(pair[1].status))

    def __getstate__(self) -> dict[str, Any]:
        """Pickle finds a function by its name. If a claim has taken that name, the function is found inside it."""
        name = getattr(self.function, "__qualname__", "")
        holder: object = sys.modules.get(getattr(self.function, "__module__", ""))
        for part in name.split("."):
            holder = getattr(holder, part, None)
        if isinstance(holder, Claim) and holder.function is self.function:
            self.function.__qualname__ = f"{name}.function"
        return vars(self)


def as_claim(predicate: object) -> Claim:
    """A claim as it is, or a plain function of a game as a claim with no statement."""
    if isinstance(predicate, Claim):
        return predicate
    if not callable(predicate):
        raise ExactGameError(f"the predicate must be a claim or a function of a game, not {quote(predicate)}")
    name = getattr(predicate, "__name__", "<lambda>").replace("<lambda>", "the predicate")
    return Claim(name, "", "game", predicate)


@overload
def claim(function: Callable[..., object]) -> Claim: ...
@overload
def claim(*, about: str) -> Callable[[Callable[..., object]], Claim]: ...
def claim(function: Callable[..., object] | None = None, *, about: str = "game") -> Any:
    """Make a function a `Claim`. Its name is the claim's, and its docstring the statement, with $mathematics$.

    >>> from exactgame import Game
    >>> @claim
    ... def drops_by_two_at_most(game):
    ...     "No game loses more than 2 of its rank."
    ...     assume(game.rank > 2, "the rank is above 2")
    ...     return Sides(game.rank - game.reduce().rank, 2, relation="<=")
    >>> drops_by_two_at_most(Game([[1, 0], [0, 1]])).status
    'does not apply'
    """
    if about not in _SUBJECTS:
        raise ExactGameError(f"about must be one of {', '.join(map(repr, _SUBJECTS))}, not {quote(about)}")

    def decorate(function: Callable[..., object]) -> Claim:
        return Claim(function.__name__, " ".join((function.__doc__ or "").split()), about, function)

    return decorate if function is None else decorate(function)


class Claims(Displayable, Mapping[str, Claim]):
    """Claims by name."""

    def __init__(self, claims: list[Claim]) -> None:
        self._claims = {claim.name: claim for claim in claims}

    def __getitem__(self, name: str) -> Claim:
        if name not in self._claims:
            raise UnknownName("claim", name, self._claims)
        return self._claims[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._claims)

    def __len__(self) -> int:
        return len(self._claims)

"""The cases of a search in a family, each with a number, so that any stretch of them can be tried anywhere."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from math import comb
from random import Random
from typing import Literal

from ..game import Game
from ..linalg.matrix import Shape
from ..numbers import Algebraic
from .families import Case, Family

Games = tuple[Game, ...]  # one, or two for a claim about two games
Candidate = Games | Literal["skipped", "outside"]  # a relabelling is skipped; some values make no member of a family


@dataclass(frozen=True)
class Space:
    """With no seed: shape by shape, and in each by the total size of the payoffs. With one: drawn at random."""

    family: Family
    shapes: tuple[Shape, ...]
    payoffs: tuple[int | Algebraic, ...]  # simplest first
    games_each: int
    seed: int | None
    up_to_relabelling: bool

    def _cells(self, shape: Shape) -> int:
        return self.games_each * self.family.count(shape)

    @property
    def size(self) -> int:
        return sum(int(len(self.payoffs) ** self._cells(shape)) for shape in self.shapes)

    def case(self, number: int) -> Case:
        base = len(self.payoffs)
        if self.seed is not None:
            random = Random(f"{self.seed}:{number}")
            shape = random.choice(self.shapes)
            return Case(shape, tuple(random.choices(range(base), k=self._cells(shape))))
        for shape in self.shapes:
            if number < (count := base ** self._cells(shape)):
                break
            number -= count
        return Case(shape, _choices(base, self._cells(shape), number))

    def candidate(self, number: int) -> Candidate:
        case = self.case(number)
        if self.up_to_relabelling and not self.family.is_first_relabelling(case):
            return "skipped"
        return self.games(case) or "outside"

    def games(self, case: Case) -> Games:
        """The case's games, or none if it lies outside the family."""
        values, count = [self.payoffs[choice] for choice in case.choices], self.family.count(case.shape)
        made = [self.family.member(case.shape, values[k * count : (k + 1) * count]) for k in range(self.games_each)]
        games = tuple(game for game in made if game is not None)
        return games if len(games) == len(made) else ()

    def shrunk(self, number: int, fails: Callable[[Games], bool]) -> Games:
        """Simplify a failing case within the family, until no single step keeps it failing."""
        case = self.case(number)
        while True:
            for simpler in self._simpler(case):
                if (games := self.games(simpler)) and fails(games):
                    case = simpler
                    break
            else:
                return self.games(case)

    def _simpler(self, case: Case) -> Iterator[Case]:
        """Cases of the space one step simpler: a strategy fewer, or one payoff earlier in the list."""
        shape, choices = case
        if len(self.shapes) > 1:
            yield from (smaller for smaller in self.family.smaller(case) if smaller.shape in self.shapes)
        for k, choice in enumerate(choices):
            for smaller in sorted({*range(8), choice // 2, choice - 2, choice - 1}):
                if 0 <= smaller < choice:
                    yield Case(shape, (*choices[:k], smaller, *choices[k + 1 :]))


@dataclass(frozen=True)
class Stretch(Iterable[Candidate]):
    """Consecutive cases of a space. They are made only where they are tried."""

    space: Space
    numbers: range

    def __iter__(self) -> Iterator[Candidate]:
        return map(self.space.candidate, self.numbers)


def _choices(base: int, cells: int, number: int) -> tuple[int, ...]:
    """The list of this number, among all lists of choices below `base`: by their sum, and then in descending order."""
    beyond = 1
    while _at_most(base, cells, beyond) <= number:
        beyond *= 2
    total = bisect_right(range(beyond), number, key=partial(_at_most, base, cells))
    number -= _at_most(base, cells, total - 1)
    choices = []
    for left in reversed(range(cells)):
        choice, number = _next_choice(base, left, total, number)
        choices.append(choice)
        total -= choice
    return tuple(choices)


@lru_cache(maxsize=1 << 16)
def _next_choice(base: int, left: int, total: int, number: int) -> tuple[int, int]:
    """Of the lists with this total: how that of this number starts, and the number of the `left` choices after it."""
    at_most = partial(_at_most, base, left)
    number += at_most(total - base)  # a rest so small would need a choice beyond the last
    rest = bisect_right(range(total), number, key=at_most)
    return total - rest, number - at_most(rest - 1)


@lru_cache(maxsize=1 << 16)
def _at_most(base: int, cells: int, total: int) -> int:
    """In how many ways so many choices below `base` sum to at most `total`, by inclusion and exclusion."""
    too_large = range(min(cells, total // base) + 1)
    return sum((-1) ** k * comb(cells, k) * comb(total - k * base + cells, cells) for k in too_large)

"""The cases of a search, each with a number, so that any stretch of them can be tried anywhere."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import permutations
from random import Random
from typing import NamedTuple

from ..numbers import Algebraic


class Case(NamedTuple):
    """The entries of one or more matrices of a shape, row by row, as positions in the list of payoffs."""

    shape: tuple[int, int]
    choices: tuple[int, ...]

    def is_first_relabelling(self) -> bool:
        """Whether no reordering of the rows and columns comes before this one. Each class has one such case."""
        m, n = self.shape
        rows = [[self.choices[i * n + j :: m * n] for j in range(n)] for i in range(m)]
        short = list(map(tuple, rows)) if m <= n else list(zip(*rows))
        own = list(zip(*short))
        return all(own <= sorted(zip(*order)) for order in permutations(short))


@dataclass(frozen=True)
class Space:
    """With no seed: shape by shape, and in each by the total size of the payoffs. With one: drawn at random."""

    shapes: tuple[tuple[int, int], ...]
    payoffs: tuple[int | Algebraic, ...]  # simplest first
    matrices: int
    seed: int | None

    def _cells(self, shape: tuple[int, int]) -> int:
        return self.matrices * shape[0] * shape[1]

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
        cells, total, choices = self._cells(shape), 0, []
        while number >= (count := _ways(base, total, cells)[cells][total]):
            number, total = number - count, total + 1
        ways = _ways(base, total, cells)
        for left in reversed(range(cells)):
            choice = min(base - 1, total)
            while number >= (count := ways[left][total - choice]):
                number, choice = number - count, choice - 1
            choices.append(choice)
            total -= choice
        return Case(shape, tuple(choices))

    def entries(self, case: Case) -> list[list[list[int | Algebraic]]]:
        (m, n), flat = case.shape, [self.payoffs[choice] for choice in case.choices]
        return [
            [flat[start : start + n] for start in range(k * m * n, (k + 1) * m * n, n)] for k in range(self.matrices)
        ]

    def simpler(self, case: Case) -> Iterator[Case]:
        """Cases of the space one step simpler: a row or a column fewer, or one payoff earlier in the list."""
        (m, n), choices = case
        for i in range(m) if (m - 1, n) in self.shapes else ():
            yield Case((m - 1, n), tuple(x for k, x in enumerate(choices) if k // n % m != i))
        for j in range(n) if (m, n - 1) in self.shapes else ():
            yield Case((m, n - 1), tuple(x for k, x in enumerate(choices) if k % n != j))
        for k, choice in enumerate(choices):
            for smaller in sorted({*range(min(choice, 8)), choice // 2, choice - 2, choice - 1} & set(range(choice))):
                yield Case((m, n), (*choices[:k], smaller, *choices[k + 1 :]))


@lru_cache(maxsize=256)
def _ways(base: int, total: int, cells: int) -> list[list[int]]:
    """[c][t]: in how many ways c choices below `base` sum to t."""
    table = [[1] + [0] * total]
    for _ in range(cells):
        table.append([sum(table[-1][max(0, t - base + 1) : t + 1]) for t in range(total + 1)])
    return table

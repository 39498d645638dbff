"""The reduced strategic form, by way of sequences (von Stengel, "Efficient computation of behavior strategies", 1996).

A *sequence* is a player's own choices on the way to a node. A *plan*, or reduced strategy, chooses at every information
set that its own earlier choices leave within reach, and so is a set of sequences. Each end of the tree belongs to one
sequence of each player, and a pair of plans earns the sum, weighted by chance, over the ends whose sequences they hold.

With imperfect recall a set follows several sequences, and a plan must choose alike after each.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from itertools import groupby
from math import log10, prod
from typing import NamedTuple, NoReturn

from ..errors import ExactGameError
from .amounts import Amounts, N
from .skeleton import Part, Skeleton, place_of
from .unfolding import distinct

MAX_CELLS, MAX_CELLS_WITH_LETTERS = 2_000_000, 100_000
MAX_CHOICES = 5_000_000  # a player's plans, times the choices in the longest


class Step(NamedTuple):
    """A plan is built up one sequence at a time, and plans that begin alike share their first steps."""

    before: int  # −1 at the first step, which holds the empty sequence
    sequence: int


class Choice(NamedTuple):
    """How a sequence ends, and the sequence `before` that."""

    before: int
    info: int
    action: int


class Plans:
    """One player's plans in a part of a tree. They are counted at once, and listed only when needed."""

    def __init__(self, skeleton: Skeleton, part: Part, player: int) -> None:
        self._skeleton, self._player = skeleton, player
        self.choices = [Choice(-1, -1, -1)]  # for each sequence, of which the first is empty
        self.sequence_at = {part.root: 0}
        self._following: list[dict[int, range]] = [{}]  # for a sequence, the sets met next and the sequences there
        for k in part.inner:
            node, sequence = skeleton.nodes[k], self.sequence_at[k]
            if node.info is not None and skeleton.sets[node.info].player == player and len(node.children) > 1:
                self.sequence_at.update(zip(node.children, self._longer(sequence, node.info, len(node.children))))
            else:
                self.sequence_at.update(dict.fromkeys(node.children, sequence))
        self.count, self.longest = self._sizes()

    def _longer(self, sequence: int, info: int, actions: int) -> range:
        if info not in self._following[sequence]:
            self._following[sequence][info] = range(len(self.choices), len(self.choices) + actions)
            self.choices += (Choice(sequence, info, action) for action in range(actions))
            self._following += ({} for _ in range(actions))
        return self._following[sequence][info]

    def _sizes(self) -> tuple[int, int]:
        """The number of plans, and of choices in the longest. With imperfect recall these are upper bounds."""
        counts, lengths = [1] * len(self.choices), [0] * len(self.choices)
        widths = {}
        for sequence in reversed(range(len(self.choices))):
            for info, longer in self._following[sequence].items():
                counts[sequence] *= sum(counts[longer.start : longer.stop])
                lengths[sequence] += 1 + max(lengths[longer.start : longer.stop])
                widths[info] = len(longer)
        return min(counts[0], prod(widths.values())), lengths[0]

    @cached_property
    def _listed(self) -> tuple[list[Step], list[int]]:
        """All steps, and those that complete a plan."""
        steps: list[Step] = []
        complete: list[int] = []
        waiting: list[tuple[Step, list[tuple[int, range]], dict[int, int]]] = [(Step(-1, 0), [], {})]
        while waiting:
            step, open_sets, chosen = waiting.pop()
            steps.append(step)
            open_sets = [*self._following[step.sequence].items(), *open_sets]
            if not open_sets:
                complete.append(len(steps) - 1)
                continue
            (info, longer), *later = open_sets
            for action in [chosen[info]] if info in chosen else reversed(range(len(longer))):
                waiting.append((Step(len(steps) - 1, longer[action]), later, chosen | {info: action}))
        return steps, complete

    def sums(self, amounts: Mapping[int, N], zero: N) -> list[N]:
        """For each plan, the sum of the amounts of its sequences."""
        steps, complete = self._listed
        totals: list[N] = []
        for before, sequence in steps:
            total = totals[before] if totals else zero
            totals.append(total + amounts[sequence] if sequence in amounts else total)
        return [totals[step] for step in complete]

    def weights(self, mixture: Sequence[N], zero: N) -> list[N]:
        """For each sequence, the weight of the plans that hold it."""
        steps, complete = self._listed
        found = [zero] * len(self.choices)
        for step, weight in zip(complete, mixture):
            while weight and step >= 0:
                step, sequence = steps[step]
                found[sequence] += weight
        return found

    def labels(self) -> list[str]:
        """Such as "In-Fight" for one choice after another, and "Bet if K / Check if Q" for choices side by side."""
        steps, complete = self._listed
        if len(steps) == 1:
            only = [each.actions[0] for each in self._skeleton.sets if each.player == self._player]
            return [only[0] if len(only) == 1 else "no choice"]
        return list(distinct(map(self._label, complete)))

    def _label(self, step: int) -> str:
        backwards = []
        while step:
            step, sequence = self._listed[0][step]
            backwards.append(self.choices[sequence])
        runs: list[tuple[list[str], str]] = []
        for before, info, action in reversed(backwards):
            is_one_of_several = len(self._following[before]) > 1
            if is_one_of_several or not runs:
                runs.append(([], self._cues[info] if is_one_of_several else ""))
            runs[-1][0].append(self._skeleton.sets[info].actions[action])
        return " / ".join("-".join(_shortened(actions)) + cue for actions, cue in runs)

    @cached_property
    def _cues(self) -> dict[int, str]:
        """What says at which set an action is taken, where its own name does not."""
        sets = {choice.info: self._skeleton.sets[choice.info] for choice in self.choices[1:]}
        uses = Counter(action for each in sets.values() for action in each.actions)
        cues = {}
        for info, (name, player, actions, _) in sets.items():
            rest = name.removeprefix(self._skeleton.players[player] + " ")
            word = "" if rest.startswith("after ") else "at " if rest.startswith("#") else "if "
            cues[info] = f" {word}{rest}" if any(uses[action] > 1 for action in actions) else ""
        return cues


def _shortened(actions: Iterable[str]) -> Iterable[str]:
    for action, run in groupby(actions):
        count = len(list(run))
        yield from [action] * count if count <= 3 else [f"{action}×{count}"]


class Form:
    """The strategic form of a part of a tree, for any payoffs at its ends. One that is too large is refused."""

    def __init__(self, skeleton: Skeleton, part: Part, *, has_letters: bool = False) -> None:
        self.skeleton, self.part = skeleton, part
        most_cells = MAX_CELLS_WITH_LETTERS if has_letters else MAX_CELLS
        if prod(fewest := _fewest_plans(skeleton, part)) > most_cells:
            self._refuse(f"at least {_shape(*fewest)}, and the limit is {most_cells:,} cells")
        self.rows, self.columns = Plans(skeleton, part, 0), Plans(skeleton, part, 1)
        counts = self.rows.count, self.columns.count
        if prod(counts) > most_cells:
            self._refuse(f"{_shape(*counts)}, and the limit is {most_cells:,} cells")
        for plans in (self.rows, self.columns):
            if plans.count * plans.longest > MAX_CHOICES:
                self._refuse(
                    f"{_shape(*counts)}, with up to {plans.longest:,} choices in a strategy, "
                    f"and the limit is {MAX_CHOICES:,} for a player"
                )

    def _refuse(self, size: str) -> NoReturn:
        root = self.part.root
        subject = f"the subgame at {place_of(self.skeleton.nodes, root)}" if root else "the tree"
        has_perfect_information = all(len(each.nodes) == 1 for each in self.skeleton.sets)
        advice = "; subgame_perfect() needs none" * has_perfect_information
        raise ExactGameError(f"the strategic form of {subject} would be {size}{advice}")

    def tables(self, amounts: Amounts[N], payoffs: Sequence[Sequence[N]]) -> tuple[list[list[N]], list[list[N]]]:
        """A and B, with these pairs of payoffs at the ends."""
        odds = amounts.odds(self.skeleton, self.part)
        A, B = (
            self._table({end: odds[end] * pair[player] for end, pair in zip(self.part.ends, payoffs)}, amounts.zero)
            for player in (0, 1)
        )
        return A, B

    def _table(self, worths: Mapping[int, N], zero: N) -> list[list[N]]:
        """For each pair of plans, the sum of the worths of the ends that it allows."""
        earned: dict[int, dict[int, N]] = {}  # by the column's sequence, and then by the row's
        for end, worth in worths.items():
            by_row, sequence = earned.setdefault(self.columns.sequence_at[end], {}), self.rows.sequence_at[end]
            by_row[sequence] = by_row.get(sequence, zero) + worth
        against = [self.rows.sums(by_row, zero) for by_row in earned.values()]
        return [
            self.columns.sums({sequence: x for sequence, x in zip(earned, row) if x is not zero}, zero)
            for row in zip(*against)
        ]


def _fewest_plans(skeleton: Skeleton, part: Part) -> list[int]:
    """A quick bound below each player's `count`: every action but the first of its set adds one plan at least."""
    fewest = [1, 1]
    for info in {skeleton.nodes[k].info for k in part.inner}:
        if info is not None:
            fewest[skeleton.sets[info].player] += len(skeleton.sets[info].actions) - 1
    return fewest


def _shape(*counts: int) -> str:
    return " by ".join(f"{count:,}" if count < 10**12 else f"about 10^{round(log10(count))}" for count in counts)

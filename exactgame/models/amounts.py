"""A tree's payoffs and probabilities, in the kind of number that an algorithm is to run on.

The algorithms of this room only add, multiply and divide, or also compare. The first kind runs on formulas as it does
on plain numbers, and the second on traced ones.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from ..numbers import Algebraic
from ..semialgebraic.formulas import Formula
from .skeleton import Part, Skeleton

N = TypeVar("N", Algebraic, Formula)


@dataclass(frozen=True)
class Amounts(Generic[N]):
    values: Sequence[N]
    zero: N
    one: N

    def at(self, skeleton: Skeleton, node: int) -> tuple[N, ...]:
        """An end's payoffs, or chance's probabilities."""
        return tuple(self.values[k] for k in skeleton.nodes[node].numbers)

    def odds(self, skeleton: Skeleton, part: Part, play: Mapping[int, Sequence[N]] | None = None) -> dict[int, N]:
        """The probability of each node of a part, with this `play` at the sets. Without it, only chance counts."""
        found = {part.root: self.one}
        for k in part.inner:
            node = skeleton.nodes[k]
            if node.info is not None and play is None:
                found.update(dict.fromkeys(node.children, found[k]))
            else:
                shares = self.at(skeleton, k) if node.info is None or play is None else play[node.info]
                found.update(zip(node.children, [found[k] * share for share in shares]))
        return found

"""Which rays have which labels. Sets of either kind are held as bits, so one operation asks about every ray at once."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import accumulate, compress
from operator import and_, getitem, or_, xor
from typing import TypeVar

T = TypeVar("T")

_DIGITS = bytes.maketrans(b"01", b"\0\1")


def chosen(items: Sequence[T], bits: int) -> Iterator[T]:
    """The items at the positions in a set."""
    return compress(items, bin(bits)[:1:-1].encode().translate(_DIGITS))


def members(bits: int) -> list[int]:
    """The positions in a set, ascending. The time goes by their number, so this suits a sparse set."""
    found = []
    while bits:
        found.append(top := bits.bit_length() - 1)
        bits ^= 1 << top
    return found[::-1]


class _Intersections(dict[int, int]):
    """For each subset of eight labels, the rays that have them all; found when first asked for."""

    __slots__ = ("holders",)

    def __init__(self, holders: list[int], everyone: int) -> None:
        self.holders, self[0] = holders, everyone

    def __missing__(self, labels: int) -> int:
        last = labels.bit_length() - 1
        self[labels] = rays = self[labels ^ 1 << last] & self.holders[last]
        return rays


class Incidence:
    """An index of the rays with these sets of labels, all below `width`. `holders[k]` is the rays that have label k."""

    def __init__(self, labels: list[int], width: int) -> None:
        self.everyone, marker = (1 << len(labels)) - 1, 1 << width
        table = "".join([bin(own | marker) for own in reversed(labels)])  # each line is "0b1" and then `width` digits
        self.holders = [int(table[width + 2 - k :: width + 3] or "0", 2) for k in range(width)]
        self._lackers = [self.everyone ^ rays for rays in self.holders]
        self._bytes = [_Intersections(self.holders[k : k + 8], self.everyone) for k in range(0, width, 8)]

    def having(self, labels: int) -> int:
        """The rays that have all these labels."""
        rays: int = reduce(and_, map(getitem, self._bytes, labels.to_bytes(len(self._bytes), "little")))
        return rays

    def lacking_more_than(self, spare: int, labels: int) -> int:
        """The rays that lack more than `spare` of these labels.

        Each ray has a binary counter of the labels that it lacks, started so that one too many makes it overflow. Each
        pass adds up one digit of all the counters, and leaves the carries into the next.
        """
        carries = list(chosen(self._lackers, labels))
        for digit in range(spare.bit_length()):
            start = 0 if spare >> digit & 1 else self.everyone
            carries = list(map(and_, carries, accumulate(carries, xor, initial=start)))
        return reduce(or_, carries, 0)

"""A sequence whose length can be asked without recording which items it has."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any, TypeVar

T = TypeVar("T")


class Unlisted(Sequence[T]):
    """Its items are listed when one of them is first looked at. Until then they are only counted."""

    def __init__(self, count: Callable[[], int], items: Callable[[], tuple[T, ...]]) -> None:
        self._count, self._items = count, items

    @cached_property
    def _listed(self) -> tuple[T, ...]:
        return self._items()

    def __len__(self) -> int:
        return len(self._listed) if "_listed" in vars(self) else self._count()

    def __getitem__(self, index: Any) -> Any:
        return self._listed[index]

    def __iter__(self) -> Iterator[T]:
        return iter(self._listed)

    def __eq__(self, other: object) -> bool:
        return self._listed == (other._listed if isinstance(other, Unlisted) else other)

    def __hash__(self) -> int:
        return hash(self._listed)

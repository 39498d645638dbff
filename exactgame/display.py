"""How a value shows itself in a terminal and in a notebook.

A class above the `render` layer builds its own page in `_page`. Numbers, matrices and Wedderburn's results lie below
that layer and cannot import it, so `render` registers their pages here instead.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import singledispatch
from typing import Any, TypeVar, overload

T = TypeVar("T")


@singledispatch
def page_of(value: Any) -> Any:
    """The `render.Page` that shows a value."""
    return value._page()


@singledispatch
def derivation_of(value: Any) -> Any:
    """The `render.Page` that derives a result of a layer below `render`."""
    raise NotImplementedError(type(value).__name__)


class Displayable:
    """Gives a value its text, HTML and LaTeX forms, all drawn from one page."""

    __slots__ = ()

    def __repr__(self) -> str:
        return str(page_of(self))

    def _repr_html_(self) -> str | None:
        return str(page_of(self)._repr_html_())

    def latex(self) -> str:
        """LaTeX for the value as displayed, needing only `amsmath`. A number or a matrix gives bare mathematics."""
        return str(page_of(self).latex())


class Answer(Displayable, ABC):
    """A yes or a no with its evidence. It compares as its truth value does, to `True`, `False` and other answers."""

    @abstractmethod
    def __bool__(self) -> bool: ...

    def __eq__(self, other: object) -> bool:
        return bool(self) == bool(other) if isinstance(other, bool | Answer) else NotImplemented

    def __hash__(self) -> int:
        return hash(bool(self))


class Listing(Displayable, Sequence[T]):
    """A result that is a sequence of its `_items` and has more to say besides."""

    _items: Sequence[T]

    def __len__(self) -> int:
        return len(self._items)

    def __iter__(self) -> Iterator[T]:
        return iter(self._items)

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[T]: ...
    def __getitem__(self, index: int | slice) -> T | Sequence[T]:
        return self._items[index]

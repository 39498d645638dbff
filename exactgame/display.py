"""How a value shows itself in a terminal and in a notebook.

Mathematics never imports drawing. What a value says is written in `pages`, which registers a function for each type
here. A look-up loads `pages`: that is the one way up through the layers.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import cache, singledispatch
from importlib import import_module
from typing import Any, Protocol, TypeVar, cast, overload

from .errors import OutOfRange, WrongType, explaining_calls, plural, quote

T = TypeVar("T")


class Derivation(Protocol):
    """What `explain()` gives. `str()` of it is text, and a notebook shows it typeset."""

    def latex(self, *, standalone: bool = False) -> str: ...


class _Pages:
    """A function from a value to a `render.Page`. The files of `pages` register its cases, by type."""

    def __init__(self) -> None:
        self._by_type = singledispatch(_no_page)
        self.register = self._by_type.register

    def __call__(self, value: object) -> Any:
        _load_pages(type(value).__module__)
        return self._by_type(value)


def _no_page(value: object) -> Any:
    raise NotImplementedError(f"no page is registered for {type(value).__name__}")


@cache
def _load_pages(module: str) -> None:
    import_module(".pages", __package__).load_for(module)


page_of = _Pages()  # shows a value
derivation_of = _Pages()  # derives a result step by step


def explained(value: object) -> Derivation:
    return cast(Derivation, derivation_of(value))


@explaining_calls
class Displayable:
    """Gives a value its text, HTML and LaTeX forms, all drawn from one page."""

    __slots__ = ()

    def __repr__(self) -> str:
        return str(page_of(self))

    def _repr_html_(self) -> str | None:
        return str(page_of(self)._repr_html_())

    def latex(self, *, standalone: bool = False) -> str:
        """LaTeX for the value as displayed, needing only `amsmath`; with `standalone`, a whole document.

        Otherwise a number or a matrix gives bare mathematics.
        """
        return str(page_of(self).latex(standalone=standalone))

    def _latex(self, printer: Any) -> str:
        """What `sympy.latex` gives, which must be one formula."""
        return str(page_of(self)._latex(printer))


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
        try:
            return self._items[index]
        except IndexError:
            raise OutOfRange(f"index {index} is out of range for {plural(len(self), 'item')}, counted from 0") from None
        except TypeError:
            if isinstance(index, int):
                raise
            raise WrongType(f"an item is given by its position from 0, as in [0], not by {quote(index)}") from None

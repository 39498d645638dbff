"""The notations of a table in text. Each turns the text into a `Grid`, or raises a `Miss` that says why not."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

from ...options import Options
from ..grid import Grid
from . import barred, delimited, latex, literals, screen, spaced

Notation = Callable[[str, Options], Grid]


def candidates(text: str, options: Options) -> Iterator[Notation]:
    """The notations that the text may be in, the likeliest first."""
    yield from (notation.grid for notation in (latex, screen, literals) if notation.resembles(text))
    delimiter = delimited.delimiter_of(text, options)
    if delimiter == " ":
        yield from (spaced.words_grid, spaced.columns_grid, spaced.halves_grid)
    elif delimiter == "|":
        yield from (barred.grid, barred.spaced_grid)
    else:
        yield partial(delimited.grid, delimiter=delimiter)

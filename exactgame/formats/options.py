"""What a caller can say about an input that leaves it open."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from ..errors import ExactGameError, quote

CHOICES = {
    "decimal": (".", ","),
    "layout": ("pairs", "stacked", "zero-sum", "symmetric", "beside", "interleaved", "tidy", "sized"),
    "labels": ("none", "rows", "columns", "both"),
    "hidden": ("keep", "skip"),
}
NAME_PARAMETERS = "name any parameters with parameters= (--parameters)"


@dataclass(frozen=True)
class NumberWords:
    """The words that stand for numbers, so that a cell made of them is a payoff."""

    exact: frozenset[str] = frozenset()
    also: Callable[[str], object] | None = None  # true of further words, such as products of parameters

    def __contains__(self, word: object) -> bool:
        return word in self.exact or bool(self.also and self.also(str(word)))

    def __bool__(self) -> bool:
        return bool(self.exact or self.also)

    def including(self, words: Iterable[str]) -> NumberWords:
        return replace(self, exact=self.exact.union(words))


@dataclass(frozen=True)
class Options:
    """The options of `read_game` that concern tables. None leaves a choice to the input."""

    decimal: str | None = None
    layout: str | None = None
    labels: str | None = None
    hidden: str | None = None
    names: NumberWords = NumberWords()
    has_where: bool = False

    def __post_init__(self) -> None:
        for name, choices in CHOICES.items():
            if (value := getattr(self, name)) not in (None, *choices):
                listed = " or ".join(f'"{choice}"' for choice in choices)
                raise ExactGameError(f"{name} must be {listed}, not {quote(value)}")

    def has_labels(self, side: str) -> bool | None:
        """Whether the "rows" or the "columns" are said to have labels, if anything is said."""
        return None if self.labels is None else self.labels in (side, "both")


def option(name: str, value: str) -> str:
    """An option as a message names it, for Python and for the command."""
    argument = f'"{value}"' if re.search(r"[\s'<>]", value) else value
    return f'{name}="{value}" (--{name} {argument})'

"""What a caller can say about an input that leaves it open."""

from __future__ import annotations

from dataclasses import dataclass

from ..errors import ExactGameError, quote

CHOICES = {
    "decimal": (".", ","),
    "layout": ("pairs", "stacked", "zero-sum", "beside", "interleaved", "tidy", "sized"),
    "labels": ("none", "rows", "columns", "both"),
    "hidden": ("keep", "skip"),
}
NAME_PARAMETERS = "name any parameters with parameters= (--parameters)"


@dataclass(frozen=True)
class Options:
    """The options of `read_game` that concern tables. None leaves a choice to the input."""

    decimal: str | None = None
    layout: str | None = None
    labels: str | None = None
    hidden: str | None = None
    names: frozenset[str] = frozenset()  # words that stand for numbers, so that a cell made of them is a payoff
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
    return f'{name}="{value}" (--{name} {value})'

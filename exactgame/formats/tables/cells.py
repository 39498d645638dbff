"""What one cell of a table holds: a label, a payoff or a pair of payoffs. Nothing here evaluates a number."""

from __future__ import annotations

import re
from collections.abc import Container

from ...numbers.tokens import NAME
from ..label_cells import has_words, is_marked_as_text

_NAME = re.compile(rf"(?:(?<![^\W\d])|(?=\\)){NAME}")
_FULL_WIDTH = str.maketrans("（）［］，；", "()[],;")
_PUNCTUATION = re.compile(r"[][();,]")
_SIMPLE_PAIR = re.compile(r"(\()?([^][();,]+)(?:, |;)([^][();,]+)(?(1)\))")
_ONE_NUMBER = re.compile(r"[-+−]?[\d.]+,\d[\d.]*(?:[eE][-+]?\d+)?")


def is_label(cell: str, names: Container[str] = ()) -> bool:
    """Whether the cell holds words, other than the `names` of numbers. This alone tells labels from payoffs."""
    cell = without_names(cell, names)
    return is_marked_as_text(cell) or has_words(cell)


def without_names(text: str, names: Container[str], stand_in: str = "1") -> str:
    """The text with a digit, or another `stand_in`, in the place of each of these names."""
    return _NAME.sub(lambda word: stand_in if word[0] in names else word[0], text) if names else text


def split_pair(cell: str) -> tuple[str, str] | None:
    """The halves of `3, 2`, `(3;2)` or `[1,5; 2]`. A semicolon parts them first, then a comma and a space."""
    if is_marked_as_text(cell) and is_marked_as_text(_NAME.sub("x", cell)):  # a name may be such as \delta
        return None
    cell = cell if cell.isascii() else cell.translate(_FULL_WIDTH)
    if simple := _SIMPLE_PAIR.fullmatch(cell):
        return simple[2].strip(), simple[3].strip()
    bracketed = cell[:1] + cell[-1:] in ("()", "[]")
    for text in (cell, cell[1:-1])[: 1 + bracketed]:
        marks = outer_marks(text)
        for separator in (";", ", ", ","):
            if cuts := [k for k in marks if text.startswith(separator, k)]:
                return (text[: cuts[0]].strip(), text[cuts[0] + 1 :].strip()) if len(cuts) == 1 else None
    return None


def outer_marks(text: str) -> list[int]:
    """The positions of the commas and semicolons that no bracket encloses."""
    depth, found = 0, []
    for match in _PUNCTUATION.finditer(text):
        if match[0] in ",;":
            found += [match.start()] * (depth == 0)
        else:
            depth += 1 if match[0] in "([" else -1
    return found


def open_brackets(text: str) -> int:
    text = text if text.isascii() else text.translate(_FULL_WIDTH)
    return text.count("(") + text.count("[") - text.count(")") - text.count("]")


def may_be_one_number(cell: str) -> bool:
    """Whether a pair such as `3,2` could as well be a number with a decimal comma or a thousands separator."""
    return bool(_ONE_NUMBER.fullmatch(cell))

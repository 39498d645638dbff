"""What one cell of a table holds: a label, a payoff or a pair of payoffs. Nothing here evaluates a number."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping

MAX_CELL = 131_072  # characters; the default limit of Python's reader of CSV

_MONTH = (
    r"(?:jan|feb|m[aä]r|mrz|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz]|ene|abr|ago|dic|f[eé]v|avr|gen)[a-z]{0,6}\.?"
)
DATE = re.compile(
    rf"(?:\d{{1,4}}([-/.])\d\d?\1\d{{1,4}}|0\d/\d\d?|\d\d?/0\d|\d\d?[-./ ]{{1,2}}{_MONTH}(?:[-./ ]\d{{2,4}})?"
    rf"|{_MONTH}[-./ ]\d{{1,4}}(?:, \d{{4}})?|\d\d?月\d\d?日)(?:[ T]\d\d?:[\d:. APM]+)?",
    re.IGNORECASE,
)
FUNCTION = r"(?:sqrt|cbrt|root|cos|sin|tan|Sqrt|Fraction|Rational|Decimal|Integer|(?:u?int|float)\d\d?)"
_NO_LABEL = re.compile(rf"{FUNCTION}\(|Sqrt\[|GoldenRatio|^[-+]?(?i:nan|inf|infinity|pi|π)$|^#[A-Z/0]{{3,}}[!?]?$")
_NAME = re.compile(r"(?<![^\W\d])[^\W\d][^\W⁰¹²³⁴-⁹]*")
_LETTER = r"[^\W\d_⁰¹²³⁴-⁹¼-¾⅐-⅞]"
_WORD = re.compile(rf"^\W*{_LETTER}|{_LETTER}{{2}}")
_PUNCTUATION = re.compile(r"[][();,]")
_SIMPLE_PAIR = re.compile(r"(\()?([^][();,]+)(?:, |;)([^][();,]+)(?(1)\))")
_ONE_NUMBER = re.compile(r"[-+−]?[\d.]+,\d[\d.]*(?:[eE][-+]?\d+)?")
_PLAIN_LABEL = re.compile(r"[1-9][0-9]{0,8}|(?!r\d|(?i:sep=|zero.?sum$))[^\W\d_][^,;|\t\r\n]*(?<![\s\u200b\ufeff])")


def is_label(cell: str, names: Collection[str] = ()) -> bool:
    """Whether the cell holds words, other than the `names` of numbers. This alone tells labels from payoffs.

    Dates and spreadsheet errors count as payoffs, so that they are refused as such.
    """
    if _is_marked_as_text(cell):
        return True
    cell = without_names(cell, names)
    return bool(_WORD.search(cell)) and not _NO_LABEL.search(cell) and not DATE.fullmatch(cell)


def without_names(text: str, names: Collection[str]) -> str:
    """The text with a digit in the place of each of these names."""
    return _NAME.sub(lambda word: "1" if word[0] in names else word[0], text) if names else text


def with_names_replaced(text: str, values: Mapping[str, str]) -> str:
    return _NAME.sub(lambda word: values.get(word[0], word[0]), text)


def _is_marked_as_text(cell: str) -> bool:
    return cell.startswith("'") or "\\" in cell


def split_pair(cell: str) -> tuple[str, str] | None:
    """The halves of `3, 2`, `(3;2)` or `[1,5; 2]`. A semicolon parts them first, then a comma and a space."""
    if _is_marked_as_text(cell):
        return None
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
    return text.count("(") + text.count("[") - text.count(")") - text.count("]")


def may_be_one_number(cell: str) -> bool:
    """Whether a pair such as `3,2` could as well be a number with a decimal comma or a thousands separator."""
    return bool(_ONE_NUMBER.fullmatch(cell))


def guarded(label: str) -> str:
    """The label as a cell that is no formula, number or date to a spreadsheet, and that `unguarded` gives back."""
    if _PLAIN_LABEL.fullmatch(label) and (label.isdigit() or is_label(label)):
        return label
    return f"'{label}'" if re.search(r"[\s'\u200b\ufeff]", label[-1:]) else f"'{label}"


def as_text(words: str) -> str:
    """A cell that is a label whatever it holds, unless it is empty."""
    return f"'{words}'" if words else ""


def unguarded(cell: str) -> str:
    return cell[1:].removesuffix("'") if cell.startswith("'") else cell

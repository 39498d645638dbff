"""What makes a cell a label. The writer of CSV and the reader of tables must agree on it."""

from __future__ import annotations

import re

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
_LETTER = r"[^\W\d_⁰¹²³⁴-⁹¼-¾⅐-⅞]"
_WORD = re.compile(rf"^\W*{_LETTER}|{_LETTER}{{2}}")
_PLAIN_LABEL = re.compile(r"[1-9][0-9]{0,8}|(?!r\d|(?i:sep=|zero.?sum$))[^\W\d_][^,;|\t\r\n]*(?<![\s\u200b\ufeff])")


def has_words(cell: str) -> bool:
    """Dates and spreadsheet errors have none, so that they are taken for payoffs and refused as such."""
    return bool(_WORD.search(cell)) and not _NO_LABEL.search(cell) and not DATE.fullmatch(cell)


def is_marked_as_text(cell: str) -> bool:
    return cell.startswith("'") or "\\" in cell


def guarded(label: str) -> str:
    """The label as a cell that is no formula, number or date to a spreadsheet, and that `unguarded` gives back."""
    if _PLAIN_LABEL.fullmatch(label) and (label.isdigit() or is_marked_as_text(label) or has_words(label)):
        return label
    return f"'{label}'" if re.search(r"[\s'\u200b\ufeff]", label[-1:]) else f"'{label}"


def as_text(words: str) -> str:
    """A cell that is a label whatever it holds, unless it is empty."""
    return f"'{words}'" if words else ""


def unguarded(cell: str) -> str:
    return cell[1:].removesuffix("'") if cell.startswith("'") else cell

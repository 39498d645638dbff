"""Payoffs as spreadsheets, programs and textbooks write them, in the parser's notation."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator, Sequence
from typing import NoReturn

from ...errors import quote
from ...numbers.tokens import NAME
from ...semialgebraic.names import names_in
from ..label_cells import DATE
from ..options import NAME_PARAMETERS
from ..payoffs import REMEMBERED, Cells
from .cells import is_label, without_names
from .grid import Miss

CHOOSE_DECIMAL = 'decimal="." or decimal="," (--decimal)'

_FRACTION = re.compile(r"-?(?:0|[1-9][0-9]*)(?:/[1-9][0-9]*)?")
_DECIMAL = re.compile(r"-?(?:0\.[0-9]+|[0-9]+\.(?:[0-9]{1,2}|[0-9]{4,}))(?:e[-+]?[0-9]+)?")  # no count of thousands
_MODULE = r"\b(?:(?:np|numpy|math|sp|sympy|fractions|decimal)\.)?"
_RESPELLINGS = [
    (re.compile(pattern), plain)
    for pattern, plain in (
        (r"(?<=[^\s*])\^?\*{1,2}$", ""),  # the star of a best response
        (rf"{_MODULE}(?:Decimal|Integer|Fraction|Rational|(?:u?int|float)\d\d?)\('?([-+\d.e/]+)'?\)", r"(\1)"),
        (rf"{_MODULE}(?:Fraction|Rational)\((-?\d+), ?(\d+)\)", r"(\1/\2)"),
        (rf"{_MODULE}sqrt\(", "sqrt("),
        (r"Sqrt\[([^][]*)\]", r"sqrt(\1)"),
        (r"^(-?\d+)//(\d+)$", r"\1/\2"),  # Julia
    )
]
_STARRED = re.compile(rf"(?<!\w)\d*(?P<name>{NAME})\^?\*(?:\*?$| *(?P<sign>[-+−]))")
_OTHER = {".": ",", ",": "."}
_GROUPED = {
    mark: re.compile(rf"[-+−]?[1-9]\d{{0,2}}([{other}'’\u00a0\u202f\u2009])\d{{3}}(?:\1\d{{3}})*(?:[{mark}]\d+)?")
    for mark, other in _OTHER.items()
}
# Texts that the parser would refuse obscurely, or read as something that the table's author did not mean. In them,
# \x01 stands for a parameter.
_TRAPS = (
    (
        DATE,
        "looks like a date, which a spreadsheet makes of a fraction such as 1/2; "
        "format the cells as text and type the fractions again",
    ),
    (re.compile(r"\([\d.,]+\)"), "may be an accountant's negative number; write it with its sign and no brackets"),
    (
        re.compile(r"[-−]?[\d.]+(?: ?--? ?| ?– ?| − )[\d.]+"),
        "may be a date, a range or a pair; write one number, or a pair as (3, 2)",
    ),
    (re.compile(r"--.*"), "begins with two hyphens, which TeX and Markdown set as one dash; write one minus sign"),
    (re.compile(r"-?(?:pi|π)"), "is not an algebraic number; if it is a label, put an apostrophe before it"),
    (re.compile(r".*[$€£¥].*"), "has a currency sign; write the number alone"),
    (re.compile(r".*[{}&|].*|(?!.*\x01).*[][].*|\[[^][]*\]"), "cannot be read as a number"),
    (re.compile(r"≈.*"), "is rounded for display; save the game itself, with write_game"),
    (re.compile(r"=.*"), "is a formula without its value; write the number itself"),
    (
        re.compile(r".*[\d)]\s+(?:[-+−][\w(√.\x01]|[\w√.]|\((?![^)]{0,200}\x01)).*"),
        "has two numbers side by side; write a pair as (3, 2), a product with *, and 1 1/2 as 3/2",
    ),
)


def standard(
    matrices: Sequence[Cells], decimal: str | None, names: Container[str], *, point_is_usual: bool
) -> list[Cells]:
    """The payoffs with decimal points, and with no grouping, stars or names of types.

    Without `decimal`, the payoffs themselves must show the mark. Only where `point_is_usual` does 1.234 need no proof.
    """
    unusual = _unusual(matrices)

    def place(text: str) -> str:
        cells, row = unusual[text]
        return cells.place_of(row, text)

    def refuse(text: str, reason: str) -> NoReturn:
        raise Miss(f"{place(text)}: {quote(text) if text else 'the payoff'} {reason}")

    readings = {}
    for text in unusual:
        readings[text] = _readings(_respelled(text))
        if reason := _fault(next(iter(readings[text].values())), names):
            refuse(text, reason)
    proofs = {next(iter(found)): text for text, found in reversed(readings.items()) if len(found) == 1}
    if not decimal and len(proofs) == 2:
        point = proofs["."]
        refuse(proofs[","], f"has a decimal comma, but {quote(point)} ({place(point)}) has a point; use one of the two")
    mark = decimal or next(iter(proofs), ".")
    for text, found in readings.items():
        if mark not in found:
            refuse(text, f"is not a number with the decimal mark {quote(mark)}")
        if not decimal and len(set(found.values())) == 2 and not (mark in text and (proofs or point_is_usual)):
            refuse(text, f"may be a decimal or a number of thousands; name the decimal mark with {CHOOSE_DECIMAL}")
    changed = {text: found[mark] for text, found in readings.items() if found[mark] != text}
    return [_replaced(cells, changed) if changed else cells for cells in matrices]


def doubts_about_stars(matrices: Sequence[Cells], names: Container[str]) -> Iterator[str]:
    """A star after a parameter is read as a best response's or as a product's, but may make another parameter."""
    texts = _unusual(matrices) if names else {}
    marks_numbers = any(re.search(r"(?<![\w.])[\d.]+\^?\*$|\)\^?\*$", text) for text in texts)
    for text, (cells, row) in texts.items():
        starred = _STARRED.search(text)
        if not starred or starred["name"] not in names:
            continue
        name, place = starred["name"], cells.place_of(row, text)
        if starred["sign"]:
            yield f"{place}: the star in {quote(text)} is read as a product; if {name}* is a parameter, rename it"
            return
        if not marks_numbers and any(name in names_in(_STARRED.sub("", other)) for other in texts):
            yield f"{place}: {name}* is read as {name}, marked as a best response; if they differ, rename one"
            return


def _unusual(matrices: Sequence[Cells]) -> dict[str, tuple[Cells, int]]:
    """The texts that need a closer look, each with the first row that has it. One plain decimal stands for all."""
    found: dict[str, tuple[Cells, int]] = {}
    usual: set[str] = set()
    has_decimal = False
    for cells in matrices:
        for i, row in enumerate(cells.rows):
            if _is_whole(row) or usual.issuperset(texts := row.split("\0")):
                continue
            for text in dict.fromkeys(texts):
                if not (text in usual or _FRACTION.fullmatch(text) or (has_decimal and _DECIMAL.fullmatch(text))):
                    found.setdefault(text, (cells, i))
                    has_decimal = has_decimal or bool(_DECIMAL.fullmatch(text))
            usual.update(texts if len(usual) < REMEMBERED else ())
    return found


def _is_whole(row: str) -> bool:
    """Whether the row has nothing but digits, with signs before them, and no empty cell."""
    row = f"\0{row}\0"
    is_digits = row.isascii() and not row.encode().translate(None, b"-0123456789\0")
    return is_digits and "\0\0" not in row and row.count("-") == row.count("\0-")


def _replaced(cells: Cells, changed: dict[str, str]) -> Cells:
    return cells._replace(rows=["\0".join(map(changed.get, texts, texts)) for texts in cells.texts()])


def _respelled(text: str) -> str:
    plain = text
    for pattern, replacement in _RESPELLINGS:
        plain = pattern.sub(replacement, plain)
    return plain[1:-1] if text[:1] != "(" and re.fullmatch(r"\([^()]*\)", plain) else plain


def _fault(text: str, names: Container[str]) -> str | None:
    """Why the text is no payoff, where that shows without parsing it."""
    if not text:
        return "is missing; write 0 if that is meant"
    masked = without_names(text, names, "\x01")
    if reason := next((reason for pattern, reason in _TRAPS if pattern.fullmatch(masked)), None):
        return reason
    is_words = "(" not in text and "（" not in text and is_label(text, names)
    return f"cannot be read as a number; {NAME_PARAMETERS}" if is_words else None


def _readings(text: str) -> dict[str, str]:
    """What the text is under each decimal mark that fits it."""
    if "root(" in text:  # its comma comes before the number of the root
        return {".": text, ",": text}
    found = {}
    for mark, other in _OTHER.items():
        if grouped := _GROUPED[mark].fullmatch(text):
            found[mark] = text.replace(grouped[1], "").replace(mark, ".")
        elif other not in text and not re.search(rf"[{mark}]\d+[{mark}]|(?<!\d),|,(?!\d)", text):
            found[mark] = text.replace(mark, ".")
    return found or {".": text, ",": text}

"""Payoffs as spreadsheets write them, with decimal commas and separators of thousands, in the parser's notation."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NoReturn

from ..errors import ExactGameError, quote
from .cells import DATE
from .payoffs import Place

CHOOSE_DECIMAL = 'decimal="." or decimal="," (--decimal)'

_FRACTION = re.compile(r"-?(?:0|[1-9][0-9]*)(?:/[1-9][0-9]*)?")
_OTHER = {".": ",", ",": "."}
_GROUPED = {
    mark: re.compile(rf"[-+−]?[1-9]\d{{0,2}}([{other}'’\u00a0\u202f\u2009])\d{{3}}(?:\1\d{{3}})*(?:[{mark}]\d+)?")
    for mark, other in _OTHER.items()
}
_TRAPS = (  # texts that the parser would refuse obscurely, or read as something that the table's author did not mean
    (
        DATE,
        "looks like a date, which a spreadsheet makes of a fraction such as 1/2; "
        "format the cells as text and type the fractions again",
    ),
    (re.compile(r"\([\d.,]+\)"), "may be an accountant's negative number; write it with its sign and no brackets"),
    (
        re.compile(r"[-−]?[\d.]+ ?[-–] ?[\d.]+"),
        "may be a date, a range or a pair; write one number, or a pair as (3, 2)",
    ),
    (re.compile(r"=.*"), "is a formula without its value; write the number itself"),
    (
        re.compile(r".*[\d)]\s+[-+−]?[\w(√.].*"),
        "has two numbers side by side; write a pair as (3, 2), a product with *, and 1 1/2 as 3/2",
    ),
)


def standard(texts: Sequence[str], place: Place, decimal: str | None, *, point_is_usual: bool) -> Sequence[str]:
    """The payoffs with decimal points and no grouping.

    Without `decimal`, the payoffs themselves must show the mark. Only where `point_is_usual` does 1.234 need no proof.
    """

    def refuse(text: str, reason: str) -> NoReturn:
        raise ExactGameError(f"{place(texts.index(text))}: {quote(text) if text else 'the payoff'} {reason}")

    if all(texts) and not re.search(r"[^-0-9\0]|[0-9]-", "\0".join(texts)):
        return texts
    readings = {}
    for text in dict.fromkeys(texts):
        if not _FRACTION.fullmatch(text):
            if not text:
                refuse(text, "is missing; write 0 if that is meant")
            readings[text] = _readings(text)
            for pattern, reason in _TRAPS:
                if pattern.fullmatch(next(iter(readings[text].values()), text)):
                    refuse(text, reason)
    proofs = {next(iter(found)): text for text, found in reversed(readings.items()) if len(found) == 1}
    if not decimal and len(proofs) == 2:
        where = place(texts.index(proofs["."]))
        refuse(proofs[","], f"has a decimal comma, but {quote(proofs['.'])} ({where}) has a point; use one of the two")
    mark = decimal or next(iter(proofs), ".")
    for text, found in readings.items():
        if mark not in found:
            refuse(text, f"is not a number with the decimal mark {quote(mark)}")
        if not decimal and len(set(found.values())) == 2 and not (mark in text and (proofs or point_is_usual)):
            refuse(text, f"may be a decimal or a number of thousands; name the decimal mark with {CHOOSE_DECIMAL}")
    changed = {text: found[mark] for text, found in readings.items() if found[mark] != text}
    return [changed.get(text, text) for text in texts] if changed else texts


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

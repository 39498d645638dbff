"""Lines, accents and fonts on the payoffs of a table in TeX. Each is understood, known to be harmless, or reported.

A line on a whole payoff marks a best response. One on a decimal's last digits repeats them. On a letter, a mark makes
another parameter if that is named. Otherwise it can go only if the table has the letter in no other form.
"""

from __future__ import annotations

import re
from collections import defaultdict
from fractions import Fraction

from ....errors import quote
from ....numbers.tokens import ACCENTS
from ....semialgebraic.names import Names
from ...options import NAME_PARAMETERS, NumberWords
from ..cells import is_label
from ..grid import Miss
from .tex import MARKED, plain, tidied, with_marks, without_marks

_LINES = ("underline", "overline")
_LETTER = re.compile(r"([^\W\d_])(_\w+|)")
_MARKED = re.compile(rf"{MARKED.pattern}(?P<subscript>_\w+|)")
_REPEATING = re.compile(r"(?<![\w.])(\d{0,99})\.(\d{0,99})\x01(?:overline|bar)\x02(\d{1,99})\x03(?![\d.])")
_BEFORE_PAYOFF = re.compile(r"(?:^[(\[]?|[,;]|\x02) ?[-+−]? ?$")
_AFTER_PAYOFF = re.compile(r" ?\** ?(?:$|[,;\x03]|[)\]]\**$)")
_STAR_WITHIN = re.compile(r"\^\s*\{?\s*(?:\*|\\ast|\\star)(?:[\s}]|\\[,;!])*(?:[-+/^(\w]|\\(?!right|[,;!)\]]))")


class Marks:
    """Reads the cells of one table, and notes the forms in which each letter occurs."""

    def __init__(self, names: NumberWords) -> None:
        self._names, self._declared = names, Names(names.exact)
        self._dropped: dict[str, dict[str, int]] = defaultdict(dict)  # for a letter, the first line of each mark
        self._within: set[str] = set()  # the letters with a mark that cannot be that of a best response
        self._unmarked: list[str] = []

    def cell(self, tex: str, line: int) -> str:
        text = with_marks(tex)
        if "\x01" in text:
            text = _MARKED.sub(self._named, _REPEATING.sub(_fraction, text))
        if ("\x01" in text or "^" in tex) and is_label(without_marks(text), self._names):
            return plain(tex)
        if _STAR_WITHIN.search(tex):
            raise Miss(f"line {line}: {quote(tex.strip())} has a star within a payoff; rename what it marks")
        while "\x01" in text:
            text = _MARKED.sub(lambda found: self._dropping(found, line), text)
        if self._names and not is_label(text.replace("\x04", ""), self._names):
            self._unmarked.append(text)
        return tidied(text.replace("\x04", ""))

    def _named(self, found: re.Match[str]) -> str:
        """The accented letter, if it is a parameter."""
        letter = _LETTER.fullmatch(found["text"] + found["subscript"])
        if not letter or found["mark"] not in ACCENTS:
            return found[0]
        name = letter[1] + ACCENTS[found["mark"]] + letter[2]
        is_known = self._declared.find(name) if _may_mark_best_response(found) else name in self._names
        return name if is_known else found[0]

    def _dropping(self, found: re.Match[str], line: int) -> str:
        mark, text = found["mark"], found["text"] + found["subscript"]
        if mark != "_" and _LETTER.fullmatch(text):
            self._dropped[text].setdefault(mark, line)
            self._within.update(() if _may_mark_best_response(found) else [text])
            return f"\x04{text}"  # which `doubts` does not take for the letter without a mark
        is_whole_number = text.isdigit() and not re.search(r"[\d.]$", found.string[: found.start()][-1:])
        if _may_mark_best_response(found) or (mark in _LINES and is_whole_number):
            return text
        what = f"the subscript {quote(text)}" if mark == "_" else f"\\{mark} on {quote(text)}"
        raise Miss(f"line {line}: {what} is not understood; write out the payoff without it")

    def doubts(self) -> list[str]:
        """For each letter whose marks may tell two parameters apart. Raises if they plainly do."""
        found = []
        for letter, marks in self._dropped.items():
            bare = re.compile(rf"(?<![\x04_]){re.escape(letter)}(?![_\d\u0300-\u036f])")
            forms = [f"\\{mark}{{{letter}}}" for mark in marks] + [letter] * any(map(bare.search, self._unmarked))
            both = f"line {min(marks.values())}: {' and '.join(forms)}"
            if len(forms) > 1 and letter in self._within:
                way = NAME_PARAMETERS if marks.keys() <= ACCENTS.keys() else "give one of them another letter"
                raise Miss(f"{both} would be one parameter; {way}")
            if len(forms) > 1:
                found.append(
                    f"{both} are read as one parameter, with a line to mark a best response; if they differ, "
                    f"name {letter[0]}{ACCENTS[next(iter(marks))]}{letter[1:]} as a parameter too"
                )
        return found


def _may_mark_best_response(found: re.Match[str]) -> bool:
    before, after = found.string[: found.start()][-9:], found.string[found.end() :][:9]
    return found["mark"] in _LINES and bool(_BEFORE_PAYOFF.search(before) and _AFTER_PAYOFF.match(after))


def _fraction(repeating: re.Match[str]) -> str:
    whole, fixed, period = repeating.groups()
    value = (int(whole + fixed or 0) + Fraction(int(period), 10 ** len(period) - 1)) / 10 ** len(fixed)
    return f"({value.numerator}/{value.denominator})"

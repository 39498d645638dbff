"""Lines, accents and fonts on the payoffs of a table in TeX. Each is understood, known to be harmless, or reported.

A line on a whole payoff marks a best response. One on a decimal's last digits repeats them. On a letter, a mark makes
another parameter if that is named. Otherwise it can go only if the table has the letter in no other form.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from dataclasses import replace
from fractions import Fraction

from ....errors import quote
from ....numbers.tokens import ACCENTS
from ....semialgebraic.names import Names
from ...options import NAME_PARAMETERS, NumberWords
from ..cells import is_label, split_pair
from ..grid import Grid, Miss
from .tex import MARKED, plain, with_marks, without_marks

COMMAND = re.compile(r"\\[A-Za-z]+")

_LINES = ("underline", "overline")
_LETTER = re.compile(r"([^\W\d_])(_\w+|)")
_MARKED = re.compile(rf"{MARKED.pattern}(?P<subscript>_\w+|)")
_REPEATING = re.compile(r"(?<![\w.])(\d{0,99})\.(\d{0,99})\x01(?:overline|bar)\x02(\d{1,99})\x03(?![\d.])")
_COMMA_BEFORE_REPEATING = re.compile(r"(?<=\d)\{,\}(?=\d*\\(?:overline|bar)(?![a-z]))")
_BEFORE_PAYOFF = re.compile(r"(?:^[(\[]?|[,;]|\x02) ?[-+−]? ?$")
_AFTER_PAYOFF = re.compile(r" ?\** ?(?:$|[,;\x03]|[)\]]\**$)")
_STAR_WITHIN = re.compile(r"\^\s*\{?\s*(?:\*|\\ast|\\star)(?:[\s}]|\\[,;!])*(?:[-+/^(\w]|\\(?!right|[,;!)\]]))")


class Marks:
    """Reads the cells of one table, and notes the forms in which each letter occurs."""

    def __init__(self, names: NumberWords) -> None:
        self._names, self._declared = names, Names(names.exact)
        self._dropped: dict[str, dict[str, int]] = defaultdict(dict)  # for a letter, the first line of each mark
        self._within: set[str] = set()  # the letters with a mark that cannot be that of a best response
        self._best_responses: set[str] = set()  # the lines that also stand on whole payoffs other than one letter
        self._uses: Counter[str] = Counter()  # of each letter with a mark

    def cell(self, tex: str, line: int) -> str:
        """The text of a cell or of a part of one, whose fractions are still in brackets."""
        text = with_marks(_COMMA_BEFORE_REPEATING.sub(".", tex))
        if "\x01" in text:
            text = _MARKED.sub(self._named, _REPEATING.sub(_fraction, text))
        if (command := COMMAND.search(text)) and self._has_payoff_in_pair(without_marks(text)):
            raise unknown(command, line)
        if ("\x01" in text or "^" in tex) and is_label(without_marks(text), self._names):
            return plain(tex)
        if _STAR_WITHIN.search(tex):
            raise Miss(f"line {line}: {quote(tex.strip())} has a star within a payoff; rename what it marks")
        while "\x01" in text:
            text = _MARKED.sub(lambda found: self._dropping(found, line), text)
        return text

    def _has_payoff_in_pair(self, text: str) -> bool:
        return any(half and not is_label(half, self._names) for half in split_pair(COMMAND.sub("word", text)) or ())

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
            self._uses[text] += 1
            return text
        before = _before(found)
        is_whole_number = text.isdigit() and not re.search(r"[\d.]$", before)
        if _may_mark_best_response(found) or (mark in _LINES and is_whole_number):
            self._best_responses.add(mark)
            return " " * before.endswith(",") + text  # so that the comma cannot pass for a decimal mark
        what = f"the subscript {quote(text)}" if mark == "_" else f"\\{mark} on {quote(text)}"
        raise Miss(f"line {line}: {what} is not understood; write out the payoff without it")

    def checked(self, grid: Grid) -> Grid:
        """With a doubt for each letter whose marks may tell two parameters apart. Raises if they plainly do."""
        if not self._dropped:
            return grid
        found = []
        payoffs = " ".join(cell for row in grid.rows for cell in row.cells if grid.is_number(cell))
        for letter, marks in self._dropped.items():
            uses = len(re.findall(rf"(?<!_){re.escape(letter)}(?![_\d\u0300-\u036f])", payoffs))
            forms = [f"\\{mark}{{{letter}}}" for mark in marks] + [letter] * (uses > self._uses[letter])
            both = f"line {min(marks.values())}: {' and '.join(forms)}"
            if len(forms) > 1 and letter in self._within:
                way = NAME_PARAMETERS if marks.keys() <= ACCENTS.keys() else "give one of them another letter"
                raise Miss(f"{both} would be one parameter; {way}")
            if len(forms) > 1 and not self._best_responses.issuperset(marks):
                found.append(
                    f"{both} are read as one parameter, with a line to mark a best response; if they differ, "
                    f"name {letter[0]}{ACCENTS[next(iter(marks))]}{letter[1:]} as a parameter too"
                )
        return replace(grid, doubts=found)


def unknown(command: re.Match[str], line: int) -> Miss:
    """A command that is left in a cell would make it pass for a label."""
    return Miss(f"line {line}: the command {command[0][:40]} is not known; write out what it sets")


def _may_mark_best_response(found: re.Match[str]) -> bool:
    is_whole = _BEFORE_PAYOFF.search(_before(found)) and _AFTER_PAYOFF.match(found.string, found.end())
    return found["mark"] in _LINES and bool(is_whole)


def _before(found: re.Match[str]) -> str:
    return found.string[max(found.start() - 9, 0) : found.start()]


def _fraction(repeating: re.Match[str]) -> str:
    whole, fixed, period = repeating.groups()
    value = (int(whole + fixed or 0) + Fraction(int(period), 10 ** len(period) - 1)) / 10 ** len(fixed)
    return f"({value.numerator}/{value.denominator})"

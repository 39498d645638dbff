"""What the positions of words on their lines say about a table that only spaces divide."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass
from itertools import pairwise

from ..cells import is_label, without_names
from ..grid import Row
from .words import are_headings, columns


@dataclass(frozen=True)
class Alignment:
    rows: list[Row]
    lines: list[str]  # what each row was cut from
    names: Container[str]  # words that stand for numbers

    def placed(self) -> Iterator[Row]:
        """The rows, with headers cut to fit the payoffs, and with empty cells wherever a line starts too late."""
        rows, lines = self.rows, self.lines
        payoff_rows = [k for k, row in enumerate(rows) if re.search(r"\d", without_names(row.last, self.names))]
        widest = max(payoff_rows, key=lambda k: rows[k].width, default=0)
        width = rows[widest].width if rows else 0
        has_player = width > 2 and self._begins_with_player(widest)
        for k, row in enumerate(rows):
            missing, has_next = 0, k + 1 < len(rows)
            if has_next and (headings := self._headings_over_payoffs(k)):
                row = row.holding(headings)._replace(is_phrase=False)
            elif has_next and self._is_unevenly_spaced(k):
                row = row.holding(lines[k].split())
            if has_player and row.text and _starts_after(lines[k], lines[widest]):
                is_labelled = row.width == width - 1 and self._is_label(row.first) and not self._is_label(row.last)
                missing = 2 if row.width == 1 else int(is_labelled)
            elif has_next and row.text and rows[k + 1].width == row.width + 1:
                missing = int(self._lacks_corner(row, k))
            yield row._replace(text="\0" * missing + row.text, offset=-missing) if missing else row

    def _is_label(self, cell: str) -> bool:
        return is_label(cell, self.names)

    def _begins_with_player(self, k: int) -> bool:
        """Whether a name stands before the row's label, and too far from it to be its first word."""
        row = self.rows[k]
        return all(map(self._is_label, row.cells[:2])) and columns(self.lines[k])[0] == row.first

    def _headings_over_payoffs(self, k: int) -> list[str] | None:
        """The labels that end just where the payoffs below them do. pandas may part them by a single space."""
        (line, next_line), below = self.lines[k : k + 2], self.rows[k + 1]
        if len(line) != len(next_line) or "  " not in next_line or not is_label(line) or self._is_label(below.last):
            return None
        ends = [0]
        for cell in below.cells:
            ends.append(next_line.find(cell, ends[-1]) + len(cell))
        corner, *headings = (line[start:end] for start, end in pairwise(ends))
        are_whole = all(x.startswith(" ") and not x.endswith(" ") for x in headings)
        if not headings or not are_whole or not all(self._is_label(x.strip()) for x in headings):
            return None
        return [x.strip() for x in (corner, *headings) if not x.isspace()]

    def _is_unevenly_spaced(self, k: int) -> bool:
        """Whether the words of a header fit the payoffs below it, and the phrases that wider gaps part do not."""
        (line, next_line), (row, below) = self.lines[k : k + 2], self.rows[k : k + 2]
        if row.width == 1 or not self._is_label(row.last) or self._is_label(below.last):
            return False
        if row.cells != columns(line) or not are_headings(row.cells, self.names):
            return False
        has_no_corner = self._is_label(below.first) and _starts_after(line, next_line)
        return len(line.split()) in (below.width, below.width - 1) and row.width < below.width - has_no_corner

    def _lacks_corner(self, row: Row, k: int) -> bool:
        """Whether the row stands over the next one's second cell and those after it."""
        (line, next_line), below = self.lines[k : k + 2], self.rows[k + 1]
        if any(map(self._is_label, row.cells)):
            return "  " in line.strip() and not self._is_label(below.first) and _starts_after(line, next_line)
        is_pandas = row.width > 1 and [below.first, *row.cells] == ["0", *map(str, range(row.width))]
        return is_pandas or (_starts_after(line, next_line) and ("  " in line.strip() or len(line) == len(next_line)))


def _starts_after(line: str, other: str) -> bool:
    """Whether the line begins to the right of the other's first word."""
    word = re.match(r" *\S+", other)
    return word is not None and line[: word.end() + 1].isspace()

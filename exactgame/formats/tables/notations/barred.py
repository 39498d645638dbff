"""Tables with bars between their cells: Markdown, and those drawn with boxes."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator

from ...options import Options
from ..cells import is_label
from ..grid import Grid, Row, grid_of, row_of
from .delimited import BARS, rows_of
from .marks import Marks
from .tex import tidied
from .words import words

_RULE = re.compile(r"[-+=:\0 \u2500-\u257f]+")
_EMPHASIS = re.compile(
    r"(?<![\w)*\\])(\*\*|__|\*|_|`)(?=\S)([^\0]{1,1000}?)(?<=[^\s\\])\1(?![\w(])|</?(?:u|b|i|ins|strong|em)>"
)
_MATH = re.compile(r"\$(?=\S)[^$\0]+(?<=\S)\$(?!\d)|\\\([^\0]{1,1000}?\\\)")


def grid(text: str, options: Options) -> Grid:
    """Only bars part the cells."""
    marks = Marks(options.names)
    return marks.checked(grid_of(_rows(text, marks), "|", options))


def spaced_grid(text: str, options: Options) -> Grid:
    """A bar sets off the labels of the rows, or parts A from B, and spaces part the other cells."""
    marks = Marks(options.names)
    rows = (_split_at_spaces(row, options.names) for row in _rows(text, marks))
    return marks.checked(grid_of(rows, "|", options))


def _rows(text: str, marks: Marks) -> Iterator[Row]:
    for bar in BARS[1:]:
        text = text.replace(bar, "|")
    return (_without_markup(row, marks) for row in rows_of(text, "|") if not _is_rule(row.text))


def _is_rule(line: str) -> bool:
    return bool(_RULE.fullmatch(line)) and line.strip("\0") not in ("", "-")


def _without_markup(row: Row, marks: Marks) -> Row:
    text = row.text
    if any(mark in text for mark in "*_`<$\\"):
        text, formulas = _MATH.subn(lambda formula: marks.cell(formula[0], row.line), text)
        for _ in ("bold", "italic"):
            text = _EMPHASIS.sub(lambda marked: marked[2] or "", text)
        text = "\0".join(map(tidied, text.split("\0"))) if formulas else text
    return row._replace(text=text.replace("\\*", "*"))


def _split_at_spaces(row: Row, names: Container[str]) -> Row:
    if row.width == 1 or all(len(words(cell, row.line, names)) < 2 for cell in row.cells[1:]):
        return row
    first, *rest = row.cells
    is_label_column = not first or is_label(first) or len(words(first, row.line, names)) == 1
    cells = [first] if is_label_column else [*words(first, row.line, names), ""]
    for part in rest:
        cells += [*words(part, row.line, names), ""]
    return row_of(row.line, cells)

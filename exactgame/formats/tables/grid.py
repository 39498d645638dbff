"""A grid of cells: what every notation is turned into, and what every layout reads."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, NoReturn

from ...errors import ExactGameError, quote
from ..options import NAME_PARAMETERS, NumberWords, Options
from ..reading import Definition
from .cells import is_label, split_pair

_DEFINITION = re.compile(r"(r[0-9]+) ?= ?(.+)")
ZERO_SUM = re.compile("zero[- ]?sum", re.IGNORECASE)
_LETTER = re.compile(r"[^\W\d]")
_DOTS = r"(?:\.\.\.|[…⋯⋮⋱])"
_LEFT_OUT = re.compile(rf"[\d)*]\0{_DOTS}\0[-−(\d]|(?<![^\0]){_DOTS}\0{_DOTS}(?![^\0])|(?<![^\0])⋮")


class Miss(ExactGameError):
    """Why an input cannot be read in one way. It `is_near` if the input does seem to be meant in that way."""

    def __init__(self, message: str, is_near: bool = True) -> None:
        super().__init__(message)
        self.is_near = is_near


class Row(NamedTuple):
    """A line of cells. They are held in one string, which takes a tenth of the memory of a list."""

    line: int
    text: str  # the cells, parted by zero characters, with no empty cell at the end
    is_phrase: bool = False  # only single spaces parted the cells, so they may be the words of a title
    sheet: str = ""  # the name of its worksheet
    gap: int = 0  # the empty rows just above
    remark: str = ""  # the comment just above
    offset: int = 0  # the cells cut from the start

    @property
    def cells(self) -> list[str]:
        return self.text.split("\0")

    @property
    def width(self) -> int:
        return self.text.count("\0") + 1

    @property
    def first(self) -> str:
        return self.text.partition("\0")[0]

    @property
    def last(self) -> str:
        return self.text.rpartition("\0")[2]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def words(self) -> str:
        return " ".join(self.filled)

    @property
    def margin(self) -> int:
        """The empty cells at the start."""
        return len(self.text) - len(self.text.lstrip("\0"))

    @property
    def lone(self) -> str:
        """The only cell that is not empty, if there is just one."""
        text = self.text.lstrip("\0")
        return "" if "\0" in text else text

    def cut(self, count: int) -> Row:
        """The row without its first cells."""
        rest = "".join(self.text.split("\0", count)[count:])
        return self._replace(text=rest, offset=self.offset + count)

    def holding(self, cells: Iterable[str]) -> Row:
        return self._replace(text="\0".join(cells).rstrip("\0"))


def row_of(line: int, cells: Iterable[str], *, is_phrase: bool = False) -> Row:
    text = "\0".join(map(str.strip, cells))
    if "\u200b" in text or "\ufeff" in text:
        text = "\0".join(cell.strip("\u200b\ufeff") for cell in text.split("\0"))
    return Row(line, text.rstrip("\0"), is_phrase)


@dataclass(frozen=True)
class Grid:
    """The rows that matter, and what the other lines said."""

    rows: Sequence[Row]
    delimiter: str  # what parted the cells; empty for a worksheet
    options: Options
    definitions: dict[str, Definition] = field(default_factory=dict)
    zero_sum: Row | None = None  # the line that says so
    players: Sequence[str] | None = None
    footnote: str = ""
    doubts: Sequence[str] = ()  # what else the notation may mean

    def with_rows(self, rows: Iterable[Row]) -> Grid:
        return replace(self, rows=list(rows))

    def place(self, row: Row, column: int | None = None) -> str:
        return place_in(self.delimiter, row, column)

    def miss(self, row: Row, reason: str, column: int | None = None) -> NoReturn:
        raise Miss(f"{self.place(row, column)}: {reason}")

    @cached_property
    def names(self) -> NumberWords:
        return self.options.names.including(self.definitions)

    def is_label(self, cell: str) -> bool:
        return is_label(cell, self.names)

    def is_number(self, cell: str) -> bool:
        """Whether the cell holds a payoff or a pair of them, be they sound or not."""
        return bool(cell) and not self.is_label(cell)

    def is_pair(self, cell: str) -> bool:
        return any(map(self.is_number, split_pair(cell) or ()))

    def has_number(self, row: Row) -> bool:
        return self.is_number(row.last) or any(map(self.is_number, row.cells))


def place_in(delimiter: str, row: Row, column: int | None = None) -> str:
    if delimiter:
        return f"line {row.line}" if column is None else f"line {row.line}, cell {row.offset + column + 1}"
    within = f"row {row.line}" if column is None else f"cell {column_letters(row.offset + column)}{row.line}"
    return f"sheet {quote(row.sheet)}: {within}"


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def check_unlabelled(matrix: Iterable[Row], options: Options) -> None:
    """A matrix in brackets has no labels, so a word in it must not be taken for one."""
    for row in matrix if options.labels in (None, "none") else ():
        for cell in row.cells if _LETTER.search(row.text) else ():
            if not cell.startswith("'") and is_label(cell, options.names):
                raise Miss(f"line {row.line}: {quote(cell)} cannot be read as a number; {NAME_PARAMETERS}")


def grid_of(lines: Iterable[Row], delimiter: str, options: Options) -> Grid:
    """The lines as a grid. Empty ones, comments, definitions and the word `zero-sum` are no rows of it."""
    rows: list[Row] = []
    definitions: dict[str, Definition] = {}
    gap, remark, zero_sum = 0, "", None
    for row in lines:
        lone = row.lone
        if not row.text:
            gap += 1
        elif lone.startswith("# "):
            remark = lone[2:]
        elif ZERO_SUM.fullmatch(lone):
            zero_sum = row
        elif definition := _DEFINITION.fullmatch(lone):
            name, place = definition[1], place_in(delimiter, row)
            if name in definitions:
                raise Miss(f"{place}: {name} is defined twice")
            definitions[name] = Definition(name, definition[2], place)
        elif ("..." in row.text or not row.text.isascii()) and _LEFT_OUT.search(row.text):
            raise Miss(f"{place_in(delimiter, row)}: dots stand for payoffs that were left out; save the whole game")
        else:
            rows.append(row._replace(gap=gap, remark=remark) if gap or remark else row)
            gap, remark = 0, ""
    return Grid(rows, delimiter, options, definitions, zero_sum)

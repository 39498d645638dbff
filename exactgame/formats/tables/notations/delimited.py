"""CSV and its kin, and telling what parts the cells of a text."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterable, Iterator

from ...label_cells import FUNCTION, MAX_CELL
from ...options import Options
from ...source import numbered_lines
from ..captions import is_caption, is_condition
from ..cells import open_brackets, without_names
from ..grid import Grid, Miss, Row, grid_of, row_of

REMARK = re.compile(r'[\s",;]*(?:# |r[0-9]+ ?=)')
BARS = "|│┃║"

_DECLARED = re.compile(r'"?sep=([^\w\r\n"])"?[,;\t]*(?=[\r\n])', re.IGNORECASE)  # Excel's way to name the delimiter
_QUOTED = re.compile(r'"[^"]*(?:""[^"]*)*"')
_CUT_BRACKET = re.compile(r"[(\[][^][()\0]*\0")
_SENTENCE = re.compile(r"\W*[^\W\d][^\t|│\"]*")


def delimiter_of(text: str, options: Options) -> str:
    """What parts the cells of the last line of payoffs, outside quotes and brackets."""
    if declared := _DECLARED.match(text):
        return declared[1]
    line = _outside_brackets(_last_line_of_payoffs(text, options))
    if any(bar in line for bar in BARS) and "\t" not in line:
        return "|"
    for delimiter in "\t;":
        if delimiter in (line.rstrip(";") if "," in line else line):
            return delimiter
    if "," in line and re.search(r"(?m)^,+[^\W\d]", text[:1000]):  # a header with an empty corner
        return ","
    if re.search(r"[\d)*] +[-+−]?[\d(.√]", line.partition(",")[2] if re.match(r"\W*[^\W\d]", line) else line):
        return " "
    return "," if "," in line and (options.decimal != "," or '"' in line or not re.search(r"\d,\d", line)) else " "


def _last_line_of_payoffs(text: str, options: Options) -> str:
    """The last line that has a number and is no sentence, with its quoted cells masked."""
    sentence = ""
    for line in _lines_from_the_end(text):
        line = without_names(line, options.names)
        masked = _QUOTED.sub(_mask, line)
        if _may_hold_payoffs(masked):
            if not (_is_sentence(masked.strip()) or is_condition(line)):
                return masked
            sentence = sentence or masked
    return sentence


def _is_sentence(line: str) -> bool:
    if len(line) > 1000 or not _SENTENCE.fullmatch(line):
        return False
    words = re.findall(r"(?<!\S)[^\W\d]+[:,.]?(?!\S)", line)
    return is_caption(line) or (len(words) > max(2, len(re.findall(r"\d+", line))))


def _lines_from_the_end(text: str) -> Iterator[str]:
    """A line break inside quotes ends no line."""
    held, quotes = [], 0
    for line in reversed(text.replace("\r", "\n").split("\n")):
        held.append(line)
        quotes += line.count('"')
        if quotes % 2 == 0:
            yield " ".join(reversed(held))
            held = []
    yield from held


def _mask(cell: re.Match[str]) -> str:
    return '"0"' if _may_hold_payoffs(cell[0]) else '""'


def _may_hold_payoffs(text: str) -> bool:
    return bool(re.search(r"[\d¼-¾⅓⅔]", text)) and not REMARK.match(text)


def _outside_brackets(line: str) -> str:
    depth, pieces = 0, []
    for piece in re.split(r"([][()])", line):
        depth = max(depth - (piece in (")", "]")), 0)
        pieces.append(piece if not depth else "")
        depth += piece in ("(", "[")
    return re.sub(r"(?<=[,;])\s+", "", "".join(pieces).strip())


def grid(text: str, options: Options, delimiter: str) -> Grid:
    return grid_of(rows_of(text, delimiter), delimiter, options)


def undeclared(text: str) -> str:
    """The text without a first line such as `sep=;`."""
    return text[declared.end() :] if (declared := _DECLARED.match(text)) else text


def rows_of(text: str, delimiter: str) -> list[Row]:
    text = undeclared(text)
    try:
        return [_row(line, cells, delimiter) for line, cells in records(text, delimiter)]
    except Miss:  # the reader takes spaces before a quoted cell, but not after one
        text = re.sub(rf'" +(?=[{re.escape(delimiter)}\r\n]|\Z)', '"', text)
    return [_row(line, cells, delimiter) for line, cells in records(text, delimiter)]


def records(text: str, delimiter: str, line: int = 1) -> Iterator[tuple[int, list[str]]]:
    """The cells of each record, with the line on which it begins."""
    lines = (line for _, line in numbered_lines(text))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    first = line
    try:
        for cells in reader:
            yield line, cells
            line = first + reader.line_num
    except csv.Error as error:
        too_long = f"a cell is longer than the limit of {MAX_CELL:,} characters, or "
        raise Miss(
            f"line {line}: {too_long * ('limit' in str(error))}a quote is not closed at the end of its cell"
        ) from None


def _row(line: int, cells: list[str], delimiter: str) -> Row:
    row = row_of(line, cells)
    is_cut = delimiter != "|" and ("(" in row.text or "[" in row.text) and _CUT_BRACKET.search(row.text)
    return row_of(line, _mended(cells, delimiter)) if is_cut else row


def _mended(cells: Iterable[str], delimiter: str) -> Iterator[str]:
    """Join pairs such as (3,2) and calls of `root` that were cut at the delimiter for want of quotes."""
    held: list[str] = []
    depth = 0
    for cell in cells:
        if held or (open_brackets(cell) > 0 and _may_begin_payoff(cell)):
            held.append(cell)
            depth += open_brackets(cell)
            if depth <= 0:
                yield delimiter.join(held)
                held, depth = [], 0
        else:
            yield cell
    yield from held


def _may_begin_payoff(cell: str) -> bool:
    return "'" not in cell and "\\" not in cell and (not cell[0].isalpha() or bool(re.search(rf"{FUNCTION}\(", cell)))

"""Tables as text, with cells parted by commas, semicolons, tabs, bars or spaces."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Iterator

from ..errors import ExactGameError, quote
from ..game import Game
from ..game.game import DEFAULT_PLAYERS
from ..numbers import Spelling
from .cells import guarded, is_label
from .layout import Dialect, arrange
from .payoffs import spelled
from .table import corner, game_in

MAX_CELL = 131_072  # characters; the default limit of Python's reader

Grid = list[tuple[int, list[str]]]

_DECLARED = re.compile(r'"?sep=([^\w\r\n"])"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_REMARK = re.compile(r'[\s",;]*(?:# |r[0-9]+ ?=)')
_QUOTED = re.compile(r'"[^"]*(?:""[^"]*)*"')
_RULE = re.compile(r"[\s|]*:?--[-:|\s]*")


def read(text: str, decimal: str | None) -> Game:
    if declared := _DECLARED.match(text):  # Excel's own way to name the delimiter
        text, delimiter = text[declared.end() :], declared[1]
    else:
        delimiter = _delimiter(text, decimal)
    dialect = Dialect(delimiter, decimal)
    if delimiter != " ":
        return game_in(arrange(_grid(text, delimiter), dialect))
    text = re.sub(r"\t|[\u00a0\u2009\u202f](?!\d{3}(?!\d))", " ", text)
    lines = list(enumerate(re.split(r"\r\n?|\n", text), 1))
    try:
        layout = arrange(((number, _words(line, number)) for number, line in lines), dialect)
    except ExactGameError as error:
        try:  # labels may hold single spaces where columns stand further apart
            layout = arrange(((number, _wide_words(line, number)) for number, line in lines), dialect)
            return game_in(layout)
        except ExactGameError:
            raise error from None
    return game_in(layout)


def _delimiter(text: str, decimal: str | None) -> str:
    """What parts the cells of the last line of payoffs, outside quotes and brackets."""
    masked = (_QUOTED.sub(_mask, line) for line in _lines_from_the_end(text))
    line = next(filter(_may_hold_payoffs, masked), "")
    depth, pieces = 0, []
    for piece in re.split(r"([][()])", line):
        depth = max(depth - (piece in (")", "]")), 0)
        pieces.append(piece if not depth else "")
        depth += piece in ("(", "[")
    line = re.sub(r"(?<=[,;])\s+", "", "".join(pieces).strip())
    for delimiter in "\t|;":
        if delimiter in (line.rstrip(";") if "," in line else line):
            return delimiter
    if re.search(r"[\d)] +[-+−]?[\d(.√]", line.partition(",")[2] if re.match(r"\W*[^\W\d]", line) else line):
        return " "
    return "," if "," in line and (decimal != "," or '"' in line or not re.search(r"\d,\d", line)) else " "


def _lines_from_the_end(text: str) -> Iterator[str]:
    """A line break inside quotes ends no line."""
    held, quotes = [], 0
    for line in reversed(re.split("[\r\n]", text)):
        held.append(line)
        quotes += line.count('"')
        if quotes % 2 == 0:
            yield " ".join(reversed(held))
            held = []
    yield from held


def _mask(cell: re.Match[str]) -> str:
    return '"0"' if _may_hold_payoffs(cell[0]) else '""'


def _may_hold_payoffs(text: str) -> bool:
    return bool(re.search(r"[\d¼-¾⅓⅔]", text)) and not _REMARK.match(text)


def _grid(text: str, delimiter: str) -> Grid:
    try:
        rows = _records(text, delimiter)
    except ExactGameError:  # the reader takes spaces before a quoted cell, but not after one
        rows = _records(re.sub(rf'" +(?=[{re.escape(delimiter)}\r\n]|\Z)', '"', text), delimiter)
    if delimiter == "|":
        return [(line, cells) for line, cells in rows if not _RULE.fullmatch("|".join(cells))]
    return [(line, list(_rejoined(cells, delimiter)) if _has_open_bracket(cells) else cells) for line, cells in rows]


def _records(text: str, delimiter: str, line: int = 1) -> Grid:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows, first = [], line
    try:
        for cells in reader:
            rows.append((line, cells))
            line = first + reader.line_num
    except csv.Error as error:
        too_long = f"a cell is longer than the limit of {MAX_CELL:,} characters, or "
        raise ExactGameError(
            f"line {line}: {too_long * ('limit' in str(error))}a quote is not closed at the end of its cell"
        ) from None
    return rows


def _depth(text: str) -> int:
    return text.count("(") + text.count("[") - text.count(")") - text.count("]")


def _has_open_bracket(cells: list[str]) -> bool:
    return bool(re.search(r"[(\[][^][()\0]*\0", "\0".join(cells)))


def _rejoined(cells: Iterable[str], delimiter: str) -> Iterator[str]:
    """Mend pairs such as (3,2) and calls of `root` that were cut at the delimiter for want of quotes."""
    held: list[str] = []
    depth = 0
    for cell in cells:
        if held or (_depth(cell) > 0 and re.match(r"[^'\\]*$", cell) and (not cell[0].isalpha() or "root(" in cell)):
            held.append(cell)
            depth += _depth(cell)
            if depth <= 0:
                yield delimiter.join(held)
                held, depth = [], 0
        else:
            yield cell
    yield from held


def _words(line: str, number: int) -> list[str]:
    """The cells of a line that only spaces divide. Those inside a pair or around an operator divide nothing."""
    line = line.strip()
    if _REMARK.match(line) or re.fullmatch("(?i)zero sum", line):
        return [line]
    if "  " in line and not re.search(r'[\d"]', line):
        return _columns(line)
    if not re.search(r"[^-0-9./ ]|[-/](?![0-9.])| /", line):
        return line.split()
    groups: list[list[str]] = []
    depth, is_open = 0, False
    for word in _records(line, " ", number)[0][1] if line else []:
        is_operator = word in ("+", "-", "−", "*", "/", ",", ";", "\\")
        if groups and (depth > 0 or is_open or is_operator):
            groups[-1].append(word)
        else:
            groups.append([word])
        depth, is_open = max(depth + _depth(word), 0), is_operator or word.endswith((",", ";"))
    return list(map(" ".join, groups))


def _wide_words(line: str, number: int) -> list[str]:
    """The cells of a line whose labels may be such as `Row 1`, but may not take in what could be payoffs."""
    cells = _columns(line)
    for words in (_words(cell, number) for cell in cells):
        numbers = [word for word in words if not is_label(word)]
        if len(words) > 1 and numbers and (len(numbers) > 1 or not numbers[0].isdigit()):
            raise ExactGameError(f"line {number}: its cells are not set apart by two spaces or more")
    return cells


def _columns(line: str) -> list[str]:
    return re.split(" {2,}", line.strip())


def write(game: Game, delimiter: str = ",") -> str:
    """Cells of pairs in brackets, which a spreadsheet leaves as text, and below them the roots that they use."""
    spelling = Spelling()
    A, B = spelled(game.A, spelling), spelled(game.B, spelling)
    rows = [["'" + game.title if game.title.isdigit() else guarded(game.title)]] if game.title else []
    rows.append(["" if game.players == DEFAULT_PLAYERS else corner(game.players), *map(guarded, game.column_labels)])
    rows += [[guarded(label), *map("({}, {})".format, a, b)] for label, a, b in zip(game.row_labels, A, B)]
    rows += [[f"{name} = {value}"] for name, value in spelling.definitions.items()]
    if (longest := max(max(map(len, row)) for row in rows)) > MAX_CELL:
        raise ExactGameError(f"a cell would have {longest:,} characters, over the limit of {MAX_CELL:,}; JSON holds it")
    for label in (game.title, *game.players, *game.row_labels, *game.column_labels):
        if re.search("[\0\ud800-\udfff]", label):
            raise ExactGameError(f"{quote(label)} has a character that a table cannot hold; JSON can")
    return "".join(_line(row, delimiter) for row in rows)


def _line(cells: list[str], delimiter: str) -> str:
    # Punctuation in a row's label must not be taken for the delimiter.
    text, is_plain = io.StringIO(), re.fullmatch(r"\w*(?: \w+)?", cells[0])
    csv.writer(text, delimiter=delimiter, quoting=csv.QUOTE_MINIMAL if is_plain else csv.QUOTE_ALL).writerow(cells)
    return text.getvalue().removesuffix("\r\n") + "\n"  # told to end lines so, it would leave a lone \r unquoted

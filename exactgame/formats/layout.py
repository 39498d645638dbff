"""Finding the payoffs, the labels and the title in a grid of cells.

A table is cells of pairs, or A above B, or A alone with a line that says `zero-sum`. Whatever is not taken as a
payoff must be shown by its content or its position to be a label, since a dropped row or column is a different game.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import groupby, takewhile
from typing import NamedTuple, NoReturn

from ..errors import ExactGameError, plural, quote
from .cells import is_label, may_be_one_number, split_pair
from .numerals import CHOOSE_DECIMAL

_DEFINITION = re.compile(r"(r[0-9]+) ?= ?(.+)")
_ZERO_SUM = re.compile("zero[- ]?sum", re.IGNORECASE)
_ADD_LABELS = "give the table a row and a column of labels, with an empty cell in the corner"


class Dialect(NamedTuple):
    delimiter: str  # empty for a worksheet
    decimal: str | None

    def place(self, line: int, column: int | None = None) -> str:
        if self.delimiter:
            return f"line {line}" if column is None else f"line {line}, cell {column + 1}"
        return f"row {line}" if column is None else f"cell {_letters(column)}{line}"


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


class Row(NamedTuple):
    line: int
    cells: list[str]  # with no empty cell at the end
    gap: int  # the empty rows just above
    offset: int = 0  # the cells cut from the start

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    def cut(self, count: int) -> Row:
        return self._replace(cells=self.cells[count:], offset=self.offset + count)


@dataclass
class Block:
    """A matrix, with the rows of text above it."""

    notes: list[Row]
    body: list[Row]
    corner: str = ""
    row_labels: list[str] | None = None
    column_labels: list[str] | None = None

    @property
    def first_column(self) -> list[str]:
        return [row.cells[0] for row in self.body]


@dataclass
class Layout:
    dialect: Dialect
    pairs: bool = False
    blocks: list[Block] = field(default_factory=list)
    definitions: dict[str, tuple[str, int]] = field(default_factory=dict)  # the text and the line of each constant
    players: list[str] | None = None

    def fail(self, row: Row, reason: str, column: int | None = None) -> NoReturn:
        place = self.dialect.place(row.line, None if column is None else row.offset + column)
        raise ExactGameError(f"{place}: {reason}")

    def is_label(self, cell: str) -> bool:
        return is_label(cell, self.definitions)

    def is_number(self, cell: str) -> bool:
        return bool(cell) and not self.is_label(cell)

    def is_pair(self, cell: str) -> bool:
        return any(map(self.is_number, split_pair(cell) or ()))


def arrange(grid: Iterable[tuple[int, list[str]]], dialect: Dialect) -> Layout:
    """The layout of numbered rows of cells."""
    layout = Layout(dialect)
    rows, zero_sum = _significant_rows(grid, layout)
    last = next((row for row in reversed(rows) if any(map(layout.is_number, row.cells))), None)
    if last is None:
        raise ExactGameError("no payoffs found; a table needs cells of pairs such as (3, 2), or A above B")
    ends = (row.cells[-1] for row in rows if len(row.cells) == len(last.cells))
    layout.pairs = _holds_pairs(rows, last, [cell for cell in ends if layout.is_number(cell)], zero_sum, layout)
    if not layout.pairs:
        layout.blocks = _matrices(rows, zero_sum, layout)
        _label_matrices(layout)
        return layout
    if zero_sum and zero_sum.line > last.line:
        layout.fail(zero_sum, "'zero-sum' stands for B, but the cells are pairs and give B already")
    layout.blocks = _blocks(rows, layout, lambda row: _has_pairs(row, len(last.cells), layout), most=1)
    _label_pairs(layout)
    return layout


def _significant_rows(grid: Iterable[tuple[int, list[str]]], layout: Layout) -> tuple[list[Row], Row | None]:
    """The rows without blanks, comments and definitions, and the row that says `zero-sum`."""
    rows, gap, zero_sum = [], 0, None
    for line, cells in grid:
        cells = [cell.strip().strip("\u200b\ufeff") for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        row, lone = Row(line, cells, gap), "" if not cells or any(cells[:-1]) else cells[-1]
        if not cells or lone.startswith("# "):
            gap += not cells
        elif _ZERO_SUM.fullmatch(lone):
            zero_sum = row
        elif definition := _DEFINITION.fullmatch(lone):
            if definition[1] in layout.definitions:
                layout.fail(row, f"{definition[1]} is defined twice")
            layout.definitions[definition[1]] = definition[2], line
        else:
            rows.append(row)
            gap = 0
    return rows, zero_sum


def _holds_pairs(rows: list[Row], last: Row, ends: list[str], zero_sum: Row | None, layout: Layout) -> bool:
    """Judge by the last row and the last column, which hold no labels but their first."""
    pairs = [cell for cell in last.filled[1:] + ends if layout.is_pair(cell)]
    if not all(map(may_be_one_number, pairs)):
        return layout.is_pair(last.cells[-1]) or 2 * len(pairs) > len(ends)
    if not pairs or not all(map(layout.is_pair, last.filled[1:] + ends[1:][-1:])):
        return False
    every = [cell for row in rows for cell in row.cells if layout.is_pair(cell)]
    delimiter, decimal = layout.dialect
    if not all(map(may_be_one_number, every)):
        return True
    if zero_sum or decimal == ",":
        return False
    thousands = all(re.fullmatch(r"\D?\d{1,3},\d{3}(\.\d+)?", cell) for cell in every)
    if decimal == "." and not thousands:
        return True
    try:
        first, second = _matrices(rows, None, layout)
        # An empty row in the middle may be a stray one, unless the labels or the delimiter tell otherwise.
        is_labelled = second.notes or second.first_column[0] in filter(layout.is_label, first.first_column)
        if (
            is_labelled
            or decimal
            or not all(map(layout.is_pair, ends))
            or (len(first.body) > 1 and delimiter not in (",", " "))
        ):
            return False
    except ExactGameError:
        if decimal or (delimiter == "," and not thousands):  # commas that part cells are no decimal marks
            return True
    row = next(row for row in rows if every[0] in row.cells)
    raise ExactGameError(
        f"{layout.dialect.place(row.line, row.cells.index(every[0]))}: {quote(every[0])} may be a pair of payoffs or "
        f'one number; write pairs as (3, 2), or name the decimal mark with {CHOOSE_DECIMAL}, where "." makes them pairs'
    )


def _has_pairs(row: Row, width: int, layout: Layout) -> bool:
    is_title = width > 1 and len(row.cells) == 1 and layout.is_label(row.cells[0])
    return not is_title and any(map(layout.is_pair, row.cells))


def _blocks(rows: list[Row], layout: Layout, has_payoffs: Callable[[Row], bool], most: int) -> list[Block]:
    """The runs of rows of payoffs, each with the text above it, and without an empty margin."""
    runs = [(kind, list(run)) for kind, run in groupby(rows, has_payoffs)]
    if len(runs) > 2 * most + (not runs[0][0]) - 1 or not runs[-1][0]:
        texts = [run for kind, run in runs[1:] if not kind] or [rows]
        row = texts[min(most, len(texts)) - 1][0]
        if not row.cells[0] and not layout.pairs and layout.is_number(row.cells[-1]):
            layout.fail(row, "the cell is empty; write 0 if that is meant", 0)
        wanted = "a row of pairs such as (3, 2)" if layout.pairs else "a row of payoffs"
        layout.fail(row, f"{quote(' '.join(row.filled))} is not {wanted}; a title or a note belongs above the table")
    return [Block(runs[k - 1][1] if k else [], run) for k, (kind, run) in enumerate(runs) if kind]


def _without_margin(rows: list[Row], payoff_rows: Iterable[Row]) -> list[Row]:
    margin = min((next(k for k, cell in enumerate(row.cells) if cell) for row in payoff_rows), default=0)
    return [row if any(row.cells[:margin]) else row.cut(margin) for row in rows]


def _matrices(rows: list[Row], zero_sum: Row | None, layout: Layout) -> list[Block]:
    numeric = [row for row in rows if any(map(layout.is_number, row.cells))]
    width = len(numeric[-1].cells)
    rows = _without_margin(rows, (row for row in numeric if len(row.cells) == width))
    width -= next(row.offset for row in rows if row.line == numeric[-1].line)

    def is_text(row: Row) -> bool:
        return not row.cells[0] or _names_players(row.cells[0]) or not any(map(layout.is_number, row.cells))

    # A title such as "Table 1" may have split into a word and a number, but then it is no row of the table's width.
    top = list(takewhile(lambda row: is_text(row) or (layout.is_label(row.cells[0]) and len(row.cells) != width), rows))
    while top and not is_text(top[-1]) and not (len(top) < len(rows) and rows[len(top)].gap):
        top.pop()
    start = top[-1].line if top else 0
    blocks = _blocks(rows, layout, lambda row: row.line > start and not is_text(row), most=1 if zero_sum else 2)
    _check_widths([row for block in blocks for row in block.body], layout)
    if zero_sum:
        if parted := next((row for row in blocks[0].body[1:] if row.gap), None):
            layout.fail(
                parted, "a second matrix seems to begin here, but the table says 'zero-sum'; remove one of them"
            )
        return blocks
    return blocks if len(blocks) == 2 else _halves(blocks[0], layout)


def _check_widths(rows: list[Row], layout: Layout) -> None:
    for row in rows:
        if len(row.cells) != len(rows[0].cells):
            hint = "; a cell that holds a comma needs quotes" if layout.dialect.delimiter == "," else ""
            first = f"{layout.dialect.place(rows[0].line)} has {len(rows[0].cells):,}"
            layout.fail(row, f"it has {plural(len(row.cells), 'cell')}, but {first}{hint}")


def _halves(block: Block, layout: Layout) -> list[Block]:
    """A and B, parted by the empty row in the middle. Other empty rows are stray, unless they make a pattern."""
    body, middle = block.body, len(block.body) // 2
    gaps = {k: row.gap for k, row in enumerate(body) if k and row.gap}
    names = block.first_column
    if middle and names[:middle] == names[middle:] and all(map(layout.is_label, names)):
        return [Block(block.notes, body[:middle]), Block([], body[middle:])]
    if not gaps:
        raise ExactGameError(
            "the table holds only one matrix; put B below A after an empty row, or write each cell as a pair such as "
            "(3, 2), or add a last line that says zero-sum"
        )
    is_regular = len(gaps) > 1 and len(set(gaps.values())) == 1 and list(gaps) == [*range(0, len(body), min(gaps))][1:]
    if len(body) % 2 or middle not in gaps or is_regular:
        sizes = ", ".join(str(end - start) for start, end in zip([0, *gaps][:8], [*gaps, len(body)]))
        layout.fail(
            body[min(gaps)],
            f"empty rows part the table into blocks of {sizes}{', …' * (len(gaps) > 7)} rows; "
            "it needs just two, A and B, with the same number of rows",
        )
    return [Block(block.notes, body[:middle]), Block([], body[middle:])]


def _names_players(corner: str) -> bool:
    return "\\" in corner and not corner.startswith("\\")


def _counts(cells: Sequence[str]) -> bool:
    return any(list(cells) == [str(start + k) for k in range(len(cells))] for start in (0, 1))


def _label_pairs(layout: Layout) -> None:
    (block,) = layout.blocks
    rows = _without_margin(block.notes + block.body, block.body)
    block.notes, block.body = rows[: len(block.notes)], rows[len(block.notes) :]
    _check_widths(block.body, layout)
    names = [cell for cell in block.first_column if cell]
    if len(names) == 1 < len(block.body[0].cells) - 1 and all(layout.is_label(row.cells[1]) for row in block.body):
        _take_players(block, names[0], layout)
    names, width = block.first_column, len(block.body[0].cells)
    headed = bool(block.notes) and len(block.notes[-1].cells) == width and not block.notes[-1].cells[0]
    labelled = width > 1 and not any(map(layout.is_pair, names))
    if labelled and not (headed or _counts(names) or any(map(layout.is_label, names)) or _has_corner(block, layout)):
        layout.fail(block.body[0], f"{quote(names[0])} is not a pair; if it is a label, {_ADD_LABELS}", 0)
    _take_labels(block, labelled, layout)


def _has_corner(block: Block, layout: Layout) -> bool:
    cells = block.notes[-1].cells if block.notes else []
    return len(cells) == len(block.body[0].cells) and layout.is_label(cells[0])


def _take_players(block: Block, name: str, layout: Layout) -> None:
    """As in a textbook: one player's name left of the labels of the rows, and the other's above the header."""
    above = block.notes[-2] if len(block.notes) > 1 else None
    named = above is not None and len(above.filled) == 1 and len(above.cells) > 2
    layout.players = [name, block.notes.pop(-2).cells[-1] if named else "Player 2"]
    block.body = [row.cut(1) for row in block.body]
    block.notes = [row if row.cells[0] else row.cut(1) for row in block.notes]


def _label_matrices(layout: Layout) -> None:
    first, last = layout.blocks[0], layout.blocks[-1]
    if first is not last:
        _find_numeric_headers(first, last, layout)
    labelled = _has_row_labels(first, last, layout)
    for block in layout.blocks:
        _take_labels(block, labelled, layout)
    if first.column_labels is None:
        top = first.body[0].cells
        repeated = top == last.body[0].cells and any(a.cells != b.cells for a, b in zip(first.body, last.body))
        if (labelled and repeated and first is not last and len(top) > 1) or (
            len(top) > 2 and top[0] == "0" and _counts(top) and top == last.body[0].cells
        ):
            layout.fail(first.body[0], f"these may be payoffs or the labels of the columns; {_ADD_LABELS}")
    if first is not last:
        _compare(first, last, layout)


def _find_numeric_headers(first: Block, last: Block, layout: Layout) -> None:
    """Rows such as `A,1,2` and `B,1,2` are headers when the matrices' names in the corners are all that differs."""
    one, other = first.body[0].cells, last.body[0].cells
    if min(len(first.body), len(last.body)) == 1 or one[1:] != other[1:] or len(one) == 1:
        return
    if not (layout.is_label(one[0]) and layout.is_label(other[0])):
        return
    if first.first_column[1:] == last.first_column[1:] and (
        one[0] != other[0] or all(map(layout.is_number, first.first_column[1:]))
    ):
        for block in (first, last):
            block.notes.append(block.body.pop(0))


def _has_row_labels(first: Block, last: Block, layout: Layout) -> bool:
    names, width = first.first_column, len(first.body[0].cells)
    header = first.notes[-1].cells if first.notes else []
    if width == 1 or all(map(layout.is_label, names)):
        return width > 1
    if len(header) == width:
        other = last.notes[-1].cells if last.notes else header
        if not header[0] or _names_players(header[0]) or (header != other and header[1:] == other[1:]):
            return True
        if layout.is_number(header[-1]) and layout.is_label(header[0]) and names == last.first_column:
            return True
    if len(header) in (width, width - 1) and len(header) > 1 and names == last.first_column:
        if len(header) < width and _counts(names):
            return True
        repeated = len(set(names)) == len(names) and any(a.cells != b.cells for a, b in zip(first.body, last.body))
        if len(names) > 1 and (_counts(names) or repeated):
            layout.fail(first.body[0], f"this column may hold payoffs or the labels of the rows; {_ADD_LABELS}", 0)
    return False


def _take_labels(block: Block, labelled: bool, layout: Layout) -> None:
    """Move the labels out of the block's body and notes."""
    width = len(block.body[0].cells)
    if labelled:
        block.row_labels, block.body = block.first_column, [row.cut(1) for row in block.body]
        if layout.dialect.delimiter == " " and len(set(block.row_labels)) < len(block.body):
            layout.fail(block.body[0], "rows have the same label; put quotes around a label that holds a space")
    count = width - labelled
    if block.notes and _is_header(block.notes[-1].cells, block, layout):
        cells = block.notes.pop().cells
        block.corner, block.column_labels = "".join(cells[:-count]), cells[-count:]
    for row in block.notes:
        touches = row is block.notes[-1] and not (block.column_labels or block.body[0].gap)
        is_prose = layout.is_label(row.cells[0]) and not (touches and layout.dialect.delimiter != " ")
        is_payoffs = len(row.cells) == width and all(map(layout.is_number, row.cells[1:]))
        if not (layout.is_label(row.cells[-1]) if len(row.filled) == 1 else is_prose and not is_payoffs):
            layout.fail(row, f"this is not a title, a row of payoffs or the labels of {plural(count, 'column')}")


def _is_header(cells: list[str], block: Block, layout: Layout) -> bool:
    count = len(block.body[0].cells)
    has_corner = block.row_labels is not None and len(cells) == count + 1
    if not has_corner and not (1 < len(cells) == count and cells[0]):
        return False
    if has_corner and (not cells[0] or _names_players(cells[0]) or not layout.pairs):
        return True
    labels = cells[-count:]
    numbered = block.row_labels is not None and not any(map(layout.is_label, block.row_labels))
    return all(map(layout.is_label, labels)) or (layout.pairs and (numbered or _counts(labels)))


def _folded(label: str) -> str:
    return unicodedata.normalize("NFKC", label).casefold()


def _compare(first: Block, last: Block, layout: Layout) -> None:
    if len(first.body) != len(last.body):
        layout.fail(last.body[0], f"B has {plural(len(last.body), 'row')}, but A has {len(first.body):,}")
    for ours, theirs in ((first.row_labels, last.row_labels), (first.column_labels, last.column_labels)):
        is_distinct = len(set(map(_folded, ours or ()))) == len(ours or ())
        for a, b in zip(ours or (), theirs or ()):
            if a != b and not (is_distinct and _folded(a) == _folded(b)):
                reason = f"B has the label {quote(b)} where A has {quote(a)}; both need the same strategies, in order"
                layout.fail(last.body[0], reason)
    captions = [" ".join([*(block.notes[-1].filled if block.notes else ()), block.corner]) for block in (first, last)]
    if re.search(r"\bB\b|(?i:player ?2|column player)", captions[0]) and re.search(
        r"\bA\b|(?i:player ?1|row player)", captions[1]
    ):
        layout.fail(last.body[0], "the row player's matrix seems to come second; put A above B")

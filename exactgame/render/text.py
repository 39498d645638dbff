"""Pages as plain text for a terminal. Its width also decides what is too wide for the other two forms."""

from __future__ import annotations

import re
import textwrap
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from ..errors import CONTROLS
from .blocks import (
    Block,
    Cell,
    Equation,
    Grid,
    Heading,
    Math,
    Outline,
    Paragraph,
    Table,
    brackets,
    may_wrap,
)
from .expressions import Mathematics
from .plain import all_spelled_out, can_encode, spelled_out

WIDTH = 100
_NUMERAL = 6  # a longer second number stays close to its first
_GLUE = "\0"  # holds the spaces of a short formula together while lines are wrapped


def to_text(blocks: Sequence[Block], encoding: str | None = None) -> str:
    """The page, with its symbols spelled out if the encoding lacks any of them."""
    text = _set(blocks)
    if encoding is None or can_encode(text, encoding):
        return text
    return spelled_out(_set(all_spelled_out(blocks, encoding)), encoding)  # the second pass is for rules and brackets


def _set(blocks: Sequence[Block]) -> str:
    """Sentences in a row take a line each; everything else stands apart."""
    lines: list[str] = []
    for position, block in enumerate(blocks):
        if position and not (isinstance(block, Paragraph) and isinstance(blocks[position - 1], Paragraph | Heading)):
            lines.append("")
        lines += _lines(block, indent="  " if len(blocks) > 1 else "")
    return "\n".join(visible(line).rstrip() for line in lines)


def visible(text: str) -> str:
    """The text on one line, with nothing left that could act on a terminal or reorder what stands beside it."""
    return CONTROLS.sub(" ", text)


def excess(part: Table | Grid) -> int:
    """By how much an indented table, or a matrix with its name, is wider than the page."""
    lines, margin = (_table(part), 2) if isinstance(part, Table) else (_grid(part), 18)
    return max(map(_width, lines)) + margin - WIDTH


def fits(part: Table | Grid) -> bool:
    return excess(part) <= 0


def cell_width(cell: Cell) -> int:
    return sum(_width(span.text if isinstance(span, Math) else span) for span in cell)


def _lines(block: Block, indent: str) -> list[str]:
    if isinstance(block, Heading):
        lines = textwrap.wrap(visible(block.text), WIDTH)
        return [*lines, "─" * max(map(_width, lines), default=0)]
    if isinstance(block, Paragraph):
        text = "".join(_glued(span.text) if isinstance(span, Math) else visible(span) for span in block.spans)
        lines = textwrap.wrap(text, WIDTH, break_long_words=False, break_on_hyphens=False) if block.wrap else [text]
        return [line.replace(_GLUE, " ") for line in lines]
    if isinstance(block, Outline):
        return [indent + line for line in _outline(block)]
    return [indent + line for line in (_table(block) if isinstance(block, Table) else _equation(block))]


def _outline(outline: Outline) -> list[str]:
    last_children = {branch.parent: k for k, branch in enumerate(outline.branches)}
    margins: list[str] = []  # what stands before the children of each node
    lines = []
    for k, (branch, (depth, words)) in enumerate(zip(outline.branches, outline.lines())):
        fork, onward = ("└─ ", "   ") if last_children[branch.parent] == k else ("├─ ", "│  ")
        margins.append(margins[branch.parent] + onward if depth else "")
        lines.append((margins[branch.parent] + fork if depth else "") + _cell(words))
    return lines


def _glued(formula: str) -> str:
    return formula if may_wrap(formula) else formula.replace(" ", _GLUE)


@lru_cache(maxsize=4096)
def _width(text: str) -> int:
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def _pad(text: str, width: int, align: str = "right") -> str:
    padding = " " * (width - _width(text))
    return text + padding if align == "left" else padding + text


def _cell(cell: Cell) -> str:
    return "".join(span.text if isinstance(span, Math) else visible(span) for span in cell)


def _pairs(column: Sequence[Cell]) -> list[str]:
    """Each number is in line with those above it, and is followed by room for a star."""
    header, *cells = column
    numbers = [[Math(span.text, span.marked) for span in cell if isinstance(span, Math)] for cell in cells]
    room = max(_width(cell[-1].text) for cell in numbers)
    texts = [_cell(header) + " "]
    for *first, last in numbers:
        lead = "".join(x.text + ("*, " if x.marked else ",  ") for x in first)
        text = last.text + ("*" if last.marked else " ")
        texts.append(lead + _pad(text, room + 1, "left" if first and room > _NUMERAL else "right"))
    return texts


def _table(table: Table) -> list[str]:
    names, *others = zip(*table.rows)
    in_pairs = table.align not in ("left", "right")
    columns = [[*map(_cell, names)], *(_pairs(column) if in_pairs else [*map(_cell, column)] for column in others)]
    widths = [max(map(_width, column)) for column in columns]
    lines = [
        f"{_pad(name, widths[0], 'left')} │ " + "   ".join(_pad(x, w, table.align) for x, w in zip(row, widths[1:]))
        for name, *row in zip(*columns)
    ]
    rule = ("─" * (widths[0] + 1) + "┼").ljust(_width(lines[0]), "─")
    return [lines[0], rule, *lines[1:]]


def _grid(grid: Grid) -> list[str]:
    rows = [list(map(str, row)) for row in grid.rows]
    widths = [max(map(_width, column)) for column in zip(*rows)]

    def line(cells: Sequence[str], gap: str, cut: str) -> str:
        return "".join((cut if j in grid.column_cuts else gap if j else "") + cell for j, cell in enumerate(cells))

    body = []
    for i, row in enumerate(rows):
        if i in grid.row_cuts:
            body.append(line(["─" * width for width in widths], "──", "─┼─"))
        body.append(line([_pad(x, width) for x, width in zip(row, widths)], "  ", " │ "))
    return [f"{left} {text} {right}" for (left, right), text in zip(brackets(len(body)), body)]


def _side_by_side(boxes: list[list[str]], gap: str) -> list[str]:
    height = max(map(len, boxes))
    columns = []
    for box in boxes:
        above = (height - len(box)) // 2
        width = max(map(_width, box))
        columns.append([_pad(line, width, "left") for line in [""] * above + box + [""] * (height - len(box) - above)])
    return [gap.join(pieces) for pieces in zip(*columns)]


def _box(part: Mathematics | Grid) -> list[str]:
    if isinstance(part, Grid):
        return _grid(part)
    items = re.sub("(?<!,) ", _GLUE, str(part))  # a long vector wraps after its commas
    lines = textwrap.wrap(items, WIDTH - 2, subsequent_indent=" " * 5, break_long_words=False, break_on_hyphens=False)
    return [line.replace(_GLUE, " ") for line in lines]


def _equation(equation: Equation) -> list[str]:
    bands: list[list[str]] = []
    for continues, piece in equation.pieces():
        box, gap = _side_by_side([*map(_box, piece)], " "), " " if continues else "    "
        if bands and _width(bands[-1][0] + gap + box[0]) + 2 <= WIDTH:
            bands[-1] = _side_by_side([bands[-1], box], gap)
        else:
            bands.append(box)
    return [line for position, band in enumerate(bands) for line in [""] * (position > 0 and len(band) > 1) + band]

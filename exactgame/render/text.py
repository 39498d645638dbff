"""Pages as plain text for a terminal."""

from __future__ import annotations

import textwrap
import unicodedata
from collections.abc import Sequence

from .page import Block, Cell, Equation, Grid, Heading, Math, Paragraph, Table

WIDTH = 100
_GLUE = "\0"  # holds the spaces of a short formula together while lines are wrapped


def to_text(blocks: Sequence[Block]) -> str:
    """Sentences in a row take a line each; everything else stands apart."""
    lines: list[str] = []
    for position, block in enumerate(blocks):
        if position and not (isinstance(block, Paragraph) and isinstance(blocks[position - 1], Paragraph | Heading)):
            lines.append("")
        lines += _lines(block, indent="  " if len(blocks) > 1 else "")
    return "\n".join(line.rstrip() for line in lines)


def visible(text: str) -> str:
    """The text on one line, with no control character left to act on a terminal."""
    return "".join(" " if unicodedata.category(c) in ("Cc", "Cs", "Zl", "Zp") else c for c in text)


def _lines(block: Block, indent: str) -> list[str]:
    if isinstance(block, Heading):
        lines = textwrap.wrap(visible(block.text), WIDTH)
        return [*lines, "─" * max(map(_width, lines), default=0)]
    if isinstance(block, Paragraph):
        text = "".join(_glued(span.text) if isinstance(span, Math) else visible(span) for span in block.spans)
        lines = textwrap.wrap(text, WIDTH, break_long_words=False, break_on_hyphens=False) if block.wrap else [text]
        return [line.replace(_GLUE, " ") for line in lines]
    return [indent + line for line in (_table(block) if isinstance(block, Table) else _equation(block))]


def _glued(formula: str) -> str:
    return formula.replace(" ", _GLUE) if len(formula) <= 70 else formula


def _width(text: str) -> int:
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def _pad(text: str, width: int, align: str = "right") -> str:
    padding = " " * (width - _width(text))
    return padding + text if align == "right" else text + padding


def _cell(cell: Cell) -> str:
    return "".join(span.text + "*" * span.marked if isinstance(span, Math) else visible(span) for span in cell)


def _table(table: Table) -> list[str]:
    rows = [[_cell(cell) for cell in row] for row in table.rows]
    widths = [max(map(_width, column)) for column in zip(*rows)]
    lines = [
        f"{_pad(row[0], widths[0], 'left')} │ "
        + "   ".join(_pad(x, w, table.align) for x, w in zip(row[1:], widths[1:]))
        for row in rows
    ]
    rule = "─" * (widths[0] + 1) + "┼" + "─" * (sum(widths[1:]) + 3 * len(widths) - 5)
    return [lines[0], rule, *lines[1:]]


def _grid(grid: Grid) -> list[str]:
    widths = [max(map(_width, column)) for column in zip(*grid.rows)]

    def line(cells: Sequence[str], gap: str, cut: str) -> str:
        return "".join((cut if j in grid.column_cuts else gap if j else "") + cell for j, cell in enumerate(cells))

    body = []
    for i, row in enumerate(grid.rows):
        if i in grid.row_cuts:
            body.append(line(["─" * width for width in widths], "──", "─┼─"))
        body.append(line([_pad(x, width) for x, width in zip(row, widths)], "  ", " │ "))
    brackets = ["[]"] if len(body) == 1 else ["⎡⎤", *["⎢⎥"] * (len(body) - 2), "⎣⎦"]
    return [f"{pair[0]} {text} {pair[1]}" for pair, text in zip(brackets, body)]


def _side_by_side(boxes: list[list[str]], gap: str) -> list[str]:
    height = max(map(len, boxes))
    columns = []
    for box in boxes:
        above = (height - len(box)) // 2
        width = max(map(_width, box))
        columns.append([_pad(line, width, "left") for line in [""] * above + box + [""] * (height - len(box) - above)])
    return [gap.join(pieces) for pieces in zip(*columns)]


def _equation(equation: Equation) -> list[str]:
    bands: list[list[str]] = []
    for group in equation.groups:
        box = _side_by_side([_grid(part) if isinstance(part, Grid) else [part] for part in group], " ")
        if bands and _width(bands[-1][0]) + _width(box[0]) + 6 <= WIDTH:
            bands[-1] = _side_by_side([bands[-1], box], "    ")
        else:
            bands.append(box)
    return [line for position, band in enumerate(bands) for line in [""] * (position > 0 and len(band) > 1) + band]

"""Pages as HTML for a notebook. It needs no script or style sheet, so it looks the same wherever it is opened.

Some viewers strip every style, and the page must still read correctly there. So spaces and marks are characters,
and a fraction or a power holds its signs and its brackets unseen, which also lets it be copied as text.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from html import escape

from .blocks import (
    OR,
    Block,
    Cell,
    Equation,
    Grid,
    Heading,
    Math,
    Outline,
    Paragraph,
    Table,
    as_words,
    brackets,
    may_wrap,
)
from .expressions import Binding, Expression, Mathematics, Name, Numeral, Quotient, Radical
from .markup import Typesetter
from .outline import drawing
from .text import to_text

_SERIF = "font-family:'STIX Two Text',Cambria,'DejaVu Serif',serif"
_LINE = "1px solid"  # in the colour of the text; JupyterLab drops a border that names `currentColor`
_FAINT = "1px solid rgba(128,128,128,.4)"
_SPACE = "&nbsp;" * 2
_MARK = "display:inline-block;font-weight:bold;background:rgba(255,176,0,.3);border-radius:.25em;padding:0 .2em"
_LONG_CELL = 30  # characters
_ALIGNS = {"left": "left", "right": "right"}
_ACCENTS = {"\u0302": "∧", "\u030c": "∨"}
_SIGNS = {"-": "−", "⊤": "T"}
# The two halves each fill a line of a box that is as narrow as they allow.
_FRACTION = "display:inline-table;vertical-align:middle;width:1px;white-space:normal;font-size:.9em;margin:.15em"
_HALF = "display:inline-block;width:100%;text-align:center;white-space:nowrap;line-height:1.25;vertical-align:top"


def to_html(blocks: Sequence[Block]) -> str:
    # The classes keep MathJax from reading dollar signs in labels as mathematics.
    body = "\n".join(map(_block, blocks))
    return f'<div class="tex2jax_ignore mathjax_ignore" style="line-height:1.5;max-width:100%">\n{body}\n</div>'


def _block(block: Block) -> str:
    if isinstance(block, Heading):
        return f'<p style="margin:.8em 0 .2em"><strong>{escape(block.text)}</strong></p>'
    if isinstance(block, Paragraph):
        return f'<p style="margin:.25em 0;text-align:left">{_spans(block.spans)}</p>'
    if isinstance(block, Outline):  # a viewer that strips drawings still shows the text
        words = escape(to_text([block]))
        inner = f"{drawing(block)}<details><summary>as an outline</summary><pre>{words}</pre></details>"
    else:
        inner = _table(block) if isinstance(block, Table) else _equation(block)
    return f'<div style="overflow-x:auto;margin:.4em 0 .4em 1em">{inner}</div>'


def _letter(letter: str) -> str:
    """In italics. Fonts misplace hats and checks, and draw them too small to tell apart, so those are set by hand."""
    base, *accents = list(unicodedata.normalize("NFD", letter))
    if not accents or accents[0] not in _ACCENTS:
        return f"<i>{letter}</i>"
    rise = "1.35em" if base.isupper() or base in "bdfhklt" else "1.02em"
    place = f"position:absolute;left:.1em;right:0;top:auto;bottom:{rise};text-align:center"
    accent = f'<sup style="{place};font-size:.7em;line-height:1">{_ACCENTS[accents[0]]}</sup>'
    box = "position:relative;display:inline-block;line-height:1;padding-right:.08em"
    return f'<span style="{box}"><i>{base}</i>{accent}</span>{"".join(accents[1:])}'


def _unseen(text: str) -> str:
    return f'<span style="font-size:0">{text}</span>' if text else ""


class _Html(Typesetter):
    def numeral(self, x: Numeral) -> str:
        return super().numeral(x).replace("-", "−")

    def name(self, x: Name) -> str:
        stem = _letter(x.stem) if x.is_letter else f"<i>{escape(x.stem)}</i>"
        if not x.subscript:
            return stem
        return stem + _unseen("_") * (not x.subscript.isdecimal()) + f"<sub>{escape(x.subscript)}</sub>"

    def sign(self, text: str) -> str:
        return _SIGNS.get(text) or escape(text)

    def quotient(self, x: Quotient) -> str:
        top = self._held_by_a_line(x.top, Binding.PRODUCT) + _unseen("/")
        bottom = self._held_by_a_line(x.bottom, Binding.POWER)
        halves = f'<span style="{_HALF}">{top}</span><span style="{_HALF};border-top:{_LINE}">{bottom}</span>'
        return f'<span style="{_FRACTION}">{halves}</span>'

    def power(self, base: str, exponent: Expression) -> str:
        opening, closing = ("^", "") if self.binding(exponent) is Binding.ATOM else ("^(", ")")
        return f"{base}{_unseen(opening)}<sup>{self.exponent(exponent)}</sup>{_unseen(closing)}"

    def radical(self, x: Radical) -> str:
        box = f"display:inline-block;line-height:1.1;border-top:{_LINE}"
        return f'{"√∛∜"[x.index - 2]}<span style="{box}">{self._held_by_a_line(x.radicand, Binding.ATOM)}</span>'

    def _held_by_a_line(self, x: Expression, least: Binding) -> str:
        """The line stands for the brackets that text would need."""
        return _unseen("(") + self.set(x) + _unseen(")") if self.binding(x) < least else self.set(x)


_formula = _Html().set


def _wrapping(*parts: Mathematics | Grid) -> str:
    return "" if may_wrap(*parts) else ";white-space:nowrap"


def _math(span: Math) -> str:
    text = f'<b style="{_MARK}">{_formula(span.formula)}</b>' if span.marked else _formula(span.formula)
    return f'<span style="{_SERIF};font-weight:normal{_wrapping(span.formula)}">{text}</span>'


def _words(text: str) -> str:
    return ":&nbsp;" if text == ": " else escape(text)  # a label stays on the line of its value


def _spans(cell: Cell) -> str:
    return "".join(_math(span) if isinstance(span, Math) else _words(span) for span in cell)


def _frame(rows: list[list[str]], style: str) -> str:
    body = "".join(f'<tr style="background:none">{"".join(row)}</tr>' for row in rows)
    return f'<table style="border-collapse:collapse;table-layout:auto;font-size:1em;margin:0;{style}">{body}</table>'


def _table(table: Table) -> str:
    rows = table.unfolded or table.rows

    def cell(i: int, j: int, content: Cell) -> str:
        tag, align = "td" if i and j else "th", _ALIGNS.get(table.align, "center") if j else "left"
        top = _FAINT if not i or rows[i][0] else "none"
        bottom = _FAINT if i == len(rows) - 1 else "none"
        borders = f"border:{_FAINT};border-top:{top};border-bottom:{bottom}"
        style = f"padding:.2em .2em .2em .7em;text-align:{align};max-width:none;{borders}"
        if not j and any(isinstance(span, Math) for span in content):  # mathematics is never bold, so nor are its words
            style += ";font-weight:normal"
        is_long = len(as_words(content)) > _LONG_CELL  # then its alternatives take a line each
        inner = "".join(_spans([span]) + f"{_SPACE}<br>" * (is_long and span == OR) for span in content)
        return f'<{tag} style="{style}">{inner}{_SPACE}</{tag}>'

    return _frame([[cell(i, j, content) for j, content in enumerate(row)] for i, row in enumerate(rows)], "")


def _grid(grid: Grid) -> str:
    def cell(i: int, j: int, entry: Mathematics) -> str:
        cuts = f";border-top:{_LINE}" * (i in grid.row_cuts) + f";border-left:{_LINE}" * (j in grid.column_cuts)
        style = f"padding:.1em 0;text-align:right;max-width:none{cuts}"
        return f'<td align="right" style="{style}">{_SPACE}{_formula(entry)}{_SPACE}</td>'

    def spare(bracket: str) -> str:
        """Seen only where styles are stripped, and with them the brackets that are drawn."""
        return f'<td style="display:none">{bracket}</td>'

    rows = [
        [spare(left), *(cell(i, j, x) for j, x in enumerate(row)), spare(right)]
        for i, (row, (left, right)) in enumerate(zip(grid.rows, brackets(len(grid.rows))))
    ]
    table = _frame(rows, _SERIF)
    sides = f"border-left:{_LINE};border-right:{_LINE};border-radius:.5em"
    return f'<div style="display:inline-block;vertical-align:middle;padding:.15em;{sides}">{table}</div>'


def _equation(equation: Equation) -> str:
    pieces = list(equation.pieces())
    boxes = []
    for (_, piece), (continued, _) in zip(pieces, [*pieces[1:], (True, ())]):
        style = f"display:inline-block;vertical-align:middle;margin:.3em {0 if continued else 2}em .3em 0"
        parts = " ".join(_grid(part) if isinstance(part, Grid) else _formula(part) for part in piece)
        boxes.append(f'<div style="{style};{_SERIF}{_wrapping(*piece)}">{parts}</div>')
    return " ".join(boxes)

"""Pages as LaTeX that needs only `amsmath`."""

from __future__ import annotations

import re
import textwrap
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from .blocks import (
    CONTINUED,
    LONG,
    Block,
    Cell,
    Equation,
    Grid,
    Heading,
    Math,
    Outline,
    Paragraph,
    Span,
    Table,
    may_wrap,
)
from .expressions import Binding, Expression, Mathematics, Name, Numeral, Product, Quotient, Radical
from .markup import Typesetter
from .text import visible

_NAMES = """
    α alpha  β beta  γ gamma  δ delta  ε epsilon  ζ zeta  η eta  θ theta  ι iota  κ kappa  λ lambda  μ mu  ν nu  ξ xi
    π pi  ρ rho  ς varsigma  σ sigma  τ tau  υ upsilon  φ phi  χ chi  ψ psi  ω omega
    ϵ epsilon  ϑ vartheta  ϕ phi  Γ Gamma  Δ Delta  Θ Theta  Λ Lambda  Ξ Xi  Π Pi  Σ Sigma  Φ Phi  Ψ Psi  Ω Omega
    ≈ approx  ≠ ne  ≤ le  ≥ ge  × times  · cdot  • bullet  ∈ in  ∉ notin  ∞ infty  ± pm  → to  ⊕ oplus  ∅ emptyset
    … dots  ⋯ cdots  ⋮ vdots  ⋱ ddots  √ surd  ⊥ perp  † dagger
"""
_SYMBOLS = {symbol: "\\" + name for symbol, name in re.findall(r"(\S) (\w+)", _NAMES)} | {"ο": "o", "−": "-", "′": "'"}
_SYMBOLS |= {"⊤": r"\mathsf{T}"}
_SCRIPTS = {c: f"^{{{d}}}" for c, d in zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵏᵀ", [*"0123456789-k", _SYMBOLS["⊤"]])}
_SCRIPTS |= {c: f"_{{{d}}}" for c, d in zip("₀₁₂₃₄₅₆₇₈₉ᵢⱼₛₜₖ", "0123456789ijstk")}
_ACCENTS = {"\u0302": "hat", "\u0303": "tilde", "\u030c": "check", "\u0304": "bar", "\u0332": "underline"}
_TEXT = {c: "\\" + c for c in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "|": r"\textbar{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "-": "-{}",
    "`": "{`}",
}
_LINE = 80  # characters
_PREAMBLE = r"""\documentclass{article}
\usepackage{amsmath}
\usepackage[margin=2cm]{geometry}
\setlength{\parskip}{4pt}
\begin{document}
\raggedright
"""


def escape(text: str) -> str:
    """Literal text. Mathematical symbols in it, which pdfLaTeX refuses in text, are set as mathematics."""
    pieces = (
        _TEXT.get(c) or (f"${symbol}$" if (symbol := _SYMBOLS.get(c) or _SCRIPTS.get(c)) else c) for c in visible(text)
    )
    return re.sub(r"-\{\}(?!-)", "-", "".join(pieces))


def formula(x: Mathematics, most_digits: int | None = None) -> str:
    """With fractions stacked, and radicals drawn over their contents. A line may break after `most_digits`."""
    return re.sub(r" +(?=[ }^_,)]|$)", "", _Latex(most_digits).set(x))


class _Latex(Typesetter):
    def __init__(self, most_digits: int | None) -> None:
        self._most_digits = most_digits

    def numeral(self, x: Numeral) -> str:
        runs = textwrap.wrap(x.digits, self._most_digits) if self._most_digits else [x.digits]
        digits = "\\allowbreak\n".join(runs).replace("…", r"\dots ")
        return rf"{digits}\times 10^{{{int(x.exponent)}}}" if x.exponent else digits

    def name(self, x: Name) -> str:
        stem = _letters(x.stem) if x.is_letter else rf"\mathit{{{_letters(x.stem)}}}"
        if not x.subscript:
            return stem
        is_word = x.subscript.isalpha() and len(x.subscript) > 2
        return stem + (rf"_{{\mathrm{{{_letters(x.subscript)}}}}}" if is_word else f"_{{{_letters(x.subscript)}}}")

    def sign(self, text: str) -> str:
        if text.isalpha() and len(text) > 1:
            return rf"\operatorname{{{text}}}"
        return r",\," if text == "," else _letters(text)

    def quotient(self, x: Quotient) -> str:
        return rf"\frac{{{self.set(x.top)}}}{{{self.set(x.bottom)}}}"

    def power(self, base: str, exponent: Expression) -> str:
        return f"{base}^{{{self.exponent(exponent)}}}"

    def radical(self, x: Radical) -> str:
        return r"\sqrt" + f"[{x.index}]" * (x.index > 2) + f"{{{self.set(x.radicand)}}}"

    def binding(self, x: Mathematics) -> Binding:
        return Binding.PRODUCT if isinstance(x, Quotient) else super().binding(x)

    def needs_dot(self, left: Expression, right: Expression, within: Product) -> bool:
        return super().needs_dot(left, right, within) and not (
            isinstance(left, Radical) and isinstance(right, Name | Radical)
        )


def _letters(text: str) -> str:
    """Each character as mathematics, with its accent."""
    return "".join(map(_letter, re.findall(".[\u0300-\u036f]*", text)))


def _letter(letter: str) -> str:
    base, *accents = list(unicodedata.normalize("NFD", letter))
    if letter in _SYMBOLS:
        return _SYMBOLS[letter] + " "
    if letter in _SCRIPTS:
        return "{}" + _SCRIPTS[letter]
    if accents and accents[0] in _ACCENTS:
        return f"\\{_ACCENTS[accents[0]]}{{{_letter(base)}}}"
    if base.isalpha() and not letter.isascii():
        return rf"\textit{{{letter}}}"
    return "\\" + letter if letter in "{}#%&$_" else letter


def _math(span: Math) -> str:
    return rf"\underline{{{formula(span.formula)}}}" if span.marked else formula(span.formula)


def _spans(cell: Cell) -> str:
    return "".join(f"${_math(span)}$" if isinstance(span, Math) else escape(span) for span in cell)


def _grid(grid: Grid) -> str:
    layout = "".join("|r" if j in grid.column_cuts else "r" for j in range(len(grid.rows[0])))
    rows = [r"\hline " * (i in grid.row_cuts) + " & ".join(map(formula, row)) for i, row in enumerate(grid.rows)]
    between = r" \\[4pt] " if any(r"\frac" in row for row in rows) else r" \\ "
    return rf"\left[\begin{{array}}{{{layout}}}{between.join(rows)}\end{{array}}\right]"


def _pieces(equation: Equation) -> Iterator[tuple[str, str]]:
    """Each piece, with the space that goes before it. Only a long vector can break, after its commas."""
    for position, (continues, piece) in enumerate(equation.pieces()):
        space = "" if not position else r"\ " if continues else r"\qquad "
        body = "{}" * continues + " ".join(_grid(p) if isinstance(p, Grid) else formula(p) for p in piece)
        yield space, body.replace(r",\,", r",\,\allowbreak ") if may_wrap(*piece) else body


def _formula_of(cell: Cell) -> str:
    """The spans inside mathematics."""
    pieces: list[str] = []
    for is_words, run in groupby(cell, key=lambda span: isinstance(span, str)):
        written = "".join(escape(span) if isinstance(span, str) else _math(span) for span in run)
        pieces.append(rf"\text{{{written}}}" if is_words else written)
    return "".join(pieces)


def _table_parts(table: Table, written: Callable[[Cell], str]) -> tuple[str, list[str]]:
    """The layout of the columns, and the lines."""
    header, *body = table.rows
    starts = [bool(row[0]) and row[0][0] != CONTINUED for row in body]
    ruled = not all(starts)  # rules show which lines belong together
    lines = [" & ".join(map(written, header))]
    lines += [
        r"\hline " * (starts[k] and (ruled or not k)) + " & ".join(map(written, row)) for k, row in enumerate(body)
    ]
    return "l|" + {"left": "l", "right": "r"}.get(table.align, "c") * (len(header) - 1), lines


def _tabular(table: Table) -> str:
    layout, lines = _table_parts(table, _spans)
    stretch = 1.6 if any(r"\frac" in line for line in lines) else 1.25
    opening = rf"\renewcommand{{\arraystretch}}{{{stretch}}}\begin{{tabular}}{{{layout}}}"
    return "\n".join([opening, *(line + r" \\" for line in lines), r"\end{tabular}"])


def _array(layout: str, lines: Sequence[str]) -> str:
    return rf"\begin{{array}}{{{layout}}}" + r" \\[4pt] ".join(lines) + r"\end{array}"


def _block(block: Block) -> str:
    if isinstance(block, Heading):
        return rf"\subsubsection*{{{escape(block.text)}}}"
    if isinstance(block, Paragraph):
        return r"\noindent " + _spans(block.spans)
    if isinstance(block, Outline):
        return "\\\\\n".join(rf"\noindent\hspace*{{{depth}em}}{_spans(line)}" for depth, line in block.lines())
    if isinstance(block, Table):
        body = _tabular(block)
    else:  # each piece is a formula of its own, so that LaTeX wraps them as the width of the page requires
        formulas = (f"{space}${piece}$" for space, piece in _pieces(block))
        body = "\\lineskip=6pt \\relpenalty=10000 \\binoppenalty=10000\n" + "".join(formulas)
    return f"\\begin{{center}}{body}\n\\end{{center}}"


def to_latex(blocks: Sequence[Block]) -> str:
    return "\n\n".join(map(_block, blocks)) + "\n"


def to_document(blocks: Sequence[Block]) -> str:
    return _PREAMBLE + to_latex(blocks) + "\\end{document}\n"


def to_formula(blocks: Sequence[Block]) -> str:
    """The blocks as the lines of one formula."""
    lines: list[str] = []
    for block in blocks:
        if isinstance(block, Heading):
            lines += [rf"\textbf{{{escape(line)}}}" for line in textwrap.wrap(block.text, LONG)]
        elif isinstance(block, Paragraph):
            lines += [r"\quad " * (k > 0) + _formula_of(line) for k, line in enumerate(_broken(block.spans))]
        elif isinstance(block, Outline):
            lines += [r"\quad " * depth + _formula_of(line) for depth, line in block.lines()]
        elif isinstance(block, Table):
            lines.append(_array(*_table_parts(block, _formula_of)))
        else:
            lines.append("".join(space + piece for space, piece in _pieces(block)))
    return lines[0] if len(lines) == 1 else _array("l", lines)


def _broken(sentence: Cell) -> list[list[Span]]:
    """A sentence cut into lines, as LaTeX breaks no line inside a formula."""
    lines: list[list[Span]] = [[]]
    room = _LINE
    for span in sentence:
        for part in [span] if isinstance(span, Math) else textwrap.wrap(span, _LINE, drop_whitespace=False):
            length = len(part.text if isinstance(part, Math) else part)
            if length > max(room, 2) and lines[-1]:  # punctuation stays with what it follows
                lines.append([])
                room = _LINE
            lines[-1].append(part)
            room -= length
    return lines

"""Pages as LaTeX that needs only `amsmath`."""

from __future__ import annotations

import re
import textwrap
import unicodedata
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from .blocks import LONG, Block, Cell, Equation, Grid, Heading, Math, Paragraph, Span, Table, may_wrap
from .text import visible

_NAMES = """
    α alpha  β beta  γ gamma  δ delta  ε epsilon  ζ zeta  η eta  θ theta  ι iota  κ kappa  λ lambda  μ mu  ν nu  ξ xi
    π pi  ρ rho  ς varsigma  σ sigma  τ tau  υ upsilon  φ phi  χ chi  ψ psi  ω omega
    ϵ epsilon  ϑ vartheta  ϕ phi  Γ Gamma  Δ Delta  Θ Theta  Λ Lambda  Ξ Xi  Π Pi  Σ Sigma  Φ Phi  Ψ Psi  Ω Omega
    ≈ approx  ≠ ne  ≤ le  ≥ ge  × times  · cdot  • bullet  ∈ in  ∉ notin  ∞ infty  ± pm  → to  ⊕ oplus  ∅ emptyset
    … dots  ⋯ cdots  ⋮ vdots  ⋱ ddots  √ surd  ⊥ perp
"""
_SYMBOLS = {symbol: "\\" + name for symbol, name in re.findall(r"(\S) (\w+)", _NAMES)} | {"ο": "o", "−": "-", "′": "'"}
_SUPERSCRIPTS = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵏ", "0123456789-k")) | {"ᵀ": r"\mathsf{T}", "†": r"\dagger"}
_SUBSCRIPTS = dict(zip("₀₁₂₃₄₅₆₇₈₉ᵢⱼₛₜₖ", "0123456789ijstk"))
_ATTACHED = {*_SUPERSCRIPTS, *_SUBSCRIPTS, "^", "′"}
_ACCENTS = {"\u0302": r"\hat", "\u0303": r"\tilde", "\u030c": r"\check", "\u0304": r"\bar"}
_RADICALS = {"√": r"\sqrt", "∛": r"\sqrt[3]", "∜": r"\sqrt[4]"}
_TOKENS = re.compile(
    rf"\d+(?:\.\d+)?(?:e[-+]\d+)?|[A-Za-z][a-z]{{2,}}|[{''.join(_SUPERSCRIPTS)}]+|[{''.join(_SUBSCRIPTS)}]+|.[\u0300-\u036f]?"
)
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
    known = (_SYMBOLS, _SUPERSCRIPTS, _SUBSCRIPTS)
    pieces = (_TEXT.get(c) or (f"${_symbol(c)}$" if any(c in k for k in known) else c) for c in visible(text))
    return re.sub(r"-\{\}(?!-)", "-", "".join(pieces))


def formula(text: str) -> str:
    """Unicode mathematics as LaTeX, with fractions stacked and radicals drawn over their contents."""
    return re.sub(r" +(?=[ }^_,)]|$)", "", _sequence(deque(_TOKENS.findall(text))))


def _sequence(tokens: deque[str]) -> str:
    """Convert up to the bracket that closes this group."""
    done = ""
    term: list[str] = []  # the factors since the last space, which a slash turns into a numerator
    while tokens and (token := tokens.popleft()) != ")":
        if token == "/":
            term = [rf"\frac{{{_bare(term)}}}{{{_bare(_denominator(tokens))}}}"]
        elif token in " ,-":
            done, term = done + "".join(term) + (r",\," if token == "," else token), []
        else:
            term.append(_factor(token, tokens))
    return done + "".join(term)


def _denominator(tokens: deque[str]) -> list[str]:
    """A number, a group or a whole name, with its subscripts and its power."""
    is_name = tokens[0][0].isidentifier()
    factors = [_factor(tokens.popleft(), tokens)]
    while tokens and (tokens[0][0] in _ATTACHED or (is_name and re.match(r"\w", tokens[0]))):
        factors.append(_factor(tokens.popleft(), tokens))
    return factors


def _factor(token: str, tokens: deque[str]) -> str:
    if token == "(":
        return f"({_sequence(tokens)})"
    if token != "^" and token not in _RADICALS:
        return _symbol(token)
    operand = _bare([_factor(tokens.popleft(), tokens)])
    if token == "^":
        return "^{" + re.sub(r"\\frac\{(\d+)\}\{(\d+)\}", r"\1/\2", operand) + "}"
    return f"{_RADICALS[token]}{{{operand}}}"


def _bare(factors: list[str]) -> str:
    """The product, without the brackets of a group that stands alone."""
    return factors[0][1:-1] if len(factors) == 1 and factors[0].startswith("(") else "".join(factors)


def _symbol(token: str) -> str:
    for table, mark in ((_SUPERSCRIPTS, "^"), (_SUBSCRIPTS, "_")):
        if token[0] in table:
            return f"{mark}{{{''.join(table[c] for c in token)}}}"
    if token in _SYMBOLS:
        return _SYMBOLS[token] + " "
    if token[0].isdigit():
        return re.sub(r"e\+?(-?)0*(\d+)", r"\\times 10^{\1\2}", token)
    letter, *accents = list(unicodedata.normalize("NFD", token))
    if accents and accents[0] in _ACCENTS:
        return f"{_ACCENTS[accents[0]]}{{{_symbol(letter)}}}"
    if len(token) > 1:
        return rf"\operatorname{{{token}}}"
    if token.isalpha() and not token.isascii():
        return rf"\textit{{{token}}}"
    return "\\" + token if token in "{}#%&$_" else token


def _math(span: Math) -> str:
    return rf"\underline{{{formula(span.text)}}}" if span.marked else formula(span.text)


def _spans(cell: Cell) -> str:
    return "".join(f"${_math(span)}$" if isinstance(span, Math) else escape(span) for span in cell)


def _grid(grid: Grid) -> str:
    layout = "".join("|r" if j in grid.column_cuts else "r" for j in range(len(grid.rows[0])))
    rows = [r"\hline " * (i in grid.row_cuts) + " & ".join(map(formula, row)) for i, row in enumerate(grid.rows)]
    between = r" \\[4pt] " if any("/" in x for row in grid.rows for x in row) else r" \\ "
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
    ruled = not all(row[0] for row in body)  # rules show which lines belong together
    lines = [" & ".join(map(written, header))]
    lines += [
        r"\hline " * bool(row[0] and (ruled or not k)) + " & ".join(map(written, row)) for k, row in enumerate(body)
    ]
    return "l|" + ("c" if table.align == "payoffs" else table.align[0]) * (len(header) - 1), lines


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

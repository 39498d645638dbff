"""Pages as LaTeX that needs only `amsmath`."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence

from .blocks import LONG, Block, Cell, Equation, Grid, Heading, Math, Paragraph, Table, may_wrap
from .text import visible

_NAMES = """
    α alpha  β beta  γ gamma  δ delta  ε epsilon  ζ zeta  η eta  θ theta  ι iota  κ kappa  λ lambda  μ mu  ν nu  ξ xi
    π pi  ρ rho  ς varsigma  σ sigma  τ tau  υ upsilon  φ phi  χ chi  ψ psi  ω omega
    Γ Gamma  Δ Delta  Θ Theta  Λ Lambda  Ξ Xi  Π Pi  Σ Sigma  Φ Phi  Ψ Psi  Ω Omega
    ≈ approx  ≠ ne  ≤ le  ≥ ge  × times  · cdot  • bullet  ∈ in  ∉ notin  ∞ infty  ± pm  → to  ⊕ oplus  ∅ emptyset
    … dots  ⋯ cdots  ⋮ vdots  ⋱ ddots  √ surd  ⊥ perp
"""
_SYMBOLS = {symbol: "\\" + name for symbol, name in re.findall(r"(\S) (\w+)", _NAMES)} | {"ο": "o", "−": "-", "′": "'"}
_SUPERSCRIPTS = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵏ", "0123456789-k")) | {"ᵀ": r"\mathsf{T}", "†": r"\dagger"}
_SUBSCRIPTS = dict(zip("₀₁₂₃₄₅₆₇₈₉ᵢⱼₛₜₖ", "0123456789ijstk"))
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
    return re.sub(r" +(?=[ }^_,)]|$)", "", _sequence(iter(_TOKENS.findall(text))))


def _sequence(tokens: Iterator[str]) -> str:
    """Convert up to the bracket that closes this group."""
    done = ""
    term: list[str] = []  # the factors since the last space, which a slash turns into a numerator
    for token in tokens:
        if token == ")":
            break
        if token == "/":
            numerator = _bare(term[0]) if len(term) == 1 else "".join(term)
            term = [rf"\frac{{{numerator}}}{{{_bare(_factor(next(tokens), tokens))}}}"]
        elif token in " ,-":
            done, term = done + "".join(term) + (r",\," if token == "," else token), []
        elif token == "^":
            term.append(
                "^{" + re.sub(r"\\frac\{(\d+)\}\{(\d+)\}", r"\1/\2", _bare(_factor(next(tokens), tokens))) + "}"
            )
        else:
            term.append(_factor(token, tokens))
    return done + "".join(term)


def _factor(token: str, tokens: Iterator[str]) -> str:
    if token == "(":
        return f"({_sequence(tokens)})"
    if token in _RADICALS:
        return f"{_RADICALS[token]}{{{_bare(_factor(next(tokens), tokens))}}}"
    return _symbol(token)


def _bare(factor: str) -> str:
    return factor[1:-1] if factor.startswith("(") else factor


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
    return "\\" + token if token in "{}#%" else token


def _spans(cell: Cell) -> str:
    def math(span: Math) -> str:
        return rf"$\underline{{{formula(span.text)}}}$" if span.marked else f"${formula(span.text)}$"

    return "".join(math(span) if isinstance(span, Math) else escape(span) for span in cell)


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


def _tabular(table: Table) -> str:
    header, *body = table.rows
    ruled = not all(row[0] for row in body)  # rules show which lines belong together
    lines = [" & ".join(map(_spans, header))]
    lines += [
        r"\hline " * bool(row[0] and (ruled or not k)) + " & ".join(map(_spans, row)) for k, row in enumerate(body)
    ]
    layout = "l|" + ("c" if table.align == "payoffs" else table.align[0]) * (len(header) - 1)
    stretch = 1.6 if any(r"\frac" in line for line in lines) else 1.25
    opening = rf"\renewcommand{{\arraystretch}}{{{stretch}}}\begin{{tabular}}{{{layout}}}"
    return "\n".join([opening, *(line + r" \\" for line in lines), r"\end{tabular}"])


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
    """Sentences and equations as the lines of one formula. Words go in as they are: MathJax reads no escapes there."""
    lines = []
    for block in blocks:
        if isinstance(block, Paragraph):
            lines.append("")
            for span in block.spans:
                if isinstance(span, Math) and len(span.text) > LONG // 2 and lines[-1]:
                    lines.append(r"\quad ")
                lines[-1] += formula(span.text) if isinstance(span, Math) else rf"\text{{{span}}}"
        elif isinstance(block, Equation):
            lines.append("".join(space + piece for space, piece in _pieces(block)))
    return lines[0] if len(lines) == 1 else r"\begin{array}{l}" + r" \\[4pt] ".join(lines) + r"\end{array}"

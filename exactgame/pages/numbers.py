"""How a number or a matrix is shown on its own."""

from __future__ import annotations

from ..display import page_of
from ..linalg import Matrix
from ..numbers import Algebraic
from ..render import Formula, Notation, Paragraph, listing, row, show, spans
from ..render.notation import SHORT, short_radical
from ..render.numerals import rounded


@page_of.register
def _number(x: Algebraic) -> Formula:
    write = Notation()
    if radical := short_radical(x):
        words = spans(radical)
    elif x._is_generator:
        words = write.definition("θ", x)
    elif exact := write.exact(x, 2 * SHORT):
        words = spans(row(exact, " ≈ ", rounded(x)), " (", listing(write.definitions(), "; "), ")")
    else:
        words = spans(row("≈ ", rounded(x)), " (exact, but too long to show)")
    return Formula([Paragraph(words, wrap=False)])


@page_of.register
def _matrix(M: Matrix) -> Formula:
    notation = Notation()
    return Formula([show(notation.grid(M)), *notation.notes()])

"""How a number or a matrix is shown on its own."""

from __future__ import annotations

from ..display import page_of
from ..linalg import Matrix
from ..numbers import Algebraic
from ..render import Formula, Notation, Paragraph, decimal, show, spans
from ..render.notation import SHORT, short_radical


@page_of.register
def _number(x: Algebraic) -> Formula:
    write = Notation()
    if radical := short_radical(x):
        words = f"${radical}$"
    elif x._is_generator:
        words = write.definition("θ", x)
    elif (text := write.number(x, 2 * SHORT)).startswith("≈"):
        words = f"$≈ {decimal(x)}$ (exact, but too long to show)"
    else:
        words = f"${text} ≈ {decimal(x)}$ ({'; '.join(write.definitions())})"
    return Formula([Paragraph(spans(words), wrap=False)])


@page_of.register
def _matrix(M: Matrix) -> Formula:
    notation = Notation()
    return Formula([show(notation.grid(M)), *notation.notes()])

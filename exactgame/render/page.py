"""A page is written once, and set as text, HTML or LaTeX."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from dataclasses import dataclass

from .blocks import Block, Equation, Grid, Heading, Math, Paragraph, Table
from .html import to_html
from .latex import to_document, to_formula, to_latex
from .text import to_text, visible

# Saved derivations look for the kinds of block in this module.
__all__ = ["Equation", "Formula", "Grid", "Heading", "Math", "Page", "Paragraph", "Table"]


@dataclass(frozen=True, repr=False, eq=False)
class Page:
    """Something to read. `str()` gives text, a notebook shows it typeset, and `latex()` gives LaTeX."""

    _blocks: Sequence[Block]

    def __repr__(self) -> str:
        return to_text(self._blocks, getattr(sys.stdout, "encoding", None))  # so that `print` never fails

    def __eq__(self, other: object) -> bool:
        return to_text(self._blocks) == to_text(other._blocks) if isinstance(other, Page) else NotImplemented

    def __hash__(self) -> int:
        return hash(to_text(self._blocks))

    def _repr_html_(self) -> str:
        return "\n".join(map(visible, to_html(self._blocks).split("\n")))

    def latex(self, *, standalone: bool = False) -> str:
        """LaTeX that needs only `amsmath`; with `standalone`, a whole document."""
        return to_document(self._blocks) if standalone else to_latex(self._blocks)

    def _latex(self, printer: object) -> str:
        """What `sympy.latex` gives: the page as one formula."""
        return to_formula(self._blocks)


class Formula(Page):
    """A number or a matrix. Its LaTeX is mathematics with no delimiters, to go inside an equation."""

    def latex(self, *, standalone: bool = False) -> str:
        return super().latex(standalone=True) if standalone else to_formula(self._blocks)

    def _inline_latex(self) -> str:
        return f"$\\displaystyle {self.latex()}$"

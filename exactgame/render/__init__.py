"""How a page of sentences, formulas, matrices and tables is set as text, HTML or LaTeX. It knows nothing of games."""

from .blocks import (
    Block,
    Branch,
    Cell,
    Heading,
    Label,
    Math,
    Outline,
    Paragraph,
    Part,
    Span,
    Table,
    as_words,
    listing,
    say,
    show,
    spans,
)
from .expressions import Expression, row, subscript
from .folding import folded
from .notation import Notation, shown
from .numerals import decimal
from .page import Formula, Page

__all__ = [
    "Block",
    "Branch",
    "Cell",
    "Expression",
    "Formula",
    "Heading",
    "Label",
    "Math",
    "Notation",
    "Outline",
    "Page",
    "Paragraph",
    "Part",
    "Span",
    "Table",
    "as_words",
    "decimal",
    "folded",
    "listing",
    "row",
    "say",
    "show",
    "shown",
    "spans",
    "subscript",
]

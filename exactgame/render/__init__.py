"""How a page of sentences, numbers, matrices and tables is set as text, HTML or LaTeX. It knows nothing of games."""

from .blocks import Block, Cell, Heading, Label, Math, Paragraph, Span, Table, listing, say, show, spans
from .notation import Notation, decimal, shown, subscript
from .page import Formula, Page
from .text import folded

__all__ = [
    "Block",
    "Cell",
    "Formula",
    "Heading",
    "Label",
    "Math",
    "Notation",
    "Page",
    "Paragraph",
    "Span",
    "Table",
    "decimal",
    "folded",
    "listing",
    "say",
    "show",
    "shown",
    "spans",
    "subscript",
]

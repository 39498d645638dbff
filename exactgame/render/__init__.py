"""Text, HTML and LaTeX for numbers, matrices and tables."""

from . import values
from .expressions import subscript
from .notation import Notation, decimal, shown
from .page import Block, Heading, Label, Math, Page, Table, say, show, spans
from .spelling import Spelling, spell

__all__ = [
    "Block",
    "Heading",
    "Label",
    "Math",
    "Notation",
    "Page",
    "Spelling",
    "Table",
    "decimal",
    "say",
    "show",
    "shown",
    "spans",
    "spell",
    "subscript",
    "values",
]

"""Exact algebraic numbers, their fields and their polynomials."""

from .algebraic import ONE, ZERO, Algebraic, Vector, integer, rational
from .factoring import factor, roots, roots_of_irreducible
from .field import QQ, Field
from .intake import Intake, as_number
from .parser import parse_number
from .polynomial import Polynomial
from .spelling import Spelling, spell

__all__ = [
    "ONE",
    "QQ",
    "ZERO",
    "Algebraic",
    "Field",
    "Intake",
    "Polynomial",
    "Spelling",
    "Vector",
    "as_number",
    "factor",
    "integer",
    "parse_number",
    "rational",
    "roots",
    "roots_of_irreducible",
    "spell",
]

"""Systems of linear inequalities over any real number field: the tableau, linear programs and walks over vertices."""

from .outcomes import Infeasible, Optimum, Unbounded
from .program import maximize
from .tableau import Entry, Row, Tableau, ratio, whole_rows
from .vertices import bases

__all__ = ["Entry", "Infeasible", "Optimum", "Row", "Tableau", "Unbounded", "bases", "maximize", "ratio", "whole_rows"]

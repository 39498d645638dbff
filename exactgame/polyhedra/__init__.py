"""Systems of linear inequalities over any real number field: the tableau, linear programs and walks over vertices."""

from .cone import Cone, Point, lowest_terms
from .highs import Basis, RoundedProgram
from .incidence import chosen, members
from .outcomes import Infeasible, Optimum, Program, Unbounded
from .program import maximize
from .proposals import proved_optimum
from .simplex import Simplex
from .skeleton import Skeleton
from .tableau import Entry, Row, Tableau, ratio, whole_rows
from .vertices import bases, bases_at

__all__ = [
    "Basis",
    "Cone",
    "Entry",
    "Infeasible",
    "Optimum",
    "Point",
    "Program",
    "RoundedProgram",
    "Row",
    "Simplex",
    "Skeleton",
    "Tableau",
    "Unbounded",
    "bases",
    "bases_at",
    "chosen",
    "lowest_terms",
    "maximize",
    "members",
    "proved_optimum",
    "ratio",
    "whole_rows",
]

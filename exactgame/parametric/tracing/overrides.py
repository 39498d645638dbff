"""Every function that runs in another way on payoffs with letters. All other code is traced as it stands.

Each is a `singledispatch` function of a lower room, and is overridden either because it reaches for a number field or
because its steps would split cases that its answer does not.
"""

from ...game.checks import degeneracy_of
from ...game.choices import one_of_several
from ...game.correlated import best_correlation
from ...game.elimination import dominance_in
from ...game.equilibria import equilibria_of, solution_of
from ...game.maximin import guarantee
from ...game.pure import pure_equilibria_of
from ...linalg import echelon
from ...linalg.determinant import determinant
from ...linalg.matrix import traced_matrix
from ...linalg.wedderburn import rank_falls
from ...pencils.pencil import least_positive_rank
from ...pencils.spectrum import spectrum
from ...polyhedra.program import outcome_with_letters
from ...reduction import rank_curve
from . import choices, curve, dominance, equilibria, matrices, programs, solutions
from .matrices import TracedMatrix
from .trace import Trace

traced_matrix.register(Trace, matrices.from_entries)
rank_falls.register(TracedMatrix, matrices.rank_falls)
determinant.register(TracedMatrix, matrices.determinant)
echelon.inverse.register(TracedMatrix, matrices.inverse)
echelon.row_echelon.register(TracedMatrix, matrices.row_echelon)

spectrum.register(TracedMatrix, curve.spectrum)
least_positive_rank.register(TracedMatrix, curve.least_positive_rank)
rank_curve.register(TracedMatrix, curve.rank_curve)

equilibria_of.register(TracedMatrix, equilibria.unlisted)
pure_equilibria_of.register(TracedMatrix, equilibria.unlisted_pure)
degeneracy_of.register(TracedMatrix, equilibria.degeneracy)
dominance_in.register(TracedMatrix, dominance.dominance)

one_of_several.register(Trace, choices.one_of_several)
outcome_with_letters.register(Trace, programs.outcome)
guarantee.register(TracedMatrix, solutions.guarantee)
best_correlation.register(TracedMatrix, solutions.best_correlation)
solution_of.register(TracedMatrix, solutions.solution)

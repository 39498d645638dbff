"""Pictures for teaching, and one widget. They need the `notebook` extra, and `import exactgame` does not load them.

Each `plot_` function returns a Matplotlib `Figure` that pyplot does not know about: a notebook shows it once, as the
value of a cell, and a script calls its `savefig`. What is drawn is computed exactly, and rounded only to be placed.
"""

from .cases import plot_cases
from .dynamics import plot_dynamics
from .eigenvalues import plot_eigenvalues
from .payoffs import plot_payoffs
from .rank import plot_rank
from .reactions import plot_reactions
from .responses import plot_best_responses
from .widget import explore_gamma

__all__ = [
    "explore_gamma",
    "plot_best_responses",
    "plot_cases",
    "plot_dynamics",
    "plot_eigenvalues",
    "plot_payoffs",
    "plot_rank",
    "plot_reactions",
]

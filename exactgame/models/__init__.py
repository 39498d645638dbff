"""Games from trees, types and repetition. Each model makes a `Game`, or with letters a `ParametricGame`."""

from .bayes import bayesian
from .machines import Machine, dilemma_machines
from .nodes import chance, move
from .repetition import repeated
from .tree import Tree

__all__ = ["Machine", "Tree", "bayesian", "chance", "dilemma_machines", "move", "repeated"]

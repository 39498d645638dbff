"""Games from trees, types and repetition. Each model makes a `Game`, or with letters a `ParametricGame`."""

from typing import TYPE_CHECKING

from ..lazy import on_first_use

if TYPE_CHECKING:
    from .bayes import bayesian
    from .machines import Machine, dilemma_machines
    from .nodes import chance, move
    from .repetition import repeated
    from .tree import Tree
else:
    __getattr__, __dir__ = on_first_use(__name__)

__all__ = ["Machine", "Tree", "bayesian", "chance", "dilemma_machines", "move", "repeated"]

"""What answers each question of `Game`, and the result that it gives. Each file is loaded when it is first asked."""

from typing import TYPE_CHECKING

from ..lazy import on_first_use

if TYPE_CHECKING:
    from .checks import (
        Degeneracy,
        EquilibriumCheck,
        best_responses,
        check_equilibrium,
        degeneracy,
    )
    from .choosing import ClassifiedEquilibria, PerfectEquilibria, classify_equilibria, perfect_equilibria
    from .classification import Classification, classify
    from .commitment import Commitment, commitment
    from .correlated import (
        BestCorrelatedEquilibrium,
        CorrelatedEquilibria,
        CorrelationCheck,
        check_correlation,
        correlated_equilibria,
        correlated_equilibrium,
    )
    from .discount import least_discount
    from .elimination import Elimination, EliminationOutcomes, elimination_outcomes, remove_dominated
    from .equilibria import Equilibria, Solution, equilibria, expected_payoffs, solve
    from .letters import payoff_formulas
    from .maximin import Maximin, maximin
    from .paths import ReachedEquilibrium, lemke_howson
    from .pure import ParetoOptimal, PureEquilibria, pareto_optimal, pure_equilibria
    from .reduction import Reduction, reduce, reduce_to_rank_one
    from .response_reduction import ResponseReduction, reduce_by_best_responses
    from .rest_points import RestPoints, rest_points
    from .stability import StableStrategies, evolutionarily_stable
    from .strategies import may_have_letters, read_profile
else:
    __getattr__, __dir__ = on_first_use(__name__)

"""What each question about a family runs at one sample."""

from __future__ import annotations

from collections.abc import Callable
from operator import methodcaller
from typing import Any, cast

from ...errors import ExactGameError, described
from ...game import Game
from ...linalg import dot
from ...numbers import ONE, ZERO
from ...reduction import rank_curve
from ...reduction.methods import direct_shifts
from .answers import EQUILIBRIUM, REDUCTION, UNORDERED, Node, evaluated, frozen, outline, record
from .choices import has_chosen
from .curve import TracedCurve
from .equilibria import Mixture, candidates, holding
from .exploring import Region, checked, inconsistent
from .matrices import TracedMatrix
from .trace import Trace

UNNAMED = "the function"  # what a question is called that is a lambda
LEAST_REDUCTION = "the reduction"  # a function's own reduction may have been given its γ


def least_rank(game: Game) -> int:
    return rank_curve(game.A, game.B).least_rank


def reduction(game: Game) -> Node:
    """As `Game.reduce` gives it, but for the choice among several best γ."""
    curve, (m, n) = cast(TracedCurve, rank_curve(game.A, game.B)), game.shape
    gamma, rank = curve.simplest_gamma(), curve.least_rank
    is_unchanged = gamma is ONE and game.rank == rank
    u, v = ((ZERO,) * n, (ZERO,) * m) if is_unchanged else direct_shifts(game.A, game.B, gamma)
    return record(REDUCTION, rank=rank, gamma=gamma, u=u, v=v)


def equilibria(game: Game) -> Node:
    """Their order is not asked for, as it would split cases."""
    return Node(UNORDERED, tuple(_equilibrium(game, *pair) for pair in holding(cast(TracedMatrix, game.A), game.B)))


def each_equilibrium(game: Game) -> list[Region]:
    """Every equilibrium of the family, with the condition for it."""
    A = cast(TracedMatrix, game.A)
    found = ((pair, x, A._trace.space.typical(x)) for pair, x in candidates(A, game.B).items())
    return [Region(x, point, Node(UNORDERED, (_equilibrium(game, *pair),))) for pair, x, point in found if point]


def _equilibrium(game: Game, first: Mixture, second: Mixture) -> Node:
    trace: Trace = game.A._trace
    if (first, second) not in trace.space.memory:
        p, q = (tuple(map(trace.number, mixture)) for mixture in (first, second))
        # Each player gets what any strategy that they play does, which makes the shorter formula.
        i, j = (next(k for k, weight in enumerate(mixture) if weight) for mixture in (first, second))
        payoffs = dot(game.A.row(i), q), dot(p, game.B.column(j))
        trace.space.memory[first, second] = record(EQUILIBRIUM, p=p, q=q, payoffs=payoffs)
    return cast(Node, trace.space.memory[first, second])


def answer_of(function: Callable[[Game], object], name: str, traced: Game, plain: Game, place: str) -> Any:
    """What a user's function returns, once it is seen to agree with the plain game at the sample."""

    def on_plain_game() -> Any:
        try:
            return frozen(function(plain))
        except Exception as error:
            if isinstance(function, methodcaller):  # a question of the package's own, whose errors speak for themselves
                raise
            raise ExactGameError(f"at {place}, {name} raised {described(error)}") from error

    answer, expected = checked(lambda: frozen(function(traced)), on_plain_game, name)
    if has_chosen(traced.A._trace):  # then the plain game may rightly answer otherwise
        return answer
    if outline(answer) != outline(expected) or evaluated(answer, traced.A._trace.point) != expected:
        raise inconsistent(name, place)
    return answer

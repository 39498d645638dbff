"""Games and families on their way into a model, as its stages, and on their way out, as its strategic form."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ..errors import ExactGameError, quote
from ..game import Game
from ..linalg import Matrix
from ..parametric import ParametricGame
from ..parametric.family import family_of
from ..semialgebraic.domain import Domain
from ..semialgebraic.formulas import Formula
from ..semialgebraic.statements import Side

Formulas = Sequence[Sequence[Formula]]


class Stage(NamedTuple):
    A: Sequence[Sequence[Side]]
    B: Sequence[Sequence[Side]]
    labels: Game
    domain: Domain | None = None


def as_stage(game: object, subject: str) -> Stage:
    if isinstance(game, ParametricGame):
        return Stage(*game._payoffs, game._labels, game._domain)
    if not isinstance(game, Game):
        raise ExactGameError(f"{subject} must be a Game or a ParametricGame, not {quote(game)}")
    return Stage(game.A.tolist(), game.B.tolist(), game)


def conditions(domains: Iterable[Domain | None], where: object = None) -> list[object] | None:
    """A model's `where`: the domains of what it is made from, and what the user adds."""
    added = [] if where is None else where if isinstance(where, list | tuple) else [where]
    return [*filter(None, domains), *added] or None


def strategic_form(A: Formulas, B: Formulas, domain: Domain, **wording: Any) -> Game | ParametricGame:
    """A family if the domain has any letters, and otherwise a game."""
    if not domain.ring.names:
        return Game(*([[x.number for x in row] for row in M] for M in (A, B)), **wording)
    labels = Game(Matrix.zeros(len(A), len(A[0])), **wording)
    return family_of([("the strategic form", x) for row in (*A, *B) for x in row], labels, domain, None)

"""The two-player game: a thin front for the algorithms, each of which has a file of its own."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ..display import Displayable
from ..errors import ExactGameError, explaining_calls, quote
from ..linalg import Matrix, as_pair, differences
from ..numbers import Algebraic
from ..numbers.root import Root
from ..pencils import Pencil
from . import interop, questions
from .making import Tables, function_tables, given_tables, symmetric_tables, wording


@explaining_calls
@dataclass(frozen=True, repr=False, init=False)
class Game(Displayable):
    """A game in which the row player gets A[i, j] and the column player B[i, j].

    Without B, the one table holds pairs of payoffs, or else the game is zero-sum. Games are equal when their payoffs
    are. A strategy goes in as a vector, a label, a position counted from 0, or a mapping from labels to weights. The
    labels default to "1", "2", ….

    >>> game = Game([[2, 0], [0, 2]], [[-1, 0], [0, -1]])
    >>> reduction = game.reduce()
    >>> game.rank, reduction.rank, reduction.gamma
    (2, 0, 2)
    """

    A: Matrix
    B: Matrix
    title: str = field(compare=False)
    row_labels: tuple[str, ...] = field(compare=False)
    column_labels: tuple[str, ...] = field(compare=False)
    players: tuple[str, ...] = field(compare=False)
    _names: Mapping[Root, str] = field(compare=False)  # letters for the roots in the payoffs, such as γ

    def __init__(
        self,
        A: object,
        B: object = None,
        *,
        title: str = "",
        row_labels: Iterable[object] | None = None,
        column_labels: Iterable[object] | None = None,
        players: Iterable[object] | None = None,
    ) -> None:
        tables = given_tables(A, B)
        A, B = as_pair(tables.A, tables.B, zero_sum=tables.B is None)
        vars(self).update(wording(tables, A.shape, title, row_labels, column_labels, players), A=A, B=B, _names={})

    @staticmethod
    def symmetric(
        A: object, *, title: str = "", labels: Iterable[object] | None = None, players: Iterable[object] | None = None
    ) -> Game:
        """The game (A, Aᵀ), in which both players have the same strategies, with the same `labels`."""
        return _from_tables(symmetric_tables(A, labels), title, players)

    @staticmethod
    def from_function(
        payoffs: Callable[[Any, Any], Any],
        rows: Iterable[Any],
        columns: Iterable[Any] | None = None,
        *,
        title: str = "",
        players: Iterable[object] | None = None,
    ) -> Game:
        """The game in which `payoffs(a, b)` is the pair of payoffs. The `columns` are the `rows` unless given.

        >>> Game.from_function(lambda a, b: (a * (6 - a - b), b * (6 - a - b)), range(1, 4)).A.row(1)
        (6, 4, 2)
        """
        return _from_tables(function_tables(payoffs, rows, columns), title, players)

    def _with(self, A: Matrix, B: Matrix, **changes: Any) -> Game:
        """This game's title and labels on payoffs that are known to be sound."""
        game = object.__new__(Game)
        kept = {name: getattr(self, name) for name in ("title", "row_labels", "column_labels", "players", "_names")}
        vars(game).update(kept | changes, A=A, B=B)
        return game

    @property
    def shape(self) -> tuple[int, int]:
        return self.A.shape

    @cached_property
    def rank(self) -> int:
        """rank(A + B)."""
        return (self.A + self.B).rank()

    def _own(self, player: int) -> Matrix:
        """A player's payoffs, with their own strategies as the rows."""
        return self.B.T if player else self.A

    def swap_players(self) -> Game:
        """The game (Bᵀ, Aᵀ), in which the column player chooses rows."""
        labels = {"row_labels": self.column_labels, "column_labels": self.row_labels}
        return self._with(self.B.T, self.A.T, players=self.players[::-1], **labels)

    def pencil(self) -> Pencil:
        """ΔA + λΔB, whose rank at γ > 0 is the least rank that can be reached with that γ."""
        return Pencil(differences(self.A), differences(self.B))

    def reduce(self, *, gamma: object = None, method: str = "direct") -> questions.Reduction:
        """The strategically equivalent game of least rank, or with `gamma`, the least for that weight on B.

        `method` is "direct", or the paper's "five-step" (Π) or "three-step" (Π†). All find the same γ and rank.
        """
        return questions.reduce(self, gamma, method)

    def reduce_to_rank_one(self) -> questions.Reduction | None:
        """In O(mn) operations: a reduction to rank 0 or 1, whichever is least, or None if the least rank is higher."""
        return questions.reduce_to_rank_one(self)

    def reduce_by_best_responses(self, *, progress: bool = True) -> questions.ResponseReduction:
        """A game of low rank with the same best responses, and a proven `lower_bound` on the rank of any such game."""
        return questions.reduce_by_best_responses(self, progress)

    def equilibria(self, *, progress: bool = True) -> questions.Equilibria:
        """Every extreme Nash equilibrium, degenerate games included, and their `components`.

        >>> found = Game([[2, 0], [0, 1]], [[1, 0], [0, 2]]).equilibria()
        >>> [e.p for e in found]
        [(1, 0), (2/3, 1/3), (0, 1)]

        Here and below, long work reports its `progress` on a terminal or in a notebook.
        """
        return questions.equilibria(self, progress)

    def solve(self, *, progress: bool = True) -> questions.Solution:
        """One equilibrium, by the cheapest route that the reduced rank allows, with its payoffs in this game."""
        return questions.solve(self, progress)

    def is_equilibrium(self, p: object, q: object) -> questions.EquilibriumCheck:
        """True in an `if` when neither player can gain. Otherwise the result's `deviation` says how one can."""
        return questions.check_equilibrium(self, p, q)

    def best_responses(self, *, p: object = None, q: object = None) -> tuple[int, ...]:
        """The columns that answer the row player's `p` best, or the rows that answer the column player's `q` best."""
        return questions.best_responses(self, p, q)

    def is_degenerate(self, *, progress: bool = True) -> questions.Degeneracy:
        """True in an `if` when some mixture of k strategies has more than k pure best responses, with that witness."""
        return questions.degeneracy(self, progress)

    def remove_dominated(
        self, *, weak: bool = False, mixed: bool = True, progress: bool = True
    ) -> questions.Elimination:
        """Remove strictly (or weakly) dominated strategies until none is left. Mixtures dominate if `mixed`."""
        return questions.remove_dominated(self, weak, mixed, progress)

    def elimination_outcomes(
        self, *, weak: bool = True, mixed: bool = True, progress: bool = True
    ) -> questions.EliminationOutcomes:
        """Every game that some order of removing dominated strategies, one at a time, can leave."""
        return questions.elimination_outcomes(self, weak, mixed, progress)

    def perfect_equilibria(self, *, progress: bool = True) -> questions.PerfectEquilibria:
        """Every extreme equilibrium that is trembling-hand perfect."""
        return questions.perfect_equilibria(self, progress)

    def classify_equilibria(self, *, progress: bool = True) -> questions.ClassifiedEquilibria:
        """Whether each extreme equilibrium is strict, quasi-strict and perfect, and the index of its component."""
        return questions.classify_equilibria(self, progress)

    def commitment(self, leader: object, pure: bool = False, *, progress: bool = True) -> questions.Commitment:
        """The best mixture, or `pure` strategy, for a player to commit to. The other breaks ties in their favour.

        >>> Game([[2, 4], [1, 3]], [[1, 0], [0, 1]]).commitment(0).payoffs
        (7/2, 1/2)
        """
        return questions.commitment(self, leader, pure, progress)

    def lemke_howson(self, player: object, strategy: object, *, progress: bool = True) -> questions.ReachedEquilibrium:
        """The equilibrium that the Lemke-Howson method reaches with this strategy's label missing, and its `path`."""
        return questions.lemke_howson(self, player, strategy, progress)

    def rest_points(self, *, populations: int = 1, progress: bool = True) -> questions.RestPoints:
        """The rest points of the replicator dynamics, with their eigenvalues. One population needs a symmetric game."""
        return questions.rest_points(self, populations, progress)

    def payoffs(self, p: object, q: object) -> tuple[Any, Any]:
        """Both expected payoffs. For a mixture with letters, such as ["q", "1-q"], they are SymPy expressions.

        >>> Game.symmetric([[3, 0], [5, 1]], labels="CD").payoffs("D", {"C": "1/2", "D": "1/2"})
        (3, 1/2)
        """
        try:
            profile = questions.read_profile(self, p, q)
        except ExactGameError:
            if not (questions.may_have_letters(p) or questions.may_have_letters(q)):
                raise
        else:
            return questions.expected_payoffs(self, *profile)
        return questions.payoff_formulas(self, [self.A.tolist(), self.B.tolist()], p, q, None)

    def pure_equilibria(self) -> questions.PureEquilibria:
        """Every equilibrium in pure strategies, by one scan of the table."""
        return questions.pure_equilibria(self)

    def pareto_optimal(self) -> questions.ParetoOptimal:
        """The cells (i, j) that no other cell beats by paying one player more and neither less."""
        return questions.pareto_optimal(self)

    def maximin(self, player: object, *, progress: bool = True) -> questions.Maximin:
        """A mixed `strategy` that guarantees the greatest `value` to a player, who is 0, 1 or a name."""
        return questions.maximin(self, player, progress)

    def correlated_equilibrium(
        self, maximize: object = None, coarse: bool = False, *, progress: bool = True
    ) -> questions.BestCorrelatedEquilibrium:
        """One with the greatest sum of payoffs, or the best for `maximize`: a player, or a weight for each cell.

        >>> Game.symmetric([[6, 2], [7, 0]]).correlated_equilibrium().payoffs
        (21/4, 21/4)
        """
        return questions.correlated_equilibrium(self, maximize, coarse, progress)

    def correlated_equilibria(self, coarse: bool = False, *, progress: bool = True) -> questions.CorrelatedEquilibria:
        """Every extreme correlated equilibrium. There are very many beyond about 4×4."""
        return questions.correlated_equilibria(self, coarse, progress)

    def is_correlated_equilibrium(self, distribution: object, coarse: bool = False) -> questions.CorrelationCheck:
        """True in an `if` when neither player gains by disobeying. Otherwise the result's `deviation` says how."""
        return questions.check_correlation(self, distribution, coarse)

    def evolutionarily_stable(self, *, progress: bool = True) -> questions.StableStrategies:
        """Every evolutionarily stable strategy of a symmetric game, degenerate games included."""
        return questions.evolutionarily_stable(self, progress)

    def least_discount(self, play: object, threat: object) -> Algebraic | None:
        """The least δ at which reverting for ever to the cell `threat` sustains the cell `play`; None if no δ < 1 does.

        >>> Game.symmetric([[3, 0], [5, 1]], labels="CD").least_discount(("C", "C"), ("D", "D"))
        1/2
        """
        return questions.least_discount(self, play, threat)

    def classify(self) -> questions.Classification:
        """Whether the game is zero-sum, strictly competitive, a potential game and so on, each with its reason."""
        return questions.classify(self)

    @staticmethod
    def from_gambit(game: Any) -> Game:
        """A two-player `pygambit.Game`, exactly."""
        A, B, wording = interop.from_gambit(game)
        return Game(A, B, **wording._asdict())

    @staticmethod
    def from_nashpy(game: Any) -> Game:
        return Game(*interop.from_nashpy(game))

    def to_gambit(self) -> Any:
        return interop.to_gambit(self)

    def to_nashpy(self) -> Any:
        """A `nashpy.Game`. Nashpy needs floats, so this is not exact."""
        return interop.to_nashpy(self)

    def to_numpy(self, dtype: Any = object) -> tuple[Any, Any]:
        """A and B as NumPy arrays, exact unless `dtype` is a kind of float."""
        return interop.to_numpy(self, dtype)

    def to_sympy(self) -> tuple[Any, Any]:
        return interop.to_sympy(self)


def as_game(value: object) -> Game:
    if isinstance(value, Game):
        return value
    ways = {"ParametricGame": "give its letters values with .at(…)", "Tree": "take its strategic form with .game()"}
    if (kind := type(value).__name__) in ways:
        raise ExactGameError(f"a Game is needed, not a {kind}; {ways[kind]}")
    raise ExactGameError(f"a Game is needed, not {quote(value)}; make one with Game(A, B)")


def _from_tables(tables: Tables, title: str, players: Iterable[object] | None) -> Game:
    A, B, rows, columns = tables
    return Game(A, B, title=title, row_labels=rows, column_labels=columns, players=players)

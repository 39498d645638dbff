"""The game tree: a thin front for the algorithms, each of which has a file of its own."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..display import Displayable
from ..errors import ExactGameError, explaining_calls, whole_number
from ..game import Game
from ..game.strategies import read_profile
from ..numbers import ONE, ZERO, Algebraic
from ..parametric import ParametricGame
from ..parametric.tables.table import Record
from ..parametric.tables.tabulating import tabulated
from ..parametric.tracing.answers import frozen
from ..parametric.tracing.trace import Trace
from ..semialgebraic.domain import Domain
from ..semialgebraic.effort import LIMIT
from ..semialgebraic.fixing import Fixing
from ..semialgebraic.formulas import Formula, Ring
from ..semialgebraic.reading import read
from ..semialgebraic.statements import Side
from .amounts import Amounts, N
from .behavior import as_behavior
from .nodes import as_node
from .plans import Form
from .skeleton import Skeleton
from .stages import strategic_form
from .subgames import subgame_perfect
from .unfolding import Unfolding
from .valuing import as_value, read_values

_OTHER_GAME = "this equilibrium belongs to a game with other strategies than the tree's game()"


@explaining_calls
@dataclass(frozen=True, repr=False, init=False, eq=False)
class Tree(Displayable):
    """A game of two players in extensive form, from a `root` that `move` or `chance` has made.

    Payoffs and probabilities may have letters, on the domain `where`, less the points at which a probability would be
    negative. The players are in order of appearance, unless given. Trees are equal when all but their words are.

    >>> from exactgame.models import move
    >>> tree = Tree(move("Entrant", {"Out": (0, 2), "In": move("Incumbent", {"Fight": (-1, -1), "Share": (1, 1)})}))
    >>> [(e.behavior["Entrant"]["In"], e.payoffs) for e in tree.subgame_perfect()]
    [(1, (1, 1))]
    """

    _skeleton: Skeleton
    _values: Sequence[Side]  # the payoffs and probabilities; only those with letters are formulas
    _domain: Domain | None

    def __init__(
        self,
        root: object,
        where: object = None,
        players: Iterable[object] | None = None,
        *,
        parameters: Iterable[object] | None = None,
        title: str = "",
    ) -> None:
        unfolding = Unfolding(as_node(root, "the root is"))
        skeleton = unfolding.skeleton(players, title)
        values, domain = read_values(unfolding, skeleton, where, parameters)
        vars(self).update(_skeleton=skeleton, _values=values, _domain=domain)

    @property
    def title(self) -> str:
        return self._skeleton.labels.title

    @property
    def players(self) -> tuple[str, ...]:
        return self._skeleton.players

    @property
    def parameters(self) -> tuple[Any, ...]:
        """SymPy symbols, in order of name."""
        return tuple(symbol for _, symbol in sorted(self._domain.writer.symbols.items())) if self._domain else ()

    @property
    def has_perfect_recall(self) -> bool:
        return self._skeleton.forgetting is None

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Tree):
            return NotImplemented
        if self._skeleton.outline != other._skeleton.outline or bool(self._domain) != bool(other._domain):
            return False
        if self._domain and other._domain and not self._domain.is_like(other._domain):
            return False
        nodes = zip(self._skeleton.nodes, other._skeleton.nodes)
        pairs = {pair for mine, theirs in nodes for pair in zip(mine.numbers, theirs.numbers)}
        return all(_are_equal(self._values[i], other._values[j]) for i, j in pairs)

    def __hash__(self) -> int:
        return hash(self._skeleton.outline)

    def at(self, values: Mapping[Any, object] | None = None, /, **named: object) -> Tree:
        """The tree at these values of some or all of its parameters, given by name or in a mapping."""
        if self._domain is None:
            raise ExactGameError("this tree has no letters to give values to")
        given, tree = self._domain.values(values, named), object.__new__(Tree)
        if len(given) == len(self._domain.ring.names):
            point = self._domain.point(given, {})
            numbers = self._amounts(lambda x: point.value(point.ring.adopted(x))).values
            vars(tree).update(_skeleton=self._skeleton, _values=numbers, _domain=None)
        else:
            fixing = Fixing(self._domain, given)
            left = [as_value(fixing.formula(x)) if isinstance(x, Formula) else x for x in self._values]
            vars(tree).update(_skeleton=self._skeleton, _values=left, _domain=fixing.domain)
        return tree

    def _amounts(self, value: Callable[[Formula], Algebraic] | None = None) -> Amounts[Algebraic]:
        """As numbers. If there are letters, `value` says what each formula is."""
        numbers: Any = [value(x) if value and isinstance(x, Formula) else x for x in self._values]
        return Amounts(numbers, ZERO, ONE)

    def _formulas(self, ring: Ring) -> Amounts[Formula]:
        formulas = [ring.adopted(x) if isinstance(x, Formula) else ring.constant(x) for x in self._values]
        return Amounts(formulas, ring.constant(0), ring.constant(1))

    def game(self) -> Game | ParametricGame:
        """The reduced strategic form: a `Game`, or with letters a `ParametricGame`."""
        return self._game

    @cached_property
    def _game(self) -> Game | ParametricGame:
        if self._domain is None:
            return Game(*self._tables(self._amounts()), **self._wording)
        return strategic_form(*self._tables(self._formulas(self._domain.ring)), self._domain, **self._wording)

    @cached_property
    def _strategies(self) -> Form:
        return Form(self._skeleton, self._skeleton.whole, has_letters=self._domain is not None)

    @property
    def _wording(self) -> dict[str, Any]:
        labels = {"row_labels": self._strategies.rows.labels(), "column_labels": self._strategies.columns.labels()}
        return {"title": self.title, "players": self.players, **labels}

    def _tables(self, amounts: Amounts[N]) -> tuple[list[list[N]], list[list[N]]]:
        return self._strategies.tables(amounts, [amounts.at(self._skeleton, end) for end in self._strategies.part.ends])

    def behavior(self, equilibrium: Any) -> Any:
        """An equilibrium of `game()`, or any pair (p, q) of its strategies, as play and beliefs at each set.

        With letters it is one equilibrium of a case. Its formulas hold wherever in that case they do not divide by 0.
        """
        self._skeleton.require_perfect_recall("behaviour")
        profile = self._profile(equilibrium)
        labels = self._game if isinstance(self._game, Game) else self._game._labels
        mixtures: Any = profile if isinstance(equilibrium, Record) else read_profile(labels, *profile)
        if tuple(map(len, mixtures)) != labels.shape:
            raise ExactGameError(_OTHER_GAME)
        if self._domain is None:
            return as_behavior(self._strategies, self._amounts(), read_profile(labels, *mixtures))
        cells = [(name, x) for name, mixture in zip("pq", mixtures) for x in mixture]
        weights, domain = read(cells, self._domain, self._domain.ring.names)
        p, q = weights[: labels.shape[0]], weights[labels.shape[0] :]
        return Record(frozen(as_behavior(self._strategies, self._formulas(domain.ring), (p, q))), domain)

    def _profile(self, equilibrium: Any) -> tuple[object, object]:
        if isinstance(equilibrium, tuple) and len(equilibrium) == 2 and not hasattr(equilibrium[0], "p"):
            return equilibrium
        if not hasattr(equilibrium, "p") or not hasattr(equilibrium, "q"):
            kind = type(equilibrium).__name__
            raise ExactGameError(f"behavior needs one equilibrium of the tree's game(), or a pair (p, q), not a {kind}")
        own, other = self._game, getattr(equilibrium, "game", self._game)
        if (own.row_labels, own.column_labels) != (other.row_labels, other.column_labels) and own != other:
            raise ExactGameError(_OTHER_GAME)
        return equilibrium.p, equilibrium.q

    def subgame_perfect(
        self, *, most: int | None = None, limit: int = LIMIT, progress: bool = True, generic: bool = False
    ) -> Any:
        """The subgame-perfect equilibria that are extreme in every subgame, up to `most` of them.

        With letters the result is a table of cases, and `limit` and `generic` are as for a family's questions.
        """
        self._skeleton.require_perfect_recall("subgame perfection")
        most = None if most is None else whole_number(most, "most", 1)
        if self._domain is None:
            return subgame_perfect(self._skeleton, self._amounts(), most, progress)

        def run(trace: Trace) -> Any:
            amounts = self._amounts(lambda x: trace.number(trace.ring.adopted(x)))
            return frozen(subgame_perfect(self._skeleton, amounts, most, show=False))

        question = "the subgame-perfect equilibria"
        with self._domain.space(f"Tabulating {question}", limit, progress, generic=generic) as space:
            return tabulated(run, space, self._domain, self._skeleton.labels, question)

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            advice = f"; ask its strategic form, as in tree.game().{name}" * (name[0] != "_" and hasattr(Game, name))
            raise AttributeError(f"a Tree has no {name}{advice}")


def _are_equal(x: Side, y: Side) -> bool:
    if isinstance(x, Formula) and isinstance(y, Formula):
        ring = Ring(x.ring.names, x.ring.field)
        return not ring.adopted(x) - ring.adopted(y)
    return x == y

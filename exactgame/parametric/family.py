"""A game whose payoffs have parameters."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from operator import attrgetter, methodcaller
from typing import TYPE_CHECKING, Any

from ..display import Displayable
from ..errors import ExactGameError, explaining_calls, quote
from ..game import Game
from ..game.letters import payoff_formulas, read_lettered
from ..game.making import Tables, function_tables, given_tables, symmetric_tables, wording
from ..linalg import Matrix, as_pair
from ..linalg.reading import rows_of
from ..semialgebraic.conditions import TRUE, Signs
from ..semialgebraic.domain import Domain
from ..semialgebraic.effort import LIMIT
from ..semialgebraic.fixing import Fixing
from ..semialgebraic.formulas import Formula, Ring
from ..semialgebraic.points import Point
from ..semialgebraic.reading import Cells, Reading, read
from ..semialgebraic.statements import Comparison, joined, negated
from .methods import with_methods_of_game
from .tables.table import Cases
from .tables.tabulating import tabulated
from .tracing import overrides, questions  # noqa: F401
from .tracing.answers import frozen
from .tracing.exploring import EMPTY_DOMAIN, Region
from .tracing.matrices import TracedMatrix
from .tracing.trace import Trace

Table = tuple[tuple[Formula, ...], ...]


@with_methods_of_game
@explaining_calls
@dataclass(frozen=True, repr=False, init=False, eq=False)
class ParametricGame(Displayable):
    """A family of games, one at each value of the real parameters that `where` allows.

    Payoffs are rational functions, as text or as SymPy expressions, and are otherwise given as for `Game`. Every name
    in them is a parameter, unless `parameters` lists those that are. A question's answer is a table of cases.

    >>> family = ParametricGame.symmetric([["(V-C)/2", "V"], [0, "V/2"]], where="V > 0 and C > 0")
    >>> [(case.condition, len(case.answer)) for case in family.equilibria()]
    [(V < C, 3), (Eq(V, C), 3), (V > C, 1)]
    """

    _payoffs: tuple[Table, Table]
    _domain: Domain
    _labels: Game  # a game of zeros with this family's shape and wording

    def __init__(
        self,
        A: object,
        B: object = None,
        *,
        where: object = None,
        parameters: Iterable[object] | None = None,
        title: str = "",
        row_labels: Iterable[object] | None = None,
        column_labels: Iterable[object] | None = None,
        players: Iterable[object] | None = None,
    ) -> None:
        self._read(given_tables(A, B), where, parameters, title, row_labels, column_labels, players)

    @staticmethod
    def symmetric(A: object, *, labels: Iterable[object] | None = None, **options: Any) -> ParametricGame:
        """The family (A, Aᵀ). The `options` are `where`, `parameters`, `title` and `players`."""
        return _from_tables(symmetric_tables(A, labels), **options)

    @staticmethod
    def from_function(
        payoffs: Callable[[Any, Any], Any], rows: Iterable[Any], columns: Iterable[Any] | None = None, **options: Any
    ) -> ParametricGame:
        """The family in which `payoffs(a, b)` is the pair of payoffs. The `options` are as for `symmetric`."""
        return _from_tables(function_tables(payoffs, rows, columns), **options)

    def _read(self, tables: Tables, where: object, parameters: Any, *words: Any) -> None:
        given = {name: rows_of(M, name) for name, M in zip("AB", tables[:2]) if M is not None}
        zeros = [Matrix.zeros(len(rows), width) for rows, width in given.values()]
        labels = Game(*zeros, **wording(tables, zeros[0].shape, *words))
        cells = [
            (f"{name}[{i}, {j}]", x)
            for name, (rows, _) in given.items()
            for i, row in enumerate(rows)
            for j, x in enumerate(row)
        ]
        self._fill(read(cells, where, parameters), labels)

    def _fill(self, found: Reading, labels: Game) -> None:
        """The formulas are those of A and then those of B, row by row. Without B's, the game is zero-sum."""
        m, n = labels.shape
        formulas = found.formulas if len(found.formulas) > m * n else found.formulas + [-x for x in found.formulas]
        rows = tuple(tuple(formulas[k : k + n]) for k in range(0, 2 * m * n, n))
        if not found.domain.may_meet():
            poles = " at which every denominator is not zero" if found.domain.divisors else ""
            raise ExactGameError(EMPTY_DOMAIN + poles)
        vars(self).update(_payoffs=(rows[:m], rows[m:]), _domain=found.domain, _labels=labels)

    @property
    def parameters(self) -> tuple[Any, ...]:
        """SymPy symbols, in order of name: the user's own, or real ones made from the text."""
        return tuple(symbol for _, symbol in sorted(self._domain.writer.symbols.items()))

    @cached_property
    def A(self) -> Any:
        """A SymPy matrix."""
        return self._in_sympy(self._payoffs[0])

    @cached_property
    def B(self) -> Any:
        return self._in_sympy(self._payoffs[1])

    def _in_sympy(self, table: Table) -> Any:
        write = self._domain.writer
        return write.matrix(self.shape, [write.formula(x) for row in table for x in row])

    @property
    def where(self) -> Any:
        """The domain as a SymPy Boolean, with the points left out at which a denominator vanishes."""
        return self._domain.writer.statement(self._domain.statement)

    @property
    def shape(self) -> tuple[int, int]:
        return self._labels.shape

    @property
    def title(self) -> str:
        return self._labels.title

    @property
    def row_labels(self) -> tuple[str, ...]:
        return self._labels.row_labels

    @property
    def column_labels(self) -> tuple[str, ...]:
        return self._labels.column_labels

    @property
    def players(self) -> tuple[str, ...]:
        return self._labels.players

    def __eq__(self, other: object) -> bool:
        """Families are equal when their payoffs are, and their domains are written alike."""
        if not isinstance(other, ParametricGame):
            return NotImplemented
        if self.shape != other.shape or not self._domain.is_like(other._domain):
            return False
        ring = Ring(self._domain.ring.names, self._domain.ring.field)
        mine, theirs = (
            [ring.adopted(x) for M in family._payoffs for row in M for x in row] for family in (self, other)
        )
        return not any(x - y for x, y in zip(mine, theirs))

    def __hash__(self) -> int:
        return hash((self.shape, frozenset(self._domain.ring.names)))

    def at(self, values: Mapping[Any, object] | None = None, /, **named: object) -> Any:
        """The game at these values of the parameters, given by name or in a mapping. If some are left, their family."""
        given = self._domain.values(values, named)
        if len(given) == len(self._domain.ring.names):
            return self._at(self._domain.point(given, {}))
        fixing = Fixing(self._domain, given)
        payoffs = tuple(tuple(tuple(map(fixing.formula, row)) for row in table) for table in self._payoffs)
        return _family(payoffs, fixing.domain, self._labels)

    def _at(self, point: Point) -> Game:
        return self._labels._with(*as_pair(*(plain_matrix(table, point) for table in self._payoffs)))

    def _traced(self, trace: Trace) -> Game:
        return self._labels._with(*(traced_matrix(table, trace) for table in self._payoffs))

    def swap_players(self) -> ParametricGame:
        """The family (Bᵀ, Aᵀ), in which the column player chooses rows."""
        payoffs = tuple(tuple(zip(*table)) for table in self._payoffs[::-1])
        return _family(payoffs, self._domain, self._labels.swap_players())

    def payoffs(self, p: object, q: object) -> tuple[Any, Any]:
        """Both expected payoffs, as SymPy expressions. The mixtures may have letters too, old ones or new."""
        return payoff_formulas(self._labels, self._payoffs, p, q, self._domain)

    def to_sympy(self) -> tuple[Any, Any]:
        return self.A, self.B

    def rank(self, *, limit: int = LIMIT, progress: bool = True, generic: bool = False) -> Cases:
        """The rank of A + B. In every question, work stops after `limit` steps, and `generic` leaves out the ties."""
        return self._table(attrgetter("rank"), "the rank", limit, progress, generic)

    def least_rank(self, *, limit: int = LIMIT, progress: bool = True, generic: bool = False) -> Cases:
        """The least rank of any positive affine transformation."""
        return self._table(questions.least_rank, "the least rank", limit, progress, generic)

    def reduce(
        self,
        *,
        gamma: object = None,
        method: str = "direct",
        limit: int = LIMIT,
        progress: bool = True,
        generic: bool = False,
    ) -> Cases:
        """Each answer has the least `rank`, and the `gamma`, `u` and `v` that reach it."""
        if gamma is not None or method != "direct":
            return self._asked(methodcaller("reduce", gamma=gamma, method=method), "reduce", limit, progress, generic)
        return self._table(questions.reduction, questions.LEAST_REDUCTION, limit, progress, generic)

    def equilibria(self, *, limit: int = LIMIT, progress: bool = True, generic: bool = False) -> Cases:
        """Each answer lists the extreme equilibria, with their `p`, `q` and `payoffs`."""
        return self._table(questions.equilibria, "the equilibria", limit, progress, generic, questions.each_equilibrium)

    def cases(
        self, function: Callable[[Game], object], *, limit: int = LIMIT, progress: bool = True, generic: bool = False
    ) -> Cases:
        """What a function of a game returns, at every point."""
        if not callable(function):
            raise ExactGameError(f"cases needs a function of a game, not {quote(function)}")
        name = getattr(function, "__name__", "<lambda>").replace("<lambda>", questions.UNNAMED)
        return self._asked(function, name, limit, progress, generic)

    def _asked(self, function: Callable[[Game], object], name: str, limit: int, show: bool, generic: bool) -> Cases:
        """The table of a function that also runs on the plain game at each sample, as a check."""

        def answer(game: Game) -> Any:
            point = game.A._trace.point
            return questions.answer_of(function, name, game, self._at(point), self._domain.describe(point))

        return self._table(answer, name, limit, show, generic)

    def _asked_with(
        self,
        mixtures: Mapping[str, object],
        ask: Callable[..., Callable[[Game], object]],
        name: str,
        limit: int,
        show: bool,
        generic: bool,
    ) -> Cases:
        """The table of a question about mixtures with letters, over the points at which they are mixtures."""
        weights, payoffs, domain = read_lettered(self._labels, self._payoffs, mixtures, self._domain)
        family = object.__new__(ParametricGame)
        family._fill(Reading(payoffs, _where_not_negative(domain, chain(*weights.values()))), self._labels)

        def answer(game: Game) -> Any:
            trace = game.A._trace
            numbers = {key: [trace.number(trace.ring.adopted(x)) for x in own] for key, own in weights.items()}
            return frozen(ask(**numbers)(game))

        return family._table(answer, name, limit, show, generic)

    def _table(
        self,
        answer: Callable[[Game], Any],
        question: str,
        limit: int,
        show: bool,
        generic: bool,
        each_once: Callable[[Game], list[Region]] | None = None,
    ) -> Cases:
        with self._domain.space(f"Tabulating {question}", limit, show, generic=generic) as space:

            def summary() -> list[Region]:
                return each_once(self._traced(Trace(space, space.simplest(TRUE)))) if each_once else []

            return tabulated(
                lambda trace: answer(self._traced(trace)), space, self._domain, self._labels, question, summary
            )

    if TYPE_CHECKING:  # the other questions of `Game` are added by the decorator

        def __getattr__(self, name: str) -> Callable[..., Cases]: ...


def _family(payoffs: tuple[Table, ...], domain: Domain, labels: Game) -> ParametricGame:
    family = object.__new__(ParametricGame)
    vars(family).update(_payoffs=payoffs, _domain=domain, _labels=labels)
    return family


def _where_not_negative(domain: Domain, formulas: Iterable[Formula]) -> Domain:
    """Only the bounds that the domain does not already imply are added to it."""
    for formula in formulas:
        bound = Comparison(formula, Signs.NOT_NEGATIVE, domain.ring.constant(0))
        if replace(domain, where=joined(True, [domain.where, negated(bound)])).may_meet():
            domain = replace(domain, where=joined(True, [domain.where, bound]))
    if not domain.may_meet():
        raise ExactGameError("at every point of the domain some weight is negative, so there is no such mixture")
    return domain


def _from_tables(
    tables: Tables, *, where: object = None, parameters: Any = None, title: str = "", players: Any = None
) -> ParametricGame:
    family = object.__new__(ParametricGame)
    family._read(tables, where, parameters, title, None, None, players)
    return family


def family_of(cells: Cells, labels: Game, where: object, parameters: Any, divisors: Cells = ()) -> ParametricGame:
    """The family in a file, whose cells have their own places. The `divisors` are further formulas that are not 0."""
    family = object.__new__(ParametricGame)
    family._fill(read(cells, where, parameters, divisors), labels)
    return family


def plain_matrix(table: Table, point: Point) -> Matrix:
    return Matrix([[point.value(point.ring.adopted(x)) for x in row] for row in table])


def traced_matrix(table: Table, trace: Trace) -> Matrix:
    return TracedMatrix.of(trace, (len(table), len(table[0])), [list(map(trace.ring.adopted, row)) for row in table])

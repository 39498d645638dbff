"""A table of cases: the answer to one question at every point of a domain."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from ...display import Displayable, Listing
from ...errors import ExactGameError
from ...game import Game
from ...game.results import FORMS, with_row
from ...numbers import Algebraic
from ...semialgebraic.bounds import solved
from ...semialgebraic.domain import Domain
from ...semialgebraic.fixed_signs import FixedSigns
from ...semialgebraic.points import Point
from ...semialgebraic.statements import Statement, holds
from ..tracing.answers import MATRIX, Node, Value, upgraded
from .merging import Row


@with_row(lambda record: record._node.names)
@dataclass(frozen=True, repr=False)
class Record(Displayable):
    """An equilibrium, a reduction or another result, whose attributes are SymPy expressions."""

    _node: Node
    _domain: Domain = field(compare=False)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        node = self._node
        if name not in node.names:
            advice = ". What may vary within a case needs a table of its own: ask for it with cases(function)"
            raise AttributeError(f"this answer has {', '.join(node.names)}; no {name}{advice * (node.kind in FORMS)}")
        return _public(node.part(name), self._domain)

    def __dir__(self) -> list[str]:
        return [*self._node.names, "latex"]


class Qualified(tuple[Any, ...]):
    """The items of a listing that may be partial. Unless it `is_complete`, the `caveat` says why."""

    caveat: str

    @property
    def is_complete(self) -> bool:
        return not self.caveat

    def __repr__(self) -> str:
        return "\n\n".join([*map(repr, self), *[f"These are not all: {self.caveat}."] * bool(self.caveat)])


def _public(tree: Any, domain: Domain) -> Any:
    """An answer as users get it."""
    if not isinstance(tree, Node):
        if isinstance(tree, Value):
            return domain.writer.formula(*tree)
        return tree._sympy_() if isinstance(tree, Algebraic) else tree
    if tree.is_record:
        return Record(tree, domain)
    parts = [_public(part, domain) for part in tree.parts]
    if tree.kind == MATRIX:
        return domain.writer.matrix(tree.names, parts)
    if tree.caveat is not None:
        items = Qualified(parts)
        items.caveat = tree.caveat
        return items
    if tree.kind == "dict":
        return dict(zip(tree.names, parts))
    return parts if tree.kind == "list" else frozenset(parts) if tree.kind == "set" else tuple(parts)


@with_row(lambda case: ["condition", "answer", "sample"])
@dataclass(frozen=True, repr=False)
class Case(Displayable):
    """Wherever in the domain the `condition` holds, as it does at the `sample`, this is the `answer`."""

    _statement: Statement
    _answer: Any
    _sample: Point = field(compare=False)
    _domain: Domain = field(compare=False)
    _labels: Game = field(compare=False)
    _solved_for: str = field(compare=False, default="")  # the parameter, if the user chose one

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _answer=upgraded(state["_answer"]))

    @cached_property
    def condition(self) -> Any:
        """A SymPy Boolean."""
        return self._domain.writer.statement(self._statement)

    @property
    def sample(self) -> dict[str, Algebraic]:
        return self._domain.named(self._sample)

    @property
    def answer(self) -> Any:
        """With SymPy expressions for its numbers."""
        return _public(self._answer, self._domain)


@dataclass(frozen=True, repr=False)
class Cases(Listing[Case]):
    """A sequence of cases, of which exactly one holds at each point of the domain, unless ties were left out."""

    _items: tuple[Case, ...]
    _question: str
    _rests_on_solver: bool = field(compare=False)
    _each_once: tuple[Row, ...] = field(compare=False, default=())  # of a long table of equilibria, for display
    _generic: bool = False  # whether ties are left out
    _is_one_of_several: bool = field(compare=False, default=False)  # whether other answers may be as right
    _is_unpolished: bool = field(compare=False, default=False)  # whether some conditions were left long

    def at(self, values: Mapping[Any, object] | None = None, /, **named: object) -> Case:
        """The case that holds at these values of the parameters."""
        point = self[0]._domain.point(values, named)
        for case in self:
            if holds(case._statement, point):
                return case
        place = self[0]._domain.describe(point)
        raise ExactGameError(f"{place} is one of the ties that this table leaves out; ask without generic=True")

    def solved_for(self, parameter: object) -> Cases:
        """The same cases, with their conditions as bounds on one parameter.

        A comparison is solved if it is linear in the parameter, and the domain fixes the sign of the coefficient.
        """
        name, signs = self[0]._domain.name(parameter), FixedSigns(self[0]._domain)
        cases = tuple(replace(x, _statement=solved(x._statement, name, signs), _solved_for=name) for x in self)
        rows = tuple(row._replace(statement=solved(row.statement, name, signs)) for row in self._each_once)
        return replace(
            self, _items=cases, _each_once=rows, _rests_on_solver=self._rests_on_solver or signs.rests_on_solver
        )

    def _sympy_(self) -> Any:
        """A `Piecewise`, which is undefined outside the domain."""
        if not all(isinstance(case._answer, int | Algebraic | Value) for case in self):
            raise ExactGameError(f"only a table of numbers is a Piecewise, and that of {self._question} is none")
        domain = self[0]._domain
        inside = domain.writer.statement(domain.statement)
        return domain.writer.piecewise([(case.answer, case.condition & inside) for case in self])

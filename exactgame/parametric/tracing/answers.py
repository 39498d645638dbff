"""The answer in one case, as a tree that can be compared, evaluated and saved once its trace has ended.

A leaf is a `Value`, an exact number, or a plain Python value such as a rank or a truth value.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Set
from dataclasses import is_dataclass
from fractions import Fraction
from functools import singledispatch
from typing import Any, NamedTuple

from ...display import Answer, Listing
from ...errors import ExactGameError
from ...game import Game
from ...game.checks import Responses
from ...game.results import Kind, form_of
from ...linalg import Matrix
from ...linalg.matrix import entries
from ...numbers import Algebraic
from ...semialgebraic.formulas import ROOT, Formula
from ...semialgebraic.points import Point
from .trace import Traced

EQUILIBRIUM, REDUCTION, MATRIX, UNORDERED = "Equilibrium", "Reduction", "Matrix", "unordered"
RESPONSES = "best rows", "best columns"
OWN = "own "


class Value(NamedTuple):
    """A formula that is not constant. If it holds γ, that is the largest real root of the polynomial `root_of`."""

    formula: Formula
    root_of: Formula | None = None


class Node(NamedTuple):
    """A collection, or else a record. `names` are a record's fields, a dict's keys or a matrix's shape.

    A result about strategies keeps the `wording` of its game, which need not be the family's.
    """

    kind: str
    parts: tuple[Any, ...]
    names: tuple[Any, ...] = ()
    wording: tuple[tuple[str, ...], ...] = ()  # the labels of the rows, the columns and the players
    caveat: str | None = None  # of a listing that may be partial: why it is, or nothing

    @property
    def is_record(self) -> bool:
        return bool(self.names) and self.kind not in ("dict", MATRIX)

    def part(self, name: str) -> Any:
        if name not in self.names:
            raise AttributeError(name)
        return self.parts[self.names.index(name)]

    def __getattr__(self, name: str) -> Any:
        return self.part(name)


def record(kind: str, /, **values: object) -> Node:
    return Node(kind, tuple(map(frozen, values.values())), tuple(values))


def about(game: Game, node: Node) -> Node:
    return node._replace(wording=(game.row_labels, game.column_labels, game.players))


def _is_ours(result: object) -> bool:
    return type(result).__module__.startswith(f"{__name__.partition('.')[0]}.")


def _record_of(result: object, values: Mapping[str, object]) -> Node:
    """A user's own class is marked, so that it is never taken for one of exactgame's with the same name."""
    return record(OWN * (not _is_ours(result)) + type(result).__name__, **values)


def leaf(formula: Formula, root_of: Formula | None = None) -> Value | Algebraic:
    return Value(formula, root_of if formula.holds(ROOT) else None) if formula.number is None else formula.number


def frozen_result(result: Any, *, whole: bool = False) -> Node:
    """The columns that a result declares. Unless it is wanted `whole`, those that would split cases are left out."""
    form = form_of(result)
    columns = [column for column in form.columns if whole or not column.splits]
    values = {x.name: getattr(result, x.name if whole else x.in_cases or x.name) for x in columns}
    if not hasattr(type(result), "_form"):
        return _record_of(result, {k: x for k, x in values.items() if not (isinstance(x, Game) and _is_ours(result))})
    node = record(form.name, **values)
    names_strategies = any(column.kind not in (Kind.PLAIN, Kind.PAYOFFS) for column in columns)
    return about(getattr(result, form.about), node) if names_strategies else node


@singledispatch
def frozen(result: Any) -> Any:
    """The tree of what a function returned. A result keeps its numbers, and leaves out the game that it is about."""
    if result is None or isinstance(result, bool | int | float | str):
        return result
    if is_dataclass(result):
        return frozen_result(result)
    if type(result).__module__ == "numpy":
        return frozen(result.tolist())
    raise ExactGameError(
        f"a {type(result).__name__} cannot go in a table of cases; return numbers, truth values, text, matrices, "
        "exactgame's results, or tuples, lists and dictionaries of these"
    )


@frozen.register
def _(x: Algebraic) -> Any:
    return leaf(x._formula, x._trace.root_of) if isinstance(x, Traced) else x


@frozen.register
def _(x: Formula) -> Any:
    return leaf(x)


@frozen.register
def _(x: Fraction) -> Any:
    return Algebraic(x)


@frozen.register(Listing)
def _(items: Listing[Any]) -> Any:
    form, parts = form_of(items), tuple(map(frozen, items))
    if form.item:
        return about(getattr(items, form.about), Node(form.name, parts))
    return Node("tuple", parts, caveat=getattr(items, "caveat", None))


@frozen.register(tuple)
def _(items: Any) -> Any:
    if isinstance(items, Node | Value):
        return items
    if hasattr(items, "_asdict"):
        return _record_of(items, items._asdict())
    return Node("tuple", tuple(map(frozen, items)))


@frozen.register(list)
def _(items: list[Any]) -> Any:
    return Node("list", tuple(map(frozen, items)))


@frozen.register(Set)
def _(items: Set[Any]) -> Any:
    return Node("set", tuple(sorted(map(frozen, items), key=repr)))


@frozen.register(Mapping)
def _(items: Mapping[Any, Any]) -> Any:
    return Node("dict", tuple(map(frozen, items.values())), tuple(items))


@frozen.register
def _(M: Matrix) -> Any:
    return Node(MATRIX, tuple(map(frozen, entries(M))), M.shape)


@frozen.register
def _(answer: Answer) -> Any:
    return bool(answer)


@frozen.register
def _(game: Game) -> Any:
    return record("Game", A=game.A, B=game.B)


@frozen.register
def _(positions: Responses) -> Any:
    return about(positions._game, Node(RESPONSES[positions._player], tuple(positions)))


def upgraded(tree: Any) -> Any:
    """A tree that a release saved, as it is made now: each item of a listing has its own kind, columns and wording."""
    if not isinstance(tree, Node):
        return tree
    parts = tuple(map(upgraded, tree.parts))
    if tree.kind == "StableStrategies":
        parts = tuple(x._replace(wording=tree.wording) for x in parts)
    elif tree.kind == "PureEquilibria" and parts and parts[0].kind == EQUILIBRIUM:
        cells = ((e.p.parts.index(1), e.q.parts.index(1)) for e in parts)
        found = (record("PureEquilibrium", cell=cell, **dict(zip(e.names, e.parts))) for cell, e in zip(cells, parts))
        parts = tuple(e._replace(wording=tree.wording) for e in found)
    return tree._replace(parts=parts)


def leaves(tree: Any) -> Iterator[Any]:
    if isinstance(tree, Node):
        for part in tree.parts:
            yield from leaves(part)
    else:
        yield tree


def root_in(tree: Any) -> Formula | None:
    """The polynomial of the γ in an answer, if it has one without a formula."""
    return next((x.root_of for x in leaves(tree) if isinstance(x, Value) and x.root_of), None)


def with_values(tree: Any, change: Callable[[Value], object]) -> Any:
    if isinstance(tree, Node):
        return tree._replace(parts=tuple(with_values(part, change) for part in tree.parts))
    return change(tree) if isinstance(tree, Value) else tree


def outline(tree: Any) -> Any:
    """The tree without its numbers."""
    if isinstance(tree, Node):
        return tree._replace(parts=tuple(map(outline, tree.parts)))
    return 0 if isinstance(tree, Value | Algebraic) or type(tree) is int else repr(tree)


def evaluated(tree: Any, point: Point) -> Any:
    return with_values(tree, lambda x: point.value(*x))


def ordered(tree: Any, point: Point) -> Any:
    """Unordered equilibria, in the descending order of their strategies at a point."""
    if not isinstance(tree, Node) or tree.kind != UNORDERED or len(tree.parts) < 2:
        return tree
    parts = sorted(tree.parts, key=lambda e: (evaluated(e.p, point).parts, evaluated(e.q, point).parts), reverse=True)
    return tree._replace(parts=tuple(parts))

"""The cells that a result's declared columns make, and the page of a result that has none of its own.

A result is first frozen into a tree, so that its cells are written alike whether or not its numbers have letters.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, cast

from ..display import Answer, Displayable, Listing, page_of
from ..errors import plural
from ..game import Game
from ..game.results import FORMS, Column, Kind, form_of
from ..linalg import Matrix
from ..numbers import Algebraic
from ..parametric.tracing.answers import MATRIX, OWN, RESPONSES, Node, Value, frozen_result
from ..render import (
    Block,
    Cell,
    Expression,
    Label,
    Math,
    Notation,
    Page,
    Span,
    Table,
    as_words,
    folded,
    listing,
    say,
    shown,
    spans,
)
from ..render.expressions import power, product, total
from .formulas import Algebra
from .game import player_name, pure, short_label, strategy, strategy_names, titled
from .numbered import numbered_table

_SHORT_PAYOFF = 3  # characters
FEW_SETS, _MOST_SETS = 6, 16
_HEADINGS_OF_SETS = 54  # characters in all
_BRACKETS = {"list": ("[", "]"), MATRIX: ("[", "]"), "set": ("{", "}"), "dict": ("{", "}")}


class Cells:
    """Writes trees on one page. A record's strategies are named as in its own wording, or else as in `labels`."""

    def __init__(self, labels: Game, write: Notation | Algebra) -> None:
        self._labels, self._write = labels, write

    def number(self, x: Value | Algebraic, limit: int = 24) -> Expression:
        if isinstance(self._write, Algebra):
            return self._write.formula(x.formula if isinstance(x, Value) else x)
        return self._write.number(cast(Algebraic, x), limit)

    def headings(self, record: Node) -> list[Cell]:
        found: list[Cell] = []
        for column in _shown_columns(record):
            sets = _sets_apart(record, column)
            found += [[short_label(name)] for name in sets] or [self._heading(record, column)]
        return found

    def line(self, record: Node) -> list[Cell]:
        found: list[Cell] = []
        for column in _shown_columns(record):
            found += [self.play(record, name) for name in _sets_apart(record, column)] or [self.cell(record, column)]
        return found

    def _heading(self, record: Node, column: Column) -> Cell:
        before, has_player, after = (column.heading or column.name.replace("_", " ")).partition("{player}")
        return spans(
            before, *([player_name(self.labels(record), _player(record, column))] if has_player else []), after
        )

    def cell(self, record: Node, column: Column) -> Cell:
        value, game = record.part(column.name), self.labels(record)
        match column.kind if value is not None else None:
            case Kind.PAYOFFS:
                return self._payoffs(*value.parts)
            case Kind.PLAYER:
                return spans(player_name(game, value))
            case Kind.MIXTURE:
                return self._mixture(game, _player(record, column), value.parts)
            case Kind.STRATEGIES:
                positions = value.parts if isinstance(value, Node) else [value]
                return pure(game, _player(record, column), positions) or ["none"]
            case Kind.CELLS:
                return self.cells(game, value)
            case Kind.LOTTERY:
                return self._lottery(game, value)
            case Kind.BEHAVIOR:
                return self.whole_play(record)
            case Kind.ROOTS:
                return listing(self._roots(x) if isinstance(x, Node) else self.inline(x) for x in value.parts)
        return self.inline(value)

    def _roots(self, roots: Node) -> Cell:
        unknown = cast(Algebra, self._write).unused("λ")
        terms = [
            product([self.number(c), power(unknown, k)]) for k, c in enumerate(roots.part("polynomial").parts) if c
        ]
        return spans("the roots of ", total(reversed(terms)))

    def _payoffs(self, *payoffs: Any) -> Cell:
        """A formula that both players get is said once, unless it is short."""
        first, *others = map(self.inline, payoffs)
        is_alike = isinstance(payoffs[0], Value) and others == [first] and payoffs[0] == payoffs[1]
        return [*first, " each"] if is_alike and len(as_words(first)) > _SHORT_PAYOFF else listing([first, *others])

    def _mixture(self, game: Game, player: int, weights: tuple[Any, ...]) -> Cell:
        """Beside formulas a pure strategy always has a name, as (0, 1) would read like one more mixture."""
        support = [k for k, x in enumerate(weights) if x]
        if isinstance(self._write, Algebra) and len(support) == 1:
            return pure(game, player, support)
        return strategy(game, player, weights, cast(Notation, self))

    def cells(self, game: Game, tree: Node) -> Cell:
        """One cell of a game, or several, by their labels."""
        pairs = tree.parts if all(isinstance(part, Node) for part in tree.parts) else [tree]
        return listing([_cell_name(game, *pair.parts)] for pair in pairs) or ["none"]

    def _lottery(self, game: Game, matrix: Node) -> Cell:
        drawn = [(divmod(k, matrix.names[1]), x) for k, x in enumerate(matrix.parts) if x]
        return listing(
            ["…"] if k is None else [f"{_cell_name(game, *drawn[k][0], 16)}: ", *self.inline(drawn[k][1])]
            for k in shown(len(drawn))
        )

    def whole_play(self, record: Node) -> Cell:
        names = record.behavior.names
        listed = (None if k is None else names[k] for k in shown(len(names), _MOST_SETS))
        return listing(
            ["…"] if name is None else [short_label(name), ": ", *self.play(record, name)] for name in listed
        )

    def play(self, record: Node, info: str) -> Cell:
        return ["any"] if info in record.free.parts else self.odds(record.behavior.part(info))

    def odds(self, tree: Node) -> Cell:
        """Probabilities by name, or the one name that is certain."""
        drawn = [(short_label(name), x) for name, x in zip(tree.names, tree.parts) if x]
        if len(drawn) == 1:
            return [drawn[0][0]]
        items = (["…"] if k is None else [drawn[k][0], ": ", *self.inline(drawn[k][1])] for k in shown(len(drawn)))
        return ["(", *listing(items), ")"]

    def inline(self, tree: Any) -> list[Span]:
        if isinstance(tree, Value | Algebraic):
            return [Math(self.number(tree))]
        if not isinstance(tree, Node):
            return ["yes" if tree else "no"] if isinstance(tree, bool) else spans(Label(str(tree)))
        if tree.kind in RESPONSES:
            return pure(self.labels(tree), RESPONSES.index(tree.kind), tree.parts)
        opening, closing = _BRACKETS.get(tree.kind, ("(", ")"))
        return [*[tree.kind.removeprefix(OWN)] * tree.is_record, opening, *listing(self._items(tree)), closing]

    def _items(self, tree: Node) -> list[Cell]:
        if is_declared(tree):
            columns = (x._replace(kind=Kind.PLAIN) if x.kind is Kind.PAYOFFS else x for x in _shown_columns(tree))
            return [[column.name, " = ", *self.cell(tree, column)] for column in columns]
        form = FORMS.get(tree.kind)
        if form and form.item and form.item.kind is Kind.CELLS:
            return [self.cells(self.labels(tree), tree)]
        items: list[Cell] = [self.inline(part) for part in tree.parts]
        if tree.kind == MATRIX:
            m, n = tree.names
            return [["[", *listing(items[i * n : i * n + n]), "]"] for i in range(m)]
        link = ": " if tree.kind == "dict" else " = "
        return [[str(name), link, *item] for name, item in zip(tree.names, items)] or items

    def labels(self, node: Node) -> Game:
        mine = self._labels
        if node.wording in ((), (mine.row_labels, mine.column_labels, mine.players)):
            return mine
        rows, columns, players = node.wording
        return Game(Matrix.zeros(len(rows), len(columns)), row_labels=rows, column_labels=columns, players=players)


def is_declared(tree: Any) -> bool:
    return isinstance(tree, Node) and tree.is_record and tree.kind in FORMS


def _shown_columns(record: Node) -> list[Column]:
    return [column for column in FORMS[record.kind].columns if column.shown and column.name in record.names]


def _sets_apart(record: Node, column: Column) -> tuple[str, ...]:
    """The information sets of a tree, if they are so few and so briefly named that each has a column of its own."""
    names = record.part(column.name).names if column.kind is Kind.BEHAVIOR else ()
    return names if len(names) <= FEW_SETS and sum(map(len, names)) <= _HEADINGS_OF_SETS else ()


def _player(record: Node, column: Column) -> int:
    """Whose strategies a column holds."""
    if column.against:
        return 1 - int(record.part(column.against))
    return column.of if isinstance(column.of, int) else int(record.part(column.of))


def _cell_name(game: Game, i: int, j: int, *longest: int) -> str:
    return f"({strategy_names(game, 0, *longest)[i]}, {strategy_names(game, 1, *longest)[j]})"


def results_table(results: Sequence[Any], game: Game, write: Notation) -> Table:
    """A numbered row for each, under the headings that they declare."""
    cells = Cells(game, write)
    header = cells.headings(frozen_result(results[0], whole=True))
    return numbered_table(header, results, lambda result: cells.line(frozen_result(result, whole=True)))


@page_of.register
def _default_page(result: Displayable) -> Page:
    """Its `_summary`, if it has one, then a table of its columns or of its items, then its `_reason`."""
    if not hasattr(type(result), "_form"):
        raise NotImplementedError(f"{type(result).__name__} neither declares its columns nor has a page")
    game = _game_of(result)
    write = Notation(game._names)
    table: list[Block] = []
    if isinstance(result, Listing):
        summary = f"{plural(len(result), 'answer')}."
        table += [results_table(result, game, write)] if result else []
    else:
        summary = ("Yes." if result else "No.") if isinstance(result, Answer) else ""
        cells, record = Cells(game, write), frozen_result(result, whole=True)
        table.append(folded(Table([cells.headings(record), cells.line(record)], align="left")))
    before, after = getattr(result, "_summary", summary), getattr(result, "_reason", "")
    return Page([*titled(game), *[say(before)] * bool(before), *table, *[say(after)] * bool(after), *write.notes()])


def _game_of(result: Any) -> Game:
    """A listing that holds no game has that of its items."""
    game: Game | None = getattr(result, form_of(result).about, None)
    return _game_of(result[0]) if game is None else game

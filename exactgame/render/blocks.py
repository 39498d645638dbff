"""What a page is made of: headings, sentences, equations and tables.

Mathematics is an `Expression`, or is written by hand in Unicode, as a terminal shows it: `rank(A + γB) = 2`.
Every other string is literal text and is escaped on the way out, so labels and titles can never become markup.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from .expressions import Expression, Mathematics


class Math(NamedTuple):
    formula: Mathematics
    marked: bool = False

    @property
    def text(self) -> str:
        return str(self.formula)


class Label(NamedTuple):
    """A user's own words in a sentence, in which `$` is just a dollar."""

    text: str


Span = str | Math
Cell = Sequence[Span]
Part = str | Label | Expression | list[Span]  # of a sentence
LONG = 70  # characters in a formula
COMMA, AND, OR = ", ", " and ", " or "  # spans after which a cell may be folded
CONTINUED = "  "  # the span that starts a further line of a folded cell


class Heading(NamedTuple):
    text: str


class Paragraph(NamedTuple):
    spans: Cell
    wrap: bool = True


class Grid(NamedTuple):
    """A matrix, with a line drawn before each row in `row_cuts` and each column in `column_cuts`."""

    rows: Sequence[Sequence[Mathematics]]
    row_cuts: frozenset[int] = frozenset()
    column_cuts: frozenset[int] = frozenset()


class Equation(NamedTuple):
    """Displayed mathematics. When there is no room, it wraps between its `pieces`."""

    groups: Sequence[Sequence[Mathematics | Grid]]

    def pieces(self) -> Iterator[tuple[bool, Sequence[Mathematics | Grid]]]:
        """The groups, cut before each string that adds or subtracts, and whether each continues the one before."""
        for group in self.groups:
            cuts = [k for k, part in enumerate(group) if k and isinstance(part, str) and part.startswith(("+", "-"))]
            yield from ((start > 0, group[start:end]) for start, end in pairwise([0, *cuts, len(group)]))


class Table(NamedTuple):
    """The first row is the header, and the first column names the rows. A row with no name continues the one above.

    The other columns `align` "left" or "right", or as "pairs": one or two numbers a cell, marked or not.
    If the rows were folded to fit a line, `unfolded` holds them as they were, for a browser to wrap as it needs.
    """

    rows: Sequence[Sequence[Cell]]
    align: str = "right"
    unfolded: Sequence[Sequence[Cell]] = ()


class Branch(NamedTuple):
    """A node of an outline, with the `edge` from its parent. In a drawing, one with a `tint` of 0, 1 or 2 is boxed."""

    parent: int
    edge: Cell
    node: Cell
    tint: int | None = None
    group: int | None = None  # the nodes of one group are linked


class Outline(NamedTuple):
    """A tree, with each node listed before its children. A browser draws it, and elsewhere it is indented."""

    branches: Sequence[Branch]

    def depths(self) -> list[int]:
        found = [0]
        for branch in self.branches[1:]:
            found.append(found[branch.parent] + 1)
        return found

    def lines(self) -> Iterator[tuple[int, Cell]]:
        """The depth and the words of each node."""
        for depth, (_, edge, node, *_) in zip(self.depths(), self.branches):
            yield depth, [*edge, " → ", *node] if depth else node


Block = Heading | Paragraph | Equation | Table | Outline


def brackets(height: int) -> list[tuple[str, str]]:
    """The characters on either side of each line of a matrix."""
    return [("[", "]")] if height == 1 else [("⎡", "⎤"), *[("⎢", "⎥")] * (height - 2), ("⎣", "⎦")]


def may_wrap(*parts: Mathematics | Grid) -> bool:
    """Only a long run of symbols may."""
    return all(not isinstance(part, Grid) and len(str(part)) > LONG for part in parts)


def spans(*parts: Part) -> list[Span]:
    """Our own words, with mathematics by hand between dollar signs; users' labels; formulas; and finished spans."""
    result: list[Span] = []
    for part in parts:
        if isinstance(part, Expression):
            result.append(Math(part))
        elif isinstance(part, list):
            result += part
        else:
            pieces = [part.text] if isinstance(part, Label) else part.split("$")
            result += [Math(piece) if k % 2 else piece for k, piece in enumerate(pieces) if piece]
    return result


def say(*parts: Part) -> Paragraph:
    return Paragraph(spans(*parts))


def show(*groups: Mathematics | Grid | list[Mathematics | Grid]) -> Equation:
    return Equation([group if isinstance(group, list) else [group] for group in groups])


def listing(items: Iterable[Cell], between: str = COMMA) -> list[Span]:
    """The items with commas, or some other words, between them."""
    return [span for item in items for span in (between, *item)][1:]


def as_words(cell: Cell) -> str:
    """Its text alone."""
    return "".join(span if isinstance(span, str) else span.text for span in cell)

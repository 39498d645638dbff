"""Narrowing a table of formulas as one would on a board: a long formula gets a letter, and is written out once.

A long formula that recurs is always named. While the table is too wide, so are shorter ones that recur often; and if
folding its cells is still not enough, the longest of the others.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from itertools import chain, count
from typing import Any

from .blocks import Block, Cell, Math, Table, as_words, say, show
from .expressions import Expression, Mathematics, Name, Product, Quotient, Sum, parts_of, row, with_parts
from .folding import can_fit, folded
from .text import cell_width, excess

_SHORT, _LONG = 12, 26  # characters in a formula
_WORTH_SAVING = 40  # characters in all
_FIRST_COLUMN = 30  # the width to which the first column can be folded and still read well
_MOST_NAMES = 40
_FRACTIONS, _OTHERS = "xyzw", "DEFGHKLMN"

Meanings = dict[Name, Expression]


def narrowed(table: Table, taken: Collection[str]) -> list[Block]:
    """The table, and the definitions of the letters that it was given. No letter is one of the `taken`, or a label."""
    taken = {*taken, *(word for line in table.rows for cell in line for word in _words(as_words(cell)))}
    meanings: Meanings = {}
    while len(meanings) < _MOST_NAMES and (formula := _next_to_name(table, meanings)):
        name = Name("#", str(len(meanings)))
        table, meanings = _replaced(table, meanings, {formula: name})
        meanings[name] = formula
    letters = _letters(table, meanings, taken)
    table, meanings = _replaced(table, meanings, letters)
    definitions = [row(letter, " = ", meanings[name]) for name, letter in letters.items()]
    if len(definitions) > 1:
        return [folded(table), say("Here"), show(*definitions)]
    return [folded(table), *(say("Here ", definition, ".") for definition in definitions)]


def _next_to_name(table: Table, meanings: Meanings) -> Expression | None:
    in_cells = [x for formula in _formulas(table) for x in _within(formula)]
    in_meanings = [x for meaning in meanings.values() for part in parts_of(meaning) for x in _within(part)]
    uses = Counter(x for x in in_cells + in_meanings if _may_be_named(x))
    savings = {x: (uses[x] - 1) * _length(x) for x in uses if uses[x] > 1}
    spare = max(cell_width(line[0]) for line in table.rows) - _FIRST_COLUMN
    is_wide = excess(table) > max(spare, 0)
    if recurring := [x for x in savings if _length(x) >= _LONG or (is_wide and savings[x] >= _WORTH_SAVING)]:
        return max(recurring, key=savings.__getitem__)
    if can_fit(table):
        return None
    return max((x for x in in_cells if x in uses), key=_length, default=None)


def _may_be_named(x: Mathematics) -> bool:
    is_compound = isinstance(x, Quotient | Sum | Product)
    return is_compound and _length(x) >= _SHORT and any(isinstance(part, Name) for part in _within(x))


def _letters(table: Table, meanings: Meanings, taken: Collection[str]) -> dict[Name, Name]:
    """A letter for each, in the order in which a reader meets them."""
    met = (x for formula in (*_formulas(table), *meanings.values()) for x in _within(formula))
    free = {letters: (x for x in _alphabet(letters) if str(x) not in taken) for letters in (_FRACTIONS, _OTHERS)}
    names = dict.fromkeys(x for x in met if isinstance(x, Name) and x in meanings)
    return {x: next(free[_FRACTIONS if isinstance(meanings[x], Quotient) else _OTHERS]) for x in names}


def _alphabet(letters: str) -> Iterator[Name]:
    return chain(map(Name, letters), (Name(letters[0], str(k)) for k in count(1)))


def _replaced(table: Table, meanings: Meanings, names: Mapping[Any, Name]) -> tuple[Table, Meanings]:
    def replaced(x: Mathematics) -> Mathematics:
        return names.get(x) or with_parts(x, replaced)

    def cell(spans: Cell) -> Cell:
        return [x._replace(formula=replaced(x.formula)) if isinstance(x, Math) else x for x in spans]

    rows = [list(map(cell, line)) for line in table.rows]
    return table._replace(rows=rows), {name: with_parts(x, replaced) for name, x in meanings.items()}


def _formulas(table: Table) -> Iterator[Mathematics]:
    return (x.formula for line in table.rows for cell in line for x in cell if isinstance(x, Math))


def _within(x: Mathematics) -> Iterator[Expression]:
    """A formula, and all that it is made of."""
    if isinstance(x, Expression):
        yield x
        for part in parts_of(x):
            yield from _within(part)


def _length(x: Mathematics) -> int:
    return len(str(x))


def _words(text: str) -> list[str]:
    return "".join(c if c.isalnum() else " " for c in text).split()

"""The one door by which what users pass as payoffs and conditions becomes formulas and a domain: `read`."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from decimal import Decimal
from typing import Any, NamedTuple

from ..errors import AmbiguousInputWarning, ExactGameError, quote, warn
from ..numbers import ZERO, Intake
from ..numbers.grammar import read_condition, read_expression
from ..numbers.syntax import Node, Numeral, leaves
from ..numbers.tokens import NAME
from .building import Builder
from .conditions import Signs
from .domain import Domain
from .formulas import Formula, Ring
from .names import check_count, checked_name, letter_of, names_in
from .statements import ALWAYS, Comparison, Statement, joined, with_sides
from .vocabulary import DECLARE, Parameters

Cells = Sequence[tuple[str, object]]  # each with its place, for errors

_MOST_EXPANDED = 2_000_000  # the parameters of a family, times the terms by which its formulas outgrow their texts
_MOST_WARNINGS = 5


class Reading(NamedTuple):
    formulas: list[Formula]
    domain: Domain


class Printed(str):
    """The text of a payoff in a file. A program may have printed it, so a decimal that looks rounded is warned of."""


def read(cells: Cells, where: object, declared: Iterable[object] | None, divisors: Cells = ()) -> Reading:
    """The formula in each cell, and the domain on which `where` holds and no denominator or divisor is zero.

    A cell is text, a number, a SymPy expression, or a `Formula` of another family. `where` is text, a SymPy relation,
    another family's whole `Domain`, or a list of these. The parameters are those `declared`. By default they are the
    names in the cells and the domains, the most used first.
    """
    conditions = [("where", x) for x in (where if isinstance(where, list | tuple) else [where])] * (where is not None)
    with Intake() as intake:
        reader = _Reader(cells, conditions, declared, intake)
        formulas = [reader.formula(cell, place) for place, cell in cells]
        statements = [reader.statement(condition, place) for place, condition in conditions]
        for place, cell in divisors:
            divisor = reader.formula(cell, place)
            with _at(place):
                reader.builder.divide(divisor, divisor)
    for message, place in list(reader.doubts.items())[:_MOST_WARNINGS]:
        warn(f"{place}: {message}", AmbiguousInputWarning)
    return Reading(formulas, reader.domain(statements))


def declared_names(parameters: Any) -> list[str]:
    """The names in a list of names or symbols, or in text such as "V, C"."""
    with _at("parameters"):
        if isinstance(parameters, str):
            parameters = re.findall(rf"{NAME}(?![^\s,])|[^\s,]+", parameters)
        if not isinstance(parameters, Iterable) or isinstance(parameters, Mapping):
            raise ExactGameError(f'give a list of names, or text such as "V, C", not {quote(parameters)}')
        names = [checked_name(x.name if getattr(x, "is_Symbol", False) else x) for x in parameters]
        check_count(len(names))
        if twice := [name for name, count in Counter(names).items() if count > 1]:
            raise ExactGameError(f"{twice[0]} is listed twice")
    return names


class _Reader:
    """Finds the parameters of one family, and then reads its cells and conditions."""

    def __init__(self, cells: Cells, conditions: Cells, declared: Iterable[object] | None, intake: Intake) -> None:
        self.intake, self.expansion, self.has_decimals = intake, 0, False
        self.doubts: dict[str, str] = {}  # with the first place of each
        self.symbols: dict[str, Any] = {}
        declared = list(declared) if isinstance(declared, Iterator) else declared
        names = self._found_names(cells, conditions) if declared is None else declared_names(declared)
        self.builder = Builder(Ring(names))
        self.vocabulary = Parameters(names, are_declared=declared is not None)
        listed = [] if isinstance(declared, str) else [("parameters", x) for x in declared or () if _is_sympy(x)]
        for place, value in (*cells, *conditions, *listed):
            with _at(place):
                self._survey(value)
        texts = [cell for _, cell in cells if isinstance(cell, str)]
        self.doubts |= dict.fromkeys(self.vocabulary.merged_letters(texts), "the payoffs")

    def _found_names(self, cells: Cells, conditions: Cells) -> list[str]:
        """Whether 2e-1 uses a name depends on all the other text, so the words are gathered first."""
        sources = [*cells, *((place, x) for place, x in conditions if isinstance(x, Domain))]
        uses = _uses(sources, None)
        words = [*uses, *_uses(conditions, None)]
        if any(letter_of(word)[0] in "eE" for word in words):
            uses = _uses(sources, Parameters(words, are_declared=False))
        check_count(len(uses))
        names = sorted(uses, key=lambda name: (-len(uses[name]), name))
        found = Parameters(names, are_declared=False)
        for name in names:
            place, _ = uses[name][0]
            if all(isinstance(value, str) for _, value in uses[name]):
                with _at(place):
                    if checked_name(name) == "pi":
                        raise ExactGameError(f"'pi' cannot name a parameter unless you {DECLARE}; π is not algebraic")
                self.doubts |= dict.fromkeys(found.doubts_about(name), place)
        if missing := [place for place, cell in cells if isinstance(cell, str) and cell.strip().lower() == "n/a"]:
            self.doubts["n/a is read as a quotient, not as a missing payoff; write n / a to say so"] = missing[0]
        return names

    def _survey(self, value: object) -> None:
        if isinstance(value, str):
            self.vocabulary.survey(value)
        for symbol in value.own_symbols.values() if isinstance(value, Domain) else _symbols_in(value):
            name = self.builder.names.find(symbol.name) or symbol.name
            if self.symbols.setdefault(name, symbol) != symbol:
                raise ExactGameError(f"two different symbols are named {name}; their assumptions may differ")

    def formula(self, cell: object, place: str) -> Formula:
        if not isinstance(cell, str | Formula) and not _is_sympy(cell):
            x = self.intake.number(cell, place)
            self.has_decimals |= isinstance(cell, float | Decimal) and x != int(x)
            return self.builder.constant(x)
        with _at(place):
            if isinstance(cell, Formula):
                return self.builder.adopted(cell)
            if isinstance(cell, str):
                with self._reading(cell, "a formula", place):
                    tree = self._noted(read_expression(cell, self.vocabulary), cell, place)
                    return self._counted(self.builder.formula(tree), cell)
            from .sympy_forms import has_floats, read_formula

            self.has_decimals |= has_floats(cell)
            return read_formula(cell, self.builder, self.intake.number)

    def statement(self, condition: object, place: str) -> Statement:
        with _at(place):
            if isinstance(condition, Domain):
                self.has_decimals |= condition.has_decimals
                for divisor in map(self.builder.adopted, condition.divisors):
                    self.builder.divide(divisor, divisor)
                return with_sides(condition.where, self.builder.adopted)
            if isinstance(condition, str):
                return self._written_statement(condition, place) if condition.strip() else ALWAYS
            if isinstance(condition, bool):
                advice = "Python's == and != compare forms, so use Eq, Ne or text"
                raise ExactGameError(f"{condition} is no condition; {advice}")
            if not _is_sympy(condition):
                raise ExactGameError(f'give text such as "V > 0 and C > 0" or SymPy relations, not {quote(condition)}')
            from .sympy_forms import has_floats, read_statement

            self.has_decimals |= has_floats(condition)
            return read_statement(condition, self.builder, self.intake.number)

    def _written_statement(self, text: str, place: str) -> Statement:
        with self._reading(text, "a condition", place):
            tree = self._noted(read_condition(text, self.vocabulary, self.builder.number), text, place)
            return self.builder.statement(tree)

    @contextmanager
    def _reading(self, text: str, what: str, place: str) -> Iterator[None]:
        self.vocabulary.doubts.clear()
        try:
            yield
        except ExactGameError as error:
            raise ExactGameError(f"{quote(text)} cannot be read as {what}: {error}") from None
        for message in self.vocabulary.doubts:
            self.doubts.setdefault(message, place)

    def _noted(self, tree: Node, text: str, place: str) -> Node:
        for leaf in leaves(tree):
            if isinstance(leaf, Numeral) and "." in leaf.text:
                self.has_decimals = True
                if isinstance(text, Printed):
                    self.intake.note_decimal(leaf.text, place)
        return tree

    def _counted(self, formula: Formula, text: str) -> Formula:
        self.expansion += max(len(formula.top) + len(formula.bottom) - len(text), 0)
        if self.expansion > (most := _MOST_EXPANDED // max(len(formula.ring.names), 1)):
            raise ExactGameError(f"short texts expand to over {most:,} terms, the limit for so many parameters")
        return formula

    def domain(self, statements: list[Statement]) -> Domain:
        ring = self.builder.ring
        assumed = [self._assumed(name) for name in ring.names if name in self.symbols]
        poles = tuple(factor.formula for factor in self.builder.divisors)
        return Domain(ring, joined(True, assumed + statements), poles, self.symbols, self.has_decimals)

    def _assumed(self, name: str) -> Statement:
        from .sympy_forms import assumed_signs

        signs, builder = assumed_signs(self.symbols[name]), self.builder
        return ALWAYS if signs is Signs.ANY else Comparison(builder.parameter(name), signs, builder.constant(ZERO))


@contextmanager
def _at(place: str) -> Iterator[None]:
    try:
        yield
    except ExactGameError as error:
        raise ExactGameError(f"{place}: {error}") from None


def _uses(cells: Cells, vocabulary: Parameters | None) -> dict[str, list[tuple[str, object]]]:
    """For each name, the cell of each use."""
    uses: dict[str, list[tuple[str, object]]] = {}
    for place, value in cells:
        with _at(place):
            for name in _names(value, vocabulary):
                uses.setdefault(name, []).append((place, value))
    return uses


def _names(value: object, vocabulary: Parameters | None) -> Sequence[str]:
    if isinstance(value, str):
        return names_in(value, vocabulary)
    if isinstance(value, Domain):
        return value.ring.names
    if isinstance(value, Formula):
        return [name for name, position in zip(value.ring.names, value.ring.positions) if value.holds(position)]
    return [checked_name(symbol.name) for symbol in _symbols_in(value)]


def _symbols_in(value: object) -> list[Any]:
    """Each use of a SymPy symbol, which must be fit to be a parameter."""
    if not _is_sympy(value):
        return []
    from .sympy_forms import assumed_signs, symbols_in

    found = symbols_in(value)
    for symbol in found:
        assumed_signs(symbol)
    return found


def _is_sympy(value: object) -> bool:
    return any(kind.__module__.startswith("sympy.") for kind in type(value).__mro__) and hasattr(value, "free_symbols")

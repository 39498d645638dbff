"""Turning what users pass as payoffs and conditions into formulas and statements."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from ..errors import ExactGameError, quote
from ..numbers import ZERO, Intake
from .building import Builder
from .conditions import Signs
from .domain import Domain
from .formulas import Formula, Ring
from .parser import check_name, names_in, parse_formula, parse_statement
from .statements import ALWAYS, Comparison, Statement, joined

Cells = Sequence[tuple[str, object]]  # each with its place, for errors


class Reading(NamedTuple):
    formulas: list[Formula]
    domain: Domain


def read(cells: Cells, where: object, declared: Iterable[object] | None, divisors: Cells = ()) -> Reading:
    """The parameters are those `declared`. By default they are the names in the cells, the most used first."""
    symbols: dict[str, Any] = {}
    uses: Counter[str] = Counter()
    for place, cell in cells:
        with _at(place):
            uses.update(_names(cell, symbols))
    conditions = [] if where is None else list(where) if isinstance(where, list | tuple) else [where]
    with _at("where"):
        for condition in conditions:
            _names(condition, symbols)
    with _at("parameters"):
        names = sorted(uses, key=lambda name: (-uses[name], name)) if declared is None else _declared(declared, symbols)
    builder = Builder(Ring(names))
    with Intake() as intake:
        formulas = [_formula(cell, place, builder, intake) for place, cell in cells]
        with _at("where"):
            statements = [_statement(condition, builder, intake) for condition in conditions]
        for place, cell in divisors:
            divisor = _formula(cell, place, builder, intake)
            with _at(place):
                builder.divide(divisor, divisor)
    assumed = [_assumed(symbols[name], builder) for name in names if name in symbols]
    poles = tuple(factor.formula for factor in builder.divisors)
    return Reading(formulas, Domain(builder.ring, joined(True, assumed + statements), poles, symbols))


@contextmanager
def _at(place: str) -> Iterator[None]:
    try:
        yield
    except ExactGameError as error:
        raise ExactGameError(f"{place}: {error}") from None


def _is_sympy(value: object) -> bool:
    return any(kind.__module__.startswith("sympy.") for kind in type(value).__mro__) and hasattr(value, "free_symbols")


def _names(value: object, symbols: dict[str, Any]) -> list[str]:
    """Each use of a parameter. The symbols that are met are checked and noted."""
    if not _is_sympy(value):
        return names_in(value) if isinstance(value, str) else []
    from .sympy_forms import assumed_signs, symbols_in

    found = symbols_in(value)
    for symbol in found:
        assumed_signs(symbol)
        check_name(symbol.name)
        if symbols.setdefault(symbol.name, symbol) != symbol:
            raise ExactGameError(f"two different symbols are named {symbol.name}; their assumptions may differ")
    return [symbol.name for symbol in found]


def declared_names(parameters: object) -> list[str]:
    with _at("parameters"):
        return _declared(parameters, {})


def _declared(declared: Any, symbols: dict[str, Any]) -> list[str]:
    if isinstance(declared, str):
        declared = declared.replace(",", " ").split()
    if not isinstance(declared, Iterable) or isinstance(declared, Mapping):
        raise ExactGameError(f'give a list of names, or text such as "V, C", not {quote(declared)}')
    names = [_names(x, symbols)[0] if getattr(x, "is_Symbol", False) else x for x in declared]
    for name in names:
        check_name(name)
        if names.count(name) > 1:
            raise ExactGameError(f"{name} is listed twice")
    return names


def _formula(cell: object, place: str, builder: Builder, intake: Intake) -> Formula:
    if not isinstance(cell, str) and not _is_sympy(cell):
        return builder.constant(intake.number(cell, place))
    with _at(place):
        if isinstance(cell, str):
            return parse_formula(cell, builder)
        from .sympy_forms import read_formula

        return read_formula(cell, builder, intake.number)


def _statement(condition: object, builder: Builder, intake: Intake) -> Statement:
    if isinstance(condition, str):
        return parse_statement(condition, builder) if condition.strip() else ALWAYS
    if isinstance(condition, bool):
        raise ExactGameError(f"{condition} is no condition; Python's == and != compare forms, so use Eq, Ne or text")
    if not _is_sympy(condition):
        raise ExactGameError(f'give text such as "V > 0 and C > 0" or SymPy relations, not {quote(condition)}')
    from .sympy_forms import read_statement

    return read_statement(condition, builder, intake.number)


def _assumed(symbol: Any, builder: Builder) -> Statement:
    from .sympy_forms import assumed_signs

    signs = assumed_signs(symbol)
    return ALWAYS if signs is Signs.ANY else Comparison(builder.parameter(symbol.name), signs, builder.constant(ZERO))

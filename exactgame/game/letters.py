"""Mixtures that have letters, and expected payoffs as formulas."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from ..errors import ExactGameError
from ..semialgebraic.domain import Domain
from ..semialgebraic.formulas import Formula
from ..semialgebraic.names import Names, names_in
from ..semialgebraic.reading import read
from ..semialgebraic.spelling import spell_formula
from .strategies import given_weights

if TYPE_CHECKING:
    from .game import Game

Table = Sequence[Sequence[object]]


class Lettered(NamedTuple):
    """Mixtures and payoffs in the same letters. The `payoffs` are those of A and then those of B, row by row."""

    mixtures: dict[str, list[Formula]]
    payoffs: list[Formula]
    domain: Domain


def read_lettered(
    labels: Game, tables: Sequence[Table], given: Mapping[str, object], domain: Domain | None
) -> Lettered:
    """The mixtures are `given` as "p" and "q". The `tables` are A and B, with their `domain` if they have letters."""
    weights = {name: given_weights(labels, "pq".index(name), mixture) for name, mixture in given.items()}
    cells = [(f"{name}[{k}]", x) for name, listed in weights.items() for k, x in enumerate(listed)]
    names = _names([x for _, x in cells], domain) if domain else None
    cells += [("a payoff", x) for table in tables for row in table for x in row]
    found, whole = read(cells, domain, names)
    formulas = iter(found)
    mixtures = {name: [next(formulas) for _ in listed] for name, listed in weights.items()}
    for name, mixture in mixtures.items():
        _check_mixture(name, mixture)
    return Lettered(mixtures, list(formulas), whole)


def payoff_formulas(
    labels: Game, tables: Sequence[Table], p: object, q: object, domain: Domain | None
) -> tuple[Any, Any]:
    """Both expected payoffs, as SymPy expressions."""
    mixtures, payoffs, whole = read_lettered(labels, tables, {"p": p, "q": q}, domain)
    chances = [x * y for x in mixtures["p"] for y in mixtures["q"]]
    first, second = (_sum([x * y for x, y in zip(chances, own)]) for own in (payoffs, payoffs[len(chances) :]))
    return whole.writer.formula(first), whole.writer.formula(second)


def _names(weights: Sequence[object], domain: Domain) -> list[str] | None:
    """All the letters, if a weight has one of the family's in another spelling or several run together."""
    own, words = Names(domain.ring.names), dict[str, None]()
    for x in weights:
        symbols = sorted(map(str, getattr(x, "free_symbols", ())))
        words |= dict.fromkeys(names_in(x) if isinstance(x, str) else symbols)
    others = [word for word in words if word not in domain.ring.names]
    new = [word for word in others if not own.split(word)]
    return None if new == others else [*domain.ring.names, *new]


def _sum(formulas: Sequence[Formula]) -> Formula:
    return sum(formulas[1:], formulas[0])


def _check_mixture(name: str, weights: Sequence[Formula]) -> None:
    """A weight with letters is taken to be a probability at the values that matter."""
    for k, x in enumerate(weights):
        if x.number is not None and x.number < 0:
            raise ExactGameError(f"{name}[{k}] is {x.number!r}, but a probability cannot be negative")
    if (total := _sum(weights)).number != 1:
        shown = spell_formula(total) if total.number is None else repr(total.number)
        raise ExactGameError(f'{name} sums to {shown}, not to 1; write the last weight as the rest, such as "1-{name}"')

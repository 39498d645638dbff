"""Expected payoffs as formulas, when the mixtures or the payoffs have letters."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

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


def payoff_formulas(
    labels: Game, tables: Sequence[Table], p: object, q: object, domain: Domain | None
) -> tuple[Any, Any]:
    """The pair, as SymPy expressions. The `tables` are A and B, with their `domain` if they have letters."""
    (m, n), mixtures = labels.shape, {"p": given_weights(labels, 0, p), "q": given_weights(labels, 1, q)}
    cells = [(f"{name}[{k}]", x) for name, weights in mixtures.items() for k, x in enumerate(weights)]
    names = _names([x for _, x in cells], domain) if domain else None
    cells += [("a payoff", x) for table in tables for row in table for x in row]
    formulas, whole = read(cells, domain, names)
    rows, columns, payoffs = formulas[:m], formulas[m : m + n], formulas[m + n :]
    _check_mixture("p", rows)
    _check_mixture("q", columns)
    chances = [x * y for x in rows for y in columns]
    first, second = (_sum([x * y for x, y in zip(chances, own)]) for own in (payoffs[: m * n], payoffs[m * n :]))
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
        raise ExactGameError(
            f'{name} sums to {spell_formula(total)}, not to 1; write the last weight as the rest, such as "1-{name}"'
        )

"""How evolutionarily stable strategies are shown."""

from __future__ import annotations

from collections.abc import Sequence

from ..display import page_of
from ..game import Game
from ..game.stability import StableStrategies, StableStrategy
from ..render import Cell, Math, Notation, Page, say
from .game import pure, strategy, titled
from .numbered import numbered_table


def _table_page(game: Game, found: Sequence[StableStrategy], summary: str) -> Page:
    write = Notation(game._names)

    def row(x: StableStrategy) -> list[Cell]:
        return [strategy(game, 0, x.p, write), [Math(write.number(x.payoff, 24))], pure(game, 0, x.best_responses)]

    table = numbered_table([["strategy"], ["payoff"], ["best responses"]], found, row)
    reason = say(
        "A stable strategy is a best response to itself, and earns more against any other best response than that "
        "earns against itself."
    )
    return Page([*titled(game), say(summary), table, reason, *write.notes()])


@page_of.register
def _strategy_page(found: StableStrategy) -> Page:
    return _table_page(found.game, [found], "An evolutionarily stable strategy.")


@page_of.register
def _strategies_page(found: StableStrategies) -> Page:
    if not found:
        reason = "against each symmetric equilibrium, some mutant does as well, and no worse against itself"
        return Page([*titled(found.game), say(f"No strategy is evolutionarily stable: {reason}.")])
    if len(found) == 1:
        return _table_page(found.game, found, "There is exactly one evolutionarily stable strategy.")
    return _table_page(found.game, found, f"There are exactly {len(found):,} evolutionarily stable strategies.")

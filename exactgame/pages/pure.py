"""How pure equilibria, Pareto-optimal cells and maximin strategies are shown."""

from __future__ import annotations

from collections.abc import Sequence

from ..display import page_of
from ..game import Game
from ..game.maximin import Maximin
from ..game.pure import ParetoOptimal, PureEquilibria
from ..render import Block, Cell, Math, Notation, Page, Paragraph, listing, say, spans
from .game import player_name, strategy, strategy_names, titled
from .numbered import numbered_table


def _cells_page(game: Game, cells: Sequence[tuple[int, int]], summary: str) -> Page:
    write, names = Notation(game._names), [strategy_names(game, player) for player in (0, 1)]

    def row(cell: tuple[int, int]) -> list[Cell]:
        payoffs = listing([Math(write.number(M[cell], 24))] for M in (game.A, game.B))
        return [[names[0][cell[0]]], [names[1][cell[1]]], payoffs]

    header: list[Cell] = [spans(player_name(game, 0)), spans(player_name(game, 1)), ["payoffs"]]
    table: list[Block] = [numbered_table(header, cells, row)] if cells else []
    return Page([*titled(game), say(summary), *table, *write.notes()])


@page_of.register
def _pure_page(found: PureEquilibria) -> Page:
    if not found:
        summary = "There is no pure equilibrium: in every cell, some player gains by switching."
    elif len(found) == 1:
        summary = "There is exactly one pure equilibrium: a cell in which both play a best response."
    else:
        summary = f"There are exactly {len(found):,} pure equilibria: cells in which both play a best response."
    return _cells_page(found.game, [e.cell for e in found], summary)


@page_of.register
def _pareto_page(found: ParetoOptimal) -> Page:
    count = "One cell is" if len(found) == 1 else f"{len(found):,} cells are"
    return _cells_page(found.game, found, f"{count} Pareto optimal: no other pays one player more and neither less.")


def maximin_page(results: Sequence[Maximin]) -> Page:
    """For one player of a game, or for both."""
    game = results[0].game
    write, blocks = Notation(game._names), titled(game)
    for found in results:
        player, other = player_name(game, found.player), player_name(game, 1 - found.player)
        words = [
            *spans(player, " can guarantee ", write.value(found.value), " by playing "),
            *strategy(game, found.player, found.strategy, write),
            *spans(", and can get no more if ", other, " plays "),
            *strategy(game, 1 - found.player, found.punishment, write),
            ".",
        ]
        blocks.append(Paragraph(words))
    return Page([*blocks, *write.notes()])


@page_of.register
def _maximin_page(found: Maximin) -> Page:
    return maximin_page([found])

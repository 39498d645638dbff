"""How correlated equilibria are shown."""

from __future__ import annotations

from ..display import page_of
from ..game.correlated import BestCorrelatedEquilibrium, CorrelatedEquilibria, CorrelatedEquilibrium, CorrelationCheck
from ..render import Block, Cell, Math, Notation, Page, Paragraph, Table, listing, say, shown, spans
from ..render.notation import ROUNDED, SHORT, dots
from ..render.text import fits
from .game import player_name, pure, strategy_names, titled
from .numbered import MOST_ROWS
from .results import results_table

_MOST_ROWS_OF_A_SMALL_TABLE = 4  # a larger lottery is mostly zeros, and is shorter as a list of the cells that it draws


def _kind(coarse: bool) -> str:
    return "coarse " * coarse + "correlated"


def _lottery(e: CorrelatedEquilibrium, write: Notation) -> list[Block]:
    """The table of probabilities. If it is large, the strategies that are never recommended are left out."""
    P, names = e.distribution, [strategy_names(e.game, player, 16) for player in (0, 1)]
    is_large = max(P.shape) > 6
    rows, columns = ([k for k, line in enumerate(M) if any(line) or not is_large] for M in (P, P.T))

    def layout(limit: int, most: int) -> Table:
        across = [None if k is None else columns[k] for k in shown(len(columns), most)]
        lines: list[list[Cell]] = [[[], *([Math("⋯") if j is None else names[1][j]] for j in across)]]
        for i in (None if k is None else rows[k] for k in shown(len(rows))):
            cells = (dots(i, j) if i is None or j is None else write.number(P[i, j], limit) for j in across)
            lines.append([[Math("⋮") if i is None else names[0][i]], *([Math(cell)] for cell in cells)])
        return Table(lines)

    choices = (SHORT, 10), (ROUNDED, 10), (ROUNDED, 6), (ROUNDED, 4)
    table = write.first_that_fits(layout(*choice) for choice in choices)
    unused = " Strategies that are never recommended are left out." * ((len(rows), len(columns)) != P.shape)
    first, second = map(write.number, e.payoffs)
    players = player_name(e.game, 0), player_name(e.game, 1)
    return [table, say(players[0], " expects ", first, ", and ", players[1], " expects ", second, f".{unused}")]


@page_of.register
def _correlated_page(e: CorrelatedEquilibrium) -> Page:
    write = Notation(e.game._names)
    lead = say(f"A {_kind(e.coarse)} equilibrium draws the cells with these probabilities.")
    return Page([lead, *_lottery(e, write), *write.notes()])


@page_of.register
def _best_page(e: BestCorrelatedEquilibrium) -> Page:
    write = Notation(e.game._names)
    if isinstance(e.maximized, int):
        goal = spans("payoff to ", player_name(e.game, e.maximized))
    else:
        goal = spans("sum of payoffs" if e.maximized is None else "expected weight")
    words = [
        "The greatest ",
        *goal,
        *spans(f" in a {_kind(e.coarse)} equilibrium is ", write.value(e.value), ". These probabilities reach it."),
    ]
    return Page([*titled(e.game), Paragraph(words), *_lottery(e, write), *write.notes()])


def _small_tables(found: CorrelatedEquilibria, write: Notation) -> Table:
    """Each lottery laid out as the game is, one below the other."""
    rows, columns = (strategy_names(found[0].game, player, 16) for player in (0, 1))
    lines: list[list[Cell]] = [[[], [], *([name] for name in columns), ["payoffs"]]]
    for k in shown(len(found), MOST_ROWS):
        if k is None:
            lines.append([[Math("⋮")]] * len(lines[0]))
            continue
        number: Cell = [str(k + 1)]
        payoffs: Cell = listing([Math(write.number(x))] for x in found[k].payoffs)
        for name, probabilities in zip(rows, found[k].distribution):
            lines.append([number, [name], *([Math(write.number(x))] for x in probabilities), payoffs])
            number = payoffs = []
    return Table(lines, align="left")


@page_of.register
def _extreme_page(found: CorrelatedEquilibria) -> Page:
    game, kind = found[0].game, _kind(found[0].coarse)
    write = Notation(game._names)
    is_small = game.shape[0] <= _MOST_ROWS_OF_A_SMALL_TABLE and fits(_small_tables(found, Notation(game._names)))
    table = _small_tables(found, write) if is_small else results_table(found, game, write)
    summary = f"The {kind} equilibria are exactly the mixtures of {len(found):,} extreme ones."
    if len(found) == 1:
        summary = f"There is exactly one {kind} equilibrium."
    if is_small:
        summary += " A table gives the probability of each cell."
    return Page([*titled(game), say(summary), table, *write.notes()])


@page_of.register
def _check_page(check: CorrelationCheck) -> Page:
    game, kind = check._game, _kind(check.coarse)
    if check.deviation is None:
        how = "one fixed strategy instead" if check.coarse else "anything but what they are told"
        return Page([say(f"Yes, a {kind} equilibrium: neither player gains by playing {how}.")])
    write, (player, told, k, gain) = Notation(game._names), check.deviation
    words = [
        *spans(f"No, not a {kind} equilibrium: ", player_name(game, player)),
        *spans(" gains ", write.value(gain), " on average by playing "),
        *pure(game, player, [k]),
        *([" always"] if told is None else [" whenever told ", *pure(game, player, [told])]),
        ".",
    ]
    return Page([Paragraph(words), *write.notes()])

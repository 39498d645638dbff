"""How equilibria are shown. A continuum is always printed as one, never as a list of its ends."""

from __future__ import annotations

from collections.abc import Sequence

from ..display import page_of
from ..errors import plural
from ..game.equilibria import Component, Equilibria, Equilibrium, NashSubset, Solution
from ..parametric.tracing.answers import frozen_result
from ..render import Block, Cell, Heading, Math, Notation, Page, Table, folded, say, shown
from .game import player_name, strategy, titled
from .numbered import MOST_ROWS
from .results import Cells

_MOST_CONTINUA = 8
_ROUTES = {
    "linear program": "The game reduces to rank 0, so a linear program found it.",
    "rank-1 bisection": "The game reduces to rank 1, so the rank-1 bisection found it.",
    "low-rank search": "The game reduces to a low rank, so the low-rank search found it.",
    "Lemke-Howson": "The game does not reduce below rank 2, so the Lemke-Howson method found it.",
}


def _table(points: Sequence[Equilibrium], numbers: Sequence[int], write: Notation) -> Table:
    cells = Cells(points[0].game, write)
    rows: list[list[Cell]] = [[[], *cells.headings(frozen_result(points[0]))]]
    for k in shown(len(points), MOST_ROWS):
        rows.append([[Math("⋮")]] * 4 if k is None else [[str(numbers[k])], *cells.line(frozen_result(points[k]))])
    return folded(Table(rows, align="left"))


def _value(e: Equilibrium, write: Notation) -> list[Block]:
    if (value := e.value) is None:
        return []
    return [say("The game is zero-sum, and its value to ", player_name(e.game, 0), " is ", write.value(value), ".")]


@page_of.register
def _equilibrium_page(e: Equilibrium) -> Page:
    write = Notation(e.game._names)
    rows: list[list[Cell]] = [[[], ["strategy"], ["payoff"]]]
    for player, mixture in enumerate((e.p, e.q)):
        name, payoff = player_name(e.game, player).text, Math(write.number(e.payoffs[player]))
        rows.append([[name], strategy(e.game, player, mixture, write), [payoff]])
    blocks: list[Block] = [folded(Table(rows, align="left"))]
    if isinstance(e, Solution):
        lead = say("One equilibrium; there may be others. " + _ROUTES[e.route])
        blocks = [*titled(e.game), lead, *blocks, *_value(e, write)]
    return Page([*blocks, *write.notes()])


def _continuum(component: Component, number: dict[Equilibrium, int], write: Notation) -> list[Block]:
    groups = []
    for k in shown(len(component.nash_subsets), 12):
        members = [] if k is None else component.nash_subsets[k]
        listed = ("…" if i is None else str(number[members[i]]) for i in shown(len(members), 16))
        groups.append("{" + ", ".join(listed) + "}" if members else "…")
    rule = (
        "Every mixture of these extreme points is also an equilibrium."
        if len(groups) == 1
        else f"Every mixture within one of the groups {', '.join(groups)} is also an equilibrium; "
        "mixtures across groups need not be."
    )
    return [say(rule), _table(component, [number[e] for e in component], write)]


def _components_page(components: Sequence[Component], summary: str, points: Sequence[Equilibrium] = ()) -> Page:
    """The equilibria are numbered from 1, as they stand in `points`."""
    number = {e: k for k, e in enumerate(points or components[0], 1)}
    game = components[0][0].game
    write = Notation(game._names)
    isolated = [component[0] for component in components if component.is_isolated]
    continua = [component for component in components if not component.is_isolated]
    blocks = [*titled(game), say(summary)]
    if isolated:
        blocks += [
            *([Heading("Isolated equilibria")] if continua else []),
            _table(isolated, [number[e] for e in isolated], write),
        ]
    for k in shown(len(continua), _MOST_CONTINUA):
        if k is None:
            blocks.append(say("More continua are left out here; the result's .components holds them all."))
        else:
            blocks += [
                Heading(f"A continuum with {len(continua[k])} extreme points"),
                *_continuum(continua[k], number, write),
            ]
    return Page([*blocks, *(_value(points[0], write) if points else []), *write.notes()])


@page_of.register
def _equilibria_page(found: Equilibria) -> Page:
    components = found.components
    if len(found) == 1:
        summary = "There is exactly one equilibrium."
    elif len(components) == len(found):
        summary = f"There are exactly {len(found):,} equilibria, all isolated."
    else:
        summary = (
            f"There are infinitely many equilibria: {plural(len(components), 'connected component')}, "
            f"with {len(found):,} extreme points in all."
        )
    if found.route == "low-rank search":
        summary += " The game reduces to a low rank, so the low-rank search was used."
    return _components_page(components, summary, found)


@page_of.register
def _component_page(component: Component) -> Page:
    return _components_page([component], "A connected component of the equilibria.")


@page_of.register
def _subset_page(subset: NashSubset) -> Page:
    return _components_page([Component(tuple(subset), (subset,))], "A maximal Nash subset.")

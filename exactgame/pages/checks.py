"""How the checks of a profile, of degeneracy and of dominance are shown."""

from __future__ import annotations

from ..display import page_of
from ..errors import plural
from ..game.checks import Degeneracy, Elimination, EquilibriumCheck
from ..render import Cell, Notation, Page, Paragraph, Table, folded, say, shown, spans
from .game import bimatrix, player_name, pure, strategy


@page_of.register
def _check_page(check: EquilibriumCheck) -> Page:
    if check.deviation is None:
        return Page([say("Yes, an equilibrium: neither player gains by deviating.")])
    write, (player, k, gain) = Notation(check._game._names), check.deviation
    words = spans(
        "No, not an equilibrium: ",
        player_name(check._game, player),
        " gains ",
        write.value(gain),
        " by switching to ",
    )
    return Page([Paragraph([*words, *pure(check._game, player, [k]), "."]), *write.notes()])


@page_of.register
def _degeneracy_page(found: Degeneracy) -> Page:
    if found.player is None or found.strategy is None:
        return Page([say("Not degenerate: no mixture of $k$ strategies has more than $k$ pure best responses.")])
    game, write = found._game, Notation(found._game._names)
    used = plural(sum(map(bool, found.strategy)), "pure strategy", "pure strategies")
    words = [
        *spans("Degenerate: ", player_name(game, found.player), "'s strategy "),
        *strategy(game, found.player, found.strategy, write),
        f" uses {used}, but has {len(found.best_responses)} best responses: ",
        *pure(game, 1 - found.player, found.best_responses),
        ".",
    ]
    return Page([Paragraph(words), *write.notes()])


@page_of.register
def _elimination_page(left: Elimination) -> Page:
    original, write, kind = left.original, Notation(left.original._names), "weakly" if left.weak else "strictly"
    if not left.steps:
        return Page([say(f"No strategy is {kind} dominated, even by a mixture.")])
    table: list[list[Cell]] = [[["step"], ["player"], ["loses"], [f"{kind} dominated by"]]]
    for k in shown(len(left.steps), 24):
        if k is None:
            table.append([spans("$⋮$")] * 4)
        else:
            player, lost, mixture = left.steps[k]
            name = spans(player_name(original, player))
            table.append(
                [[str(k + 1)], name, pure(original, player, [lost]), strategy(original, player, mixture, write)]
            )
    caution = [say("Weak dominance can lose equilibria, and another order can leave another game.")] * left.weak
    lead = say(f"Removing {kind} dominated strategies takes {plural(len(left.steps), 'step')}.")
    remainder = [say("This game is left:"), *bimatrix(left.game, write)]
    return Page([lead, folded(Table(table, align="left")), *remainder, *caution, *write.notes()])

"""How the checks of a profile and of degeneracy are shown."""

from __future__ import annotations

from ..display import page_of
from ..errors import plural
from ..game.checks import Degeneracy, EquilibriumCheck
from ..render import Notation, Page, Paragraph, say, spans
from .game import player_name, pure, strategy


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

"""How a Lemke-Howson path is shown, step by step."""

from __future__ import annotations

from ..display import page_of
from ..equilibria.lemke_howson import Pivot
from ..errors import plural
from ..game.paths import ReachedEquilibrium
from ..render import Cell, Notation, Page, listing, say, spans
from .game import owned, player_name, pure, strategy, titled
from .numbered import numbered_table


@page_of.register
def _path_page(e: ReachedEquilibrium) -> Page:
    game, write = e.game, Notation(e.game._names)

    def row(step: Pivot) -> list[Cell]:
        """A player's own label marks a strategy that is not played, and the other's a best response."""
        start = " enters" if step.drops[0] == step.player else " stops being a best reply"
        end = " leaves" if step.picks[0] == step.player else " becomes a best reply"
        dropped, picked = (pure(game, owner, [k]) for owner, k in (step.drops, step.picks))
        mixture = strategy(game, step.player, step.q if step.player else step.p, write)
        return [spans(player_name(game, step.player)), listing([[*dropped, start], [*picked, end]]), mixture]

    lead = say(
        f"The Lemke-Howson path takes {plural(len(e.path), 'step')}, with the label of ",
        owned(game, *e.path[0].drops),
        " missing. It starts where nothing is played.",
    )
    table = numbered_table([["who moves"], ["label dropped, label picked up"], ["new mixture"]], e.path, row)
    end = say(
        "The missing label is back, so this is an equilibrium: ",
        strategy(game, 0, e.p, write),
        " against ",
        strategy(game, 1, e.q, write),
        ", with the payoffs ",
        write.value(e.payoffs[0]),
        " and ",
        write.value(e.payoffs[1]),
        ".",
    )
    return Page([*titled(game), lead, table, end, *write.notes()])

"""How the best commitment is shown."""

from __future__ import annotations

from ..display import page_of
from ..equilibria.responses import best_rows
from ..game.commitment import Commitment
from ..render import Notation, Page, say
from .game import player_name, pure, strategy, titled


@page_of.register
def _commitment_page(found: Commitment) -> Page:
    game, write, who = found.game, Notation(found.game._names), found.leader
    leader, follower = player_name(game, who), player_name(game, 1 - who)
    earned, conceded = (write.value(found.payoffs[player]) for player in (who, 1 - who))
    kind = "pure strategy" if found.pure else "strategy, pure or mixed,"
    blocks = [
        say(leader, " commits to ", strategy(game, who, found.strategy, write), " and gets ", earned, "."),
        say(follower, " answers with ", pure(game, 1 - who, [found.response]), " and gets ", conceded, "."),
        say(f"No other {kind} earns more against a best response."),
    ]
    if len(tied := best_rows(game._own(1 - who), found.strategy)) > 1:
        rule = ", and is taken to choose as the leader prefers."
        blocks.append(say(follower, " is indifferent among ", pure(game, 1 - who, tied), rule))
    return Page([*titled(game), *blocks, *write.notes()])

"""The least discount factor at which a threat sustains a cell in the repeated game.

Both play the cell `play` until one of them strays, and `threat` for ever after (Friedman, "A non-cooperative
equilibrium for supergames", 1971). If the threat is an equilibrium, this is subgame perfect just when no single
deviation pays: (1 − δ)·deviation + δ·threat ≤ play, for each player.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..equilibria.scans import Cell
from ..errors import ExactGameError, quote
from ..numbers import ZERO, Algebraic
from .strategies import read_cell

if TYPE_CHECKING:
    from .game import Game


def least_discount(game: Game, play: object, threat: object) -> Algebraic | None:
    cell, reversion = read_cell(game, play, "play"), read_cell(game, threat, "threat")
    stakes = []  # for each player, the payoffs of the best deviation, of the play and of the threat
    for player, M in enumerate((game.A, game.B)):
        if any(x > M[reversion] for x in _deviations(game, player, reversion)):
            raise ExactGameError(
                f"the threat {quote(threat)} is not an equilibrium of the stage, as {game.players[player]} would gain "
                "by leaving it; with letters, it must be one throughout `where`"
            )
        if deviations := _deviations(game, player, cell):
            stakes.append((max(deviations), M[cell], M[reversion]))
    least = ZERO
    for deviation, kept, punished in stakes:
        if deviation > kept:
            if kept <= punished:
                return None
            least = max(least, (deviation - kept) / (deviation - punished))
    # A player who likes the threat better than the play may stray so as to set it off.
    is_sustained = all((1 - least) * deviation + least * punished <= kept for deviation, kept, punished in stakes)
    return least if is_sustained else None


def _deviations(game: Game, player: int, cell: Cell) -> list[Algebraic]:
    """What a player's other strategies earn while the other stays."""
    return [x for k, x in enumerate(game._own(player).column(cell[1 - player])) if k != cell[player]]

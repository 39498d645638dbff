"""Bayesian games as trees (Harsanyi, "Games with incomplete information played by 'Bayesian' players", 1967).

Chance draws a pair of types. Each player learns their own, and both then move at once.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ..errors import ExactGameError, quote
from ..game import Game
from ..game.making import DEFAULT_PLAYERS
from ..parametric import ParametricGame
from .nodes import Head, Node, end, joined
from .stages import Stage, as_stage, conditions
from .tree import Tree
from .unfolding import distinct


def bayesian(
    games: Mapping[tuple[Any, Any], Game | ParametricGame],
    prior: Mapping[tuple[Any, Any], object],
    *,
    where: object = None,
    title: str = "",
) -> Tree:
    """The tree in which `prior[row type, column type]` is the probability that `games` has the game to be played.

    Each information set is named after its type. The prior and the games may have letters, on the domain `where`.

    >>> games = {("Ann", "keen"): Game([[2, 0], [0, 1]], [[1, 0], [0, 2]]), ("Ann", "shy"): Game([[2, 0], [0, 1]])}
    >>> bayesian(games, {("Ann", "keen"): "p", ("Ann", "shy"): "1-p"}).game().shape
    (2, 4)
    """
    _check_keys(games, prior)
    stages = {pair: as_stage(game, f"the game for {quote(pair)}") for pair, game in games.items()}
    players = _players(stages.values())
    types = [list(dict.fromkeys(str(pair[k]) for pair in games)) for k in (0, 1)]
    is_shared = not set(types[0]).isdisjoint(types[1])
    told = [k for k in (0, 1) if len(types[k]) > 1] or [0, 1]
    branches, games_played = [], []
    for pair, stage in stages.items():
        sets = [f"{player} {kind}" if is_shared else str(kind) for player, kind in zip(players, pair)]
        branches.append(" & ".join(str(pair[k]) for k in told))
        games_played.append(_at_once(stage, players, sets, f"the game for {quote(pair)}"))
    root = joined(Head(None, tuple(branches), tuple(prior[pair] for pair in games), place="the prior"), games_played)
    return Tree(root, conditions((stage.domain for stage in stages.values()), where), players, title=title)


def _at_once(stage: Stage, players: Sequence[str], sets: Sequence[str], place: str = "") -> Node:
    """Both players move, at the information sets so named, and neither sees the other's move."""
    first, second = (
        Head(player, distinct(labels), info=name, place=place)
        for player, labels, name in zip(players, (stage.labels.row_labels, stage.labels.column_labels), sets)
    )
    return joined(first, [joined(second, [end(pair) for pair in zip(*rows)]) for rows in zip(stage.A, stage.B)])


def as_tree(game: Game | ParametricGame) -> Tree:
    """The tree of a game in strategic form."""
    stage, players = as_stage(game, "the game"), distinct(game.players)
    return Tree(_at_once(stage, players, players), conditions([stage.domain]), players, title=game.title)


def _check_keys(games: object, prior: object) -> None:
    if not isinstance(games, Mapping) or not games:
        raise ExactGameError(f"give the games as {{(row type, column type): game}}, not {quote(games)}")
    if not isinstance(prior, Mapping):
        raise ExactGameError(f"give the prior as {{(row type, column type): probability}}, not {quote(prior)}")
    for key in (*games, *prior):
        if not isinstance(key, tuple) or len(key) != 2:
            raise ExactGameError(f"each key must be a pair (row type, column type), not {quote(key)}")
        if key not in games or key not in prior:
            has, lacks = ("a game", "probability in the prior") if key in games else ("a probability", "game")
            raise ExactGameError(f"the types {quote(key)} have {has}, but no {lacks}")


def _players(stages: Iterable[Stage]) -> tuple[str, ...]:
    named = list(dict.fromkeys(stage.labels.players for stage in stages if stage.labels.players != DEFAULT_PLAYERS))
    if len(named) > 1:
        raise ExactGameError(f"the games must have the same players, but have {quote(named[0])} and {quote(named[1])}")
    return named[0] if named else DEFAULT_PLAYERS

"""The least rank as a function of γ."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from ..game import Game
from ..game.game import as_game
from ..numbers import ONE, Algebraic
from ..reduction import RankCurve, rank_curve
from .figures import BLUE, GREY, INK, RED, finished, new_figure
from .labels import approximate, equation, labels, log10, spaced

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_LEAST_GAP = 0.025  # of the axis; marks closer than this would merge
_CHARACTER = 0.014  # of the axis


def plot_rank(game: Game) -> Figure:
    """The least rank that shifts can reach with each γ > 0. It is level, except for a drop at each eigenvalue.

    The axis is linear or logarithmic if either keeps the drops apart; otherwise they are evenly spaced, and it says so.
    """
    curve = rank_curve(as_game(game).A, game.B)
    stops = landmarks(curve)
    places, scale = _places(stops)
    figure = new_figure(7.2, 3.9, game.title)
    axes = figure.subplots()
    draw_ranks(axes, game, curve, stops, places, has_origin=not scale)
    axes.set_xlabel("γ" + scale)
    figure.legend(loc="outside lower center", ncols=2, frameon=False, labelspacing=0.8)
    return finished(figure)


def landmarks(curve: RankCurve) -> list[Algebraic]:
    """1 and the positive eigenvalues, ascending."""
    return sorted({ONE, *(gamma for gamma, _ in curve.dips())})


def _places(gammas: Sequence[Algebraic]) -> tuple[list[float], str]:
    """Where ascending numbers stand on an axis from 0 to 1, and the words for its scale."""
    values = [approximate(gamma) for gamma in gammas]
    logs = [log10(x) for x in values]
    linear = [(0.85 if len(values) > 1 else 0.4) * float(x / values[-1]) for x in values]
    logarithmic = [0.08 + 0.84 * (x - logs[0]) / (logs[-1] - logs[0] or 1) for x in logs]
    for places, scale in ((linear, ""), (logarithmic, " (logarithmic scale)")):
        if all(b - a >= _LEAST_GAP for a, b in pairwise([0, *places])):
            return places, scale
    return [k / (len(gammas) + 1) for k in range(1, len(gammas) + 1)], " (in order, not to scale)"


def draw_ranks(
    axes: Axes, game: Game, curve: RankCurve, stops: Sequence[Algebraic], places: Sequence[float], *, has_origin: bool
) -> None:
    """The curve over ascending `stops`, which include its landmarks, at their `places` on an axis from 0 to 1."""
    place, names = dict(zip(stops, places)), labels(stops)
    normal, dips, (best, least) = curve.normal_rank, dict(curve.dips()), curve.best()

    axes.plot(
        [0, 1], [normal] * 2, color=BLUE, linewidth=2, label=f"{'every other' if dips else 'every'} γ: rank {normal}"
    )
    if dips:
        xs, size = [place[gamma] for gamma in dips], 7 if len(dips) <= 30 else 3
        axes.vlines(xs, list(dips.values()), normal, color=BLUE, linestyle=":", linewidth=1)
        axes.plot(xs, [normal] * len(xs), "o", color=BLUE, markerfacecolor="white", markersize=size)
        axes.plot(
            xs, list(dips.values()), "o", color=BLUE, markersize=size, label="a drop, at an eigenvalue", gid="drops"
        )
    chosen = f"least rank {least}, at {equation('γ', names[stops.index(best)])}"
    axes.plot(place[best], least, "*", color=RED, markersize=15, label=chosen, gid="best")
    given = f"the game as given: rank {game.rank}"
    axes.plot(place[ONE], game.rank, "s", color=INK, markerfacecolor="none", markersize=13, label=given, gid="given")

    named = spaced(places, [_CHARACTER * (len(name) + 1) for name in names], map(stops.index, (best, *dips, ONE)))
    has_room = places[named[0]] >= _CHARACTER * (len(names[named[0]]) + 3) / 2
    origin = [(0.0, "0")] if has_origin and has_room else []
    axes.set_xticks(*zip(*origin, *((places[k], names[k]) for k in named)))
    axes.set_xticks(places, minor=True)
    top = max(normal, game.rank)
    ranks = range(top, max(least - 1, 0) - 1, -1 - (top - least) // 10)
    axes.set_yticks(ranks, map(str, ranks))
    margin = 0.4 + (top - least) / 15
    axes.set(xlim=(0, 1), ylim=(min(ranks[-1], least) - margin, top + margin), ylabel="rank")
    axes.grid(axis="y", color=GREY, alpha=0.2)
    axes.spines[["top", "right"]].set_visible(False)

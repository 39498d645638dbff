"""The two best-response curves of a 2×2 game, which meet at its equilibria."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..errors import ExactGameError
from ..game import Game
from ..game.game import as_game
from ..linalg import Matrix
from ..linalg.matrix import size_of
from ..numbers import ONE, ZERO, Algebraic
from .figures import BLUE, INK, ORANGE, RED, finished, new_figure
from .frames import boxes_along, frame_square, in_square, short_name, xy
from .labels import Box, name_points

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Point = tuple[Algebraic, Algebraic]

_SQUARE = [(ZERO, ZERO), (ONE, ZERO), (ONE, ONE), (ZERO, ONE)]


def plot_reactions(game: Game) -> Figure:
    """Each player's best responses to every mixture of the other's two strategies, in the unit square.

    The extreme equilibria are numbered as `game.equilibria()` shows them, and a continuum is drawn whole.
    """
    if as_game(game).shape != (2, 2):
        raise ExactGameError(
            f"best-response curves need a 2×2 game, but this one is {size_of(game.A)}; try plot_best_responses"
        )
    figure = new_figure(6.4, 4.9, game.title)
    axes, marks, keys, taken = figure.add_subplot(), [], [], []
    drawn: Artist
    for player, color in enumerate((BLUE, ORANGE)):
        curve = _curve(game._own(player))
        points = [point[::-1] if player else point for point in curve or _SQUARE]
        xs, ys = ([float(x) for x in side] for side in zip(*points))
        if curve:
            (drawn,) = axes.plot(xs, ys, color=color, linewidth=3, gid="reaction")
        else:
            (drawn,) = axes.fill(xs, ys, facecolor=(color, 0.25), edgecolor=color, gid="reaction")
        keys.append((drawn, f"best responses of {short_name(game, player)}"))
        taken += boxes_along(list(map(complex, xs, ys)))
        marks += points
    keys += [(drawn, meaning) for meaning, drawn in _draw_equilibria(axes, game, taken).items()]
    frame_square(axes, game, marks)
    figure.legend(*zip(*keys), loc="outside lower center", ncols=2, frameon=False, fontsize=9)
    return finished(figure)


def _curve(A: Matrix) -> list[Point] | None:
    """Its corners, as the weights on the first row and on the first column. None if the rows always tie."""
    start, end = A[0, 1] - A[1, 1], A[0, 0] - A[1, 0]  # what the first row gains as the first column's weight grows
    if not start and not end:
        return None
    first, last = (ONE if gain > 0 else ZERO for gain in (start or -end, end or -start))
    if first == last:
        return [(first, ZERO), (last, ONE)]
    tie = start / (start - end)
    return [(first, ZERO), (first, tie), (last, tie), (last, ONE)]


def _draw_equilibria(axes: Axes, game: Game, taken: list[Box]) -> dict[str, Any]:
    """Gives a sample of each kind of mark, by its meaning."""
    found, keys = game.equilibria(), {}
    for subset in found.nash_subsets:
        ps, qs = subset.ps, subset.qs
        outline = xy([in_square(ps[i], qs[j]) for i, j in ((0, 0), (0, -1), (-1, -1), (-1, 0), (0, 0))])
        if len(subset) == 1:
            (keys["an isolated equilibrium"],) = axes.plot(*outline, "o", color=INK, zorder=6, gid="isolated")
        else:
            axes.fill(*outline, facecolor=(RED, 0.2), edgecolor=RED, hatch="//", linewidth=0)
            (keys["a continuum of equilibria"],) = axes.plot(*outline, "-D", color=RED, linewidth=4, gid="continuum")
    points = [in_square(e.p, e.q) for e in found]
    name_points(axes, points, [f"E{k + 1}" for k in range(len(found))], 0.06 + 0.06j, taken)
    return keys

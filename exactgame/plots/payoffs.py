"""The plane of the two players' payoffs."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise, product
from typing import TYPE_CHECKING, Any

from ..game import Game
from ..game.game import as_game
from ..linalg.matrix import entries
from ..numbers import ONE, ZERO, Algebraic
from ..pages.game import player_name, strategy_names
from .figures import BLUE, GREY, INK, RED, finished, new_figure
from .frames import boxes_along
from .labels import approximate, label, name_points

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Point = tuple[Algebraic, Algebraic]

_MOST_NAMED_CELLS = 9
_MOST_TICKS = 12
_MARGIN = 0.16
_LINE = 0.05 + 0.05j  # the height of a line of text, where the payoffs span 1


def plot_payoffs(game: Game, *, equilibria: bool = True) -> Figure:
    """The payoffs that lotteries over the cells can give, with their Pareto frontier.

    Within them are drawn the payoffs of the correlated and the Nash `equilibria`; leave those out for a large game.
    """
    cells = list(zip(entries(as_game(game).A), entries(game.B)))
    points = sorted(set(cells))
    region = _polygon(lambda a, b: max(points, key=lambda point: a * point[0] + b * point[1]))
    figure = new_figure(7.4, 4.8, game.title)
    plane = _Plane(figure.add_subplot(), points)
    plane.area(region, GREY, 0.16, "feasible")
    frontier = _frontier(region)
    plane.path(frontier, color=INK, linewidth=2.4, marker="o" * (len(frontier) == 1), label="Pareto frontier")
    plane.path(points, color=INK, linestyle="", marker="o", markersize=3, label="cells", zorder=5)
    if equilibria:
        plane.area(_polygon(partial(_best_correlated, game)), BLUE, 0.35, "correlated equilibria")
        _draw_nash(plane, game)
    if len(cells) <= _MOST_NAMED_CELLS:
        _name_cells(plane, game, cells, frontier)
    plane.axes.set(**{f"{axis}label": f"payoff to {player_name(game, k).text}" for k, axis in enumerate("xy")})
    figure.legend(loc="outside right center", frameon=False, fontsize=9)
    return finished(figure)


def _name_cells(plane: _Plane, game: Game, cells: Sequence[Point], frontier: Sequence[Point]) -> None:
    """One name for each point, clear of the frontier."""
    rows, columns = (strategy_names(game, player, 10) for player in (0, 1))
    shared: dict[complex, list[str]] = {}
    for point, (row, column) in zip(cells, product(rows, columns)):
        shared.setdefault(complex(*plane.place(point)), []).append(f"({row}, {column})")
    names = [first + f" and {len(others)} more" * bool(others) for first, *others in shared.values()]
    taken = boxes_along([complex(*plane.place(point)) for point in frontier])
    name_points(plane.axes, list(shared), names, _LINE, taken)


def _best_correlated(game: Game, a: Algebraic, b: Algebraic) -> Point:
    return game.correlated_equilibrium(game.A * a + game.B * b).payoffs


def _draw_nash(plane: _Plane, game: Game) -> None:
    """In a Nash subset each player's payoff depends on the other's strategy alone, so the payoffs fill a rectangle."""
    found = game.equilibria()
    for subset in found.nash_subsets:
        (left, right), (low, high) = ((min(side), max(side)) for side in zip(*(e.payoffs for e in subset)))
        if (left, low) != (right, high):
            plane.area([(left, low), (right, low), (right, high), (left, high)], RED, 0.45, "_continuum")
    extreme = sorted({e.payoffs for e in found})
    plane.path(extreme, color=RED, linestyle="", marker="D", markersize=6, label="Nash equilibria", zorder=6)


def _polygon(furthest: Callable[[Algebraic, Algebraic], Point]) -> list[Point]:
    """A convex polygon, counterclockwise, from a function that gives a point of it furthest in a direction.

    An edge is final once nothing lies beyond it.
    """
    compass = (ONE, ZERO), (ZERO, ONE), (-ONE, ZERO), (ZERO, -ONE)
    corners, k = list(dict.fromkeys(furthest(*direction) for direction in compass)), 0
    while k < len(corners) and len(corners) > 1:
        (x, y), (next_x, next_y) = corners[k], corners[(k + 1) % len(corners)]
        outward = next_y - y, x - next_x
        point = furthest(*outward)
        if outward[0] * (point[0] - x) + outward[1] * (point[1] - y) > 0:
            corners.insert(k + 1, point)
        else:
            k += 1
    return corners


def _frontier(polygon: Sequence[Point]) -> list[Point]:
    """The corners that no point of the polygon beats: the ends of its edges that face up and to the right."""
    edges = [(start, end) for start, end in pairwise([*polygon, polygon[0]]) if start[0] > end[0] and start[1] < end[1]]
    return sorted({point for edge in edges for point in edge}) or [max(polygon)]


class _Plane:
    """Axes on which each player's payoffs span 0 to 1, so that numbers of any size can be placed."""

    def __init__(self, axes: Axes, points: Sequence[Point]) -> None:
        self.axes = axes
        values = [sorted(set(side)) for side in zip(*points)]
        self._ranges = [(side[0], side[-1]) for side in values]
        for player, (axis, side) in enumerate(zip((axes.xaxis, axes.yaxis), values)):
            ticks = self._ticks(player, side)
            axis.set_ticks([self._share(player, x) for x in ticks], [label(x, ticks) for x in ticks], fontsize=9)
        axes.set(xlim=(-2 * _MARGIN, 1 + 2 * _MARGIN), ylim=(-_MARGIN, 1 + _MARGIN))
        axes.spines[["top", "right"]].set_visible(False)

    def _ticks(self, player: int, ascending: list[Algebraic]) -> list[Algebraic]:
        """The least and the greatest payoff, and those between for which there is room."""
        ends = [ascending[0], ascending[-1]]
        gap = 1 / _MOST_TICKS if player else max(len(label(x)) for x in ascending) / 30 + 0.03
        ticks = ends[:1]
        for x in ascending[1:-1]:
            if min(self._share(player, x) - self._share(player, ticks[-1]), 1 - self._share(player, x)) >= gap:
                ticks.append(x)
        return list(dict.fromkeys(ticks + ends[1:]))

    def _share(self, player: int, x: Algebraic) -> float:
        least, greatest = self._ranges[player]
        return float(approximate((x - least) / (greatest - least))) if least != greatest else 0.5

    def place(self, point: Point) -> tuple[float, float]:
        return self._share(0, point[0]), self._share(1, point[1])

    def path(self, points: Sequence[Point], **style: Any) -> None:
        self.axes.plot(*zip(*map(self.place, points)), **style)

    def area(self, corners: Sequence[Point], color: str, opacity: float, name: str) -> None:
        """A polygon, which may be as thin as a segment or a point."""
        if len(corners) == 1:
            self.path(corners, color=color, linestyle="", marker="o", markersize=13, alpha=opacity, label=name)
        else:
            width = 5 if len(set(corners)) == 2 else 1
            self.axes.fill(*zip(*map(self.place, corners)), fc=(color, opacity), ec=(color, 0.7), lw=width, label=name)

"""The phase portrait of the replicator dynamics. The rest points are exact, and only the paths are traced in floats."""

from __future__ import annotations

from cmath import phase
from collections.abc import Callable
from itertools import pairwise, product
from typing import TYPE_CHECKING, Any

from ..errors import ExactGameError
from ..game import Game
from ..game.game import as_game
from ..game.rest_points import RestPoints
from ..game.stability import require_symmetry
from ..linalg import Matrix, ones
from ..linalg.matrix import entries, size_of
from ..numbers import Vector
from ..pages.game import strategy_names
from .figures import BLUE, GREY, INK, RED, finished, new_figure
from .frames import CORNERS, LONGEST_NAME, frame_square, frame_triangle, in_square, in_triangle, xy
from .labels import name_points

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Velocity = Callable[[complex], complex]

_FILLS = {"stable": INK, "unstable": "white", "undecided": GREY}
_STEP = 0.004  # the length of one step of a path
_MOST_STEPS = 1500
_GAP = 0.06  # a path starts about this far from those before it
_SQUARE = (0j, 1 + 0j, 1 + 1j, 1j)


def plot_dynamics(game: Game) -> Figure:
    """The replicator dynamics of one population with three strategies, or of the two populations of a 2×2 game.

    The rest points are numbered as `game.rest_points()` shows them, and a continuum is drawn whole.
    """
    if as_game(game).shape not in ((2, 2), (3, 3)):
        raise ExactGameError(
            f"a phase portrait needs a symmetric 3×3 game or any 2×2 game, but this one is {size_of(game.A)}"
        )
    is_square = game.shape == (2, 2)
    if not is_square:
        require_symmetry(game, "a phase portrait of three strategies")
    found = game.rest_points(populations=2 if is_square else 1)
    figure = new_figure(6.4, 4.9, game.title)
    axes = figure.add_subplot()
    if is_square:
        frame_square(axes, game, [(x[0], x[2]) for rest in found for piece in rest.pieces for x in piece])
    taken = [] if is_square else frame_triangle(axes, strategy_names(game, 0, LONGEST_NAME))
    border, velocity = (_SQUARE, _in_square(game)) if is_square else (CORNERS, _in_triangle(game))
    axes.fill(*xy(border), facecolor="none", edgecolor=INK, linewidth=0.8)
    corners = [_place(x) for rest in found for piece in rest.pieces for x in piece]
    _draw_paths(axes, velocity, border, corners)
    _draw_border_arrows(axes, velocity, border, corners)
    keys = _draw_rest_points(axes, found)
    points = [_middle([_place(x) for x in rest.pieces[0]]) for rest in found]
    name_points(axes, points, [f"R{k + 1}" for k in range(len(found))], 0.055 + 0.055j, taken)
    figure.legend(keys.values(), keys, loc="outside lower center", ncols=len(keys), frameon=False, fontsize=9)
    return finished(figure)


def _place(state: Vector) -> complex:
    return in_triangle(state) if len(state) == 3 else in_square(state[:2], state[2:])


def _middle(points: list[complex]) -> complex:
    return sum(points) / len(points)


def _rounded(*matrices: Matrix) -> list[list[list[float]]]:
    """Payoffs with the same paths, but of size 1 at most. Each matrix has its owner's strategies as rows."""
    gains = [M - ones(len(M), 1) @ M[:1, :] for M in matrices]
    size = max(abs(x) for M in gains for x in entries(M)) or 1
    return [[[float(x / size) for x in row] for row in M] for M in gains]


def _in_triangle(game: Game) -> Velocity:
    [A] = _rounded(game.A)

    def velocity(z: complex) -> complex:
        top = z.imag / CORNERS[2].imag
        x = 1 - z.real - top / 2, z.real - top / 2, top
        payoffs = [sum(a * share for a, share in zip(row, x)) for row in A]
        average = sum(share * payoff for share, payoff in zip(x, payoffs))
        return sum(share * (payoff - average) * corner for share, payoff, corner in zip(x, payoffs, CORNERS))

    return velocity


def _in_square(game: Game) -> Velocity:
    (_, a), (_, b) = _rounded(game.A, game.B.T)  # what each second strategy gains over the first

    def velocity(z: complex) -> complex:
        p, q = z.real, z.imag
        return -complex(p * (1 - p) * (a[0] * q + a[1] * (1 - q)), q * (1 - q) * (b[0] * p + b[1] * (1 - p)))

    return velocity


def _draw_paths(axes: Axes, velocity: Velocity, border: tuple[complex, ...], rests: list[complex]) -> None:
    """Paths through points of a grid, skipping those that are near a rest point or an earlier path."""
    sides = list(pairwise((*border, border[0])))
    grid = (complex(i, j) * _GAP for i, j in product(range(round(1 / _GAP) + 1), repeat=2))
    starts = [z for z in grid if all(((z - a) / (b - a)).imag > _GAP / 2 for a, b in sides)]
    drawn = rests[:]
    for start in sorted(starts, key=lambda z: abs(z - _middle(list(border)))):
        if all(abs(start - z) > _GAP for z in drawn) and len(ahead := _path(velocity, start)) > 1:
            path = _path(lambda z: -velocity(z), start)[::-1] + ahead
            axes.plot(*xy(path), color=BLUE, linewidth=0.8, gid="path")
            _draw_arrow(axes, start, velocity(start), BLUE)
            drawn += path[::4]


def _path(velocity: Velocity, start: complex) -> list[complex]:
    """By Runge and Kutta's method at a steady pace, until it meets a rest point."""

    def heading(z: complex) -> complex:
        return v / abs(v) if abs(v := velocity(z)) > 1e-12 else 0j

    path = [start]
    for _ in range(_MOST_STEPS):
        z = path[-1]
        a = heading(z)
        b = heading(z + _STEP * a / 2)
        c = heading(z + _STEP * b / 2)
        step = (a + 2 * b + 2 * c + heading(z + _STEP * c)) / 6
        if abs(step) < 0.9:  # the headings disagree, as they do around a rest point
            break
        path.append(z + _STEP * step)
    return path


def _draw_border_arrows(axes: Axes, velocity: Velocity, border: tuple[complex, ...], rests: list[complex]) -> None:
    """One between each two rest points of a side."""
    for a, b in pairwise((*border, border[0])):
        stops = sorted({0.0, 1.0, *(t.real for z in rests if abs((t := (z - a) / (b - a)).imag) < 1e-9)})
        for start, end in pairwise(stops):
            z = a + (b - a) * (start + end) / 2
            if end - start > _GAP and abs(velocity(z)) > 1e-12:
                _draw_arrow(axes, z, velocity(z), INK)


def _draw_arrow(axes: Axes, z: complex, direction: complex, color: str) -> None:
    tail, tip = (z + side * 0.015 * direction / abs(direction) for side in (-1, 1))
    style = {"arrowstyle": "-|>", "color": color, "linewidth": 0.8, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", (tip.real, tip.imag), (tail.real, tail.imag), arrowprops=style)


def _draw_rest_points(axes: Axes, found: RestPoints) -> dict[str, Any]:
    """Gives a sample of each kind of mark, by its meaning."""
    keys: dict[str, Any] = {}
    for rest in found:
        for piece in rest.pieces:
            points = [_place(x) for x in piece]
            if rest.is_isolated:
                (keys[rest.stability],) = axes.plot(
                    *xy(points), "o", color=INK, mfc=_FILLS[rest.stability], ms=8, zorder=6, gid=rest.stability
                )
            else:
                outline = xy(_outline(points))
                axes.fill(*outline, facecolor=(RED, 0.2), linewidth=0)
                (keys["a continuum"],) = axes.plot(*outline, color=RED, linewidth=4, zorder=5, gid="continuum")
    return dict(sorted(keys.items()))


def _outline(points: list[complex]) -> list[complex]:
    """The corners of a convex piece in turn, and then the first again."""
    around = sorted(points, key=lambda z: phase(z - _middle(points)))
    return [*around, around[0]]

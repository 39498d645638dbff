"""Best responses to every mixture of two or three strategies, with the equilibria among them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from ..errors import ExactGameError, quote
from ..game import Game, Reduction
from ..game.equilibria import Equilibria
from ..game.game import as_game
from ..game.response_reduction import ResponseReduction
from ..linalg.matrix import entries, size_of
from ..numbers import Vector
from ..pages.game import short_label, strategy_names
from .figures import GREY, INK, RED, extra, finished, new_figure
from .frames import CHARACTER, LONGEST_NAME, frame_triangle, in_triangle, short_name, xy
from .labels import Box, equation, label, labels, name_points, spaced
from .regions import Polygon, best_response_regions, hull

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_COLORS = ("#0b6fb0", "#e69500", "#009e73", "#9b59b6", "#56b4e9", "#8c6d31", "#e377c2", "#a8b400")
_INCHES = {1: (6.4, 4.3), 2: (9.2, 4.3), 4: (9.2, 5.5)}  # by the number of panels; each fits a screen that is 720 high


class _Chart(NamedTuple):
    """Where a mixture goes in a drawn panel, how large a `line` of text is there, and what is `taken` by words."""

    place: Callable[[Vector], complex]
    line: complex
    taken: list[Box]


def plot_best_responses(game: Game, after: Reduction | ResponseReduction | Game | None = None) -> Figure:
    """For each player with two or three strategies, the other's best responses to every mixture of them.

    Two strategies give the other's payoffs as lines, the highest of which is best; three give regions of a triangle.
    The extreme equilibria are numbered as `game.equilibria()` shows them, and a continuum is drawn whole. `after` is
    drawn beside it, for comparison: `game.reduce()`, `game.reduce_by_best_responses()`, or any game of the same shape.
    """
    players = [player for player, size in enumerate(as_game(game).shape) if size in (2, 3)]
    if not players:
        raise ExactGameError(f"a picture needs a player with 2 or 3 strategies, but the game is {size_of(game.A)}")
    stages = _stages(game, after)
    count = len(stages) * len(players)
    figure = new_figure(*_INCHES[count], "" if isinstance(after, Game) else game.title)
    halves: Any = [figure] if after is None else figure.subfigures(1, 2)
    grid = (1, len(players)) if after is None else (len(players), 1)
    panels = [[_Panel(drawn, player, is_small=count == 4) for player in players] for _, drawn in stages]
    colors = [_colors(column) for column in zip(*panels)]
    keys: dict[str, Any] = {}
    for half, (heading, drawn), its_panels in zip(halves, stages, panels):
        if heading:
            half.suptitle(heading, fontsize=11)
        found = drawn.equilibria()
        for axes, panel, palette in zip(half.subplots(*grid, squeeze=False).ravel(), its_panels, colors):
            chart = (_draw_lines if drawn.shape[panel.player] == 2 else _draw_triangle)(axes, panel, palette)
            _draw_key(axes, panel, palette)
            keys |= _draw_equilibria(axes, found, panel.player, chart)
    figure.legend(keys.values(), keys, loc="outside lower center", ncols=2, frameon=False, fontsize=9)
    return finished(figure)


def _stages(game: Game, after: object) -> list[tuple[str, Game]]:
    """The games to draw, each with its heading. Only a reduction is a reason to speak of rank."""
    if after is None:
        return [("", game)]
    if isinstance(after, Reduction | ResponseReduction):
        if after.original != game:
            raise ExactGameError("after is the reduction of another game; pass game.reduce()")
        how = f"with {equation('γ', label(after.gamma))}" if isinstance(after, Reduction) else "by best responses"
        return [(f"As given: rank {game.rank}", game), (f"Reduced {how}: rank {after.rank}", after.game)]
    if not isinstance(after, Game) or after.shape != game.shape:
        what = f"a {size_of(after.A)} game" if isinstance(after, Game) else quote(after)
        raise ExactGameError(f"after must be a reduction or a {size_of(game.A)} game, not {what}")
    titled = game.title.strip() and after.title.strip() and game.title != after.title
    names = (short_label(g.title, 56) for g in (game, after)) if titled else ("First game", "Second game")
    return list(zip(names, (game, after)))


@dataclass(frozen=True)
class _Panel:
    """The `player` mixes, and the other answers. A small panel has its key at its side, where it takes no height."""

    game: Game
    player: int
    is_small: bool

    @property
    def text_scale(self) -> float:
        """How much more of the panel a word takes than in one of full size."""
        return 1.35 if self.is_small else 1

    @cached_property
    def regions(self) -> dict[tuple[int, ...], Polygon]:
        return best_response_regions(self.game._own(1 - self.player))

    def who(self, player: int) -> str:
        return short_name(self.game, player)

    def names(self, player: int) -> list[str]:
        return strategy_names(self.game, player, LONGEST_NAME)

    def answer(self, group: tuple[int, ...]) -> str:
        """The name of equally good answers."""
        first, *others = (self.names(1 - self.player)[k] for k in group)
        return first if not others else f"{first} = {others[0]}" + " = …" * (len(others) > 1)


def _colors(panels: Sequence[_Panel]) -> dict[int, str]:
    """A colour for each answer that is ever best, the same in all these panels."""
    best = sorted({group[0] for panel in panels for group in panel.regions})
    return {k: _COLORS[position % len(_COLORS)] for position, k in enumerate(best)}


def _draw_lines(axes: Axes, panel: _Panel, colors: dict[int, str]) -> _Chart:
    payoffs = panel.game._own(1 - panel.player)
    levels = sorted(set(entries(payoffs)))
    low, span = levels[0], (levels[-1] - levels[0]) or 1
    height = {x: float((x - low) / span) for x in levels}

    def place(mixture: Vector) -> complex:
        return complex(float(mixture[1]), float((max(payoffs @ mixture) - low) / span))

    best = {k: group[0] for group in panel.regions for k in group}
    for k, row in enumerate(payoffs):
        color = colors[best[k]] if k in best else GREY
        axes.plot([0, 1], [height[x] for x in row], color=color, linewidth=1, alpha=0.8 if k in best else 0.4)
    for group, region in panel.regions.items():
        (xs, ys), color = xy([place(corner) for corner in region]), colors[group[0]]
        axes.fill_between(xs, ys, -0.1, color=color, alpha=0.16, linewidth=0)
        axes.vlines(xs, -0.1, ys, color=GREY, linestyle=":", linewidth=0.8)
        axes.plot(xs, ys, color=color, linewidth=3, gid="region")

    kinks = sorted({corner[1] for region in panel.regions.values() for corner in region})
    xs, names = [float(x) for x in kinks], labels(kinks)
    named = spaced(xs, [panel.text_scale * CHARACTER * (len(name) + 1) for name in names], (0, len(xs) - 1))
    axes.set_xticks([xs[k] for k in named], [names[k] for k in named])
    line = panel.text_scale * (0.055 + 0.11j)
    ticks = [levels[k] for k in spaced(list(height.values()), [line.imag] * len(levels), (0, len(levels) - 1))]
    axes.set_yticks([height[x] for x in ticks], labels(ticks))
    axes.set(xlim=(-0.07, 1.07), ylim=(-0.1, 1.16), ylabel=f"payoff to {panel.who(1 - panel.player)}")
    axes.set_xlabel(f"probability that {panel.who(panel.player)}\nplays {panel.names(panel.player)[1]}")
    axes.spines[["top", "right"]].set_visible(False)
    return _Chart(place, line, [])


def _draw_triangle(axes: Axes, panel: _Panel, colors: dict[int, str]) -> _Chart:
    taken = []
    for group, region in panel.regions.items():
        points, color = [in_triangle(corner) for corner in region], colors[group[0]]
        if len(points) <= 2:  # the answer is best only in a tie
            axes.plot(
                *xy(points), "-s", color=color, linewidth=3, markersize=11 if len(points) == 1 else 0, gid="region"
            )
            continue
        axes.fill(*xy(points), facecolor=(color, 0.3), edgecolor=INK, linewidth=0.7, gid="region")
        middle = sum(points) / len(points)
        for text in (panel.answer(group), *([str(group[0] + 1)] if len(colors) > len(_COLORS) else [])):
            if _holds(points, middle, panel.text_scale * complex(CHARACTER * (len(text) + 1), 0.07) / 2):
                axes.text(middle.real, middle.imag, text, ha="center", va="center", fontsize=8, color=INK)
                taken.append(Box(middle, text))
                break
    taken += frame_triangle(axes, panel.names(panel.player))
    axes.set_xlabel(f"mixtures of {panel.who(panel.player)}")
    return _Chart(in_triangle, panel.text_scale * (0.075 + 0.075j), taken)


def _holds(polygon: Sequence[complex], middle: complex, corner: complex) -> bool:
    """Whether a convex polygon, drawn anticlockwise, holds the box around `middle` with this half diagonal."""
    box = [middle + z for z in (corner, -corner, corner.conjugate(), -corner.conjugate())]
    return all(
        ((b - a).conjugate() * (z - a)).imag > 0 for a, b in zip(polygon, [*polygon[1:], polygon[0]]) for z in box
    )


def _draw_key(axes: Axes, panel: _Panel, colors: dict[int, str]) -> None:
    title = f"best responses of {panel.who(1 - panel.player)}"
    if len(colors) > len(_COLORS):  # the colours repeat, so a key would mislead
        axes.set_title(f"{len(panel.regions)} {title}", fontsize=9)
        return
    patch = extra("matplotlib.patches").Patch
    names = [panel.answer(group) for group in panel.regions]
    place: dict[str, Any]
    if panel.is_small:
        title, place = title.replace(" of ", "\nof ", 1), {"loc": "center left", "bbox_to_anchor": (1, 0.5)}
    else:
        columns = max(1, min(len(names), 50 // (max(map(len, names)) + 6)))
        place = {"loc": "lower center", "bbox_to_anchor": (0.5, 1), "ncols": columns}
    key = axes.legend(
        [
            patch(facecolor=(colors[group[0]], 0.3), edgecolor=colors[group[0]], linewidth=1.5)
            for group in panel.regions
        ],
        ["answer"] * len(names),  # Matplotlib would drop a label that starts with an underscore
        title=title,
        frameon=False,
        fontsize=9,
        title_fontsize=9,
        handlelength=1,
        columnspacing=1,
        borderaxespad=0,
        **place,
    )
    for text, name in zip(key.get_texts(), names):
        text.set_text(name)


def _draw_equilibria(axes: Axes, found: Equilibria, player: int, chart: _Chart) -> dict[str, Any]:
    """Mark one player's side of every equilibrium. Gives a sample of each kind of mark, by its meaning."""
    keys = {}
    for component in found.components:
        for subset in component.nash_subsets:
            points = [chart.place(corner) for corner in hull(subset.qs if player else subset.ps)]
            if component.is_isolated:
                (keys["an isolated equilibrium"],) = axes.plot(*xy(points), "o", color=INK, zorder=6, gid="isolated")
                continue
            outline = xy([*points, points[0]])
            (keys["part of a continuum of equilibria"],) = axes.plot(
                *outline, "-D", color=RED, linewidth=4, zorder=5, gid="continuum"
            )
            if len(points) > 2:
                axes.fill(*outline, facecolor=(RED, 0.2), edgecolor=RED, hatch="//", linewidth=0, gid="area")
    points = [chart.place(e.q if player else e.p) for e in found]
    name_points(axes, points, [f"E{k + 1}" for k in range(len(found))], chart.line, chart.taken)
    return keys

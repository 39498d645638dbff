"""A slider for γ: the rank moves, and the equilibria do not."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from flint import fmpq

from ..display import page_of
from ..errors import ExactGameError
from ..game import Game
from ..game.game import as_game
from ..linalg.matrix import size_of
from ..numbers import ZERO, Algebraic, integer, rational
from ..reduction import RankCurve, rank_curve
from ..render import Block, Heading, Page, say
from .figures import RED, extra, finished, new_figure, png
from .labels import equation, labels
from .rank import draw_ranks, landmarks

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LARGEST_SQUARE = 10
# In pixels. The picture, the slider and the words together fit a notebook on a screen that is 720 high.
_WIDTH, _PICTURE_HEIGHT, _WORDS_HEIGHT = 820, 220, 290
_LEFT, _RIGHT = 0.06, 0.88  # the ends of the axis, as parts of the width
_INSET = 6  # from the edge of a slider to the end of its track


def explore_gamma(game: Game) -> Any:
    """An ipywidgets box with a slider for γ, whose stops are 1, the exact positive eigenvalues, and numbers between.

    At each stop the game is reduced with that γ, and its rank and all its equilibria are computed afresh. That is why
    the game may have no more pairs of supports than a 10×10 one.
    """
    m, n = as_game(game).shape
    if math.comb(m + n, m) > math.comb(2 * _LARGEST_SQUARE, _LARGEST_SQUARE):
        raise ExactGameError(
            f"a {size_of(game.A)} game is too large to list its equilibria at every stop of a slider "
            f"(the limit is about {_LARGEST_SQUARE}×{_LARGEST_SQUARE}); plot_rank draws the ranks of any game"
        )
    widgets, curve, original = extra("ipywidgets"), rank_curve(game.A, game.B), list(game.equilibria())
    marks = landmarks(curve)
    gaps = pairwise([ZERO, *marks, integer(2 * math.ceil(marks[-1]) + 1)])
    stops = sorted([*marks, *(_between(low, high) for low, high in gaps)])
    names = labels(stops)

    @cache
    def view(stop: int) -> tuple[bytes, str]:
        reduced = game.reduce(gamma=stops[stop]).game
        found = reduced._with(reduced.A, reduced.B, title="").equilibria()
        kind = "an eigenvalue" if reduced.rank < curve.normal_rank else "not an eigenvalue"
        verdict = "the same as" if list(found) == original else "different from"
        blocks: list[Block] = [
            Heading(f"{equation('γ', names[stop])}, {kind}: rank {reduced.rank}"),
            say(f"The strategies in the equilibria of this reduced game are {verdict} those of the original."),
            *page_of(found)._blocks,
        ]
        return png(_figure(game, curve, stops, stop)), Page(blocks)._repr_html_()

    def show(_: object = None) -> None:
        picture.value, words.value = view(slider.value)

    class Explorer(widgets.VBox):  # type: ignore[misc, name-defined]
        def __repr__(self) -> str:
            return "The slider for γ appears here when this cell is run in Jupyter."

    options = [(name, stop) for stop, name in enumerate(names)]
    slider = widgets.SelectionSlider(options=options, value=stops.index(integer(1)), readout=False, tooltip="γ")
    first, *_, last = _places(len(stops))
    start, length = _LEFT + (_RIGHT - _LEFT) * first, (_RIGHT - _LEFT) * (last - first)
    slider.layout.margin = f"0 0 0 calc({start:.2%} - {_INSET}px)"
    slider.layout.width = f"calc({length:.2%} + {2 * _INSET}px)"
    picture = widgets.Image(format="png", layout={"width": "100%", "margin": "0"})
    words = widgets.HTML(layout={"max_height": f"{_WORDS_HEIGHT}px", "overflow": "auto"})
    slider.observe(show, names="value")
    show()
    return Explorer([picture, slider, words], layout={"width": f"{_WIDTH}px", "max_width": "100%"})


def _places(count: int) -> list[float]:
    """Evenly spaced along the axis, as a slider's stops are along its track."""
    return [(k + 0.5) / count for k in range(count)]


def _figure(game: Game, curve: RankCurve, stops: Sequence[Algebraic], current: int) -> Figure:
    figure, places = new_figure(_WIDTH / 100, _PICTURE_HEIGHT / 100, ""), _places(len(stops))
    figure.set_layout_engine("none")  # the axis must stay where the slider expects it
    axes = figure.add_axes((_LEFT, 0.12, _RIGHT - _LEFT, 0.72))
    draw_ranks(axes, game, curve, stops, places, has_origin=False)
    axes.axvline(places[current], color=RED, alpha=0.2, linewidth=14, zorder=0, gid="current")
    figure.text(_RIGHT + 0.01, 0.03, "γ, in order,\nnot to scale", fontsize=9)
    figure.legend(loc="upper center", ncols=4, frameon=False, fontsize=8, columnspacing=1, handletextpad=0.5)
    return finished(figure)


def _between(low: Algebraic, high: Algebraic) -> Algebraic:
    """A shortest decimal strictly between two numbers."""
    scale = 1
    while (first := math.floor(low * scale) + 1) > (last := math.ceil(high * scale) - 1):
        scale *= 10
    return rational(fmpq((first + last) // 2, scale))

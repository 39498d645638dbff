"""A slider for γ: the rank moves, and the equilibria do not."""

from __future__ import annotations

import math
from functools import cache
from itertools import pairwise
from typing import Any

from flint import fmpq

from ..display import page_of
from ..errors import ExactGameError
from ..game import Game
from ..game.game import as_game
from ..linalg.matrix import size_of
from ..numbers import ZERO, Algebraic, integer, rational
from ..reduction import rank_curve
from ..render import Block, Heading, Page, say
from .figures import extra, png
from .labels import equation, labels
from .rank import landmarks, rank_figure

_LARGEST_SQUARE = 10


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
        return png(rank_figure(game, curve, stops, stops[stop])), Page(blocks)._repr_html_()

    def show(_: object = None) -> None:
        picture.value, words.value = view(slider.value)

    class Explorer(widgets.VBox):  # type: ignore[misc, name-defined]
        def __repr__(self) -> str:
            return "The slider for γ appears here when this cell is run in Jupyter."

    options = [(name, stop) for stop, name in enumerate(names)]
    slider = widgets.SelectionSlider(
        options=options, value=stops.index(integer(1)), description="γ", layout={"width": "680px", "max_width": "95%"}
    )
    picture, words = widgets.Image(format="png", layout={"width": "720px", "max_width": "100%"}), widgets.HTML()
    slider.observe(show, names="value")
    show()
    return Explorer([slider, picture, words])


def _between(low: Algebraic, high: Algebraic) -> Algebraic:
    """A shortest decimal strictly between two numbers."""
    scale = 1
    while (first := math.floor(low * scale) + 1) > (last := math.ceil(high * scale) - 1):
        scale *= 10
    return rational(fmpq((first + last) // 2, scale))

"""Where mixed strategies are drawn: the triangle of three strategies, and the unit square of a 2×2 game."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from ..game import Game
from ..numbers import ONE, ZERO, Algebraic, Vector
from ..pages.game import player_name, short_label, strategy_names
from .labels import Box, labels, spaced

if TYPE_CHECKING:
    from matplotlib.axes import Axes

CORNERS = (0j, 1 + 0j, complex(0.5, math.sqrt(3) / 2))
CHARACTER = 0.03  # of a panel's width
LONGEST_NAME = 18


def xy(points: Sequence[complex]) -> tuple[list[float], list[float]]:
    return [z.real for z in points], [z.imag for z in points]


def boxes_along(corners: Sequence[complex]) -> list[Box]:
    """The room that a broken line takes."""
    return [Box(start + (end - start) * k / 20, "") for start, end in pairwise(corners) for k in range(20)]


def in_triangle(mixture: Vector) -> complex:
    return sum(float(x) * corner for x, corner in zip(mixture, CORNERS))


def frame_triangle(axes: Axes, names: Sequence[str]) -> list[Box]:
    """Name the corners. Gives the room that the names take."""
    left, right, top = names
    beside_top = CORNERS[2] + 0.07 + CHARACTER * len(top) / 2
    boxes = [Box(CORNERS[0] - 0.08j, left), Box(CORNERS[1] - 0.08j, right), Box(beside_top, top)]
    for box in boxes:
        axes.text(box.middle.real, box.middle.imag, box.text, ha="center", va="center", fontsize=9)
    axes.set(xlim=(-0.2, 1.2), ylim=(-0.14, 1), aspect="equal", xticks=[], yticks=[], frame_on=False)
    return boxes


def in_square(p: Vector, q: Vector) -> complex:
    return complex(float(p[0]), float(q[0]))


def frame_square(axes: Axes, game: Game, marks: Iterable[tuple[Algebraic, Algebraic]]) -> None:
    """Each axis is the probability of a player's first strategy, with ticks at these points."""
    for player, (axis, values) in enumerate(zip((axes.xaxis, axes.yaxis), zip((ZERO, ZERO), (ONE, ONE), *marks))):
        ticks = sorted(set(values))
        places, names = list(map(float, ticks)), labels(ticks)
        sizes = [0.06 if player else CHARACTER * (len(name) + 1) for name in names]
        named = spaced(places, sizes, (0, len(ticks) - 1))
        axis.set_ticks([places[k] for k in named], [names[k] for k in named])
        who, first = short_name(game, player), strategy_names(game, player, LONGEST_NAME)[0]
        axis.set_label_text(f"probability that {who} plays {first}")
    axes.set(xlim=(-0.12, 1.12), ylim=(-0.12, 1.12), aspect="equal")
    axes.spines[["top", "right"]].set_visible(False)


def short_name(game: Game, player: int) -> str:
    return short_label(player_name(game, player).text, LONGEST_NAME)

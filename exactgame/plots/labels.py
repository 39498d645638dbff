"""Short labels for exact numbers, and room for them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import count
from typing import TYPE_CHECKING, NamedTuple

from ..numbers import Algebraic
from ..pages.game import short_label
from ..render import decimal
from ..render.notation import short_radical
from ..render.numerals import telling_digits
from .figures import GREY, INK

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LONGEST_NUMBER = 14
_MOST_NAMES = 3
_DIRECTIONS = (1j, -1 + 1j, 1 + 1j, -1j, -1 - 1j, 1 - 1j, -1.5, 1.5)


class Box(NamedTuple):
    """The room that a text takes, in lines. An empty one stands for a marker."""

    middle: complex
    text: str

    def touches(self, other: Box) -> bool:
        gap = self.middle - other.middle
        return abs(gap.imag) < 1 and abs(gap.real) < 0.24 * (len(self.text) + len(other.text)) + 0.4


def label(x: Algebraic, neighbours: Iterable[Algebraic] = ()) -> str:
    """The number exactly if that is short, or else a decimal that tells it from its neighbours."""
    text = str(short_radical(x) or "")
    if not text or len(text) > _LONGEST_NUMBER:
        digits, _, exponent = decimal(x, max(telling_digits({x, y}, 4) for y in (x, *neighbours))).partition("e")
        text = "≈" + (short_label(digits, 16) if x.is_real else digits) + "e" * bool(exponent) + exponent
    return text.replace("-", "−")


def labels(ascending: Sequence[Algebraic]) -> list[str]:
    return [label(x, ascending[max(k - 1, 0) : k + 2]) for k, x in enumerate(ascending)]


def equation(name: str, text: str) -> str:
    return f"{name} ≈ {text[1:]}" if text.startswith("≈") else f"{name} = {text}"


def approximate(x: Algebraic) -> Fraction:
    """A real number to the precision of a float, but of any size."""
    return Fraction(decimal(x, 17))


def log10(x: Fraction) -> float:
    return math.log10(x.numerator) - math.log10(x.denominator)


def spaced(places: Sequence[float], sizes: Sequence[float], first: Iterable[int] = ()) -> list[int]:
    """Which labels of these sizes can stand at their places without touching, with preference for the `first`."""
    kept: list[int] = []
    for k in (*first, *range(len(places))):
        if all(2 * abs(places[k] - places[other]) >= sizes[k] + sizes[other] for other in kept):
            kept.append(k)
    return sorted(kept)


def name_points(
    axes: Axes, points: Sequence[complex], names: Sequence[str], line: complex, taken: Iterable[Box] = ()
) -> None:
    """Write each name at the nearest free place, with a leader if that is far. Points that merge share a label.

    `line` is the height of a line of text, as a length along each axis. The `taken` places are left free.
    """

    def in_lines(z: complex) -> complex:
        return complex(z.real / line.real, z.imag / line.imag)

    groups: dict[complex, list[str]] = {}
    for z, name in zip(map(in_lines, points), names):
        groups.setdefault(next((w for w in groups if abs(z - w) < 0.3), z), []).append(name)
    boxes = [Box(z, "") for z in groups] + [Box(in_lines(box.middle), box.text) for box in taken]
    for z, shared in groups.items():
        text = ", ".join(shared) if len(shared) <= _MOST_NAMES else f"{shared[0]} and {len(shared) - 1} more"
        choices = (Box(z + 1.05 * far * way, text) for far in count(1) for way in _DIRECTIONS)
        boxes.append(box := next(box for box in choices if not any(map(box.touches, boxes))))
        start, end = ((w.real * line.real, w.imag * line.imag) for w in (z, box.middle))
        axes.annotate(
            text,
            start,
            end,
            arrowprops={"arrowstyle": "-", "color": GREY, "linewidth": 0.7, "shrinkA": 0, "shrinkB": 3},
            bbox={"boxstyle": "round,pad=0.08", "facecolor": "white", "edgecolor": "none", "alpha": 0.75},
            ha="center",
            va="center",
            fontsize=9,
            color=INK,
            zorder=9,
        )

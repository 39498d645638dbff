"""Eigenvalues in the complex plane."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from ..errors import ExactGameError, plural, quote
from ..game import Game
from ..numbers import ZERO, Algebraic, rational
from ..pencils import Pencil
from ..pencils.eigenvalues import Eigenvalue
from ..render import subscript
from .figures import BLUE, GREY, INK, RED, extra, finished, new_figure
from .labels import approximate, equation, label, log10, name_points

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_NAMED = 10
_LINEAR_DECADES = 2  # moduli that span more powers of ten than this go on a logarithmic scale
_PLAIN_DECADES = 3  # and so do those that are further than this from 1
_KINDS = (("real and positive", "o", RED), ("real, not positive", "s", BLUE), ("not real", "D", GREY))


def plot_eigenvalues(subject: Pencil | Game) -> Figure:
    """The eigenvalues of a pencil, or of a game's pencil ΔA + λΔB, where the positive ones are the γ worth trying.

    Up to ten are listed beside the plane. When their sizes differ widely, distance from 0 is on a logarithmic scale.
    """
    if not isinstance(subject, Pencil | Game):
        raise ExactGameError(f"a Pencil or a Game is needed, not {quote(subject)}")
    pencil, title, name = (
        (subject.pencil(), subject.title, "ΔA + λΔB") if isinstance(subject, Game) else (subject, "", "A + λB")
    )
    figure = new_figure(7.6, 4.6, title)
    figure.set_layout_engine("none")
    axes, side = figure.add_axes((0.11, 0.17, 0.42, 0.69)), figure.add_axes((0.56, 0.17, 0.43, 0.69))
    found = pencil.eigenvalues()
    points, middle, radius = _plane(axes, [e.value for e in found])
    axes.set(xlim=(middle - radius, middle + radius), ylim=(-radius, radius), aspect="equal")
    axes.set_title(f"{name}: {plural(len(found), 'eigenvalue') if found else 'no eigenvalues'}", fontsize=10)
    for line in (axes.axhline, axes.axvline):
        line(0, color=GREY, linewidth=0.8, zorder=0)
    axes.plot([0, middle + radius], [0, 0], color=RED, alpha=0.2, linewidth=5, solid_capstyle="butt", zorder=0)
    few = len(found) <= _MOST_NAMED
    for kind, (words, marker, color) in enumerate(_KINDS):
        if chosen := [z for z, e in zip(points, found) if _kind(e) == kind]:
            xs, ys = [z.real for z in chosen], [z.imag for z in chosen]
            axes.plot(
                xs, ys, marker, color=color, markersize=7 if few else 4, label=f"{words}: {len(chosen)}", gid=words
            )
    lines = [f"normal rank {pencil.normal_rank}", ""]
    if few:
        names = ["λ" + subscript(k + 1) for k in range(len(found))]
        name_points(axes, points, names, line=radius / 9 * (1 + 1j))
        for name, e in zip(names, found):
            value = label(e.value, (other.value for other in found))
            lines.append(f"{equation(name, value)},  rank {pencil.normal_rank - e.multiplicity}")
    else:
        lines.append(f"lowest rank at any λ: {pencil.normal_rank - max(e.multiplicity for e in found)}")
    side.axis("off")
    side.text(0, 1, "\n".join(lines), va="top", linespacing=1.5, fontsize=9.5, color=INK)
    if found:
        side.legend(*axes.get_legend_handles_labels(), loc="lower left", frameon=False, borderaxespad=0, fontsize=9.5)
    return finished(figure)


def _kind(e: Eigenvalue) -> int:
    return 2 if not e.is_real else 0 if e.value > 0 else 1


def _parts(x: Algebraic) -> tuple[Fraction, Fraction]:
    real, imaginary = (x, ZERO) if x.is_real else map(rational, x._approximate_parts())
    return approximate(real), approximate(imaginary)


def _plane(axes: Axes, values: Sequence[Algebraic]) -> tuple[list[complex], float, float]:
    """Choose and draw the scale. Gives where each value goes, and the middle and radius of a window that holds them."""
    parts = [_parts(x) for x in values]
    logs = [log10(x * x + y * y) / 2 if x or y else None for x, y in parts]
    sizes = [size for size in logs if size is not None] or [0.0]
    if max(sizes) - min(sizes) <= _LINEAR_DECADES and max(map(abs, sizes)) <= _PLAIN_DECADES:
        axes.set(xlabel="real part", ylabel="imaginary part")
        axes.locator_params(nbins=6)
        axes.ticklabel_format(style="plain", useMathText=False)
        points = [complex(x, y) for x, y in parts]
        left, right = (end([0, *(z.real for z in points)]) for end in (min, max))
        return points, (left + right) / 2, 1.35 * (max([(right - left) / 2, *(z.imag for z in points)]) or 1)
    step = math.ceil((math.ceil(max(sizes)) - math.floor(min(sizes))) / 4) or 1
    centre = math.floor(min(sizes)) - step  # the power of ten that is drawn at 0
    rings = range(1, math.ceil((max(sizes) - centre) / step) + 1)
    for ring in rings:
        axes.add_patch(extra("matplotlib.patches").Circle((0, 0), ring, fill=False, color=GREY, alpha=0.35))
    powers = (centre + ring * step for ring in rings)
    names = (f"{10.0**k:g}" if abs(k) <= _PLAIN_DECADES else f"1e{k}".replace("-", "−") for k in powers)
    axes.set_xticks([0, *rings], ["0", *names], rotation=90, fontsize=8)
    axes.set(yticks=[], xlabel="distance from 0 (logarithmic scale)")
    points = [0j if size is None else _direction(*z) * (size - centre) / step for z, size in zip(parts, logs)]
    return points, 0, 1.15 * rings[-1]


def _direction(x: Fraction, y: Fraction) -> complex:
    larger = max(abs(x), abs(y))
    z = complex(x / larger, y / larger)
    return z / abs(z)

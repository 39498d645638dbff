"""The regions into which a table of cases divides the plane of two parameters."""

from __future__ import annotations

from collections.abc import Mapping
from textwrap import fill, shorten
from typing import TYPE_CHECKING, Any

from ..numbers import Algebraic
from ..pages.answers import summary
from ..pages.formulas import Algebra
from ..parametric.tables.table import Cases
from ..render import as_words
from ..semialgebraic.conditions import Condition, Literal, Signs, factors_in, has_sign
from ..semialgebraic.effort import LIMIT
from ..semialgebraic.formulas import Factor
from ..semialgebraic.points import Point
from ..semialgebraic.space import Space
from ..semialgebraic.statements import condition_of
from .figures import INK, extra, finished, new_figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PIXELS = 500
_MOST_LISTED = 12


class _Grid:
    """Conditions at the centres of pixels, in floats: they place the colours, and decide nothing."""

    def __init__(self, names: list[str], window: list[tuple[float, float]]) -> None:
        self.numpy = extra("numpy")
        # The centres are a little off any simple line, so that a thin case never colours a pixel.
        steps = (self.numpy.arange(_PIXELS) + offset for offset in (0.4931, 0.5077))
        axes = (low + (high - low) * step / _PIXELS for (low, high), step in zip(window, steps))
        self.values = dict(zip(names, self.numpy.meshgrid(*axes)))
        self._heights: dict[Factor, Any] = {}

    def heights(self, factor: Factor) -> Any:
        if factor not in self._heights:
            ring, total = factor.ring, 0.0
            terms = ring.terms(factor.polynomial)
            largest = max(map(abs, terms.values()))
            for exponents, c in terms.items():
                x, y = (self.values[name] ** exponents[k] for name, k in zip(ring.names, ring.positions))
                total = total + float(c / largest) * x * y
            self._heights[factor] = total
        return self._heights[factor]

    def meeting(self, condition: Condition, zero: Factor | None = None) -> Any:
        """The pixels at which a condition holds, or would if the factor `zero` were 0 there."""
        if isinstance(condition, Literal):
            signs = self.numpy.sign(self.heights(condition.factor)) * (condition.factor is not zero)
            return self.numpy.isin(signs, [sign for sign in (-1, 0, 1) if condition.signs.allow(sign)])
        found = self.numpy.full((_PIXELS, _PIXELS), condition.is_and)
        for part in condition.parts:
            found = found & self.meeting(part, zero) if condition.is_and else found | self.meeting(part, zero)
        return found


def draw_regions(table: Cases, ranges: Mapping[str, tuple[Algebraic, Algebraic]]) -> Figure:
    """A case is drawn as an area if it has one, or else as a curve, or else as its sample."""
    domain, write = table[0]._domain, Algebra(table[0]._domain)
    names = list(domain.ring.names)
    with domain.space("", 100 * LIMIT, False) as space:
        conditions = [space.domain & condition_of(case._statement, space.ring) for case in table]
        window = [_window(k, [case._sample for case in table], space) for k in (0, 1)]
    window = [
        (float(ranges[name][0]), float(ranges[name][1])) if name in ranges else x for name, x in zip(names, window)
    ]
    grid, patches = _Grid(names, window), extra("matplotlib.patches")
    figure = new_figure(8.6, 4.8, table[0]._labels.title)
    axes, (xs, ys), keys = figure.subplots(), grid.values.values(), []
    palette = extra("matplotlib").colormaps["tab10" if len(table) <= 10 else "tab20"]
    for k, (case, condition) in enumerate(zip(table, conditions)):
        color, area = palette(k % palette.N), grid.meeting(condition)
        words = as_words(write.statement(case._statement))
        label = (
            fill(shorten(words, 90, placeholder=" …"), 38) + "\n" + shorten(summary(case, write), 44, placeholder=" …")
        )
        if area.any():
            axes.contourf(xs, ys, area, levels=[0.5, 1.5], colors=[color], alpha=0.3).set_gid(f"area {k}")
            keys.append(patches.Patch(color=color, alpha=0.3, label=label))
        is_drawn = bool(area.any())
        for factor in factors_in(condition):
            beside, heights = grid.meeting(condition, factor) & ~area, grid.heights(factor)
            if beside.any() and heights[beside].min() < 0 < heights[beside].max():
                masked = grid.numpy.ma.masked_where(~beside, heights)
                axes.contour(xs, ys, masked, levels=[0], colors=[color], linewidths=2.2).set_gid(f"curve {k}")
                keys += [] if is_drawn else axes.plot([], [], color=color, linewidth=2.2, label=label)
                is_drawn = True
        if not is_drawn:
            x, y = map(float, case._sample.values)
            keys += axes.plot(x, y, "o", color=color, markeredgecolor=INK, label=label, gid=f"point {k}", clip_on=False)
    axes.set(xlim=window[0], ylim=window[1], xlabel=write.names[0], ylabel=write.names[1])
    title = None if len(keys) <= _MOST_LISTED else f"the first {_MOST_LISTED} of {len(keys)} cases"
    figure.legend(handles=keys[:_MOST_LISTED], loc="outside right center", frameon=False, fontsize=8.5, title=title)
    return finished(figure)


def _window(k: int, samples: list[Point], space: Space) -> tuple[float, float]:
    """The samples with room around them, cut back to whole numbers beyond which the domain does not go."""
    values = [point.values[k] for point in samples]
    low, high = int(min(values) // 1), -int(-max(values) // 1)
    room, ends = max(2, (high - low) // 2), []
    for end, step in ((low, -1), (high, 1)):
        stops = (end + step * reach for reach in range(room))
        ends.append(next((x for x in stops if not _goes_beyond(space, k, x, step)), end + step * room))
    return (ends[0], ends[1]) if ends[0] < ends[1] else (ends[0] - 1, ends[1] + 1)


def _goes_beyond(space: Space, k: int, bound: int, direction: int) -> bool:
    ring = space.ring
    return space.is_possible(has_sign(ring.parameter(ring.names[k]) - ring.constant(bound), Signs.of(direction)))

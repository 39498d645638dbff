"""The regions into which a table of cases divides the plane of two parameters.

Every border is drawn: in the colour of the case that holds on it, or dashed where none does, as on an open edge of
the domain or on a tie that a generic table leaves out.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from textwrap import fill, shorten
from typing import TYPE_CHECKING, Any

from ..numbers import Algebraic
from ..pages.answers import summary
from ..pages.formulas import Algebra
from ..parametric.tables.table import Case, Cases
from ..render import as_words
from ..semialgebraic.conditions import Condition, Junction, Literal, Signs, factors_in, has_sign
from ..semialgebraic.effort import LIMIT
from ..semialgebraic.formulas import Factor
from ..semialgebraic.points import Point
from ..semialgebraic.space import Space
from ..semialgebraic.statements import condition_of, is_tie
from .figures import GREY, INK, extra, finished, new_figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Window = Mapping[str, tuple[float, float]]  # the range of each parameter, the horizontal one first

_PIXELS = 500
_MARGIN = 0.015  # of a range, so that a border at its end is seen
_MOST_LISTED = 12
_NO_CASE = -1


class _Places:
    """Conditions at an array of points, in floats: they place the colours, and decide nothing."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        self.numpy, self.values = extra("numpy"), values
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

    def owners(self, conditions: Sequence[Condition], assumed: Mapping[Factor, int]) -> Any:
        """The position of the condition that holds at each point, if some factors had the `assumed` signs there."""
        found = self.numpy.full(next(iter(self.values.values())).shape, _NO_CASE)
        for k, condition in enumerate(conditions):
            found[self._meeting(condition, assumed) & (found == _NO_CASE)] = k
        return found

    def _meeting(self, condition: Condition, assumed: Mapping[Factor, int]) -> Any:
        if isinstance(condition, Literal):
            if condition.factor in assumed:
                return condition.signs.allow(assumed[condition.factor])
            signs = self.numpy.sign(self.heights(condition.factor))
            return self.numpy.isin(signs, [sign for sign in (-1, 0, 1) if condition.signs.allow(sign)])
        assert isinstance(condition, Junction)
        found = condition.is_and
        for part in (self._meeting(part, assumed) for part in condition.parts):
            found = found & part if condition.is_and else found | part
        return found


def _pixels(window: Window) -> _Places:
    """Their centres are a little off any simple line, so that a thin case never colours a pixel."""
    numpy = extra("numpy")
    steps = (numpy.arange(-1, _PIXELS + 1) + offset for offset in (0.4931, 0.5077))
    axes = (low + (high - low) * step / _PIXELS for (low, high), step in zip(window.values(), steps))
    return _Places(dict(zip(window, numpy.meshgrid(*axes))))


def _borders(pixels: _Places, conditions: Sequence[Condition]) -> Iterator[tuple[int, Any]]:
    """The stretches of curves across which the case changes, each with the position of the case that holds on it."""
    numpy, contours = pixels.numpy, extra("contourpy").contour_generator
    for factor in dict.fromkeys(factor for condition in conditions for factor in factors_in(condition)):
        for curve in contours(*pixels.values.values(), pixels.heights(factor), line_type="Separate").lines(0):
            places = _Places(dict(zip(pixels.values, curve.T)))
            below, on, above = (places.owners(conditions, {factor: sign}) for sign in (-1, 0, 1))
            is_border = (below != on) | (on != above)
            cuts = numpy.flatnonzero((on[1:] != on[:-1]) | (is_border[1:] != is_border[:-1])) + 1
            for start, end in zip([0, *cuts], [*cuts, len(curve)]):
                if is_border[start] and end - start > 1:
                    yield int(on[start]), curve[start : end + 1]


def draw_regions(table: Cases, ranges: Mapping[str, tuple[Algebraic, Algebraic]]) -> Figure:
    """A case is drawn as its area and the borders that belong to it, or else as its sample.

    If both parameters have `ranges`, the first is the horizontal one.
    """
    domain, write = table[0]._domain, Algebra(table[0]._domain)
    with domain.space("", 100 * LIMIT, False) as space:
        conditions = [space.domain & condition_of(case._statement, space.ring) for case in table]
        whole = {name: _window(k, [case._sample for case in table], space) for k, name in enumerate(space.ring.names)}
    window = {name: _with_margin(*ranges.get(name, whole[name])) for name in (ranges if len(ranges) == 2 else whole)}
    figure, pixels = new_figure(8.6, 4.8, table[0]._labels.title), _pixels(window)
    axes, owners, borders = figure.subplots(), pixels.owners(conditions, {}), list(_borders(pixels, conditions))
    palette, keys = extra("matplotlib").colormaps["tab10" if len(table) <= 10 else "tab20"], []

    def draw_borders(owner: int, **style: Any) -> bool:
        curves = [curve for k, curve in borders if k == owner]
        if curves:
            axes.add_collection(extra("matplotlib.collections").LineCollection(curves, **style))
        return bool(curves)

    for place, (k, case) in enumerate(sorted(enumerate(table), key=lambda item: is_tie(item[1]._statement))):
        color, label, area = palette(place % palette.N), _label(case, write), owners == k
        has_curve = draw_borders(k, color=color, linewidth=2.2, gid=f"curve {k}")
        if area.any():
            axes.contourf(*pixels.values.values(), area, [0.5, 1.5], colors=[color], alpha=0.3).set_gid(f"area {k}")
            keys.append(extra("matplotlib.patches").Patch(color=color, alpha=0.3, label=label))
        elif has_curve:
            keys += axes.plot([], [], color=color, linewidth=2.2, label=label)
        else:
            x, y = (float(case.sample[name]) for name in window)
            keys += axes.plot(x, y, "o", color=color, markeredgecolor=INK, label=label, gid=f"point {k}", zorder=3)
    title = None if len(keys) <= _MOST_LISTED else f"the first {_MOST_LISTED} of {len(keys)} cases"
    del keys[_MOST_LISTED:]
    if draw_borders(_NO_CASE, color=GREY, linewidth=1.2, linestyle="--", gid="left out"):
        keys += axes.plot([], [], "--", color=GREY, linewidth=1.2, label="left out")
    across, up = window
    axes.set(xlim=window[across], ylim=window[up], xlabel=str(write.letter(across)), ylabel=str(write.letter(up)))
    figure.legend(handles=keys, loc="outside right center", frameon=False, fontsize=8.5, title=title)
    return finished(figure)


def _label(case: Case, write: Algebra) -> str:
    condition = shorten(as_words(write.statement(case._statement)), 90, placeholder=" …")
    answer = summary(case, write.within(case._statement, case._sample))
    return f"{fill(condition, 38)}\n{shorten(answer, 44, placeholder=' …')}"


def _with_margin(low: Algebraic | float, high: Algebraic | float) -> tuple[float, float]:
    margin = _MARGIN * (float(high) - float(low))
    return float(low) - margin, float(high) + margin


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

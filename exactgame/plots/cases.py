"""The cases of a family: its equilibria along one parameter, or the regions of two."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ..errors import ExactGameError, plural, quote
from ..numbers import Algebraic, as_number
from ..pages.answers import heading
from ..pages.formulas import Algebra
from ..pages.game import player_name, short_label, strategy_names
from ..parametric import ParametricGame
from ..parametric.tables.table import Case, Cases
from ..parametric.tracing.answers import UNORDERED, Node, Value, evaluated
from ..semialgebraic.domain import Domain
from ..semialgebraic.effort import LIMIT
from ..semialgebraic.line import END, START, Interval
from ..semialgebraic.points import Point
from ..semialgebraic.statements import condition_of
from .figures import BLUE, GREY, INK, finished, new_figure
from .labels import labels, spaced
from .regions_of_cases import draw_regions

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_POINTS = 60  # along each interval
_POLE = 20  # a curve that grows by this factor in its last step runs off to infinity, and is cut short
_COLORS = [BLUE, "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7f7f7f", "#6a3d9a"]


def plot_cases(subject: ParametricGame | Cases, **ranges: Sequence[object]) -> Figure:
    """With one parameter, the equilibria against it. With two, their regions.

    The subject may also be one table of cases, such as `family.least_rank()`. A range to draw is given by name, as in
    `V=(0, 4)`. Of two ranges, the first is the horizontal one.
    """
    if not isinstance(subject, ParametricGame | Cases):
        raise ExactGameError(f"plot_cases needs a ParametricGame or a table of cases, not {quote(subject)}")
    domain = subject._domain if isinstance(subject, ParametricGame) else subject[0]._domain
    names = sorted(domain.ring.names)
    if len(names) not in (1, 2):
        raise ExactGameError(f"plot_cases draws one parameter or two, and this has {plural(len(names), 'parameter')}")
    given = {domain.name(name): _range(name, ends) for name, ends in ranges.items()}
    table = subject if isinstance(subject, Cases) else subject.equilibria()
    figure = draw_regions(table, given) if len(names) == 2 else _along_line(table, domain, given.get(names[0]))
    if table._generic:
        figure.supxlabel("Ties are left out (generic=True).", fontsize=9)
    return figure


def _range(name: str, ends: Any) -> tuple[Algebraic, Algebraic]:
    if not isinstance(ends, tuple | list) or len(ends) != 2 or as_number(ends[0], name) >= as_number(ends[1], name):
        raise ExactGameError(f"the range of {name} must be a pair such as (0, 4), the lower first, not {quote(ends)}")
    return as_number(ends[0]), as_number(ends[1])


def _pieces(table: Cases, domain: Domain) -> list[tuple[Interval, Case]]:
    with domain.space("", 100 * LIMIT, False) as space:
        assert space.line is not None
        found = [
            (x, case)
            for case in table
            for x in space.line.intervals(space.domain & condition_of(case._statement, space.ring))
        ]
    return sorted(found, key=lambda piece: piece[0])


def _along_line(table: Cases, domain: Domain, window: tuple[Algebraic, Algebraic] | None) -> Figure:
    pieces, wording = _pieces(table, domain), table[0]._labels
    breaks = sorted({cut.number for x, _ in pieces for cut, _ in x.bounds()})
    low, high = window or _window(breaks, pieces[0][0].start is START, pieces[-1][0].end is END)
    if all(isinstance(case._answer, Node) and case._answer.kind == UNORDERED for case in table):
        height, panels = 4.7, [(player, f"{player_name(wording, player).text}\nprobability") for player in (0, 1)]
    elif all(isinstance(case._answer, int | Algebraic | Value) for case in table):
        height, panels = 3.0, [(-1, short_label(heading(table._question)))]
    else:
        raise ExactGameError("along one parameter, plot_cases draws equilibria or numbers; this table has neither")
    figure = new_figure(7.2, height, wording.title)
    stack = figure.subplots(len(panels), sharex=True, squeeze=False)[:, 0]
    for axes, (player, title) in zip(stack, panels):
        for interval, case in pieces:
            _draw_piece(axes, interval, case, player, low, high)
        _finish_panel(axes, title, strategy_names(wording, player) if player >= 0 else [], pieces)
        for x in breaks:
            axes.axvline(float(x), color=GREY, linewidth=0.6, linestyle=":", zorder=0)
    ticks = sorted({low, high, *(x for x in breaks if low <= x <= high)})
    names, places = labels(ticks), [float((x - low) / (high - low)) for x in ticks]
    named = spaced(places, [0.016 * (len(name) + 1) for name in names], [*range(1, len(ticks) - 1)])
    stack[-1].set_xticks([float(ticks[k]) for k in named], [names[k] for k in named])
    margin = float(high - low) / 50
    stack[-1].set(xlim=(float(low) - margin, float(high) + margin), xlabel=Algebra(domain).names[0])
    return finished(figure)


def _window(breaks: list[Algebraic], open_below: bool, open_above: bool) -> tuple[Algebraic, Algebraic]:
    """All the breakpoints, and some room where the domain goes on."""
    low, high = (breaks[0], breaks[-1]) if breaks else (Algebraic(0), Algebraic(0))
    room = max(1, int(float(high - low) / 3))
    if open_below or (low == high and not open_above):
        low = Algebraic(int(low // 1) - room)
    return low, Algebraic(-int(-high // 1) + room) if open_above or len(breaks) < 2 else high


def _draw_piece(axes: Axes, interval: Interval, case: Case, player: int, low: Algebraic, high: Algebraic) -> None:
    """Each number of the answer as a curve over an interval, or as a dot at a point."""
    start = low if interval.start is START else max(low, interval.start.number)
    end = high if interval.end is END else min(high, interval.end.number)
    if start > end or (start == end and not interval.is_point):
        return
    # A formula need not reach the end of its interval, and rational places are quick to evaluate.
    first, last = (Algebraic(f"{x:.25e}") for x in (start, end))
    shares = [Algebraic(1) / 10**4, *(Algebraic(k) / _POINTS for k in range(1, _POINTS)), 1 - Algebraic(1) / 10**4]
    places = [start] if interval.is_point else [first + (last - first) * share for share in shares]
    answers = [evaluated(case._answer, Point(case._sample.ring, [x])) for x in places]
    xs = list(map(float, places))
    if player < 0:
        _draw_values(axes, interval, xs, list(map(float, answers)), (low, high))
        return
    for k in range(len(answers[0].parts)):
        mixtures = [answer.parts[k].parts[player].parts for answer in answers]
        count = _drawn(len(mixtures[0]))
        for strategy, weights in enumerate(list(zip(*mixtures))[:count]):
            if any(weights) or count == 1:
                marker = "o" if interval.is_point else ""
                axes.plot(xs, list(map(float, weights)), marker=marker, gid="weight", **_style(strategy, count))
    if interval.is_point:
        _draw_continua(axes, xs[0], answers[0].parts, player)


def _style(strategy: int, count: int) -> dict[str, Any]:
    """Earlier strategies are drawn wider and beneath, so that each shows where their weights are equal."""
    width = 2.0 if count == 1 else 1.2 + 4.5 * (count - 1 - strategy) / (count - 1)
    color = _COLORS[strategy % len(_COLORS)]
    return {"color": color, "linewidth": width, "markersize": width + 2.5, "zorder": 2 + strategy / count}


def _draw_values(
    axes: Axes, interval: Interval, xs: list[float], ys: list[float], window: tuple[Algebraic, Algebraic]
) -> None:
    """A curve, with a filled dot at an end that belongs to it and a hollow one at an end that does not."""
    for cut, signs in interval.bounds():
        end, inner = (0, 1) if cut is interval.start else (-1, -2)
        if not interval.is_point and abs(ys[end]) > _POLE * (1 + abs(ys[inner])):
            del xs[end], ys[end]
        elif window[0] <= cut.number <= window[1]:
            face, zorder = (INK, 4) if signs.allow(0) else ("white", 3)
            axes.plot(float(cut.number), ys[end], "o", color=INK, markerfacecolor=face, markersize=5.5, zorder=zorder)
    axes.plot(xs, ys, color=INK, linewidth=2, gid="value")


def _draw_continua(axes: Axes, x: float, equilibria: Sequence[Node], player: int) -> None:
    """Where the other player keeps a strategy, all the weights between those of two equilibria occur."""
    for k, e in enumerate(equilibria):
        for other in (f for f in equilibria[:k] if f.parts[1 - player] == e.parts[1 - player]):
            pairs = list(zip(e.parts[player].parts, other.parts[player].parts))
            for strategy, ends in enumerate(pairs[: _drawn(len(pairs))]):
                axes.plot([x, x], list(map(float, ends)), color=_COLORS[strategy % len(_COLORS)], gid="continuum")


def _drawn(strategies: int) -> int:
    """Of two strategies, the weight of the first says all."""
    return 1 if strategies == 2 else strategies


def _finish_panel(axes: Axes, title: str, strategies: list[str], pieces: list[tuple[Interval, Case]]) -> None:
    axes.set_ylabel(title)
    axes.spines[["top", "right"]].set_visible(False)
    if strategies:
        axes.set_yticks([0, 0.5, 1], ["0", "1/2", "1"])
        axes.set_ylim(-0.08, 1.08)
        for k, name in enumerate(strategies[: _drawn(len(strategies))]):
            axes.plot([], [], label=name, **_style(k, _drawn(len(strategies))))
        axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False, fontsize=9)
    elif all(isinstance(case._answer, int) for _, case in pieces):
        values = sorted({int(case._answer) for _, case in pieces})
        axes.set_yticks(values, [str(next(c._answer for _, c in pieces if c._answer == x)) for x in values])
        axes.set_ylim(values[0] - 0.5, values[-1] + 0.5)

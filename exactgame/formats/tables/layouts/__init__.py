"""The layouts of a table, and the rule that chooses among them.

A layout turns a grid into a `Reading`, or raises a `Miss` that says why not. Any other error ends the search.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ....errors import ExactGameError
from ...options import option
from ...reading import Reading, Strength
from ..grid import Grid, Miss
from . import matrices, pairs, sized, tidy, wide
from .frame import check_has_payoffs, unframed

_FEW_ROWS = 200  # of a table that is read again for a better message


class Layout(NamedTuple):
    read: Callable[[Grid], Reading]
    description: str


# Of several near misses the first is reported, so layouts with a clear mark of their own come first.
_LAYOUTS = {
    "tidy": Layout(tidy.read, "with one outcome to a row"),
    "beside": Layout(wide.read_beside, "with A beside B"),
    "interleaved": Layout(wide.read_interleaved, "with two cells for each outcome"),
    "pairs": Layout(pairs.read, "whose cells are pairs"),
    "zero-sum": Layout(matrices.read_zero_sum, "that is zero-sum"),
    "symmetric": Layout(matrices.read_symmetric, "that is symmetric"),
    "stacked": Layout(matrices.read_stacked, "with A above B"),
}


def read(grid: Grid) -> Reading:
    """The reading of a grid, in the layout that its options name or else in the one that fits."""
    chosen = grid.options.layout
    layouts = {chosen: _LAYOUTS[chosen]} if chosen in _LAYOUTS else _LAYOUTS
    below_size = Layout(partial(sized.read, read_rest=partial(_choose, layouts=layouts)), "below a line with its size")
    try:
        return _choose(unframed(grid), {"sized": below_size} | ({} if chosen == "sized" else layouts))
    except matrices.OneMatrix as miss:
        raise Miss(", or ".join([str(miss), *_layouts_that_give_B(grid)])) from None


def _layouts_that_give_B(grid: Grid) -> Iterator[str]:
    """Those in which a single matrix can be read, though nothing in it shows them."""
    for name in () if grid.options.layout or len(grid.rows) > _FEW_ROWS else ("symmetric", "beside", "interleaved"):
        with suppress(ExactGameError):
            m, n = read(replace(grid, options=replace(grid.options, layout=name))).A.shape
            if name != "symmetric" or m == n:
                yield f"give {option('layout', name)} for a {m}×{n} game {_LAYOUTS[name].description}"


def _choose(grid: Grid, layouts: Mapping[str, Layout]) -> Reading:
    """Accept the strongest reading, with a doubt for each other one. Refuse a tie, and report the nearest miss."""
    check_has_payoffs(grid)
    readings: dict[str, Reading] = {}
    misses: list[Miss] = []
    for name, layout in layouts.items():
        try:
            readings[name] = layout.read(grid)
        except Miss as miss:
            misses.append(miss.with_traceback(None))
    if not readings:
        raise next((miss for miss in misses if miss.is_near), misses[-1])
    if grid.options.layout in readings:
        return readings[grid.options.layout]

    def described(name: str) -> str:
        return "a {}×{} game {}".format(*readings[name].A.shape, layouts[name].description)

    best, *others = sorted(readings, key=lambda name: -readings[name].strength)
    reading = readings[best]
    if others and readings[others[0]].strength == reading.strength:
        ways = " or as ".join(f"{described(name)}, by {option('layout', name)}," for name in (best, others[0]))
        raise ExactGameError(f"it can be read as {ways} so name the one that is meant")
    if reading.strength == Strength.CERTAIN:
        return reading
    doubts = [
        f"the table is read as {described(best)}; for {described(name)}, give {option('layout', name)}"
        for name in others
    ]
    return replace(reading, doubts=[*doubts, *reading.doubts])

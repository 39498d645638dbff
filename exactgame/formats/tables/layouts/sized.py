"""A line such as `2 3` above a table, or above each matrix, that gives the numbers of rows and columns."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace

from ...reading import Reading, Strength
from ..grid import Grid, Miss, Row

_SIZE = re.compile(r"([1-9][0-9]{0,7})(?:\s+|\0|[\s\0]?[x×][\s\0]?)([1-9][0-9]{0,7})")


def read(grid: Grid, read_rest: Callable[[Grid], Reading]) -> Reading:
    """What `read_rest` makes of the grid without such lines, if it has that size."""
    start = next((k for k, row in enumerate(grid.rows) if grid.has_number(row)), 0)
    line = grid.rows[start]
    size = _SIZE.fullmatch(line.text)
    rest = list(grid.rows[start + 1 :])
    if not size or grid.delimiter in ("[", "&") or not any(map(grid.has_number, rest)):
        raise Miss("no line gives the numbers of rows and columns", is_near=False)
    m, n = map(int, size.groups())
    middle = len(rest) // 2
    is_repeated = len(rest) % 2 and middle >= m and rest[middle].text == line.text
    if is_repeated:
        rest[middle : middle + 2] = [_set_apart(rest[middle + 1])]
    elif len(rest) == 2 * m and rest[0].width == n and not grid.zero_sum and not any(row.gap for row in rest[1:]):
        rest[m] = _set_apart(rest[m])
    is_near = rest[-1].width != line.width or grid.options.layout == "sized"  # or else it may be a row of payoffs
    if not (is_near or is_repeated or grid.zero_sum or grid.delimiter == " " or (rest[0].gap and not start)):
        raise Miss("the first line may be a row of payoffs", is_near=False)
    try:
        reading = read_rest(grid.with_rows([*grid.rows[:start], *rest]))
    except Miss as miss:
        raise Miss(str(miss), is_near and miss.is_near and rest[0].width == rest[-1].width) from None
    if reading.A.shape != (m, n):
        found = "{}×{}".format(*reading.A.shape)
        raise Miss(f"{grid.place(line)}: it calls for a {m}×{n} game, but the payoffs are those of a {found}", is_near)
    return replace(reading, strength=Strength.POSSIBLE)


def _set_apart(row: Row) -> Row:
    return row._replace(gap=1)

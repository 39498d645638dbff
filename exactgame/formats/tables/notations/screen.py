"""A game as exactgame prints it: a bar after the labels of the rows, and a rule that crosses it below the header.

Copied from a notebook, it has tabs instead, and the same sentences below.
"""

from __future__ import annotations

import re

from ....errors import quote
from ...label_cells import as_text
from ...options import Options
from ...source import numbered_lines
from ..grid import Grid, Miss, Row, grid_of, row_of
from .legend import with_legend
from .words import columns, words

_LEGEND = re.compile(r"^ *\d+[×x]\d+ games?: ", re.MULTILINE)
# A notebook of the first release copies 2^(1/5) as 21/5. Later ones copy the ^, and a space before each fraction.
_MAY_BE_POWER = re.compile(r"(?<!\d)\d+1/(?:[5-9]|\d\d)\d*")
_KEEPS_POWERS = re.compile(r"\^|(?:\t|, |[+−] )−? \S")


def resembles(text: str) -> bool:
    return any(mark in text for mark in ("─┼─", "-+-", "\t")) and " game" in text and bool(_LEGEND.search(text))


def grid(text: str, options: Options) -> Grid:
    bar = "│" if "─┼─" in text else "|" if "-+-" in text else "\t"
    lines = list(numbered_lines(text))
    end = next(k for k, (_, line) in enumerate(lines) if _LEGEND.match(line) or k == len(lines) - 1)
    legend = " ".join(" ".join(line for _, line in lines[end:]).split()).replace("x", "×", bar == "|")
    may_have_lost_powers = bar == "\t" and not any(_KEEPS_POWERS.search(line) for _, line in lines[:end])
    title: list[str] = []
    rows: list[Row] = []
    for number, line in lines[:end]:
        label, found, rest = line.partition(bar) if bar == "\t" else line.rpartition(bar)
        if not line.strip().strip("─┼-+"):
            continue
        if not rows and (label.strip() or not found):
            title += [] if line.lstrip().startswith(">>>") else [line.strip()]
        elif not rows:
            header = rest.split("\t") if bar == "\t" else columns(rest)
            rows.append(row_of(number, ["", *(as_text(cell.strip()) for cell in header)]))
        else:
            payoffs = rest.split("\t") if bar == "\t" else words(rest, number, options.names)
            rows.append(row_of(number, [as_text(label.strip()), *payoffs]))
            if may_have_lost_powers and (power := _MAY_BE_POWER.search(rest)):
                way = "show the game again and copy that, or save it with write_game"
                raise Miss(f"line {number}: {quote(power[0])} may be a root whose exponent was lost in copying; {way}")
    heading = row_of(1, [as_text(" ".join(title))])
    return with_legend(grid_of([heading, *rows], "|", options), legend, f"line {lines[end][0]}")

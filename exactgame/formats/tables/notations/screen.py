"""A game as exactgame prints it: a bar after the labels of the rows, and a rule that crosses it below the header."""

from __future__ import annotations

import re

from ...label_cells import as_text
from ...options import Options
from ...source import numbered_lines
from ..grid import Grid, Row, grid_of, row_of
from .legend import with_legend
from .words import columns, words

_LEGEND = re.compile(r"^ *\d+[×x]\d+ games?: ", re.MULTILINE)


def resembles(text: str) -> bool:
    return ("─┼─" in text or "-+-" in text) and bool(_LEGEND.search(text))


def grid(text: str, options: Options) -> Grid:
    bar = "│" if "─┼─" in text else "|"
    lines = [(number, line.strip()) for number, line in numbered_lines(text)]
    end = next(k for k, (_, line) in enumerate(lines) if _LEGEND.match(line) or k == len(lines) - 1)
    legend = " ".join(" ".join(line for _, line in lines[end:]).split()).replace("x", "×", bar == "|")
    title: list[str] = []
    rows: list[Row] = []
    for number, line in lines[:end]:
        label, found, payoffs = line.rpartition(bar)
        if not line.strip("─┼-+"):
            continue
        if not rows and (label or not found):
            title += [] if line.startswith(">>>") else [line]
        elif not rows:
            rows.append(row_of(number, ["", *map(as_text, columns(payoffs))]))
        else:
            rows.append(row_of(number, [as_text(label.strip()), *words(payoffs, number, options.names)]))
    heading = row_of(1, [as_text(" ".join(title))])
    return with_legend(grid_of([heading, *rows], "|", options), legend, f"line {lines[end][0]}")

"""What stands around a table, whatever its layout: a note below, an empty margin, and the players' names."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from ....errors import quote
from ..captions import is_caption, is_condition, name_the_players
from ..cells import without_names
from ..grid import Grid, Miss, Row
from .names import with_names_as_labels


def check_has_payoffs(grid: Grid) -> None:
    if not any(map(grid.has_number, reversed(grid.rows))):
        raise Miss("no payoffs found; a table needs cells of pairs such as (3, 2), or A above B")


def unframed(grid: Grid) -> Grid:
    check_has_payoffs(grid)
    grid = _without_margin(_with_axes_in_corner(_without_footnote(grid)))
    return _without_players(with_names_as_labels(grid))


def _without_footnote(grid: Grid) -> Grid:
    """Text below the table is a note, unless it could be a damaged row of payoffs."""
    rows = grid.rows
    end = next((k + 1 for k in reversed(range(len(rows))) if _ends_table(rows[k], rows[max(k - 1, 0)], k, grid)), 0)
    notes = rows[end:]
    if not end or not notes or not (notes[0].gap or _is_sentence(notes[0], grid)):
        return grid
    if not all(_is_sentence(row, grid) or _is_remark(row, rows[end - 1], grid) for row in notes):
        return grid
    return replace(grid, rows=rows[:end], footnote=" ".join([*(row.words for row in notes), grid.footnote]))


def _ends_table(row: Row, above: Row, position: int, grid: Grid) -> bool:
    if not grid.is_number(row.last) or _is_cited(row) or _is_condition(row, grid):
        return False
    return (position > 0 and row.width == above.width) or 2 * _final_numbers(row, grid) >= len(row.filled)


def _final_numbers(row: Row, grid: Grid) -> int:
    return len(list(takewhile(grid.is_number, reversed(row.filled))))


def _is_sentence(row: Row, grid: Grid) -> bool:
    if _is_condition(row, grid):
        return True
    if not (row.lone or row.is_phrase):
        return _is_cited(row)
    words = row.words.split()
    is_mostly_words = 2 * sum(map(grid.is_label, words)) > len(words) > 2
    return is_caption(row.words) or (is_mostly_words and bool(row.lone or re.search(r"[.!?]$|: ", row.words)))


def _is_condition(row: Row, grid: Grid) -> bool:
    """Commas may have cut it into cells."""
    return bool(row.lone or row.gap) and is_condition(without_names(", ".join(row.filled), grid.names))


def _is_cited(row: Row) -> bool:
    """Whether the row is such as `Source: Gibbons, 1992` or `The outcome is (3, 2).`, cut at its commas."""
    is_sentence = row.first.count(" ") > 1 and re.search(r"[^\d.][.!?]$", row.last[-2:])
    return row.gap > 0 and bool(is_sentence or (": " in row.first and is_caption(row.first)))


def _is_remark(row: Row, last: Row, grid: Grid) -> bool:
    """Whether a few words are plainly unlike the `last` row of payoffs."""
    is_like_last = row.width == last.width or _final_numbers(row, grid) >= _final_numbers(last, grid)
    return not is_like_last and grid.is_label(row.filled[0]) and len(re.findall(r"[\d.]+", row.text)) < 3


def _with_axes_in_corner(grid: Grid) -> Grid:
    """A pivot table whose labels are numbers has the name of the columns before them, and that of the rows below."""
    if grid.delimiter not in (" ", "&"):
        return grid
    rows = list(grid.rows)
    for k in reversed(range(len(rows) - 2)):
        header, name, below = grid.rows[k : k + 3]
        if name.width == 1 < header.width == below.width and not (header.is_phrase or name.gap or below.gap):
            are_names = grid.is_label(header.first) and grid.is_label(name.text)
            if are_names and all(map(grid.is_number, [*header.cells[1:], below.first])):
                rows[k : k + 2] = [header.holding([f"{name.text} \\ {header.first}", *header.cells[1:]])]
    return grid.with_rows(rows)


def _without_margin(grid: Grid) -> Grid:
    numeric = [row for row in grid.rows if grid.has_number(row)]
    width = numeric[-1].width
    margin = min(row.margin for row in numeric if row.width == width)
    return grid.with_rows(row.cut(margin) if row.margin >= margin else row for row in grid.rows) if margin else grid


def _without_players(grid: Grid) -> Grid:
    """As in a textbook: one player's name left of the labels of the rows, and the other's above the header."""
    rows = _padded(grid) or grid.rows
    width = rows[-1].width
    body = [row for row in rows if row.width == width > 2 and grid.is_number(row.last) and row.margin < 2]
    named = [row for row in body if row.first]
    spans_rows = len(named) < len(body) or (len(body) == 1 and grid.delimiter != " " and grid.is_pair(body[0].last))
    if not spans_rows or len(named) > 2 or len({row.first for row in named}) != 1:
        return grid
    if not all(grid.is_label(row.cut(1).first) for row in body):
        return grid
    above = [rows[k - 2] for k, row in enumerate(rows) if k > 1 and _begins_table(row, rows[k - 1], grid)]
    above = [row for row in above if row.lone and (row.margin > 1 or rows is not grid.rows)]
    rest = (row for row in rows if row not in above)
    cut = (row.cut(1) if row in named or (row.margin and (row.width >= width or row.lone)) else row for row in rest)
    players = [named[0].first, above[0].lone if above else "Player 2"]
    doubt = f"{quote(players[0])} picks a row, and so is given the first payoffs; if that is not meant, swap them"
    doubts = [doubt] * bool(above and name_the_players(*reversed(players)))
    return replace(grid, rows=list(cut), players=players, doubts=[*grid.doubts, *doubts])


def _begins_table(row: Row, above: Row, grid: Grid) -> bool:
    return grid.is_number(row.last) and row.margin < 2 and (above.margin > 1 or not grid.has_number(above))


def _padded(grid: Grid) -> Sequence[Row] | None:
    """Where a name spans rows, a copy of the table has no cell for it in the other rows. Give them an empty one."""
    body = [row for row in grid.rows if row.first and grid.is_number(row.last)]
    widths = {row.width for row in body}
    if len(widths) != 2 or max(widths) - min(widths) != 1 or grid.delimiter in (",", " "):
        return None
    start = grid.rows.index(body[0])
    if start < 2 or not grid.rows[start - 2].lone:
        return None
    short = {row for row in body if row.width == min(widths)}
    return [row._replace(text="\0" + row.text, offset=row.offset - 1) if row in short else row for row in grid.rows]

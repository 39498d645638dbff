"""Taking the labels out of a block.

Whatever is not taken as a payoff must be shown by its content or its position to be a label, since a dropped row or
column is a different game.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from ....errors import plural, quote
from ...options import option
from ..captions import is_title_word
from ..grid import Grid, Row
from .blocks import Block


def names_players(corner: str) -> bool:
    """Whether the cell is such as `Ann \\ Bob`."""
    return "\\" in corner and not corner.startswith("\\")


def counts(cells: Sequence[str]) -> bool:
    """Whether the cells are 0, 1, 2, … or 1, 2, 3, …."""
    return any(all(cell == str(k) for k, cell in enumerate(cells, start)) for start in (0, 1))


def say_labels(side: str, other_side_has_them: bool) -> str:
    """How to have the "rows" or the "columns" labelled."""
    return f"give {option('labels', 'both' if other_side_has_them else side)}"


def lift_header(block: Block, grid: Grid) -> None:
    """If the columns are said to have labels and no row above the payoffs fits them, they are the first row."""
    width, count = block.body[-1].width, len(block.line_above)
    fits = count in (width, width - 1) and (count > 1 or width == 1) and not block.body[0].gap
    if grid.options.has_labels("columns") and not fits and len(block.body) > 1:
        block.notes.append(block.body.pop(0))


def take_labels(block: Block, labelled: bool, grid: Grid, *, of_pairs: bool, columns: int = 0) -> None:
    """Move the labels of the columns, and of the rows if they are `labelled`, out of the block's notes and body.

    The header names so many `columns`, if that is not the number of cells in a row.
    """
    width = block.width
    if labelled:
        if width == 1:
            grid.miss(block.body[0], "the row has a label, but no payoffs")
        block.row_labels, block.body = block.first_column, [row.cut(1) for row in block.body]
        if grid.delimiter == " " and len(set(block.row_labels)) < len(block.body):
            grid.miss(block.body[0], "rows have the same label; put quotes around a label that holds a space")
        _take_name_of_rows(block, grid)
    count = columns or block.width
    if block.notes and _is_header(block.notes[-1], count, block, grid, of_pairs):
        header = block.notes.pop()
        block.corner, block.column_labels = "".join(header.cells[:-count]), header.cells[-count:]
        if _may_be_title(header, block, grid):
            block.doubts.append(
                f"{grid.place(header)}: {quote(header.words)} is read as the labels of the columns; if it is a title, "
                f"give {option('labels', 'rows' if labelled else 'none')}"
            )
    for row in block.notes:
        _check_note(row, block, width, grid)


def _take_name_of_rows(block: Block, grid: Grid) -> None:
    """pandas prints the name of the rows on a line of its own below the header, and that of the columns before it."""
    if len(block.notes) < 2 or block.body[0].gap:
        return
    header, name = block.notes[-2:]
    if name.width == 1 < block.width == header.width - 1 and not (name.gap or header.is_phrase):
        block.notes.pop()
        block.players = [name.text, header.first] if header.first else None


def _is_header(row: Row, count: int, block: Block, grid: Grid, of_pairs: bool) -> bool:
    cells = row.cells
    has_corner = block.row_labels is not None and len(cells) == count + 1
    if (said := grid.options.has_labels("columns")) is not None:
        return said and (has_corner or len(cells) == count)
    if not has_corner and not (1 < len(cells) == count and cells[0]):
        return False
    if row.is_phrase and any(map(is_title_word, cells[-count:])):
        return False
    if has_corner and (not cells[0] or names_players(cells[0]) or not of_pairs):
        return True
    labels = cells[-count:]
    numbered = block.row_labels is not None and not any(map(grid.is_label, block.row_labels))
    return all(map(grid.is_label, labels)) or (of_pairs and (numbered or counts(labels)))


def _may_be_title(header: Row, block: Block, grid: Grid) -> bool:
    """Whether the header is a few words such as `Stag Hunt`, which nothing shows to be labels."""
    labels = block.column_labels or []
    if grid.options.labels or not header.is_phrase or block.notes or labels == block.row_labels:
        return False
    if max(map(len, labels)) < 3 or any(re.search(r"(?i)\d|^left$", label) for label in labels):
        return False
    is_sentence_case = header.first.istitle() and header.last.islower()
    return block.row_labels is None or is_sentence_case or bool(block.body[0].gap)


def _check_note(row: Row, block: Block, width: int, grid: Grid) -> None:
    """A row above the labels is part of the title only if it cannot be a damaged header or row of payoffs."""
    if row.lone:
        is_title = grid.is_label(row.lone)
    else:
        touches = row is block.notes[-1] and not (block.column_labels or block.body[0].gap or grid.options.labels)
        is_payoffs = row.width == width and all(map(grid.is_number, row.cells[1:]))
        lacks_one_label = block.row_labels and not row.is_phrase and len(row.filled) == block.width - 1
        may_be_header = touches and (grid.delimiter != " " or lacks_one_label)
        is_title = grid.is_label(row.first) and not is_payoffs and not may_be_header
    if not is_title:
        grid.miss(row, f"this is not a title, a row of payoffs or the labels of {plural(block.width, 'column')}")

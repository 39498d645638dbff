"""Blocks of payoffs in a grid, and the reading that they give once their labels are known."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from ....errors import plural, quote
from ...label_cells import unguarded
from ...payoffs import Cells, Place, check_shape
from ...reading import Reading
from ..captions import may_be_payoffs
from ..cells import without_names
from ..conventions import other_convention, unheeded
from ..grid import Grid, Row, place_in
from ..numerals import doubts_about_stars, standard


@dataclass
class Block:
    """A matrix, with the rows of text above it. Labels are moved out of both as they are found."""

    notes: list[Row]
    body: list[Row]
    corner: str = ""
    row_labels: list[str] | None = None
    column_labels: list[str] | None = None
    players: list[str] | None = None
    doubts: list[str] = field(default_factory=list)

    @property
    def width(self) -> int:
        return self.body[0].width

    @property
    def first_column(self) -> list[str]:
        return [row.first for row in self.body]

    @property
    def line_above(self) -> list[str]:
        return self.notes[-1].cells if self.notes else []

    def captions(self, other: Block) -> list[str]:
        """The last line of text above it, the comment before it, and its corner if the other matrix has another."""
        texts = [
            *(row.words for row in self.notes[-1:]),
            self.body[0].remark,
            self.corner * (self.corner != other.corner),
        ]
        return [unguarded(text).replace(" '", " ") for text in texts if text]

    @property
    def caption(self) -> str:
        return f"{unguarded(self.notes[-1].words) if self.notes else self.body[0].remark} {self.corner}".strip()


def blocks_of(grid: Grid, has_payoffs: Callable[[Row], bool], most: int, wanted: str) -> list[Block]:
    """The runs of rows of payoffs, each with the text above it. A row that is out of place is not what was `wanted`."""
    runs = [(kind, list(run)) for kind, run in groupby(grid.rows, has_payoffs)]
    if sum(kind for kind, _ in runs) > most or not runs[-1][0]:
        texts = [run for kind, run in runs[1:] if not kind] or [runs[0][1]]
        row = texts[min(most, len(texts)) - 1][0]
        if not row.first and grid.is_number(row.last) and not grid.is_pair(grid.rows[-1].last):
            grid.miss(row, "the cell is empty; write 0 if that is meant", 0)
        grid.miss(row, f"{quote(row.words)} is not {wanted}; put a title above the table, or a note after an empty row")
    return [Block(runs[k - 1][1] if k else [], run) for k, (kind, run) in enumerate(runs) if kind]


def differ(first: Block, last: Block) -> bool:
    return any(a.text != b.text for a, b in zip(first.body, last.body))


def check_widths(rows: Sequence[Row], grid: Grid) -> None:
    width = rows[0].width
    for row in rows:
        if row.width != width:
            hint = "; a cell that holds a comma needs quotes" if grid.delimiter == "," else ""
            grid.miss(row, f"it has {plural(row.width, 'cell')}, but {grid.place(rows[0])} has {width:,}{hint}")


def places(block: Block, grid: Grid, start: int = 0, step: int = 1) -> Place:
    """The places of the block's cells, or of every second one. It keeps no text alive."""
    rows, width, delimiter = [row._replace(text="") for row in block.body], block.width // step, grid.delimiter
    return lambda position: place_in(delimiter, rows[position // width], start + step * (position % width))


def cells_in(block: Block, grid: Grid) -> Cells:
    check_shape(len(block.body), block.width)
    return Cells([row.text for row in block.body], places(block, grid))


def reading_of(grid: Grid, blocks: Sequence[Block], matrices: Sequence[Cells]) -> Reading:
    """The game with these payoffs, A and B or A alone, under the labels and the title of the blocks."""
    first, last = blocks[0], blocks[-1]
    A, *B = standard(matrices, grid.options.decimal, grid.names, point_is_usual=grid.delimiter != ";")
    stars = doubts_about_stars(matrices, grid.options.names)
    return Reading(
        A,
        B[0] if B else None,
        title=_title(first, last, grid),
        players=_plain(grid.players or first.players or _players(first.corner)),
        row_labels=_plain(first.row_labels),
        column_labels=_plain(first.column_labels or last.column_labels),
        definitions=list(grid.definitions.values()),
        doubts=[*grid.doubts, *first.doubts, *_doubts_about_text(blocks, grid), *stars],
    )


def _doubts_about_text(blocks: Sequence[Block], grid: Grid) -> Iterator[str]:
    """The text around a table is not read, so it must be no row of payoffs and give no other way to read them."""
    notes = [row for block in blocks for row in block.notes]
    for row in notes:
        if may_be_payoffs(without_names(row.words, grid.names), blocks[0].width):
            words = quote(row.words)
            yield f"{grid.place(row)}: {words} is read as a title; if it holds payoffs, part them as in the other rows"
    texts = [*(unguarded(row.words) for row in notes), *(block.body[0].remark for block in blocks), grid.footnote]
    has_negatives = any(sign in row.text for row in blocks[0].body for sign in "-−")
    clause = other_convention("\n".join(texts), has_negatives=has_negatives)
    if clause and not any(clause in doubt for doubt in blocks[0].doubts):
        yield unheeded(clause)


def _title(first: Block, last: Block, grid: Grid) -> str:
    """The text above the table. If B has a caption, the last line of that text is the caption of A."""
    notes = first.notes[:-1] if last is not first and last.notes else first.notes
    glue = grid.delimiter + " " if grid.delimiter in (",", ";") else " "

    def as_written(cell: str) -> str:  # a word that is also a parameter's name has been marked as text
        return cell[1:] if cell.startswith("'") and cell[1:] in grid.options.names else cell

    return "\n".join(unguarded(glue.join(map(as_written, row.filled))) for row in notes)


def _plain(cells: Iterable[str] | None) -> list[str] | None:
    return None if cells is None else list(map(unguarded, cells))


def _players(corner: str) -> list[str] | None:
    names = corner.replace("\\\\", "\0").split("\\")  # a backslash within a name is doubled
    return [name.strip().replace("\0", "\\") for name in names] if len(names) == 2 else None

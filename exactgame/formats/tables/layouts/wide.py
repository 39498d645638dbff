"""Rows that hold the payoffs of both players in cells of their own: A beside B, or the two interleaved."""

from __future__ import annotations

from dataclasses import replace

from ...label_cells import unguarded
from ...options import option
from ...payoffs import Cells, check_shape
from ...reading import Reading, Strength
from ..captions import name_the_players
from ..grid import Grid, Miss, Row
from .blocks import Block, places, reading_of
from .labels import lift_header, take_labels
from .matrices import matrices_in, read_blocks


def _one_block(grid: Grid, layout: str) -> Block:
    if grid.options.layout != layout and (grid.zero_sum or grid.rows[-1].width < 3):
        raise Miss("the rows do not hold both players' payoffs", is_near=False)
    try:
        (block,) = matrices_in(grid, most=1)
    except Miss as miss:
        raise Miss(str(miss), is_near=False) from None
    if any(row.gap for row in block.body[1:]) and grid.options.layout != layout:
        raise Miss("an empty row parts the table", is_near=False)
    return block


def read_beside(grid: Grid) -> Reading:
    block = _one_block(grid, "beside")
    end, start = _seam(block, grid)
    width = block.width - start
    has_labels_once = end == width + 1
    left, right = Block([], [row.holding(row.cells[:end]) for row in block.body]), Block([], [])
    right.body = [_right_half(row, start, has_labels_once) for row in block.body]
    for row in block.notes:
        cells, middle = row.cells, row.width // 2
        if grid.delimiter.strip(" ") or not grid.delimiter:  # every cell is in its column
            halves = row.holding(cells[:end]), _right_half(row, start, has_labels_once and row.width == block.width)
        elif not row.is_phrase or cells[:middle] == cells[middle:]:
            cells = row.filled
            halves = row.holding(cells[: len(cells) // 2]), row.holding(cells[len(cells) // 2 :])
        else:
            halves = row, row.holding([])
        for side, half in zip((left, right), halves if halves[0].text else halves[::-1]):
            side.notes += [half] * bool(half.text)
    if any(row.width != end for row in left.body):
        grid.miss(next(row for row in left.body if row.width != end), "the last payoff of A is missing")
    reading = replace(read_blocks([left, right], grid), strength=Strength.POSSIBLE)
    if grid.delimiter == " " and start > end and _may_be_one_matrix(left, right) and not grid.options.layout:
        doubt = (
            f"a wider gap is read as parting A from B, which {option('layout', 'beside')} confirms; if the table is "
            "one matrix, add a last line that says zero-sum, or name the layout symmetric"
        )
        return replace(reading, doubts=[doubt, *reading.doubts])
    return reading


def _may_be_one_matrix(left: Block, right: Block) -> bool:
    """Whether the halves are square together or under one header, and no captions or labels show them to be two."""
    are_two = name_the_players(left.caption, right.caption) or left.column_labels == right.column_labels is not None
    return not are_two and (len(left.body) == 2 * left.width or (left.width == 1 and bool(right.notes)))


def _right_half(row: Row, start: int, with_label: bool) -> Row:
    half = row.cut(start)
    return half._replace(text=f"{row.first}\0{half.text}", offset=half.offset - 1) if with_label else half


def _seam(block: Block, grid: Grid) -> tuple[int, int]:
    """The column after A's last, and B's first. Empty columns or repeated labels show where they are."""
    top, width = block.body[0].cells, block.width
    if "" in top:
        end = top.index("")
        start = end + next(k for k, cell in enumerate(top[end:]) if cell)
        is_even = (
            end == width - start
            or (end == width - start + 1 and not grid.is_number(top[0]))
            or (end == width - start + 1 and block.line_above[:1] == [""])
        )
        if is_even and not any(any(row.cells[end:start]) for row in block.body):
            return end, start
    middle, labels = width // 2, block.line_above[-(width // 2 * 2) :]
    if not width % 2 and grid.is_label(top[0]) and all(row.first == row.cut(middle).first for row in block.body):
        return middle, middle
    is_repeated = middle > 1 and labels[:middle] == labels[middle:] != [] and all(map(grid.is_label, labels))
    if (is_repeated and not _names_players_in_turn(block)) or grid.options.layout == "beside":
        return width - middle, width - middle
    raise Miss("no empty column or repeated labels part A from B", is_near=False)


def _names_players_in_turn(block: Block) -> bool:
    """Whether the header is such as `A, B, A, B`, below another one."""
    names = block.line_above[-(block.width // 2 * 2) :]
    return len(block.notes) > 1 and _alternate(names) and name_the_players(*map(unguarded, names[:2]))


def _alternate(names: list[str]) -> bool:
    return len(names) > 2 and names == names[:2] * (len(names) // 2)


def read_interleaved(grid: Grid) -> Reading:
    """Two cells for each outcome. A header with one label for every two cells shows it."""
    block = _one_block(grid, "interleaved")
    count, labelled = divmod(block.width, 2)
    is_chosen = grid.options.layout == "interleaved"
    lift_header(block, grid)
    if len(block.notes) > 1 and _alternate(block.line_above[-2 * count :]):
        turns = block.notes.pop()
        if name_the_players(*reversed(turns.cells[-2:])):
            grid.miss(turns, "the row player's payoff seems to come second; put it first")
    if block.notes:
        cells = block.notes[-1].cells + [""] * (block.notes[-1].width == block.width - 1)
        spans = list(zip(cells[labelled::2], cells[labelled + 1 :: 2]))
        if len(cells) == block.width and all(label and rest in ("", label) for label, rest in spans):
            block.notes[-1] = block.notes[-1].holding(cells[:labelled] + cells[labelled::2])
    labels = [unguarded(cell) for cell in block.line_above[-count:]]
    are_captions = count == 2 == len(labels) and name_the_players(*labels) and labels != block.first_column
    is_headed = labelled and count > 1 and len(block.line_above) in (count, count + 1) and not are_captions
    if not is_chosen and not (is_headed and all(map(grid.is_label, block.first_column))):
        raise Miss("no header gives a label to every two cells", is_near=False)
    take_labels(block, bool(labelled), grid, of_pairs=False, columns=count)
    if not is_chosen and not block.column_labels:
        raise Miss("no header gives a label to every two cells", is_near=False)
    check_shape(len(block.body), count)
    A, B = (Cells(["\0".join(row.cells[k::2]) for row in block.body], places(block, grid, k, 2)) for k in (0, 1))
    return replace(reading_of(grid, [block], [A, B]), strength=Strength.POSSIBLE)

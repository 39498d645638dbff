"""Matrices of single payoffs: A above B, or A alone in a game that is said to be zero-sum or symmetric."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from ....errors import ExactGameError, plural, quote
from ...options import option
from ...reading import Reading, Strength
from ..captions import SUMMARY, is_title_word, name_the_players, names_another_matrix, says_zero_sum
from ..cells import may_be_one_number
from ..grid import Grid, Miss, Row
from ..numerals import standard
from .blocks import Block, blocks_of, cells_in, check_widths, differ, reading_of
from .doubts import doubts_about
from .labels import counts, lift_header, names_players, say_labels, take_labels
from .pairs import holds_pairs

_SUMMARY = re.compile(rf"(?:{SUMMARY}|(?i:maximin|minimax))\W*")


class OneMatrix(Miss):
    """The table does not show what B is."""


def read_stacked(grid: Grid) -> Reading:
    if grid.zero_sum and not grid.options.layout:
        raise Miss("the table says that the game is zero-sum", is_near=False)
    blocks = _without_keys(grid) or matrices_in(grid, most=2)
    return read_blocks(blocks if len(blocks) == 2 else _halves(blocks[0], grid), grid)


def read_zero_sum(grid: Grid) -> Reading:
    is_declared = grid.zero_sum or grid.options.layout == "zero-sum"
    text = [row.words for row in takewhile(lambda row: not grid.is_number(row.last), grid.rows)]
    if not (is_declared or says_zero_sum(" ".join([*text, grid.footnote]))):
        raise Miss("nothing says that the game is zero-sum", is_near=False)
    (block,) = matrices_in(grid, most=1)
    if parted := next((row for row in block.body[1:] if row.gap), None):
        reason = "a second matrix seems to begin here, but the table says 'zero-sum'; remove one of them"
        raise Miss(f"{grid.place(parted)}: {reason}", is_near=bool(is_declared))
    if not is_declared and (_repeats(block.first_column, grid) or any(row.remark for row in block.body[1:])):
        raise Miss("there are two matrices", is_near=False)
    is_outdone = not is_declared and grid.delimiter == ","  # between commas, "3,2" is a pair unless told otherwise
    return replace(read_blocks([block], grid), strength=Strength.POSSIBLE if is_outdone else Strength.USUAL)


def read_symmetric(grid: Grid) -> Reading:
    """A alone. It is never guessed, since a single matrix does not show what B is."""
    if grid.options.layout != "symmetric":
        raise Miss("nothing says that the game is symmetric", is_near=False)
    if grid.zero_sum:
        grid.miss(grid.zero_sum, "'zero-sum' stands for B, and so does the layout; remove one of them")
    last = grid.rows[-1]
    if grid.is_pair(last.last) and not may_be_one_number(last.last):
        grid.miss(last, "the cells are pairs and give B already, so leave out the layout")
    (block,) = matrices_in(grid, most=1)
    return read_blocks([block], grid)


def matrices_in(grid: Grid, most: int) -> list[Block]:
    """The runs of rows of single payoffs, all of one width."""
    if holds_pairs(grid):
        raise Miss("the cells are pairs", is_near=False)
    grid = grid.with_rows(row for row in grid.rows if not _SUMMARY.fullmatch(row.first) or not grid.has_number(row))
    rows = grid.rows
    width = next((row.width for row in reversed(rows) if grid.has_number(row)), 0)

    def is_text(row: Row) -> bool:
        return not row.first or names_players(row.first) or not grid.has_number(row)

    # A title such as "Round 1" may have split into a word and a number, but then it is no row of the table's width.
    top = list(takewhile(lambda row: is_text(row) or (grid.is_label(row.first) and row.width != width), rows))
    while top and not is_text(top[-1]) and not (len(top) < len(rows) and rows[len(top)].gap):
        top.pop()
    if not width:
        raise Miss("no payoffs found")
    titles = set(top)
    blocks = blocks_of(grid, lambda row: row not in titles and not is_text(row), most, "a row of payoffs")
    check_widths([row for block in blocks for row in block.body], grid)
    return blocks


def _without_keys(grid: Grid) -> list[Block] | None:
    """A and B from a table whose first column names the matrix of each row, as `pandas.concat` with keys gives it."""
    start = next((k for k, row in enumerate(grid.rows) if row.first and grid.is_number(row.last)), 0)
    header, body = grid.rows[start - 1], grid.rows[start:]
    if not start or header.width != body[0].width or not re.fullmatch("(?i)|player|matrix", header.first):
        return None
    keys, middle = [row.first for row in body], len(body) // 2
    if keys != [keys[0]] * middle + [keys[-1]] * middle or keys[0] == keys[-1] or middle < 2 or header.width < 3:
        return None
    check_widths(body, grid)
    rest, header = [row.cut(1) for row in body], header.holding(["", *header.cells[2:]])
    return [
        Block([*grid.rows[: start - 1], body[0].holding(["'" + keys[0]]), header], rest[:middle]),
        Block([body[middle].holding(["'" + keys[-1]]), header], rest[middle:]),
    ]


def _repeats(names: Sequence[str], grid: Grid) -> bool:
    middle = len(names) // 2
    return middle > 0 and names[:middle] == names[middle:] and all(map(grid.is_label, names))


def _halves(block: Block, grid: Grid) -> list[Block]:
    """A and B, parted by the empty row in the middle. Other empty rows are stray, unless they make a pattern."""
    body, middle = block.body, len(block.body) // 2
    halves = [Block(block.notes, body[:middle]), Block([], body[middle:])]
    gaps = {k: row.gap for k, row in enumerate(body) if k and row.gap}
    is_remarked = [k for k, row in enumerate(body) if row.remark] == [0, middle]
    is_numbered = len(body) == 2 and grid.is_label(body[0].first) and counts([row.cut(1).first for row in body])
    if not gaps and grid.delimiter == " " and is_numbered:
        raise Miss("the numbers after the first words seem to belong to labels such as 'Row 1'", is_near=False)
    if _repeats(block.first_column, grid):
        return halves
    if not gaps and not len(body) % 2 and (is_remarked or grid.options.layout == "stacked"):
        return halves
    if not gaps:
        _name_bad_payoff(body[-1], grid)
        raise OneMatrix(
            "the table holds only one matrix; put B below A after an empty row, or write each cell as a pair such as "
            "(3, 2), or add a last line that says zero-sum"
        )
    is_regular = len(gaps) > 1 and len(set(gaps.values())) == 1 and list(gaps) == [*range(0, len(body), min(gaps))][1:]
    if len(body) % 2 or middle not in gaps or is_regular:
        sizes = ", ".join(str(end - start) for start, end in zip([0, *gaps][:8], [*gaps, len(body)]))
        grid.miss(
            body[min(gaps)],
            f"empty rows part the table into blocks of {sizes}{', …' * (len(gaps) > 7)} rows; "
            "it needs just two, A and B, with the same number of rows",
        )
    return halves


def _name_bad_payoff(row: Row, grid: Grid) -> None:
    """A word, or a cell such as `3 2`, says more of what is wrong than the lack of a second matrix does."""
    if word := next(filter(grid.is_label, filter(None, row.cells[1:])), None):
        tidy = "with one outcome to a row, give just the two labels and then the payoffs"
        grid.miss(row, f"{quote(word)} cannot be read as a number; {tidy}", row.cells.index(word, 1))
    if " " in row.last:
        cell = cells_in(Block([], [row.cut(row.width - 1)]), grid)
        standard([cell], grid.options.decimal, grid.names, point_is_usual=True)


def read_blocks(blocks: Sequence[Block], grid: Grid) -> Reading:
    """The game of A and B, or of A alone, each still with its labels."""
    first, last = blocks[0], blocks[-1]
    _lift_numeric_headers(first, last, grid)
    for block in blocks:
        lift_header(block, grid)
    labelled = _has_row_labels(first, last, grid)
    for block in blocks:
        take_labels(block, labelled, grid, of_pairs=False)
        _drop_summary_column(block, grid)
    _check_caption(first, last, grid)
    _check_caption(last, first, grid)
    if first is not last:
        _compare(first, last, grid)
        if first.column_labels == last.column_labels:  # so it is no title
            first.doubts.clear()
    first.doubts += doubts_about(first, last, grid)
    return reading_of(grid, blocks, [cells_in(block, grid) for block in blocks])


def _check_caption(block: Block, other: Block, grid: Grid) -> None:
    """Words such as `B transposed` may have been taken for the labels of the columns."""
    header = [" ".join(block.column_labels or ())] * (block is other or block.column_labels != other.column_labels)
    if caption := next(filter(names_another_matrix, [*block.captions(other), *header]), None):
        way = "give A and B themselves, each with a row for each of the row player's strategies"
        raise ExactGameError(f"{grid.place(block.body[0])}: the matrix is captioned {quote(caption)}; {way}")


def _lift_numeric_headers(first: Block, last: Block, grid: Grid) -> None:
    """A row such as `A,1,2` is a header when the word in its corner stands above labels that it shares with B's."""
    one, other = first.body[0].cells, last.body[0].cells
    names = first.first_column[1:]
    if grid.options.labels or min(len(first.body), len(last.body)) == 1 or one[1:] != other[1:] or len(one) == 1:
        return
    if not (grid.is_label(one[0]) and grid.is_label(other[0])) or names != last.first_column[1:]:
        return
    are_numbers = all(map(grid.is_number, names))
    if first is not last and (one[0] != other[0] or are_numbers):
        for block in (first, last):
            block.notes.append(block.body.pop(0))
    elif first is last and are_numbers and not first.line_above[1:]:
        if len(names) < 2 or not (names == one[1:] or (counts(names) and counts(one[1:]))):
            reason = f"{quote(one[0])} cannot be read as a number; if it is a corner, {say_labels('rows', True)}"
            grid.miss(first.body[0], reason, 0)
        first.notes.append(first.body.pop(0))


def _has_row_labels(first: Block, last: Block, grid: Grid) -> bool:
    if (said := grid.options.has_labels("rows")) is not None:
        return said
    names, width, header = first.first_column, first.width, first.line_above
    if width == 1 or all(map(grid.is_label, names)):
        return width > 1
    is_shared = names == last.first_column
    if len(header) == width:
        other = last.line_above or header
        if not header[0] or names_players(header[0]) or (header != other and header[1:] == other[1:]):
            return not (first.notes[-1].is_phrase and any(map(is_title_word, header[1:])))
        if grid.is_number(header[-1]) and grid.is_label(header[0]) and is_shared:
            return True
    if len(header) in (width, width - 1) and len(header) > 1 and is_shared:
        if len(header) < width and counts(names):
            return True
        if len(names) > 1 and (counts(names) or (len(set(names)) == len(names) and differ(first, last))):
            reason = f"this column may hold payoffs or the labels of the rows; {say_labels('rows', True)}"
            grid.miss(first.body[0], f"{reason} or {option('labels', 'columns')}", 0)
    return False


def _drop_summary_column(block: Block, grid: Grid) -> None:
    """A last column such as `Row min` is working, and no strategy."""
    if block.column_labels and block.width > 1 and _SUMMARY.fullmatch(block.column_labels[-1]):
        block.column_labels.pop()
        block.body = [row.holding(row.cells[:-1]) for row in block.body]
        check_widths(block.body, grid)


def _folded(label: str) -> str:
    return unicodedata.normalize("NFKC", label).casefold()


def _compare(first: Block, last: Block, grid: Grid) -> None:
    if len(first.body) != len(last.body):
        grid.miss(last.body[0], f"B has {plural(len(last.body), 'row')}, but A has {len(first.body):,}")
    if first.width != last.width:
        grid.miss(last.body[0], f"B has {plural(last.width, 'column')}, but A has {first.width:,}")
    for ours, theirs in ((first.row_labels, last.row_labels), (first.column_labels, last.column_labels)):
        is_distinct = len(set(map(_folded, ours or ()))) == len(ours or ())
        for a, b in zip(ours or (), theirs or ()):
            if a != b and not (is_distinct and _folded(a) == _folded(b)):
                reason = f"B has the label {quote(b)} where A has {quote(a)}; both need the same strategies, in order"
                grid.miss(last.body[0], reason)
    counts_down = first.caption == last.caption.replace("1", "2") != last.caption  # such as Firm 2 and Firm 1
    if counts_down or name_the_players(last.caption, first.caption):
        grid.miss(last.body[0], "the row player's matrix seems to come second; put A above B")

"""Tables that only spaces divide, as people type them and as pandas, R, MATLAB and Julia print them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from itertools import pairwise, zip_longest

from ..captions import SUMMARY, is_caption
from ..cells import is_label, open_brackets
from ..grid import Grid, Miss, Row, grid_of, row_of
from ..options import Options
from ..source import numbered_lines
from .delimited import REMARK, records, undeclared

_LONGEST_TYPED = 10_000  # characters in a table that is aligned by eye
_OPERATORS = ("+", "-", "−", "*", "/", ",", ";", "\\")
_NOT_PLAIN = re.compile(r"[^-0-9./ ]|[-/](?![0-9.])| /")
_PAIR = re.compile(r"\([-0-9./]+[,;] ?[-0-9./]+\)")
_PAIRS = re.compile(rf"{_PAIR.pattern}(?: +{_PAIR.pattern})*")
_RULE = re.compile(r"[-=─━ ]*(?:---|===|──|━━)[-=─━ ]*")
_LABELLED_NUMBER = re.compile(r"(?!(?i:player))[^\W\d]+ \d+")
_NUMBERED_TITLE = re.compile(r"(?:[^\W\d]+ )+\d+\n\n[-−(\d].*")  # with an empty line, and payoffs without a label
_HEADING = re.compile(r"[^\W\d][^\d\"]*\d*")  # such as `Column 1`
_SHORTENED = {  # what MATLAB and Octave do to a matrix that they display
    re.compile(r"[\d.]+e[-+]\d+ +\*"): "this common factor hides digits of the payoffs; print them with mat2str",
    re.compile(r"Columns? \d+(?: (?:through|and) \d+)?:?"): "the matrix is cut into parts; print it with mat2str",
}

Line = tuple[int, str]


def words_grid(text: str, options: Options) -> Grid:
    """Any space parts two cells."""
    return _grid(text, options, words)


def columns_grid(text: str, options: Options) -> Grid:
    """Labels may hold single spaces, where columns stand further apart."""
    return _grid(text, options, lambda line, number: _wide_words(line, number, options))


def halves_grid(text: str, options: Options) -> Grid:
    """A gap that is plainly wider than the others parts A from B."""
    lines = {line for _, line in _lines(text[:_LONGEST_TYPED]) if re.search(r"\d\S* +\S*\d", line[:1000])}
    strips = "".join("x" if "".join(strip).strip() else " " for strip in zip_longest(*lines, fillvalue=" "))
    gaps = sorted(re.finditer("(?<=x) +(?=x)", strips), key=lambda gap: len(gap[0]))
    if len(text) > _LONGEST_TYPED or len(gaps) < 2 or len(gaps[-1][0]) < len(gaps[-2][0]) + 2:
        raise Miss("no gap parts A from B", is_near=False)
    seam = gaps[-1].start()

    def split(line: str, number: int) -> list[str]:
        return [*words(line[:seam], number), "", *words(line[seam:], number)] if line in lines else words(line, number)

    return _grid(text, options, split)


def _lines(text: str) -> Iterator[Line]:
    """The lines without rules, and without the brackets and the numbering of a printed matrix."""
    for number, line in numbered_lines(undeclared(text)):
        line = line.rstrip()
        if "\t" in line or not line.isascii():
            line = re.sub(r"\t|[\u00a0\u2009\u202f](?!\d{3}(?!\d))", " ", line)
        if "[," in line or ",]" in line:  # R
            line = re.sub(r"\[,(\d+)\]|^( *)\[(\d+),\]", r"\2  '\1\3", line)
        if framed := re.fullmatch(r" *([⎡⎢⎣])(.*)[⎤⎥⎦]", line):
            yield from [(number, framed[2])] * bool(framed[2].strip()) + [(number, "")] * (framed[1] == "⎣")
        elif not _RULE.fullmatch(line) and not re.fullmatch(r">> \w+", line):  # MATLAB repeats the name below
            yield number, line


def _grid(text: str, options: Options, split: Callable[[str, int], list[str]]) -> Grid:
    lines = list(_lines(text))
    rows = []
    for k, (number, line) in enumerate(lines):
        phrase = line.strip()
        for pattern, reason in _SHORTENED.items():
            if pattern.fullmatch(phrase):
                raise Miss(f"line {number}: {reason}")
        is_whole = REMARK.match(phrase) or phrase.lower() == "zero sum" or _is_caption(k, lines)
        is_phrase = "  " not in phrase and not line.startswith("  ")
        rows.append(row_of(number, [phrase] if is_whole else split(line, number), is_phrase=is_phrase))
    return grid_of(_aligned(rows, [line for _, line in lines]), " ", options)


def _is_caption(k: int, lines: list[Line]) -> bool:
    """A line such as `Table 1` is a caption, unless it stands among rows that are like it."""
    phrase = lines[k][1].strip()
    near = [line.strip() for _, line in lines[max(k - 1, 0) : k + 2]]
    is_row = _LABELLED_NUMBER.fullmatch(phrase) and sum(bool(_LABELLED_NUMBER.fullmatch(x)) for x in near) > 1
    is_title = k == 0 and _NUMBERED_TITLE.fullmatch("\n".join(line.strip() for _, line in lines[:3]))
    return "  " not in phrase and bool(is_caption(phrase) or is_title) and not is_row


def _aligned(rows: list[Row], lines: list[str]) -> Iterator[Row]:
    """The rows, with empty cells at the start wherever the position of the line shows that it lacks them."""
    payoff_rows = [k for k, row in enumerate(rows) if re.search(r"\d", row.last)]
    widest = max(payoff_rows, key=lambda k: rows[k].width, default=0)
    width = rows[widest].width if rows else 0
    has_name = width > 2 and _begins_with_player(rows[widest], lines[widest])
    for k, (row, line) in enumerate(zip(rows, lines)):
        missing = 0
        if k + 1 < len(rows) and (headings := _headings_over(line, rows[k + 1], lines[k + 1])):
            row = row.holding(headings)._replace(is_phrase=False)
        elif k + 1 < len(rows) and _is_unevenly_spaced(row, line, rows[k + 1], lines[k + 1]):
            row = row.holding(line.split())
        if has_name and row.text and _starts_after(line, lines[widest]):
            is_labelled_row = row.width == width - 1 and is_label(row.first) and not is_label(row.last)
            missing = 2 if row.width == 1 else int(is_labelled_row)
        elif row.text and k + 1 < len(rows) and rows[k + 1].width == row.width + 1:
            missing = int(_is_header(row, line, rows[k + 1], lines[k + 1]))
        yield row._replace(text="\0" * missing + row.text, offset=-missing) if missing else row


def _headings_over(line: str, next_row: Row, next_line: str) -> list[str] | None:
    """The labels that end just where the payoffs below them do. pandas may part them by a single space."""
    if len(line) != len(next_line) or "  " not in next_line or not is_label(line) or is_label(next_row.last):
        return None
    ends = [0]
    for cell in next_row.cells:
        ends.append(next_line.find(cell, ends[-1]) + len(cell))
    corner, *headings = (line[start:end] for start, end in pairwise(ends))
    if not headings or not all(x.startswith(" ") and not x.endswith(" ") and is_label(x.strip()) for x in headings):
        return None
    return [x.strip() for x in (corner, *headings) if not x.isspace()]


def _is_unevenly_spaced(row: Row, line: str, next_row: Row, next_line: str) -> bool:
    """Whether the words of a header fit the payoffs below it, and the phrases that wider gaps part do not."""
    if row.width == 1 or row.cells != columns(line) or not _is_headings(row.cells) or is_label(next_row.last):
        return False
    width = next_row.width
    has_no_corner = is_label(next_row.first) and _starts_after(line, next_line)
    return len(line.split()) in (width, width - 1) and row.width < width - has_no_corner


def _begins_with_player(row: Row, line: str) -> bool:
    """Whether a name stands before the row's label, and too far from it to be its first word."""
    return all(map(is_label, row.cells[:2])) and columns(line)[0] == row.first


def _starts_after(line: str, other: str) -> bool:
    """Whether the line begins to the right of the other's first word."""
    word = re.match(r" *\S+", other)
    return word is not None and line[: word.end() + 1].isspace()


def _is_header(row: Row, line: str, next_row: Row, next_line: str) -> bool:
    """Whether the line stands over the next one's second cell and those after it."""
    if any(map(is_label, row.cells)):
        return "  " in line.strip() and not is_label(next_row.first) and _starts_after(line, next_line)
    is_pandas = row.width > 1 and [next_row.first, *row.cells] == ["0", *map(str, range(row.width))]
    return is_pandas or (_starts_after(line, next_line) and ("  " in line.strip() or len(line) == len(next_line)))


def words(line: str, number: int) -> list[str]:
    """The cells of a line. The spaces inside a pair or around an operator divide nothing."""
    line = line.strip()
    if not _NOT_PLAIN.search(line):
        return line.split()
    if "  " in line and (not re.search(r'[\d"]', line) or _is_headings(columns(line))):
        return columns(line)
    if _PAIRS.fullmatch(line):
        return _PAIR.findall(line)
    if player := re.match(r"(?:Player|Row) \d(?=  )", line):
        return [player[0], *words(line[player.end() :], number)]
    groups: list[list[str]] = []
    depth, is_open = 0, False
    for word in next(records(line, " ", number))[1]:
        is_operator = word in _OPERATORS
        is_summary = bool(groups) and word.isalpha() and re.fullmatch(SUMMARY, f"{groups[-1][-1]} {word}")
        if groups and (depth > 0 or is_open or is_operator or is_summary):
            groups[-1].append(word)
        else:
            groups.append([word])
        depth, is_open = max(depth + open_brackets(word), 0), is_operator or word.endswith((",", ";"))
    return list(map(" ".join, groups))


def _is_headings(cells: list[str]) -> bool:
    """Whether the cells are such as `Column 1`. The first may be a corner such as `P1/P2`."""
    headings = cells if " " in cells[0] else cells[1:]
    return all(map(is_label, cells)) and all(map(_HEADING.fullmatch, headings))


def _wide_words(line: str, number: int, options: Options) -> list[str]:
    """The cells of a line whose labels may be such as `Row 1`, but may not take in what could be payoffs."""
    cells = columns(line)
    for parts in (words(cell, number) for cell in cells):
        numbers = [word for word in parts if not is_label(word, options.names)]
        if len(parts) > 1 and numbers and (len(numbers) > 1 or not numbers[0].isdigit()):
            raise Miss(f"line {number}: its cells are not set apart by two spaces or more", is_near=False)
    return cells


def columns(line: str) -> list[str]:
    return re.split(" {2,}", line.strip())

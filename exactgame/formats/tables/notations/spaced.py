"""Tables that only spaces divide, as people type them and as pandas, R, MATLAB and Julia print them."""

from __future__ import annotations

import re
from collections.abc import Callable, Container, Iterator
from dataclasses import replace
from itertools import islice, zip_longest

from ....errors import quote
from ...options import Options
from ...source import numbered_lines
from ..captions import is_caption, is_condition
from ..cells import without_names
from ..grid import Grid, Miss, grid_of, row_of
from .alignment import Alignment
from .delimited import REMARK, undeclared
from .words import columns, is_factor, wide_words, words

_LONGEST_TYPED = 10_000  # characters in a table that is aligned by eye
_RULE = re.compile(r"[-=─━ ]*(?:---|===|──|━━)[-=─━ ]*")
_LABELLED_NUMBER = re.compile(r"(?!(?i:player))[^\W\d]+ \d+")
_NUMBERED_TITLE = re.compile(r"(?:[^\W\d]+ )+\d+\n\n[-−(\d].*")  # with an empty line, and payoffs without a label
_CHANCE = re.compile(r"\((?:1 ?[-−] ?)?p\)")
_SHORTENED = {  # what MATLAB and Octave do to a matrix that they display
    re.compile(r"[\d.]+e[-+]\d+ +\*"): "this common factor hides digits of the payoffs; print them with mat2str",
    re.compile(r"Columns? \d+(?: (?:through|and) \d+)?:?"): "the matrix is cut into parts; print it with mat2str",
}

Line = tuple[int, str]


def words_grid(text: str, options: Options) -> Grid:
    """Any space parts two cells."""
    grid = _grid(text, options, words)
    return replace(grid, doubts=list(islice(_split_in_doubt(text, grid), 1)))


def _split_in_doubt(text: str, grid: Grid) -> Iterator[str]:
    """Where wider gaps part the other payoffs, `2 a` may be one payoff, and `U (1-p)` one label."""
    lines = dict(_lines(text)) if grid.options.names else {}
    for row in grid.rows if lines else ():
        pieces = columns(lines[row.line])
        for piece in pieces if len(pieces) > 1 and grid.is_number(row.last) else ():
            first, *others = words(piece, row.line, grid.names)
            doubt = f"line {row.line}: {quote(piece)} is read as {len(others) + 1} cells"
            if grid.is_label(first):
                if any(_CHANCE.fullmatch(without_names(cell, grid.names, "p")) for cell in others):
                    yield f"{doubt}; if it is one label, put quotes around it"
            elif not grid.is_pair(first) and any(is_factor(cell, grid.names) for cell in others):
                yield f"{doubt}; if it is a product, write it with *"


def columns_grid(text: str, options: Options) -> Grid:
    """Labels may hold single spaces, where columns stand further apart."""
    return _grid(text, options, wide_words)


def halves_grid(text: str, options: Options) -> Grid:
    """A gap that is plainly wider than the others parts A from B."""
    typed = (line for _, line in _lines(text[:_LONGEST_TYPED]))
    lines = {line for line in typed if re.search(r"\d\S* +\S*\d", without_names(line[:1000], options.names))}
    strips = "".join("x" if "".join(strip).strip() else " " for strip in zip_longest(*lines, fillvalue=" "))
    gaps = sorted(re.finditer("(?<=x) +(?=x)", strips), key=lambda gap: len(gap[0]))
    if len(text) > _LONGEST_TYPED or len(gaps) < 2 or len(gaps[-1][0]) < len(gaps[-2][0]) + 2:
        raise Miss("no gap parts A from B", is_near=False)
    seam = gaps[-1].start()

    def split(line: str, number: int, names: Container[str]) -> list[str]:
        if line not in lines:
            return words(line, number, names)
        return [*words(line[:seam], number, names), "", *words(line[seam:], number, names)]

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


def _grid(text: str, options: Options, split: Callable[[str, int, Container[str]], list[str]]) -> Grid:
    lines = list(_lines(text))
    masked = [without_names(line, options.names).strip() for _, line in lines]
    rows = []
    for k, (number, line) in enumerate(lines):
        phrase = line.strip()
        for pattern, reason in _SHORTENED.items():
            if pattern.fullmatch(phrase):
                raise Miss(f"line {number}: {reason}")
        is_whole = REMARK.match(phrase) or phrase.lower() == "zero sum" or _is_text(k, masked)
        is_phrase = "  " not in phrase and not line.startswith("  ")
        rows.append(row_of(number, [phrase] if is_whole else split(line, number, options.names), is_phrase=is_phrase))
    return grid_of(Alignment(rows, [line for _, line in lines], options.names).placed(), " ", options)


def _is_text(k: int, lines: list[str]) -> bool:
    """A line such as `Table 1` is a caption, unless it stands among rows that are like it."""
    phrase, near = lines[k], lines[max(k - 1, 0) : k + 2]
    is_row = _LABELLED_NUMBER.fullmatch(phrase) and sum(bool(_LABELLED_NUMBER.fullmatch(x)) for x in near) > 1
    is_title = k == 0 and _NUMBERED_TITLE.fullmatch("\n".join(lines[:3]))
    return "  " not in phrase and bool(is_caption(phrase) or is_title or is_condition(phrase)) and not is_row

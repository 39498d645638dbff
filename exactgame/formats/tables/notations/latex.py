"""Tables and matrices in LaTeX: `tabular`, `array`, `pmatrix` and its kin, and the `game` of the package sgame."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from ....errors import quote
from ...label_cells import as_text
from ...options import Options
from ...source import line_at
from ..cells import without_names
from ..grid import Grid, Miss, Row, check_unlabelled, grid_of, row_of
from .legend import begins_legend, with_legend
from .marks import COMMAND, Marks, unknown
from .tex import plain, tidied

_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
_OPTION = r"\[[^][]*\]"
_SETTINGS = {  # what follows the beginning of each environment
    "tabular": rf"(?:{_OPTION})?\s*{_GROUP}",
    "array": rf"(?:{_OPTION})?\s*{_GROUP}",
    "tabularx": rf"{_GROUP}\s*{_GROUP}",
    "game": rf"{_GROUP}\s*{_GROUP}(?:{_OPTION})*",
}
_BEGIN = re.compile(r"\\begin\{(tabularx?|array|game|[pbBv]?(?:small)?matrix)\}")
_RULES = re.compile(rf"\\(?:hline|(?:top|mid|bottom)rule)\b|\\(?:cline|hhline|cmidrule(?:\(\w*\))?)\s*{_GROUP}")
_SPAN = re.compile(rf"\s*\\multicolumn\s*\{{(\d\d?)\}}\s*{_GROUP}")
_MULTIROW = re.compile(rf"\\multirow\s*(?:{_OPTION})?\{{-?\d+\}}\s*(?:\*|{_GROUP})")
_INSERTED = re.compile(r"[@!<>]\{[$\s]*[-.\d][-.\d$\s]*\}")  # into each row, as the point of r@{.}l is
_ACTS_AFTER = re.compile(r"[-−+*/^'·×]|\d+(?![\d×])")
_ACTS_BEFORE = re.compile(r"(?:^|=)[-+*/·×\d.() ]*[-+*/·×\d)]$|[-−+*/·×]$|= ?\S+$")
_MARKUP = re.compile(
    rf"\\(?:documentclass|usepackage|begin|end|renewcommand|newcommand|setlength)\b\*?(?:{_OPTION}|{_GROUP})*"
    r"|\\(?:left|right)\s*[][().|]|\\def\\\w+\{[^{}]*\}|(?<=section)\*"
)


def resembles(text: str) -> bool:
    return "\\begin{" in text and bool(_BEGIN.search(text))


def grid(text: str, options: Options) -> Grid:
    text = re.sub(r"(?<!\\)%.*", "", text)
    rows: list[Row] = []
    players, position, is_matrix, marks = None, 0, False, Marks(options.names)
    while begin := _BEGIN.search(text, position):
        line, closer = line_at(text, begin.start()), f"\\end{{{begin[1]}}}"
        settings = re.compile(rf"\s*{_SETTINGS.get(begin[1], '')}").match(text, begin.end())
        end = text.find(closer, begin.end())
        if end < 0 or not settings:
            raise Miss(f"line {line}: {begin[0]} needs its arguments, and {closer}")
        if inserted := _INSERTED.search(settings[0]):
            raise Miss(f"line {line}: {inserted[0]} adds to the payoffs of a column; write each in full, in one cell")
        names = [plain(name[1:-1]) for name in re.findall(_OPTION, settings[0])] if begin[1] == "game" else []
        players = list(map(as_text, names[:2])) if len(names) > 1 else players
        before = _prose(text[position : begin.start()], line, follows_matrix=position > 0, precedes_matrix=True)
        is_matrix = begin[1].endswith(("matrix", "array"))
        if before and is_matrix:
            _check_is_no_factor(before[-1].rpartition("=")[2], line, options)
        rows += [row_of(line, [cell]) for cell in ["", *map(as_text, before + names[2 * (len(names) > 1) :])]]
        body = list(_rows(text[settings.end() : end], line_at(text, settings.end()), marks))
        if begin[1].endswith("matrix") and body and not body[0].margin:
            check_unlabelled(body, options)
        rows += body
        position = end + len(closer)
    line = line_at(text, position)
    rest = text[position:].replace("\\allowbreak\n", "")
    below = _prose(rest, line, follows_matrix=True, precedes_matrix=False)
    if below and is_matrix:
        _check_is_no_factor(below[0], line, options)
    after = " ".join(below)
    if begins_legend(after):
        return marks.checked(with_legend(grid_of(_with_labels_as_text(rows), "&", options), after, f"line {line}"))
    return marks.checked(replace(grid_of(rows, "&", options), players=players, footnote=after))


def _prose(tex: str, line: int, *, follows_matrix: bool, precedes_matrix: bool) -> list[str]:
    """The lines of text around the matrices. Arithmetic on a matrix is refused, as it would give other payoffs."""
    lines = list(filter(None, map(plain, _MARKUP.sub(" ", tex).splitlines())))
    if lines and follows_matrix and _ACTS_AFTER.match(lines[0]):
        raise _acting(lines[0], line)
    if lines and precedes_matrix and _ACTS_BEFORE.search(lines[-1]):
        raise _acting(lines[-1], line)
    return [words for words in (words.lstrip(",.; ") for words in lines) if words]


def _check_is_no_factor(text: str, line: int, options: Options) -> None:
    """A formula in parameters, roots or small Greek letters multiplies the matrix beside it. π names payoffs."""
    formula = re.sub("[α-ορ-ω]|sqrt|cbrt", "\0", without_names(text, options.names, "\0"))
    if "\0" in formula and not re.search(r"[^\W\d]|[:=<>≤≥≠∈]", formula):
        raise _acting(text, line)


def _acting(text: str, line: int) -> Miss:
    return Miss(f"line {line}: {quote(text)} seems to act on a matrix; write out the payoffs that result")


def _rows(body: str, line: int, marks: Marks) -> Iterator[Row]:
    for tex in re.split(r"\\\\\*?(?:\[[-\d. ]+\w\w\])?|\\tabularnewline|\\cr\b", body):
        content = _RULES.sub("", tex)
        start = line + content.count("\n", 0, len(content) - len(content.lstrip()))
        line += tex.count("\n")
        cells = []
        for cell in re.split(r"(?<!\\)&|\\>", content):
            span = _SPAN.match(cell)
            cells += [tidied(marks.cell(_MULTIROW.sub("", cell[span.end() :] if span else cell), start))]
            cells += [""] * (int(span[1]) - 1 if span else 0)
        for cell in cells:
            if (command := COMMAND.search(cell)) and re.search(r"\d", cell):
                raise unknown(command, start)
        if any(cells):
            yield row_of(start, cells)


def _with_labels_as_text(rows: list[Row]) -> Iterator[Row]:
    """In exactgame's own table, the labels are known by their position, and their letters are no constants."""
    header = next((row for row in rows if row.margin), None)
    for row in rows:
        labels = row.width if row is header else int(row.width > 1)
        yield row.holding([*map(as_text, row.cells[:labels]), *row.cells[labels:]])

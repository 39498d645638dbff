"""Matrices in brackets, as programs write and print them, with the names and captions between them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from ....errors import quote
from ...label_cells import as_text
from ...options import Options, option
from ..captions import is_condition
from ..conventions import other_convention, unheeded
from ..grid import ZERO_SUM, Grid, Miss, Row, check_unlabelled, grid_of, row_of
from .brackets import Group, Nest, groups_in, nest_of

_ASSIGNMENT = r"([\w.]+) *(?:=|<-|:=) *"
_CALL = r"[\w.]*(?:[aA]rray|[mM]atrix|Frame|tensor|Game|bind|list)\("
_OPENING = r"(?:Int\d*|Float\d+)?\[|\{|\(\s*[\[(]|\([^()\n]*\)\s*$"
_LIST = re.compile(rf"^[ \t]*(?:{_ASSIGNMENT}|[\w ]+: *)?(?:{_CALL}|{_OPENING})", re.MULTILINE)
_PAIR = re.compile(r"[^,;]+,[^,;]+|\s*[^\s;]+\s*;[^;]+")
_NOISE = re.compile(  # comments, prompts and imports
    r"^[ \t]*(?:(?:>>>?|\.\.\.|sage:|julia>|(?:In|Out) ?\[\d+\] ?[:=]+|>)(?= |$)|(?:import|from|using) .*"
    r"|(?:Bi matrix|Zero sum) game with payoff matrices:)|(?:#(?! ?[AB] *$)|%).*|// *MatrixForm",
    re.MULTILINE,
)


def resembles(text: str) -> bool:
    return any(bracket in text for bracket in "[{(") and bool(_LIST.search(_NOISE.sub("", text[:2000])))


def grid(text: str, options: Options) -> Grid:
    parts = groups_in(_NOISE.sub(" ", text.replace("\r\n", "\n").replace("\r", "\n"))).parts
    if _are_cells(parts, options):
        raise Miss("the brackets hold pairs", is_near=False)
    rows: list[Row] = []
    names: list[str] = []
    clause = other_convention("\n".join(re.findall("[#%](.*)", text)), has_negatives="-" in text)
    doubts = [unheeded(clause)] if clause else []
    footnote, line = "", 1
    for k, part in enumerate(parts):
        if isinstance(part, str):
            lines = list(_between(part, line, names, is_first=k == 0, is_last=k == len(parts) - 1))
            is_footnote = k == len(parts) - 1 and not any(row.text == "zero-sum" for row in lines)
            footnote = " ".join(row.text for row in lines) if is_footnote else ""
            rows += [] if is_footnote else lines
        elif not _only_names_game(part, names):
            new = list(_rows(nest_of(part), options, doubts))
            if len(new) == 1 and rows and rows[-1].line == part.line and rows[-1].width > 1:
                part.miss("two lists stand side by side; give each row a line, or put brackets around the rows")
            check_unlabelled(new, options)
            rows += new
            line = part.line
        elif rows and rows[-1].text.startswith("'"):
            rows.pop()
    return replace(grid_of(rows, "[", options), footnote=footnote, doubts=doubts)


def _are_cells(parts: list[str | Group], options: Options) -> bool:
    """Whether all the lists are such as `[3, 2]`, and nothing shows them to be the rows of matrices."""
    groups = [part for part in parts if isinstance(part, Group)]
    if not all(not x.function and len(x.parts) == 1 and _PAIR.fullmatch(str(x.parts[0])) for x in groups):
        return False
    between = [part for part in parts[1:-1] if isinstance(part, str)]
    if not groups or not all("\n" in part for part in between):
        return True
    if options.layout:
        return options.layout == "pairs"
    is_parted = len(groups) > 3 and groups[0].opener == "[" and sum(part.count("\n") > 1 for part in between) == 1
    return not is_parted and not any(isinstance(part, str) and re.search(r"[^\W\d]", part) for part in parts[1:])


def _only_names_game(group: Group, names: list[str]) -> bool:
    """Whether the group is such as `Game(A, B)`, below the matrices of those names."""
    given = re.findall(r"[^\s,]+", group.parts[0]) if len(group.parts) == 1 and isinstance(group.parts[0], str) else []
    return group.function.endswith("Game") and len(given) == 2 and given == names[:2]


def _between(text: str, line: int, names: list[str], *, is_first: bool, is_last: bool) -> Iterator[Row]:
    """The empty lines and captions between two lists. The `names` of lists are collected as they are assigned."""
    lines = [words.strip() for words in text.split("\n")]
    if not is_first:
        lines[0] = re.sub(r"^[,;]? *", "", lines[0])
    for k, words in enumerate(lines):
        follows_list, precedes_list = k == 0 and not is_first, k == len(lines) - 1 and not is_last
        if not words:
            yield from [row_of(line, [])] * (not follows_list and not precedes_list)
        elif (named := re.fullmatch(_ASSIGNMENT, words)) and not is_last:
            names.append(named[1])
            yield row_of(line, [as_text(named[1])])
        elif ZERO_SUM.fullmatch(words) or (names and re.fullmatch(rf"\w+ *(?:=|<-) *- *{names[0]};?", words)):
            yield row_of(line, ["zero-sum"])
        elif follows_list or (precedes_list and not words.endswith(":")) or _is_code(words):
            reason = "is code, which is never run; give the payoffs that it makes"
            raise Miss(f"line {line}: {quote(words)} {reason}", is_near=bool(names or follows_list or "=" in words))
        else:
            yield row_of(line, [as_text(words.removeprefix("#").strip())])


def _is_code(line: str) -> bool:
    if is_condition(line) and not re.search("=|<-", line):
        return False
    return "=" in line or "<-" in line or not re.search(r"[^\W\d]", line) or bool(re.search(r"\d[ ,]+-?\d", line))


def _depth(nest: Nest) -> int:
    first = nest.items[0] if nest.items else ""
    return 1 if isinstance(first, str) else 1 + _depth(first)


def _lists(nest: Nest) -> list[Nest]:
    return [item for item in nest.items if isinstance(item, Nest)]


def _rows(nest: Nest, options: Options, doubts: list[str]) -> Iterator[Row]:
    """A list is a row, a matrix, or two matrices. Each matrix is set apart by empty rows."""
    depth, inner = _depth(nest), _lists(nest)
    if depth == 1 or (depth == 2 and not nest.is_tuple and all(x.is_tuple and len(x.items) == 2 for x in inner)):
        yield _row(nest)
        return
    if depth > 3 or not nest.items:
        raise Miss(f"line {nest.line}: the lists are nested {depth} deep; a game is two matrices, or one of pairs")
    for matrix in inner if depth == 3 and _are_two_matrices(nest, options, doubts) else [nest]:
        yield row_of(matrix.line, [as_text(matrix.name)])
        yield from map(_row, _lists(matrix))
        yield row_of(matrix.line, [])


def _are_two_matrices(nest: Nest, options: Options, doubts: list[str]) -> bool:
    """Lists that are three deep are two matrices or one of pairs. Where both fit, tuples or names may tell."""
    matrices = _lists(nest)
    innermost = [row for matrix in matrices for row in _lists(matrix)]
    if len(matrices) != 2 or any(len(row.items) != 2 for row in innermost):
        return len(matrices) == 2
    if options.layout in ("pairs", "stacked"):
        return options.layout == "stacked"
    if nest.is_tuple != innermost[0].is_tuple or matrices[0].name:
        return not innermost[0].is_tuple
    doubts.append(f"the lists are read as two rows of pairs; if they are A and B, give {option('layout', 'stacked')}")
    return False


def _row(nest: Nest) -> Row:
    cells = [item if isinstance(item, str) else _pair(item) for item in nest.items]
    if not cells or not cells[-1].strip():
        raise Miss(f"line {nest.line}: a payoff is missing")
    return row_of(nest.line, cells)


def _pair(nest: Nest) -> str:
    if len(nest.items) != 2 or _lists(nest):
        raise Miss(f"line {nest.line}: a list stands for a cell, but is not a pair of payoffs")
    return "({}; {})".format(*nest.items)

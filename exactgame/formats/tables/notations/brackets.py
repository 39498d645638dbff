"""Nested lists in the notations of Python, NumPy, SymPy, Sage, R, MATLAB, Julia and Mathematica. Nothing is run."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import NoReturn

from ....errors import quote
from ....numbers.grammar import MAX_NESTING
from ...label_cells import FUNCTION
from ..grid import Miss
from .words import words

_PIECE = re.compile(r"[][(){}]|[^][(){}]+")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_OF_A_NUMBER = re.compile(rf"(?:\w+\.)?{FUNCTION}")
_CONSTRUCTORS = re.compile(
    r"(?:\w+\.)?(?:(?:as)?array|[mM]atrix|ImmutableMatrix|DataFrame|tensor|Game|NormalFormGame|list|c|[rc]bind"
    r"|Int\d*|Float\d+)"
)
_KEYWORD = re.compile(r"""\s*(?:(\w+)\s*=|["'](\w+)["']\s*:)\s*""")
_RING = re.compile(r"QQ|ZZ|RR|SR|AA|RDF")


@dataclass
class Group:
    """What a pair of brackets holds, with the name of the function before them."""

    line: int
    opener: str = ""
    function: str = ""
    parts: list[str | Group] = field(default_factory=list)

    def miss(self, reason: str) -> NoReturn:
        raise Miss(f"line {self.line}: {reason}")

    def add(self, part: str | Group) -> None:
        if isinstance(part, str) and self.parts and isinstance(before := self.parts[-1], str):
            self.parts[-1] = before + part
        else:
            self.parts.append(part)


@dataclass
class Nest:
    """A list of payoffs, or of lists."""

    line: int
    items: list[str] | list[Nest]
    is_tuple: bool = False
    name: str = ""  # the keyword or key that it was given under


def groups_in(text: str) -> Group:
    """The text as a tree of its brackets. Those that belong to a number, as in `sqrt(2)`, stay in its text."""
    stack, line = [Group(1)], 1
    for piece in _PIECE.findall(text):
        top = stack[-1]
        if piece in _CLOSERS:
            if len(stack) > MAX_NESTING:
                top.miss(f"its brackets are nested more than {MAX_NESTING} deep, which is the limit")
            stack.append(Group(line, piece, _take_function(top)))
        elif piece in ")]}":
            if piece != _CLOSERS.get(top.opener):
                raise Miss(f"line {line}: {quote(piece)} closes no bracket")
            stack.pop()
            stack[-1].add(_as_number(top) or top)
        else:
            top.add(piece)
            line += piece.count("\n")
    if len(stack) > 1:
        stack[-1].miss(f"{quote(stack[-1].opener)} is never closed")
    return stack[0]


def _take_function(group: Group) -> str:
    before = group.parts[-1] if group.parts else None
    if not isinstance(before, str) or not (name := re.search(r"[A-Za-z_][\w.]*\Z", before[-40:])):
        return ""
    group.parts[-1] = before[: -len(name[0])]
    return name[0]


def _as_number(group: Group) -> str | None:
    """The text of brackets that hold no list. Its commas are hidden as zero characters."""
    inner = "".join(part if isinstance(part, str) else "," for part in group.parts)
    is_list = "," in inner or ";" in inner
    is_arithmetic = group.opener == "(" and not is_list and not _CONSTRUCTORS.fullmatch(group.function)
    is_flat = all(isinstance(part, str) for part in group.parts)
    if is_flat and (is_arithmetic or _OF_A_NUMBER.fullmatch(group.function)):
        return group.function + group.opener + inner.replace(",", "\0") + _CLOSERS[group.opener]
    return None


def nest_of(group: Group, is_outermost: bool = True) -> Nest:
    """The list that a group stands for."""
    if group.function and not _CONSTRUCTORS.fullmatch(group.function):
        group.miss(f"{quote(group.function)} is code, which is never run; give the payoffs that it makes")
    if group.function and group.opener == "(":
        return _call(group)
    inner = [part for part in group.parts if isinstance(part, Group)]
    if not inner:
        return _flat(group, is_outermost)
    arguments = _arguments(group)
    if plain := next((value for _, value in arguments if isinstance(value, str)), None):
        group.miss(f"{quote(plain.strip())} stands beside a list; each row needs its own brackets")
    is_parted = any(mark in part for part in group.parts if isinstance(part, str) for mark in ",;\n")
    if len(inner) > 1 and not is_parted and any("," in part for part in inner[0].parts if isinstance(part, str)):
        group.miss("these lists may be rows or, as in Julia, columns; put commas between rows")
    items = [_named(name, value) for name, value in arguments if isinstance(value, Group)]
    return Nest(group.line, items, group.opener == "(")


def _named(name: str, group: Group, is_outermost: bool = False) -> Nest:
    nest = nest_of(group, is_outermost)
    nest.name = name
    return nest


def _flat(group: Group, is_outermost: bool) -> Nest:
    """A row, or the rows that semicolons part. So do line breaks, except inside NumPy's outer brackets."""
    text = "".join(map(str, group.parts)).replace("...\n", " ")
    has_rows = group.opener == "[" and is_outermost and not re.search(r",\s*\n", text)
    rows, line = [], group.line
    for row in re.split("(;|\n)" if has_rows else "(;)", text):
        if row.strip("; \t\n"):
            rows.append(Nest(line, _payoffs(row, line), group.opener == "("))
        line += row.count("\n")
    if len(rows) == 1 and ";" not in text:
        return rows[0]
    if group.opener == "(" and [len(row.items) for row in rows] == [1, 1]:  # a pair such as (3; 2)
        return Nest(group.line, [str(row.items[0]) for row in rows], is_tuple=True)
    return Nest(group.line, rows)


def _payoffs(row: str, line: int) -> list[str]:
    row = row.strip().removesuffix(",")
    texts = row.split(",") if "," in row else words(re.sub(r"[\t\n]", " ", row).replace("\0", "\1"), line)
    if not re.search("[\0\1\"']", row):
        return texts
    return [re.sub("[\0\1]", ",", re.sub(r"""^\s*(["'])(.*)\1\s*$""", r"\2", text)) for text in texts]


def _arguments(group: Group) -> list[tuple[str, str | Group]]:
    """What commas, semicolons or mere brackets part in a group, each with its keyword if it has one."""
    found: list[tuple[str, str | Group]] = []
    keyword = ""
    for part in group.parts:
        if isinstance(part, Group):
            found.append((keyword, part))
            keyword = ""
            continue
        for text in re.split("[,;]", part):
            given = _KEYWORD.match(text)
            keyword = given[1] or given[2] if given else ""
            if value := text[given.end() if given else 0 :].strip():
                found.append((keyword, value))
                keyword = ""
    return found


def _call(group: Group) -> Nest:
    """The list that a constructor such as `array`, `matrix` or `rbind` is given, in the shape that it makes of it."""
    function = group.function.rpartition(".")[2]
    if function == "c":
        return _flat(Group(group.line, "{", "", group.parts), False) if len(group.parts) == 1 else _not_a_list(group)
    arguments = _arguments(group)
    lists = [_named(name, value) for name, value in arguments if isinstance(value, Group) and name != "shape"]
    settings = [(name, value) for name, value in arguments if isinstance(value, str) and not _RING.fullmatch(value)]
    for name, value in settings:
        is_size = name in ("", "nrow", "ncol") and value.isdigit() and len(value) < 9 and function.lower() == "matrix"
        if not (is_size or name in ("dtype", "byrow")) or (name == "dtype" and "int" in value and _has_point(group)):
            group.miss(f"{quote(name or value)} in {function}(…) is not understood; give only the payoffs")
    if function in ("rbind", "cbind") and all(isinstance(x, str) for row in lists for x in row.items):
        if len({len(row.items) for row in lists}) != 1:
            group.miss(f"the lists in {function}(…) differ in length")
        payoffs, shape = [str(x) for row in lists for x in row.items], (len(lists), len(lists[0].items))
        return _matrix(group.line, payoffs, shape if function == "rbind" else shape[::-1], function == "rbind")
    if function in ("Game", "list") and len(lists) == 2:
        return Nest(group.line, lists, is_tuple=True)
    if len(lists) != 1:
        _not_a_list(group)
    if function.lower() == "matrix" and all(isinstance(x, str) for x in lists[0].items):
        is_r = any(isinstance(value, Group) and value.function == "c" for _, value in arguments)
        return _reshaped(group, list(map(str, lists[0].items)), settings, is_r)
    if function == "DataFrame" and any(isinstance(value, Group) and value.opener == "{" for _, value in arguments):
        group.miss("a DataFrame's dictionary lists columns; print the frame, or give its rows")
    return lists[0]


def _not_a_list(group: Group) -> NoReturn:
    group.miss(f"{group.function}(…) does not hold one list of payoffs")


def _has_point(group: Group) -> bool:
    return any(_has_point(x) if isinstance(x, Group) else bool(re.search(r"\d[./]", x)) for x in group.parts)


def _reshaped(group: Group, payoffs: list[str], settings: list[tuple[str, str]], is_r: bool) -> Nest:
    """A flat list with the numbers of rows and columns. R fills it by columns unless told otherwise."""
    sizes = dict(zip(("nrow", "ncol"), (value for name, value in settings if not name))) | dict(settings)
    m, n = (int(sizes.get(name, 0)) for name in ("nrow", "ncol"))
    m, n = m or len(payoffs) // (n or len(payoffs) or 1), n or len(payoffs) // (m or 1)
    if m * n != len(payoffs) or not m * n or not sizes.keys() & {"nrow", "ncol"}:
        group.miss(f"{group.function}(…) needs numbers of rows and columns that fit its {len(payoffs):,} payoffs")
    by_rows = not is_r or sizes.get("byrow", "F") not in ("F", "FALSE", "0")
    return _matrix(group.line, payoffs, (m, n), by_rows)


def _matrix(line: int, payoffs: list[str], shape: tuple[int, int], by_rows: bool) -> Nest:
    m, n = shape
    return Nest(line, [Nest(line, payoffs[i * n : i * n + n] if by_rows else payoffs[i::m]) for i in range(m)])

"""Cutting one line into cells at its spaces. The `names` are words that stand for numbers."""

from __future__ import annotations

import re
from collections.abc import Container

from ..captions import SUMMARY
from ..cells import is_label, open_brackets, without_names
from ..grid import Miss
from .delimited import records

_OPERATORS = ("+", "-", "−", "*", "/", ",", ";", "\\")
_NOT_PLAIN = re.compile(r"[^-0-9./ ]|[-/](?![0-9.])| /")
_PAIR = re.compile(r"\([-0-9./]+[,;] ?[-0-9./]+\)")
_PAIRS = re.compile(rf"{_PAIR.pattern}(?: +{_PAIR.pattern})*")
_PROBABILITY = re.compile(r"(?<=\w) \((?:[^(),;]{0,20}[^\W\d][^(),;]{0,20}|\d+/\d+|0?\.\d+|\d+%)\)$")
_HEADING = re.compile(r"[^\W\d][^\d\"]*\d*")  # such as `Column 1`


def words(line: str, number: int, names: Container[str] = ()) -> list[str]:
    """The cells of a line. The spaces inside a pair or around an operator divide nothing."""
    line = line.strip()
    if not _NOT_PLAIN.search(line):
        return line.split()
    if "  " in line and (not re.search(r'[\d"]', without_names(line, names)) or are_headings(columns(line), names)):
        return columns(line)
    if _PAIRS.fullmatch(line):
        return _PAIR.findall(line)
    if player := re.match(r"(?:Player|Row) \d(?=  )", line):
        return [player[0], *words(line[player.end() :], number, names)]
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


def are_headings(cells: list[str], names: Container[str]) -> bool:
    """Whether the cells are such as `Column 1`. The first may be a corner such as `P1/P2`."""
    headings = cells if " " in cells[0] else cells[1:]
    return all(is_label(cell, names) for cell in cells) and all(map(_HEADING.fullmatch, headings))


def wide_words(line: str, number: int, names: Container[str]) -> list[str]:
    """The cells of a line whose labels may be such as `Row 1`, but may not take in what could be payoffs.

    A label may end in its probability, as `U (1-p)` does, and a product may have spaces, as `2 a` does.
    """
    cells = columns(line)
    for cell in filter(None, cells):
        parts = words(_PROBABILITY.sub("", cell) if cell[0].isalpha() else cell, number, names)
        if parts and not is_label(parts[0], names) and all(is_factor(word, names) for word in parts[1:]):
            continue
        numbers = [word for word in parts if not is_label(word, names)]
        if len(parts) > 1 and numbers and (len(numbers) > 1 or not numbers[0].isdigit()):
            raise Miss(f"line {number}: its cells are not set apart by two spaces or more", is_near=False)
    return cells


def is_factor(word: str, names: Container[str]) -> bool:
    """Whether the word begins with a parameter, or with a bracket that holds one and no pair."""
    return bool(re.match(r"\x01|\([^,;\x01]*\x01[^,;]*\)", without_names(word, names, "\x01")))


def columns(line: str) -> list[str]:
    return re.split(" {2,}", line.strip())

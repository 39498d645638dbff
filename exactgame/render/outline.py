"""An outline as a drawing in SVG, growing from left to right with a row for each leaf.

Its lines and words take the colour of the text around them, and its fills are translucent, so it suits any theme.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator
from html import escape
from itertools import pairwise
from typing import NamedTuple

from .blocks import Cell, Outline, as_words

_ROW, _PILL, _FORK, _MARGIN = 24, 20, 22, 14  # in pixels: two heights, the width of an edge's slope, and room for text
_LETTER = 7.2  # the width of one, at the most that usual fonts need on average
_TINTS = "128,128,128", "31,133,222", "240,125,20"


class _Place(NamedTuple):
    left: float
    right: float
    y: float


def drawing(outline: Outline) -> str:
    places = _places(outline)
    width, height = max(x.right for x in places) + 2 * _FORK, max(x.y for x in places) + _ROW
    size = f'width="{width:.0f}" height="{height:.0f}" viewBox="0 0 {width:.0f} {height:.0f}"'
    style = "font:13px sans-serif;max-width:none;height:auto"
    shapes = "".join([*_links(outline, places), *_branches(outline, places)])
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" {size} fill="currentColor" style="{style}">{shapes}</svg>'
    )


def _room(cell: Cell) -> float:
    return _MARGIN + _LETTER * sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in as_words(cell))


def _places(outline: Outline) -> list[_Place]:
    """The nodes of one depth begin in line, and a node stands midway between its first and last child."""
    branches, depths = outline.branches, outline.depths()
    children: list[list[int]] = [[] for _ in branches]
    for k, branch in enumerate(branches[1:], 1):
        children[branch.parent].append(k)
    lefts = [2.0]
    for depth in range(1, max(depths) + 1):
        level = [branch for branch, d in zip(branches, depths) if d == depth]
        widest_parent = max(_room(branches[branch.parent].node) for branch in level)
        lefts.append(lefts[-1] + widest_parent + _FORK + max(_room(branch.edge) for branch in level))
    leaves = (k for k in range(len(branches)) if not children[k])
    ys = {k: float(_ROW * row) for row, k in enumerate(leaves, 1)}
    for k in reversed(range(len(branches))):
        if children[k]:
            ys[k] = (ys[children[k][0]] + ys[children[k][-1]]) / 2
    return [
        _Place(lefts[d], lefts[d] + _room(branch.node), ys[k]) for k, (branch, d) in enumerate(zip(branches, depths))
    ]


def _text(cell: Cell, x: float, y: float, anchor: str) -> str:
    words = "".join(span if isinstance(span, str) else span.text.replace("-", "−") for span in cell)
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{escape(words)}</text>'


def _branches(outline: Outline, places: list[_Place]) -> Iterator[str]:
    for k, (branch, (left, right, y)) in enumerate(zip(outline.branches, places)):
        if k:
            _, x, top = places[branch.parent]
            path = f"M{x:.0f} {top:.0f}L{x + _FORK:.0f} {y:.0f}H{left:.0f}"
            yield f'<path d="{path}" fill="none" stroke="currentColor" stroke-opacity=".55"/>'
            yield _text(branch.edge, x + _FORK + 2, y - 4, "start")
        if branch.tint is None:
            yield _text(branch.node, left + _MARGIN / 2, y + 4, "start")
        else:
            box = f'x="{left:.0f}" y="{y - _PILL / 2:.0f}" width="{right - left:.0f}" height="{_PILL}" rx="{_PILL / 2}"'
            tint = _TINTS[branch.tint]
            yield f'<rect {box} fill="rgb({tint})" fill-opacity=".18" stroke="rgb({tint})"/>'
            yield _text(branch.node, (left + right) / 2, y + 4, "middle")


def _links(outline: Outline, places: list[_Place]) -> Iterator[str]:
    """A dashed curve joins each node to the next of its group. It bows out the more, the farther they are apart."""
    groups: dict[int, list[int]] = {}
    for k, branch in enumerate(outline.branches):
        if branch.group is not None:
            groups.setdefault(branch.group, []).append(k)
    for members in groups.values():
        tint = _TINTS[outline.branches[members[0]].tint or 0]
        for upper, lower in pairwise(places[k] for k in members):
            (x1, y1), (x2, y2) = (
                (upper.left + _PILL / 2, upper.y + _PILL / 2),
                (lower.left + _PILL / 2, lower.y - _PILL / 2),
            )
            bow = min(x1, x2) - min(_PILL + abs(y2 - y1) / 10, 2.5 * _PILL) * (abs(y2 - y1) > 2 * _ROW)
            path = f"M{x1:.0f} {y1:.0f}Q{bow:.0f} {(y1 + y2) / 2:.0f} {x2:.0f} {y2:.0f}"
            yield f'<path d="{path}" fill="none" stroke="rgb({tint})" stroke-opacity=".8" stroke-dasharray="4 3"/>'

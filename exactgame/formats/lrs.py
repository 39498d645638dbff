"""The input of lrsnash: the numbers of rows and of columns, then A by rows, then B by rows. It has no labels."""

from __future__ import annotations

import re

from ..errors import ExactGameError, quote
from ..game import Game
from .payoffs import Payoffs, check_shape, rational_rows, word_place

_HEADER = re.compile(r"\s*([0-9]{1,30})\s+([0-9]{1,30})(?!\S)")
_LARGEST = 2**63 - 1  # lrsnash silently clamps a numerator or a denominator to this


def resembles(text: str) -> bool:
    """Whether the text is nothing but numbers after a line `m n`, and no table of two columns."""
    header = _HEADER.match(text)
    if not header or re.search(r"[^-+−0-9/.eE\s]", text):
        return False
    first, *widths = (len(words) for line in text.splitlines() if (words := line.split()))
    m, n = map(int, header.groups())
    if set(widths) == {2}:
        return first == n == 2 and len(widths) == 2 * m
    return first == 2 or not widths


def read(text: str) -> Game:
    header = _HEADER.match(text)
    if not header:
        raise ExactGameError(f"lrsnash input begins with the numbers of rows and columns, not {quote(text.lstrip())}")
    m, n = map(int, header.groups())
    check_shape(m, n)
    words, place = text[header.end() :].split(), word_place(text, header.end())
    if len(words) != 2 * m * n:
        raise ExactGameError(
            f"as lrsnash input, its header calls for two {m}×{n} matrices, or {2 * m * n:,} payoffs, "
            f"but it has {len(words):,}"
        )
    with Payoffs() as payoffs:
        A = payoffs.matrix((m, n), words[: m * n], place, rational=True)
        return Game(A, payoffs.matrix((m, n), words[m * n :], lambda k: place(m * n + k), rational=True))


def write(game: Game) -> str:
    matrices = rational_rows(game, "lrsnash")
    for name, rows in zip("AB", matrices):
        for i, row in enumerate(rows):
            for j, text in enumerate(row):
                if len(text) > 18 and any(len(part) > 20 or abs(int(part)) > _LARGEST for part in text.split("/")):
                    raise ExactGameError(
                        f"{name}[{i}, {j}] needs more than 64 bits, which lrsnash would misread; JSON and .nfg hold it"
                    )
    blocks = ("\n".join(map(" ".join, rows)) for rows in matrices)
    return "\n\n".join(["{} {}".format(*game.shape), *blocks]) + "\n"

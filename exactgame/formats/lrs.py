"""The input of lrsnash: the numbers of rows and of columns, then A by rows, then B by rows. It has no labels."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain, islice

from ..errors import ExactGameError, quote
from ..game import Game
from ..linalg.matrix import size_of
from .options import option
from .payoffs import Cells, check_shape, rational_rows, word_place
from .reading import Reading
from .source import numbered_lines

_HEADER = re.compile(r"\s*([0-9]{1,30})\s+([0-9]{1,30})(?!\S)")
_LARGEST = 2**63 - 1  # lrsnash silently clamps a numerator or a denominator to this
_MOST_STRATEGIES = 200  # lrsnash rejects a larger game


def resembles(text: str) -> bool:
    """Whether the text is nothing but numbers after a line `m n`, and no table of two columns."""
    header = _HEADER.match(text)
    if not header or re.search(r"[^-+−0-9/.eE\s]", text):
        return False
    first, *widths = map(len, _lines(text))
    m, n = map(int, header.groups())
    if set(widths) == {2}:
        return first == n == 2 and len(widths) == 2 * m
    return first == 2 or not widths


def _lines(text: str) -> Iterator[list[str]]:
    return (words for _, line in numbered_lines(text) if (words := line.split()))


def read(text: str, *, heed_lines: bool) -> Reading:
    """To lrsnash, line breaks mean nothing. But they may show that the payoffs were not meant in its order."""
    header = _HEADER.match(text)
    if not header:
        raise ExactGameError(f"lrsnash input begins with the numbers of rows and columns, not {quote(text.lstrip())}")
    m, n = map(int, header.groups())
    check_shape(m, n)
    widths: list[int] = []

    def measured(words: list[str]) -> list[str]:
        widths.append(len(words))
        return words

    words = chain.from_iterable(map(measured, _lines(text[header.end() :])))
    rows = list(iter(lambda: "\0".join(islice(words, n)), ""))
    if sum(widths) != 2 * m * n:
        raise ExactGameError(
            f"as lrsnash input, its header calls for two {m}×{n} matrices, or {2 * m * n:,} payoffs, "
            f"but it has {sum(widths):,}"
        )
    place = word_place(text, header.end())
    A, B = Cells(rows[:m], place, is_rational=True), Cells(rows[m:], lambda k: place(m * n + k), is_rational=True)
    return Reading(A, B, doubts=list(_doubts(widths, m, n)) if heed_lines else ())


def _doubts(widths: list[int], m: int, n: int) -> Iterator[str]:
    """What lines of these widths suggest, if not two m×n matrices. Raises if they plainly hold other matrices."""
    in_order = f"to take the payoffs in their order, as lrsnash does, give {option('format', 'lrs')}"
    if m != n and min(m, n) > 1 and widths in ([m] * 2 * n, [n] * m + [m] * n):
        fault = f"the matrices are {n}×{m}" if widths[0] == m else f"B is {n}×{m}, as if transposed"
        raise ExactGameError(f"its header calls for two {m}×{n} matrices, but {fault}; correct it, or {in_order}")
    if m > 1 and widths == [2 * n] * m:
        yield (
            f"it has {m} lines of {2 * n} payoffs, which are read as all of A and then all of B; if each line is a row "
            f"of the game, give {option('layout', 'interleaved')} or {option('layout', 'beside')}"
        )
    elif len(set(widths)) == 1 and len(widths) > 2 and widths[0] not in (1, n):
        yield f"its header calls for rows of {n} payoffs, but the lines have {widths[0]}; correct it, or {in_order}"


def write(game: Game) -> str:
    if max(game.shape) > _MOST_STRATEGIES:
        raise ExactGameError(
            f"lrsnash takes at most {_MOST_STRATEGIES} strategies for a player, but this game is {size_of(game.A)}; "
            "JSON and .nfg hold it"
        )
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

"""The sentences that exactgame itself puts below a game, on the screen and in LaTeX."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from ...reading import Definition
from ..grid import Grid, Miss, Row

_PLAYERS = re.compile(
    r"\d+×\d+ games?: (.*?)(?: \(upper payoff\))? picks a row, (.*?)(?: \(lower payoff\))? a column\."
    r"|Rows: (.*?)\. Columns: (.*?)\.(?= Here |$)"
)
_LETTER = r"[α-ω](?:_?[0-9]+|[₀-₉]+)?"
_SENTENCE = re.compile(rf"Here ({_LETTER}) ?(.*?)\.(?= [A-Z]|$)")
_ON_SCREEN = re.compile(r"≈ ?\S+, the (?:(\d+)\w\w )?(largest |smallest )?real root of (.*)")
_IN_LATEX = re.compile(r"is real root number (\d+), counting upwards from 1, of (.*)")


def begins_legend(text: str) -> bool:
    return bool(_PLAYERS.match(text) or _SENTENCE.match(text))


def with_legend(grid: Grid, legend: str, place: str) -> Grid:
    """The grid with the players that the legend names, and with constants for the letters that it defines."""
    if "Abridged for display" in legend:
        raise Miss(f"{place}: the game was abridged for display; save the game itself, with write_game")
    names: dict[str, str] = {}
    definitions = dict(grid.definitions)

    def in_names(text: str) -> str:
        return re.sub(_LETTER, lambda letter: f"({names[letter[0]]})" if letter[0] in names else letter[0], text)

    for letter, value in _values(legend):
        name = f"r{len(definitions) + 1}"
        definitions[name] = Definition(name, in_names(value), place)
        names[letter] = name
    named = _PLAYERS.search(legend)
    players = [name for name in named.groups() if name is not None] if named else grid.players
    rows = [row.holding(cell if cell[:1] == "'" else in_names(cell) for cell in row.cells) for row in grid.rows]
    rows = _unstacked(rows) if "(upper payoff)" in legend else rows
    return replace(grid, rows=rows, definitions=definitions, players=players)


def _unstacked(rows: list[Row]) -> list[Row]:
    """In a wide game, the column player's payoffs stand on a line without a label, below the row player's."""
    joined = rows[:1]
    for upper, row in pairwise(rows):
        if row.margin and not upper.margin and row.width == upper.width:
            joined[-1] = upper.holding([upper.first, *map("{}, {}".format, upper.cells[1:], row.cells[1:])])
        else:
            joined.append(row)
    return joined


def _values(legend: str) -> Iterator[tuple[str, str]]:
    for letter, words in _SENTENCE.findall(legend):
        if words.startswith("="):
            yield letter, words[1:].partition("≈")[0]
        elif root := _IN_LATEX.fullmatch(words):
            yield letter, f"root({root[2]}, {int(root[1]) - 1})"
        elif root := _ON_SCREEN.fullmatch(words):
            is_largest = root[2] == "largest "  # so its negative is the smallest root of the mirrored polynomial
            mirrored = root[3].replace("x", "(-x)")
            yield letter, f"-root({mirrored}, 0)" if is_largest else f"root({root[3]}, {int(root[1] or 1) - 1})"

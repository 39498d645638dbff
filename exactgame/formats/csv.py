"""Writing a game as CSV or TSV."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Sequence

from ..errors import ExactGameError, quote
from ..game import Game
from ..game.making import DEFAULT_PLAYERS
from ..numbers import Spelling
from .label_cells import MAX_CELL, guarded
from .payoffs import spelled


def write(game: Game, delimiter: str = ",") -> str:
    """Cells of pairs in brackets, which a spreadsheet leaves as text, and below them the roots that they use."""
    spelling = Spelling()
    A, B = spelled(game.A, spelling), spelled(game.B, spelling)
    rows = [["'" + game.title if game.title.isdigit() else guarded(game.title)]] if game.title else []
    rows.append(["" if game.players == DEFAULT_PLAYERS else _corner(game.players), *map(guarded, game.column_labels)])
    rows += [[guarded(label), *map("({}, {})".format, a, b)] for label, a, b in zip(game.row_labels, A, B)]
    rows += [[f"{name} = {value}"] for name, value in spelling.definitions.items()]
    if (longest := max(max(map(len, row)) for row in rows)) > MAX_CELL:
        raise ExactGameError(f"a cell would have {longest:,} characters, over the limit of {MAX_CELL:,}; JSON holds it")
    for label in (game.title, *game.players, *game.row_labels, *game.column_labels):
        if re.search("[\0\ud800-\udfff]", label):
            raise ExactGameError(f"{quote(label)} has a character that a table cannot hold; JSON can")
    return "".join(_line(row, delimiter) for row in rows)


def _line(cells: list[str], delimiter: str) -> str:
    # Punctuation in a row's label must not be taken for the delimiter.
    text, is_plain = io.StringIO(), re.fullmatch(r"\w*(?: \w+)?", cells[0])
    csv.writer(text, delimiter=delimiter, quoting=csv.QUOTE_MINIMAL if is_plain else csv.QUOTE_ALL).writerow(cells)
    return text.getvalue().removesuffix("\r\n") + "\n"  # told to end lines so, it would leave a lone \r unquoted


def _corner(players: Sequence[str]) -> str:
    """The cell `Alice \\ Bob`, which names the row player and the column player."""
    return " \\ ".join(guarded(name).replace("\\", "\\\\") for name in players)

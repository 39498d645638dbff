"""A game as a table for a paper: every payoff, exactly. It needs only `amsmath`."""

from __future__ import annotations

import re
import unicodedata

from ..errors import ExactGameError, quote
from ..game import Game
from ..game.game import DEFAULT_PLAYERS
from ..numbers import Spelling
from ..numbers.algebraic import generator
from ..render import subscript
from ..render.latex import escape, formula
from .payoffs import spelled

MAX_CHARACTERS = 500_000  # TeX holds a whole table in its fixed memory
MAX_STRATEGIES = 100
_WIDEST = 2000  # characters in a row; TeX has no length beyond 5.7 metres
# Anything but the letters and signs that pdfLaTeX sets with no further package.
_UNSETTABLE = re.compile(r"[^ -~\u00a0-ª¬-º¼-ÏÑ-Ýß-ïñ-ýÿ-ăĆ-ďĒ-ėĚ-ĥĨ-ĭİ-ķĹ-ľŁ-ňŌ-ťŨ-űŴ-ž–—‘’“”€]")
_ROOT = re.compile(r"root\((.*), (\d+)\)")


def write(game: Game) -> str:
    if max(game.shape) > MAX_STRATEGIES:
        raise ExactGameError(f"a LaTeX table has room for {MAX_STRATEGIES} strategies a side; JSON holds any game")
    spelling = Spelling()
    A, B = spelled(game.A, spelling), spelled(game.B, spelling)
    levels = game.A._field.levels + game.B._field.levels
    letters = {spelling(generator(level)): game._names[level.root] for level in levels if level.root in game._names}
    names = {name: letters.get(name, "θ" + subscript(int(name[1:]))) for name in spelling.definitions}
    rows = [["", *map(_text, game.column_labels)]]
    for label, a, b in zip(game.row_labels, A, B):
        rows.append([_text(label), *(f"${_math(x, names)}, {_math(y, names)}$" for x, y in zip(a, b))])
    _check_size(rows)
    header, *body = (" & ".join(row) + r" \\" for row in rows)
    table = [rf"\begin{{tabular}}{{l|{'c' * game.shape[1]}}}", header, r"\hline", *body, r"\end{tabular}"]
    title = [rf"\textbf{{{_text(game.title)}}}\par\medskip"] if game.title.strip() else []
    notes = [_definition(names[name], text, names) for name, text in spelling.definitions.items()]
    if game.players != DEFAULT_PLAYERS and all(map(str.strip, game.players)):
        notes.insert(0, "Rows: {}. Columns: {}.".format(*map(_text, game.players)))
    lines = [r"\begin{center}", r"\renewcommand{\arraystretch}{1.25}", *title, *table, r"\end{center}"]
    return "\n".join(lines + ([r"\begin{flushleft}", *notes, r"\end{flushleft}"] if notes else [])) + "\n"


def _check_size(rows: list[list[str]]) -> None:
    if sum(len(cell) + 40 for row in rows for cell in row) > MAX_CHARACTERS or (
        sum(2 + max(len(re.sub(r"\\[a-z]+|[{}$ ]", "", cell)) for cell in column) for column in zip(*rows)) > _WIDEST
    ):
        raise ExactGameError("the table is too large for LaTeX to set; JSON holds any game")


def _text(label: str) -> str:
    text = escape(unicodedata.normalize("NFC", label))
    if found := _UNSETTABLE.search(text):
        raise ExactGameError(f"pdfLaTeX cannot set {quote(found[0])} in {quote(label)}; change it, or use JSON")
    return text


def _math(text: str, names: dict[str, str]) -> str:
    """A number's spelling as a formula."""
    text = re.sub(r"r\d+", lambda name: names[name[0]], text).replace("sqrt", "√")
    text = re.sub(r"\((\d+)\^\(1/(\d+)\)\)(?!\^)", r"\1^(1/\2)", text)
    return formula(re.sub(r"\*(?=\d)", "·", text).replace("*", ""))


def _definition(name: str, text: str, names: dict[str, str]) -> str:
    root = _ROOT.fullmatch(text)
    # A long polynomial wraps at its signs, and a long coefficient after every 40 digits.
    body = re.sub(r"(\d{40})(?=\d)", "\\1\\\\allowbreak\n", _math(root[1] if root else text, names))
    if not root:
        return f"Here ${formula(name)} = {body}$."
    return f"Here ${formula(name)}$ is real root number {int(root[2]) + 1}, counting upwards from 1, of\n${body}$."

"""Choosing the format of a file. A format's module is imported only when it is used."""

from __future__ import annotations

import os
import re
from importlib import import_module
from typing import Any

from ..errors import ExactGameError, quote
from ..game import Game
from ..numbers.parser import MAX_DIGITS
from .atomic import write_text_atomically
from .source import Path, Source, decode, opened, path_name

READABLE = ("json", "nfg", "lrs", "csv", "tsv", "xlsx")
WRITABLE = ("json", "nfg", "lrs", "csv", "tsv", "latex")
_EXTENSIONS = {name: name for name in READABLE + WRITABLE} | {"tex": "latex", "tab": "tsv", "xlsm": "xlsx"}


def read_game(
    source: Source,
    *,
    format: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | int | None = None,
) -> Game:
    r"""The game in a file, an open file or pasted text.

    The `format` is one of `READABLE`; by default the extension decides, or else the content. `encoding` and `decimal`
    ("." or ",") settle what a file leaves open, and `sheet` picks a worksheet by name or by number from 1.

    >>> read_game('{"A": [[0.1, "1/3"]]}').B.tolist()
    [[-1/10, -1/3]]
    """
    if decimal not in (None, ".", ","):
        raise ExactGameError(f'decimal must be "." or ",", not {quote(decimal)}')
    if not isinstance(encoding, str | None):
        raise ExactGameError(f'encoding must be a name such as "cp1252", not {quote(encoding)}')
    format = None if format is None else _known(format, READABLE, "read")
    with opened(source) as (name, data):
        format = format or _by_extension(name)
        if format == "xlsx" or (isinstance(data, bytes) and data.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0"))):
            from . import xlsx

            return xlsx.read(data, decimal, sheet)
        if sheet is not None:
            raise ExactGameError("it is not a workbook, so it has no sheets to choose from")
        text = decode(data, encoding)
        format = _known(format or _by_content(text), READABLE, "read")
        game: Game = _module("csv").read(text, decimal) if format in ("csv", "tsv") else _module(format).read(text)
        return game


def game_text(game: Game, format: str) -> str:
    """The game as the text of a file in one of the `WRITABLE` formats."""
    if not isinstance(game, Game):
        hint = "; pass its .game" if hasattr(game, "game") else ""
        raise ExactGameError(f"only a Game can be written, not a {type(game).__name__}{hint}")
    format = _known(format, WRITABLE, "write")
    text: str = _module("csv").write(game, "\t") if format == "tsv" else _module(format).write(game)
    if re.search(rf"(?<![0-9])[0-9]{{{MAX_DIGITS + 1}}}", text):
        raise ExactGameError(f"a number has more than {MAX_DIGITS:,} digits, so the file could not be read back")
    return text


def write_game(game: Game, path: Path, *, format: str | None = None) -> None:
    """Save the game, in the format of the path's extension by default. A failure leaves the old file as it was."""
    name = path_name(path)
    format = format or _by_extension(name)
    if format is None:
        raise ExactGameError(
            f"cannot tell the format of {name}; end it in .json, .nfg, .lrs, .csv, .tsv or .tex, "
            "or name one with format= (--to)"
        )
    text = game_text(game, format)
    needs_mark = _known(format, WRITABLE, "write") in ("csv", "tsv") and not text.isascii()
    write_text_atomically(name, "\ufeff" * needs_mark + text)  # without the mark, Excel assumes a code page


def _module(format: str) -> Any:
    return import_module(f".{format}", __package__)


def _known(format: object, choices: tuple[str, ...], verb: str) -> str:
    name = _EXTENSIONS.get(format.lower().lstrip(".")) if isinstance(format, str) else None
    if name is None or name not in choices:
        raise ExactGameError(f"cannot {verb} the format {quote(format)}; the choices are {', '.join(choices)}")
    return name


def _by_extension(name: str) -> str | None:
    return _EXTENSIONS.get(os.path.splitext(name)[1][1:].lower())


def _by_content(text: str) -> str:
    if re.match(r'\s*(\{\s*["}]|\[\s*[\[{])', text):
        return "json"
    if re.match(r"\s*[NE]FG\s+\d+\s+[RD]\b", text, re.IGNORECASE):
        return "nfg"
    return "lrs" if _module("lrs").resembles(text) else "csv"

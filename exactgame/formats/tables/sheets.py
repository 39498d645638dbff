"""Excel workbooks. A worksheet is laid out like any other table, and two of them may hold A and B."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from ...errors import ExactGameError, quote
from ..label_cells import as_text
from ..options import Options
from ..reading import Reading
from . import layouts
from .captions import name_the_players
from .grid import Row, grid_of, row_of
from .notations.workbook import Workbook


def read_workbook(data: str | bytes, options: Options, sheet: str | int | None) -> Reading:
    book = Workbook(data, options)
    names = _likely_sheets(book) if sheet is None else [_sheet_named(sheet, book)]
    if len(names) == 1:
        reading = layouts.read(grid_of(book.rows(names[0]), "", options))
    else:
        reading = _two_sheets(names, book, options)
    return replace(reading, doubts=[*book.doubts, *reading.doubts])


def _likely_sheets(book: Workbook) -> list[str]:
    """The one or two sheets that have content, or two among more that are named after the players."""
    names = [name for name in book.names if book.has_content(name)] or book.names[:1]
    named = [pair for pair in pairwise(names) if name_the_players(*pair)]
    if len(names) > 2 and len(named) != 1:
        raise _choose_one(names)
    return list(named[0]) if named else names


def _sheet_named(wanted: str | int, book: Workbook) -> str:
    """Text is a name if it can be, and a number is a position if it can be."""
    by_name = next((name for name in book.names if name.casefold() == str(wanted).casefold()), None)
    by_position = {str(k): name for k, name in enumerate(book.names, 1)}.get(str(wanted))
    name = by_name or by_position if isinstance(wanted, str) else by_position or by_name
    if name is None:
        raise ExactGameError(f"it has no sheet {quote(wanted)}; its sheets, numbered from 1, are {_listed(book.names)}")
    if by_position not in (None, name):
        book.doubts.append(f"the sheet named {quote(name)} is read; for sheet number {name}, give {quote(by_position)}")
    return name


def _two_sheets(names: list[str], book: Workbook, options: Options) -> Reading:
    """A on one sheet and B on the other, unless either is a game by itself."""
    tables = [book.rows(name) for name in names]
    if options.layout not in (None, "stacked") or any(_is_game(rows, options) for rows in tables):
        raise _choose_one(names)
    captions = [row_of(1, [as_text(name)])._replace(sheet=name) for name in names]
    stacked = [captions[0], *tables[0], captions[1], *tables[1]]
    try:
        reading = layouts.read(grid_of(stacked, "", replace(options, layout="stacked")))
    except ExactGameError as error:
        raise ExactGameError(f"{_choose_one(names)}. As A and B they do not fit: {error}") from None
    if not (options.layout or name_the_players(*names)):
        book.doubts.append(f"the sheets {_listed(names)} are read as A and B; to read one, give sheet= (--sheet)")
    return replace(reading, title=reading.title.removeprefix(names[0]).strip())


def _is_game(rows: list[Row], options: Options) -> bool:
    with suppress(ExactGameError):
        layouts.read(grid_of(rows, "", replace(options, layout=None)))
        return True
    return False


def _choose_one(names: list[str]) -> ExactGameError:
    return ExactGameError(f"it has the sheets {_listed(names)}; choose one with sheet= (--sheet)")


def _listed(names: list[str]) -> str:
    return ", ".join(map(quote, names[:10])) + ", …" * (len(names) > 10)

"""Excel workbooks, through openpyxl. A worksheet is laid out like any other table."""

from __future__ import annotations

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..errors import ExactGameError, quote
from ..game import Game
from .layout import Dialect, arrange
from .payoffs import MAX_CELLS
from .source import MAX_BYTES
from .table import game_in

_MAX_ROWS = 2**20  # Excel's own limit
_EXACT_FORMULA = re.compile(r"=(-?(?:\d+|SQRT\(\d+\))(?:/(?:\d+|SQRT\(\d+\)))?)")  # its stored value is only a float


def read(data: str | bytes, decimal: str | None, sheet: str | int | None) -> Game:
    if isinstance(data, str):
        raise ExactGameError("a workbook is not text; give its path, or open it in binary mode")
    if not data.startswith(b"PK"):
        raise ExactGameError("it is not an .xlsx workbook; save it as .xlsx without a password, or as CSV")
    dialect = Dialect("", decimal)
    with _workbook(data, values=False) as book:
        worksheet = _choose(book, sheet)
        name, rows = worksheet.title, list(_rows(worksheet))
    if any(_needs_value(cell) for row in rows for cell in row):
        with _workbook(data, values=True) as book:
            for row, stored in zip(rows, _rows(book[name])):
                row[:] = [y if _needs_value(x) and y is not None else x for x, y in zip(row, stored)]
    grid = [(line, [_text(cell, decimal) for cell in row]) for line, row in enumerate(rows, 1)]
    try:
        for line, row in enumerate(rows, 1):
            if (column := next((k for k, cell in enumerate(row) if _needs_value(cell)), None)) is not None:
                raise ExactGameError(
                    f"{dialect.place(line, column)}: the formula has no stored value; "
                    "open the workbook in a spreadsheet and save it again"
                )
        return game_in(arrange(grid, dialect))
    except ExactGameError as error:
        raise ExactGameError(f"sheet {quote(name)}: {error}") from None


@contextmanager
def _workbook(data: bytes, *, values: bool) -> Iterator[Any]:
    """The workbook, with its formulas or with their stored `values`. It is parsed only as its rows are read."""
    try:
        import openpyxl
    except ImportError:
        raise ExactGameError("reading .xlsx needs openpyxl; run `pip install openpyxl`, or save it as CSV") from None
    try:
        if sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MAX_BYTES:
            raise ExactGameError(f"it unpacks to more than {MAX_BYTES >> 20} MiB, which is the limit")
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions that it leaves out
            yield openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values, keep_links=False)
    except ExactGameError:
        raise
    except Exception as error:  # a damaged archive fails in zipfile, zlib, the XML parser or openpyxl, each in its way
        raise ExactGameError(f"it is damaged, or is not an .xlsx workbook ({quote(error)})") from None


def _choose(book: Any, wanted: str | int | None) -> Any:
    sheets = book.worksheets
    if wanted is None:
        found = [sheet for sheet in sheets if any(cell is not None for row in _rows(sheet) for cell in row)]
        if len(found) > 1:
            raise ExactGameError(f"it has the sheets {_titles(found)}; choose one with sheet= (--sheet)")
        return (found or sheets)[0]
    by_name = {str(k): sheet for k, sheet in enumerate(sheets, 1)}
    if isinstance(wanted, str):
        by_name |= {sheet.title.casefold(): sheet for sheet in sheets}
    if str(wanted).casefold() not in by_name:
        raise ExactGameError(f"it has no sheet {quote(wanted)}; its sheets, numbered from 1, are {_titles(sheets)}")
    return by_name[str(wanted).casefold()]


def _titles(sheets: list[Any]) -> str:
    return ", ".join(quote(sheet.title) for sheet in sheets[:10]) + ", …" * (len(sheets) > 10)


def _rows(sheet: Any) -> Iterator[list[Any]]:
    sheet.reset_dimensions()  # the size that a sheet states may be wrong either way
    cells = 0
    for line, row in enumerate(sheet.iter_rows(values_only=True), 1):
        cells += len(row)
        if line > _MAX_ROWS or cells > MAX_CELLS:
            raise ExactGameError(f"a sheet may span at most {_MAX_ROWS:,} rows and {MAX_CELLS:,} cells")
        yield list(row)


def _needs_value(cell: Any) -> bool:
    if isinstance(cell, str):
        return cell.startswith("=") and not _EXACT_FORMULA.fullmatch(cell)
    return type(cell).__name__.endswith("Formula")


def _text(cell: Any, decimal: str | None) -> str:
    if isinstance(cell, float):
        return repr(cell).replace(".", decimal or ".")
    if isinstance(cell, datetime.date):
        return cell.isoformat()[:10]
    if isinstance(cell, str) and (formula := _EXACT_FORMULA.fullmatch(cell)):
        return formula[1].lower()
    return "" if cell is None else str(cell)

"""The cells of a workbook's sheets, through openpyxl."""

from __future__ import annotations

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

from ....errors import ExactGameError, quote
from ...options import Options, option
from ...payoffs import MAX_CELLS, unmistakable
from ...source import MAX_BYTES
from ..grid import Row, column_letters, place_in, row_of

_MAX_ROWS = 2**20  # Excel's own limit
_MAX_COLUMNS = 2**14
_EXACT_FORMULA = re.compile(r"=(-?(?:\d+|SQRT\(\d+\))(?:/(?:\d+|SQRT\(\d+\)))?)")  # its stored value is only a float
_HIDDEN = re.compile(rb"""<(?:\w+:)?(?:row|col) [^<>]*hidden=["'](?:1|true)[^<>]*""")
_SAVE_AGAIN = "open the workbook in a spreadsheet and save it again"


class Workbook:
    """A workbook, which is parsed only as its rows are read. It collects `doubts` about them."""

    def __init__(self, data: str | bytes, options: Options) -> None:
        if isinstance(data, str):
            raise ExactGameError("a workbook is not text; give its path, or open it in binary mode")
        if not data.startswith(b"PK"):
            raise ExactGameError("it is not an .xlsx workbook; save it as .xlsx without a password, or as CSV")
        self._data, self._options = data, options
        self.doubts: list[str] = []
        with _reading():
            self._archive = zipfile.ZipFile(io.BytesIO(data))
            if sum(member.file_size for member in self._archive.infolist()) > MAX_BYTES:
                raise ExactGameError(f"it unpacks to more than {MAX_BYTES >> 20} MiB, which is the limit")
            self._formulas = self._load(values=False)
            self.names: list[str] = [sheet.title for sheet in self._formulas.worksheets]
            if not self.names:
                raise ExactGameError("it has no worksheet")

    def _load(self, *, values: bool) -> Any:
        try:
            import openpyxl
        except ImportError:
            raise ExactGameError(
                "reading .xlsx needs openpyxl; run `pip install openpyxl`, or save it as CSV"
            ) from None
        return openpyxl.load_workbook(io.BytesIO(self._data), read_only=True, data_only=values, keep_links=False)

    @cached_property
    def _is_uncalculated(self) -> bool:
        """Whether a program wrote it, and left it to the spreadsheet to calculate the formulas."""
        parts = (self._archive.read(name) for name in self._archive.namelist() if name.endswith("workbook.xml"))
        return any(re.search(rb"""fullCalcOnLoad=["'](?:1|true)""", part) for part in parts)

    def has_content(self, name: str) -> bool:
        with _reading():
            return any(cell is not None for row in _cells(self._formulas[name]) for cell in row)

    def rows(self, name: str) -> list[Row]:
        with _reading():
            table = list(map(list, _cells(self._formulas[name])))
            if any(_may_be_formula(cell) for row in table for cell in row):
                self._put_stored_values(table, name)
            hidden_rows, hidden_columns = _hidden(self._formulas[name])
        rows = [
            row_of(line, [_text(cell, self._options.decimal) for cell in cells])._replace(sheet=name)
            for line, cells in enumerate(table, 1)
        ]
        if self._options.hidden == "skip":
            shown = (row for row in rows if row.line not in hidden_rows)
            return [row.holding(x for k, x in enumerate(row.cells) if k not in hidden_columns) for row in shown]
        if self._options.hidden is None:
            self._doubt_hidden(rows, hidden_rows, hidden_columns)
        return rows

    def _put_stored_values(self, table: list[list[Any]], name: str) -> None:
        """Replace each formula by its value. Text that only begins with `=` is its own stored value."""
        values, zero = [], ""
        for line, (row, stored) in enumerate(zip(table, _cells(self._load(values=True)[name], values_only=False)), 1):
            for k, cell in enumerate(stored):
                if _may_be_formula(row[k]) and cell.value != row[k]:
                    place = place_in("", Row(line, "", sheet=name), k)
                    if cell.value is None and cell.data_type != "str":  # which is the type of an empty text
                        raise ExactGameError(f"{place}: the formula has no stored value; {_SAVE_AGAIN}")
                    row[k] = cell.value
                    values.append(cell.value)
                    zero = zero or place * (cell.value == 0)
        if zero and self._is_uncalculated:
            if not any(values):
                raise ExactGameError(f"{zero}: the formula has only a placeholder, 0, for its value; {_SAVE_AGAIN}")
            self.doubts.append(f"{zero}: the formula's stored value, 0, may be a placeholder; {_SAVE_AGAIN}")

    def _doubt_hidden(self, rows: list[Row], hidden_rows: set[int], hidden_columns: set[int]) -> None:
        found = [f"row {row.line}" for row in rows if row.text and row.line in hidden_rows]
        filled = {k for row in rows for k, cell in enumerate(row.cells) if cell} if hidden_columns else set()
        found += [f"column {column_letters(k)}" for k in sorted(hidden_columns & filled)]
        if found:
            self.doubts.append(
                f"sheet {quote(rows[0].sheet)}: {found[0]} is hidden, but is read with the rest; "
                f"to leave out what is hidden, give {option('hidden', 'skip')}"
            )


@contextmanager
def _reading() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions that it leaves out
            yield
    except (ExactGameError, MemoryError):
        raise
    except Exception as error:  # a damaged archive fails in zipfile, zlib, the XML parser or openpyxl, each in its way
        raise ExactGameError(f"it is damaged, or is not an .xlsx workbook ({quote(error)})") from None


def _cells(sheet: Any, *, values_only: bool = True) -> Iterator[Any]:
    sheet.reset_dimensions()  # the size that a sheet states may be wrong either way
    cells = 0
    for line, row in enumerate(sheet.iter_rows(values_only=values_only), 1):
        cells += len(row)
        if line > _MAX_ROWS or cells > MAX_CELLS:
            raise ExactGameError(f"a sheet may span at most {_MAX_ROWS:,} rows and {MAX_CELLS:,} cells")
        yield row


def _hidden(sheet: Any) -> tuple[set[int], set[int]]:
    """The hidden rows, from 1, and columns, from 0. openpyxl gives them only when it loads a whole workbook."""
    with sheet._get_source() as source:
        xml = source.read()
    rows: set[int] = set()
    columns: set[int] = set()
    for tag in _HIDDEN.findall(xml) if b"hidden=" in xml else ():
        numbers = {name: int(value) for name, value in re.findall(rb""" (r|min|max)=["'](\d+)""", tag)}
        rows.add(numbers.get(b"r", 0))
        columns.update(range(numbers.get(b"min", 1) - 1, min(numbers.get(b"max", 0), _MAX_COLUMNS)))
    return rows, columns


def _may_be_formula(cell: Any) -> bool:
    if isinstance(cell, str):
        return cell.startswith("=") and not _EXACT_FORMULA.fullmatch(cell)
    return type(cell).__name__.endswith("Formula")


def _text(cell: Any, decimal: str | None) -> str:
    if isinstance(cell, float):
        return unmistakable(repr(cell)).replace(".", decimal or ".")
    if isinstance(cell, datetime.date):
        return cell.isoformat()[:10]
    if isinstance(cell, str) and (formula := _EXACT_FORMULA.fullmatch(cell)):
        return formula[1].lower()
    return "" if cell is None else str(cell)

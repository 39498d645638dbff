"""Whole matrices of payoffs to and from text, within the limits that every format shares."""

from __future__ import annotations

import re
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice
from typing import Any, NamedTuple

from flint import fmpq, fmpq_mat, fmpz_mat

from ..errors import ExactGameError, quote
from ..game import Game
from ..game.interop import check_rational
from ..linalg import Matrix
from ..linalg.matrix import Shape, entries, from_flint, from_parts, rational_part
from ..numbers import ONE, QQ, Algebraic, Field, Intake, Spelling, parse_number
from ..numbers.algebraic import generator
from ..numbers.budget import Budget
from ..numbers.compositum import unify
from ..numbers.field import MAX_TOWER_DEGREE, Terms
from ..numbers.parser import FOR_PARAMETERS, check_new_name, size_in_bits
from ..numbers.tokens import NUMERAL
from ..semialgebraic.names import names_in
from .options import NAME_PARAMETERS
from .source import line_at

MAX_CELLS = 25_000_000
_ALLOWANCE = 2**28  # bits that the payoffs of any input may fill, beyond a share for each character that spells them
_SHARE = 256
_MANY = 4_000_000  # cells; a larger matrix is filled row by row, which is slower but takes no memory on the side
REMEMBERED = 200_000  # texts whose value is kept, so that it is not parsed again
_SHORT_DECIMAL = 7  # characters; so short a decimal does not look rounded
_SHORT = 600  # digits that `int` reads quickly, under any setting of Python's own limit
_DECIMAL = re.compile(rf"[-+−]?{NUMERAL}")
_RATIONAL = re.compile(rf"[-+−–]?{NUMERAL}(?:/[0-9]+)?")
_IRRATIONAL = re.compile(r"(?:sqrt\(|cbrt\(|[√∛∜]|r)[0-9]+")

Place = Callable[[int], str]  # where the payoff with this position, counted row by row, stands in the input
_Irrationals = dict[str, tuple[Algebraic, "array[int]"]]  # for each text, its value and its positions


class Cells(NamedTuple):
    """The payoffs of one player as text."""

    rows: Sequence[str]  # each holds its payoffs, parted by zero characters
    place: Place
    is_rational: bool = False  # the format has no expressions

    @property
    def shape(self) -> Shape:
        return len(self.rows), self.rows[0].count("\0") + 1

    @property
    def T(self) -> Cells:
        m, n = self.shape
        columns = list(map("\0".join, zip(*self.texts())))
        return self._replace(rows=columns, place=lambda position: self.place(position % m * n + position // m))

    def texts(self) -> Iterator[list[str]]:
        """The payoffs, a row at a time."""
        return (row.split("\0") for row in self.rows)

    def place_of(self, row: int, text: str) -> str:
        """Where this text first stands in a row."""
        return self.place(row * self.shape[1] + self.rows[row].split("\0").index(text))


def cells_of(words: Sequence[str], width: int, place: Place) -> Cells:
    """The cells of payoffs that are listed row by row."""
    return Cells(["\0".join(words[start : start + width]) for start in range(0, len(words), width)], place)


def check_shape(rows: int, columns: int) -> None:
    if not rows or not columns:
        raise ExactGameError("each player needs at least one strategy")
    if rows * columns > MAX_CELLS:
        raise ExactGameError(f"a {rows:,}×{columns:,} game is beyond the limit of {MAX_CELLS:,} cells")


def unmistakable(numeral: str) -> str:
    """A stored number such as 2e+16 as 2e+016, which is no product even if e is a parameter."""
    return re.sub(r"(?<=[eE][-+])(?=[1-9])", "0", numeral)


def whole_numbers(texts: Sequence[str]) -> list[int] | None:
    """The numbers, if they are all short integers."""
    joined = "".join(texts)
    if joined.isascii() and "_" not in joined and max(map(len, texts), default=0) <= _SHORT:
        with suppress(ValueError):
            return list(map(int, texts))
    return None


def rational_matrix(shape: Shape, rows: Iterable[Sequence[int | fmpq]]) -> fmpq_mat:
    if shape[0] * shape[1] <= _MANY:
        flat: list[Any] = list(chain.from_iterable(rows))
        _ask_for_memory(shape)
        with suppress(TypeError):  # integers go in faster this way
            return fmpq_mat(fmpz_mat(*shape, flat))
        return fmpq_mat(*shape, flat)
    M = _zeros(shape)
    for i, row in enumerate(rows):
        for j, x in enumerate(row):
            M[i, j] = x
    return M


def _zeros(shape: Shape) -> fmpq_mat:
    _ask_for_memory(shape)
    return fmpq_mat(*shape)


def _ask_for_memory(shape: Shape) -> None:
    """Raise MemoryError if there is no room for a matrix. FLINT would end the process instead."""
    bytes(24 * shape[0] * shape[1])


def word_place(text: str, start: int, word: str = r"\S+") -> Place:
    """The places of the words that follow `start`."""

    def place(position: int) -> str:
        match = next(islice(re.compile(word).finditer(text, start), position, None))
        return f"line {line_at(text, match.start())}"

    return place


class Payoffs(Intake):
    """Reads the payoffs of one file, with the constants that it defines and one allowance of memory for them all."""

    def __init__(self) -> None:
        super().__init__()
        self.names: dict[str, Algebraic] = {}
        self._known: dict[str, tuple[Algebraic, int]] = {}  # for a text, its value and the bits that it fills
        self._short: dict[str, int | fmpq] = {}  # the values of texts that need no further check
        self._budget = Budget()
        self._fields = {QQ}
        self._span = QQ  # holds all the numbers read so far
        self._room = _ALLOWANCE

    def define(self, name: str, text: str, place: str) -> None:
        check_new_name(name, self.names, place)
        self.names[name] = self.constant(text, place)

    def constant(self, text: str, place: str) -> Algebraic:
        try:
            x = self._parse(text)
            self._room += _SHARE * len(text)
            self._spend(size_in_bits(x), text)
        except ExactGameError as error:
            raise ExactGameError(f"{place}: {error}") from None
        return x

    def matrices(self, A: Cells | Matrix, B: Cells | Matrix | None) -> tuple[Matrix, Matrix | None]:
        for cells in (A, B):
            if isinstance(cells, Cells):
                self.foresee(cells)
        return self.matrix(A), None if B is None else self.matrix(B)

    def foresee(self, cells: Cells) -> None:
        """Refuse a large matrix in too many irrationals at once, from a few payoffs in which they occur."""
        m, n = cells.shape
        check_shape(m, n)
        seen: set[str] = set()
        samples = []
        for i, row in enumerate(cells.rows if m * n * MAX_TOWER_DEGREE > MAX_CELLS else ()):
            may_have_any = "r" in row or not row.isascii()
            for radical in sorted(set(_IRRATIONAL.findall(row)) - seen if may_have_any else ()):
                seen.add(radical)
                text = next(text for text in row.split("\0") if radical in _IRRATIONAL.findall(text))
                samples.append(self.constant(text, cells.place_of(i, text)))
                _coordinates(samples, m * n)

    def matrix(self, cells: Cells | Matrix) -> Matrix:
        if isinstance(cells, Matrix):
            return cells
        shape = cells.shape
        irrationals: _Irrationals = {}
        rows = (self._row(cells, i, irrationals) for i in range(shape[0]))
        parts = {0: rational_matrix(shape, rows)}
        if not irrationals:
            return from_flint(parts[0])
        numbers = [x for x, _ in irrationals.values()] + [ONE] * bool(parts[0])
        field, coordinates = _coordinates(numbers, shape[0] * shape[1])
        for terms, (_, positions) in zip(coordinates, irrationals.values()):
            for monomial, c in terms:
                if monomial not in parts:
                    parts[monomial] = _zeros(shape)
                for position in positions:
                    parts[monomial][divmod(position, shape[1])] = c
        return from_parts(shape, field, parts)

    def _row(self, cells: Cells, i: int, irrationals: _Irrationals) -> Sequence[int | fmpq]:
        """The rational payoffs of a row. The others are 0 here, and are added to `irrationals`."""
        texts = cells.rows[i].split("\0")
        self._room += _SHARE * (len(cells.rows[i]) - len(texts) + 1)
        with suppress(KeyError):
            return list(map(self._short.__getitem__, texts))
        if whole := whole_numbers(texts):
            self._short.update(zip(texts, whole) if len(self._short) < REMEMBERED else ())
            return whole
        row: list[int | fmpq] = []
        start = i * len(texts)
        try:
            for text in texts:
                x, bits = self._known.get(text) or self._learn(text, cells.is_rational)
                if len(text) > _SHORT_DECIMAL and "." in text and _DECIMAL.fullmatch(text):
                    self.note_decimal(text.replace("−", "-"), lambda: cells.place(start + len(row)))
                self._spend(bits, text)
                if x._field is not QQ:
                    irrationals.setdefault(text, (x, array("l")))[1].append(start + len(row))
                row.append(x._value if x._field is QQ else 0)
        except ExactGameError as error:
            has_letters = not cells.is_rational and set(names_in(texts[len(row)].lower())) - self.names.keys()
            fault = f"{str(error).removesuffix(f'; {FOR_PARAMETERS}')}; {NAME_PARAMETERS}" if has_letters else error
            raise ExactGameError(f"{cells.place(start + len(row))}: {fault}") from None
        return row

    def _learn(self, text: str, rational: bool) -> tuple[Algebraic, int]:
        if rational and not _RATIONAL.fullmatch(text):
            raise ExactGameError(f"{quote(text)} is not an integer, a fraction or a decimal with a point")
        x = self._parse(text)
        bits = size_in_bits(x)
        if len(self._known) < REMEMBERED or x._field is not QQ:
            self._known[text] = x, bits
            if x._field is QQ and bits < 64 and (len(text) <= _SHORT_DECIMAL or "." not in text):
                self._short[text] = x._value
        return x, bits

    def _parse(self, text: str) -> Algebraic:
        x = parse_number(text, self.names, self._budget)
        if x._field not in self._fields:  # refuse unrelated roots as they come, before the rest are read
            self._fields.add(x._field)
            self._budget.combine(self._span, x._field)
            self._span, _ = unify([generator(level) for level in self._span.levels + x._field.levels], payoffs=True)
        return x

    def _spend(self, bits: int, text: str) -> None:
        self._room -= bits
        if self._room < 0:
            raise ExactGameError(
                f"short texts such as {quote(text)} stand for over {_ALLOWANCE >> 23} MiB of digits, which is the limit"
            )


def _coordinates(numbers: list[Algebraic], cells: int) -> tuple[Field, list[Terms]]:
    """The numbers in one basis. A matrix of so many `cells` holds a whole rational matrix for each monomial used."""
    field, numbers = unify(numbers, payoffs=True)
    coordinates = [field.terms(x._value) for x in numbers]
    used = {monomial for terms in coordinates for monomial, _ in terms}
    if len(used) * cells > MAX_CELLS:
        raise ExactGameError(
            f"{cells:,} payoffs in {len(used)} independent irrationals pass the limit of {MAX_CELLS:,} cells"
        )
    return field, coordinates


def spelled(M: Matrix, spelling: Spelling) -> list[list[str]]:
    """The entries as exact text, by rows."""
    flat = list(map(_fraction, rational_part(M).entries()) if M._field is QQ else map(spelling, entries(M)))
    return [flat[start : start + M.shape[1]] for start in range(0, len(flat), M.shape[1])]


def _fraction(x: fmpq) -> str:
    """As `str` gives it, which is slow for small numbers."""
    if x.height_bits() > 3 * _SHORT:
        return str(x)
    p, q = int(x.p), int(x.q)
    return str(p) if q == 1 else f"{p}/{q}"


def rational_rows(game: Game, holder: str) -> tuple[list[list[str]], list[list[str]]]:
    """A and B as integers and fractions, for a `holder` that has no other numbers."""
    check_rational(game, holder)
    return spelled(game.A, Spelling()), spelled(game.B, Spelling())

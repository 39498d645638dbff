"""Whole matrices of payoffs to and from text, within the limits that every format shares."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import islice

from flint import fmpq, fmpq_mat, fmpz_mat

from ..errors import ExactGameError, quote
from ..game import Game
from ..game.interop import check_rational
from ..linalg import Matrix
from ..linalg.matrix import Shape, entries, from_entries, from_flint, rational_part
from ..numbers import QQ, Algebraic, Field, Intake, Spelling, parse_number
from ..numbers.algebraic import generator
from ..numbers.budget import Budget
from ..numbers.compositum import unify
from ..numbers.parser import NUMERAL, check_new_name, size_in_bits
from .source import line_at

MAX_CELLS = 25_000_000
_ALLOWANCE = 2**28  # bits that the payoffs of any input may fill, beyond a share for each character that spells them
_SHARE = 256
_SHORT = 600  # digits that `int` reads quickly, under any setting of Python's own limit
_DECIMAL = re.compile(rf"[-+−]?{NUMERAL}")
_RATIONAL = re.compile(rf"[-+−–]?{NUMERAL}(?:/[0-9]+)?")

Place = Callable[[int], str]  # where the payoff with this position stands in the input


def check_shape(rows: int, columns: int) -> None:
    if not rows or not columns:
        raise ExactGameError("each player needs at least one strategy")
    if rows * columns > MAX_CELLS:
        raise ExactGameError(f"a {rows:,}×{columns:,} game is beyond the limit of {MAX_CELLS:,} cells")


def whole_numbers(texts: Sequence[str]) -> list[int] | None:
    """The numbers, if they are all short integers."""
    joined = "".join(texts)
    if joined.isascii() and "_" not in joined and max(map(len, texts), default=0) <= _SHORT:
        with suppress(ValueError):
            return list(map(int, texts))
    return None


def integer_matrix(shape: Shape, numbers: list[int]) -> Matrix:
    return from_flint(fmpq_mat(fmpz_mat(*shape, numbers)))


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
            self._spend(size_in_bits(x), text)
        except ExactGameError as error:
            raise ExactGameError(f"{place}: {error}") from None
        return x

    def matrix(self, shape: Shape, texts: Sequence[str], place: Place, *, rational: bool = False) -> Matrix:
        """The matrix with these entries, row by row. A format that is `rational` has no expressions."""
        if (whole := whole_numbers(texts)) is not None:
            return integer_matrix(shape, whole)
        known: dict[str, tuple[Algebraic, int]] = {}
        numbers: list[Algebraic] = []
        try:
            for text in texts:
                if (found := known.get(text)) is None:
                    if rational and not _RATIONAL.fullmatch(text):
                        raise ExactGameError(f"{quote(text)} is not an integer, a fraction or a decimal with a point")
                    x = self._parse(text)
                    found = known[text] = x, size_in_bits(x)
                if len(text) > 7 and "." in text and _DECIMAL.fullmatch(text):
                    self.note_decimal(text.replace("−", "-"), lambda: place(len(numbers)))
                self._spend(found[1], text)
                numbers.append(found[0])
        except ExactGameError as error:
            raise ExactGameError(f"{place(len(numbers))}: {error}") from None
        if len(self._fields) > 1:
            field, numbers = unify(numbers, payoffs=True)
            if field.degree * len(numbers) > MAX_CELLS:
                _check_coordinates(field, numbers)
        return from_entries(shape, numbers)

    def _parse(self, text: str) -> Algebraic:
        x = parse_number(text, self.names, self._budget)
        if x._field not in self._fields:  # refuse unrelated roots as they come, before the rest are read
            self._fields.add(x._field)
            self._budget.combine(self._span, x._field)
            self._span, _ = unify([generator(level) for level in self._span.levels + x._field.levels], payoffs=True)
        return x

    def _spend(self, bits: int, text: str) -> None:
        self._room += _SHARE * len(text) - bits
        if self._room < 0:
            raise ExactGameError(
                f"short texts such as {quote(text)} stand for over {_ALLOWANCE >> 23} MiB of digits, which is the limit"
            )


def _check_coordinates(field: Field, numbers: list[Algebraic]) -> None:
    """A matrix holds a whole rational matrix for each basis monomial that any of its entries uses."""
    used = {i for x in numbers for i, _ in field.terms(x._value)}
    if len(used) * len(numbers) > MAX_CELLS:
        raise ExactGameError(
            f"{len(numbers):,} payoffs in {len(used)} independent irrationals pass the limit of {MAX_CELLS:,} cells"
        )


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

"""Numbers, vectors and matrices for people to read: short where possible, and abridged where not."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import copy
from itertools import accumulate, chain, count
from math import gcd
from typing import TypeVar

from flint import fmpq, fmpz

from ..linalg import Matrix
from ..numbers import QQ, Algebraic, Field, Polynomial, integer
from ..numbers.algebraic import from_root, generator
from ..numbers.functions import principal_root
from ..numbers.root import Root
from ..numbers.terms import monomials
from .blocks import Grid, Paragraph, Span, Table, listing, say, spans
from .expressions import (
    Bracketed,
    Expression,
    Mathematics,
    Name,
    Sign,
    numeral,
    power,
    radical,
    row,
    separated,
    subscript,
    total,
)
from .markup import read
from .numerals import IMAGINARY, Term, exact_decimal, is_decimal, over_one_denominator, polynomial_terms, rounded
from .text import fits

Layout = TypeVar("Layout", Grid, Table)

SHORT = 32  # the longest entry of a table or radical in a sentence
MOST_LINES = 10  # the most rows or columns of a matrix that are shown
ROUNDED = 12  # about the length of a rounded entry
_MOST_POLYNOMIAL = 95
_LETTERS = "θηξω"


def shown(size: int, most: int = MOST_LINES) -> list[int | None]:
    """The positions to show of so many, with None where the rest are left out."""
    return list(range(size)) if size <= most else [*range(most // 2 - 1), None, size - 1]


def dots(row: int | None, column: int | None) -> str:
    """What stands where a row or a column, or both, are left out."""
    return "⋯" if row is not None else "⋱" if column is None else "⋮"


class Notation:
    """Writes the numbers of one page. A root that is no short radical gets a letter, defined once in `notes`.

    With `decimals`, a fraction is written as a decimal wherever that is exact and short.
    """

    def __init__(self, names: Mapping[Root, str] | None = None, *, decimals: bool = False) -> None:
        self._names, self._decimals = dict(names or {}), decimals
        self._used: dict[Root, None] = {}
        self._defined: set[Root] = set()
        self._polynomials: dict[tuple[int, ...], None] = {}
        self._just_listed: list[tuple[int, ...]] = []
        self._reserved: set[str] = set()
        self._rounded = self._cut = False

    def letter(self, x: Algebraic, wish: str) -> str:
        """What to call a number: the letter that it has, or else the `wish`, by which later entries then know it."""
        return self._names.setdefault(x._root(), wish) if x._is_generator else wish

    def reserve(self, letters: Iterable[str]) -> None:
        """Keep letters that mean something else on this page from being given to roots."""
        self._reserved = set(letters)

    def named(self, x: Algebraic) -> Expression:
        """A letter for an irrational number, which the notes define."""
        return self._symbol(from_root(x._root())._field)

    def first_that_fits(self, layouts: Iterator[Layout]) -> Layout:
        """The first of these ever narrower layouts that fits the page. Those passed over leave no notes behind."""
        before = {key: copy(value) for key, value in vars(self).items()}
        for layout in layouts:
            after = dict(vars(self))
            if fits(layout):
                break
            vars(self).update({key: copy(value) for key, value in before.items()})
        vars(self).update(after)
        return layout

    def number(self, x: Algebraic, limit: int = SHORT) -> Expression:
        """The number exactly if that fits in `limit` characters, otherwise as a decimal marked ≈."""
        if exact := self.exact(x, limit):
            return exact
        self._rounded = True
        return row("≈", rounded(x, 6))

    def value(self, x: Algebraic) -> Expression:
        """A number that stands alone, in the form that reads best: a radical, where it is a short one."""
        return self._alone(x) or self.number(x, 2 * SHORT)

    def _alone(self, x: Algebraic) -> Expression | None:
        return (None if x.is_rational else short_radical(x)) or self.exact(x, 2 * SHORT)

    def equation(self, name: str, x: Algebraic) -> Expression:
        """`name = x`, with a decimal for an irrational."""
        if (exact := self._alone(x)) is None:
            self._rounded = True
            return row(f"{name} ≈ ", rounded(x))
        return row(f"{name} = ", exact) if x.is_rational else row(f"{name} = ", exact, " ≈ ", rounded(x))

    def vector(self, numbers: Sequence[Algebraic]) -> Expression:
        positions = shown(len(numbers), MOST_LINES + 2)
        self._cut |= None in positions
        return Bracketed(separated("…" if i is None else self.number(numbers[i]) for i in positions))

    def grid(self, M: Matrix, heights: Sequence[int] = (), widths: Sequence[int] = ()) -> Grid | Mathematics:
        """A matrix, partitioned into blocks of these heights and widths."""
        if 0 in M.shape:
            return f"empty({M.shape[0]}×{M.shape[1]})"
        rows = shown(len(M))

        def layout(most: int, limit: int) -> Grid:
            columns = shown(M.shape[1], most)
            self._cut |= None in rows + columns
            entries: list[list[Mathematics]] = [
                [dots(i, j) if i is None or j is None else self.number(M[i, j], limit) for j in columns] for i in rows
            ]
            return Grid(entries, _cuts(rows, heights), _cuts(columns, widths))

        choices = (MOST_LINES, max(SHORT, 2 * SHORT // M.shape[1])), (MOST_LINES, ROUNDED), (8, ROUNDED), (4, ROUNDED)
        return self.first_that_fits(layout(*choice) for choice in choices)

    def polynomial(self, f: Polynomial, unknown: str = "λ") -> Expression:
        """Whole if it fits on a line; otherwise with dots for the middle of long coefficients, and then of the sum."""
        return self._polynomial(f, unknown)[0]

    def _polynomial(self, f: Polynomial, unknown: str) -> tuple[Expression, bool]:
        """The polynomial, and whether it is abridged."""

        def coefficient(c: Algebraic, limit: int) -> Expression:
            if not c.is_rational or c._value.q != 1:
                return self.number(c)
            digits = str(abs(c))
            return numeral("-" * (c < 0) + (f"{digits[:4]}…{digits[-4:]}" if len(digits) > limit else digits))

        whole = polynomial_terms(f, lambda c: coefficient(c, 2 * _MOST_POLYNOMIAL), Name(unknown))
        is_cut = any(c.is_rational and len(str(c._value)) > _MOST_POLYNOMIAL for c in f.coefficients)
        if not is_cut and len(str(total(whole))) <= _MOST_POLYNOMIAL:
            return total(whole), False
        short = polynomial_terms(f, lambda c: coefficient(c, ROUNDED), Name(unknown))
        return total(short if len(short) <= 4 else [*short[:2], Sign("⋯"), short[-1]]), len(short) > 4 or short != whole

    def definition(self, name: str, x: Algebraic, digits: int = 10) -> list[Span]:
        """Words that say exactly which number `name` is, which from here on needs no note."""
        just_listed, self._just_listed = self._just_listed, []
        if not _has_cheap_polynomial(x):
            return spans(self.equation(name, x))
        root = x._root()
        known = self._names.get(root) == name and root in self._defined
        if self._names.get(root) == name:
            self._defined.add(root)
        if exact := short_radical(x):
            return spans(row(f"{name} = ", exact), [] if x * x == -1 else spans(" ", row("≈ ", rounded(x))))
        near = row(f"{name} ≈ ", rounded(x, digits))
        if known:
            return spans(near)
        f = "that polynomial" if just_listed == [root.coefficients] else self._minimal_polynomial(root.coefficients)
        return spans(near, f", {_which(root)} of ", f)

    def listed_root(self, x: Algebraic, digits: int = 10) -> Expression:
        """One of several roots, as a radical or else as a decimal whose polynomial the notes give once."""
        if exact := short_radical(x):
            return exact if _has_rational_parts(x) else row(exact, " ≈ ", rounded(x, 6))
        if _has_cheap_polynomial(x):
            self._polynomials[x.minimal_polynomial] = None
        elif exact := self.exact(x, SHORT):
            return exact
        else:
            self._polynomials[()] = None  # it would cost too much to find
        return row("≈ ", rounded(x, digits))

    def _minimal_polynomial(self, coefficients: tuple[int, ...]) -> list[Span]:
        if not coefficients:
            return ["a polynomial not shown here"]
        f, is_abridged = self._polynomial(Polynomial(map(integer, coefficients)), "x")
        return spans(f, f" (degree {len(coefficients) - 1}, abridged)" * is_abridged)

    def definitions(self) -> list[list[Span]]:
        """The definitions of the letters that have been used and not yet defined."""
        return [self.definition(self._names[r], from_root(r)) for r in list(self._used) if r not in self._defined]

    def legend(self) -> list[Paragraph]:
        """Definitions of the letters and the listed roots that have been used since the last legend."""
        self._just_listed = []
        notes = [say("Here ", words, ".") for words in self.definitions()]
        self._just_listed, self._polynomials = list(self._polynomials), {}
        if self._just_listed:
            listed = listing(map(self._minimal_polynomial, self._just_listed), " or ")
            notes.append(say("Each value listed only as a decimal is an exact root of ", listed, "."))
        return notes

    def notes(self) -> list[Paragraph]:
        """The legend, and a word on what was abridged."""
        notes = self.legend()
        if self._rounded or self._cut:
            causes = ["long numbers are rounded ($≈$)"] * self._rounded + ["the dots hide entries"] * self._cut
            notes.append(say(f"Abridged for display: {' and '.join(causes)}. The values themselves are exact."))
        self._rounded = self._cut = False
        return notes

    def exact(self, x: Algebraic, limit: int) -> Expression | None:
        """The number, if it fits in `limit` characters."""
        terms = monomials(x)
        if sum(c.p.bit_length() + c.q.bit_length() for c, _ in terms) > 8 * limit * len(terms) or len(terms) > limit:
            return None
        names, used = dict(self._names), dict(self._used)
        if self._decimals and is_decimal(x):
            written = exact_decimal(x)
        else:
            written = over_one_denominator([self._term(c, powers) for c, powers in terms])
        if len(str(written)) <= limit:
            return written
        self._names, self._used = names, used
        return None

    def _term(self, coefficient: fmpq, powers: list[tuple[Field, int]]) -> Term:
        """Multiply out the radicals of whole numbers, so that √2·√3 reads √6."""
        under: dict[int, int] = {}
        imaginary, others = 0, []
        for level, exponent in powers:
            if (pure := _pure_radical(level.root)) is None:
                others.append(power(self._symbol(level), exponent))
                continue
            sign, radicand, index = pure
            coefficient *= sign**exponent
            imaginary += exponent * (radicand < 0)
            common = gcd(exponent, index)
            index, radicand = index // common, abs(radicand) ** (exponent // common)
            shared = gcd(under.get(2, 1), radicand) if index == 2 else 1
            coefficient *= shared
            under[index] = under.get(index, 1) * radicand // shared**2
        coefficient *= (-1) ** (imaginary // 2)
        radicals = [radical(numeral(c), index) for index, c in sorted(under.items()) if c != 1]
        return coefficient, [*[IMAGINARY] * (imaginary % 2), *radicals, *others]

    def _symbol(self, level: Field) -> Expression:
        root = level.root
        if root not in self._names:
            if nested := _nested_radical(level):
                return nested
            letters = chain(_LETTERS, ("ρ" + subscript(k) for k in count(1)))
            self._names[root] = next(
                letter for letter in letters if letter not in {*self._names.values(), *self._reserved}
            )
        self._used[root] = None
        return read(self._names[root])


def _has_cheap_polynomial(x: Algebraic) -> bool:
    return x._is_generator or (not x.is_rational and x._field.degree <= 16)


def _has_rational_parts(x: Algebraic) -> bool:
    """Whether it is a + bi for rational a and b, and so needs no decimal beside it."""
    if x.is_rational or x.is_real or x.degree != 2:
        return x.is_rational
    c, b, a = x.minimal_polynomial
    return bool(fmpz(4 * a * c - b * b).is_square())


def _cuts(positions: list[int | None], sizes: Iterable[int]) -> frozenset[int]:
    starts = set(accumulate(sizes))
    return frozenset(k for k, position in enumerate(positions) if k and position in starts)


def _which(root: Root) -> str:
    if not root.is_real:
        return "a root"
    if root.real_count == 1:
        return "the real root"
    if root.index in (0, root.real_count - 1):
        return f"the {'largest' if root.index else 'smallest'} real root"
    place = root.index + 1
    ending = "th" if place % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(place % 10, "th")
    return f"the {place}{ending} smallest real root"


def _pure_radical(root: Root) -> tuple[int, int, int] | None:
    """(sign, c, n) if the root is ±c^(1/n) for a small whole number c, which may be negative under a square root."""
    constant, *middle, lead = root.coefficients
    if lead != 1 or any(middle) or abs(constant) >= 10**12 or (root.degree > 2 and not root.is_real):
        return None
    if root.degree % 2:
        return -1 if constant > 0 else 1, abs(constant), root.degree
    return 2 * root.index - 1, -constant, root.degree


def _without_letters(x: Algebraic, limit: int) -> Expression | None:
    notation = Notation()
    written = notation.exact(x, limit)
    return None if notation._used else written


def _nested_radical(level: Field) -> Expression | None:
    constant, *middle, _ = Polynomial.defining(level).coefficients
    if constant.is_rational or any(middle) or not level.is_real or generator(level) < 0:
        return None
    radicand = _without_letters(-constant, SHORT - 12)
    return radicand and radical(radicand, level.step)


def short_radical(x: Algebraic) -> Expression | None:
    """The number in radicals, if it has a short such form."""
    if (written := _without_letters(x, 2 * SHORT)) or x._field is QQ:
        return written
    if not _has_cheap_polynomial(x):
        return None
    constant, *middle, lead = coefficients = x.minimal_polynomial
    if max(fmpz(c).bit_length() for c in coefficients) > 64:
        return None
    if len(middle) == 1:
        centre = integer(-middle[0]) / (2 * lead)
        offset = principal_root(centre * centre - integer(constant) / lead, 2)
        return _without_letters(centre + offset * (2 * x._root().index - 1), SHORT)
    if x.is_real and not any(middle):
        return _without_letters(principal_root(abs(integer(constant) / lead), len(middle) + 1) * x.sign(), SHORT)
    return None

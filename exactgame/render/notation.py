"""Numbers, vectors and matrices for people to read: short where possible, and abridged where not."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import copy
from decimal import Decimal
from itertools import accumulate, chain, count
from math import gcd
from typing import TypeVar

from flint import fmpq, fmpz

from ..linalg import Matrix
from ..numbers import QQ, Algebraic, Field, Polynomial, integer, rational
from ..numbers.algebraic import from_root, generator
from ..numbers.functions import principal_root
from ..numbers.root import Root
from ..numbers.terms import Term, monomials, over_one_denominator, polynomial_terms, signed_sum
from .blocks import Grid, Paragraph, Table, say
from .text import fits

Part = TypeVar("Part", Grid, Table)

SHORT = 32  # the longest entry of a table or radical in a sentence
MOST_LINES = 10  # the most rows or columns of a matrix that are shown
ROUNDED = 12  # about the length of a rounded entry
_MOST_POLYNOMIAL = 95
_MOST_DIGITS = 60
_LETTERS = "θηξω"


def superscript(n: int) -> str:
    return str(n).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))


def subscript(n: int) -> str:
    return str(n).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))


def shown(size: int, most: int = MOST_LINES) -> list[int | None]:
    """The positions to show of so many, with None where the rest are left out."""
    return list(range(size)) if size <= most else [*range(most // 2 - 1), None, size - 1]


def dots(row: int | None, column: int | None) -> str:
    """What stands where a row or a column, or both, are left out."""
    return "⋯" if row is not None else "⋱" if column is None else "⋮"


def decimal(x: Algebraic, digits: int = 10) -> str:
    if x.is_real:
        return format(x, f".{digits}g")
    real, imaginary = (format(rational(part), f".{min(digits, 15)}g") for part in x._approximate_parts())
    return signed_sum([imaginary + "i"] if real == "0" else [real, imaginary + "i"])


def telling_digits(numbers: Iterable[Algebraic], least: int = 10) -> int:
    """How many digits tell the decimals of these distinct numbers apart, or `least` if too many would be needed."""
    real = [x for x in numbers if x.is_real]
    enough = (k for k in range(least, _MOST_DIGITS) if len({Decimal(decimal(x, k)) for x in real}) == len(real))
    return next(enough, least)


class Notation:
    """Writes the numbers of one page. A root that is no short radical gets a letter, defined once in `notes`."""

    def __init__(self, names: Mapping[Root, str] | None = None) -> None:
        self._names = dict(names or {})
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

    def named(self, x: Algebraic) -> str:
        """A letter for an irrational number, which the notes define."""
        return self._symbol(from_root(x._root())._field)

    def first_that_fits(self, layouts: Iterator[Part]) -> Part:
        """The first of these ever narrower layouts that fits the page. Those passed over leave no notes behind."""
        before = {key: copy(value) for key, value in vars(self).items()}
        for layout in layouts:
            after = dict(vars(self))
            if fits(layout):
                break
            vars(self).update({key: copy(value) for key, value in before.items()})
        vars(self).update(after)
        return layout

    def number(self, x: Algebraic, limit: int = SHORT) -> str:
        """The number exactly if that fits in `limit` characters, otherwise as a decimal marked ≈."""
        text = self._exact(x, limit)
        self._rounded |= text is None
        return text or "≈" + decimal(x, 6)

    def value(self, x: Algebraic) -> str:
        """A number that stands alone, in the form that reads best: a radical, where it is a short one."""
        return short_radical(x) or self.number(x, 2 * SHORT)

    def equation(self, name: str, x: Algebraic) -> str:
        """`name = x`, with a decimal for an irrational."""
        text = self.value(x)
        if text.startswith("≈"):
            return f"{name} ≈ {decimal(x)}"
        return f"{name} = {text}" if x.is_rational else f"{name} = {text} ≈ {decimal(x)}"

    def vector(self, numbers: Sequence[Algebraic]) -> str:
        positions = shown(len(numbers), MOST_LINES + 2)
        self._cut |= None in positions
        return "(" + ", ".join("…" if i is None else self.number(numbers[i]) for i in positions) + ")"

    def grid(self, M: Matrix, heights: Sequence[int] = (), widths: Sequence[int] = ()) -> Grid | str:
        """A matrix, partitioned into blocks of these heights and widths."""
        if 0 in M.shape:
            return f"empty({M.shape[0]}×{M.shape[1]})"
        rows = shown(len(M))

        def layout(most: int, limit: int) -> Grid:
            columns = shown(M.shape[1], most)
            self._cut |= None in rows + columns
            entries = [
                [dots(i, j) if i is None or j is None else self.number(M[i, j], limit) for j in columns] for i in rows
            ]
            return Grid(entries, _cuts(rows, heights), _cuts(columns, widths))

        choices = (MOST_LINES, max(SHORT, 2 * SHORT // M.shape[1])), (MOST_LINES, ROUNDED), (8, ROUNDED), (4, ROUNDED)
        return self.first_that_fits(layout(*choice) for choice in choices)

    def polynomial(self, f: Polynomial, unknown: str = "λ") -> str:
        """Whole if it fits on a line; otherwise with dots for the middle of long coefficients, and then of the sum."""

        def terms(limit: int) -> list[str]:
            def coefficient(c: Algebraic) -> str:
                if not c.is_rational or c._value.q != 1:
                    return self.number(c)
                digits = str(abs(c))
                return "-" * (c < 0) + (f"{digits[:4]}…{digits[-4:]}" if len(digits) > limit else digits)

            return polynomial_terms(f, coefficient, lambda k: unknown + superscript(k) * (k > 1))

        if len(whole := signed_sum(terms(_MOST_POLYNOMIAL))) <= _MOST_POLYNOMIAL:
            return whole
        short = terms(ROUNDED)
        return signed_sum(short if len(short) <= 4 else [*short[:2], "⋯", short[-1]])

    def definition(self, name: str, x: Algebraic, digits: int = 10) -> str:
        """Words that say exactly which number `name` is, which from here on needs no note."""
        just_listed, self._just_listed = self._just_listed, []
        if not _has_cheap_polynomial(x):
            return f"${self.equation(name, x)}$"
        root = x._root()
        known = self._names.get(root) == name and root in self._defined
        if self._names.get(root) == name:
            self._defined.add(root)
        if radical := short_radical(x):
            return f"${name} = {radical}$" + ("" if radical.lstrip("-") == "i" else f" $≈ {decimal(x)}$")
        if known:
            return f"${name} ≈ {decimal(x, digits)}$"
        f = "that polynomial" if just_listed == [root.coefficients] else self._minimal_polynomial(root.coefficients)
        return f"${name} ≈ {decimal(x, digits)}$, {_which(root)} of {f}"

    def listed_root(self, x: Algebraic, digits: int = 10) -> str:
        """One of several roots, as a radical or else as a decimal whose polynomial the notes give once."""
        if radical := short_radical(x):
            return radical + f" ≈ {decimal(x, 6)}" * any(sign in radical for sign in "√∛∜^")
        if _has_cheap_polynomial(x):
            self._polynomials[x.minimal_polynomial] = None
        elif text := self._exact(x, SHORT):
            return text
        else:
            self._polynomials[()] = None  # it would cost too much to find
        return f"≈ {decimal(x, digits)}"

    def _minimal_polynomial(self, coefficients: tuple[int, ...]) -> str:
        f = self.polynomial(Polynomial(map(integer, coefficients)), "x")
        return f"${f}$" + f" (degree {len(coefficients) - 1}, abridged)" * ("…" in f or "⋯" in f)

    def definitions(self) -> list[str]:
        """The definitions of the letters that have been used and not yet defined."""
        return [self.definition(self._names[r], from_root(r)) for r in list(self._used) if r not in self._defined]

    def legend(self) -> list[Paragraph]:
        """Definitions of the letters and the listed roots that have been used since the last legend."""
        self._just_listed = []
        notes = [say(f"Here {words}.") for words in self.definitions()]
        self._just_listed, self._polynomials = list(self._polynomials), {}
        if self._just_listed:
            listed = (self._minimal_polynomial(f) if f else "a polynomial not shown here" for f in self._just_listed)
            notes.append(say(f"Each value listed only as a decimal is an exact root of {' or '.join(listed)}."))
        return notes

    def notes(self) -> list[Paragraph]:
        """The legend, and a word on what was abridged."""
        notes = self.legend()
        if self._rounded or self._cut:
            causes = ["long numbers are rounded ($≈$)"] * self._rounded + ["the dots hide entries"] * self._cut
            notes.append(say(f"Abridged for display: {' and '.join(causes)}. The values themselves are exact."))
        self._rounded = self._cut = False
        return notes

    def _exact(self, x: Algebraic, limit: int) -> str | None:
        terms = monomials(x)
        if sum(c.p.bit_length() + c.q.bit_length() for c, _ in terms) > 8 * limit * len(terms) or len(terms) > limit:
            return None
        names, used = dict(self._names), dict(self._used)
        text = over_one_denominator([self._term(c, powers) for c, powers in terms])
        if len(text) <= limit:
            return text
        self._names, self._used = names, used
        return None

    def _term(self, coefficient: fmpq, powers: list[tuple[Field, int]]) -> Term:
        """Multiply out the radicals of whole numbers, so that √2·√3 reads √6."""
        under: dict[int, int] = {}
        imaginary, others = 0, ""
        for level, power in powers:
            if (pure := _pure_radical(level.root)) is None:
                others += _raised(self._symbol(level), power)
                continue
            sign, radicand, index = pure
            coefficient *= sign**power
            imaginary += power * (radicand < 0)
            common = gcd(power, index)
            index, radicand = index // common, abs(radicand) ** (power // common)
            shared = gcd(under.get(2, 1), radicand) if index == 2 else 1
            coefficient *= shared
            under[index] = under.get(index, 1) * radicand // shared**2
        coefficient *= (-1) ** (imaginary // 2)
        radicals = "·".join(_radical(str(c), index) for index, c in sorted(under.items()) if c != 1)
        return coefficient, "i" * (imaginary % 2) + radicals + "·" * bool(radicals and others) + others

    def _symbol(self, level: Field) -> str:
        root = level.root
        if root not in self._names:
            if nested := _nested_radical(level):
                return nested
            letters = chain(_LETTERS, ("ρ" + subscript(k) for k in count(1)))
            self._names[root] = next(
                letter for letter in letters if letter not in {*self._names.values(), *self._reserved}
            )
        self._used[root] = None
        return self._names[root]


def _has_cheap_polynomial(x: Algebraic) -> bool:
    return x._is_generator or (not x.is_rational and x._field.degree <= 16)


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


def _radical(radicand: str, index: int) -> str:
    radicand = radicand if radicand.isdigit() else f"({radicand})"
    return "√∛∜"[index - 2] + radicand if index <= 4 else f"{radicand}^(1/{index})"


def _raised(base: str, power: int) -> str:
    return base if power == 1 else (f"({base})" if "^" in base else base) + superscript(power)


def _pure_radical(root: Root) -> tuple[int, int, int] | None:
    """(sign, c, n) if the root is ±c^(1/n) for a small whole number c, which may be negative under a square root."""
    constant, *middle, lead = root.coefficients
    if lead != 1 or any(middle) or abs(constant) >= 10**12 or (root.degree > 2 and not root.is_real):
        return None
    if root.degree % 2:
        return -1 if constant > 0 else 1, abs(constant), root.degree
    return 2 * root.index - 1, -constant, root.degree


def _without_letters(x: Algebraic, limit: int) -> str | None:
    notation = Notation()
    text = notation._exact(x, limit)
    return None if notation._used else text


def _nested_radical(level: Field) -> str | None:
    constant, *middle, _ = Polynomial.defining(level).coefficients
    if constant.is_rational or any(middle) or not level.is_real or generator(level) < 0:
        return None
    radicand = _without_letters(-constant, SHORT - 12)
    return radicand and _radical(radicand, level.step)


def short_radical(x: Algebraic) -> str | None:
    """The number in radicals, if it has a short such form."""
    if (text := _without_letters(x, 2 * SHORT)) or x._field is QQ:
        return text
    if not _has_cheap_polynomial(x):
        return None
    constant, *middle, lead = coefficients = x.minimal_polynomial
    if max(fmpz(c).bit_length() for c in coefficients) > 64:
        return None
    if len(middle) == 1:
        centre = integer(-middle[0]) / (2 * lead)
        radical = principal_root(centre * centre - integer(constant) / lead, 2)
        return _without_letters(centre + radical * (2 * x._root().index - 1), SHORT)
    if x.is_real and not any(middle):
        return _without_letters(principal_root(abs(integer(constant) / lead), len(middle) + 1) * x.sign(), SHORT)
    return None

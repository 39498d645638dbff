"""A game as a table for a paper: every payoff, exactly. It needs only `amsmath`."""

from __future__ import annotations

import re
import unicodedata

from ..errors import ExactGameError, quote
from ..game import Game
from ..game.making import DEFAULT_PLAYERS
from ..numbers import Algebraic, Field, Polynomial, integer
from ..numbers.algebraic import generator
from ..numbers.factoring import position_among_real_roots
from ..numbers.field import QQ
from ..numbers.root import primitive
from ..numbers.terms import monomials
from ..render.expressions import UNIT, Expression, Name, Power, Quotient, Radical, numeral, power, total
from ..render.latex import escape, formula
from ..render.numerals import over_one_denominator, polynomial_terms

MAX_CHARACTERS = 500_000  # TeX holds a whole table in its fixed memory
MAX_STRATEGIES = 100
_WIDEST = 2000  # characters in a row; TeX has no length beyond 5.7 metres
# Anything but the letters and signs that pdfLaTeX sets with no further package.
_UNSETTABLE = re.compile(r"[^ -~\u00a0-ª¬-º¼-ÏÑ-Ýß-ïñ-ýÿ-ăĆ-ďĒ-ėĚ-ĥĨ-ĭİ-ķĹ-ľŁ-ňŌ-ťŨ-űŴ-ž–—‘’“”€]")
_LONGEST_RADICAL = 20  # characters; a longer one gets a letter
_DIGITS_IN_A_LINE = 40


def write(game: Game) -> str:
    if max(game.shape) > MAX_STRATEGIES:
        raise ExactGameError(f"a LaTeX table has room for {MAX_STRATEGIES} strategies a side; JSON holds any game")
    exact = _Exact(game)
    A, B = ([[formula(exact.number(x)) for x in row] for row in M] for M in (game.A, game.B))
    rows = [["", *map(_text, game.column_labels)]]
    for label, a, b in zip(game.row_labels, A, B):
        rows.append([_text(label), *(f"${x}, {y}$" for x, y in zip(a, b))])
    _check_size(rows)
    header, *body = (" & ".join(row) + r" \\" for row in rows)
    table = [rf"\begin{{tabular}}{{l|{'c' * game.shape[1]}}}", header, r"\hline", *body, r"\end{tabular}"]
    title = [rf"\textbf{{{_text(game.title)}}}\par\medskip"] if game.title.strip() else []
    notes = exact.definitions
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


class _Exact:
    """Writes numbers whole, however long they get. A root that is no short radical has one of the `definitions`."""

    def __init__(self, game: Game) -> None:
        self.definitions: list[str] = []
        self._letters = game._names
        self._generators: dict[Field, Expression] = {}

    def number(self, x: Algebraic) -> Expression:
        terms = monomials(x)
        return over_one_denominator(
            [(c, [power(self._generator(level), k) for level, k in powers]) for c, powers in terms]
        )

    def _generator(self, level: Field) -> Expression:
        if level not in self._generators:
            self._generators[level] = self._defined(level)
        return self._generators[level]

    def _defined(self, level: Field) -> Expression:
        f = Polynomial.defining(level)
        if not any(f.coefficients[1:-1]) and generator(level) > 0:
            radicand = self.number(-f.coefficients[0])
            value = Radical(radicand) if f.degree == 2 else Power(radicand, Quotient(UNIT, numeral(f.degree)))
            return value if len(str(value)) <= _LONGEST_RADICAL else self._named(level, " = ", value)
        f = Polynomial(map(integer, primitive(f.to_flint()))) if f.field is QQ else Polynomial.equation(level)
        which = f"$ is real root number {position_among_real_roots(level) + 1}, counting upwards from 1, of\n$"
        return self._named(level, which, total(polynomial_terms(f, self.number, Name("x"))))

    def _named(self, level: Field, link: str, meaning: Expression) -> Name:
        name = (
            Name(self._letters[level.root])
            if level.root in self._letters
            else Name("θ", str(len(self.definitions) + 1))
        )
        self.definitions.append(f"Here ${formula(name)}{link}{formula(meaning, _DIGITS_IN_A_LINE)}$.")
        return name

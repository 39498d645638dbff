r"""The tokens of numbers, formulas and conditions, each in one spelling however it was typed: `<=` and `\le` are `≤`.

What a word stands for, and so where it ends, is not for the text alone to say. With parameters δ, P and e, `δP` is two
names and `2e-1` is four tokens. The scanner asks a `Vocabulary`.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from ..errors import AmbiguousInputWarning, ExactGameError, warn
from .circular import CIRCULAR

MAX_TOKENS = 2_000_000
RADICALS = {"√": 2, "∛": 3, "∜": 4, "sqrt": 2, "cbrt": 3, r"\sqrt": 2}
FUNCTIONS = ("sqrt", "cbrt", "root", *CIRCULAR)
KEYWORDS = ("and", "or", "not", "GoldenRatio")
OPENERS, CLOSERS = ("(", "[", "{"), (")", "]", "}")

_SPELT = """
    alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega
    Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega varepsilon vartheta varrho varphi
"""
GREEK = dict(zip(_SPELT.split(), "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩϵϑϱϕ", strict=True))
ACCENTS = {"bar": "\u0304", "overline": "\u0304", "underline": "\u0332", "hat": "\u0302", "widehat": "\u0302"}
ACCENTS |= {"tilde": "\u0303", "widetilde": "\u0303", "dot": "\u0307"}

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_FRACTIONS = "¼-¾⅐-⅞"
_TEX_LETTER = rf"\\(?:{'|'.join(GREEK)})(?![A-Za-z])"
_ONE_LETTER = rf"(?:{_TEX_LETTER}|[^\W\d_])"
_TEX_ACCENTED = rf"\\(?:{'|'.join(ACCENTS)})(?![A-Za-z])\s*(?:\{{\s*{_ONE_LETTER}\s*\}}|{_ONE_LETTER})"
_TEX_SUBSCRIPT = r"_\{\w+\}"
_WORD = rf"[^\W\d{_SUPERSCRIPTS}{_FRACTIONS}](?:(?!_\{{)[^\W{_SUPERSCRIPTS}{_FRACTIONS}]|[\u0300-\u036f'′’])*"
NAME = rf"(?:(?:{_TEX_LETTER}|{_TEX_ACCENTED})(?:_[^\W_]+|{_TEX_SUBSCRIPT})?['′’]*|{_WORD}(?:{_TEX_SUBSCRIPT})?)"
NUMERAL = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_TOKEN = (  # compiled on first use, as most files hold only plain numbers
    rf"(?P<space>(?:\s|\\[,;:! ]|\\(?:left|right|q?quad)(?![A-Za-z]))+)|(?P<numeral>{NUMERAL})|(?P<name>{NAME})"
    rf"|(?P<fraction>[{_FRACTIONS}])|(?P<superscript>⁻?[{_SUPERSCRIPTS}]+)|(?P<sign>\\[A-Za-z]+|\*\*|[<>=!]=|&&|\|\||.)"
)

_CHARACTERS = str.maketrans("−–‐‑×·⋅∗⁄÷", "----****//")
_CHARACTERS |= {code + 0xFEE0: code for code in range(0x21, 0x7F)}  # the full-width forms of East Asian keyboards
_SPELLINGS = {
    "≤": r"<= ⩽ ≦ \le \leq \leqslant",
    "≥": r">= ⩾ ≧ \ge \geq \geqslant",
    "<": r"\lt",
    ">": r"\gt",
    "=": "==",
    "≠": r"!= \ne \neq",
    "in": r"∈ \in",
    "∞": r"\infty",
    "^": "**",
    "*": r"\cdot \times",
    r"\frac": r"\dfrac \tfrac",
    "not": r"~ ¬ \neg",
    "and": r"& && ∧ \land \wedge",
    "or": r"| || ∨ \lor \vee",
}
_SIGNS = {spelling: sign for sign, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_EXPONENTS = str.maketrans(f"⁻{_SUPERSCRIPTS}", "-0123456789")

# An "argument" is a name within a function's brackets, such as the x of root(x^2 - 2, 0), and so is no parameter.
Kind = Literal["numeral", "fraction", "superscript", "name", "argument", "function", "sign", "end"]


class Token(NamedTuple):
    kind: Kind
    text: str
    start: int
    end: int


class Vocabulary:
    """What the words of a text stand for. Here each is one name."""

    has_parameters = False

    def names(self, word: str, precedes_bracket: bool) -> Sequence[str]:
        """The names of which the word is the product."""
        return [word]

    def is_letter(self, numeral: str, word: str) -> bool:
        """Whether the e of a numeral such as 2e-1, with the rest of the word that it begins, is a name instead."""
        return False

    def check_product(self, before: Token, after: Sequence[Token]) -> None:
        """Object, if need be, to multiplying by what follows with no operator."""

    def doubt(self, message: str) -> None:
        """The text may not mean what it is read as."""
        warn(message, AmbiguousInputWarning)


def tokens_of(text: str, vocabulary: Vocabulary) -> list[Token]:
    """The last is the end of the text."""
    tokens: list[Token] = []
    depth = 0  # of the brackets that are open within a function
    for kind, word, start, end in _scanned(text.translate(_CHARACTERS), vocabulary):
        if kind == "name" and depth:
            tokens.append(Token("argument", word, start, end))
        elif kind == "name":
            tokens += (Token(kind, name, start, end) for name in vocabulary.names(word, _opens(text, end)))
        else:
            if depth or (tokens and tokens[-1].kind == "function"):
                depth += (word in OPENERS) - (word in CLOSERS)
            tokens.append(Token(kind, word, start, end))
        if len(tokens) > MAX_TOKENS:
            raise ExactGameError(f"it has more than {MAX_TOKENS:,} numbers, names and signs, which is the limit")
    return [*tokens, Token("end", "", len(text), len(text))]


def plain_name(name: str) -> str:
    r"""A name without its TeX.

    >>> plain_name(r"\delta_{max}"), plain_name(r"\bar v") == "v\u0304"
    ('δ_max', True)
    """
    if "\\" not in name and "{" not in name:
        return name
    name = re.sub(_TEX_LETTER, lambda letter: f" {GREEK[letter[0][1:]]}", name)
    name = re.sub(r"\\([a-z]+)[\s{]+(.)", lambda accented: accented[2] + ACCENTS[accented[1]], name)
    return re.sub(r"[\s{}]", "", name)


def _scanned(text: str, vocabulary: Vocabulary) -> Iterator[tuple[Kind, str, int, int]]:
    pattern, end = re.compile(_TOKEN), 0
    while match := pattern.match(text, end):
        word, (start, end) = match[0], match.span()
        if match.lastgroup == "numeral":
            if (e := word.lower().find("e")) > 0 and vocabulary.is_letter(word, _word_at(text, start + e)):
                word, end = word[:e], start + e
            yield "numeral", word, start, end
        elif match.lastgroup == "name":
            yield _kind_of(word, _opens(text, end)), plain_name(word), start, end
        elif match.lastgroup == "fraction":
            yield "fraction", word, start, end
        elif match.lastgroup == "superscript":
            yield "superscript", word.translate(_EXPONENTS), start, end
        elif match.lastgroup == "sign":
            yield "sign", _SIGNS.get(word, word), start, end


def _kind_of(word: str, precedes_bracket: bool) -> Kind:
    """`in` and the names of functions are such only before a bracket, so that a parameter may be called `sec`."""
    if word in FUNCTIONS and precedes_bracket:
        return "function"
    return "sign" if word in KEYWORDS or (word == "in" and precedes_bracket) else "name"


def _word_at(text: str, position: int) -> str:
    match = re.compile(NAME).match(text, position)
    return plain_name(match[0]) if match else ""


def _opens(text: str, position: int) -> bool:
    return bool(re.compile(r"\s*(?:\\left\s*)?[(\[（［]").match(text, position))

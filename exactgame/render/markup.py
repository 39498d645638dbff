"""Mathematics that is written by hand, in a page's source or a claim's docstring, read as a tree to be typeset.

It is Unicode as a terminal shows it: `rank(A + γB) = 2`. Only what is set in two dimensions is given structure:
a script belongs to what precedes it, and a slash divides all since the last space by the next factor.
"""

from __future__ import annotations

import re
import unicodedata
from collections import deque
from functools import lru_cache

from .expressions import Bracketed, Expression, Name, Power, Quotient, Radical, Row, Setter, Sign, numeral

_SUPERSCRIPTS = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵀᵏ†", "0123456789-⊤k†"))
_SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉ᵢⱼₛₜₖ"
_RADICALS = "√∛∜"
_TOKENS = re.compile(
    r"\d+(?:\.\d+)?(?:e[-+]\d+)?|[a-z]{3,}|[A-Z][a-z]{3,}"
    rf"|[{''.join(_SUPERSCRIPTS)}]+|[{_SUBSCRIPTS}]+|_[A-Za-z0-9]+|.[\u0300-\u036f]?′*"
)


class Typesetter(Setter):
    """A setter that has real fractions, scripts and radicals, and so needs fewer brackets and dots than text does."""

    def by_hand(self, text: str) -> str:
        return self.set(read(text))

    def may_join(self, name: Name) -> bool:
        return name.is_letter

    def exponent(self, x: Expression) -> str:
        """A fraction stays on one line there."""
        return Setter.quotient(self, x) if isinstance(x, Quotient) else self.set(x)


@lru_cache(maxsize=1024)
def read(text: str) -> Expression:
    return _sequence(deque(_TOKENS.findall(text)), inside_brackets=False)


def _sequence(tokens: deque[str], *, inside_brackets: bool) -> Expression:
    done: list[Expression] = []
    term: list[Expression] = []  # the factors since the last space, which a slash turns into a numerator
    while tokens:
        token = tokens.popleft()
        if token == ")" and inside_brackets:
            break
        if token == "/" and term and tokens and tokens[0] != " ":
            term = [Quotient(_unbracketed(_together(term)), _unbracketed(_denominator(tokens)))]
        elif token in (" ", ",", "-"):
            done, term = [*done, *term, Sign(token)], []
        else:
            term.append(_factor(token, tokens))
    return _together(done + term)


def _denominator(tokens: deque[str]) -> Expression:
    """A number, a group, or all the letters that follow."""
    factors = [_factor(tokens.popleft(), tokens)]
    while tokens and tokens[0][0].isalpha() and isinstance(factors[-1], Name):
        factors.append(_factor(tokens.popleft(), tokens))
    return _together(factors)


def _factor(token: str, tokens: deque[str]) -> Expression:
    """An atom with its scripts."""
    x = _atom(token, tokens)
    while tokens:
        mark = tokens[0][0]
        if isinstance(x, Name) and (mark in _SUBSCRIPTS or (mark == "_" and tokens[0] != "_")):
            x = Name(x.stem, x.subscript + unicodedata.normalize("NFKC", tokens.popleft()).removeprefix("_"))
        elif mark in _SUPERSCRIPTS:
            x = Power(x, _together([_atom(_SUPERSCRIPTS[c], tokens) for c in tokens.popleft()]))
        elif mark == "^" and len(tokens) > 1:
            tokens.popleft()
            x = Power(x, _unbracketed(_atom(tokens.popleft(), tokens)))
        else:
            break
    return x


def _atom(token: str, tokens: deque[str]) -> Expression:
    if token == "(":
        return Bracketed(_sequence(tokens, inside_brackets=True))
    if token in _RADICALS and tokens:
        return Radical(_unbracketed(_atom(tokens.popleft(), tokens)), _RADICALS.index(token) + 2)
    if token[0].isdecimal():
        return numeral(token)
    return Name(token) if token[0].isalpha() and Name(token).is_letter else Sign(token)


def _together(parts: list[Expression]) -> Expression:
    return parts[0] if len(parts) == 1 else Row(tuple(parts))


def _unbracketed(x: Expression) -> Expression:
    return x.inner if isinstance(x, Bracketed) else x

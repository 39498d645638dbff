"""Spelling out the symbols of a page for a stream that cannot encode them, such as redirected output on Windows.

A number comes out as text that reads back as the same number: 3∜2 as `3*2^(1/4)`, and x¹⁰ as `x^10`. A computed
formula is set from its tree; only words, messages and mathematics written by hand are rewritten as text.
"""

from __future__ import annotations

import re
import unicodedata
from typing import Any

from .expressions import Binding, Expression, Mathematics, Name, Product, Radical, Setter

_SYMBOLS = dict(zip("─│┼⎡⎢⎣⎤⎥⎦×·≈⋮⋱•−–—‘’“”′", r"""-|+[[[]]]x*~:\*---''""'""")) | {
    "├": "+",
    "└": "`",
    "†": "^dagger",
    "→": "->",
    "←": "<-",
    "⇒": "=>",
    "…": "...",
    "⋯": "...",
    "≠": "!=",
    "≤": "<=",
    "≥": ">=",
    "±": "+/-",
    "∞": "inf",
    "∈": "in",
    "∧": "and",
    "∨": "or",
    "√": "sqrt",
    "∛": "cbrt",
    "⁄": "/",
}
_ACCENTS = {"\u0302": "_hat", "\u030c": "_check"}
_RAISED, _LOWERED, _GREEK = "⁰¹²³⁴-⁹⁻ᵀᵏ", "₀-₉ᵢⱼₛₜₖ", "α-ωΑ-Ω"
_RADICAL = re.compile(r"([√∛∜])(\w+|\()")
_ACCENTED = re.compile(r"(?<![A-Za-z\u0300-\u036f])([A-Za-z])([\u0302\u030c])(?![A-Za-z])")  # a letter on its own
_SCRIPT = re.compile(f"([{_RAISED}]+)|[{_LOWERED}]+")
# Factors that stand side by side, and would run together once spelled.
_PRODUCT = re.compile(rf"(?<=[\w)])(?=[{_GREEK}√∛∜])|(?<=[α-ω{_RAISED}])(?=[A-Za-z0-9])|(?<=[\u0302\u030c])(?=[0-9])")
_GREEK_WORD = re.compile(r"((?<![Ά-ώ])[Ά-ώ]*[Ά-Ώά-ίό-ώ][Ά-ώ]*)")  # told from mathematics by its accent


def can_encode(text: str, encoding: str | None) -> bool:
    """A stream that states no known encoding is taken to accept everything."""
    try:
        text.encode(encoding or "utf-8")
    except UnicodeEncodeError:
        return False
    except LookupError:
        pass
    return True


def spelled_out(text: str, encoding: str) -> str:
    """The text with its mathematics in ASCII. Other letters are kept where the encoding has them."""
    if text.isascii():
        return text
    pieces = enumerate(_GREEK_WORD.split(text))
    return "".join(_escaped(piece, encoding) if k % 2 else _spelled(piece, encoding) for k, piece in pieces)


def all_spelled_out(part: Any, encoding: str) -> Any:
    """Blocks, or any part of one, with every string spelled out. Setting them afterwards keeps columns in line."""
    if isinstance(part, list | tuple):
        return getattr(part, "_make", list)(all_spelled_out(item, encoding) for item in part)
    if isinstance(part, Expression):
        part = _Ascii().set(part)
    return spelled_out(part, encoding) if isinstance(part, str) else part


class _Ascii(Setter):
    """Sets the structure of a formula with no symbol. Its letters and relations are then spelled as all text is."""

    def name(self, x: Name) -> str:
        return f"{x.stem}_{x.subscript}" if x.subscript else x.stem

    def power(self, base: str, exponent: Expression) -> str:
        return f"{base}^{self.set(exponent, Binding.ATOM)}"

    def radical(self, x: Radical) -> str:
        if x.index == 4:
            return f"{self.set(x.radicand, Binding.ATOM)}^(1/4)"
        return f"{'sqrt' if x.index == 2 else 'cbrt'}({self.set(x.radicand)})"

    def binding(self, x: Mathematics) -> Binding:
        return Binding.POWER if isinstance(x, Radical) and x.index == 4 else super().binding(x)

    def needs_dot(self, left: Expression, right: Expression, within: Product) -> bool:
        return True


def _escaped(text: str, encoding: str) -> str:
    return text.encode(encoding, "backslashreplace").decode(encoding)


def _spelled(text: str, encoding: str) -> str:
    text = _PRODUCT.sub("*", unicodedata.normalize("NFD", text))
    text = _ACCENTED.sub(lambda found: found[1] + _ACCENTS[found[2]], text)
    text = _SCRIPT.sub(lambda found: ("^" if found[1] else "_") + unicodedata.normalize("NFKC", found[0]), text)
    text = re.sub(r"(?<=[Α-Ω])(?=[A-Za-z])", " ", _radicals(text))  # a capital is an operator, as in ΔA
    return "".join(_character(c, encoding) for c in unicodedata.normalize("NFC", text))


def _radicals(text: str) -> str:
    while found := _RADICAL.search(text):
        sign, start, end = found[1], found.start(2), found.end()
        while end < len(text) and text.count("(", start, end) > text.count(")", start, end):
            end += 1
        radicand = text[start:end]
        if sign == "∜":
            root = f"({radicand}^(1/4))" if text.startswith("^", end) else f"{radicand}^(1/4)"
        else:
            root = _SYMBOLS[sign] + (radicand if found[2] == "(" else f"({radicand})")
        text = text[: found.start()] + root + text[end:]
    return text


def _character(c: str, encoding: str) -> str:
    if c.isascii():
        return c
    if c in _SYMBOLS:
        return _SYMBOLS[c]
    if re.fullmatch(f"[{_GREEK}]", c):
        name = unicodedata.name(c, "?").split()[-1].replace("LAMDA", "LAMBDA")
        return name.lower() if c.islower() else name.capitalize()
    if can_encode(c, encoding):
        return c
    bare = "".join(_SYMBOLS.get(x, x) for x in unicodedata.normalize("NFKD", c) if not unicodedata.combining(x))
    return bare if bare.isascii() else _escaped(c, encoding)

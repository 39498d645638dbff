"""A piece of TeX as the plain text that it sets. A command that is not known stays as it is, and so is no number."""

from __future__ import annotations

import re
import unicodedata
from contextlib import suppress

from ....numbers.grammar import MAX_NESTING
from ....numbers.tokens import ACCENTS, GREEK
from ..grid import Miss

MARKED = re.compile("\x01(?P<mark>\\w+)\x02(?P<text>[^\x01\x03]*)\x03")  # the innermost of what `with_marks` leaves

_MARKS = {*ACCENTS, "mathcal", "mathbb"}  # what may make another letter of a letter
_TOKEN = re.compile(r"\\[A-Za-z]+\s*|\\.|.", re.DOTALL)
_SILENT = """
    left right big Big bigl bigr displaystyle textstyle bf it rm bfseries itshape small large Large footnotesize
    centering noindent allowbreak strut text textbf textit textrm texttt textsc emph mathbf mathsf mathrm mathit
    boldsymbol bm operatorname Bigl Bigr bigg Bigg raggedright boxed fbox mbox ensuremath caption section subsection
    subsubsection item ( ) [ ] ! - /
"""
_WITH_SETTING = "color textcolor cellcolor rowcolor label phantom hphantom hspace vspace rotatebox"  # a first argument
_SIGNS = (
    dict.fromkeys(_SILENT.split(), "")
    | dict.fromkeys([",", ";", ":", " ", "\n", "\\", "quad", "qquad"], " ")
    | dict.fromkeys(["hfill", "par", "smallskip", "medskip", "bigskip"], " ")
    | {sign: sign for sign in "#$%&_{}"}
    | {"cdot": "·", "times": "×", "ast": "*", "star": "*", "cos": "cos", "sin": "sin", "tan": "tan", "approx": "≈"}
    | {"dots": "…", "ldots": "…", "cdots": "⋯", "vdots": "⋮", "ddots": "⋱", "le": "≤", "ge": "≥", "ne": "≠", "to": "→"}
    | {"backslash": "\\", "textbackslash": "\\", "textasciitilde": "~", "textasciicircum": "^", "textbar": "|"}
    | {"textless": "<", "textgreater": ">", "leq": "≤", "geq": "≥", "neq": "≠", "in": "∈", "ell": "ℓ"}
)
_SIMPLE_FRACTION = re.compile(r"(^|[,;(] ?)(-?)\((\d+/\d+)\)(?=\*?(?:$|[,;]|\)$))")


def plain(tex: str) -> str:
    r"""The text of a label or a caption.

    >>> plain(r"$-\frac{1}{2}, \underline{2\sqrt{3}}^*$")
    '-1/2, 2sqrt(3)*'
    """
    return tidied(without_marks(with_marks(tex)))


def with_marks(tex: str) -> str:
    """The text, in which control characters set off each line, accent and odd subscript with what it stands on."""
    tex = re.sub("[\x01-\x03]", "\ufffd", tex)
    if not re.search(r"[\\{}^~]", tex):
        return " ".join(tex.replace("$", "").split())
    tokens = _TOKEN.findall(tex)[::-1]
    text = ""
    while tokens:
        text += _item(tokens, 0)
    return " ".join(text.split())


def without_marks(text: str) -> str:
    """An accent stays on its letter. Lines and fonts are emphasis."""

    def unmarked(found: re.Match[str]) -> str:
        accent = "" if found["mark"].endswith("line") else ACCENTS.get(found["mark"], "")
        return "_" * (found["mark"] == "_") + found["text"] + accent

    while "\x01" in text:
        text = MARKED.sub(unmarked, text)
    return text


def tidied(text: str) -> str:
    """Without the brackets of a fraction that is a whole payoff."""
    return _SIMPLE_FRACTION.sub(r"\1\2\3", text)


def _item(tokens: list[str], depth: int) -> str:
    """Take a character, a group, or a command with its arguments, from the end of the reversed tokens."""
    if depth > MAX_NESTING:
        raise Miss(f"its braces are nested more than {MAX_NESTING} deep, which is the limit")
    token = tokens.pop() if tokens else ""
    if token == "{":
        return _up_to("}", tokens, depth)
    if token == "^":
        exponent = _argument(tokens, depth)
        return exponent if exponent in ("*", "**") else f"^({exponent})"
    if token == "_" and tokens[-1:] == ["{"]:
        subscript = _argument(tokens, depth)
        return f"_{subscript}" if re.fullmatch(r"\w*", subscript) else f"\x01_\x02{subscript}\x03"
    if not token.startswith("\\") or token == "\\":
        return {"$": "", "}": "", "~": " "}.get(token, token)
    name = token[1:].rstrip() or token[1:]
    if name in ("frac", "dfrac", "tfrac", "nicefrac", "sfrac"):
        return f"({_factor(_argument(tokens, depth))}/{_factor(_argument(tokens, depth))})"
    if name == "sqrt":
        index, radicand = _option(tokens, depth), _argument(tokens, depth)
        return {"": f"sqrt({radicand})", "3": f"cbrt({radicand})"}.get(index, f"(({radicand})^(1/{_factor(index)}))")
    if name in _MARKS:
        return f"\x01{name}\x02{_argument(tokens, depth)}\x03"
    if name in ("diagbox", "backslashbox"):
        return f"{_argument(tokens, depth)} \\ {_argument(tokens, depth)}"
    if name in _WITH_SETTING.split():
        if tokens[-1:] == ["*"]:
            tokens.pop()
        _option(tokens, depth)
        _argument(tokens, depth)
        return " " * (name == "hspace")
    return _SIGNS[name] if name in _SIGNS else GREEK.get(name) or _greek(name) or token


def _option(tokens: list[str], depth: int) -> str:
    return _up_to("]", tokens, depth) if tokens[-1:] == ["["] and tokens.pop() else ""


def _argument(tokens: list[str], depth: int) -> str:
    while tokens and tokens[-1].isspace():
        tokens.pop()
    return _item(tokens, depth + (tokens[-1:] != ["{"])).strip()


def _up_to(closer: str, tokens: list[str], depth: int) -> str:
    text = ""
    while tokens and tokens[-1] != closer:
        text += _item(tokens, depth + 1)
    del tokens[-1:]
    return text


def _factor(text: str) -> str:
    return text if text.isdigit() else f"({text})"


def _greek(name: str) -> str | None:
    case = "CAPITAL" if name[0].isupper() else "SMALL"
    with suppress(KeyError):
        return unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}")
    return None

"""Writing to streams that may not speak UTF-8."""

from __future__ import annotations

import codecs
import io
import sys
import unicodedata

_PLAIN = dict(zip("─│┼⎡⎢⎣⎤⎥⎦×·≈⋮⋱•−", r"-|+[[[]]]x*~:\*-")) | {
    "√": "sqrt",
    "∛": "cbrt",
    "∜": "root4",
    "ᵀ": "^T",
    "†": "+",
    "→": "->",
    "…": "...",
    "⋯": "...",
    "≠": "!=",
    "≤": "<=",
    "≥": ">=",
    "\u0302": "^",
    "\u030c": "v",
}


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    pieces = []
    for position in range(error.start, error.end):
        character = error.object[position]
        name, (base, *accents) = unicodedata.name(character, ""), list(unicodedata.normalize("NFKD", character))
        if character in _PLAIN:
            pieces.append(_PLAIN[character])
        elif name.startswith("GREEK"):
            pieces.append(unicodedata.name(base).split()[-1].lower().replace("lamda", "lambda"))
        elif base.isascii():
            previous = unicodedata.name(error.object[position - 1], "")
            power = name.startswith("SUPERSCRIPT") and not previous.startswith("SUPERSCRIPT")
            pieces.append("^" * power + base + "".join(_PLAIN.get(accent, "") for accent in accents))
        else:
            pieces.append("?")
    return "".join(pieces), error.end


def tolerate_any_encoding() -> None:
    """Where a symbol cannot be encoded, spell it: γ as gamma, √ as sqrt."""
    codecs.register_error("exactgame", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="exactgame")


def complain(message: str) -> None:
    print(f"exactgame: {message}", file=sys.stderr)


def write_file_text(text: str) -> None:
    """The content of a file goes to standard output as UTF-8, so that no label is changed."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", newline="")
    sys.stdout.write(text)

"""Writing to streams that may not speak UTF-8, or may be a terminal that obeys what it is sent."""

from __future__ import annotations

import codecs
import io
import sys

from ..errors import escaped
from ..render.plain import can_encode, spelled_out


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return spelled_out(error.object[error.start : error.end], "ascii"), error.end


def tolerate_any_encoding() -> None:
    """Pages and complaints spell out their own symbols. This does it for all else, such as the help."""
    codecs.register_error("exactgame", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="exactgame")


def complain(message: str) -> None:
    line, encoding = f"exactgame: {escaped(message)}", getattr(sys.stderr, "encoding", None) or "utf-8"
    print(line if can_encode(line, encoding) else spelled_out(line, encoding), file=sys.stderr)


def write_file_text(text: str) -> None:
    """The content of a file goes to standard output as UTF-8, so that no label is changed.

    Only on a terminal, which shows it rather than keeps it, are control characters escaped.
    """
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", newline="")
    sys.stdout.write(escaped(text.replace("\r\n", "\n"), keep="\n\t") if sys.stdout.isatty() else text)

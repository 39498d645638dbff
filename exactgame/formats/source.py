"""Getting the text of a path, an open file or a pasted string, whatever its encoding."""

from __future__ import annotations

import codecs
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import IO, Any

from ..errors import ExactGameError, quote, warn

MAX_BYTES = 512 * 2**20

Path = str | os.PathLike[str]
Source = Path | IO[Any]

_MARKS = {  # UTF-32 comes first, as its little-endian mark begins with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_NAME_THE_ENCODING = "name its encoding, such as cp1250, cp1251 or shift_jis, with encoding= (--encoding)"


@dataclass
class Content:
    name: str  # empty for pasted text and nameless streams
    data: str | bytes

    def text(self, encoding: str | None = None) -> str:
        """The data as text, which takes its place so that a large file is not held twice."""
        self.data = decode(self.data, encoding)
        return self.data


def path_name(path: object) -> str:
    if not isinstance(path, str | os.PathLike):
        raise ExactGameError(f"{quote(path)} is not a path")
    return os.fsdecode(path)


def cause(error: Exception) -> str:
    """Why a file could not be read or written, without the error number and the name."""
    text = getattr(error, "strerror", None) or str(error)
    return text[:1].lower() + text[1:]


@contextmanager
def opened(source: Source) -> Iterator[Content]:
    """The source's content. Errors raised while it is in use are prefixed with its name."""
    content = _load(source)
    try:
        if len(content.data) > MAX_BYTES:
            raise ExactGameError(f"it is larger than {MAX_BYTES >> 20} MiB, which is the limit")
        yield content
    except ExactGameError as error:
        raise ExactGameError(f"{content.name}: {error}" if content.name else str(error)) from None


def _load(source: Any) -> Content:
    if isinstance(source, str) and _is_pasted(source):
        return Content("", source)
    is_stream = hasattr(source, "read") and not isinstance(source, os.PathLike)
    if not is_stream and not isinstance(source, str | os.PathLike):
        raise ExactGameError(f"{quote(source)} is not a path, an open file or text")
    name = getattr(source, "name", "") if is_stream else path_name(source)
    name = name if isinstance(name, str) else ""
    try:
        if is_stream:
            return Content(name, _drain(source))
        with open(name, "rb") as file:
            if os.fstat(file.fileno()).st_size > MAX_BYTES:
                raise ExactGameError(f"it is larger than {MAX_BYTES >> 20} MiB, which is the limit")
            return Content(name, _drain(file))
    except (OSError, ValueError) as error:
        hint = "; to be read as a table, text needs a line break" if re.search(r"\d[,;\t]", name) else ""
        shown = name if 0 < len(name) < 300 else quote(name or source)
        raise ExactGameError(f"cannot read {shown}: {cause(error)}{hint}") from None


def _drain(stream: IO[Any]) -> Any:
    """Read to the end, or until the limit is passed. One read may return less than all of a pipe."""
    chunks = [stream.read(2**20)]
    size = len(chunks[0])
    while size <= MAX_BYTES and chunks[-1]:
        chunks.append(stream.read(2**20))
        size += len(chunks[-1])
    return chunks[0][:0].join(chunks)


def _is_pasted(text: str) -> bool:
    if "\n" in text or "\r" in text:
        return True
    return bool(re.match(r'\s*(\{\s*["{]|\[\s*\[|[NE]FG\s+\d|.*\\begin\{|\w+ ?= ?[\[{])', text)) and not os.path.exists(
        text
    )


def decode(data: str | bytes, encoding: str | None = None) -> str:
    """The text, without a byte-order mark, the end-of-file mark of DOS or a Markdown fence around it."""
    text = (data if isinstance(data, str) else _decode(data, encoding)).lstrip("\ufeff").removesuffix("\x1a")
    if (fence := re.match(r"(\s*)```\w*", text)) and text.rstrip().endswith("\n```"):
        text = fence[1] + text.rstrip()[fence.end() : -3]
    if "\0" in text:
        raise ExactGameError(f"it is not text (line {line_at(text, text.index(chr(0)))} holds a zero byte)")
    if not text or text.isspace():
        raise ExactGameError("the input is empty")
    return text


def _decode(data: bytes, encoding: str | None) -> str:
    known = next((name for mark, name in _MARKS.items() if data.startswith(mark)), encoding or _wide_encoding(data))
    try:
        return data.decode(known or "utf-8")
    except LookupError:
        raise ExactGameError(f"{quote(encoding)} is not a known text encoding") from None
    except ValueError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
    if known:
        raise ExactGameError(f"line {line} is not valid {known}; {_NAME_THE_ENCODING}")
    # Western text has its accented letters one or two at a time, and none of the bytes that cp1252 leaves out.
    if re.search(rb"[\0\x81\x8d\x8f\x90\x9d]|[\xc0-\xff]{3}|[\x80-\xff]{4}|[\xc2\xc3\xe2][\x80-\x90\xa1-\xbf]", data):
        raise ExactGameError(f"line {line} is not UTF-8 text; if this is a text file, {_NAME_THE_ENCODING}")
    warn(
        f"line {line} is not UTF-8, so the file is read as Windows-1252. If labels look wrong, {_NAME_THE_ENCODING}.",
        UnicodeWarning,
    )
    return data.decode("cp1252")


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 without a mark: every other byte of its digits and punctuation is zero."""
    even, odd = data[:4096:2].count(0), data[1:4096:2].count(0)
    if 8 * abs(even - odd) <= len(data[:4096]):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def line_at(text: str, position: int) -> int:
    return (text.count("\n", 0, position) if "\n" in text else text.count("\r", 0, position)) + 1


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines with their ends, one at a time."""
    return enumerate((match[0] for match in re.finditer(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+", text)), 1)

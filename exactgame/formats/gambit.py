"""What Gambit's two formats share: words, strings in quotes and lists in braces, in which line breaks mean nothing."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NoReturn

from ..errors import ExactGameError, plural, quote
from .source import line_at

STRING = r'"[^"\\]*(?:\\.[^"\\]*)*"'
WORD = r'[^\s{}",]+'
_TOKEN = re.compile(rf"\s*({STRING}|{WORD}|\S|\Z)", re.DOTALL)
_ESCAPE = re.compile(r'\\(["\\])')


class Scanner:
    def __init__(self, text: str) -> None:
        self.text = text
        self.move_past(0)

    def move_past(self, position: int) -> None:
        match = _TOKEN.match(self.text, position)
        assert match
        self.token, self.start, self.end = match[1], match.start(1), match.end()

    def fail(self, wanted: str) -> NoReturn:
        found = {"": "the end of the file", '"': "a quote that is never closed"}.get(self.token, quote(self.token))
        raise ExactGameError(f"line {line_at(self.text, self.start)}: expected {wanted}, but found {found}")

    def accept(self, *tokens: str) -> bool:
        found = self.token.upper() in tokens
        if found:
            self.move_past(self.end)
        return found

    def expect(self, wanted: str, *tokens: str) -> None:
        if not self.accept(*tokens):
            self.fail(wanted)

    @property
    def at_string(self) -> bool:
        return len(self.token) > 1 and self.token[0] == '"'

    def string(self, wanted: str) -> str:
        if not self.at_string:
            self.fail(wanted)
        text = _ESCAPE.sub(r"\1", self.token[1:-1]).replace("\r\n", "\n")
        self.move_past(self.end)
        return text

    def strings(self, what: str) -> list[str]:
        self.expect(f"'{{' before the {what}", "{")
        found = []
        while not self.accept("}"):
            found.append(self.string(f"the {what} in quotes, then '}}'"))
        return found

    def count(self, wanted: str) -> int:
        if not re.fullmatch("[0-9]{1,30}", self.token):
            self.fail(wanted)
        count = int(self.token)
        self.move_past(self.end)
        return count

    def header(self, kind: str, version: int) -> tuple[str, list[str]]:
        """The title and the two players of a file that begins with "NFG" or "EFG"."""
        self.expect(f"'{kind}', with which a Gambit file begins", kind)
        if self.token.isdigit() and self.token.lstrip("0") > str(version):
            raise ExactGameError(
                f"it has .{kind.lower()} version {quote(self.token)}, newer than the version {version} that can be read"
            )
        self.expect(f"the version, {version}", str(version))
        self.expect("'R' or 'D'", "R", "D")
        title, line = self.string("the title in quotes"), line_at(self.text, self.start)
        players = self.strings("players' names")
        if len(players) != 2:
            raise ExactGameError(
                f"line {line}: the game has {plural(len(players), 'player')}; exactgame handles games of two players"
            )
        return title, players


def quoted(text: str) -> str:
    return '"' + text.replace('"', '\\"') + '"'


def listed(labels: Iterable[str]) -> str:
    return f"{{ {' '.join(map(quoted, labels))} }}"

"""Gambit's strategic-game format.

    file       = "NFG" "1" ("R" | "D") title "{" {player} "}" strategies [comment] body
    strategies = "{" {count} "}" | "{" {"{" {label} "}"} "}"
    body       = {number} | "{" {"{" label {number [","]} "}"} "}" {outcome}

The row changes fastest, and each cell gives both players' payoffs. Outcomes count from 1, and outcome 0 pays nothing.
"""

from __future__ import annotations

import re
from typing import NoReturn

from ..errors import ExactGameError, plural, quote
from ..game import Game
from ..game.gambit_wording import Wording, for_gambit, restored
from .payoffs import Cells, Place, check_shape, rational_rows, whole_numbers, word_place
from .reading import Reading
from .source import line_at

_STRING = r'"[^"\\]*(?:\\.[^"\\]*)*"'
_WORD = r'[^\s{}",]+'
_TOKEN = re.compile(rf"\s*({_STRING}|{_WORD}|\S|\Z)", re.DOTALL)
_OUTCOME = re.compile(rf"\s*\{{\s*{_STRING}\s*({_WORD})(?:\s*,\s*|\s+)({_WORD})\s*(?:,\s*)?\}}", re.DOTALL)


class _Scanner:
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
        text = re.sub(r'\\(["\\])', r"\1", self.token[1:-1]).replace("\r\n", "\n")
        self.move_past(self.end)
        return text

    def strings(self, what: str) -> list[str]:
        self.expect(f"'{{' before the {what}", "{")
        found = []
        while not self.accept("}"):
            found.append(self.string(f"the {what} in quotes, then '}}'"))
        return found

    def count(self) -> int:
        if not re.fullmatch("[0-9]{1,30}", self.token):
            self.fail("a number of strategies")
        count = int(self.token)
        self.move_past(self.end)
        return count

    def rest(self, count: int, noun: str) -> tuple[list[str], Place]:
        """The remaining words, of which there must be so many."""
        words, place = self.text[self.start :].split(), word_place(self.text, self.start)
        if len(words) != count:
            where = f"the first extra one is on {place(count)}" if len(words) > count else "it may be cut short"
            raise ExactGameError(
                f"the header calls for {plural(count, noun)}, but the file has {len(words):,}; {where}"
            )
        return words, place


def read(text: str) -> Reading:
    scanner = _Scanner(text)
    if scanner.accept("EFG"):
        raise ExactGameError("this is a game tree (.efg); export its strategic form from Gambit as .nfg")
    scanner.expect("'NFG', with which a Gambit file begins", "NFG")
    if scanner.token.isdigit() and scanner.token.lstrip("0") > "1":
        raise ExactGameError(f"it has .nfg version {quote(scanner.token)}, newer than the version 1 that can be read")
    scanner.expect("the version, 1", "1")
    scanner.expect("'R' or 'D'", "R", "D")
    title, players = scanner.string("the title in quotes"), scanner.strings("players' names")
    if len(players) != 2:
        raise ExactGameError(f"the game has {plural(len(players), 'player')}; exactgame handles games of two players")
    scanner.expect("'{' before the strategies", "{")
    labels = [scanner.strings("strategies' labels") for _ in players] if scanner.token == "{" else []
    m, n = map(len, labels) if labels else (scanner.count() for _ in players)
    scanner.expect("'}' after the two players' strategies", "}")
    check_shape(m, n)
    comment = scanner.string("a comment") if scanner.at_string else ""
    words, place = _outcomes(scanner, m * n) if scanner.accept("{") else scanner.rest(2 * m * n, "payoff")

    def cells(player: int) -> Cells:
        rows = ["\0".join(words[2 * i + player :: 2 * m]) for i in range(m)]
        return Cells(rows, lambda k: place(2 * (k % n * m + k // n) + player), is_rational=True)

    rows, columns = labels or ([str(k + 1) for k in range(size)] for size in (m, n))
    return Reading(cells(0), cells(1), **restored(Wording(title, players, rows, columns), comment)._asdict())


def _outcomes(scanner: _Scanner, cells: int) -> tuple[list[str], Place]:
    """The payoffs of a body of outcomes, listed as in the other kind of body."""
    text, position = scanner.text, scanner.start
    pairs, starts = [("0", "0")], [position]
    while match := _OUTCOME.match(text, position):
        pairs.append((match[1], match[2]))
        starts.append(match.start(1))
        position = match.end()
    scanner.move_past(position)
    scanner.expect("an outcome of two payoffs such as { \"\" 3, 2 }, or '}'", "}")
    words, place = scanner.rest(cells, "outcome number")
    chosen = whole_numbers(words)
    if chosen is None or min(chosen) < 0 or max(chosen) >= len(pairs):
        k = next(k for k, word in enumerate(words) if not 0 <= (whole_numbers([word]) or [-1])[0] < len(pairs))
        raise ExactGameError(f"{place(k)}: {quote(words[k])} is not an outcome number from 0 to {len(pairs) - 1}")
    return [word for k in chosen for word in pairs[k]], lambda k: f"line {line_at(text, starts[chosen[k // 2]])}"


def write(game: Game) -> str:
    A, B = rational_rows(game, "Gambit's .nfg")
    (title, players, rows, columns), comment = for_gambit(game)
    body = ("  ".join(f"{a} {b}" for a, b in zip(*column)) for column in zip(zip(*A), zip(*B)))
    head = f"NFG 1 R {_quoted(title)} {_listed(players)}\n\n{{ {_listed(rows)}\n{_listed(columns)}\n}}"
    return f"{head}\n{_quoted(comment)}\n\n" + "\n".join(body) + "\n"


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '\\"') + '"'


def _listed(labels: list[str]) -> str:
    return f"{{ {' '.join(map(_quoted, labels))} }}"

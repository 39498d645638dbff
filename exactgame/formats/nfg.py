"""Gambit's strategic-game format.

    file       = "NFG" "1" ("R" | "D") title "{" {player} "}" strategies [comment] body
    strategies = "{" {count} "}" | "{" {"{" {label} "}"} "}"
    body       = {number} | "{" {"{" label {number [","]} "}"} "}" {outcome}

The row changes fastest, and each cell gives both players' payoffs. Outcomes count from 1, and outcome 0 pays nothing.
"""

from __future__ import annotations

import re

from ..errors import ExactGameError, plural, quote
from ..game import Game
from ..game.gambit_wording import Wording, for_gambit, restored
from .gambit import STRING, WORD, Scanner, listed, quoted
from .payoffs import Cells, Place, check_shape, rational_rows, whole_numbers, word_place
from .reading import Reading
from .source import line_at

_OUTCOME = re.compile(rf"\s*\{{\s*{STRING}\s*({WORD})(?:\s*,\s*|\s+)({WORD})\s*(?:,\s*)?\}}", re.DOTALL)


def read(text: str) -> Reading:
    scanner = Scanner(text)
    title, players = scanner.header("NFG", 1)
    scanner.expect("'{' before the strategies", "{")
    labels = [scanner.strings("strategies' labels") for _ in players] if scanner.token == "{" else []
    m, n = map(len, labels) if labels else (scanner.count("a number of strategies") for _ in players)
    scanner.expect("'}' after the two players' strategies", "}")
    check_shape(m, n)
    comment = scanner.string("a comment") if scanner.at_string else ""
    words, place = _outcomes(scanner, m * n) if scanner.accept("{") else _rest(scanner, 2 * m * n, "payoff")

    def cells(player: int) -> Cells:
        rows = ["\0".join(words[2 * i + player :: 2 * m]) for i in range(m)]
        return Cells(rows, lambda k: place(2 * (k % n * m + k // n) + player), is_rational=True)

    rows, columns = labels or ([str(k + 1) for k in range(size)] for size in (m, n))
    return Reading(cells(0), cells(1), **restored(Wording(title, players, rows, columns), comment)._asdict())


def _rest(scanner: Scanner, count: int, noun: str) -> tuple[list[str], Place]:
    """The remaining words, of which there must be so many."""
    words, place = scanner.text[scanner.start :].split(), word_place(scanner.text, scanner.start)
    if len(words) != count:
        where = f"the first extra one is on {place(count)}" if len(words) > count else "it may be cut short"
        raise ExactGameError(f"the header calls for {plural(count, noun)}, but the file has {len(words):,}; {where}")
    return words, place


def _outcomes(scanner: Scanner, cells: int) -> tuple[list[str], Place]:
    """The payoffs of a body of outcomes, listed as in the other kind of body."""
    text, position = scanner.text, scanner.start
    pairs, starts = [("0", "0")], [position]
    while match := _OUTCOME.match(text, position):
        pairs.append((match[1], match[2]))
        starts.append(match.start(1))
        position = match.end()
    scanner.move_past(position)
    scanner.expect("an outcome of two payoffs such as { \"\" 3, 2 }, or '}'", "}")
    words, place = _rest(scanner, cells, "outcome number")
    chosen = whole_numbers(words)
    if chosen is None or min(chosen) < 0 or max(chosen) >= len(pairs):
        k = next(k for k, word in enumerate(words) if not 0 <= (whole_numbers([word]) or [-1])[0] < len(pairs))
        raise ExactGameError(f"{place(k)}: {quote(words[k])} is not an outcome number from 0 to {len(pairs) - 1}")
    return [word for k in chosen for word in pairs[k]], lambda k: f"line {line_at(text, starts[chosen[k // 2]])}"


def write(game: Game) -> str:
    A, B = rational_rows(game, "Gambit's .nfg")
    (title, players, rows, columns), comment = for_gambit(game)
    body = ("  ".join(f"{a} {b}" for a, b in zip(*column)) for column in zip(zip(*A), zip(*B)))
    head = f"NFG 1 R {quoted(title)} {listed(players)}\n\n{{ {listed(rows)}\n{listed(columns)}\n}}"
    return f"{head}\n{quoted(comment)}\n\n" + "\n".join(body) + "\n"

"""The words that people put around a table, and what they say about it."""

from __future__ import annotations

import re

_NUMBERED = r"(?:player|game|table|matrix|figure|fig\.|example|exercise|problem|question|firm|agent)"
_CAPTION = re.compile(
    rf"\D*\b{_NUMBERED} \d+(?:\.\d+)?(?:\D*|[:.] .*)|.*[^\W\d].*[:=]|(?:notes?|source)[:.] .*|(?:julia)?>+ \w+",
    re.IGNORECASE,
)
_TITLE_WORD = re.compile(r"games?|dilemma|pennies|player(?:'s)?|matrix|payoffs?|of|the", re.IGNORECASE)
_PLAYERS = (
    re.compile(r"\bA\b|(?i:player ?(?:1|I\b|one\b)|row[ _]player|^(?:a|rows?|(?:p|u|payoff)[ _]?1)\W*$)"),
    re.compile(
        r"\bB\b|(?i:player ?(?:2|II\b|two\b)|col(?:umn)?[ _]player|^(?:b|col(?:umns?)?|(?:p|u|payoff)[ _]?2)\W*$)"
    ),
)
SUMMARY = r"(?i:(?:row|col(?:umn)?)[. _]*(?:min|max|total|sum)(?:imum|ima|s)?\b)"


def is_caption(line: str) -> bool:
    """Whether a line such as `Player 1`, `Table 2: Entry` or `A =` is text, although it may hold a number."""
    return len(line) < 1000 and bool(_CAPTION.fullmatch(line))


def is_title_word(word: str) -> bool:
    return bool(_TITLE_WORD.fullmatch(word))


def name_the_players(first: str, second: str) -> bool:
    """Whether two captions stand for the row player and for the column player, in this order."""
    return bool(_PLAYERS[0].search(first) and _PLAYERS[1].search(second))


def says_zero_sum(text: str) -> bool:
    return bool(re.search(r"(?i)\bzero[- ]?sum\b", text)) and not re.search(r"(?i)\bnon\b|\bnot\b|n't\b|\?", text)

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
_MATRIX = r"(?:[A-Z](?:_?\d)?|[uπ]_?\w)"
_ANOTHER_MATRIX = re.compile(  # than the one that a reader of the table would take it for
    rf"{_MATRIX} ?(?:\^\(?(?:T|t|⊤|\\top|\\intercal)\)?|[ᵀᵗ]|[._]T)|t\({_MATRIX}\)"
    rf"|{_MATRIX}[ _,(]+(?i:transposed?)\)?|(?i:(?:the )?transposed?(?: of)?)[ (]{_MATRIX}\)?"
    rf"|(?:{_MATRIX} ?[-+−] ?|[-−] ?|\d+ ?[*·]? ?)[\dα-ω]?{_MATRIX}|{_MATRIX} ?/ ?\d+"
)
_OPERATION = re.compile(
    rf"(?<![\w-]){_MATRIX} ?(?:[+*^·×ᵀᵗ′−]|'(?!s)|/ ?\d|- {_MATRIX}\b)"
    rf"|(?:[+·]|(?<![\w ])[-−]) ?{_MATRIX}\b"
    r"|\b(?:[AB][tT]|(?i:minus|negat(?:ed|ive of)|sum of))\b|(?i:transpos)"
    r"|^(?i:cost|loss|regret|sum|total|joint|difference)(?:e?s)?\b"
)
_RELATION = re.compile(r"[<>≤≥≠∈]=?|!=|\bin (?=[\[(])|\w ?= ?[-−]?\d")
_INTERVAL = re.compile(r"(?:(?<=[∈n] )|(?<=∈))[\[(][^][()]*[])]")
_CELLS = re.compile(r'  |[\t|│"]|[,;]\S|[\d)*¼-¾][,; ]+[-−+]?[\d(.√¼-¾]\S*$')  # a delimiter, or two numbers at the end
_SIDE_BY_SIDE = re.compile(r"[\w)]\** [-−+]?[\w(.√]")
_LEAD = re.compile(r"(?i)\W?(?:where|with|and|for|if|here|let|given|(?:we )?(?:assum|suppos)(?:e|ing))\b")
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


def names_another_matrix(caption: str) -> bool:
    """Whether the caption is plainly such as `Bᵀ` or `A + B`, which is no player's payoffs as they stand."""
    return any(map(_ANOTHER_MATRIX.fullmatch, _sides(caption)))


def may_name_another_matrix(caption: str) -> bool:
    """Whether the caption holds a sign or a word for something that is done to payoffs."""
    return any(map(_OPERATION.search, _sides(caption)))


def _sides(caption: str) -> list[str]:
    """What a caption such as `C = A + B =` calls its matrix. In `B = Aᵀ =`, it is B whatever else it is."""
    sides = [side.strip() for side in caption[:200].strip("#:= ").split("=")]
    return [] if len(sides) > 1 and {"A", "B"} & set(sides[:1]) else sides


def gives_only_column_player(caption: str) -> bool:
    is_of_payoffs = re.search(r"(?i)pay-?off|matrix|^\W*B\W*$", caption)
    return bool(is_of_payoffs and _PLAYERS[1].search(caption) and not _PLAYERS[0].search(caption))


def is_condition(line: str) -> bool:
    """Whether a line is such as `where 1 > 1 > 0`, with digits for parameters, and so no header or row of payoffs."""
    if len(line) > 1000:
        return False
    line = _INTERVAL.sub("(1)", line.strip(' \t,;"'))
    if _CELLS.search(line):
        return False
    if _LEAD.match(line):
        return bool(_RELATION.search(line) or "=" in line)
    return bool(_RELATION.search(line)) and not _SIDE_BY_SIDE.search(re.sub(" (?:and|or|in) ", "&", line))


def may_be_payoffs(line: str, count: int) -> bool:
    """Whether a line, with digits for parameters, is one word and then at least so many numbers, and three."""
    label, _, rest = line.partition(" ")
    if len(line) > 1000 or is_caption(line) or re.search(r"[^\W\d]|[<>=≤≥≠×]", rest) or is_title_word(label):
        return False
    return len(re.findall(r"[\d.]+", rest)) >= max(count, 3)

"""Whether the prose around a table gives another way to read it than exactgame's.

That way is: player 1 picks a row and has the first payoff of a pair, and more is better. Prose is taken a clause at a
time. One that only names things, or that agrees, is harmless; one that ties a side to its opposite, or that says what
is to be done to the numbers, is not.
"""

from __future__ import annotations

import re

from ...errors import quote

_CLAUSE_END = re.compile(r"(?i)[\n;.!?]|,(?![^(]{0,40}\))|\b(?:and|while|then)\b")
_PLAYER = r"\b(?:(?i:player) ?(?:{0}|{1}|{2})|(?i:{3} player)|P{0})\b"
_PLACE = r"(?i)(?:comes?|is|are|listed|given|shown|written) {0}|{0} (?:entry|number|payoff|value|component|coordinate)"
_SIDES = (  # three ways to tell the two sides apart
    (r"(?i)\brows?\b", r"(?i)\bcolumns?\b"),
    (_PLAYER.format(1, "I", "one", "first"), _PLAYER.format(2, "II", "two", "second")),
    (_PLACE.format("first"), _PLACE.format("second")),
)
_ONE_LINE = r"(?i)\b(?:each|every|any|first|second|third|last|top|bottom|to a) (?:row|column)\b(?! player)"
_HARM = r"(?:costs?|loss(?:es)?|regrets?|penalt(?:y|ies)|(?:years|months) (?:in|of) (?:prison|jail))"
_ARE_COSTS = re.compile(
    rf"(?i)(?:^|\(|: |\b(?:are|shows?|denotes?|represents?) (?:the )?){_HARM}(?:\)|$| \(| (?:to|for|of player)\b)"
)
_OTHER_WAYS = (
    r"\((?:col|player ?2|[puπ]_?2)[^(),]{0,20}, ?(?:row|player ?1|[puπ]_?1)[^(),]{0,20}\)",
    r"\b(?:lower|less|smaller|fewer)(?: \w+)? (?:is|are) (?:better|preferred)",
    r"\b(?:players|both) (?:\w+ to )?minimi[sz]e|\brow(?: player)? (?:pays|minimi[sz]es)\b",
    r"\b(?:multiplied|divided|scaled) by\b|\b(?:transposed|negated|swapped|reversed|reverse order)\b",
    r"\bown (?:point of view|perspective)",
)
_OTHER_WAY = re.compile("|".join(_OTHER_WAYS), re.IGNORECASE)


def other_convention(prose: str, *, has_negatives: bool = False) -> str | None:
    """The first clause that gives one. Where a table `has_negatives`, its costs are taken to have their sign.

    >>> other_convention("Entry. Player 1 picks a row, player 2 a column"), other_convention("Entry. Rows: player 2")
    (None, 'Rows: player 2')
    """
    clauses = filter(None, map(str.strip, _CLAUSE_END.split(prose)))
    for clause in clauses:
        if _OTHER_WAY.search(clause) or _crosses_sides(clause) or (not has_negatives and _ARE_COSTS.search(clause)):
            return clause
    return None


def unheeded(clause: str) -> str:
    return (
        f"{quote(clause)} is not heeded: the row player's payoffs come first, each row is one of that player's "
        "strategies, and more is better; if that is not so, rewrite the table, and if it is, remove those words"
    )


def _crosses_sides(clause: str) -> bool:
    """Whether it speaks of the first side alone in one way, and of the second alone in another."""
    clause = re.sub(_ONE_LINE, "", clause)  # as in "player 2's best response to each row"
    named = [[bool(re.search(side, clause)) for side in way] for way in _SIDES]
    return [True, False] in named and [False, True] in named

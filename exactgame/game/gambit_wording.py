"""Stand-ins for the titles and labels that Gambit would refuse or alter, and the way back from them."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple
from urllib.parse import quote, unquote

if TYPE_CHECKING:
    from .game import Game

_PREFIX = "exactgame-labels:"

Groups = Sequence[Sequence[str]]  # the title alone, and then each list of labels that must differ from one another


class Wording(NamedTuple):
    title: str
    players: list[str]
    row_labels: list[str]
    column_labels: list[str]


def for_gambit(game: Game) -> tuple[Wording, str]:
    """The wording to give Gambit, and the comment that goes with it."""
    ((title,), *others), comment = stand_ins([[game.title], game.players, game.row_labels, game.column_labels])
    return Wording(title, *others), comment


def restored(found: Wording, comment: str) -> Wording:
    (title,), *others = true_labels([[found.title], *found[1:]], comment)
    return Wording(title, *others)


def stand_ins(groups: Groups) -> tuple[list[list[str]], str]:
    """The labels to give Gambit, and a comment from which the true ones come back, empty if nothing had to change.

    Gambit takes only printable ASCII with single inner spaces, misreads backslashes, renames empty and repeated labels,
    and refuses a label such as "2" that is the number of a later strategy.
    """
    accepted = _accepted(groups)
    if accepted == list(map(list, groups)):
        return accepted, ""
    return accepted, _PREFIX + ";".join(",".join(quote(x, "", errors="surrogatepass") for x in g) for g in groups)


def true_labels(groups: Groups, comment: str) -> list[list[str]]:
    """Those that the comment holds, unless the labels have been edited since it was written."""
    found, texts = list(map(list, groups)), comment.removeprefix(_PREFIX).split(";")
    if not comment.startswith(_PREFIX) or len(texts) != len(found):
        return found
    try:
        true = [
            [unquote(x, errors="surrogatepass") for x in text.split(",")] if g else [] for text, g in zip(texts, found)
        ]
    except ValueError:
        return found
    return true if _accepted(true) == found else found


def _accepted(groups: Groups) -> list[list[str]]:
    return [list(map(_ascii, groups[0])), *map(_distinct, groups[1:])]


def _ascii(text: str) -> str:
    letters = (c for c in unicodedata.normalize("NFKD", " ".join(text.split())) if not unicodedata.combining(c))
    return " ".join("".join(c if " " <= c <= "~" else "?" for c in letters).replace("\\", "/").split())


def _distinct(labels: Sequence[str]) -> list[str]:
    taken, result = {str(k) for k in range(1, len(labels) + 1)}, []
    for number, label in enumerate(map(_ascii, labels), 1):
        label = label or str(number)
        while label in taken and label != str(number):
            label += f" ({number})"
        taken.add(label)
        result.append(label)
    return result

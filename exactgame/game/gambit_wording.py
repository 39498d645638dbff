"""Stand-ins for the titles and labels that Gambit would refuse or alter, and the way back from them."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple
from urllib.parse import quote, unquote

if TYPE_CHECKING:
    from .game import Game

_PREFIX = "exactgame-labels:"


class Wording(NamedTuple):
    title: str
    players: list[str]
    row_labels: list[str]
    column_labels: list[str]


def for_gambit(game: Game) -> tuple[Wording, str]:
    """The wording to give Gambit, and a comment from which the true one comes back, empty if nothing had to change.

    Gambit takes only printable ASCII with single inner spaces, misreads backslashes, renames empty and repeated labels,
    and refuses a label such as "2" that is the number of a later strategy.
    """
    true = Wording(game.title, list(game.players), list(game.row_labels), list(game.column_labels))
    accepted = _accepted(true)
    if accepted == true:
        return true, ""
    groups = ([true.title], *true[1:])
    return accepted, _PREFIX + ";".join(",".join(quote(x, "", errors="surrogatepass") for x in g) for g in groups)


def restored(found: Wording, comment: str) -> Wording:
    """The wording that the comment holds, unless the labels have been edited since it was written."""
    if not comment.startswith(_PREFIX):
        return found
    groups = comment.removeprefix(_PREFIX).split(";")
    try:
        (title,), players, rows, columns = ([unquote(x, errors="surrogatepass") for x in g.split(",")] for g in groups)
    except ValueError:
        return found
    true = Wording(title, players, rows, columns)
    return true if _accepted(true) == found else found


def _accepted(wording: Wording) -> Wording:
    return Wording(_ascii(wording.title), *map(_distinct, wording[1:]))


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

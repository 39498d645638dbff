"""How the rest points of the replicator dynamics are shown. A continuum is always printed as one."""

from __future__ import annotations

from collections.abc import Sequence

from ..display import page_of
from ..equilibria.replicator import Piece
from ..errors import plural
from ..game.rest_points import RestPair, RestPoint, RestPoints
from ..numbers import Algebraic, Vector
from ..render import Block, Cell, Math, Notation, Page, Span, listing, say, shown, spans
from ..render.notation import short_radical
from .game import player_name, strategy, titled
from .numbered import MOST_ROWS, numbered_table

_MOST_PARTS = 8
_KEY = (
    "A rest point is stable if every eigenvalue has a negative real part, and unstable if some has a positive one. "
    "Otherwise the eigenvalues do not decide."
)


def _mixtures(rest: RestPoint, state: Vector, write: Notation) -> list[list[Span]]:
    """One for each population."""
    parts = filter(None, (state[: len(rest.p)], state[len(rest.p) :]))
    return [strategy(rest.game, player, part, write) for player, part in enumerate(parts)]


def _piece(rest: RestPoint, corners: Piece, write: Notation) -> list[Span]:
    named: list[list[Span]] = [
        ["…"] if k is None else listing(_mixtures(rest, corners[k], write), " against ")
        for k in shown(len(corners), _MOST_PARTS)
    ]
    if len(corners) == 2:
        return spans("the segment from ", named[0], " to ", named[1])
    return spans("the convex hull of ", listing(named))


def _continuum(number: int, rest: RestPoint, write: Notation) -> Block:
    pieces = (["…"] if k is None else _piece(rest, rest.pieces[k], write) for k in shown(len(rest.pieces), _MOST_PARTS))
    is_unstable = rest.stability == "unstable"
    verdict = "All its points are unstable." if is_unstable else "Its other points have eigenvalues of their own."
    return say(f"Number {number} is one point of a continuum: ", listing(pieces, ", and "), f". {verdict}")


def _eigenvalue(x: Algebraic, write: Notation) -> Cell:
    """In radicals if that is short, and otherwise as a decimal, in which its place can be seen."""
    return [Math(short_radical(x) or write.number(x, 0))]


def _table_page(found: Sequence[RestPoint], summary: str) -> Page:
    game, has_two = found[0].game, isinstance(found[0], RestPair)
    write = Notation(game._names)

    def row(rest: RestPoint) -> list[Cell]:
        state = rest.p + rest.q if isinstance(rest, RestPair) else rest.p
        eigenvalues = listing(_eigenvalue(x, write) for x in rest.eigenvalues) or ["none"]
        return [
            *_mixtures(rest, state, write),
            eigenvalues,
            [rest.stability + "; a continuum" * (not rest.is_isolated)],
        ]

    header: list[Cell] = [spans(player_name(game, k)) for k in (0, 1)] if has_two else [["rest point"]]
    blocks: list[Block] = [say(summary), numbered_table([*header, ["eigenvalues"], ["stability"]], found, row)]
    for k in shown(len(found), MOST_ROWS):
        if k is not None and not found[k].is_isolated:
            blocks.append(_continuum(k + 1, found[k], write))
    return Page([*titled(game), *blocks, say(_KEY), *write.notes()])


@page_of.register
def _rest_point_page(rest: RestPoint) -> Page:
    return _table_page([rest], "A rest point of the replicator dynamics.")


@page_of.register
def _rest_points_page(found: RestPoints) -> Page:
    isolated = sum(rest.is_isolated for rest in found)
    counts = [plural(isolated, "isolated rest point")] * bool(isolated)
    counts += [plural(len(found) - isolated, "continuum", "continua") + " of rest points"] * (isolated < len(found))
    populations = "two populations" if isinstance(found[0], RestPair) else "one population"
    return _table_page(found, f"The replicator dynamics of {populations} has exactly {' and '.join(counts)}.")

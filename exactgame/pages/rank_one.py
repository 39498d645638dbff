"""How the rank-1 roots of a pencil are shown and explained."""

from __future__ import annotations

from ..display import derivation_of, page_of
from ..errors import plural
from ..numbers import Polynomial
from ..pencils.rank_one import MORE, RankOneRoots
from ..render import Block, Heading, Notation, Page, listing, row, say, show, spans, subscript
from .pencils import pencil_block

_SMALL_RANKS = {0: "0", 1: "1: all rows are multiples of one row", MORE: "more than 1, as another minor is not zero"}


def _rank_one_verdict(found: RankOneRoots, write: Notation) -> list[Block]:
    zeros = [write.definition("λ", x) for x in found.zeros]
    if found._pivot is None:
        return [say("The pencil has rank 0 for every $λ$.")]
    if found.is_cofinite:
        return [say("The rank is 1 for every $λ$", *(spans(" except ", x, ", where it is 0") for x in zeros), ".")]
    verdict = say("There is no $λ$ at which the rank is 1.")
    if where := listing((write.definition("λ", x) for x in found.roots), " and at "):
        verdict = say("The rank is 1 at ", where, ", and nowhere else.")
    return [verdict, *(say("It is 0 at ", x, ".") for x in zeros)]


@page_of.register
def _rank_one_page(found: RankOneRoots) -> Page:
    write = Notation()
    return Page([*_rank_one_verdict(found, write), *write.notes()])


def rank_one_steps(found: RankOneRoots, write: Notation, first: str = "A", second: str = "B") -> list[Block]:
    """The search through one minor, for a pencil whose matrices have these names."""
    if found._pivot is None:
        return [say(f"Neither ${first}$ nor ${second}$ has a nonzero entry.")]
    (i, j), A, B = found._pivot, found.A, found.B
    blocks: list[Block] = [
        say(
            f"The entry of ${first} + λ{second}$ in row {i + 1}, column {j + 1} is ",
            write.polynomial(Polynomial([A[i, j], B[i, j]])),
            ". Wherever the rank is at most 1, every $2×2$ minor through that entry is zero.",
        )
    ]
    if found._other is None:
        blocks.append(
            say("Here all are zero for every $λ$. So the rank is never above 1, and can be 0 only where that entry is.")
        )
    else:
        left = f"Its roots leave {plural(len(found._tested), 'candidate')}" if found._tested else "It has no root"
        blocks += [
            say(
                f"The minor with row {found._other[0] + 1} and column {found._other[1] + 1} is not always zero. {left}."
            ),
            show(row("f(λ) = ", write.polynomial(found._polynomial))),
        ]
    for k, (x, rank) in enumerate(found._tested, 1):
        name = write.letter(x, "λ" + subscript(k))
        blocks += [
            say("At ", write.definition(name, x), f", the rank is {_SMALL_RANKS[rank]}."),
            show([f"{first} + {name}{second} =", write.grid(A + B * x)]),
        ]
    return blocks


@derivation_of.register
def _rank_one_derivation(found: RankOneRoots) -> Page:
    write = Notation()
    blocks = [
        Heading("Where the pencil has rank one"),
        pencil_block(write, "A + λB", found.A, found.B),
        *write.legend(),
    ]
    blocks += [*rank_one_steps(found, write), Heading("Result"), *_rank_one_verdict(found, write)]
    return Page([*blocks, *write.notes()])

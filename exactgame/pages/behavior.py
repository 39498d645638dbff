"""What is played and believed at the information sets of a tree, and a list of subgame-perfect equilibria."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from ..display import page_of
from ..errors import plural
from ..game import Game
from ..models.behavior import Behavior
from ..models.subgames import SubgamePerfect
from ..parametric.tracing.answers import Node, frozen
from ..render import Block, Cell, Label, Math, Notation, Page, Table, folded, listing, say, shown
from .formulas import Algebra
from .game import short_label, titled
from .numbered import MOST_ROWS
from .results import FEW_SETS, Cells, results_table

_FEW = 3  # equilibria, which may each have a table


def behavior_blocks(record: Node, write: Notation | Algebra, owners: Mapping[str, str] | None = None) -> list[Block]:
    """A row for each information set, with the name of its player if the `owners` are known."""
    cells = Cells(Game([[0]]), write)
    behavior, beliefs = record.behavior, dict(zip(record.beliefs.names, record.beliefs.parts))

    def line(name: str) -> list[Cell]:
        owner: list[Cell] = [[short_label(owners[name])]] if owners else []
        belief = [cells.odds(beliefs[name]) if name in beliefs else []] if beliefs else []
        return [[short_label(name, 40)], *owner, cells.play(record, name), *belief]

    header: list[Cell] = [
        ["at"],
        *[["player"]] * bool(owners),
        ["plays"],
        *[["believes, if it is reached"]] * bool(beliefs),
    ]
    positions = shown(len(behavior.names), MOST_ROWS)
    lines = ([[Math("⋮")]] * len(header) if k is None else line(behavior.names[k]) for k in positions)
    payoffs = say("The payoffs are ", listing(map(cells.inline, record.payoffs.parts), " and "), ".")
    return [folded(Table([header, *lines], align="left")), payoffs]


def _in_full(found: Behavior, write: Notation) -> list[Block]:
    skeleton = found._skeleton
    return behavior_blocks(frozen(found), write, {each.name: skeleton.players[each.player] for each in skeleton.sets})


def _by_differences(found: SubgamePerfect, write: Notation) -> list[Block]:
    """A table of the sets at which they differ, and then once what they share."""
    first = found[0]
    varies = {
        name: any(e.behavior[name] != shares or (name in e.free) != (name in first.free) for e in found)
        for name, shares in first.behavior.items()
    }

    def only(e: Behavior, *, varying: bool) -> Behavior:
        return replace(e, behavior={name: x for name, x in e.behavior.items() if varies[name] == varying})

    table = results_table([only(e, varying=True) for e in found], first._labels, write)
    shared = Cells(first._labels, write).whole_play(frozen(only(first, varying=False)))
    return [table, say("They all play ", list(shared), ".")] if shared else [table]


@page_of.register
def _behavior_page(found: Behavior) -> Page:
    write = Notation()
    return Page([*titled(found._labels), *_in_full(found, write), *write.notes()])


@page_of.register
def _subgame_perfect_page(found: SubgamePerfect) -> Page:
    write, labels = Notation(), found[0]._labels
    blocks: list[Block] = [say(plural(len(found), "subgame-perfect equilibrium", "subgame-perfect equilibria") + ".")]
    sets = len(found[0].behavior)
    if sets <= FEW_SETS:
        blocks.append(results_table(found, labels, write))
    elif len(found) == 1 or (len(found) <= _FEW and sets <= MOST_ROWS):
        blocks += (block for e in found for block in _in_full(e, write))
    else:
        blocks += _by_differences(found, write)
    if found.caveat:
        blocks.append(say("These are not all of them: ", Label(found.caveat), "."))
    elif len(found) > 1:
        blocks.append(say("Any other mixes these within subgames, and pays what one of these does."))
    return Page([*titled(labels), *blocks, *write.notes()])

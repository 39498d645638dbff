"""How the properties of equilibria are shown, with their reasons: strictness, perfection and the index."""

from __future__ import annotations

from collections.abc import Sequence

from ..display import page_of
from ..errors import plural
from ..game.choosing import ClassifiedEquilibria, ClassifiedEquilibrium, PerfectEquilibria
from ..game.equilibria import Equilibrium
from ..game.refinements import Perfection, Strictness
from ..linalg import dot
from ..render import Block, Cell, Heading, Notation, Page, Span, Table, say, shown, spans
from .elimination import dominator_name
from .game import player_name, pure, strategy, titled
from .numbered import MOST_ROWS, numbered_table
from .results import results_table

_MOST_REJECTIONS = 12


@page_of.register
def _strictness_page(found: Strictness) -> Page:
    name = "quasi-strict" if found.quasi else "strict"
    if found.witness is None:
        which = "that is not played" if found.quasi else "but the one played"
        return Page([say(f"Yes, {name}: every strategy {which} pays less.")])
    player, k = found.witness
    tie = spans(player_name(found.game, player), " does just as well by switching to ", pure(found.game, player, [k]))
    return Page([say(f"No, not {name}: ", tie, ", which is not played." if found.quasi else ".")])


def _domination(found: Perfection, write: Notation) -> list[Span]:
    """The dominator, and a strategy of the other player against which it pays more."""
    assert found.witness is not None
    game, (player, dominator) = found.game, found.witness
    gains = [x - y for x, y in zip(dominator, found._profile[player])]
    tremble = next(j for j, column in enumerate(game._own(player).T) if dot(tuple(gains), column) > 0)
    better = dominator_name(game, player, dominator, write)
    against = pure(game, 1 - player, [tremble])
    return spans(better, " never pays ", player_name(game, player), " less, and pays more against ", against)


@page_of.register
def _perfection_page(found: Perfection) -> Page:
    if found:
        return Page([say("Yes, perfect: neither strategy is weakly dominated, even by a mixture.")])
    write = Notation(found.game._names)
    return Page([say("No, not perfect: ", _domination(found, write), "."), *write.notes()])


@page_of.register
def _perfect_equilibria_page(found: PerfectEquilibria) -> Page:
    game, write, total = found.game, Notation(found.game._names), len(found) + len(found._rejected)

    def rejection(e: Equilibrium) -> Block:
        profile = spans(strategy(game, 0, e.p, write), " against ", strategy(game, 1, e.q, write))
        return say(profile, ": ", _domination(e.is_perfect, write), ".")

    count = plural(total, "extreme equilibrium", "extreme equilibria")
    summary = f"{len(found):,} of {count} {'is' if len(found) == 1 else 'are'} perfect"
    blocks: list[Block] = [
        say(summary, ": neither strategy is weakly dominated, even by a mixture."),
        results_table(found, game, write),
    ]
    if len({e.p for e in found}) < len(found) or len({e.q for e in found}) < len(found):
        blocks.append(say("Every perfect equilibrium is a mixture of these, but a mixture need not be perfect."))
    if found._rejected:
        blocks += [Heading("Not perfect"), *map(rejection, found._rejected[:_MOST_REJECTIONS])]
    if (unnamed := len(found._rejected) - _MOST_REJECTIONS) > 0:
        blocks.append(say(f"For the other {unnamed:,}, each equilibrium's .is_perfect has the reason."))
    return Page([*titled(game), *blocks, *write.notes()])


def _signed(index: int) -> str:
    return f"{index:+}" if index else "0"


def _classified_table(found: Sequence[ClassifiedEquilibrium], write: Notation) -> Table:
    """A component's index stands beside its first equilibrium."""
    game, firsts = found[0].game, {e.component: e for e in reversed(found)}

    def row(e: ClassifiedEquilibrium) -> list[Cell]:
        strict = "yes" if e.strict else "quasi" if e.quasi_strict else "no"
        verdicts: list[Cell] = [[strict], ["yes" if e.perfect else "no"]]
        index = [_signed(e.index) if firsts[e.component] is e else "same"]
        return [strategy(game, 0, e.p, write), strategy(game, 1, e.q, write), *verdicts, index]

    players: list[Cell] = [spans(player_name(game, player)) for player in (0, 1)]
    return numbered_table([*players, ["strict"], ["perfect"], ["index"]], found, row)


@page_of.register
def _classified_page(found: ClassifiedEquilibria) -> Page:
    write, indices = Notation(found.game._names), list({e.component: e.index for e in found}.values())
    count = plural(len(found), "extreme equilibrium", "extreme equilibria")
    summary = f"{count} in {plural(len(indices), 'connected component')}"
    if len(found) > MOST_ROWS and len(indices) > 1:  # the table is then abridged
        listed = ("…" if k is None else _signed(indices[k]) for k in shown(len(indices), MOST_ROWS))
        summary += f", whose indices are {', '.join(listed)}"
    key = say(
        "An equilibrium is strict if every other strategy pays less, quasi-strict if every unplayed one does, and "
        "perfect if neither of its strategies is weakly dominated. The index is that of its component, and "
        '"same" continues the component above. The indices sum to 1, and a component whose index is not 0 survives '
        "every small change of the payoffs."
    )
    return Page([*titled(found.game), say(summary, "."), _classified_table(found, write), key, *write.notes()])


@page_of.register
def _one_classified_page(e: ClassifiedEquilibrium) -> Page:
    write = Notation(e.game._names)
    return Page([_classified_table([e], write), *write.notes()])

"""How iterated dominance is shown: round by round, or with all that its orders can leave."""

from __future__ import annotations

from ..display import page_of
from ..equilibria.dominance import FEW_ROWS
from ..equilibria.responses import support
from ..errors import plural
from ..game import Game
from ..game.elimination import Elimination, EliminationOutcomes
from ..numbers import Vector
from ..render import Block, Cell, Notation, Page, Span, Table, folded, listing, say, shown, spans
from .game import bimatrix, owned, player_name, pure, strategy, titled
from .numbered import numbered_table

_MOST_STEPS = 24
_LONG_MIXTURES = (
    "Where a mixture is named, no pure strategy would do. A long one goes by its heaviest strategy, and has its "
    "weights in .steps."
)
_TRY_WEAK = " Weak dominance by pure strategies (weak=True, mixed=False) may give a simpler argument."


def _kind(left: Elimination) -> str:
    return "weakly" if left.weak else "strictly"


def _means(left: Elimination) -> str:
    return "by pure or mixed strategies" if left.mixed else "by pure strategies only"


def dominator_name(game: Game, player: int, mixture: Vector, write: Notation) -> list[Span]:
    """A long mixture is named by its heaviest strategy."""
    used = support(mixture)
    if len(used) == 1:
        return pure(game, player, used)
    if len(used) <= FEW_ROWS:
        return strategy(game, player, mixture, write)
    heaviest = max(used, key=mixture.__getitem__)
    return spans(pure(game, player, [heaviest]), f", mixed with {len(used) - 1} others")


def _rounds_table(left: Elimination, write: Notation) -> Table:
    game = left.original
    steps = [(number, step) for number, steps in enumerate(left.rounds, 1) for step in steps]
    rows: list[list[Cell]] = [[["round"], ["player"], ["loses"], [f"{_kind(left)} dominated by"]]]
    named = 0  # the round whose number and player were last written
    for k in shown(len(steps), _MOST_STEPS):
        if k is None:
            rows.append([spans("$⋮$")] * 4)
            continue
        number, step = steps[k]
        opening: list[Cell] = [[], []] if number == named else [[str(number)], spans(player_name(game, step.player))]
        dominator = dominator_name(game, step.player, step.dominator, write)
        rows.append([*opening, pure(game, step.player, [step.strategy]), dominator])
        named = number
    return folded(Table(rows, align="left"))


@page_of.register
def _elimination_page(left: Elimination) -> Page:
    write = Notation(left.original._names)
    if not left.steps:
        means = ", even by a mixture" if left.mixed else " by a pure strategy"
        return Page([say(f"No strategy is {_kind(left)} dominated{means}.")])
    count = f"{plural(len(left.steps), 'step')} in {plural(len(left.rounds), 'round')}"
    blocks: list[Block] = [
        say(f"Removing strategies that are {_kind(left)} dominated, {_means(left)}, takes {count}."),
        _rounds_table(left, write),
        say("This game is left:"),
        *bimatrix(left.game, write),
    ]
    if any(len(support(step.dominator)) > FEW_ROWS for step in left.steps):
        blocks.append(say(_LONG_MIXTURES, _TRY_WEAK * (not left.weak)))
    if left.weak:
        blocks.append(say("Weak dominance can lose equilibria, and another order can leave another game."))
    return Page([*blocks, *write.notes()])


@page_of.register
def _outcomes_page(found: EliminationOutcomes) -> Page:
    game = found.original

    def row(left: Elimination) -> list[Cell]:
        order = (None if k is None else left._order[k] for k in shown(len(left._order), 8))
        lost = listing(["…"] if loss is None else owned(game, *loss) for loss in order)
        return [pure(game, 0, left.rows), pure(game, 1, left.columns), lost or ["nothing"]]

    header: list[Cell] = [*(spans(player_name(game, k), " keeps") for k in (0, 1)), ["after removing, in turn"]]
    verdict = "leaves the same game in every order" if len(found) == 1 else f"can leave {len(found):,} different games"
    summary = f"Removing one strategy at a time that is {_kind(found[0])} dominated, {_means(found[0])}, {verdict}."
    return Page([*titled(game), say(summary), numbered_table(header, found, row)])

"""Infinitely repeated games among machines, with exact discounted payoffs.

Two machines have finitely many pairs of states, so their play is an opening of k rounds and then a cycle of L, for
ever. Its worth (1 − δ) Σ δᵗuₜ is (1 − δ)·(the opening's sum) + δᵏ·(the cycle's sum)/(1 + δ + … + δᴸ⁻¹).
"""

from __future__ import annotations

from collections.abc import Mapping
from itertools import product
from typing import Any, NamedTuple

from ..equilibria.scans import Cell
from ..errors import ExactGameError, quote
from ..game import Game
from ..game.strategies import read_position
from ..parametric import ParametricGame
from ..semialgebraic.conditions import Signs
from ..semialgebraic.formulas import Formula, polynomial_at
from ..semialgebraic.reading import read
from ..semialgebraic.statements import Comparison
from .machines import Machine
from .stages import as_stage, conditions, strategic_form
from .valuing import narrowed

MAX_ROUNDS, MAX_ROUNDS_WITH_LETTERS = 10_000, 100  # before the play of two machines repeats


class _Program(NamedTuple):
    """A machine in one player's seat, with its actions as positions in the stage game."""

    name: str
    actions: list[int]
    moves: list[dict[int, int]]


class _Path(NamedTuple):
    opening: list[Cell]
    cycle: list[Cell]


def repeated(
    stage: Game | ParametricGame,
    rows: Mapping[Any, Machine],
    columns: Mapping[Any, Machine] | None = None,
    discount: object = "δ",
    *,
    where: object = None,
    title: str = "",
) -> Game | ParametricGame:
    """The game in which each player chooses a machine to play the `stage` for ever, and gets (1 − δ) Σ δᵗuₜ.

    The `columns` are the `rows` unless given. A `discount` with letters is kept strictly between 0 and 1.

    >>> from exactgame.models import dilemma_machines
    >>> usual = dilemma_machines("C", "D")
    >>> stage = Game.symmetric([[3, 0], [5, 1]], labels="CD")
    >>> repeated(stage, {name: usual[name] for name in ("grim", "always defect")}, discount="9/10").A.tolist()
    [[3, 9/10], [7/5, 1]]
    """
    given = as_stage(stage, "the stage")
    firsts = _programs(rows, "rows", given.labels, 0)
    seconds = _programs(rows if columns is None else columns, "columns", given.labels, 1)
    payoffs = [("the stage", x) for M in (given.A, given.B) for row in M for x in row]
    (delta, *formulas), domain = read([("discount", discount), *payoffs], conditions([given.domain], where), None)
    if delta.number is None:
        zero, one = domain.ring.constant(0), domain.ring.constant(1)
        domain = narrowed(
            narrowed(domain, Comparison(zero, Signs.NEGATIVE, delta)), Comparison(delta, Signs.NEGATIVE, one)
        )
    elif not 0 <= delta.number < 1:
        raise ExactGameError(f"the discount must be at least 0 and less than 1, not {delta.number!r}")
    most = MAX_ROUNDS_WITH_LETTERS if delta.number is None else MAX_ROUNDS
    paths = [[_path(first, second, most) for second in seconds] for first in firsts]
    cells = list(product(range(stage.shape[0]), range(stage.shape[1])))
    tables = dict(zip(cells, formulas)), dict(zip(cells, formulas[len(cells) :]))
    A, B = ([[_worth(path, table, delta) for path in row] for row in paths] for table in tables)
    words = {"row_labels": [x.name for x in firsts], "column_labels": [x.name for x in seconds]}
    return strategic_form(A, B, domain, title=title, players=stage.players, **words)


def _programs(machines: object, side: str, stage: Game, player: int) -> list[_Program]:
    if not isinstance(machines, Mapping) or not machines:
        raise ExactGameError(f'{side} must name machines, as in {{"grim": grim}}, not {quote(machines)}')
    return [_program(str(name), machine, stage, player) for name, machine in machines.items()]


def _program(name: str, machine: object, stage: Game, player: int) -> _Program:
    if not isinstance(machine, Machine):
        raise ExactGameError(f"{quote(name)} must be a Machine, not {quote(machine)}")
    actions, moves = [], []
    for state in machine._states:
        try:
            actions.append(read_position(stage, player, state.action, "its action"))
            moves.append({read_position(stage, 1 - player, seen, "the other's action"): k for seen, k in state.moves})
            if len(moves[-1]) < len(state.moves):
                raise ExactGameError("one of the other's actions is listed twice")
        except ExactGameError as error:
            raise ExactGameError(f"the machine {quote(name)}, in its state {quote(state.name)}: {error}") from None
    return _Program(name, actions, moves)


def _path(first: _Program, second: _Program, most: int) -> _Path:
    rounds: dict[tuple[int, int], int] = {}  # in which each pair of states is met
    cells: list[Cell] = []
    s = t = 0
    while (s, t) not in rounds:
        if len(cells) == most:
            raise ExactGameError(
                f"the play of {quote(first.name)} against {quote(second.name)} does not repeat within {most:,} rounds, "
                "which is the limit" + " when the discount has letters" * (most == MAX_ROUNDS_WITH_LETTERS)
            )
        rounds[s, t] = len(cells)
        i, j = first.actions[s], second.actions[t]
        cells.append((i, j))
        s, t = first.moves[s].get(j, s), second.moves[t].get(i, t)
    return _Path(cells[: rounds[s, t]], cells[rounds[s, t] :])


def _worth(path: _Path, payoffs: Mapping[Cell, Formula], delta: Formula) -> Formula:
    one = delta.ring.constant(1)
    opening, cycle = (polynomial_at([payoffs[cell] for cell in cells], delta) for cells in path)
    return (one - delta) * opening + delta ** len(path.opening) * cycle / polynomial_at([one] * len(path.cycle), delta)

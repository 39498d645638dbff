"""How the classes of a game are shown, each with its evidence or its witness."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..display import page_of
from ..equivalence.classes import Cell, Move
from ..game import Game
from ..game.classification import Classification, Membership
from ..linalg import Matrix
from ..linalg.matrix import size_of
from ..numbers import Algebraic
from ..render import Block, Expression, Label, Notation, Page, Paragraph, Span, listing, say, show, spans
from .game import player_name, strategy, strategy_names, titled

TITLES = {
    "zero_sum": "Zero-sum",
    "constant_sum": "Constant-sum",
    "row_constant": "Row-constant",
    "strictly_competitive": "Strictly competitive",
    "unilaterally_competitive": "Unilaterally competitive",
    "strategically_zero_sum": "Strategically zero-sum",
    "symmetric": "Symmetric",
    "potential": "Potential",
    "weighted_potential": "Weighted potential",
}
_FLAWS_OF_CYCLES = {
    "strategically_zero_sum": "No $γ > 0$ makes $ΔA + γΔB = 0$.",
    "potential": "A potential needs $ΔA = ΔB$.",
    "weighted_potential": "No $w > 0$ makes $ΔA = wΔB$.",
}


@page_of.register
def _classification_page(found: Classification) -> Page:
    write = Notation(found.game._names)
    blocks = [block for answer in found._answers for block in _answer(answer, write)]
    return Page([*titled(found.game), *blocks, *write.notes()])


@page_of.register
def _membership_page(answer: Membership) -> Page:
    write = Notation(answer._game._names)
    return Page([*_answer(answer, write), *write.notes()])


def _answer(answer: Membership, write: Notation) -> list[Block]:
    if not answer:
        return [Paragraph([f"{TITLES[answer.name]}: no. ", *_witness(answer, write)])]
    blocks: list[Block] = [say(f"{TITLES[answer.name]}: yes. ", _evidence(answer, write))]
    if answer.name == "potential":
        blocks.append(show(["P =", write.grid(answer.evidence)]))
    elif answer.name == "weighted_potential" and answer.evidence.weight != 1:
        blocks.append(show(["P =", write.grid(answer.evidence.potential)]))
    return blocks


def _evidence(answer: Membership, write: Notation) -> list[Span]:
    evidence = answer.evidence
    match answer.name:
        case "zero_sum" | "constant_sum":
            return spans("The payoffs sum to ", write.value(evidence), " in every cell.")
        case "row_constant":
            return spans("The sum of the payoffs depends only on the row: ", write.vector(evidence), ".")
        case "strictly_competitive":
            gamma, constant = write.equation("γ", evidence.gamma), write.equation("c", evidence.constant)
            return spans("$B = c - γA$, with ", gamma, " and ", constant, ".")
        case "unilaterally_competitive":
            first, second = map(write.vector, evidence)
            return spans(
                *("For each unit gained by a change of row, the other player loses ", first, ", column by column; "),
                *("by a change of column, ", second, ", row by row."),
            )
        case "strategically_zero_sum":
            return spans("It reduces to rank 0, with ", write.equation("γ", evidence), ".")
        case "symmetric":
            return spans("$B = Aᵀ$.")
        case "potential":
            return spans("Whoever switches strategy gains as much as $P$ rises.")
    if evidence.weight == 1:
        return spans("It is a potential game, so the weight is $w = 1$.")
    rule = "$P$ rises by the row player's gain from a switch, and by $w$ times the column player's"
    return spans(rule, ", with ", write.equation("w", evidence.weight), ".")


def _witness(answer: Membership, write: Notation) -> list[Span]:
    game, cells = answer._game, answer.witness
    if isinstance(cells, Move):
        return _unopposed(game, cells, write)
    if answer.name == "symmetric":
        return _asymmetry(game, cells[0], write)
    if answer.name == "strictly_competitive":
        pairs = _joined(write.vector((game.A[cell], game.B[cell])) for cell in cells)
        return spans("The payoffs ", pairs, ", at ", _places(game, cells), ", lie on no falling line.")
    if answer.name in _FLAWS_OF_CYCLES:
        first, second = (_joined(write.number(_cycle(M, cell)) for cell in cells) for M in (game.A, game.B))
        return spans(
            "Around the rectangle from " if len(cells) == 1 else "Around the rectangles from ",
            _places(game, [(0, 0)]),
            " to ",
            _places(game, cells),
            *(", $ΔA$ is ", first, ", and $ΔB$ is ", second, ". "),
            _FLAWS_OF_CYCLES[answer.name],
        )
    sums = _joined(write.number(game.A[cell] + game.B[cell]) for cell in cells)
    return spans("The payoffs sum to ", sums, " at ", _places(game, cells), ".")


def _cycle(M: Matrix, cell: Cell) -> Algebraic:
    return M[cell] - M[cell[0], 0] - M[0, cell[1]] + M[0, 0]


def _joined(formulas: Iterable[Expression]) -> list[Span]:
    return listing(map(spans, formulas), " and ")


def _places(game: Game, cells: Sequence[Cell]) -> Label:
    rows, columns = (strategy_names(game, player) for player in (0, 1))
    return Label(" and ".join(f"({rows[i]}, {columns[j]})" for i, j in cells))


def _asymmetry(game: Game, cell: Cell, write: Notation) -> list[Span]:
    if game.shape[0] != game.shape[1]:
        return spans(f"The game is ${size_of(game.A)}$.")
    mirror = cell[1], cell[0]
    return [
        *spans(player_name(game, 0), " gets ", write.number(game.A[cell]), " at ", _places(game, [cell]), ", but "),
        *spans(player_name(game, 1), " gets ", write.number(game.B[mirror]), " at ", _places(game, [mirror]), "."),
    ]


def _unopposed(game: Game, move: Move, write: Notation) -> list[Span]:
    def payoffs(mixture: Sequence[Algebraic]) -> Expression:
        profile = (move.against, mixture) if move.player else (mixture, move.against)
        return write.vector(game.payoffs(*profile))

    return [
        "Against ",
        *strategy(game, 1 - move.player, move.against, write),
        *spans(", ", player_name(game, move.player), "'s switch from "),
        *strategy(game, move.player, move.first, write),
        " to ",
        *strategy(game, move.player, move.second, write),
        *spans(" takes the payoffs from ", payoffs(move.first), " to ", payoffs(move.second), "."),
    ]

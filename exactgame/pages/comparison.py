"""How a comparison of games is shown."""

from __future__ import annotations

from ..display import page_of
from ..game import Game, Transformation
from ..game.comparison import (
    Cell,
    Comparison,
    Equivalence,
    OrderWitness,
    PreferenceWitness,
    Relabelling,
    ResponseWitness,
    ScaleWitness,
)
from ..linalg import dot
from ..numbers import Algebraic
from ..render import Block, Heading, Notation, Page, Paragraph, Span, listing, row, say, shown, spans
from .game import player_name, pure, strategy
from .transformation import transformation_blocks

_QUESTIONS = {
    "affine": "Positive affine transformation",
    "preferences": "Same preferences between mixed strategies",
    "best_response": "Same best responses",
    "ordinal": "Monotone relabelling of payoffs",
}
_AGREEMENTS = {
    "preferences": "Whatever the other plays, each player ranks any two mixtures alike in both games.",
    "best_response": "Every mixture has the same best responses in both games.",
}
_COMPARISONS = {1: "more than", 0: "the same as", -1: "less than"}


@page_of.register
def _comparison_page(found: Comparison) -> Page:
    return _answers_page([found.affine, found.preferences, found.best_response, found.ordinal])


@page_of.register
def _equivalence_page(answer: Equivalence) -> Page:
    return _answers_page([answer])


def _answers_page(answers: list[Equivalence]) -> Page:
    write = Notation(answers[0]._games[1]._names or answers[0]._games[0]._names)
    blocks: list[Block] = []
    for position, answer in enumerate(answers):
        blocks.append(Heading(f"{_QUESTIONS[answer.notion]}: {'yes' if answer else 'no'}"))
        if not answer:
            repeated = position and answer.witness is answers[position - 1].witness
            blocks.append(say("The same witness shows it.") if repeated else Paragraph(_witness(answer, write)))
        elif isinstance(answer.transformation, Relabelling):
            blocks += [_function(name, pairs, write) for name, pairs in zip("AB", answer.transformation)]
        elif isinstance(answer.transformation, Transformation) and not position:
            blocks += transformation_blocks(answer.transformation, write)
        else:
            blocks.append(say(_AGREEMENTS[answer.notion]))
    return Page([*blocks, *write.notes()])


def _function(name: str, pairs: tuple[tuple[Algebraic, Algebraic], ...], write: Notation) -> Block:
    arrows = (
        spans("…" if k is None else row(write.number(pairs[k][0]), " → ", write.number(pairs[k][1])))
        for k in shown(len(pairs))
    )
    return say(f"In ${name}$: ", listing(arrows), ".")


def _witness(answer: Equivalence, write: Notation) -> list[Span]:
    games, witness = answer._games, answer.witness
    if not isinstance(witness, PreferenceWitness | ResponseWitness):
        return _differing_cells(games, witness, write)
    lead: list[Span] = ["Against ", *strategy(games[0], 1 - witness.player, witness.against, write), ", "]
    if isinstance(witness, ResponseWitness):
        return lead + _differing_responses(games[0], witness)
    return lead + _differing_preference(games, witness, write)


def _differing_responses(game: Game, witness: ResponseWitness) -> list[Span]:
    who = spans(player_name(game, witness.player))
    first, second = (pure(game, witness.player, best) for best in (witness.first, witness.second))
    return [*who, "'s best responses are {", *first, "} in the first game but {", *second, "} in the second."]


def _differing_preference(games: tuple[Game, Game], witness: PreferenceWitness, write: Notation) -> list[Span]:
    player, who = witness.player, spans(player_name(games[0], witness.player))
    payoffs = [game._own(player) @ witness.against for game in games]
    before, after = (_COMPARISONS[(dot(witness.first, x) - dot(witness.second, x)).sign()] for x in payoffs)
    first, second = (strategy(games[0], player, mixture, write) for mixture in (witness.first, witness.second))
    ending = f" in the first game, but {after.rpartition(' ')[0]} in the second."
    return [*first, " pays ", *who, f" {before} ", *second, ending]


def _differing_cells(games: tuple[Game, Game], witness: ScaleWitness | OrderWitness, write: Notation) -> list[Span]:
    player, cells, scaled = witness.player, (witness.first, witness.second), isinstance(witness, ScaleWitness)
    before, after = (
        listing((spans(write.number(_payoff(g, player, x, scaled))) for x in cells), " and ") for g in games
    )
    places = " and ".join(f"({i + 1}, {j + 1})" for i, j in cells)
    kind = "gains over their first strategy" if scaled else "payoffs"
    flaw = "No single positive factor does that." if scaled else "Their order is not kept."
    facts = spans(
        f"'s {kind} in the cells {places} are ", before, " in the first game, but ", after, " in the second. "
    )
    return spans(player_name(games[0], player), facts, flaw)


def _payoff(game: Game, player: int, cell: Cell, relative: bool) -> Algebraic:
    M, base = (game.B, (cell[0], 0)) if player else (game.A, (0, cell[1]))
    return M[cell] - M[base] if relative else M[cell]

"""How a comparison of games is shown."""

from __future__ import annotations

from ..linalg import dot
from ..numbers import Algebraic
from ..render import Block, Heading, Notation, Page, say, shown, spans
from ..render.page import Paragraph, Span
from .bimatrix import payoffs_of, player_name, pure, strategy
from .comparison import Cell, Equivalence, PreferenceWitness, Relabelling, ResponseWitness, ScaleWitness
from .game import Game
from .transformation import Transformation, transformation_blocks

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


def equivalence_page(answers: list[Equivalence]) -> Page:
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
        "…" if k is None else f"${write.number(pairs[k][0])} → {write.number(pairs[k][1])}$" for k in shown(len(pairs))
    )
    return say(f"In ${name}$: {', '.join(arrows)}.")


def _witness(answer: Equivalence, write: Notation) -> list[Span]:
    games, witness = answer._games, answer.witness
    game, player = games[0], witness.player
    who = spans(player_name(game, player))
    if isinstance(witness, PreferenceWitness | ResponseWitness):
        lead: list[Span] = ["Against ", *strategy(game, 1 - player, witness.against, write), ", "]
        if isinstance(witness, ResponseWitness):
            first, second = (pure(game, player, best) for best in (witness.first, witness.second))
            return [
                *lead,
                *who,
                "'s best responses are {",
                *first,
                "} in the first game but {",
                *second,
                "} in the second.",
            ]
        payoffs = [payoffs_of(g, player) @ witness.against for g in games]
        before, after = (_COMPARISONS[(dot(witness.first, x) - dot(witness.second, x)).sign()] for x in payoffs)
        first, second = (strategy(game, player, mixture, write) for mixture in (witness.first, witness.second))
        return [
            *lead,
            *first,
            " pays ",
            *who,
            f" {before} ",
            *second,
            f" in the first game, but {after.rpartition(' ')[0]} in the second.",
        ]
    cells = witness.first, witness.second
    scaled = isinstance(witness, ScaleWitness)
    values = [" and ".join(f"${write.number(_payoff(g, player, cell, scaled))}$" for cell in cells) for g in games]
    places = " and ".join(f"({i + 1}, {j + 1})" for i, j in cells)
    kind = "gains over their first strategy" if scaled else "payoffs"
    flaw = "No single positive factor does that." if scaled else "Their order is not kept."
    return [
        *who,
        *spans(
            f"'s {kind} in the cells {places} are {values[0]} in the first game, but {values[1]} in the second. {flaw}"
        ),
    ]


def _payoff(game: Game, player: int, cell: Cell, relative: bool) -> Algebraic:
    M, base = (game.B, (cell[0], 0)) if player else (game.A, (0, cell[1]))
    return M[cell] - M[base] if relative else M[cell]

"""How a reduction by best responses is shown and explained."""

from __future__ import annotations

from collections import Counter

from ..display import derivation_of, page_of
from ..errors import plural
from ..game.response_reduction import ResponseReduction
from ..linalg import differences
from ..render import Block, Heading, Notation, Page, Paragraph, Span, Table, row, say, show, shown, spans, subscript
from ..render.expressions import Mathematics, Name, power, product, separated
from ..responses.bounds import Rigid
from ..responses.identity import Identity, Term
from ..responses.triangle import Triangle
from .game import bimatrix, player_name, pure, strategy, titled

_MOST_TERMS = 12  # of an identity that is written out


def _verdict(r: ResponseReduction) -> list[Block]:
    if r.game == r.original and r.is_minimal:
        return [say(f"No game with the same best responses has a rank below {r.rank}, so the game is unchanged.")]
    change = f"Rank ${r.original_rank} → {r.rank}$" if r.rank < r.original_rank else f"Rank {r.rank}"
    if r.is_minimal:
        verdict = f"{change}, the least of any game with the same best responses."
    else:
        verdict = (
            f"{change}, the lowest found with the same best responses. It is not proved to be the least, which lies "
            f"between {r.lower_bound} and {r.rank}."
        )
    affine = f"reaches rank {r.rank} too" if r.affine_rank == r.rank else f"goes no lower than {r.affine_rank}"
    return [say(f"{verdict} A positive affine transformation {affine}.")]


@page_of.register
def _response_page(r: ResponseReduction) -> Page:
    write = Notation(r.game._names)
    return Page([*titled(r.original), *_verdict(r), *bimatrix(r.game, write), *write.notes()])


@derivation_of.register
def _response_derivation(r: ResponseReduction) -> Page:
    write, game = Notation(r.game._names), r.original
    blocks = [
        *titled(game),
        say(
            f"The game has $rank(A + B) = {game.rank}$. We look for a game $(X, Y)$ of lower rank in which each player "
            "has the same best responses to every mixture. It then has the same equilibria."
        ),
        show(["A =", write.grid(game.A)], ["B =", write.grid(game.B)]),
        *write.legend(),
    ]
    steps = [
        ("strategies that are never best", _never_best(r)),
        ("the freedom that is left", _freedom(r)),
        ("lower the rank", _lowering(r, write)),
        ("why the rank can go no lower" if r.is_minimal else "how low the rank could go", _bound(r, write)),
    ]
    for number, (title, body) in enumerate(steps, 1):
        blocks += [Heading(f"Step {number}: {title}"), *body]
    return Page([*blocks, Heading("Result"), *_verdict(r), *bimatrix(r.game, write), *write.notes()])


def _never_best(r: ResponseReduction) -> list[Block]:
    game, blocks = r.original, list[Block]()
    for number, player in enumerate(r._outcome.players):
        if dead := [k for k in range(game.shape[number]) if k not in player.live]:
            lead = spans("For ", player_name(game, number), ", these are a best response to nothing: ")
            blocks.append(Paragraph([*lead, *pure(game, number, dead), "."]))
    if not blocks:
        return [say("There are none. Every strategy is live: it is a best response to some mixture.")]
    (rows, columns), live_rank = (len(player.live) for player in r._outcome.players), r._outcome.live_rank
    return [
        *blocks,
        say(
            "They cost no rank. Give the other player so much against such a strategy that it stays dominated when "
            f"its own payoffs are the negatives of these: its line of $X + Y$ is then zero. That leaves ${rows}×"
            f"{columns}$ live strategies, on which a positive affine transformation reaches rank {live_rank}."
        ),
    ]


def _freedom(r: ResponseReduction) -> list[Block]:
    blocks: list[Block] = [
        say(
            "Where the regions in which two strategies are best share a border, the difference of their payoffs can "
            "only be scaled. Around a loop of borders, the scales depend on each other."
        )
    ]
    for number, player in enumerate(r._outcome.players):
        left = {0: "nothing to choose", 1: "one parameter to choose"}.get(player.parameters)
        count = left or f"{player.parameters} parameters to choose"
        sentence = spans("Apart from shifts, ", player_name(r.original, number), f" has {count}.")
        if player.thin:
            sentence += [" These are best only in a tie: ", *pure(r.original, number, player.thin), "."]
        blocks.append(Paragraph(sentence))
    return blocks


def _lowering(r: ResponseReduction, write: Notation) -> list[Block]:
    if r.game == r.original:
        return [say(f"Nothing was found below the rank of {r.rank} that the game has as it stands.")]
    if r._is_affine:
        how = f"The best positive affine transformation has rank {r.rank}, and nothing was found below that."
    elif r.rank == r.affine_rank:
        how = f"The best positive affine transformation has rank {r.rank} too, but in numbers of a higher degree."
    elif r.rank == r._outcome.live_rank:
        how = f"The live strategies are given rank {r.rank}, and the others none."
    elif r.rank == 0:
        how = "A linear program finds parameters at which the game is zero-sum."
    else:
        how = f"A search finds parameters at which the rank is {r.rank}, one null vector at a time."
    X, Y = r.game.A, r.game.B
    return [say(how), show(["X =", write.grid(X)], ["Y =", write.grid(Y)], ["X + Y =", write.grid(X + Y)])]


def _bound(r: ResponseReduction, write: Notation) -> list[Block]:
    proof, game = r._outcome.proof, r.original
    if proof is None:
        return [say("No rank is below 0.")]
    lines: list[Span] = [*pure(game, 0, proof.rows), " against ", *pure(game, 1, proof.columns)]
    if (proof.rows, proof.columns) == tuple(player.live for player in r._outcome.players):
        lines = ["all the live strategies"]
    block = [*spans("Take any $(X, Y)$ with these best responses, and its block on "), *lines, ". "]
    if isinstance(proof, Rigid):
        blocks = _by_rigidity(r, proof, block, write)
    else:
        blocks = _margins(r, proof, block, write)
        blocks += _by_triangle(proof, write) if isinstance(proof, Triangle) else _by_identity(proof, write)
    if not r.is_minimal:
        blocks.append(say(f"Neither a game of rank {r.rank - 1} was found, nor a proof that there is none."))
    return blocks


def _by_rigidity(r: ResponseReduction, proof: Rigid, block: list[Span], write: Notation) -> list[Block]:
    P, Q = (differences(M[proof.rows, proof.columns]) for M in (r.original.A, r.original.B))
    reason = (
        "There each player has only a scale to choose, so the block is a positive affine transformation. Let $Δ$ "
        "subtract its first row from the others, and then its first column, which erases the shifts."
    )
    return [
        Paragraph([*block, *spans(reason)]),
        show(["ΔA =", write.grid(P)], ["ΔB =", write.grid(Q)]),
        say(f"At no $γ > 0$ has $ΔA + γΔB$ a rank below {proof.rank}. So $X + Y$ has rank at least {proof.rank}."),
    ]


def _margins(r: ResponseReduction, proof: Triangle | Identity, block: list[Span], write: Notation) -> list[Block]:
    setting = (
        "Let $S$ be the block of $X + Y$, less its first row and then its first column, which erases the shifts. Each "
        "margin below is by how much the best response beats another strategy, so it is positive."
    )
    table: list[list[list[Span]]] = [[["margin"], ["best"], ["beats"], ["against"]]]
    for number in shown(len(proof.margins)):
        if number is None:
            table.append([spans("$⋮$")] * 4)
            continue
        player, (best, other, against) = proof.margins[number]
        names = (pure(r.original, player, [k]) for k in (best, other))
        table.append([spans(f"$m{subscript(number + 1)}$"), *names, strategy(r.original, 1 - player, against, write)])
    return [Paragraph([*block, *spans(setting)]), Table(table, align="left")]


def _by_triangle(proof: Triangle, write: Notation) -> list[Block]:
    return [
        show(["U =", write.grid(proof.U)], ["V =", write.grid(proof.V)], ["W =", write.grid(proof.weights)]),
        say(
            "Whatever the parameters are, $USV$ is zero above its diagonal, and the diagonal is $W$ times the margins. "
            f"That is positive, so $USV$ is nonsingular, and $X + Y$ has rank at least {proof.rank}."
        ),
    ]


def _by_identity(proof: Identity, write: Notation) -> list[Block]:
    k, blocks = proof.rank, list[Block]()
    parts = "entries" if k == 1 else f"${k}×{k}$ minors"
    if len(proof.terms) <= _MOST_TERMS:
        minors = [term._replace(weight=-term.weight) for term in proof.terms if term.rows]
        products = [term for term in proof.terms if not term.rows]
        blocks += [say("Whatever the parameters are,"), show([*_sum(minors, write), "=", *_sum(products, write)])]
        lead = "The right side is positive"
    else:
        lead = (
            f"The certificate holds an identity of {plural(len(proof.terms), 'term')}, in which a combination of the "
            f"{parts} of $S$ equals a sum of products of margins. That sum is positive"
        )
    return [*blocks, say(f"{lead}, so the {parts} of $S$ are not all zero, and $X + Y$ has rank at least {k}.")]


def _sum(terms: list[Term], write: Notation) -> list[Mathematics]:
    """The terms with the signs between them. Positions in S count from 1."""
    written: list[Mathematics] = []
    for weight, margins, rows, columns in terms:
        lines = [", ".join(str(k + 1) for k in positions) for positions in (rows, columns)]
        minor = [] if not rows else [f"S[{', '.join(lines)}]" if len(rows) == 1 else f"det S[{'; '.join(lines)}]"]
        powers = (power(Name("m", str(k + 1)), exponent) for k, exponent in Counter(margins).items())
        factors = [product([write.number(abs(weight)), *powers])] if margins or abs(weight) != 1 else []
        term = separated([*factors, *minor], " ")
        written += ["-" if weight < 0 else "+", term] if written else [row("-" * (weight < 0), term)]
    return written

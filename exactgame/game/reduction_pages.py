"""How a reduction is shown and explained."""

from __future__ import annotations

from ..linalg import Matrix, differences, double_center
from ..numbers import Vector
from ..pencils.pages import rank_one_derivation
from ..pencils.rank_one import rank_one_roots
from ..reduction import RANK_ONE
from ..reduction.methods import five_steps
from ..render import Block, Heading, Notation, Page, Table, plural, say, show, shown, spans
from .bimatrix import bimatrix, titled
from .reduction import Reduction


def _verdict(r: Reduction) -> Block:
    if r._unchanged and not r._gamma_given:
        return say(f"Rank {r.rank} is already the least of any equivalent game, so the game is unchanged.")
    scope = "the least for the given $γ$" if r._gamma_given else "the least of any equivalent game"
    return say(f"Rank ${r.original_rank} → {r.rank}$, {scope}.")


def _vectors(write: Notation, u: Vector, v: Vector, names: str = "u v") -> Block:
    return show(*(f"{name} = {write.vector(x)}" for name, x in zip(names.split(), (u, v))))


def reduction_page(r: Reduction) -> Page:
    write = Notation(r._names)
    blocks = [*titled(r.original), _verdict(r), say(write.definition("γ", r.gamma))]
    if not r._unchanged:
        blocks += [say("The reduced game is $(A - 1uᵀ, γB - v1ᵀ)$, with"), _vectors(write, r.u, r.v)]
    return Page([*blocks, *bimatrix(r.game, write), *write.notes()])


def reduction_derivation(r: Reduction) -> Page:
    write, game = Notation(r._names), r.original
    blocks = [
        *titled(game),
        say(
            f"The game has $rank(A + B) = {game.rank}$. Each player may scale their payoffs by a positive number, and "
            "add an amount that depends only on the other's choice: neither changes a best response. So we look for "
            "$γ > 0$, $u$ and $v$ that give $A + γB - 1uᵀ - v1ᵀ$ the least rank."
        ),
        show(["A =", write.grid(game.A)], ["B =", write.grid(game.B)]),
    ]
    steps = {"five-step": _five_steps, "three-step": _three_steps}.get(r.method, _direct_steps)(r, write)
    for number, (title, body) in enumerate(steps, 1):
        blocks += [Heading(f"Step {number}: {title}"), *body]
    return Page([*blocks, Heading("Result"), _verdict(r), *bimatrix(r.game, write), *write.notes()])


Steps = list[tuple[str, list[Block]]]


def _direct_steps(r: Reduction, write: Notation) -> Steps:
    P, Q = differences(r.original.A), differences(r.original.B)
    first: list[Block] = [
        say(
            "Take the first row from every row and the first column from every column, then drop both. This map $Δ$ "
            "erases $1uᵀ + v1ᵀ$ and nothing else, so the least rank for a given $γ$ is that of $ΔA + γΔB$."
        ),
        show(["ΔA =", write.grid(P)], ["ΔB =", write.grid(Q)]),
    ]
    second = _by_minors(r, write, P, Q) if r.method == RANK_ONE else _by_eigenvalues(r, write, "ΔA + λΔB")
    if r._unchanged:
        third: list[Block] = [say("The game has that rank as it stands, so $u$ and $v$ are zero.")]
    else:
        third = [
            say("Let $u$ be the first row of $C = A + γB$, and $v$ its first column less the corner entry."),
            show(["C =", write.grid(r.original.A + r.original.B * r.gamma)]),
            *_finish(r, write, "u", "v", r.u, r.v, 1),
        ]
    return [("set the shifts aside", first), ("choose γ", second), ("shift the payoffs", third)]


def _by_minors(r: Reduction, write: Notation, P: Matrix, Q: Matrix) -> list[Block]:
    _, *derivation = rank_one_derivation(rank_one_roots(P, Q))._blocks
    return [
        say("We ask only for rank at most 1, which needs no elimination. In this step $A + λB$ stands for $ΔA + λΔB$."),
        *(block for block in derivation if not isinstance(block, Heading)),
        say(f"The best positive choice is {write.definition('γ', r.gamma)}, with rank {r.rank}."),
    ]


def _by_eigenvalues(r: Reduction, write: Notation, pencil: str) -> list[Block]:
    curve = r._curve
    blocks: list[Block] = [say(f"The pencil ${pencil}$ has rank {curve.normal_rank} except at its eigenvalues.")]
    dips = curve.dips()
    if dips:
        rows = [["positive eigenvalue", "$m(λ)$", "rank"]]
        for k in shown(len(dips)):
            words = (
                [] if k is None else [f"${write.listed_root(dips[k][0])}$", curve.normal_rank - dips[k][1], dips[k][1]]
            )
            rows.append([str(word) for word in words] or ["$⋮$"] * 3)
        count = plural(len(dips), "of them is", "of them are")
        blocks += [
            say(f"{count} positive. At each, the rank falls by $m(λ)$."),
            Table([[spans(x) for x in row] for row in rows]),
            *write.notes(),
        ]
    else:
        blocks.append(say("It has no positive eigenvalue, so every $γ$ does equally well."))
    gamma = write.definition("γ", r.gamma)
    if r._gamma_given:
        return [*blocks, say(f"We were given {gamma}, where the rank is {r.rank}.")]
    rule = "Among the best we prefer 1, then the lowest degree, then the largest. " * (len(r.gammas) > 1)
    return [*blocks, say(f"{rule}We take {gamma}.")]


def _finish(r: Reduction, write: Notation, u_name: str, v_name: str, u: Vector, v: Vector, stage: int) -> list[Block]:
    A, B = r.game.A, r.game.B
    first, second = ("A", "γB") if stage == 1 else ("Ǎ", "B̌")
    return [
        _vectors(write, u, v, f"{u_name} {v_name}"),
        show([f"Â = {first} - 1{u_name}ᵀ =", write.grid(A)], [f"B̂ = {second} - {v_name}1ᵀ =", write.grid(B)]),
        say(f"Their sum has rank {r.rank}."),
        show(["Â + B̂ =", write.grid(A + B, *[[1] * (r.method in ("direct", RANK_ONE))] * 2)]),
    ]


def _centering(r: Reduction, write: Notation) -> tuple[str, list[Block]]:
    first, second = double_center(r.original.A), double_center(r.original.B)
    return "centre both matrices with Ξ", [
        say("Take away the column means, then the row means. No shift $1uᵀ + v1ᵀ$ survives this."),
        show(["A† =", write.grid(first.remainder)], ["B† =", write.grid(second.remainder)]),
    ]


def _three_steps(r: Reduction, write: Notation) -> Steps:
    return [
        _centering(r, write),
        ("choose γ", _by_eigenvalues(r, write, "A† + λB†")),
        (
            "shift the payoffs",
            [
                say("Let $u$ and $v$ be the means taken from $A$, plus $γ$ times those taken from $B$."),
                *_finish(r, write, "u", "v", r.u, r.v, 1),
            ],
        ),
    ]


def _five_steps(r: Reduction, write: Notation) -> Steps:
    steps = five_steps(r.original.A, r.original.B, r.gamma)
    first: list[Block] = []
    for name, shift in (("A", steps.of_A), ("B", steps.of_B)):
        first += [
            say(f"$Ψ({name})$ is case {shift.case}, and lowers the rank of ${name}$ by {shift.rank_drop}."),
            _vectors(write, shift.u, shift.v),
        ]
    second = _centering(r, write)
    third = [
        *_by_eigenvalues(r, write, "A† + λB†"),
        say("The shifts of $A$, plus $γ$ times those of $B$, are"),
        _vectors(write, *steps.combined, "û v̂"),
    ]
    fourth: list[Block] = [
        say(
            "With $Ǎ = A - 1ûᵀ$ and $B̌ = γB - v̂1ᵀ$, the sum is $Č$. "
            f"$Ψ(Č)$ is case {steps.of_C.case}, and lowers its rank by {steps.of_C.rank_drop}."
        ),
        show(["Č =", write.grid(steps.C)]),
    ]
    fifth = [
        say("Take away the shifts that $Ψ(Č)$ found."),
        *_finish(r, write, "ǔ", "v̌", steps.of_C.u, steps.of_C.v, 2),
    ]
    return [
        ("apply Ψ to each matrix", first),
        second,
        ("choose γ", third),
        ("apply Ψ to the sum", fourth),
        ("shift the payoffs", fifth),
    ]

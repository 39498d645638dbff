"""How a reduction is shown and explained."""

from __future__ import annotations

from ..display import derivation_of, page_of
from ..errors import ExactGameError, plural
from ..game import Reduction
from ..linalg import Matrix, differences, double_center
from ..linalg.wedderburn import WedderburnShift
from ..numbers import Algebraic, Vector
from ..pencils.rank_one import rank_one_roots
from ..reduction import RANK_ONE
from ..reduction.methods import five_steps
from ..render import Block, Heading, Notation, Page, Part, Table, row, say, show, shown, spans
from ..render.numerals import rounded, telling_digits
from .game import bimatrix, titled
from .rank_one import rank_one_steps


def _notation(r: Reduction) -> Notation:
    """On these pages γ is this reduction's, so the γ of an earlier one needs another letter."""
    return Notation({root: name for root, name in r._names.items() if name != "γ" or not r.gamma.is_rational})


def _verdict(r: Reduction) -> Block:
    if r._unchanged and not r._gamma_given:
        return say(f"No positive affine transformation has a rank below {r.rank}, so the game is unchanged.")
    scope = "for the given $γ$" if r._gamma_given else "of any positive affine transformation"
    return say(f"Rank ${r.original_rank} → {r.rank}$, the least {scope}.")


def _vectors(write: Notation, u: Vector, v: Vector, names: str = "u v") -> Block:
    return show(*(row(f"{name} = ", write.vector(x)) for name, x in zip(names.split(), (u, v))))


@page_of.register
def _reduction_page(r: Reduction) -> Page:
    write = _notation(r)
    blocks = [*titled(r.original), _verdict(r), say(write.definition("γ", r.gamma))]
    if not r._unchanged:
        blocks += [say("The reduced game is $(A - 1uᵀ, γB - v1ᵀ)$, with"), _vectors(write, r.u, r.v)]
    return Page([*blocks, *bimatrix(r.game, write), *write.notes()])


@derivation_of.register
def _reduction_derivation(r: Reduction) -> Page:
    write, game = _notation(r), r.original
    blocks = [
        *titled(game),
        say(
            f"The game has $rank(A + B) = {game.rank}$. Each player may scale their payoffs by a positive number, and "
            "add an amount that depends only on the other's choice: neither changes a best response. So we look for "
            "$γ > 0$, $u$ and $v$ that give $A + γB - 1uᵀ - v1ᵀ$ the least rank."
        ),
        show(["A =", write.grid(game.A)], ["B =", write.grid(game.B)]),
        *write.legend(),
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
            "Subtract the first row from every row, then the first column from every column, and drop both. This map "
            "$Δ$ erases $1uᵀ + v1ᵀ$ and nothing else, so the least rank for a given $γ$ is that of $ΔA + γΔB$."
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
    return [
        say("We ask only for rank at most 1, which needs no elimination."),
        *rank_one_steps(rank_one_roots(P, Q), write, "ΔA", "ΔB"),
        say("We take ", write.definition("γ", r.gamma), f". There the rank is {r.rank}, and no $γ > 0$ does better."),
    ]


def _dips(r: Reduction) -> tuple[Part, list[tuple[Algebraic, int]]]:
    """The positive eigenvalues with their ranks, and what to call them. Beyond the limit on fields, a multiple."""
    try:
        return "positive eigenvalue", r._curve.dips()
    except ExactGameError:
        return spans("positive eigenvalue, times ", row("≈ ", rounded(1 / r._curve.scale))), r._curve.unscaled_dips()


def _by_eigenvalues(r: Reduction, write: Notation, pencil: str) -> list[Block]:
    normal, (heading, dips) = r._curve.normal_rank, _dips(r)
    lead = f"The pencil ${pencil}$ has rank {normal}, except that at an eigenvalue $λ$ it falls by $m(λ)$. "
    listed = [None if k is None else dips[k] for k in shown(len(dips))]
    digits = telling_digits(dip[0] for dip in listed if dip)
    if dips:
        rows: list[list[Part]] = [[heading, "$m(λ)$", "rank"]]
        for dip in listed:
            rows.append([write.listed_root(dip[0], digits), str(normal - dip[1]), str(dip[1])] if dip else ["$⋮$"] * 3)
        count = plural(len(dips), "positive eigenvalue")
        blocks: list[Block] = [
            say(f"{lead}It has {count}."),
            Table([[spans(x) for x in line] for line in rows]),
            *write.legend(),
        ]
    else:
        blocks = [say(f"{lead}No eigenvalue is positive, so every $γ > 0$ does equally well.")]
    gamma = write.definition("γ", r.gamma, digits)
    if r._gamma_given:
        return [*blocks, say("We were given ", gamma, f", where the rank is {r.rank}.")]
    is_tie = sum(rank == r.rank for _, rank in dips) > 1
    rule = "Among the best we prefer 1, then the lowest degree, then the largest. " * is_tie
    return [*blocks, say(f"{rule}We take ", gamma, ".")]


def _finish(r: Reduction, write: Notation, u_name: str, v_name: str, u: Vector, v: Vector, stage: int) -> list[Block]:
    A, B = r.game.A, r.game.B
    first, second = ("A", "γB") if stage == 1 else ("Ǎ", "B̌")
    zero_border = [1] if r.method in ("direct", RANK_ONE) else []  # these methods clear the first row and column
    return [
        _vectors(write, u, v, f"{u_name} {v_name}"),
        show([f"Â = {first} - 1{u_name}ᵀ =", write.grid(A)], [f"B̂ = {second} - {v_name}1ᵀ =", write.grid(B)]),
        say(f"Their sum has rank {r.rank}."),
        show(["Â + B̂ =", write.grid(A + B, zero_border, zero_border)]),
    ]


def _centering(r: Reduction, write: Notation) -> tuple[str, list[Block]]:
    first, second = double_center(r.original.A), double_center(r.original.B)
    return "centre both matrices with Ξ", [
        say("Subtract the column means, then the row means. No shift $1uᵀ + v1ᵀ$ survives this."),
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


def _effect(name: str, shift: WedderburnShift) -> str:
    effect = f"lowers the rank of ${name}$ by {shift.rank_drop}" if shift.rank_drop else "finds nothing to remove"
    return f"$Ψ({name})$ is case {shift.case}, and {effect}."


def _five_steps(r: Reduction, write: Notation) -> Steps:
    steps = five_steps(r.original.A, r.original.B, r.gamma)
    first: list[Block] = []
    for name, shift in (("A", steps.of_A), ("B", steps.of_B)):
        first += [
            say(_effect(name, shift)),
            _vectors(write, shift.u, shift.v),
        ]
    second = _centering(r, write)
    third = [
        *_by_eigenvalues(r, write, "A† + λB†"),
        say("The shifts of $A$, plus $γ$ times those of $B$, are"),
        _vectors(write, *steps.combined, "û v̂"),
    ]
    fourth: list[Block] = [
        say(f"With $Ǎ = A - 1ûᵀ$ and $B̌ = γB - v̂1ᵀ$, the sum is $Č$. {_effect('Č', steps.of_C)}"),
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

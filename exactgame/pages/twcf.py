"""How the Thompson-Weil reduction is shown and explained."""

from __future__ import annotations

from ..display import derivation_of, page_of
from ..linalg.matrix import size_of
from ..pencils.twcf import TWCF, Deflation, TWCFStep
from ..render import Block, Heading, Notation, Page, Table, say, show, shown, spans
from .pencils import eigenvalue_blocks, pencil_block


def _lemma_1(step: TWCFStep, write: Notation) -> list[Block]:
    r, s, t, q, S, T = step.r, step.s, step.t, step.q, step.S, step.T
    cleared = ", and that block, made the identity, clears its own rows and columns" * (q > 0)
    return [
        say(
            f"Lemma 1. $B$ has rank $r = {r}$, so row operations $S$ and column operations $T$ reduce it to an "
            f"identity block; the corner of $A$ in that place is $E₁₁$. In the opposite corner $A$ has rank "
            f"$q = {q}${cleared}. The block $E₂₁$ below $E₁₁$ has rank $s = {s}$, and the block $E₁₂$ beside it has "
            f"rank $t = {t}$."
        ),
        show(["S =", write.grid(S)], ["T =", write.grid(T)]),
        pencil_block(write, "S(A + λB)T", S @ step.A @ T, S @ step.B @ T, (r, s, q), (r, t, q)),
    ]


def _lemma_2(deflation: Deflation, write: Notation) -> list[Block]:
    step, S, T = deflation._step, deflation.S, deflation.T
    r, s, t, q = step.r, step.s, step.t, step.q
    return [
        say(
            "Lemma 2. The pivots of $E₁₂$ and $E₂₁$ clear their rows and columns of $A$. With the block of size $q$, "
            f"they add $s + t + q = {s + t + q}$ to the rank whatever $λ$ is, and the ${size_of(deflation.C11)}$ "
            "corner $C₁₁ + λD₁₁$ is left."
        ),
        show(["S =", write.grid(S)], ["T =", write.grid(T)]),
        pencil_block(write, "S(A + λB)T", S @ step.A @ T, S @ step.B @ T, (r - t, t, s, q), (r - s, s, t, q)),
    ]


@page_of.register
def _step_page(step: TWCFStep) -> Page:
    write = Notation()
    return Page([*_lemma_1(step, write), *write.notes()])


@page_of.register
def _deflation_page(deflation: Deflation) -> Page:
    write = Notation()
    return Page([*_lemma_2(deflation, write), *write.notes()])


@page_of.register
def _twcf_page(form: TWCF) -> Page:
    rows = [["step", "pencil", "$r$", "$s$", "$t$", "$q$"]]
    for k in shown(len(form.steps)):
        if k is None:
            rows.append(["$⋮$"] * 6)
        else:
            step = form.steps[k]
            rows.append([str(k + 1), f"${size_of(step.A)}$", *map(str, (step.r, step.s, step.t, step.q))])
    size = len(form.regular_part)
    verdict = say(
        f"The normal rank is {form.normal_rank}: the sum of $s + t + q$ over all steps is "
        f"{form.normal_rank - size}, and "
        + (f"the regular part adds {size}." if size else "no regular part is left, so there are no eigenvalues.")
    )
    return Page([Table([[spans(cell) for cell in row] for row in rows]), verdict])


@derivation_of.register
def _twcf_derivation(form: TWCF) -> Page:
    write = Notation()
    blocks: list[Block] = []
    for k in shown(len(form.steps), 6):
        if k is None:
            blocks.append(say("The steps in between go the same way; the result's .steps holds them all."))
            continue
        step = form.steps[k]
        origin = "The pencil is the corner left by the step before." if k else "We start from the given pencil."
        blocks += [
            Heading(f"Step {k + 1}"),
            say(origin),
            pencil_block(write, "A + λB", step.A, step.B),
            *_lemma_1(step, write),
        ]
        if step.deflation:
            blocks += _lemma_2(step.deflation, write)
    blocks += [*write.legend(), Heading("Result"), *_twcf_page(form)._blocks]
    if len(form.regular_part):
        blocks += [
            say(
                "In the last step $s + t = 0$, so the regular part is $E₁₁ + λI$. The eigenvalues are the negatives of "
                f"those of $E₁₁$, and $rank(A + λB) = {form.normal_rank} - m(λ)$."
            ),
            *eigenvalue_blocks(form.eigenvalues(), write),
        ]
    return Page([*blocks, *write.notes()])

"""How Wedderburn's decomposition and the paper's maps Ψ and Ξ are shown and explained."""

from __future__ import annotations

from ..display import derivation_of, page_of
from ..errors import plural
from ..linalg import as_column
from ..linalg.matrix import size_of
from ..linalg.wedderburn import DoubleCentering, WedderburnDecomposition, WedderburnShift, WedderburnStep
from ..render import Block, Heading, Notation, Page, Paragraph, row, say, show, shown, subscript

_CASES = {
    "1": "the all-ones vector is in neither the column span nor the row span of $D$",
    "2": "the all-ones vector is in the column span of $D$ but not in its row span",
    "3": "the all-ones vector is in the row span of $D$ but not in its column span",
    "4a": "the all-ones vector is in both spans of $D$, but removing it from one removes it from the other",
    "4b": "the all-ones vector is in both spans of $D$, and can be removed from each in turn",
}


def _step_blocks(step: WedderburnStep, write: Notation, k: int) -> list[Block]:
    C, W, rest = f"C{subscript(k)}", f"W{subscript(k)}", f"C{subscript(k + 1)}"
    down, across = write.grid(as_column(step.matrix @ step.x)), write.grid(as_column(step.y @ step.matrix).T)
    return [
        say(
            *("Take ", row("x = ", write.vector(step.x)), " and ", row("y = ", write.vector(step.y)), ". Then "),
            write.equation(f"w = yᵀ{C}x", step.pivot),
            f" is not zero, so taking away ${W} = ({C}x)(yᵀ{C})/w$ lowers the rank by exactly one.",
        ),
        show([f"{C}x =", down], [f"yᵀ{C} =", across]),
        show([f"{W} =", write.grid(step.term)], [f"{rest} = {C} - {W} =", write.grid(step.remainder)]),
    ]


@page_of.register
def _step(step: WedderburnStep) -> Page:
    write = Notation()
    return Page([show(["C₁ =", write.grid(step.matrix)]), *_step_blocks(step, write, 1), *write.notes()])


def _summary(found: WedderburnDecomposition) -> Paragraph:
    terms = f"it is the sum of {plural(len(found), 'rank-one term')}" if found else "there is no term to split off"
    return say(f"The ${size_of(found.matrix)}$ matrix has rank {len(found)}: {terms}.")


@page_of.register
def _decomposition(found: WedderburnDecomposition) -> Page:
    write = Notation()
    terms = ("⋯" if k is None else [f"W{subscript(k + 1)} =", write.grid(found[k])] for k in shown(len(found), 6))
    return Page([_summary(found), *([show(*terms)] if found else []), *write.notes()])


@derivation_of.register
def _decomposition_derived(found: WedderburnDecomposition) -> Page:
    write = Notation()
    blocks: list[Block] = [Heading("Wedderburn decomposition"), show(["C₁ =", write.grid(found.matrix)])]
    for k in shown(len(found), 8):
        if k is None:
            blocks.append(say("The steps in between go the same way; the result's .steps holds them all."))
        else:
            blocks += [Heading(f"Step {k + 1}"), *_step_blocks(found.steps[k], write, k + 1)]
    return Page([*blocks, Heading("Result"), _summary(found), *write.notes()])


def _shift_blocks(result: WedderburnShift | DoubleCentering) -> list[Block]:
    write = Notation()
    vectors = show(row("u = ", write.vector(result.u)), row("v = ", write.vector(result.v)))
    return [vectors, show(["D - 1uᵀ - v1ᵀ =", write.grid(result.remainder)]), *write.notes()]


@page_of.register
def _shift(shift: WedderburnShift) -> Page:
    words = f"$Ψ$, case {shift.case}: {_CASES[shift.case]}. The rank falls by $l = {shift.rank_drop}$."
    return Page([say(words), *_shift_blocks(shift)])


@page_of.register
def _centering(centering: DoubleCentering) -> Page:
    words = "$Ξ$: $u$ holds the column means of $D$, and $v$ the row means of what is left."
    return Page([say(words), *_shift_blocks(centering)])

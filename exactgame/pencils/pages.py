"""How the results about pencils are shown and explained."""

from __future__ import annotations

from collections.abc import Sequence

from ..errors import plural
from ..linalg import Matrix
from ..linalg.matrix import size_of
from ..numbers import Polynomial
from ..render import Block, Heading, Notation, Page, Table, say, show, shown, spans, subscript
from .eigenvalues import eigenvalue_blocks
from .kronecker import CanonicalForm, Kronecker
from .rank_one import MORE, RankOneRoots
from .twcf import TWCF, Deflation, TWCFStep

_SMALL_RANKS = {0: "0", 1: "1: all rows are multiples of one row", MORE: "more than 1, as another minor is not zero"}


def _pencil(
    write: Notation, name: str, A: Matrix, B: Matrix, heights: Sequence[int] = (), widths: Sequence[int] = ()
) -> Block:
    return show([f"{name} =", write.grid(A, heights, widths), "+ λ", write.grid(B, heights, widths)])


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
        _pencil(write, "S(A + λB)T", S @ step.A @ T, S @ step.B @ T, (r, s, q), (r, t, q)),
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
        _pencil(write, "S(A + λB)T", S @ step.A @ T, S @ step.B @ T, (r - t, t, s, q), (r - s, s, t, q)),
    ]


def step_page(step: TWCFStep) -> Page:
    write = Notation()
    return Page([*_lemma_1(step, write), *write.notes()])


def deflation_page(deflation: Deflation) -> Page:
    write = Notation()
    return Page([*_lemma_2(deflation, write), *write.notes()])


def twcf_page(form: TWCF) -> Page:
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


def twcf_derivation(form: TWCF) -> Page:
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
            _pencil(write, "A + λB", step.A, step.B),
            *_lemma_1(step, write),
        ]
        if step.deflation:
            blocks += _lemma_2(step.deflation, write)
    blocks += [*write.legend(), Heading("Result"), *twcf_page(form)._blocks]
    if len(form.regular_part):
        blocks += [
            say(
                "In the last step $s + t = 0$, so the regular part is $E₁₁ + λI$. The eigenvalues are the negatives of "
                f"those of $E₁₁$, and $rank(A + λB) = {form.normal_rank} - m(λ)$."
            ),
            *eigenvalue_blocks(form.eigenvalues(), write),
        ]
    return Page([*blocks, *write.notes()])


def _rank_one_verdict(found: RankOneRoots, write: Notation) -> list[Block]:
    zeros = [write.definition("λ", x) for x in found.zeros]
    if found._pivot is None:
        return [say("The pencil has rank 0 for every $λ$.")]
    if found.is_cofinite:
        return [say("The rank is 1 for every $λ$" + "".join(f" except {x}, where it is 0" for x in zeros) + ".")]
    where = " and at ".join(write.definition("λ", x) for x in found.roots)
    verdict = f"The rank is 1 at {where}, and nowhere else." if where else "There is no $λ$ at which the rank is 1."
    return [say(verdict), *(say(f"It is 0 at {x}.") for x in zeros)]


def rank_one_page(found: RankOneRoots) -> Page:
    write = Notation()
    return Page([*_rank_one_verdict(found, write), *write.notes()])


def rank_one_steps(found: RankOneRoots, write: Notation, first: str = "A", second: str = "B") -> list[Block]:
    """The search through one minor, for a pencil whose matrices have these names."""
    if found._pivot is None:
        return [say(f"Neither ${first}$ nor ${second}$ has a nonzero entry.")]
    (i, j), A, B = found._pivot, found.A, found.B
    blocks: list[Block] = [
        say(
            f"The entry of ${first} + λ{second}$ in row {i + 1}, column {j + 1} is "
            f"${write.polynomial(Polynomial([A[i, j], B[i, j]]))}$. Wherever the rank is at most 1, "
            "every $2×2$ minor through that entry is zero."
        )
    ]
    if found._other is None:
        blocks.append(
            say("Here all are zero for every $λ$. So the rank is never above 1, and can be 0 only where that entry is.")
        )
    else:
        left = f"Its roots leave {plural(len(found._tested), 'candidate')}" if found._tested else "It has no root"
        blocks += [
            say(
                f"The minor with row {found._other[0] + 1} and column {found._other[1] + 1} is not always zero. {left}."
            ),
            show(f"f(λ) = {write.polynomial(found._polynomial)}"),
        ]
    for k, (x, rank) in enumerate(found._tested, 1):
        name = write.letter(x, "λ" + subscript(k))
        blocks += [
            say(f"At {write.definition(name, x)}, the rank is {_SMALL_RANKS[rank]}."),
            show([f"{first} + {name}{second} =", write.grid(A + B * x)]),
        ]
    return blocks


def rank_one_derivation(found: RankOneRoots) -> Page:
    write = Notation()
    blocks = [Heading("Where the pencil has rank one"), _pencil(write, "A + λB", found.A, found.B), *write.legend()]
    blocks += [*rank_one_steps(found, write), Heading("Result"), *_rank_one_verdict(found, write)]
    return Page([*blocks, *write.notes()])


def kronecker_page(structure: Kronecker) -> Page:
    write = Notation()

    def listed(items: Sequence[object]) -> str:
        return ", ".join("…" if k is None else str(items[k]) for k in shown(len(items), 16)) or "none"

    sizes: dict[Polynomial, list[int]] = {}
    for block in structure.finite_blocks:
        sizes.setdefault(Polynomial(block.polynomial), []).append(block.size)
    rows = [
        ("Kronecker structure", f"${size_of(structure._pencil[0])}$ pencil"),
        ("column indices", listed(structure.column_indices)),
        ("row indices", listed(structure.row_indices)),
        ("infinite blocks", listed(structure.infinite_blocks)),
    ]
    blocks: list[Block] = [Table([[spans(cell) for cell in row] for row in rows], align="left")]
    factors = list(sizes)
    for k in shown(len(factors)):
        if k is None:
            blocks.append(say("More are left out here; the result's .finite_blocks holds them all."))
            continue
        f, group = factors[k], sizes[factors[k]]
        what = "One Jordan block of size" if len(group) == 1 else "Jordan blocks of sizes"
        if f.degree == 1:
            where = f"${write.equation('λ', -f.coefficients[0] / f.coefficients[1])}$"
        else:
            where = f"each of the {f.degree} roots of ${write.polynomial(f)}$"
        blocks.append(say(f"{what} {listed(group)} at {where}."))
    if not factors:
        blocks.append(say("There are no eigenvalues, and so no Jordan blocks."))
    return Page([*blocks, *write.notes()])


def canonical_page(form: CanonicalForm) -> Page:
    write = Notation()
    heights, widths = ([shape[k] for shape in form._shapes] for k in (0, 1))
    transformations = show(["S =", write.grid(form.S)], ["T =", write.grid(form.T)])
    return Page([_pencil(write, "S(A + λB)T", form.A, form.B, heights, widths), transformations, *write.notes()])

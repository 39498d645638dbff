"""How a pencil, its eigenvalues and its Kronecker structure are shown."""

from __future__ import annotations

from collections.abc import Sequence

from ..display import page_of
from ..linalg import Matrix, as_column
from ..linalg.matrix import size_of
from ..numbers import Polynomial
from ..pencils.eigenvalues import Eigenvalue, Eigenvalues
from ..pencils.kronecker import CanonicalForm, Kronecker
from ..pencils.pencil import Eigenvectors, Pencil
from ..render import Block, Notation, Page, Part, Table, say, show, shown, spans, subscript
from ..render.numerals import telling_digits


def pencil_block(
    write: Notation, name: str, A: Matrix, B: Matrix, heights: Sequence[int] = (), widths: Sequence[int] = ()
) -> Block:
    return show([f"{name} =", write.grid(A, heights, widths), "+ λ", write.grid(B, heights, widths)])


@page_of.register
def _pencil_page(pencil: Pencil) -> Page:
    write = Notation()
    matrices = show([write.grid(pencil.A), "+ λ", write.grid(pencil.B)])
    return Page([say(f"The ${size_of(pencil.A)}$ pencil $A + λB$:"), matrices, *write.notes()])


@page_of.register
def _eigenvalue_page(e: Eigenvalue) -> Page:
    write = Notation()
    words = say(write.definition("λ", e.value), f"; $m(λ) = {e.multiplicity}$, Jordan sizes {_sizes(e)}")
    return Page([words, *write.notes()])


@page_of.register
def _eigenvalues_page(found: Eigenvalues) -> Page:
    write = Notation()
    return Page([*eigenvalue_blocks(found, write), *write.notes()])


def eigenvalue_blocks(found: Eigenvalues, write: Notation) -> list[Block]:
    if not found:
        return [say("No eigenvalues: the rank is the same for every $λ$.")]
    positions = shown(len(found), 16)
    digits = telling_digits(found[k].value for k in positions if k is not None)
    rows: list[list[Part]] = [["eigenvalue", "$m(λ)$", "Jordan sizes"]]
    for e in (None if k is None else found[k] for k in positions):
        rows.append([write.listed_root(e.value, digits), str(e.multiplicity), _sizes(e)] if e else ["$⋮$"] * 3)
    real = sum(e.is_real for e in found)
    share = "all" if real == len(found) else real or "none"
    summary = "One eigenvalue." if len(found) == 1 else f"{len(found):,} distinct eigenvalues, {share} of them real."
    return [say(summary), Table([[spans(cell) for cell in row] for row in rows])]


def _sizes(eigenvalue: Eigenvalue) -> str:
    return ", ".join("…" if k is None else str(eigenvalue.blocks[k]) for k in shown(eigenvalue.multiplicity))


@page_of.register
def _eigenvectors_page(found: Eigenvectors) -> Page:
    write = Notation({} if found.value.is_rational else {found.value._root(): "λ"})
    blocks = [say("Eigenvectors at ", write.definition("λ", found.value), ".")]
    sides = [
        show(
            *(
                "⋯" if k is None else [f"{name}{subscript(k + 1)} =", write.grid(as_column(side[k]))]
                for k in shown(len(side), 6)
            )
        )
        for name, side in (("x", found.right), ("y", found.left))
    ]
    return Page([*blocks, *sides, *write.notes()])


@page_of.register
def _kronecker_page(structure: Kronecker) -> Page:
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
            where = spans(write.equation("λ", -f.coefficients[0] / f.coefficients[1]))
        else:
            where = spans(f"each of the {f.degree} roots of ", write.polynomial(f))
        blocks.append(say(f"{what} {listed(group)} at ", where, "."))
    if not factors:
        blocks.append(say("There are no eigenvalues, and so no Jordan blocks."))
    return Page([*blocks, *write.notes()])


@page_of.register
def _canonical_page(form: CanonicalForm) -> Page:
    write = Notation()
    heights, widths = ([shape[k] for shape in form._shapes] for k in (0, 1))
    transformations = show(["S =", write.grid(form.S)], ["T =", write.grid(form.T)])
    return Page([pencil_block(write, "S(A + λB)T", form.A, form.B, heights, widths), transformations, *write.notes()])

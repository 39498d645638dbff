"""How a positive affine transformation is shown."""

from __future__ import annotations

from ..display import page_of
from ..game import Transformation
from ..render import Block, Notation, Page, row, say, show


@page_of.register
def _transformation_page(t: Transformation) -> Page:
    write = Notation()
    return Page([*transformation_blocks(t, write), *write.notes()])


def transformation_blocks(t: Transformation, write: Notation) -> list[Block]:
    return [
        say("The transformation is $(A, B) → (αA + 1uᵀ, βB + v1ᵀ)$, with"),
        show(write.equation("α", t.alpha), write.equation("β", t.beta)),
        show(row("u = ", write.vector(t.u)), row("v = ", write.vector(t.v))),
    ]

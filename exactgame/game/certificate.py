"""Writing the certificate of a reduction. `exactgame.checker` reads it."""

from __future__ import annotations

from typing import Any

from ..checker import FORMAT, VERSION
from ..linalg import Matrix
from ..reduction.lower_bound import projections
from ..render import Spelling
from .reduction import Reduction


def certificate(r: Reduction) -> dict[str, Any]:
    spell, (A, B) = Spelling(), (r.original.A, r.original.B)

    def table(M: Matrix) -> list[list[str]]:
        return [list(map(spell, row)) for row in M]

    claims = {
        "A": table(A),
        "B": table(B),
        "gamma": spell(r.gamma),
        "u": list(map(spell, r.u)),
        "v": list(map(spell, r.v)),
        "reduced_A": table(r.game.A),
        "reduced_B": table(r.game.B),
        "rank": r.rank,
        "minimal": r.is_minimal,
        "lower_bound": [{"U": table(U), "V": table(V)} for U, V in projections(A, B, r.rank)] if r.is_minimal else None,
    }
    return {"format": FORMAT, "version": VERSION, "definitions": spell.listed(), **claims}

"""Writing the certificate of a reduction. `exactgame.checker` reads it."""

from __future__ import annotations

from typing import Any

from ..checker.affine import FORMAT, VERSION
from ..linalg import Matrix
from ..numbers import Algebraic, Spelling
from .lower_bound import projections
from .methods import Shifts

Pair = tuple[Matrix, Matrix]


def certificate(
    original: Pair, reduced: Pair, gamma: Algebraic, shifts: Shifts, rank: int, minimal: bool
) -> dict[str, Any]:
    spell, (A, B), (u, v) = Spelling(), original, shifts

    def table(M: Matrix) -> list[list[str]]:
        return [list(map(spell, row)) for row in M]

    claims = {
        "A": table(A),
        "B": table(B),
        "gamma": spell(gamma),
        "u": list(map(spell, u)),
        "v": list(map(spell, v)),
        "reduced_A": table(reduced[0]),
        "reduced_B": table(reduced[1]),
        "rank": rank,
        "minimal": minimal,
        "lower_bound": [{"U": table(U), "V": table(V)} for U, V in projections(A, B, rank)] if minimal else None,
    }
    return {"format": FORMAT, "version": VERSION, "definitions": spell.listed(), **claims}

"""Writing the certificate of a reduction by best responses. `exactgame.checker` reads it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..checker.best_response import FORMAT, VERSION
from ..equivalence.best_response import farkas_weights
from ..linalg import Matrix
from ..numbers import Spelling
from ..progress import Progress
from .bounds import Rigid
from .completion import Pair
from .freedom import Witness
from .lowest import Outcome
from .triangle import Triangle

Document = dict[str, Any]


def certificate(
    original: Pair, reduced: Pair, outcome: Outcome, affine: Callable[[Matrix, Matrix], Document], progress: Progress
) -> Document:
    """`affine` gives the certificate of the least rank of a PAT of some payoffs."""
    spell, (A, B), (X, Y) = Spelling(), original, reduced

    def table(M: Matrix) -> list[list[str]]:
        return [list(map(spell, row)) for row in M]

    def weights(first: Matrix, second: Matrix, live: tuple[int, ...]) -> Document:
        directions = {"forward": (first, second), "backward": (second, first)}
        return {key: list(map(table, farkas_weights(*pair, live, progress))) for key, pair in directions.items()}

    def witness(player: int, found: Witness) -> Document:
        return {"player": player, "best": found.row, "other": found.other, "against": list(map(spell, found.against))}

    claims: Document = {
        "A": table(A),
        "B": table(B),
        "reduced_A": table(X),
        "reduced_B": table(Y),
        "weights": [weights(A, X, outcome.players[0].live), weights(B.T, Y.T, outcome.players[1].live)],
        "rank": outcome.rank,
        "lower_bound": outcome.lower_bound,
        "proof": None,
    }
    if proof := outcome.proof:
        claims["proof"] = {
            "rows": list(proof.rows),
            "columns": list(proof.columns),
            "ties": [witness(number, tie) for number, player in enumerate(outcome.players) for tie in player.ties],
            "margins": [witness(*margin) for margin in proof.margins],
        }
        if isinstance(proof, Rigid):
            claims["proof"]["affine"] = affine(A[proof.rows, proof.columns], B[proof.rows, proof.columns])
        elif isinstance(proof, Triangle):
            claims["proof"]["triangle"] = {"U": table(proof.U), "V": table(proof.V), "weights": table(proof.weights)}
        else:
            claims["proof"]["identity"] = [
                {"weight": spell(weight), "margins": list(margins), "rows": list(rows), "columns": list(columns)}
                for weight, margins, rows, columns in proof.terms
            ]
    return {"format": FORMAT, "version": VERSION, "definitions": spell.listed(), **claims}

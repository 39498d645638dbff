"""Results as JSON, whole. A number is text that reads back exactly; a position counts from 0."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ..formats import game_to_json
from ..game import Reduction, Transformation
from ..game.comparison import Equivalence
from ..game.equilibria import Equilibria, Equilibrium, Solution
from ..numbers import Algebraic, Spelling, integer, spell
from ..pencils import Pencil
from ..render import decimal

Document = dict[str, Any]


def _document(fields: Document) -> Document:
    """The fields with their numbers spelled, and the definitions of the roots among them."""
    spelling = Spelling()

    def plain(value: Any) -> Any:
        if isinstance(value, Algebraic):
            return spelling(value)
        if isinstance(value, Transformation):
            return plain({name: getattr(value, name) for name in ("alpha", "beta", "u", "v")})
        if hasattr(value, "_asdict"):
            return plain(value._asdict())
        if isinstance(value, Mapping):
            return {key: plain(item) for key, item in value.items()}
        return list(map(plain, value)) if isinstance(value, list | tuple) else value

    document: Document = plain(fields)
    return {**document, "definitions": spelling.listed()}


def _polynomial(x: Algebraic) -> list[Algebraic]:
    return list(map(integer, x.minimal_polynomial))


def reduction(r: Reduction) -> Document:
    ranks = {"original_rank": r.original_rank, "rank": r.rank, "minimal": r.is_minimal}
    gamma = {"gamma": spell(r.gamma), "gamma_decimal": decimal(r.gamma, 17), "gamma_polynomial": _polynomial(r.gamma)}
    return {**_document({**ranks, **gamma, "u": r.u, "v": r.v}), "game": game_to_json(r.game)}


def _equilibrium(e: Equilibrium) -> Document:
    return {"p": e.p, "q": e.q, "payoffs": e.payoffs}


def solution(found: Solution) -> Document:
    return _document({"route": found.route, **_equilibrium(found)})


def equilibria(found: Equilibria) -> Document:
    position = {e: k for k, e in enumerate(found)}
    groups = {"components": found.components, "nash_subsets": found.nash_subsets}
    positions = {key: [[position[e] for e in group] for group in value] for key, value in groups.items()}
    return _document({"equilibria": list(map(_equilibrium, found)), **positions})


def pencil(subject: Pencil) -> Document:
    structure, polynomials = subject.kronecker(), {e.value.minimal_polynomial: None for e in subject.eigenvalues()}
    eigenvalues = [
        {
            "value": e.value if e.is_real else None,
            "decimal": decimal(e.value, 15),
            "polynomial": list(polynomials).index(e.value.minimal_polynomial),
            "is_real": e.is_real,
            "multiplicity": e.multiplicity,
            "blocks": e.blocks,
        }
        for e in subject.eigenvalues()
    ]
    parts = ("column_indices", "row_indices", "infinite_blocks", "finite_blocks")
    return _document(
        {
            "normal_rank": subject.normal_rank,
            "eigenvalues": eigenvalues,
            "polynomials": [list(map(integer, f)) for f in polynomials],
            **{name: getattr(structure, name) for name in parts},
        }
    )


def comparison(answers: Sequence[Equivalence]) -> Document:
    return _document(
        {a.notion: {"equivalent": bool(a), "transformation": a.transformation, "witness": a.witness} for a in answers}
    )

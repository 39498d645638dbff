"""`exactgame pencil`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ..display import derivation_of, page_of
from ..numbers import integer
from ..pencils import Pencil
from ..render import Page, decimal, say
from .inputs import add_games, game_named
from .outputs import Document, add_forms, report, spelled

SUMMARY = "find the normal rank, eigenvalues and Kronecker structure of A + λB"


def add_arguments(parser: ArgumentParser) -> None:
    add_games(parser, "game")
    add_forms(parser)
    parser.add_argument("--differences", action="store_true", help="use ΔA + λΔB, whose rank is what reduce minimizes")
    parser.add_argument("--explain", action="store_true", help="show the Thompson-Weil reduction step by step")


def run(options: Namespace) -> int:
    game = game_named(options.game, options, "pencil")
    subject = game.pencil() if options.differences else Pencil(game.A, game.B)

    def page() -> Page:
        if options.explain:
            return Page([*derivation_of(subject.twcf())._blocks, *page_of(subject.kronecker())._blocks])
        rank = say(f"The normal rank is {subject.normal_rank}.")
        return Page([rank, *page_of(subject.eigenvalues())._blocks, *page_of(subject.kronecker())._blocks])

    report(options, page, lambda: _pencil_document(subject))
    return 0


def _pencil_document(subject: Pencil) -> Document:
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
    return spelled(
        {
            "normal_rank": subject.normal_rank,
            "eigenvalues": eigenvalues,
            "polynomials": [list(map(integer, f)) for f in polynomials],
            **{name: getattr(structure, name) for name in parts},
        }
    )

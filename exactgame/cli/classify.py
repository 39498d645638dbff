"""`exactgame classify`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ..display import page_of
from ..game.classification import Classification
from ..linalg import Matrix
from .inputs import add_games, game_named
from .outputs import Document, add_forms, report, spelled

SUMMARY = "decide whether a game is zero-sum, competitive, symmetric or a potential game"


def add_arguments(parser: ArgumentParser) -> None:
    add_games(parser, "game")
    add_forms(parser)


def run(options: Namespace) -> int:
    found = game_named(options.game, options).classify()
    report(options, lambda: page_of(found), lambda: _classification_document(found))
    return 0


def _classification_document(found: Classification) -> Document:
    return spelled(
        {a.name: {"member": bool(a), "evidence": _listed(a.evidence), "witness": a.witness} for a in found._answers}
    )


def _listed(evidence: object) -> object:
    """The evidence, with any matrix in it as a list of rows."""
    if hasattr(evidence, "_asdict"):
        return {name: _listed(part) for name, part in evidence._asdict().items()}
    return evidence.tolist() if isinstance(evidence, Matrix) else evidence

"""`exactgame classify`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ..display import page_of
from ..game import Game
from ..game.classification import Classification
from ..linalg import Matrix
from ..parametric import ParametricGame
from .families import add_limit, report_cases
from .inputs import add_games, game_or_family_named
from .outputs import Document, add_forms, report, spelled

SUMMARY = "decide whether a game is zero-sum, competitive, symmetric or a potential game"


def add_arguments(parser: ArgumentParser) -> None:
    add_games(parser, "game")
    add_forms(parser)
    add_limit(parser)


def run(options: Namespace) -> int:
    game = game_or_family_named(options.game, options)
    if isinstance(game, ParametricGame):
        _tabulate(game, options)
    else:
        found = game.classify()
        report(options, lambda: page_of(found), lambda: _classification_document(found))
    return 0


def _tabulate(family: ParametricGame, options: Namespace) -> None:
    def names(game: Game) -> list[str]:
        return [answer.name for answer in game.classify()._answers if answer]

    report_cases(options, family.cases(names if options.json else Game.classify, limit=options.limit), "classes")


def _classification_document(found: Classification) -> Document:
    return spelled(
        {a.name: {"member": bool(a), "evidence": _listed(a.evidence), "witness": a.witness} for a in found._answers}
    )


def _listed(evidence: object) -> object:
    """The evidence, with any matrix in it as a list of rows."""
    if hasattr(evidence, "_asdict"):
        return {name: _listed(part) for name, part in evidence._asdict().items()}
    return evidence.tolist() if isinstance(evidence, Matrix) else evidence

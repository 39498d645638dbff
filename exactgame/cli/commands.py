"""What each command does. A docstring here is the command's help."""

from __future__ import annotations

import json
import sys
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path
from typing import Any

from .. import checker, formats, lab
from ..display import derivation_of, page_of
from ..errors import ExactGameError
from ..game import Game
from ..game import compare as compare_games
from ..pencils import Pencil
from ..render import Page, Table, say
from . import reports
from .terminal import complain, write_file_text

NOTIONS = ("affine", "preferences", "best-response", "ordinal")


def _source(name: str) -> Any:
    if name == "-" and sys.stdin is None:
        raise ExactGameError("standard input is closed")
    return sys.stdin.buffer if name == "-" else Path(name)


def _game(name: str, options: Namespace) -> Game:
    if name.startswith("example:"):
        return lab.example(name.removeprefix("example:"))
    sheet = int(options.sheet) if (options.sheet or "").isdecimal() else options.sheet
    return formats.read_game(
        _source(name), format=options.format, encoding=options.encoding, decimal=options.decimal, sheet=sheet
    )


def _json_text(document: object) -> str:
    return json.dumps(document) + "\n"


def _report(options: Namespace, page: Callable[[], Page], document: Callable[[], object]) -> None:
    if options.json and getattr(options, "explain", False):
        raise ExactGameError("--explain is for reading, and cannot go with --json")
    if options.json or options.latex:
        write_file_text(_json_text(document()) if options.json else page().latex(standalone=True))
    else:
        print(page())


def reduce(options: Namespace) -> int:
    """find the strategically equivalent game of least rank"""
    paths = [path for path in (options.output, options.certificate) if path]
    if "-" in paths or len({Path(path).resolve() for path in paths}) < len(paths):
        raise ExactGameError("-o and --certificate each need a file of their own; --json prints to standard output")
    r = _game(options.game, options).reduce(gamma=options.gamma, method=options.method)
    if options.output:
        formats.write_game(r.game, options.output)
    if options.certificate:
        formats.write_text_atomically(options.certificate, _json_text(r.certificate()))
    _report(options, lambda: derivation_of(r) if options.explain else page_of(r), lambda: reports.reduction(r))
    return 0


def solve(options: Namespace) -> int:
    """find one Nash equilibrium, or all"""
    game = _game(options.game, options)
    if options.all:
        found = game.equilibria()
        _report(options, lambda: page_of(found), lambda: reports.equilibria(found))
    else:
        solution = game.solve()
        _report(options, lambda: page_of(solution), lambda: reports.solution(solution))
    return 0


def pencil(options: Namespace) -> int:
    """find the normal rank, eigenvalues and Kronecker structure of A + λB"""
    game = _game(options.game, options)
    subject = game.pencil() if options.differences else Pencil(game.A, game.B)

    def page() -> Page:
        if options.explain:
            return Page([*derivation_of(subject.twcf())._blocks, *page_of(subject.kronecker())._blocks])
        rank = say(f"The normal rank is {subject.normal_rank}.")
        return Page([rank, *page_of(subject.eigenvalues())._blocks, *page_of(subject.kronecker())._blocks])

    _report(options, page, lambda: reports.pencil(subject))
    return 0


def compare(options: Namespace) -> int:
    """decide in which senses two games are strategically equivalent"""
    comparison = compare_games(_game(options.first, options), _game(options.second, options))
    answers = [
        getattr(comparison, name.replace("-", "_")) for name in ([options.notion] if options.notion else NOTIONS)
    ]
    _report(options, lambda: page_of(answers[0] if options.notion else comparison), lambda: reports.comparison(answers))
    return 0 if answers[0] else 1


def verify(options: Namespace) -> int:
    """check the certificate of a reduction"""
    certificate: Any = formats.read_json(_source(options.certificate))
    try:
        checker.verify(certificate)
    except checker.CertificateError as refusal:
        complain(f"refused: {refusal}")
        return 1
    rank = certificate["rank"]
    print(f"Verified: the reduced game is a positive affine transformation (PAT) of the original, of rank {rank}.")
    print("No PAT has a lower rank." if certificate["minimal"] else "Minimality is not claimed.")
    return 0


def convert(options: Namespace) -> int:
    """write a game in another format"""
    game = _game(options.game, options)
    if options.output == "-":
        write_file_text(formats.game_text(game, options.to or "json"))
    else:
        formats.write_game(game, options.output, format=options.to)
    return 0


def examples(_: Namespace) -> int:
    """list the games that example:NAME knows"""
    rows = [[[name], [title]] for name, title in lab.examples().items()]
    print(Page([Table([[["name"], ["game"]], *rows], align="left")]))
    return 0

"""`exactgame examples`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from .. import lab
from ..render import Page, Table

SUMMARY = "list the games that example:NAME knows"


def add_arguments(parser: ArgumentParser) -> None:
    """There are none."""


def run(_: Namespace) -> int:
    kinds = {"game": lab.examples(), "family with parameters": lab.example_families(), "tree": lab.example_trees()}
    print(Page([_table(kind, titles) for kind, titles in kinds.items()]))
    return 0


def _table(kind: str, titles: dict[str, str]) -> Table:
    return Table([[["name"], [kind]], *([[name], [title]] for name, title in titles.items())], align="left")

"""`exactgame examples`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from .. import lab
from ..render import Page, Table

SUMMARY = "list the games that example:NAME knows"


def add_arguments(parser: ArgumentParser) -> None:
    """There are none."""


def run(_: Namespace) -> int:
    rows = [[[name], [title]] for name, title in lab.examples().items()]
    print(Page([Table([[["name"], ["game"]], *rows], align="left")]))
    return 0

"""The command's help. Each subcommand is a module with a `SUMMARY`, `add_arguments` and `run`."""

from __future__ import annotations

from argparse import ArgumentParser

from .. import __version__
from . import ask, classify, compare, convert, examples, pencil, reduce, solve, tree, verify

_COMMANDS = reduce, solve, ask, tree, classify, pencil, compare, verify, convert, examples


def parser() -> ArgumentParser:
    top = ArgumentParser(
        prog="exactgame",
        description="Two-player games in exact arithmetic.",
        epilog="Try: exactgame reduce example:heyman-gupta. Exit status: 0 done, 1 the answer is no, 2 bad input.",
    )
    top.add_argument("--version", action="version", version=f"exactgame {__version__}")
    choices = top.add_subparsers(title="commands", metavar="COMMAND", required=True)

    for command in _COMMANDS:
        name = command.__name__.rpartition(".")[2]
        sub = choices.add_parser(name, help=command.SUMMARY, description=command.SUMMARY, allow_abbrev=False)
        sub.set_defaults(run=command.run)
        command.add_arguments(sub)
    return top

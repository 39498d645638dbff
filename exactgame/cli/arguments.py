"""The command's help. Each subcommand is a module with a `SUMMARY`, `add_arguments` and `run`."""

from __future__ import annotations

from argparse import ArgumentParser
from importlib import import_module

from .. import __version__

_COMMANDS = "reduce", "solve", "ask", "tree", "classify", "pencil", "compare", "verify", "convert", "examples"


def parser(first_word: str = "") -> ArgumentParser:
    """If the first word names a command, only that one is loaded."""
    top = ArgumentParser(
        prog="exactgame",
        description="Two-player games in exact arithmetic.",
        epilog="Try: exactgame reduce example:heyman-gupta. Exit status: 0 done, 1 the answer is no, 2 bad input.",
    )
    top.add_argument("--version", action="version", version=f"exactgame {__version__}")
    choices = top.add_subparsers(title="commands", metavar="COMMAND", required=True)

    for name in [first_word] if first_word in _COMMANDS else _COMMANDS:
        command = import_module(f".{name}", __package__)
        sub = choices.add_parser(name, help=command.SUMMARY, description=command.SUMMARY, allow_abbrev=False)
        sub.set_defaults(run=command.run)
        command.add_arguments(sub)
    return top

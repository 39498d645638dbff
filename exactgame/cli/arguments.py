"""The command's arguments and help."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Callable

from .. import __version__
from ..formats import READABLE, WRITABLE
from ..reduction import METHODS
from . import commands

_GAME = "a file, - for standard input, or example:NAME"


def parser() -> ArgumentParser:
    top = ArgumentParser(
        prog="exactgame",
        description="Two-player games in exact arithmetic.",
        epilog="Try: exactgame reduce example:heyman-gupta. Exit status: 0 done, 1 the answer is no, 2 bad input.",
    )
    top.add_argument("--version", action="version", version=f"exactgame {__version__}")
    choices = top.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def command(run: Callable[[Namespace], int], *games: str, results: bool = True) -> ArgumentParser:
        sub = choices.add_parser(run.__name__, help=run.__doc__, description=run.__doc__, allow_abbrev=False)
        sub.set_defaults(run=run)
        for name in games:
            sub.add_argument(name, metavar=name.upper(), help=_GAME)
        if games:
            reading = sub.add_argument_group("reading")
            reading.add_argument("--format", choices=READABLE, help="the input's format, if its name does not tell")
            reading.add_argument("--encoding", help="the input's encoding, such as cp1252")
            reading.add_argument("--decimal", choices=(".", ","), metavar="MARK", help="a table's decimal mark: . or ,")
            reading.add_argument("--sheet", help="a workbook's sheet, by name or by number from 1")
        if results:
            form = sub.add_mutually_exclusive_group()
            form.add_argument("--json", action="store_true", help="print the whole result as JSON")
            form.add_argument("--latex", action="store_true", help="print a LaTeX document")
        return sub

    sub = command(commands.reduce, "game")
    sub.add_argument("--gamma", help="use this weight on B, such as 2, 1/3 or sqrt(2)")
    sub.add_argument("--method", choices=METHODS, default="direct", help="the default is direct")
    sub.add_argument("--explain", action="store_true", help="show the derivation step by step")
    sub.add_argument("-o", "--output", metavar="FILE", help="save the reduced game")
    sub.add_argument("--certificate", metavar="FILE", help="save a certificate, for exactgame verify")

    sub = command(commands.solve, "game")
    sub.add_argument("--all", action="store_true", help="find every extreme equilibrium, and the components")

    sub = command(commands.pencil, "game")
    sub.add_argument("--differences", action="store_true", help="use ΔA + λΔB, whose rank is what reduce minimizes")
    sub.add_argument("--explain", action="store_true", help="show the Thompson-Weil reduction step by step")

    sub = command(commands.compare, "first", "second")
    sub.add_argument(
        "--notion", choices=commands.NOTIONS, help="decide only this; otherwise affine sets the exit status"
    )

    sub = command(commands.verify, results=False)
    sub.add_argument("certificate", metavar="CERTIFICATE", help="a file, or - for standard input")

    sub = command(commands.convert, "game", results=False)
    sub.add_argument(
        "output", metavar="FILE", nargs="?", default="-", help="where to write; by default, standard output"
    )
    sub.add_argument("--to", choices=WRITABLE, help="the output's format; by default FILE's extension, or else json")

    command(commands.examples, results=False)
    return top

"""What the commands do with a family of games: they print a table of cases."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import Any

from ..display import page_of
from ..errors import ExactGameError
from ..semialgebraic.effort import LIMIT
from .outputs import report


def add_table_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--limit",
        type=int,
        default=LIMIT,
        metavar="STEPS",
        help=f"the most work on a table of cases; {LIMIT} unless given",
    )
    parser.add_argument("--generic", action="store_true", help="leave the ties out of a table of cases")


def table_options(options: Namespace) -> dict[str, Any]:
    return {"limit": options.limit, "generic": options.generic}


def refuse_options(options: Namespace, *names: str) -> None:
    """Raise if one of these options is given, as each needs payoffs that are numbers."""
    for name in names:
        if getattr(options, name) not in (None, False):
            raise needs_numbers(f"--{name}")


def needs_numbers(what: str) -> ExactGameError:
    return ExactGameError(f"{what} needs a game of numbers, but this is a family with parameters")


def report_cases(options: Namespace, cases: Any, key: str) -> None:
    from .cases import cases_document

    report(options, lambda: page_of(cases), lambda: cases_document(cases, key))

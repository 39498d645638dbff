"""`exactgame tree`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ..display import page_of
from ..errors import ExactGameError
from ..formats.tree_json import tree_to_json
from ..models import Tree
from .families import add_table_options, report_cases, table_options
from .inputs import add_games, model_named
from .outputs import add_forms, report, report_result

SUMMARY = "show a game tree, or find its subgame-perfect equilibria"


def add_arguments(parser: ArgumentParser) -> None:
    add_games(parser, "tree")
    add_forms(parser)
    add_table_options(parser)
    parser.add_argument("--subgame-perfect", action="store_true", help="find them, as play and beliefs at each set")
    parser.add_argument("--most", type=int, metavar="COUNT", help="with --subgame-perfect: list at most so many")


def run(options: Namespace) -> int:
    if options.most is not None and not options.subgame_perfect:
        raise ExactGameError("--most goes with --subgame-perfect")
    tree = model_named(options.tree, options)
    if not isinstance(tree, Tree):
        raise ExactGameError(f"{options.tree} is a game in strategic form, and not a tree")
    if not options.subgame_perfect:
        report(options, lambda: page_of(tree), lambda: tree_to_json(tree))
    elif tree._domain:
        report_cases(options, tree.subgame_perfect(most=options.most, **table_options(options)), "equilibria")
    else:
        report_result(options, tree.subgame_perfect(most=options.most))
    return 0

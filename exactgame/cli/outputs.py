"""A result as a page or, whole, as JSON. There a number is text that reads back exactly; a position counts from 0."""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Mapping
from typing import Any

from ..errors import ExactGameError
from ..game import Transformation
from ..numbers import Algebraic, Spelling
from ..render import Page
from .terminal import write_file_text

Document = dict[str, Any]


def add_forms(parser: ArgumentParser) -> None:
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print the whole result as JSON")
    form.add_argument("--latex", action="store_true", help="print a LaTeX document")


def report(options: Namespace, page: Callable[[], Page], document: Callable[[], object]) -> None:
    if options.json and getattr(options, "explain", False):
        raise ExactGameError("--explain is for reading, and cannot go with --json")
    if options.json or options.latex:
        write_file_text(json_text(document()) if options.json else page().latex(standalone=True))
    else:
        print(page())


def json_text(document: object) -> str:
    return json.dumps(document) + "\n"


def spelled(fields: Document) -> Document:
    """The fields with their numbers spelled, and the definitions of the roots among them."""
    spelling = Spelling()

    def plain(value: Any) -> Any:
        if isinstance(value, Algebraic):
            return spelling(value)
        if isinstance(value, Transformation):
            return plain({name: getattr(value, name) for name in ("alpha", "beta", "u", "v")})
        if hasattr(value, "_asdict"):
            return plain(value._asdict())
        if isinstance(value, Mapping):
            return {key: plain(item) for key, item in value.items()}
        return list(map(plain, value)) if isinstance(value, list | tuple) else value

    document: Document = plain(fields)
    return {**document, "definitions": spelling.listed()}

"""A result as a page or, whole, as JSON. There a number is text that reads back exactly; a position counts from 0."""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Mapping
from dataclasses import is_dataclass
from typing import Any

from ..display import Answer, Listing, page_of
from ..errors import ExactGameError
from ..game import Game
from ..game.results import Kind, form_of
from ..linalg import Matrix
from ..numbers import Algebraic, Spelling
from ..render import Page, decimal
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


def report_result(options: Namespace, result: object) -> None:
    report(options, lambda: page_of(result), lambda: spelled(result))


def json_text(document: object) -> str:
    return json.dumps(document) + "\n"


def spelled(result: object) -> Document:
    """The fields of a result or a mapping with their numbers spelled, and the definitions of the roots among them."""
    spelling = Spelling()

    def plain(value: Any) -> Any:
        if isinstance(value, Algebraic):
            return spelling(value) if value.is_real else plain(_located(value))
        if isinstance(value, Matrix):
            return plain(value.tolist())
        if isinstance(value, Game):
            return plain({"A": value.A, "B": value.B})
        if is_dataclass(value):
            return plain(_fields(value))
        if hasattr(value, "_asdict"):
            return plain(value._asdict())
        if isinstance(value, Mapping):
            return {key: plain(item) for key, item in value.items()}
        return list(map(plain, value)) if isinstance(value, list | tuple) else value

    document: Document = plain(result)
    return {**document, "definitions": spelling.listed()}


def _located(x: Algebraic) -> Document:
    """A number that is not real has no spelling. It is the root of this polynomial that is nearest to this decimal."""
    return {"decimal": decimal(x, 15), "polynomial": list(map(Algebraic, x.minimal_polynomial))}


def _fields(result: Any) -> Document:
    """What a result declares, after its truth if it is a yes or a no, or its items if it is a listing."""
    form, fields = form_of(result), dict[str, Any]()
    if isinstance(result, Answer):
        fields[form.key or "answer"] = bool(result)
    elif isinstance(result, Listing):
        fields[form.key or "items"] = list(result)
    for column in form.columns:
        fields[column.name] = getattr(result, column.name)
        if column.kind is Kind.GROUPS:
            position = {item: k for k, item in enumerate(result)}
            fields[column.name] = [[position[item] for item in group] for group in fields[column.name]]
    return fields

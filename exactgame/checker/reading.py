"""Reading the fields of a certificate, and refusing it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from typing import Any

from ..errors import ExactGameError, quote
from ..linalg.matrix import Matrix, from_entries
from ..numbers import Algebraic, integer, parse_number
from ..numbers.parser import check_new_name

_WHOLE, _MULTIPLE = "[0-9]{1,99}", "(?:[0-9]{1,99}[*])?r[0-9]+"
_TWO_TERMS = re.compile(f"(-?{_WHOLE}) ([-+] {_MULTIPLE})|(-?{_MULTIPLE}) ([-+] {_WHOLE})")  # such as 3 - 2*r1


class CertificateError(ExactGameError):
    """A certificate does not prove what it claims."""

    __module__ = "exactgame.checker"


def read_definitions(items: Any) -> dict[str, Algebraic]:
    require(isinstance(items, list), "definitions must be a list")
    names: dict[str, Algebraic] = {}
    for item in items:
        require(has_keys(item, {"name", "value"}), "each definition must hold a name and a value")
        check_new_name(item["name"], names, "definitions")
        names[item["name"]] = read_number(item["value"], "a definition", names)
    return names


def read_number(text: object, place: str, names: Mapping[str, Algebraic]) -> Algebraic:
    if type(text) is int:
        return integer(text)
    require(isinstance(text, str), f"{place} holds {quote(text)}, which is neither a whole number nor text")
    return parse_number(str(text), names)


def read_matrix(rows: Any, place: str, names: Mapping[str, Algebraic], shape: tuple[int, int] | None = None) -> Matrix:
    require(isinstance(rows, list) and all(isinstance(row, list) for row in rows), f"{place} is not a list of rows")
    m, n = shape or (len(rows), len(rows[0]) if rows else 0)
    require(m * n > 0 and [len(row) for row in rows] == [n] * m, f"{place} is empty or does not have the shape {m}×{n}")

    @cache
    def from_text(text: str) -> Algebraic:
        """The entries of a large reduced game are mostly different, but they are sums of few different terms."""
        if match := _TWO_TERMS.fullmatch(text):
            first, second = filter(None, match.groups())
            return from_text(first) + from_text(second)
        return parse_number(text, names)

    numbers = [from_text(x) if isinstance(x, str) else read_number(x, place, names) for row in rows for x in row]
    return from_entries((m, n), numbers)


def has_keys(item: object, keys: set[str]) -> bool:
    return isinstance(item, Mapping) and set(item) == keys


def require(condition: bool, failure: str) -> None:
    if not condition:
        raise ExactGameError(failure)


@contextmanager
def step(name: str) -> Iterator[None]:
    try:
        yield
    except ExactGameError as error:
        raise CertificateError(f"the certificate fails at the step '{name}': {error}") from None

"""Marking a value that is one of several equally right ones."""

from __future__ import annotations

from functools import singledispatch
from typing import TypeVar

T = TypeVar("T")


@singledispatch
def one_of_several(trace: object, what: str, value: T) -> T:
    """The value. Under a `trace` a plain game may give another, so a table may show it and no proof may use it."""
    return value

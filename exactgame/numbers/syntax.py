"""The tree that the grammar makes of a text. It holds what was written, and no value."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple


class Numeral(NamedTuple):
    text: str


class Name(NamedTuple):
    text: str


class Operation(NamedTuple):
    """An operator with its operands.

    "+" and "*" have any number, and "^" has two. "-" is the negative of one, and "/" a divisor among the factors of a
    product. A radical or a function has its arguments. Conditions are "and", "or", "not" and the six relations.
    """

    operator: str
    operands: Sequence[Node]
    text: str = ""  # of a radical or a function, as it was written


Node = Numeral | Name | Operation


def leaves(node: Node) -> Iterator[Numeral | Name]:
    if isinstance(node, Operation):
        for operand in node.operands:
            yield from leaves(operand)
    else:
        yield node

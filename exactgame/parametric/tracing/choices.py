"""Answers of which several are equally right, such as the optimal points of a linear program.

Which one a plain game gives depends on the path of its pivots, and no trace follows that. A table may show any, and
says that it does. A proof may look at such an answer only where there is no other, and records that there is none.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import cache, partial
from typing import Any

from ...numbers import Algebraic, Vector
from ...semialgebraic.formulas import Formula
from ...semialgebraic.space import Space
from .answers import frozen
from .escapes import Escape
from .trace import Trace, Traced

_CHOOSERS = "the traces that have made a choice"


def allow_choices(space: Space) -> list[Trace]:
    """Let the traces of a table choose. Those that do are added to the list."""
    choosers: list[Trace] = space.memory.setdefault(_CHOOSERS, [])
    return choosers


def may_choose(trace: Trace) -> bool:
    return _CHOOSERS in trace.space.memory


def has_chosen(trace: Trace) -> bool:
    return trace in trace.space.memory.get(_CHOOSERS, ())


def choose(trace: Trace, what: str, is_only: Callable[[], bool] = lambda: False) -> None:
    """Called before `what` is looked at. Only a proof asks whether it `is_only`, which records its reasons."""
    if may_choose(trace):
        trace.space.memory[_CHOOSERS].append(trace)
    elif not is_only():
        place = ", ".join(f"{name} = {x!r}" for name, x in sorted(zip(trace.ring.names, trace.point.values)))
        where, advice = f"at {place}", ", or leave out such ties with generic=True"
        if trace.space.generic:
            where, advice = "in a typical game", ""
        trace.escaped = trace.escaped or Escape(
            f"{what} cannot be traced in a proof: {where} several may be equally right, and a plain game might give "
            f"another. Claim something of its value or of all equilibria{advice}"
        )
        raise trace.escaped


def chosen(
    trace: Trace, what: str, size: int, entry: Callable[[int], Algebraic], is_only: Callable[[], bool] = lambda: False
) -> Vector:
    """A vector that counts as a choice only once one of its entries is used."""
    settle = cache(partial(choose, trace, what, is_only))

    def formula(k: int) -> Formula:
        settle()
        return trace.formula(entry(k))

    return tuple(Traced.of(trace, partial(formula, k)) for k in range(size))


def _on_chosen(operation: Any) -> Any:
    return lambda choice, *arguments: operation(choice._chosen, *arguments)


class _Choice:
    """It stands for a value, and counts as a choice once it is looked at."""

    def __init__(self, trace: Trace, what: str, value: Any) -> None:
        self._trace, self._what, self._value = trace, what, value

    @property
    def _chosen(self) -> Any:
        choose(self._trace, self._what)
        return self._value

    # Python looks for these on the class. A missing one would raise a TypeError, which a predicate might catch.
    __getattr__, __getitem__, __contains__ = map(_on_chosen, (getattr, operator.getitem, operator.contains))
    __iter__, __len__, __bool__, __hash__ = _on_chosen(iter), _on_chosen(len), _on_chosen(bool), _on_chosen(hash)
    __repr__, __str__, __format__ = map(_on_chosen, (repr, str, format))
    __eq__, __lt__, __le__ = map(_on_chosen, (operator.eq, operator.lt, operator.le))
    __gt__, __ge__, __add__ = map(_on_chosen, (operator.gt, operator.ge, operator.add))
    __radd__ = _on_chosen(lambda value, other: other + value)


def one_of_several(trace: Trace, what: str, value: Any) -> Any:
    if type(value) is tuple and all(isinstance(x, Algebraic) for x in value):
        return chosen(trace, what, len(value), value.__getitem__)
    return _Choice(trace, what, value)


@frozen.register
def _frozen_choice(choice: _Choice) -> Any:
    return frozen(choice._chosen)

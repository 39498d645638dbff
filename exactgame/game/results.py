"""How a result declares what it holds, once.

Its default page, its place in a table of cases, its JSON and its row in a `pandas.DataFrame` all follow from that.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import InitVar, field, fields, is_dataclass, make_dataclass
from enum import Enum, auto
from functools import cache
from typing import Any, NamedTuple, TypeVar, cast

Class = TypeVar("Class", bound=type)


class Kind(Enum):
    """What a column's values mean, where their types do not tell."""

    PLAIN = auto()  # numbers, truth values, text and collections of these
    PAYOFFS = auto()  # a number for each player
    PLAYER = auto()  # 0 or 1
    MIXTURE = auto()  # a weight for each strategy of a player
    STRATEGIES = auto()  # the position of one strategy of a player, or a tuple of them
    CELLS = auto()  # a cell (i, j), or a tuple of them
    LOTTERY = auto()  # a matrix with a probability for each cell
    BEHAVIOR = auto()  # for each information set of a tree, the probability of each action
    ROOTS = auto()  # numbers, of which several may be given as the roots of a `polynomial`
    GROUPS = auto()  # sequences of a listing's own items, which JSON gives by their positions


class Column(NamedTuple):
    """One attribute of a result.

    Strategies are those `of` a player, or of the player `against` one: 0, 1, or the name of the column that says which.
    The `heading` is the name unless given, and may hold "{player}" and mathematics between dollar signs. A column that
    is not `shown` stays off the page. One that `splits` cases which are otherwise alike stays out of a table of cases.
    If some values have no formula, such a table takes the column from the attribute named `in_cases`.
    """

    name: str
    kind: Kind = Kind.PLAIN
    of: int | str = 0
    against: str | None = None
    heading: str | None = None
    shown: bool = True
    splits: bool = False
    in_cases: str | None = None


class Form(NamedTuple):
    """What a class of results has declared. See `declared`."""

    name: str
    columns: tuple[Column, ...]
    key: str | None = None
    item: Column | None = None
    about: str = "game"


FORMS: dict[str, Form] = {}  # by name, which is all that a table of cases keeps of a class


def declared(
    *columns: Column, key: str | None = None, item: Column | None = None, about: str = "game"
) -> Callable[[Class], Class]:
    """Goes above the `@dataclass` of a result. Its strategies are those of the game in the attribute `about`.

    In JSON, `key` names the items of a listing, or the truth of a yes or a no. A listing's `item` says what to call an
    item in a table of cases, and what kind it is if it is no result itself.
    """

    def declare(result: Any) -> Any:
        result._form = FORMS[result.__name__] = Form(result.__name__, columns, key, item, about)
        return with_row(lambda _: [column.name for column in columns])(result)

    return declare


def with_row(names: Callable[[Any], list[str]]) -> Callable[[Class], Class]:
    """Goes above a `@dataclass`, to name the attributes of its row in a DataFrame."""

    def decorate(kind: Any) -> Any:
        kind.__dataclass_fields__ = _Row(kind.__dataclass_fields__, names)
        return kind

    return decorate


def form_of(result: Any) -> Form:
    """A dataclass that declares nothing has its public fields as its columns."""
    if form := getattr(type(result), "_form", None):
        return cast(Form, form)
    names = [x.name for x in fields(result) if x.name[0] != "_"] if is_dataclass(result) else []
    return Form(type(result).__name__, tuple(map(Column, names)))


class _Row:
    """pandas makes a column of each field of a dataclass. So an instance gives its columns as its fields."""

    def __init__(self, own: dict[str, Any], names: Callable[[Any], list[str]]) -> None:
        self._own, self._names = own, names

    def __get__(self, instance: object, owner: type) -> dict[str, Any]:
        return self._own if instance is None else _fields(tuple(self._names(instance)), tuple(self._own))


@cache
def _fields(columns: tuple[str, ...], own: tuple[str, ...]) -> dict[str, Any]:
    """The other fields are marked as arguments only, so that `dataclasses.replace` still passes them on."""
    shown = [(name, Any, field(default=None, init=name in own)) for name in columns]
    others = [(name, InitVar[Any], None) for name in own if name not in columns]
    return dict(vars(make_dataclass("Row", [*shown, *others]))["__dataclass_fields__"])

"""Behaviour: what is played at each information set, and what is believed there.

With perfect recall, a mixture of plans plays an action with the weight of the plans that take it, over the weight of
those that reach its set (Kuhn, "Extensive games and the problem of information", 1953). Beliefs follow by Bayes's rule.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from ..display import Displayable
from ..errors import UnknownName
from ..game import Game
from ..game.results import Column, Kind, declared
from .amounts import Amounts, N
from .plans import Form
from .skeleton import Skeleton
from .unfolding import distinct

T = TypeVar("T")


class Named(Mapping[str, T]):
    """A dictionary that cannot be changed, and that answers a wrong name with the nearest ones."""

    __slots__ = ("_items", "_kind")

    def __init__(self, kind: str, items: dict[str, T]) -> None:
        self._kind, self._items = kind, items

    def __reduce__(self) -> tuple[Any, ...]:
        return Named, (self._kind, self._items)

    def __getitem__(self, name: object) -> T:
        if str(name) not in self._items:
            names = list(self._items)
            raise UnknownName(self._kind, name, names if len(names) <= 30 else [*names[:29], "…"])
        return self._items[str(name)]

    def __contains__(self, name: object) -> bool:
        return str(name) in self._items

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __hash__(self) -> int:
        return hash(frozenset(self._items.items()))

    def __repr__(self) -> str:
        return repr(self._items)


@declared(
    Column("behavior", Kind.BEHAVIOR, heading="play"),
    Column("beliefs", shown=False),
    Column("free", shown=False),
    Column("payoffs", Kind.PAYOFFS),
    about="_labels",
)
@dataclass(frozen=True, repr=False)
class Behavior(Displayable):
    """`behavior[info][action]` is a probability, and so is `beliefs[info][node]`, at a reached set of several nodes.

    A player's own earlier choices rule out the `free` sets. Any action would do there, and the first is listed.
    """

    behavior: Mapping[str, Mapping[str, Any]]
    beliefs: Mapping[str, Mapping[str, Any]]
    free: tuple[str, ...]
    payoffs: tuple[Any, ...]
    _skeleton: Skeleton = field(compare=False)

    @property
    def _labels(self) -> Game:
        return self._skeleton.labels


@dataclass(frozen=True)
class Play(Generic[N]):
    """What is played and believed at the sets of one part of a tree, which go by position."""

    behavior: Mapping[int, Mapping[str, N]]
    beliefs: Mapping[int, Mapping[str, N]]
    free: Sequence[int] = ()


def sure(actions: Sequence[str], chosen: int, amounts: Amounts[N]) -> Mapping[str, N]:
    return Named("action", dict.fromkeys(actions, amounts.zero) | {actions[chosen]: amounts.one})


def play_of(form: Form, amounts: Amounts[N], mixtures: Sequence[Sequence[N]]) -> tuple[Play[N], dict[int, N]]:
    """The play that two mixtures of plans amount to, and the probability with which it reaches each node."""
    skeleton, part = form.skeleton, form.part
    weights: dict[int, list[N]] = {}
    for plans, mixture in zip((form.rows, form.columns), mixtures):
        for choice, weight in zip(plans.choices[1:], plans.weights(mixture, amounts.zero)[1:]):
            weights.setdefault(choice.info, []).append(weight)
    behavior: dict[int, Mapping[str, N]] = {}
    free = []
    for info in dict.fromkeys(info for k in part.inner if (info := skeleton.nodes[k].info) is not None):
        actions = skeleton.sets[info].actions
        shares = _normalized(weights.get(info, [amounts.one]))
        behavior[info] = Named("action", dict(zip(actions, shares))) if shares else sure(actions, 0, amounts)
        if not shares:
            free.append(info)
    odds = amounts.odds(skeleton, part, {info: list(shares.values()) for info, shares in behavior.items()})
    beliefs: dict[int, Mapping[str, N]] = {}
    for info in behavior:
        members = skeleton.sets[info].nodes
        if skeleton.sets[info].needs_beliefs and (shares := _normalized([odds[k] for k in members])):
            beliefs[info] = Named("node", dict(zip(_histories(skeleton, members), shares)))
    return Play(behavior, beliefs, free), odds


def _normalized(weights: Sequence[N]) -> list[N]:
    """Empty if they are all zero."""
    total = sum(weights[1:], weights[0])
    return [weight / total for weight in weights] if total else []


def _histories(skeleton: Skeleton, members: Sequence[int]) -> tuple[str, ...]:
    """Names for the nodes of a set: the ways to them, less the actions that all begin with or end with."""
    paths: list[list[str]] = [[] for _ in members]
    fork = members[-1]
    while fork > members[0]:
        fork = skeleton.nodes[fork].parent
    for path, k in zip(paths, members):
        while k != fork:
            path.append(skeleton.nodes[k].arrival)
            k = skeleton.nodes[k].parent
    shared = 0
    while all(len(path) > shared + 1 and path[shared] == paths[0][shared] for path in paths):
        shared += 1
    return distinct("-".join(reversed(path[shared:])) for path in paths)


def behavior_of(skeleton: Skeleton, plays: Sequence[Play[N]], payoffs: tuple[N, ...]) -> Behavior:
    """From plays that between them cover every set. The first player's sets come first."""
    behavior = {info: shares for play in plays for info, shares in play.behavior.items()}
    beliefs = {info: shares for play in plays for info, shares in play.beliefs.items()}
    order = sorted(behavior, key=lambda info: (skeleton.sets[info].player, info))
    names, free = {info: skeleton.sets[info].name for info in order}, {info for play in plays for info in play.free}
    return Behavior(
        Named("information set", {names[info]: behavior[info] for info in order}),
        Named("reached set of several nodes", {names[info]: beliefs[info] for info in order if info in beliefs}),
        tuple(names[info] for info in order if info in free),
        payoffs,
        skeleton,
    )


def as_behavior(form: Form, amounts: Amounts[N], mixtures: Sequence[Sequence[N]]) -> Behavior:
    """For two mixed strategies of the whole tree's strategic form."""
    play, odds = play_of(form, amounts, mixtures)
    earned = [[odds[end] * x for x in amounts.at(form.skeleton, end)] for end in form.part.ends]
    return behavior_of(form.skeleton, [play], tuple(sum(column, amounts.zero) for column in zip(*earned)))

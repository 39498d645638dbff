"""The symmetric games that courses build from a payoff formula, at any size.

A strategy is labelled by its claim, price, bid or plan. Where a prize is tied, each player gets half.

>>> travelers_dilemma(10).payoffs("7", "9")
(9, 5)
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import combinations_with_replacement, pairwise
from typing import Any

from ..errors import whole_number
from ..game import Game
from ..linalg import Matrix
from ..numbers import Algebraic, as_number

__all__ = [
    "all_pay_auction",
    "bertrand",
    "blotto",
    "cournot",
    "eleven_twenty",
    "first_price_auction",
    "hotelling",
    "minimum_effort",
    "nash_demand",
    "second_price_auction",
    "travelers_dilemma",
    "war_of_attrition",
]


def travelers_dilemma(top: int = 100, reward: object = 2) -> Game:
    """Claims from 2 to `top`. Both get the lower claim, and the higher claimant pays the `reward` to the other."""
    claims, bonus = _up_to(top, "top", 2), _number(reward, "reward")
    return _game("Traveler's dilemma", claims, lambda a, b: min(a, b) + bonus * _sign(b - a))


def cournot(n: int, *, floor: bool = False) -> Game:
    """Quantities from 0 to n, sold at the price n − a − b. With a `floor`, the price is never below 0."""
    return _game("Cournot duopoly", _up_to(n), lambda a, b: 0 if floor and a + b > n else a * (n - a - b))


def bertrand(n: int, cost: object = 2) -> Game:
    """Prices from 0 to n. The lower price a sells n − a units, each of which has the `cost`."""
    prices, unit_cost = _up_to(n), _number(cost, "cost")
    return _game("Bertrand duopoly", prices, lambda a, b: (a - unit_cost) * (n - a) * _halves_won(b, a), over=2)


def first_price_auction(n: int, value: object = None) -> Game:
    """Bids from 0 to n for a prize of `value`, by default n. The winner pays their own bid."""
    bids, prize = _up_to(n), _number(n if value is None else value, "value")
    return _game("First-price auction", bids, lambda a, b: (prize - a) * _halves_won(a, b), over=2)


def second_price_auction(n: int, value: object = None) -> Game:
    """Bids from 0 to n for a prize of `value`, by default n // 2. The winner pays the other's bid."""
    bids, prize = _up_to(n), _number(n // 2 if value is None else value, "value")
    return _game("Second-price auction", bids, lambda a, b: (prize - b) * _halves_won(a, b), over=2)


def all_pay_auction(n: int, value: object = None) -> Game:
    """Bids from 0 to n for a prize of `value`, by default n. Both pay their own bids."""
    bids, prize = _up_to(n), _number(n if value is None else value, "value")
    return _game("All-pay auction", bids, lambda a, b: prize * _halves_won(a, b) - 2 * a, over=2)


def war_of_attrition(n: int, value: object = None) -> Game:
    """Waits from 0 to n for a prize of `value`, by default n/2. Both pay for the shorter wait."""
    waits = _up_to(n)
    twice = n if value is None else 2 * _number(value, "value")
    return _game("War of attrition", waits, lambda a, b: twice * _halves_won(a, b) - 4 * min(a, b), over=4)


def nash_demand(n: int) -> Game:
    """Demands from 0 to n, which are met if together they are at most n."""
    return _game("Nash demand game", _up_to(n), lambda a, b: a if a + b <= n else 0)


def minimum_effort(n: int) -> Game:
    """Efforts from 1 to n. Each gets twice the lower effort, less their own."""
    return _game("Minimum-effort game", _up_to(n, "n", 1), lambda a, b: 2 * min(a, b) - a)


def eleven_twenty(n: int = 10) -> Game:
    """n requests from 11 up. Each gets their request, and 20 more for asking exactly one less than the other."""
    requests = range(11, 11 + whole_number(n, "n", 1))
    return _game("The 11-20 game", requests, lambda a, b: a + 20 * (a == b - 1))


def blotto(soldiers: int, fields: int = 3) -> Game:
    """Ways to split the `soldiers` among the `fields`. The payoff is the number of fields won, less the number lost."""
    cuts = combinations_with_replacement(_up_to(soldiers, "soldiers"), whole_number(fields, "fields", 1) - 1)
    plans = [tuple(right - left for left, right in pairwise((0, *cut, int(soldiers)))) for cut in cuts]
    return _game("Colonel Blotto", plans, lambda a, b: sum(_sign(x - y) for x, y in zip(a, b)))


def hotelling(n: int) -> Game:
    """Places from 0 to n − 1 on a street. At each lives one customer, who goes to the nearer seller."""
    places = range(whole_number(n, "n", 1))
    return _game("Hotelling's street", places, lambda a, b: n + _sign(b - a) * (a + b + 1 - n), over=2)


def _game(title: str, strategies: Iterable[Any], payoff: Callable[[Any, Any], object], over: int = 1) -> Game:
    """The formula gives `over` times the payoff, so that it stays in whole numbers, which are much the quickest."""
    listed = list(strategies)
    return Game.symmetric(Matrix([[payoff(a, b) for b in listed] for a in listed]) / over, title=title, labels=listed)


def _up_to(top: object, name: str = "n", least: int = 0) -> range:
    return range(least, whole_number(top, name, least) + 1)


def _number(value: object, name: str) -> int | Algebraic:
    return value if type(value) is int else as_number(value, name)


def _sign(x: int) -> int:
    return (x > 0) - (x < 0)


def _halves_won(a: int, b: int) -> int:
    """How many halves of the prize go to a, if the higher number wins."""
    return 1 + _sign(a - b)

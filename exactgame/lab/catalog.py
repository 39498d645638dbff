"""Named games: the paper's, the classics, a counterexample to each printed claim, the classic families and trees."""

from __future__ import annotations

from typing import Any, Literal, overload

from .. import models, parametric
from ..errors import UnknownName
from ..game import Game

_HANDS = ["Rock", "Paper", "Scissors"]
_PAPER_A = [
    [-32, -98, 39, 12, -66, -67],
    [0, 74, -29, -28, 62, 21],
    [56, -14, -33, 20, -42, -15],
    [-109, -121, -38, -31, -57, -92],
    [6, 42, -63, -26, 20, 1],
    [-40, -84, 11, -2, -44, -59],
]
_PAPER_B = [
    [2, 26, -15, -7, 21, 18],
    [8, -20, 16, 13, -19, -3],
    [-24, 5, -1, -11, 13, 3],
    [37, 28, 20, 15, 9, 25],
    [4, -11, 22, 11, -7, 2],
    [8, 21, -4, 0, 10, 15],
]

# name: title, A, B (None for zero-sum), and the labels that both players' strategies share
_GAMES: dict[str, tuple[str, Any, Any, list[str] | None]] = {
    "heyman-gupta": ("Heyman and Gupta's numerical example, with B restored", _PAPER_A, _PAPER_B, None),
    # Examples 1 and 2 take r = (1, 2, 4), c = (1, 0, 3), u = (2, −1, 0) and v = (0, 3, 1). Example 3 takes the same u
    # and v, with r = (1, 1, −2) and c = (1, −1, 0).
    "heyman-gupta-1": (
        "Heyman and Gupta's Example 1",
        [[4, -1, 6], [9, 2, 15], [11, 0, 25]],
        [[-3, 1, -3], [-7, -2, -9], [-7, 0, -13]],
        None,
    ),
    "heyman-gupta-2": (
        "Heyman and Gupta's Example 2",
        [[4, 2, 8], [8, 4, 16], [16, 8, 32]],
        [[-1, 0, -3], [-2, 0, -6], [-4, 0, -12]],
        None,
    ),
    "heyman-gupta-3": (
        "Heyman and Gupta's Example 3",
        [[6, -1, 2], [6, -1, 2], [-6, -1, -4]],
        [[-2, 2, 0], [1, 5, 3], [2, 0, 1]],
        None,
    ),
    "prisoners-dilemma": ("Prisoner's dilemma", [[3, 0], [5, 1]], [[3, 5], [0, 1]], ["Cooperate", "Defect"]),
    "matching-pennies": ("Matching pennies", [[1, -1], [-1, 1]], None, ["Heads", "Tails"]),
    "battle-of-the-sexes": ("Battle of the sexes", [[2, 0], [0, 1]], [[1, 0], [0, 2]], ["Opera", "Football"]),
    "stag-hunt": ("Stag hunt", [[4, 0], [3, 3]], [[4, 3], [0, 3]], ["Stag", "Hare"]),
    "chicken": ("Chicken", [[0, -1], [1, -10]], [[0, 1], [-1, -10]], ["Swerve", "Straight"]),
    "rock-paper-scissors": ("Rock, paper, scissors", [[0, -1, 1], [1, 0, -1], [-1, 1, 0]], None, _HANDS),
    "shapley": ("Shapley's game", [[0, 1, 0], [0, 0, 1], [1, 0, 0]], [[0, 0, 1], [1, 0, 0], [0, 1, 0]], None),
    "degenerate": ("A game with a continuum of equilibria", [[3, 3], [2, 5], [0, 6]], [[3, 3], [2, 6], [3, 1]], None),
    "von-stengel-3": (
        "Von Stengel's rank-1 game with 7 equilibria",
        [[9, 54, 162], [0, 81, 486], [0, 0, 729]],
        [[9, 0, 0], [54, 81, 0], [162, 486, 729]],
        None,
    ),
    "sqrt-2": (
        "Whole payoffs that need γ = √2",
        [[0, 0, 0], [0, 0, 2], [0, 1, 0]],
        [[0, 0, 0], [0, -1, 0], [0, 0, -1]],
        None,
    ),
    "rank-formula": ("Refutes the printed rank formula", [[2, 0], [0, 2]], [[-1, 0], [0, -1]], None),
    "pencil-rank": ("As a pencil, refutes the printed r + q formula", [[0, 1], [1, 0]], [[1, 0], [0, 0]], None),
    "rank-one-verdict": (
        "Refutes the printed rank-1 verdict",
        [[0, -2, 2], [2, 0, -2], [-2, 2, 0]],
        [[0, 1, -1], [-1, 0, 1], [1, -1, 0]],
        _HANDS,
    ),
    "rank-one-roots": ("As a pencil, has a rank-1 root that f misses", [[2, 0], [0, 3]], [[-1, 0], [0, -1]], None),
    "complex-eigenvalues": ("As a pencil, has no real eigenvector", [[0, -1], [1, 0]], [[1, 0], [0, 1]], None),
    "generic-square": ("A square game whose rank falls by 2", [[3, 0], [1, 2]], [[0, 2], [1, 0]], None),
    "same-responses": (
        "The best responses of same-responses-too, but no PAT of it",
        [[3, 0], [0, 3], [1, 1]],
        [[1, 0], [0, 1], [0, 0]],
        None,
    ),
    "same-responses-too": (
        "The best responses of same-responses, but no PAT of it",
        [[3, 0], [0, 3], [0, 1]],
        [[1, 0], [0, 1], [0, 0]],
        None,
    ),
    "same-preferences": (
        "The preferences of prisoners-dilemma, but no PAT of it",
        [[3, 0], [4, 1]],
        [[3, 5], [0, 1]],
        ["Cooperate", "Defect"],
    ),
}

TreeName = Literal["entry-deterrence", "centipede", "beer-quiche", "kuhn-poker", "noisy-commitment"]
Family = Literal["hawk-dove", "dilemma", "assurance", "cyclic"]
# name: title, the A of a symmetric family, its domain, and its labels
_FAMILIES: dict[str, tuple[str, Any, str, list[str]]] = {
    "hawk-dove": (
        "Hawk and dove, for a prize V with injuries that cost C",
        [["(V - C)/2", "V"], [0, "V/2"]],
        "V > 0 and C > 0",
        ["Hawk", "Dove"],
    ),
    "dilemma": (
        "Every symmetric prisoner's dilemma",
        [["R", "S"], ["T", "P"]],
        "T > R > P > S",
        ["Cooperate", "Defect"],
    ),
    "assurance": (
        "The stag hunt, with s for a share of the stag and h for a hare",
        [["s", 0], ["h", "h"]],
        "s > 0 and h > 0",
        ["Stag", "Hare"],
    ),
    "cyclic": (
        "Rock, paper, scissors, where a win earns a and a loss costs b",
        [[0, "-b", "a"], ["a", 0, "-b"], ["-b", "a", 0]],
        "a > 0 and b > 0",
        _HANDS,
    ),
}


def examples() -> dict[str, str]:
    """The name and title of every game in the catalog that has no parameters."""
    return {name: entry[0] for name, entry in _GAMES.items()}


def example_families() -> dict[str, str]:
    """The name and title of every family with parameters."""
    return {name: entry[0] for name, entry in _FAMILIES.items()}


def example_trees() -> dict[str, str]:
    """The name and title of every game tree."""
    from .trees import TREES

    return {name: entry[0] for name, entry in TREES.items()}


@overload
def example(name: TreeName) -> models.Tree: ...  # type: ignore[overload-overlap]
@overload
def example(name: Family) -> parametric.ParametricGame: ...  # type: ignore[overload-overlap]
@overload
def example(name: str) -> Game: ...
def example(name: str) -> Game | parametric.ParametricGame | models.Tree:
    """A game, a family or a tree of the catalog. On the command line it is `example:NAME`.

    >>> example("heyman-gupta").reduce().gamma
    4
    >>> example("hawk-dove").parameters
    (C, V)
    """
    if name in _GAMES:
        title, A, B, labels = _GAMES[name]
        return Game(A, B, title=title, row_labels=labels, column_labels=labels)
    if name in _FAMILIES:
        title, A, where, shared = _FAMILIES[name]
        return parametric.ParametricGame.symmetric(A, where=where, title=title, labels=shared)
    from .trees import TREES, tree_named

    if name not in TREES:
        raise UnknownName("example", name, [*_GAMES, *_FAMILIES, *TREES])
    return tree_named(name)

"""Games to and from the objects of pygambit, Nashpy, NumPy and SymPy. Each library is imported only when used."""

from __future__ import annotations

from fractions import Fraction
from importlib import import_module
from typing import TYPE_CHECKING, Any

from ..errors import ExactGameError, plural, quote
from ..linalg import Matrix
from ..linalg.matrix import entries
from ..numbers import Algebraic
from .gambit_wording import Wording, for_gambit, restored

if TYPE_CHECKING:
    from .game import Game


def _library(name: str) -> Any:
    try:
        return import_module(name)
    except ImportError:
        raise ExactGameError(f"this conversion needs {name}; run `pip install {name}`") from None


def to_sympy(game: Game) -> tuple[Any, Any]:
    """A and B as SymPy matrices, exactly."""
    return _library("sympy").Matrix(game.A._sympy_()), _library("sympy").Matrix(game.B._sympy_())


def to_numpy(game: Game, dtype: Any = object) -> tuple[Any, Any]:
    """A and B as arrays: exact as objects or integers, and rounded as floats."""
    numpy = _library("numpy")
    try:
        kind = numpy.dtype(dtype)
    except (TypeError, ValueError):
        kind = None
    if kind is None or kind.kind not in "Oiuf":
        raise ExactGameError(f"dtype must be object or a type of integer or float, not {quote(dtype)}")
    return _array(game.A, "A", kind), _array(game.B, "B", kind)


def _array(M: Matrix, name: str, dtype: Any) -> Any:
    numpy = _library("numpy")
    values: list[Any] = list(map(_native, entries(M)))
    if dtype.kind != "O":
        whole = dtype.kind != "f"
        limits = (numpy.iinfo if whole else numpy.finfo)(dtype)
        low, high = (int(limits.min), int(limits.max)) if dtype.itemsize <= 8 else (-(2**1023), 2**1023)
        for k, x in enumerate(values):
            if (whole and type(x) is not int) or not low <= x <= high:
                raise ExactGameError(f"{_entry(name, k, M)} does not fit {dtype.name}; dtype=object holds it exactly")
        values = values if whole else list(map(float, values))
    return numpy.array(values, dtype=dtype).reshape(M.shape)


def _native(x: Algebraic) -> int | Fraction | Algebraic:
    if not x.is_rational:
        return x
    return int(x._value.p) if x._value.q == 1 else Fraction(int(x._value.p), int(x._value.q))


def _entry(name: str, position: int, M: Matrix) -> str:
    return "{}[{}, {}]".format(name, *divmod(position, M.shape[1]))


def check_rational(game: Game, holder: str) -> None:
    """Refuse a game that a `holder` of fractions alone would have to round."""
    for name, M in (("A", game.A), ("B", game.B)):
        if M._field.height:
            position = next(k for k, x in enumerate(entries(M)) if not x.is_rational)
            raise ExactGameError(f"{_entry(name, position, M)} is irrational, which {holder} cannot hold; JSON can")


def to_nashpy(game: Game) -> Any:
    """A `nashpy.Game`. Its solvers need floats, so payoffs are rounded to the nearest."""
    return _library("nashpy").Game(*to_numpy(game, float))


def from_nashpy(game: Any) -> tuple[Any, Any]:
    """A and B of a `nashpy.Game`."""
    if not hasattr(game, "payoff_matrices"):
        raise ExactGameError(f"expected a nashpy.Game, not {quote(game)}")
    A, B = game.payoff_matrices
    return A, B


def to_gambit(game: Game) -> Any:
    """A `pygambit.Game` with exactly these payoffs."""
    pygambit = _library("pygambit")
    check_rational(game, "Gambit")
    wording, comment = for_gambit(game)
    try:
        result = pygambit.Game.from_arrays(*to_numpy(game), title=wording.title)
    except ValueError as error:  # it passes numbers as text, and Python limits the digits that it prints
        raise ExactGameError(f"pygambit refuses these payoffs ({error}); write a .nfg file instead") from None
    result.description = comment
    for player, name, labels in zip(result.players, wording.players, wording[2:]):
        for item, label in zip([player, *player.strategies], [name, *labels]):
            if item.label != label:
                item.label = label
    return result


def from_gambit(game: Any) -> tuple[Any, Any, Wording]:
    """A, B and the wording of a two-player `pygambit.Game`; of a tree, its reduced strategic form."""
    if not hasattr(game, "is_tree"):
        raise ExactGameError(f"expected a pygambit.Game, not {quote(game)}")
    players = list(game.players)
    if len(players) != 2:
        raise ExactGameError(f"the game has {plural(len(players), 'player')}; exactgame handles games of two players")
    if game.is_tree and not game.is_perfect_recall:
        raise ExactGameError("the tree lacks perfect recall, so Gambit gives it no strategic form")
    rows, columns = ([strategy.label for strategy in player.strategies] for player in players)
    if game.is_tree:
        A, B = game.to_arrays()
    else:  # to_arrays() fails on a cell without an outcome, which pays nothing
        outcomes = [[game[i, j] for j in range(len(columns))] for i in range(len(rows))]
        A, B = ([[0 if x is None else x[player] for x in row] for row in outcomes] for player in players)
    wording = Wording(game.title, [player.label for player in players], rows, columns)
    return A, B, restored(wording, getattr(game, "description", ""))

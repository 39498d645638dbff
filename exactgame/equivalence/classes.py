"""The classes of games that border on the zero-sum ones, decided over any ordered field.

Each test returns its evidence for a yes, or a `No`. They are gathered by name in `TESTS`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..linalg import Matrix, differences, first_nonzero, ones, unit
from ..numbers import ONE, ZERO, Algebraic, Vector

Cell = tuple[int, int]


class Move(NamedTuple):
    """Facing `against`, `player` moves from the mixture `first` to `second`, and the payoffs do not move oppositely."""

    player: int
    against: Vector
    first: Vector
    second: Vector


class No(NamedTuple):
    """A game is outside a class, as these cells or this move show."""

    witness: tuple[Cell, ...] | Move


class Opposition(NamedTuple):
    """B = constant − gamma·A."""

    gamma: Algebraic
    constant: Algebraic


class WeightedPotential(NamedTuple):
    """The `potential` changes by the row player's gain when the row changes, and by `weight` times the other's."""

    weight: Algebraic
    potential: Matrix


def zero_sum(A: Matrix, B: Matrix) -> Algebraic | No:
    cell = first_nonzero(A + B)
    return No((cell,)) if cell else ZERO


def constant_sum(A: Matrix, B: Matrix) -> Algebraic | No:
    cell = first_nonzero(_over_corner(total := A + B))
    return No(((0, 0), cell)) if cell else total[0, 0]


def row_constant(A: Matrix, B: Matrix) -> Vector | No:
    """Each row of A + B is constant (Isaacson and Millham, 1980)."""
    total = A + B
    cell = first_nonzero(total - total[:, :1] @ ones(1, A.shape[1]))
    return No(((cell[0], 0), cell)) if cell else total.column(0)


def strictly_competitive(A: Matrix, B: Matrix) -> Opposition | No:
    """Over mixed strategies, the payoffs lie on one falling line (Adler, Daskalakis and Papadimitriou, 2009)."""
    gamma = _positive_ratio(-_over_corner(B), _over_corner(A))
    if isinstance(gamma, tuple):
        return No(((0, 0), *gamma))
    return Opposition(gamma, B[0, 0] + gamma * A[0, 0])


def unilaterally_competitive(A: Matrix, B: Matrix) -> tuple[Vector, Vector] | No:
    """Whatever a player gains by a move of their own between mixtures, the other loses (Kats and Thisse, 1992).

    The evidence is, for each player and each opposing pure strategy, the other's loss for a unit of gain.
    """
    rates = []
    for player, (own, other) in enumerate([(A, B), (B.T, A.T)]):
        gains, losses = _over_first_row(own), -_over_first_row(other)
        rate = _positive_ratio(losses, gains)
        if not isinstance(rate, tuple):
            rates.append((rate,) * own.shape[1])
            continue
        for against in _telling_mixtures(gains, losses, rate[0][1], rate[-1][1]):
            if move := _unopposed_move(gains @ against, losses @ against):
                return No(Move(player, against, *move))
        rates.append(tuple(_rate(gains.column(j), losses.column(j)) for j in range(own.shape[1])))
    return rates[0], rates[1]


def strategically_zero_sum(A: Matrix, B: Matrix) -> Algebraic | No:
    """ΔA + γΔB = 0 for some γ > 0: the game reduces to rank 0 (Moulin and Vial, 1978)."""
    gamma = _positive_ratio(differences(A), -differences(B))
    return _no_at_differences(*gamma) if isinstance(gamma, tuple) else gamma


def symmetric(A: Matrix, B: Matrix) -> No | None:
    m, n = A.shape
    if m != n:
        return No(((0, m) if m < n else (n, 0),))  # this cell has no mirror image
    cell = first_nonzero(A - B.T)
    return No((cell,)) if cell else None


def potential(A: Matrix, B: Matrix) -> Matrix | No:
    """ΔA = ΔB (Monderer and Shapley, 1996)."""
    cell = first_nonzero(differences(A - B))
    return _no_at_differences(cell) if cell else _potential(A, B)


def weighted_potential(A: Matrix, B: Matrix) -> WeightedPotential | No:
    """ΔA = wΔB for some w > 0."""
    weight = _positive_ratio(differences(A), differences(B))
    if isinstance(weight, tuple):
        return _no_at_differences(*weight)
    return WeightedPotential(weight, _potential(A, B * weight))


TESTS: dict[str, Callable[[Matrix, Matrix], object]] = {
    test.__name__: test
    for test in (
        zero_sum,
        constant_sum,
        row_constant,
        strictly_competitive,
        unilaterally_competitive,
        strategically_zero_sum,
        symmetric,
        potential,
        weighted_potential,
    )
}


def _over_corner(M: Matrix) -> Matrix:
    return M - ones(*M.shape) * M[0, 0]


def _over_first_row(M: Matrix) -> Matrix:
    return M - ones(M.shape[0], 1) @ M[:1, :]


def _potential(A: Matrix, B: Matrix) -> Matrix:
    """Each mover's gain, summed from the corner along the first row and then down a column."""
    return ones(A.shape[0], 1) @ _over_corner(B[:1, :]) + _over_first_row(A)


def _no_at_differences(*positions: Cell) -> No:
    """An entry of ΔM is named by the cell of M that lies opposite the corner in its 2×2 subgame."""
    return No(tuple((i + 1, j + 1) for i, j in positions))


def _positive_ratio(X: Matrix, Y: Matrix) -> Algebraic | tuple[Cell, ...]:
    """r > 0 with X = rY. Failing that, one cell where their signs differ, or two where their ratios do."""
    cell = first_nonzero(Y)
    if cell is None:
        cell = first_nonzero(X)
        return (cell,) if cell else ONE
    ratio = X[cell] / Y[cell]
    if ratio <= 0:
        return (cell,)
    misfit = first_nonzero(X - Y * ratio)
    return (cell, misfit) if misfit else ratio


def _rate(gains: Vector, losses: Vector) -> Algebraic:
    return next((loss / gain for gain, loss in zip(gains, losses) if gain), ONE)


def _telling_mixtures(gains: Matrix, losses: Matrix, first: int, second: int) -> Iterator[Vector]:
    """Mixtures of columns, among which one has an unopposed move if any does. No one rate fits `first` and `second`.

    Once each column has a rate of its own, two rates clash in an even mixture of independent columns, and where
    opposed columns cancel. They never clash if all the columns of gains point the same way.
    """
    n = gains.shape[1]
    yield from (unit(n, j) for j in dict.fromkeys([first, second, *range(n)]))
    for j in (first, second):
        i = next(i for i, gain in enumerate(gains.column(j)) if gain)
        for k in range(n):
            here, there = gains[i, j], gains[i, k]
            share = there / (there - here) if here * there < 0 else ONE / 2
            yield tuple(share * a + (1 - share) * b for a, b in zip(unit(n, j), unit(n, k)))


def _unopposed_move(gains: Vector, losses: Vector) -> tuple[Vector, Vector] | None:
    """Two mixtures between which the gain and the loss differ in sign. Both vectors start with 0."""
    m, cells = len(gains), _positive_ratio(Matrix([losses]), Matrix([gains]))
    if not isinstance(cells, tuple):
        return None
    i, k = cells[0][1], cells[-1][1]
    if i == k or gains[k].sign() != losses[k].sign():
        return unit(m, 0), unit(m, k)
    # Of these three strategies, the middle one gains the same as some mixture of the other two, but loses differently.
    low, middle, high = sorted((0, i, k), key=gains.__getitem__)
    share = (gains[middle] - gains[low]) / (gains[high] - gains[low])
    return unit(m, middle), tuple(share * a + (1 - share) * b for a, b in zip(unit(m, high), unit(m, low)))

"""Seeded generators of games and pencils with answers that are known by construction."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from random import Random
from typing import Any

from ..errors import ExactGameError, quote, whole_number
from ..game import Game, Transformation
from ..game.game import as_game
from ..game.transformation import positive
from ..linalg import Matrix, as_vector, beside, block_diagonal, random_matrix
from ..linalg.reading import listed
from ..numbers import ONE, Algebraic, Polynomial, Vector, as_number, integer
from ..pencils import Pencil
from ..pencils.kronecker import FiniteBlock, Pair, canonical_blocks


def as_shape(shape: Any) -> tuple[int, int]:
    if not isinstance(shape, Sequence) or len(shape) != 2:
        raise ExactGameError(f"shape must be a pair (rows, columns), not {quote(shape)}")
    return whole_number(shape[0], "the number of rows", 1), whole_number(shape[1], "the number of columns", 1)


def _random(seed: int) -> Random:
    return Random(whole_number(seed, "seed"))


def random_game(shape: tuple[int, int], *, bound: int = 9, seed: int = 0) -> Game:
    """A game whose payoffs are whole numbers drawn evenly from −bound to bound."""
    random, (m, n) = _random(seed), as_shape(shape)
    return Game(*(random_matrix(random, m, n, whole_number(bound, "bound")) for _ in "AB"))


def random_transformation(shape: tuple[int, int], *, seed: int = 0) -> Transformation:
    """A positive affine transformation with small whole scales, different for the two players, and shifts."""
    random, (m, n) = _random(seed), as_shape(shape)
    alpha, beta = random.sample(range(1, 6), 2)
    return Transformation(alpha, beta, random_matrix(random, 1, n, 9), random_matrix(random, 1, m, 9))


def disguise(game: Game, *, seed: int = 0) -> Game:
    """The game under a `random_transformation`: the same equilibria and least rank, and usually a higher rank."""
    return random_transformation(as_game(game).shape, seed=seed)(game)


def game_of_rank(shape: tuple[int, int], least_rank: int, *, seed: int = 0) -> Game:
    """A game of whole payoffs with this least rank, which its own rank usually hides.

    >>> game = game_of_rank((5, 6), 1)
    >>> game.rank, game.reduce().rank
    (5, 1)
    """
    (m, n), random = as_shape(shape), _random(seed)
    most = min(m, n) - 1
    if whole_number(least_rank, "least_rank") > most:
        raise ExactGameError(
            f"no {m}×{n} game has least rank {least_rank}: shifts alone bring every one down to {most}"
        )
    vanishing = Polynomial([integer(-random.randint(2, 5)), integer(random.randint(1, 3))])
    return _game_with_roots((m, n), [vanishing] * (most - least_rank), random)


def game_with_gamma(
    gamma: object, shape: tuple[int, int] | None = None, *, rational: bool | None = None, seed: int = 0
) -> Game:
    """A game whose `reduce().gamma` is the given positive algebraic number.

    The payoffs are rational where that is possible; `rational=True` insists on it, and `False` does not try.

    >>> game_with_gamma("2^(1/3)").reduce().gamma
    ∛2
    """
    value = positive(gamma, "gamma")
    size = None if shape is None else min(as_shape(shape))
    if size == 1:
        raise ExactGameError("when a player has only one strategy, every γ does equally well")
    obstacle = _obstacle_to_rational(value, size)
    if rational and obstacle:
        raise ExactGameError(f"no such game has rational payoffs: {obstacle}")
    f = Polynomial([-value, ONE] if obstacle or rational is False else map(integer, value.minimal_polynomial))
    return _game_with_roots((max(3, f.degree + 1),) * 2 if shape is None else as_shape(shape), [f], _random(seed))


def _obstacle_to_rational(gamma: Algebraic, size: int | None) -> str | None:
    if size is not None and gamma.degree >= size:
        return f"γ has degree {gamma.degree}, which needs at least {gamma.degree + 1} strategies for each player"
    if not gamma.is_rational and gamma._root().index < gamma._root().real_count - 1:
        return "γ has a larger real conjugate, which would do equally well and be chosen instead"
    return None


def _game_with_roots(shape: tuple[int, int], factors: list[Polynomial], random: Random) -> Game:
    """A game whose pencil of differences has a block for each factor, and no other positive eigenvalue."""
    m, n = sorted(size - 1 for size in shape)
    planted = sum(f.degree for f in factors)
    factors = factors + [Polynomial([integer(random.randint(1, 4)), ONE]) for _ in range(m - planted)]
    blocks = canonical_blocks((), (), (), [FiniteBlock(f.coefficients, 1) for f in factors])
    pencil = []
    for side in (0, 1):
        square = block_diagonal([block[side] * f.coefficients[-1] for block, f in zip(blocks, factors)])
        # Further columns may fill only the rows that never lose rank.
        wide = beside(square, block_diagonal([Matrix.zeros(planted, 0), random_matrix(random, m - planted, n - m, 2)]))
        pencil.append(wide if shape[0] <= shape[1] else wide.T)
    A, B = (block_diagonal([Matrix.zeros(1, 1), M]) for M in _scrambled((pencil[0], pencil[1]), random))
    for _ in range(2):  # both matrices get both kinds of shift, which leave the differences as they are
        u, v = random_matrix(random, 1, shape[1], 5), random_matrix(random, 1, shape[0], 5)
        shifted = Transformation(1, 1, u, v)(Game(A, B))
        A, B = shifted.B, shifted.A
    return Game(A, B)


def _scrambled(pencil: Pair, random: Random) -> Pair:
    S, T = (_unimodular(size, random) for size in pencil[0].shape)
    return S @ pencil[0] @ T, S @ pencil[1] @ T


def _unimodular(size: int, random: Random) -> Matrix:
    lower, upper = (
        Matrix([[random.randint(-1, 1) if j < i else int(i == j) for j in range(size)] for i in range(size)])
        for _ in "LU"
    )
    return (lower @ upper.T)[random.sample(range(size), size), random.sample(range(size), size)]


def pencil_with_structure(
    *,
    column_indices: Iterable[int] = (),
    row_indices: Iterable[int] = (),
    infinite_blocks: Iterable[int] = (),
    finite_blocks: Iterable[tuple[object, int]] = (),
    seed: int = 0,
) -> Pencil:
    """A scrambled pencil with this Kronecker structure.

    A finite block is (eigenvalue, size), or (coefficients from the constant term up, size) for a block at each root.

    >>> pencil = pencil_with_structure(column_indices=[1], finite_blocks=[(2, 3), ([1, 0, 1], 1)])
    >>> pencil.shape, [(e.value, e.blocks) for e in pencil.eigenvalues()]
    ((6, 7), [(2, (3,)), (-i, (1,)), (i, (1,))])
    """
    blocks = canonical_blocks(
        [whole_number(k, "a column index") for k in listed(column_indices, "column_indices", "numbers")],
        [whole_number(k, "a row index") for k in listed(row_indices, "row_indices", "numbers")],
        [
            whole_number(k, "the size of an infinite block", 1)
            for k in listed(infinite_blocks, "infinite_blocks", "sizes")
        ],
        [_finite_block(block) for block in listed(finite_blocks, "finite_blocks", "pairs")],
    )
    A, B = (block_diagonal([block[side] for block in blocks]) for side in (0, 1))
    return Pencil(*_scrambled((A, B), _random(seed)))


def _finite_block(block: Any) -> FiniteBlock:
    if not isinstance(block, Sequence) or len(block) != 2:
        raise ExactGameError(f"a finite block must be (eigenvalue, size) or (coefficients, size), not {quote(block)}")
    coefficients: Vector
    if isinstance(block[0], list | tuple):
        coefficients = as_vector(block[0], "the polynomial")
    elif (value := as_number(block[0], "the eigenvalue", real=False)).is_real:
        coefficients = (-value, ONE)
    else:
        raise ExactGameError(
            "a real pencil has non-real eigenvalues in pairs; give their polynomial, such as [1, 0, 1]"
        )
    f = Polynomial(coefficients)
    if f.degree < 1 or f.gcd(f.derivative()).degree > 0:
        raise ExactGameError(
            f"the polynomial {quote(block[0])} must have roots, and no repeated one; use size for that"
        )
    return FiniteBlock(f.coefficients, whole_number(block[1], "the size of a finite block", 1))

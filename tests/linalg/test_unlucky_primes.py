"""No answer depends on the luck of a prime: a bad one may cost time, but never a wrong answer or an endless loop."""

import sys
from contextlib import contextmanager
from itertools import count

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from exactgame import Algebraic, Game, Matrix, Pencil, lab, verify
from exactgame.linalg import pencil_determinant
from exactgame.numbers import Polynomial, factor
from exactgame.numbers.primes import primes

FIRST_PRIME = next(primes())
GENERATORS = st.sampled_from([1, "sqrt(2)", "cbrt(2)", "(1+sqrt(5))/2", "root(x^5 - x - 1, 0)"]).map(Algebraic)
ENTRIES = st.sampled_from([0, 0, 0, 1, -1, 2, -3, 6, 30, "1/2", "5/6"])


@contextmanager
def tiny_primes():
    """Make the package work modulo 2, 3, 5, …, which often divide what they should not."""
    with pytest.MonkeyPatch.context() as patch:
        users = [
            m for name, m in sys.modules.items() if name.startswith("exactgame.") and vars(m).get("primes") is primes
        ]
        assert len(users) >= 4
        for module in users:
            patch.setattr(module, "primes", lambda: filter(sympy.isprime, count(2)))
        yield


def matrices(m, n):
    return st.lists(st.lists(ENTRIES, min_size=n, max_size=n), min_size=m, max_size=m).map(Matrix)


@st.composite
def pairs(draw, sizes):
    """Two matrices that often share a kernel, or have one of their own, over one of several fields."""
    m, n, inner = draw(sizes), draw(sizes), draw(sizes)
    A = draw(matrices(m, inner)) @ draw(matrices(inner, n))
    return A + draw(matrices(m, 1)) @ draw(matrices(1, n)) * draw(GENERATORS), draw(matrices(m, n))


def test_a_certificate_for_a_multiple_of_the_first_prime():
    game = lab.random_game((7, 7))
    reduction = Game(game.A * FIRST_PRIME, game.B * FIRST_PRIME).reduce()
    assert reduction.rank == game.reduce().rank
    assert verify(reduction.certificate())


def test_a_singular_pencil_whose_minors_the_first_prime_divides():
    A, B = ([[0] * 8 for _ in range(9)] for _ in "AB")
    B[1][1] = A[4][2] = 1
    A[2][1] = A[3][2] = FIRST_PRIME
    for k in range(4):
        A[5 + k][3 + k] = 1
    reduction = Game(A, B).reduce()
    assert reduction.rank == 6
    assert verify(reduction.certificate())


@given(pairs(st.integers(2, 6)))
def test_reductions_and_their_certificates(pair):
    expected = Game(*pair).reduce()
    with tiny_primes():
        found = Game(*pair).reduce()
        assert (found.rank, found.gamma, found.gammas) == (expected.rank, expected.gamma, expected.gammas)
        certificate = found.certificate()
    assert verify(certificate)


@given(pairs(st.integers(1, 5)))
def test_ranks_kernels_and_pencils(pair):
    A, expected = pair[0], Pencil(*pair)
    rank, eigenvalues, structure = len(A.rref()[1]), expected.twcf().eigenvalues(), expected.kronecker()
    with tiny_primes():
        assert A.rank() == rank == A.shape[1] - len(A.nullspace())
        assert not any(any(A @ x) for x in A.nullspace())
        assert (Pencil(*pair).eigenvalues(), Pencil(*pair).kronecker()) == (eigenvalues, structure)


@given(st.integers(2, 8).flatmap(lambda n: st.tuples(matrices(n, n), matrices(n, n))), GENERATORS)
def test_determinants(pair, t):
    A, B = pair[0], pair[1] + Matrix.identity(len(pair[0])) * t
    expected = pencil_determinant(A, B)
    with tiny_primes():
        assert pencil_determinant(A, B) == expected


@given(
    st.lists(st.tuples(ENTRIES, ENTRIES).map(lambda x: tuple(map(Algebraic, x))), min_size=3, max_size=3), GENERATORS
)
def test_gcds_and_factors(constants, t):
    f, g, h = (Polynomial([a + b * t, b, Algebraic(6)]) for a, b in constants)
    expected = (f * g).gcd(f * h), factor(f * g, t._field)
    with tiny_primes():
        assert (f * g).gcd(f * h) == expected[0]
        assert set(factor(f * g, t._field)) == set(expected[1])

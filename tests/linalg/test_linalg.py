import pickle
from fractions import Fraction
from random import Random

import pytest
import sympy
from hypothesis import assume, given
from hypothesis import strategies as st

from exactgame import Algebraic, ExactGameError, Matrix, double_center, wedderburn, wedderburn_shift, wedderburn_step
from exactgame.linalg import differences, ones, pencil_determinant, random_matrix
from exactgame.numbers import integer
from exactgame.numbers.primes import primes
from tests.support import matrices, matrices_of, plain_rank, quadratic, small

THETA = Algebraic("root(x^7 - x - 1, 0)")
linear_in_theta = st.builds(lambda a, b: a + b * THETA, st.integers(-1, 1), st.integers(0, 1))
mixed = st.sampled_from([0, 1, -2, *map(Algebraic, ["sqrt(2)", "sqrt(3)", "sqrt(5) - 1", "2^(1/3)"])])
any_matrix = st.one_of(matrices(entries, 0, 4) for entries in (small, quadratic, linear_in_theta, mixed))


def cofactor_determinant(rows):
    if not rows:
        return 1
    return sum(
        (-1) ** j * x * cofactor_determinant([r[:j] + r[j + 1 :] for r in rows[1:]]) for j, x in enumerate(rows[0])
    )


@given(any_matrix)
def test_rank_and_nullspace(M):
    rank, basis = plain_rank(M.tolist()), M.nullspace()
    assert M.rank() == M.T.rank() == len(M.rref()[1]) == rank
    assert plain_rank(basis) == len(basis) == M.shape[1] - rank
    assert not any(any(M @ x) for x in basis)
    assert pickle.loads(pickle.dumps(M)) == M


@given(st.sampled_from([small, quadratic, linear_in_theta, mixed]), st.integers(0, 4), st.data())
def test_determinants_are_cofactor_expansions(entries, size, data):
    A, B = (data.draw(matrices_of((size, size), entries)) for _ in "AB")
    f = pencil_determinant(A, B)
    assert f.degree <= size
    assert all(
        f(integer(k)) == (A + B * k).det() == cofactor_determinant((A + B * k).tolist()) for k in range(size + 1)
    )
    assert not A.det() or A @ A.inverse() == Matrix.identity(size)


@pytest.mark.parametrize("rank_of_B", [12, 9, 0])
def test_the_modular_determinant_has_the_right_values(rank_of_B):
    random = Random(rank_of_B)
    A = random_matrix(random, 12, 12, 10**12) / 21
    B = random_matrix(random, 12, rank_of_B, 99) @ random_matrix(random, rank_of_B, 12, 99) / 10
    f = pencil_determinant(A, B)
    assert f.degree == rank_of_B
    assert all(f(integer(k)) == (A + B * k).det() for k in range(13))


@pytest.mark.parametrize(
    "generators",
    [
        ["root(7x^2 - 3x - 5, 0)", "root(1000x^3 - 999x - 11, 1)"],
        ["sqrt(3)", "root(5x^2 - sqrt(3)x - 2/7, 1)"],
        ["root(2x^5 - 3x - 7, 0)"],
        ["sqrt(2)", "sqrt(3)", "root(x^5 - x - 1, 0)"],
    ],
    ids=["by primes, not monic", "by primes, a tower", "by interpolation", "by traces"],
)
@pytest.mark.parametrize("singular", [False, True])
def test_each_route_to_the_determinant_over_a_field(generators, singular):
    random, numbers = Random(1), [integer(1), *map(Algebraic, generators)]
    numbers += [numbers[-1] ** 4, numbers[-1] * numbers[1]]
    A, B = (sum((random_matrix(random, 3, 3, 10**9) * x / 6 for x in numbers), Matrix.zeros(3, 3)) for _ in "AB")
    if singular:
        A, B = A[[0, 1, 0], :], B[:, [0, 1, 1]]
    f = pencil_determinant(A, B)
    assert all(f(integer(k)) == cofactor_determinant((A + B * k).tolist()) for k in range(4))


def test_an_unlucky_prime_changes_nothing():
    prime = next(primes())
    M = Matrix.identity(10) * prime
    assert M.rank() == (M / prime**2).rank() == (M * THETA).rank() == 10
    assert pencil_determinant(M, M)(integer(1)) == (2 * prime) ** 10


@given(matrices(most=5), st.data())
def test_arithmetic_agrees_with_sympy(M, data):
    N = data.draw(matrices_of(M.shape[::-1]))
    assert (
        sympy.Matrix((M @ N) / 3 - (M @ M.T) * 2)
        == sympy.Matrix(M) * sympy.Matrix(N) / 3 - 2 * sympy.Matrix(M) * sympy.Matrix(M).T
    )
    assert M.rref() == (Matrix(sympy.Matrix(M).rref()[0]), sympy.Matrix(M).rref()[1])


def test_a_matrix_equals_the_same_rows_in_any_container():
    numpy, rows = pytest.importorskip("numpy"), ((2, 0), (0, 1))
    M = Matrix(rows)
    assert all(other == M and other == M for other in (rows, numpy.array(rows), sympy.Matrix(rows), M.tolist()))
    assert (numpy.eye(2) != M, hash(M), sum(wedderburn(M))) == (True, hash(rows), M)
    assert wedderburn_shift(M, row=numpy.int64(1)) == wedderburn_shift(M, row=1)


def test_indexing():
    M = Matrix([[1, 2, 3], [4, "sqrt(2)", 6]])
    assert (M[0, -1], M[1], M[:, 0], M[::-1, [2, 0]].tolist()) == (
        3,
        (4, Algebraic("sqrt(2)"), 6),
        (1, 4),
        [[6, 4], [3, 1]],
    )
    with pytest.raises(IndexError, match="out of range"):
        M[2, 0]


@pytest.mark.parametrize("size", [3, 200])
def test_differences_follow_their_definition(size):
    M = random_matrix(Random(size), size, size + 1, 9)
    expected = [[M[i, j] - M[i, 0] - M[0, j] + M[0, 0] for j in range(1, size + 1)] for i in range(1, size)]
    assert differences(M).tolist() == expected


@given(any_matrix)
def test_wedderburn_gives_one_rank_one_term_per_unit_of_rank(M):
    terms = wedderburn(M)
    assert [plain_rank(term.tolist()) for term in terms] == [1] * plain_rank(M.tolist())
    assert sum(terms, Matrix.zeros(*M.shape)) == M


@given(matrices(), st.data())
def test_a_wedderburn_step_with_any_x_and_y_lowers_the_rank_by_one(C, data):
    y, x = (data.draw(st.lists(small, min_size=size, max_size=size)) for size in C.shape)
    assume(sum(a * b for a, b in zip(y, C @ x)))
    step = wedderburn_step(C, x, y)
    assert plain_rank(step.remainder.tolist()) == plain_rank(C.tolist()) - 1
    assert step.term + step.remainder == C
    assert not any(step.remainder @ x + y @ step.remainder)


def test_wedderburn_refuses_a_zero_pivot_and_a_wrong_length():
    with pytest.raises(ExactGameError, match="yᵀCx ≠ 0"):
        wedderburn_step([[1, 0], [0, 1]], [1, 0], [0, 1])
    with pytest.raises(ExactGameError, match="x has 1 entry, but needs 2"):
        wedderburn_step([[1, 0], [0, 1]], [1], [0, 1])


@pytest.mark.parametrize(
    ("D", "case", "u", "v"),
    [
        ([[1, 2], [2, 4]], "1", (0, 0), (0, 0)),
        ([[1, 2], [1, 2]], "2", (1, 2), (0, 0)),
        ([[1, 1], [2, 2]], "3", (0, 0), (1, 2)),
        ([[1, 0], [0, 2]], "4a", (0, 2), (0, 0)),
        ([[1, 2], [3, 4]], "4b", (3, 4), (-2, 0)),
    ],
)
def test_each_case_of_psi(D, case, u, v):
    shift = wedderburn_shift(D, row=1, column=1)
    assert (shift.case, shift.u, shift.v) == (case, u, v)
    assert (
        plain_rank(shift.remainder.tolist())
        == plain_rank(D) - shift.rank_drop
        == plain_rank(differences(Matrix(D)).tolist())
    )


@given(matrices(quadratic))
def test_xi_is_the_two_sided_projection(D):
    (m, n), found = D.shape, double_center(D)
    assert found.remainder == (Matrix.identity(m) - ones(m, m) / m) @ D @ (Matrix.identity(n) - ones(n, n) / n)
    assert all(D[i, j] == found.remainder[i, j] + found.u[j] + found.v[i] for i in range(m) for j in range(n))


def test_truth_values_are_a_mask():
    numpy, M = pytest.importorskip("numpy"), Matrix([[1, 2], [3, 4], [5, 6]])
    for mask in ([True, False, True], numpy.array([True, False, True]), list(numpy.array([1, 0, 1]) > 0)):
        assert M[mask, :] == M[mask] == [[1, 2], [5, 6]]
    assert (M[0, [False, True]], M[[False] * 3, :].shape) == ((2,), (0, 2))
    for key in ([True, False], [True, 0, 1], True, numpy.True_):
        with pytest.raises(ExactGameError, match="truth value"):
            M[key, :]


def test_a_product_with_a_vector_on_each_side_is_a_number():
    numpy, M = pytest.importorskip("numpy"), Matrix([[1, 2, 0], [3, 4, 0]])
    p, q = (Fraction(1, 2), Fraction(1, 2)), (Fraction(1, 3), Fraction(2, 3), 0)
    assert p @ M @ q == p @ (M @ q) == p @ M @ numpy.array(q) == p @ M @ M.T @ (1, 0) / 3 == Fraction(8, 3)
    assert isinstance(p @ M, tuple) and (p @ M, hash(p @ M), repr(p @ M)) == ((2, 3, 0), hash((2, 3, 0)), "(2, 3, 0)")
    with pytest.raises(ExactGameError, match="cannot multiply a 1×3 by a 2×1"):
        p @ M @ p


def test_sizes_may_be_numpy_integers():
    two = pytest.importorskip("numpy").int64(2)
    assert (Matrix.identity(two), repr(Matrix.zeros(two, two).shape)) == ([[1, 0], [0, 1]], "(2, 2)")

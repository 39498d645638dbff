import pickle
from collections import Counter

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from exactgame import Algebraic, ExactGameError, Matrix, Pencil
from exactgame.lab import pencil_with_structure, random_game
from exactgame.pencils.kronecker import kronecker
from exactgame.pencils.spectrum import _PROBE
from tests.support import SQRT2, cases, pairs, plain_rank, quadratic

x = sympy.Symbol("x")
pencils = st.one_of(
    pairs(st.integers(-1, 1), 0, 5), pairs(st.sampled_from([0, 0, 0, 1]), 0, 6), pairs(quadratic, 0, 3)
).map(lambda pair: Pencil(*pair))
RATIONAL_FACTORS = [(0, 1), (-2, 1), (1, 2), (-2, 0, 1), (1, 0, 1), (-1, -1, 0, 1)]
QUADRATIC_FACTORS = [(-SQRT2, 1), (SQRT2, 1), (-SQRT2, 0, 1), (1, SQRT2, 1)]


def structures(factors):
    indices = st.lists(st.integers(0, 3), max_size=2)
    return st.fixed_dictionaries(
        {
            "column_indices": indices,
            "row_indices": indices,
            "infinite_blocks": st.lists(st.integers(1, 5), max_size=2),
            "finite_blocks": st.lists(st.tuples(st.sampled_from(factors), st.integers(1, 2)), max_size=2),
        }
    )


def assert_structure(pencil, planted):
    found = pencil.kronecker()
    for name in ("column_indices", "row_indices", "infinite_blocks"):
        assert list(getattr(found, name)) == sorted(planted[name])
    assert Counter(found.finite_blocks) == Counter(planted["finite_blocks"])
    form = found.canonical_form()
    assert (form.S @ pencil.A @ form.T, form.S @ pencil.B @ form.T) == (form.A, form.B)
    assert form.S.det() != 0 != form.T.det()
    assert Pencil(form.A, form.B).kronecker() == found


@pytest.mark.parametrize("case", cases("pencils"))
def test_known_pencils(case):
    pencil = Pencil(case["A"], case["B"])
    blocks = [(tuple(block["polynomial"]), block["size"]) for block in case["finite_blocks"]]
    assert_structure(pencil, {**case, "finite_blocks": blocks})
    expected = {}
    for polynomial, size in sorted(blocks):
        for root in sympy.Poly(polynomial[::-1], x).all_roots():
            expected.setdefault(Algebraic(root), []).append(size)
    for source in (pencil, pencil.twcf()):
        assert source.normal_rank == case["normal_rank"]
        assert {e.value: list(e.blocks) for e in source.eigenvalues()} == expected
        assert all(source.rank_at(value) == case["normal_rank"] - len(sizes) for value, sizes in expected.items())


@given(structures(RATIONAL_FACTORS), st.integers(0, 99))
def test_planted_structures_over_q(planted, seed):
    assert_structure(pencil_with_structure(**planted, seed=seed), planted)


@given(structures(QUADRATIC_FACTORS).filter(lambda s: sum(s["infinite_blocks"]) < 5), st.integers(0, 99))
def test_planted_structures_over_q_sqrt2(planted, seed):
    pencil = pencil_with_structure(**planted, seed=seed)
    m = pencil.shape[0]
    twist = Matrix([[1 if i == j else SQRT2 * (j == 0) for j in range(m)] for i in range(m)])
    assert_structure(Pencil(twist @ pencil.A, twist @ pencil.B), planted)


def block(M, rows, columns, row_sizes, column_sizes):
    top, left = sum(row_sizes[:rows]), sum(column_sizes[:columns])
    return M[top : top + row_sizes[rows], left : left + column_sizes[columns]]


def assert_blocks(M, row_sizes, column_sizes, nonzero, free=()):
    row_sizes, column_sizes = [*row_sizes, M.shape[0] - sum(row_sizes)], [*column_sizes, M.shape[1] - sum(column_sizes)]
    for i, height in enumerate(row_sizes):
        for j, width in enumerate(column_sizes):
            if (i, j) not in free:
                assert block(M, i, j, row_sizes, column_sizes) == nonzero.get((i, j), Matrix.zeros(height, width))


@given(pencils)
def test_every_step_multiplies_out_to_the_papers_block_forms(pencil):
    A, B, eye = pencil.A, pencil.B, Matrix.identity
    for step in pencil.twcf().steps:
        r, s, t, q, S, T = step.r, step.s, step.t, step.q, step.S, step.T
        assert (step.A, step.B) == (A, B)
        assert (plain_rank(S.tolist()), plain_rank(T.tolist())) == A.shape
        assert_blocks(
            S @ A @ T, (r, s, q), (r, t, q), {(0, 0): step.E11, (0, 1): step.E12, (1, 0): step.E21, (2, 2): eye(q)}
        )
        assert_blocks(S @ B @ T, (r,), (r,), {(0, 0): eye(r)})
        assert (step.E21.rref()[0], step.E21.rank(), step.E12.T.rref()[0], step.E12.rank()) == (
            step.E21,
            s,
            step.E12.T,
            t,
        )
        assert (step.deflation is None) == (s + t == 0)
        if second := step.deflation:
            S, T, sizes = second.S, second.T, ((r - t, t, s, q), (r - s, s, t, q))
            assert (plain_rank(S.tolist()), plain_rank(T.tolist())) == A.shape
            assert_blocks(S @ A @ T, *sizes, {(0, 0): second.C11, (1, 2): eye(t), (2, 1): eye(s), (3, 3): eye(q)})
            assert_blocks(S @ B @ T, *sizes, {(0, 0): second.D11}, free={(0, 1), (1, 0), (1, 1)})
            A, B = second.C11, second.D11


@given(pencils)
def test_the_quick_route_and_the_twcf_agree_with_plain_ranks(pencil):
    form = pencil.twcf()
    assert pencil.normal_rank == form.normal_rank == max(plain_rank(pencil.at(k).tolist()) for k in range(8))
    assert pencil.eigenvalues() == form.eigenvalues()
    drops = {e.value: e.multiplicity for e in pencil.eigenvalues()}
    for value in [*drops, -1, 0, 1, 2]:
        assert pencil.rank_at(value) == form.rank_at(value) == pencil.normal_rank - drops.get(value, 0)
    assert pickle.loads(pickle.dumps(pencil)).eigenvalues() == pickle.loads(pickle.dumps(form)).eigenvalues()


def test_an_eigenvalue_at_the_probe_and_a_large_factor_fall_back_on_the_twcf():
    pencil = pencil_with_structure(column_indices=[1], finite_blocks=[(_PROBE, 1)] * 2)
    assert (pencil.normal_rank, [(e.value, e.blocks) for e in pencil.eigenvalues()]) == (3, [(_PROBE, (1, 1))])
    polynomial = (-1, -1, *[0] * 9, 1)
    pencil = pencil_with_structure(column_indices=[2], row_indices=[1], finite_blocks=[(polynomial, 1)])
    assert [e.value.minimal_polynomial for e in pencil.eigenvalues()] == [polynomial] * 11


@given(pencils)
def test_eigenvectors_solve_the_pencil(pencil):
    for eigenvalue in pencil.eigenvalues():
        found, M = pencil.eigenvectors(eigenvalue), pencil.at(eigenvalue.value)
        rank = pencil.normal_rank - eigenvalue.multiplicity
        assert (len(found.left), len(found.right)) == (M.shape[0] - rank, M.shape[1] - rank)
        assert (Matrix(found.left).rank(), Matrix(found.right).rank()) == (len(found.left), len(found.right))
        assert (Matrix(found.left) @ M).is_zero
        assert (M @ Matrix(found.right).T).is_zero


def test_eigenvectors_at_degree_twenty():
    game = random_game((20, 20), seed=1)
    pencil = Pencil(game.A, game.B)
    value = pencil.eigenvalues()[-1].value
    (vector,) = pencil.eigenvectors(value).right
    assert value.degree == 20
    assert any(vector)
    assert not any(pencil.at(value) @ vector)
    with pytest.raises(ExactGameError, match="not an eigenvalue"):
        pencil.eigenvectors(1)


@given(pencils)
def test_rank_one_roots_are_where_the_rank_is_one(pencil):
    found = pencil.rank_one_roots()
    assert found.is_cofinite == (pencil.twcf().normal_rank == 1)
    for value in [
        *(e.value for e in pencil.twcf().eigenvalues()),
        *found.zeros,
        *(() if found.is_cofinite else found),
        7,
    ]:
        assert (value in found) == (plain_rank(pencil.at(value).tolist()) == 1)


@pytest.mark.parametrize(
    ("A", "expected"),
    [
        ([[2, 0], [0, 3]], [2, 3]),
        ([[0, 2], [1, 0]], [-sympy.sqrt(2), sympy.sqrt(2)]),
        ([[0, -1], [1, 0]], [-sympy.I, sympy.I]),
        ([[2, 0], [0, 2]], []),
    ],
)
def test_rank_one_roots_are_symbolic(A, expected):
    assert [sympy.sympify(root) for root in Pencil(A, [[-1, 0], [0, -1]]).rank_one_roots()] == expected


@given(st.one_of(pencils, pairs(st.integers(-9, 9), 1, 7).map(lambda pair: Pencil(*pair))))
def test_the_shortcut_for_generic_pencils_agrees_with_the_twcf(pencil):
    assert pencil.kronecker() == kronecker(pencil.twcf())


def test_a_large_generic_pencil_needs_no_twcf():
    game = random_game((100, 101), bound=99)
    assert Pencil(game.A, game.B).kronecker().column_indices == (100,)
    assert Pencil(game.A[:60, :].T, game.B[:60, :].T).kronecker().row_indices == (1,) * 22 + (2,) * 19


def test_equal_structures_do_not_depend_on_the_field():
    pencil = Pencil([[0, 2], [1, 0]], [[1, 0], [0, 1]])
    assert pencil.kronecker() == Pencil(pencil.A * SQRT2, pencil.B * SQRT2).kronecker()
    assert pencil.kronecker() != Pencil(pencil.A * SQRT2, pencil.B).kronecker()


def test_all_lambda_but_one():
    found = Pencil([[2, 4], [6, 12]], [[-1, -2], [-3, -6]]).rank_one_roots()
    assert (found.is_cofinite, found.zeros, 2 in found, "sqrt(7)" in found) == (True, (2,), False, True)
    with pytest.raises(ExactGameError, match="cannot be listed"):
        list(found)

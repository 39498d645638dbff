from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exactgame import Game, Matrix, compare, lab
from tests.support import games, matrices_of, plain_rank, quadratic, shapes, small


@st.composite
def near_a_class(draw):
    """B is a multiple of A, and then each may get a shift for each row or each column."""
    m, n = shape = draw(shapes(1, 3))
    A = draw(matrices_of(shape))

    def shifted(M):
        across, down = (draw(st.tuples(*[small] * k) | st.just([draw(small)] * k)) for k in (n, m))
        return M + Matrix([[x + y for x in across] for y in down])

    return Game(A, shifted(A * draw(small)))


@st.composite
def opposed_column_by_column(draw):
    """Pure switches of row are opposed, each column at its own rate; whether mixed ones are depends on the columns."""
    m, n = draw(shapes(2, 3))
    gains = draw(matrices_of((m, n)) | st.builds(Matrix.__matmul__, matrices_of((m, 1)), matrices_of((1, n))))
    rates = draw(st.lists(st.integers(1, 3), min_size=n, max_size=n))
    A = Matrix([[x + 100 * j for j, x in enumerate(row)] for row in gains])
    game = Game(A, [[-rate * x - 100 * j for j, (rate, x) in enumerate(zip(rates, row))] for row in gains])
    return game.swap_players() if draw(st.booleans()) else game


GAMES = games(most=3) | games(quadratic, most=2) | near_a_class()


def cells(game):
    return list(product(*map(range, game.shape)))


def fits_a_positive_ratio(pairs):
    return plain_rank(pairs) <= 1 and all(x.sign() == y.sign() for x, y in pairs)


def cycles(game, corners):
    return [[M[i, j] - M[i, 0] - M[0, j] + M[0, 0] for M in (game.A, game.B)] for i, j in corners]


def is_potential(game, P, weight):
    return all(
        P[k, j] - P[i, j] == game.A[k, j] - game.A[i, j] and P[i, h] - P[i, j] == weight * (game.B[i, h] - game.B[i, j])
        for (i, j), (k, h) in product(cells(game), repeat=2)
    )


@settings(max_examples=120)
@given(GAMES)
def test_each_yes_has_its_evidence_and_each_no_its_witness(game):
    A, B, every, found = game.A, game.B, cells(game), game.classify()

    def sums(where):
        return [A[cell] + B[cell] for cell in where]

    x = found.zero_sum
    assert set(sums(every)) == {0} if x else any(sums(x.witness))
    x = found.constant_sum
    assert set(sums(every)) == {x.evidence} if x else len(set(sums(x.witness))) == 2
    if x := found.row_constant:
        assert sums(every) == [x.evidence[i] for i, _ in every]
    else:
        assert x.witness[0][0] == x.witness[1][0] and len(set(sums(x.witness))) == 2
    if x := found.strictly_competitive:
        assert x.evidence.gamma > 0 and all(B[c] == x.evidence.constant - x.evidence.gamma * A[c] for c in every)
    else:
        assert not fits_a_positive_ratio([(A[c] - A[x.witness[0]], B[x.witness[0]] - B[c]) for c in x.witness])
    if x := found.strategically_zero_sum:
        assert x.evidence > 0 and all(a + x.evidence * b == 0 for a, b in cycles(game, every))
    else:
        assert not fits_a_positive_ratio([(a, -b) for a, b in cycles(game, x.witness)])
    assert found.symmetric == (A == B.T)
    x = found.potential
    assert is_potential(game, x.evidence, 1) if x else any(a != b for a, b in cycles(game, x.witness))
    if x := found.weighted_potential:
        assert x.evidence.weight > 0 and is_potential(game, x.evidence.potential, x.evidence.weight)
    else:
        assert not fits_a_positive_ratio(cycles(game, x.witness))
    assert len(repr(found).splitlines()) >= 9


@settings(max_examples=120)
@given(GAMES | opposed_column_by_column())
def test_unilaterally_competitive_is_having_the_preferences_of_the_opposite_game(game):
    answer = game.classify().unilaterally_competitive
    assert answer == compare(game, Game(-game.B, -game.A)).preferences
    if answer:
        for rates, own, other in zip(answer.evidence, (game.A, game.B.T), (game.B, game.A.T)):
            assert min(rates) > 0
            assert all(len({r * x + y for x, y in zip(*lines)}) == 1 for r, *lines in zip(rates, own.T, other.T))
    else:
        player, against, *mixtures = answer.witness
        before, after = (game.payoffs(*((against, x) if player else (x, against))) for x in mixtures)
        assert (after[0] - before[0]).sign() != (before[1] - after[1]).sign()


def test_known_members():
    assert lab.textbook.cournot(5).classify().potential and lab.textbook.minimum_effort(5).classify().potential
    assert lab.textbook.hotelling(5).classify().constant_sum.evidence == 5
    dilemma = lab.example("prisoners-dilemma").classify()
    assert dilemma.unilaterally_competitive and not dilemma.strictly_competitive


def test_an_unknown_class_lists_the_known_ones():
    with pytest.raises(AttributeError, match="the classes are zero_sum"):
        _ = Game([[1]]).classify().zerosum


@given(near_a_class())
def test_the_inclusions_hold_near_the_classes(game):
    inclusions = [claim for name, claim in lab.claims.items() if name.endswith(("zero_sum", "competitive"))]
    assert all(claim(game).status != "fails" and claim(Game(game.A)) for claim in inclusions)

from random import Random

import pytest

from exactgame import Algebraic
from exactgame.linalg import echelon, random_matrix


@pytest.mark.parametrize("roots", [["sqrt(2)"], ["2**(1/3)"], ["sqrt(2)", "sqrt(3)"], ["(1+sqrt(5))/2"]])
@pytest.mark.parametrize(("m", "n", "rank"), [(4, 4, 4), (3, 6, 2), (6, 4, 3), (5, 5, 1)])
def test_elimination_in_rational_coordinates_agrees_with_that_over_the_field(roots, m, n, rank, monkeypatch):
    random = Random(0)

    def drawn(*shape):
        return sum((random_matrix(random, *shape, 1) * Algebraic(root) for root in ["1", *roots]), 0)

    M = (drawn(m, rank) @ drawn(rank, n))[:, [0, *range(n)]]
    monkeypatch.setattr(echelon, "_LINES_FOR_EACH_DEGREE", 0)
    assert M.rref() == echelon.gauss_jordan(M)[:2]

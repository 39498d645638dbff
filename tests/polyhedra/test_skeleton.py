from operator import mul
from random import Random

import pytest

from exactgame.polyhedra import Cone, Optimum, Program, Simplex, Skeleton, Tableau, maximize
from exactgame.progress import Progress


@pytest.mark.parametrize("seed", range(40))
def test_local_cuts_leave_the_rays_that_whole_cuts_do(seed):
    random, size = Random(seed), 2 + seed % 5
    drawn = ([random.randint(-1, 2) for _ in range(size)] for _ in range(12))
    rows = [row for row in drawn if sum(row) > 0]  # so that the cone keeps its dimension
    skeleton = Skeleton([tuple(int(i == j) for j in range(size)) for i in range(size)])
    for ray, point in skeleton.open_rays():
        if broken := [row for row in rows if sum(map(mul, row, point)) < 0]:
            skeleton.cut(broken[0], ray)
    slacks = range(size, size + len(rows))
    origin = Tableau.at_origin([[*(-x for x in row), 0] for row in rows], slacks, range(size))
    rays = [point[:-1] for point in Cone.over(origin, slacks.stop).finished(Progress()).points if not point[-1]]
    assert sorted(skeleton.points.values()) == sorted(rays)


@pytest.mark.parametrize("seed", range(10))
def test_the_simplex_method_goes_on_with_another_objective(seed):
    random = Random(seed)
    rows = [[*(random.randint(-2, 2) for _ in range(4)), -1, 0] for _ in range(5)]
    simplex = Simplex(Program([0] * 5, rows, [[1, 1, 1, 1, 0, 1]], frozenset([4])))
    for _ in range(5):
        objective = [*(random.randint(-3, 3) for _ in range(4)), -1]
        found = simplex.solve_for(objective, Progress())
        afresh = maximize(objective, at_most=[(row[:-1], 0) for row in rows], equal=[([1, 1, 1, 1, 0], 1)], free=[4])
        assert isinstance(found, Optimum)
        assert found.value == afresh.value == sum(map(mul, objective, found.point))

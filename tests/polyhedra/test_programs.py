"""Each outcome of a linear program carries a proof, and the proof is checked here by the definition."""

from fractions import Fraction
from random import Random
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exactgame import Algebraic
from exactgame.polyhedra import Infeasible, Optimum, Unbounded, maximize
from exactgame.polyhedra.highs import Basis, RoundedProgram
from exactgame.progress import Progress
from tests.support import expected as dot
from tests.support import quadratic, small

halves = st.integers(-3, 3).map(lambda k: Algebraic(Fraction(k, 2)))


@st.composite
def programs(draw):
    n, entries = draw(st.integers(1, 4)), draw(st.sampled_from([small, halves, quadratic | small]))
    row = st.lists(entries, min_size=n, max_size=n)
    at_most, equal = (draw(st.lists(st.tuples(row, entries), max_size=most)) for most in (5, 3))
    return draw(row), at_most, equal, draw(st.sets(st.integers(0, n - 1)))


def proved(c, at_most=(), equal=(), free=()):
    """The outcome of the program, once its proof is checked."""
    at_most, equal = list(at_most), list(equal)
    found, rows = maximize(c, at_most=at_most, equal=equal, free=free), at_most + equal

    def feasible(x, scale=1):
        signs = all(x[j] >= 0 for j in range(len(c)) if j not in free)
        return (
            signs and all(dot(r, x) <= scale * b for r, b in at_most) and all(dot(r, x) == scale * b for r, b in equal)
        )

    def covers(y, target):
        gaps = [dot(y, [row[j] for row, _ in rows]) - x for j, x in enumerate(target)]
        return min(y[: len(at_most)], default=0) >= 0 and all(
            x == 0 if j in free else x >= 0 for j, x in enumerate(gaps)
        )

    sides = [side for _, side in rows]
    if isinstance(found, Optimum):
        assert feasible(found.point) and covers(found.dual, c)
        assert dot(c, found.point) == found.value == dot(found.dual, sides)
    elif isinstance(found, Infeasible):
        assert covers(found.multipliers, [0] * len(c)) and dot(found.multipliers, sides) < 0
    else:
        assert feasible(found.point) and feasible(found.direction, scale=0) and dot(c, found.direction) > 0
    return found


@settings(max_examples=600)
@given(programs())
def test_every_outcome_proves_itself(program):
    proved(*program)


@settings(max_examples=300)
@given(programs())
def test_so_does_every_outcome_that_floats_propose(program):
    with patch("exactgame.polyhedra.program._LARGE", 1):
        proved(*program)


@settings(max_examples=400)
@given(programs(), st.data())
def test_a_wrong_proposal_is_never_accepted(program, data):
    def any_basis(self):
        lines = (data.draw(st.sets(st.integers(0, size - 1))) for size in (self._highs.getNumRow(), len(program[0])))
        return data.draw(st.sampled_from([Basis(*map(sorted, lines))] * 3 + [None]))

    with patch("exactgame.polyhedra.program._LARGE", 1), patch.object(RoundedProgram, "optimal_basis", any_basis):
        proved(*program)


def test_large_programs_of_each_outcome_need_no_exact_pivot(monkeypatch):
    monkeypatch.setattr("exactgame.polyhedra.program.two_phases", None)
    random = Random(0)
    c, *rows = ([random.randint(-2, 2) for _ in range(80)] for _ in range(51))
    cone, total = [(row, 0) for row in rows], [1] * 80
    assert isinstance(proved(c, cone, [(total, 1), (total, 1)], free={3}), Optimum)
    assert isinstance(proved(c, cone, [(total, -1)]), Infeasible)
    assert isinstance(proved(total, cone[1:], cone[:1]), Unbounded)


@pytest.mark.parametrize("scale", [10**9, 10**20, 10**400], ids=["1e9", "1e20", "1e400"])
def test_programs_that_floats_cannot_resolve(scale, monkeypatch):
    monkeypatch.setattr("exactgame.polyhedra.program._LARGE", 1)
    hilbert = [([scale // (i + j + 1) for j in range(12)], scale // (i + 1) + i) for i in range(12)]
    assert isinstance(proved([scale // (j + 1) + j for j in range(12)], hilbert), Optimum)
    assert isinstance(proved([1], [([scale], scale - 1), ([-scale], -scale)]), Infeasible)
    assert isinstance(proved([1, 1 - scale], [([1, -scale], 0)]), Unbounded)
    assert proved([1], [([1], scale)]).value == scale


def test_ctrl_c_stops_highs():
    class Impatient(Progress):
        def step(self, count=1):
            raise KeyboardInterrupt

    random = Random(0)
    rows = [([random.randint(1, 99) for _ in range(60)], 1) for _ in range(60)]
    with pytest.raises(KeyboardInterrupt):
        maximize([1] * 60, at_most=rows, progress=Impatient())
    assert isinstance(proved([1] * 60, rows), Optimum)


def test_each_kind_of_outcome():
    assert maximize([1], at_most=[([2], 1)]) == Optimum(Fraction(1, 2), (Fraction(1, 2),), (Fraction(1, 2),))
    assert isinstance(maximize([1], at_most=[([1], -1)]), Infeasible)
    assert maximize([-1], at_most=[([1], -1)], free=[0]) == Unbounded((-1,), (-1,))

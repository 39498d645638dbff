"""Each outcome of a linear program carries a proof, and the proof is checked here by the definition."""

from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

from exactgame import Algebraic
from exactgame.polyhedra import Infeasible, Optimum, Unbounded, maximize
from tests.support import expected as dot
from tests.support import quadratic, small

halves = st.integers(-3, 3).map(lambda k: Algebraic(Fraction(k, 2)))


@st.composite
def programs(draw):
    n, entries = draw(st.integers(1, 4)), draw(st.sampled_from([small, halves, quadratic | small]))
    row = st.lists(entries, min_size=n, max_size=n)
    at_most, equal = (draw(st.lists(st.tuples(row, entries), max_size=most)) for most in (5, 3))
    return draw(row), at_most, equal, draw(st.sets(st.integers(0, n - 1)))


@settings(max_examples=600)
@given(programs())
def test_every_outcome_proves_itself(program):
    c, at_most, equal, free = program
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


def test_each_kind_of_outcome():
    assert maximize([1], at_most=[([2], 1)]) == Optimum(Fraction(1, 2), (Fraction(1, 2),), (Fraction(1, 2),))
    assert isinstance(maximize([1], at_most=[([1], -1)]), Infeasible)
    assert maximize([-1], at_most=[([1], -1)], free=[0]) == Unbounded((-1,), (-1,))

"""The solver's shortcuts may never lose a point. Each is tried on planted points, and against the plane."""

import signal
import time
from itertools import combinations
from random import Random

import pytest
from flint import fmpq

from exactgame.numbers import integer
from exactgame.progress import Progress
from exactgame.semialgebraic import identities, smt
from exactgame.semialgebraic.conditions import Count, Literal, Signs, all_of, any_of, factors_in, has_sign
from exactgame.semialgebraic.coordinates import Coordinates
from exactgame.semialgebraic.effort import Effort, Unfinished
from exactgame.semialgebraic.formulas import Ring
from exactgame.semialgebraic.identities import Term, ThreeTerms, confirmed
from exactgame.semialgebraic.line import Line
from exactgame.semialgebraic.plane import Plane
from exactgame.semialgebraic.points import Point
from exactgame.semialgebraic.solver import Solver

SOME_SIGNS = list(Signs)[1:-1]


def effort(limit=10_000):
    return Effort(limit, Progress())


def factors_of(formulas):
    return factors_in(all_of(has_sign(f, Signs.NOT_ZERO) for f in formulas))


def plane_vectors(count):
    """A ring, and the entries, differences and minors of so many vectors in the plane."""
    ring = Ring([f"{x}{k}" for k in range(count) for x in "xy"])
    vectors = [(ring.parameter(f"x{k}"), ring.parameter(f"y{k}")) for k in range(count)]
    pairs = list(combinations(vectors, 2))
    formulas = [*(x for v in vectors for x in v), *(u[0] - v[0] for u, v in pairs)]
    return ring, factors_of(formulas + [u[0] * v[1] - u[1] * v[0] for u, v in pairs])


def small_point(ring, random):
    return Point(ring, [integer(random.randint(-1, 2)) for _ in ring.names])


@pytest.mark.parametrize("collide", [False, True])
def test_identities_hold_even_if_every_fingerprint_collides(monkeypatch, collide):
    if collide:
        monkeypatch.setattr(identities, "_direction", lambda first, second: 1)
    (ring, factors), random = plane_vectors(4), Random(0)
    found = ThreeTerms(ring, effort()).among(factors)
    for point in (small_point(ring, random) for _ in range(40)):
        assert all(point.meets(identity.clause) for identity in found)
    is_plucker = [[f.size for term in x.terms for f in term.factors] == [(2, 2)] * 6 for x in found]
    assert collide or sum(is_plucker) == 1


def test_only_an_exact_identity_is_confirmed():
    ring = Ring("abc")
    a, b, c = map(ring.parameter, "abc")
    first, second, third = factors_of([a - b, b - c, a - c])
    for last, is_exact in ((fmpq(-1), True), (fmpq(identities.PRIME - 1), False)):
        terms = [Term(fmpq(1), (first,)), Term(fmpq(1), (second,)), Term(last, (third,))]
        assert (confirmed(terms, ring) is not None) == is_exact


def test_a_difference_of_differences_needs_one_coordinate():
    ring = Ring("abcd")
    a, b, c, d = map(ring.parameter, "abcd")
    delta, idle = a - b - c + d, Coordinates(ring).idle
    assert idle(factors_of([delta * delta - ring.constant(2)])) == set(ring.positions[:3])
    assert len(idle(factors_of([delta, a * b - c]))) == 0


def test_the_signs_of_a_planted_point_are_always_found():
    (ring, factors), random = plane_vectors(4), Random(1)
    solver = Solver(ring, effort())
    for _ in range(60):
        planted = small_point(ring, random)
        chosen = random.sample(factors, random.randint(4, len(factors)))
        fitting = ((f, [signs for signs in SOME_SIGNS if signs.allow(planted.sign(f))]) for f in chosen)
        condition = all_of(Literal(f, random.choice([options[0], *options])) for f, options in fitting)
        assert solver.find(condition).meets(condition)


def random_condition(ring, seed, letters):
    """The same for each ring that has the letters."""
    random, (s, t), one = Random(seed), map(ring.parameter, letters), ring.constant(1)
    formulas = [s, t, s - t, s * t - one, s * s - t, s * s + t * t - one - one, s * t - s - t, (s - one) * (t + one)]

    def literal():
        return has_sign(random.choice(formulas), random.choice([Signs.ZERO, *SOME_SIGNS]))

    counted = Count(tuple(literal() for _ in range(5)), frozenset(random.sample(range(6), random.randint(1, 3))))
    return all_of([literal(), literal(), any_of([literal(), literal()]), counted if seed % 2 else literal()])


@pytest.mark.parametrize(("names", "letters", "kind"), [("st", "st", Plane), ("t", "tt", Line)])
def test_the_solver_agrees_with_the_plane_and_the_line(names, letters, kind):
    small, large = Ring(names), Ring("rstu")
    exact, solver, outcomes = kind(small, effort()), Solver(large, effort()), set()
    for seed in range(80):
        conditions = [random_condition(ring, seed, letters) for ring in (small, large)]
        points = exact.find(conditions[0]), solver.find(conditions[1])
        assert all(point.meets(x) for point, x in zip(points, conditions)) if points[0] else points[1] is None
        outcomes.add(points[0] is None)
    assert outcomes == {True, False}


def test_a_kept_problem_does_not_narrow_a_later_question():
    ring, factors = plane_vectors(4)
    solver, positive = Solver(ring, effort()), [Literal(f, Signs.POSITIVE) for f in factors[:9]]
    assert solver.find(all_of(positive)) and solver.find(all_of([*positive[:-1], ~positive[-1]]))


def endless_search():
    """Fourteen pigeons in thirteen holes."""
    ring = Ring([f"x{k}" for k in range(14)])
    xs, holes = list(map(ring.parameter, ring.names)), list(map(ring.constant, range(13)))
    apart = (has_sign(x - y, Signs.NOT_ZERO) for x, y in combinations(xs, 2))
    placed = (any_of(has_sign(x - hole, Signs.ZERO) for hole in holes) for x in xs)
    solver, condition = Solver(ring, effort(100_000)), all_of([*apart, *placed])
    return lambda: solver.find(condition)


def test_the_solver_gives_up_by_cpu_time(monkeypatch):
    monkeypatch.setattr(smt, "_PATIENCE", 0.1)
    with pytest.raises(Unfinished, match="CPU time"):
        endless_search()()


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="there are no alarms here")
def test_a_signal_handler_of_the_users_runs_while_the_solver_works(monkeypatch):
    def ring_once_solving(number, frame):
        if glances:
            raise TimeoutError

    glances, search = [], endless_search()
    monkeypatch.setattr(smt, "process_time", lambda: glances.append(0) or time.process_time())
    usual = signal.signal(signal.SIGVTALRM, ring_once_solving)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.2, 0.2)
    try:
        with pytest.raises(TimeoutError):
            search()
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, usual)

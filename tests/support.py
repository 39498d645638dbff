"""Known cases, Hypothesis strategies, and oracles that share no code with exactgame."""

import json
import os
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import pytest
import sympy
from hypothesis import strategies as st

from exactgame import Algebraic, Game, Matrix, Transformation

ROOT = Path(__file__).parents[1]
# The Gambit project's example games are not ours to distribute.
GAMBIT_FILES = Path(os.environ.get("EXACTGAME_GAMBIT_GAMES") or ROOT / "tests" / "cases" / "gambit")
GAMBIT_TREES = GAMBIT_FILES.parent / "efg"
SQRT2 = Algebraic("sqrt(2)")


def cases(name):
    return json.loads((ROOT / "tests" / "cases" / f"{name}.json").read_text())


def gambit_cases(folder=GAMBIT_FILES):
    if not folder.is_dir():
        return [pytest.param(None, marks=pytest.mark.skip(reason="EXACTGAME_GAMBIT_GAMES names no folder"))]
    return [pytest.param(case, id=case["file"]) for case in json.loads((folder / "expected.json").read_text())]


small = st.integers(-2, 2)
quadratic = st.builds(lambda a, b: a + b * SQRT2, st.integers(-1, 1), st.integers(-1, 1))
positive = st.fractions(Fraction(1, 5), 5, max_denominator=5)


def shapes(least=1, most=4):
    return st.tuples(st.integers(least, most), st.integers(least, most))


def matrices_of(shape, entries=small):
    m, n = shape
    rows = st.lists(st.lists(entries, min_size=n, max_size=n), min_size=m, max_size=m)
    return rows.map(lambda rows: Matrix(rows) if m else Matrix.zeros(0, n))


def matrices(entries=small, least=1, most=4):
    return shapes(least, most).flatmap(lambda shape: matrices_of(shape, entries))


def pairs(entries=small, least=1, most=4):
    return shapes(least, most).flatmap(lambda s: st.tuples(matrices_of(s, entries), matrices_of(s, entries)))


def games(entries=small, least=1, most=4):
    return pairs(entries, least, most).map(lambda pair: Game(*pair))


def transformations(shape, scales=positive):
    u, v = (st.lists(small, min_size=size, max_size=size) for size in shape[::-1])
    return st.builds(Transformation, scales, scales, u, v)


def fractions(M):
    return [[Fraction(x) for x in row] for row in M.tolist()]


def plain_rank(rows):
    """Gaussian elimination, for entries of any exact type."""
    rows, rank = [list(row) for row in rows], 0
    while rows:
        row = rows.pop()
        j = next((j for j, x in enumerate(row) if x != 0), None)
        if j is not None:
            rank += 1
            rows = [[x * row[j] - other[j] * y for x, y in zip(other, row)] for other in rows]
    return rank


def least_rank_by_minors(game):
    """The least k for which the (k+1)×(k+1) minors of the doubly centred pencil share a positive root."""
    x, (m, n) = sympy.Symbol("x"), game.shape
    left, right = (sympy.eye(k) - sympy.ones(k) / k for k in (m, n))
    M = left * (sympy.Matrix(game.A) + x * sympy.Matrix(game.B)) * right
    for k in range(1, min(m, n) + 1):
        minors = (
            M[list(r), list(c)].det(method="berkowitz")
            for r in combinations(range(m), k)
            for c in combinations(range(n), k)
        )
        common = sympy.Poly(sympy.gcd_list([sympy.expand(minor) for minor in minors]), x)
        if common.is_zero or any(root > 0 for root in common.real_roots()):
            return k - 1
    raise AssertionError("a centred matrix cannot have full rank")


def is_pat(game, other, alpha, beta):
    """By the definition: A' − αA is constant down each column, and B' − βB along each row."""
    first = [[y - alpha * x for x, y in zip(*rows)] for rows in zip(game.A.tolist(), other.A.tolist())]
    second = [[y - beta * x for x, y in zip(*rows)] for rows in zip(game.B.tolist(), other.B.tolist())]
    return (
        alpha > 0 and beta > 0 and all(row == first[0] for row in first) and all(len(set(row)) == 1 for row in second)
    )


def expected(row, mixture):
    return sum(x * y for x, y in zip(row, mixture))


def is_nash(game, p, q):
    rows = [expected(row, q) for row in game.A.tolist()]
    columns = [expected(column, p) for column in zip(*game.B.tolist())]
    distributions = sum(p) == 1 == sum(q) and min(*p, *q) >= 0
    return distributions and expected(rows, p) == max(rows) and expected(columns, q) == max(columns)

"""Checking a table against `Game` itself, by substituting into its SymPy conditions and formulas."""

from fractions import Fraction
from math import prod
from random import Random

import sympy

from exactgame import Algebraic, ExactGameError, Matrix, Transformation


def value(expression, point):
    """As `subs` would give it, only sooner."""
    if not isinstance(expression, sympy.Basic) or not expression.free_symbols:
        return Algebraic(expression)
    if expression.is_Symbol:
        return point[expression]
    parts = [value(part, point) for part in expression.args]
    if expression.is_Add or expression.is_Mul or expression.is_Pow:
        return sum(parts) if expression.is_Add else prod(parts) if expression.is_Mul else pow(*parts)
    return Algebraic(expression.func(*map(sympy.sympify, parts)))


def is_true(condition, point):
    if isinstance(condition, sympy.And | sympy.Or):
        return (all if isinstance(condition, sympy.And) else any)(is_true(part, point) for part in condition.args)
    if not isinstance(condition, sympy.Rel):
        return bool(condition)
    left, right = value(condition.lhs, point), value(condition.rhs, point)
    return bool(condition.func((left > right) - (left < right), 0))


def points_to_try(family, table, count):
    """The samples, the breakpoints of one parameter, and seeded points, many of which lie on borders."""
    names, random = [str(x) for x in family.parameters], Random(0)
    yield from (case.sample for case in table)
    if len(names) == 1:
        sides = {side for case in table for relation in case.condition.atoms(sympy.Rel) for side in relation.args}
        yield from ({names[0]: Algebraic(side)} for side in sorted(sides, key=str) if not side.free_symbols)
    for k in range(count):
        yield {name: Fraction(random.randint(-3 - k, 3 + k), random.randint(1, 1 + k // 3)) for name in names}


def check(family, table, agrees, count=25):
    """Exactly one case holds at each point of the domain, and `agrees(answer, game, substitute)` there."""
    for k, sample in enumerate(points_to_try(family, table, count)):
        point = {x: Algebraic(sample[str(x)]) for x in family.parameters}
        try:
            game = family.at(**sample)
        except ExactGameError:
            assert k >= len(table)
            continue
        holding = [case for case in table if is_true(case.condition, point)]
        assert len(holding) == 1, sample
        assert holding[0] is table.at(**sample) and (k >= len(table) or holding[0] is table[k])
        assert agrees(holding[0].answer, game, lambda x, point=point: value(x, point)), sample


def same_equilibria(answer, game, put):
    found = sorted(tuple(tuple(map(put, x)) for x in (e.p, e.q, e.payoffs)) for e in answer)
    return found == sorted((e.p, e.q, e.payoffs) for e in game.equilibria())


def same_least_rank(answer, game, put):
    return type(answer) is int and answer == game.reduce().rank


def same_reduction(answer, game, put):
    r, gamma, (u, v) = game.reduce(), put(answer.gamma), (tuple(map(put, x)) for x in (answer.u, answer.v))
    reduced = Transformation(1, gamma, [-x for x in u], [-x for x in v])(game)
    is_as_plain = (gamma, u, v) == (r.gamma, r.u, r.v) or len(r.gammas) > 1
    return is_as_plain and answer.rank == r.rank == Matrix(reduced.A + reduced.B).rank()


def check_all(family, count=25):
    check(family, family.equilibria(), same_equilibria, count)
    check(family, family.least_rank(), same_least_rank, count)
    check(family, family.reduce(), same_reduction, count)

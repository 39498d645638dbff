"""Conditions solved for one letter, as δ ≥ (T − R)/(T − P).

A comparison is solved if it is linear in the letter and the domain fixes the sign of the coefficient. It then holds
at the same points of the domain as before.
"""

from __future__ import annotations

from collections.abc import Iterable

from .fixed_signs import FixedSigns
from .formulas import Formula
from .statements import Comparison, Statement, comparisons_in, joined


def main_letter(formulas: Iterable[Formula], signs: FixedSigns) -> str | None:
    """The parameter that multiplies the most others, as a discount factor does payoffs, if one stands out.

    Those that stay between 0 and 1 come first.
    """
    partners: dict[str, set[str]] = {}
    for f in formulas:
        for exponents in f.top.monoms():
            letters = {name for name, position in zip(f.ring.names, f.ring.positions) if exponents[position]}
            for name in letters:
                partners.setdefault(name, set()).update(letters - {name})
    factors = [name for name, others in partners.items() if others]
    candidates = [name for name in factors if signs.is_share(name)] or factors
    best = [name for name in candidates if len(partners[name]) == max(len(partners[x]) for x in candidates)]
    return best[0] if len(best) == 1 else None


def letter_to_solve_for(statements: Iterable[Statement], signs: FixedSigns) -> str | None:
    return main_letter((f for x in statements for f in map(_difference, comparisons_in(x)) if f), signs)


def solved(statement: Statement, name: str, signs: FixedSigns) -> Statement:
    """Whatever cannot be solved stays as it is."""
    if isinstance(statement, Comparison):
        return _bound(statement, name, signs)
    return joined(statement.is_and, (solved(part, name, signs) for part in statement.parts))


def is_solved(statement: Statement, name: str) -> bool:
    """Whether each comparison that holds the parameter has it alone on one side."""

    def is_bound(x: Comparison) -> bool:
        sides = [f for f in (x.left, x.right) if isinstance(f, Formula) and f.holds(_position(f, name))]
        return not sides or sides == [sides[0].ring.parameter(name)]

    return all(map(is_bound, comparisons_in(statement)))


def _position(f: Formula, name: str) -> int:
    return f.ring.positions[f.ring.names.index(name)]


def _difference(x: Comparison) -> Formula | None:
    """Along a line one side is a number, and the comparison is a bound already."""
    return x.left - x.right if isinstance(x.left, Formula) and isinstance(x.right, Formula) else None


def _bound(x: Comparison, name: str, signs: FixedSigns) -> Comparison:
    if not (f := _difference(x)):
        return x
    coefficients = f.numerator.coefficients(_position(f, name))
    if len(coefficients) != 2 or not (direction := signs.sign(coefficients[1]) * signs.sign(f.denominator)):
        return x
    bound = -coefficients[0] / coefficients[1]
    if signs.sign(bound.denominator) < 0:  # SymPy is then given a positive one
        bound = Formula(f.ring, -bound.top, -bound.bottom)
    return Comparison(f.ring.parameter(name), x.signs if direction > 0 else x.signs.mirrored, bound)

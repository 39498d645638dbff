"""Conditions solved for one letter, as δ ≥ (T − R)/(T − P).

A comparison is solved if it is linear in the letter and the domain fixes the sign of the coefficient. It then holds
at the same points of the domain as before.
"""

from __future__ import annotations

from collections.abc import Iterable

from .conditions import Signs
from .fixed_signs import FixedSigns
from .formulas import Formula
from .statements import Comparison, Compound, Statement, comparisons_in, joined


def main_letter(formulas: Iterable[Formula], signs: FixedSigns) -> str | None:
    """The parameter that multiplies the most others, as a discount factor does payoffs, if one stands out.

    Among equals, one stands out if it alone stays between 0 and 1.
    """
    partners: dict[str, set[str]] = {}
    for f in formulas:
        for exponents in f.top.monoms():
            letters = {name for name, position in zip(f.ring.names, f.ring.positions) if exponents[position]}
            for name in letters:
                partners.setdefault(name, set()).update(letters - {name})
    most = max(map(len, partners.values()), default=0)
    best = [name for name, others in partners.items() if most and len(others) == most]
    if len(best) > 1:
        best = [name for name in best if signs.is_share(signs.domain.ring.parameter(name))]
    return best[0] if len(best) == 1 else None


def letter_to_solve_for(statements: Iterable[Statement], signs: FixedSigns) -> str | None:
    return main_letter((f for x in statements for f in map(_difference, comparisons_in(x)) if f), signs)


def solved(statement: Statement, name: str, signs: FixedSigns) -> Statement:
    """Whatever cannot be solved stays as it is."""
    if isinstance(statement, Comparison):
        return _bound(statement, name, signs)
    parts = [solved(part, name, signs) for part in statement.parts]
    return joined(statement.is_and, _chained(parts, name) if statement.is_and else parts)


def _difference(x: Comparison) -> Formula | None:
    """Along a line one side is a number, and the comparison is a bound already."""
    return x.left - x.right if isinstance(x.left, Formula) and isinstance(x.right, Formula) else None


def _bound(x: Comparison, name: str, signs: FixedSigns) -> Comparison:
    if not (f := _difference(x)):
        return x
    coefficients = f.numerator.coefficients(f.ring.positions[f.ring.names.index(name)])
    if len(coefficients) != 2 or not (direction := signs.sign(coefficients[1]) * signs.sign(f.denominator)):
        return x
    rest, slope = coefficients
    return Comparison(f.ring.parameter(name), x.signs if direction > 0 else x.signs.mirrored, -rest / slope)


def _chained(parts: list[Statement], name: str) -> list[Statement]:
    """With a lower and an upper bound put last and side by side, as in a < δ < b."""
    lower, upper = (
        next((x for x in parts if _is_bound(x, name, side)), None) for side in (Signs.POSITIVE, Signs.NEGATIVE)
    )
    if not isinstance(lower, Comparison) or upper is None:
        return parts
    others = (part for part in parts if part is not lower and part is not upper)
    return [*others, Comparison(lower.right, lower.signs.mirrored, lower.left), upper]


def _is_bound(x: Statement, name: str, side: Signs) -> bool:
    if isinstance(x, Compound) or not isinstance(x.left, Formula):
        return False
    return x.left == x.left.ring.parameter(name) and x.signs & Signs.NOT_ZERO == side

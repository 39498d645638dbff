"""Conditions on the parameters: "and", "or" and "so many of" over the signs of irreducible polynomials.

A condition is equal only to itself. Conditions share their parts, so whatever reads one remembers each part's result.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from enum import IntEnum
from functools import cache, cached_property

from .formulas import Factor, Formula


class Signs(IntEnum):
    """A set of signs, as bits."""

    NONE = 0
    NEGATIVE = 1
    ZERO = 2
    NOT_POSITIVE = 3
    POSITIVE = 4
    NOT_ZERO = 5
    NOT_NEGATIVE = 6
    ANY = 7

    @staticmethod
    def of(sign: int) -> Signs:
        return Signs(1 << (sign + 1))

    def allow(self, sign: int) -> bool:
        return bool(self >> (sign + 1) & 1)

    @property
    def is_single(self) -> bool:
        return self.bit_count() == 1

    @property
    def others(self) -> Signs:
        return Signs(Signs.ANY ^ self)

    @property
    def mirrored(self) -> Signs:
        """The signs of the negatives."""
        return Signs(self & Signs.ZERO | (self & Signs.NEGATIVE) << 2 | self >> 2)


RELATIONS = {
    "<": Signs.NEGATIVE,
    "≤": Signs.NOT_POSITIVE,
    "=": Signs.ZERO,
    "≠": Signs.NOT_ZERO,
    "≥": Signs.NOT_NEGATIVE,
    ">": Signs.POSITIVE,
}
SYMBOLS = {signs: symbol for symbol, signs in RELATIONS.items()}


class _Logic:
    opposite: Condition

    def __invert__(self) -> Condition:
        return self.opposite

    def __and__(self: Condition, other: Condition) -> Condition:  # type: ignore[misc]
        return all_of([self, other])

    def __or__(self: Condition, other: Condition) -> Condition:  # type: ignore[misc]
        return any_of([self, other])


@dataclass(frozen=True, eq=False)
class Literal(_Logic):
    """The factor has one of these signs."""

    factor: Factor
    signs: Signs

    @cached_property
    def opposite(self) -> Condition:  # type: ignore[override]
        return Literal(self.factor, self.signs.others)


@dataclass(frozen=True, eq=False)
class Junction(_Logic):
    """All the parts hold if `is_and`, and otherwise at least one does."""

    is_and: bool
    parts: tuple[Condition, ...]

    @cached_property
    def opposite(self) -> Condition:  # type: ignore[override]
        if not self.parts:
            return constant(not self.is_and)
        opposite = Junction(not self.is_and, tuple(~part for part in self.parts))
        vars(opposite)["opposite"] = self
        return opposite

    @property
    def counts(self) -> range:
        """How many of the parts may hold."""
        return range(len(self.parts) if self.is_and else 1, len(self.parts) + 1)

    def holds_if(self, truths: Iterable[bool]) -> bool:
        return all(truths) if self.is_and else any(truths)

    def __reduce__(self) -> str | tuple[object, ...]:
        return (Junction, (self.is_and, self.parts)) if self.parts else "TRUE" if self.is_and else "FALSE"


@dataclass(frozen=True, eq=False)
class Count(_Logic):
    """The number of parts that hold is one of the `counts`."""

    parts: tuple[Condition, ...]
    counts: frozenset[int]

    @cached_property
    def opposite(self) -> Condition:  # type: ignore[override]
        return Count(self.parts, frozenset(range(len(self.parts) + 1)) - self.counts)

    def holds_if(self, truths: Iterable[bool]) -> bool:
        return sum(truths) in self.counts


Condition = Literal | Junction | Count
TRUE, FALSE = Junction(True, ()), Junction(False, ())


def constant(truth: bool) -> Condition:
    return TRUE if truth else FALSE


def all_of(parts: Iterable[Condition]) -> Condition:
    return _joined(True, parts)


def any_of(parts: Iterable[Condition]) -> Condition:
    return _joined(False, parts)


def so_many(parts: tuple[Condition, ...], counts: Collection[int]) -> Condition:
    """The number of parts that hold is one of the counts, of which there is at least one."""
    return TRUE if len(counts) > len(parts) else Count(parts, frozenset(counts))


def is_alike(first: Condition, second: Condition) -> bool:
    """Whether the two are written alike."""
    if isinstance(first, Literal) and isinstance(second, Literal):
        return first.factor is second.factor and first.signs == second.signs
    if isinstance(first, Literal) or isinstance(second, Literal):
        return False
    is_same_kind = first.counts == second.counts and len(first.parts) == len(second.parts)
    return first is second or (is_same_kind and all(map(is_alike, first.parts, second.parts)))


def _joined(is_and: bool, parts: Iterable[Condition]) -> Condition:
    """A flat junction with at most one literal for each factor. It reads no further than a part that settles it."""
    settled = constant(not is_and)
    kept: dict[Factor | Condition, Condition] = {}
    for whole in parts:
        for part in whole.parts if isinstance(whole, Junction) and whole.is_and == is_and else (whole,):
            if part is settled:
                return settled
            if not isinstance(part, Literal):
                kept[part] = part
            elif isinstance(earlier := kept.setdefault(part.factor, part), Literal) and earlier.signs != part.signs:
                signs = Signs(earlier.signs & part.signs if is_and else earlier.signs | part.signs)
                if signs in (Signs.NONE, Signs.ANY):
                    return settled
                kept[part.factor] = Literal(part.factor, signs)
    if len(kept) > 1:
        return Junction(is_and, tuple(kept.values()))
    return next(iter(kept.values()), constant(is_and))


def has_sign(formula: Formula, signs: Signs, sign_at_root: Callable[[Factor], int] | None = None) -> Condition:
    """Where the formula has one of these signs. It says nothing of the points at which the denominator vanishes.

    `sign_at_root` settles the sign of each factor that holds γ.
    """
    if not formula:
        return constant(signs.allow(0))
    if signs.allow(0):
        return ~has_sign(formula, signs.others, sign_at_root)

    def literal(factor: Factor, wanted: Signs) -> Condition:
        if factor.is_constant:
            return constant(wanted.allow(factor.ring.number(factor.polynomial).sign()))
        if factor.has_root and sign_at_root:
            return constant(wanted.allow(sign_at_root(factor)))
        return Literal(factor, wanted)

    (first, above), (second, below) = map(formula.ring.factorization, (formula.top, formula.bottom))
    if signs is Signs.NOT_ZERO:
        return all_of(literal(factor, signs) for factor, _ in above)
    odd = (factor for factor, power in above + below if power % 2)
    plus, minus = signs_of_product([(literal(f, Signs.POSITIVE), literal(f, Signs.NEGATIVE)) for f in odd])
    wanted = plus if (first * second > 0) == (signs is Signs.POSITIVE) else minus
    return all_of([wanted, *(literal(factor, Signs.NOT_ZERO) for factor, power in above if power % 2 == 0)])


def signs_of_product(factors: list[tuple[Condition, Condition]]) -> tuple[Condition, Condition]:
    """Where a product is positive and where negative, given that of each factor. Halving keeps the two shallow."""
    if len(factors) < 2:
        return factors[0] if factors else (TRUE, FALSE)
    half = (len(factors) + 1) // 2
    (up, down), (plus, minus) = signs_of_product(factors[:half]), signs_of_product(factors[half:])
    return (up & plus) | (down & minus), (down & plus) | (up & minus)


def conjuncts(condition: Condition) -> tuple[Condition, ...]:
    """Conditions that all hold just when this one does."""
    return condition.parts if isinstance(condition, Junction) and condition.is_and else (condition,)


def parts_of(condition: Condition) -> list[Condition]:
    """The condition and all that it is made of, each once."""
    found: dict[Condition, None] = {}
    pending = [condition]
    while pending:
        if (part := pending.pop()) not in found:
            found[part] = None
            pending += () if isinstance(part, Literal) else reversed(part.parts)
    return list(found)


def factors_in(condition: Condition) -> list[Factor]:
    return list({part.factor: None for part in parts_of(condition) if isinstance(part, Literal)})


def off_borders(condition: Condition) -> Condition:
    """Where the condition holds and none of its factors is zero: an open set, which lacks almost none of its points."""
    return all_of([condition, *(Literal(factor, Signs.NOT_ZERO) for factor in factors_in(condition))])


def reasons(condition: Condition, sign: Callable[[Factor], int]) -> list[Literal]:
    """Literals that imply a condition, and that hold with these signs as it does. Few and short ones are preferred."""
    sign = cache(sign)
    needed: dict[Factor, Signs] = {}

    @cache
    def holds(part: Condition) -> bool:
        if isinstance(part, Literal):
            return part.signs.allow(sign(part.factor))
        return part.holds_if(map(holds, part.parts))

    def cost(part: Condition) -> tuple[int, ...]:
        if not isinstance(part, Literal):
            return 2, len(part.parts)
        is_implied = not needed.get(part.factor, Signs.ANY) & part.signs.others
        return (0,) if is_implied else (1, *part.factor.size[:1])

    @cache
    def justify(part: Condition) -> None:
        if isinstance(part, Literal):
            needed[part.factor] = Signs(needed.get(part.factor, Signs.ANY) & part.signs)
        elif isinstance(part, Count):
            for each in part.parts:
                justify(each if holds(each) else ~each)
        else:
            for each in part.parts if part.is_and else [min(filter(holds, part.parts), key=cost)]:
                justify(each)

    justify(condition)
    return [Literal(*item) for item in needed.items()]

"""The price of each step of parsing a number, so that a short text cannot ask for a long computation."""

from __future__ import annotations

from math import prod

from flint import fmpq

from ..errors import ExactGameError
from .algebraic import Algebraic
from .angles import multiple_within
from .field import QQ, Field
from .polynomial import Polynomial
from .root import Root


def heights_of(f: Polynomial) -> list[int]:
    """The size in bits of each rational coordinate of the coefficients."""
    return [c.height_bits() for x in f.elements for c in ([x] if isinstance(x, fmpq) else x.coeffs())]


def _tower_height(field: Field) -> int:
    """The size in bits of the largest coefficient in the minimal polynomials of a tower's generators."""
    return max((max(map(abs, level.root.coefficients)).bit_length() for level in field.levels), default=0)


class Budget:
    """The work that the texts of one input may ask for: a fixed allowance, and a share for each of their characters.

    Prices are estimates from degrees and sizes, in units of roughly a microsecond, so a text is accepted or refused
    alike on every machine.
    """

    def __init__(self) -> None:
        self._left = 1_000_000
        self._paid: set[object] = set()  # steps whose results are cached
        self.cosines: set[Root] = set()
        self.calls: dict[tuple[str, int], Polynomial] = {}  # the radicals and functions that are paid for

    def earn(self, characters: int) -> None:
        self._left += 200 * characters

    def spend(self, price: int, step: object = None) -> None:
        if step is None or step not in self._paid:
            self._paid.add(step)
            self._left -= price
        if self._left < 0:
            raise ExactGameError("it is too large to compute: its degrees or powers are too high for so short a text")

    def combine(self, first: Field, second: Field) -> int:
        """Pay for a field that holds both, and return a bound on its degree."""
        if first.degree < second.degree:
            first, second = second, first
        if first.contains(second):
            return first.degree
        roots: frozenset[Root] = frozenset(level.root for level in first.levels)
        new = {level.root: level.step for level in second.levels if level.root not in roots}
        related = {root for root in new if root.degree > 2 and 1 in (multiple_within(root, known) for known in roots)}
        degree = first.degree * prod(step for root, step in new.items() if root not in related)
        if new:
            height = _tower_height(first) + _tower_height(second)
            ease = 60 if max(root.degree for root in roots.union(new)) == 2 else 12  # square roots are cheap
            if len(related) < len(new):
                joining = self._search(first, second)
            else:  # cosines of related angles: the larger is factored over the smaller, or rewritten in it
                joining = self._search(second) if second.degree < first.degree else 4 * degree**3
                joining += self._search(first) * (first.height > 1)
            self.spend(degree**3 // ease + 4 * degree * height + joining, roots.union(new))
        return degree

    def multiply(self, f: Polynomial, g: Polynomial) -> None:
        degree, first, second = self.combine(f.field, g.field), heights_of(f), heights_of(g)
        size = max(first, default=0) + max(second, default=0)
        if degree == 1:
            self.spend((len(first) + len(second)) * size // 300)
        else:
            products = len(f.coefficients) * len(g.coefficients)
            self.spend(10 * products + len(first) * len(second) * (500 + size) // 500)

    def invert(self, f: Polynomial) -> None:
        if f.field is not QQ:  # the inverse has the norm for its denominator
            size = f.field.degree * (max(heights_of(f)) + _tower_height(f.field))
            self.spend(f.field.degree * (f.field.degree * f.field.height**2 + size // 10) + size * size // 20_000)

    def solve(self, field: Field, degree: int, height: int, radicand: Algebraic | None = None) -> None:
        """Pay for the real roots of a polynomial of this degree and height over the field."""
        total = degree * field.degree
        price = 3 * total**2 + 15 * total * height * max(1, field.degree // 8)
        if field is not QQ:
            price += total**3 // 12 + 4 * total * _tower_height(field) + self._search(field)
        self.spend(price, radicand and (radicand, degree))

    def separate(self, f: Polynomial) -> None:
        """Pay for ordering the roots of f. Those of a polynomial with few terms can lie extremely close together."""
        terms = sum(map(bool, f.coefficients))
        self.spend(12 * f.degree**2 * f.field.degree * max(heights_of(f)) // terms)

    def _search(self, *fields: Field) -> int:
        """Factoring over a field needs primes at which it has a root, and for a cosine of degree d only 1 in d do."""
        steps = {level.root: level.step for field in fields for level in field.levels if level.root in self.cosines}
        return 12 * prod(steps.values()) * max(steps.values(), default=0) ** 2

"""Number fields as towers Q ⊂ Q(t₁) ⊂ Q(t₁, t₂) ⊂ …, each generator being one particular complex root.

An element is an `fmpq`, or an `fmpq_mpoly` in t₁, t₂, … reduced by each generator's minimal polynomial over the field
below it. That form is unique, so the zero test is free, and an element of a subfield needs no conversion. A tower
keeps coefficients as small as users wrote them, where a primitive element for √2, √3, √5, √7 and √11 would not.

The monomials form a basis over Q. They are numbered so that a subfield's basis is a prefix of the field's.
A product costs about degree² rational operations: towers suit degrees up to a few hundred.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from threading import RLock
from typing import Any, ClassVar
from weakref import WeakValueDictionary

from flint import arb, fmpq, fmpq_mat, fmpq_mpoly_ctx, fmpq_poly, nmod, nmod_poly

from ..errors import ExactGameError
from .balls import Ball
from .interpolation import interpolate
from .primes import primes
from .root import Root

Element = Any  # fmpq or fmpq_mpoly
Terms = list[tuple[int, fmpq]]  # (number of a basis monomial, its coefficient)

MAX_TOWER_DEGREE = 1024
MAX_PAYOFF_DEGREE = 64

# Variable 0 is the unknown of a polynomial; the generator at height h is variable −h, so lex order reduces top down.
_RING: Any = fmpq_mpoly_ctx.get(("t", MAX_TOWER_DEGREE.bit_length() + 1), "lex")
_VARIABLES = _RING.gens()
_LOCK = RLock()


class Field:
    """Q, or `base` extended by `root`, whose monic minimal polynomial over `base` has the coefficients `modulus`.

    `equation` holds those of a multiple of it, which may be far shorter.
    """

    _known: ClassVar[WeakValueDictionary[tuple[Field, Root, str], Field]] = WeakValueDictionary()
    base: Field
    root: Root
    modulus: tuple[Element, ...]
    equation: tuple[Element, ...]

    def __init__(self) -> None:
        self.height = 0
        self.step = self.degree = 1
        self._basis: dict[int, Element] = {0: fmpq(1)}
        self._products: dict[tuple[int, int], Terms] = {}
        self._balls: dict[tuple[int, int], Ball] = {}
        self._maps: dict[tuple[int, bool], list[Residues]] = {}

    def extend(self, root: Root, modulus: tuple[Element, ...], equation: tuple[Element, ...] = ()) -> Field:
        """The field with one more generator. Towers that were made alike are the same object."""
        key = self, root, str(equation)
        with _LOCK:
            field = Field._known.get(key)
            if field is None:
                field = Field._known[key] = Field()
                field.base, field.root, field.modulus, field.equation = self, root, modulus, equation or modulus
                field.height, field.step = self.height + 1, len(modulus) - 1
                field.degree = self.degree * field.step
            return field

    def check_room(self, step: int) -> None:
        """Refuse to go on to an extension of this relative degree if it is beyond the limit."""
        if self.height and self.degree * step > MAX_TOWER_DEGREE:
            raise ExactGameError(
                f"this needs a number field of degree up to {self.degree * step} over Q; "
                f"the limit for combining algebraic numbers is {MAX_TOWER_DEGREE}"
            )

    def check_payoff_limit(self) -> None:
        """Refuse a field too large to play games in. The largest step is free, so that reduced games come back in."""
        if self.height and self.degree // max(level.step for level in self.levels) > MAX_PAYOFF_DEGREE:
            raise ExactGameError(
                f"the numbers span a field of degree at least {self.degree} over Q; the limit is {MAX_PAYOFF_DEGREE}, "
                "not counting the one generator of highest degree (seven independent square roots, for example)"
            )

    def __reduce__(self) -> str | tuple[Any, ...]:
        if not self.height:
            return "QQ"
        given = [self.modulus] if self.equation is self.modulus else [self.modulus, self.equation]
        return _unpickle, (self.base, self.root, *([self.base.pack(c) for c in f] for f in given))

    @cached_property
    def levels(self) -> list[Field]:
        """The fields of the tower above Q, from the bottom up to this one."""
        return [*self.base.levels, self] if self.height else []

    @cached_property
    def generator(self) -> Element:
        return _VARIABLES[-self.height]

    @cached_property
    def is_real(self) -> bool:
        return not self.height or (self.root.is_real and self.base.is_real)

    def contains(self, other: Field) -> bool:
        """Whether `other` is a level of this tower, so that its elements are elements here as they stand."""
        while self.height > other.height:
            self = self.base
        return self is other

    @cached_property
    def _relation(self) -> Element:
        return sum(c * self.generator**k for k, c in enumerate(self.modulus))

    def reduce(self, value: Element) -> Element:
        """The unique form of a polynomial in the generators."""
        if not isinstance(value, fmpq):
            while self.height:
                value %= self._relation
                self = self.base
        return value

    def lowest(self, value: Element) -> tuple[Field, Element]:
        """The lowest level that holds a reduced element, and the element, as an `fmpq` if that level is Q."""
        if isinstance(value, fmpq):
            return QQ, value
        if value.is_constant():
            return QQ, value.leading_coefficient() if value else fmpq(0)
        degrees = value.degrees()
        while not degrees[-self.height]:
            self = self.base
        return self, value

    def used_by(self, value: Element) -> list[Field]:
        """The levels whose generators occur in an element."""
        if isinstance(value, fmpq):
            return []
        degrees = value.degrees()
        return [level for level in self.levels if degrees[-level.height] > 0]

    def basis(self, number: int) -> Element:
        if number not in self._basis:
            power, rest = divmod(number, self.base.degree)
            self._basis[number] = self.generator**power * self.base.basis(rest)
        return self._basis[number]

    def powers(self, number: int) -> list[tuple[Field, int]]:
        """A basis monomial as the levels whose generators occur in it, each with its exponent."""
        return [(level, power) for level in self.levels if (power := number // level.base.degree % level.step)]

    def terms(self, value: Element) -> Terms:
        """An element's nonzero coordinates."""
        if isinstance(value, fmpq):
            return [(0, value)] if value else []
        weights = [(-level.height, level.base.degree) for level in self.levels]
        return [(sum(int(powers[i]) * weight for i, weight in weights), c) for powers, c in value.terms()]

    def element(self, terms: Terms) -> Element:
        return sum((self.basis(number) * c for number, c in terms if c), fmpq(0))

    def product(self, i: int, j: int) -> Terms:
        """The coordinates of the product of two basis monomials."""
        if (i, j) not in self._products:
            self._products[i, j] = self.terms(self.reduce(self.basis(i) * self.basis(j)))
        return self._products[i, j]

    @cached_property
    def multiplications(self) -> list[fmpq_mat]:
        """For each level, the matrix by which its generator acts on coordinates."""
        matrices = [fmpq_mat(self.degree, self.degree) for _ in self.levels]
        for level, M in zip(self.levels, matrices):
            for j in range(self.degree):
                for i, c in self.product(level.base.degree, j):
                    M[i, j] = c
        return matrices

    def split(self, value: Element) -> list[Element]:
        """An element's coefficients as a polynomial in the top generator over the field below, constant first."""
        groups: list[Terms] = [[] for _ in range(self.step)]
        for number, c in self.terms(value):
            power, rest = divmod(number, self.base.degree)
            groups[power].append((rest, c))
        return [self.base.element(group) for group in groups]

    def pack(self, value: Element) -> list[tuple[int, int, int]]:
        """An element in plain integers, which pickle."""
        return [(number, int(c.p), int(c.q)) for number, c in self.terms(value)]

    def unpack(self, packed: list[tuple[int, int, int]]) -> Element:
        return self.element([(number, fmpq(p, q)) for number, p, q in packed])

    def enclosure(self, value: Element, bits: int) -> Ball:
        """A ball around an element. Call it inside `precision(bits)`."""
        return sum((self._basis_ball(number, bits) * c for number, c in self.terms(value)), arb(0))

    def _basis_ball(self, number: int, bits: int) -> Ball:
        if not number:
            return arb(1)
        if number < self.base.degree:
            return self.base._basis_ball(number, bits)
        if (number, bits) not in self._balls:
            power, rest = divmod(number, self.base.degree)
            first = number == self.base.degree
            generator = self.root.enclosure(bits) if first else self._basis_ball(self.base.degree, bits)
            self._balls[number, bits] = generator**power * self.base._basis_ball(rest, bits)
        return self._balls[number, bits]

    def norm(self, coefficients: list[Element]) -> fmpq_poly:
        """A rational polynomial whose roots are those of the given one and of all its conjugates."""
        f: Element = sum(c * _VARIABLES[0] ** k for k, c in enumerate(coefficients))
        while self.height > 1 or (self.height and self.step <= 4):
            f = self.base.reduce(f.resultant(self._relation, len(_VARIABLES) - self.height))
            self = self.base
        table = fmpq_mat(int(f.degrees()[0]) + 1, self.step)  # by the powers of the unknown and of the last generator
        for powers, c in f.terms():
            table[int(powers[0]), int(powers[-1])] = c
        if not self.height:
            return fmpq_poly(table.entries())
        # For a generator of high degree, many resultants in one variable cost far less than one in two.
        modulus, exponents = fmpq_poly(list(self.modulus)), range(table.nrows())
        rows = (fmpq_mat([[x**k for k in exponents]]) * table for x in range(exponents[-1] * self.step + 1))
        return interpolate([modulus.resultant(fmpq_poly(row.entries())) for row in rows])

    def residues(self) -> Iterator[Residues]:
        """Endless maps from the field onto prime fields, always in the same order."""
        return (found for prime in primes() for found in self.maps(prime, every=False))

    def maps(self, prime: int, *, every: bool) -> list[Residues]:
        """One map onto the integers modulo the prime, or else `every` one of the `degree` there can be; or none."""
        if (prime, every) not in self._maps:
            found = [] if self.height else [Residues(self, prime, [nmod(1, prime)])]
            for lower in self.base.maps(prime, every=every) if self.height else ():
                # A simple root lifts to the p-adic numbers by Hensel's lemma, so the map also respects factorizations.
                modulus = lower.polynomial(self.modulus)
                simple = sorted(int(t) for t, times in modulus.roots() if times == 1) if modulus is not None else []
                if every and len(simple) < self.step:
                    found = []
                    break
                for t in simple if every else simple[:1]:
                    powers = (nmod(t, prime) ** k for k in range(self.step))
                    found.append(Residues(self, prime, [power * b for power in powers for b in lower.basis]))
            self._maps[prime, every] = found
        return self._maps[prime, every]


class Residues:
    """A ring map from a field's elements to the integers modulo a prime, given by the images of the basis.

    What is nonzero, coprime or irreducible in the image is so in the field. The converse is never assumed.
    """

    def __init__(self, field: Field, prime: int, basis: list[nmod]) -> None:
        self.field, self.prime, self.basis = field, prime, basis

    def polynomial(self, coefficients: tuple[Element, ...]) -> nmod_poly | None:
        """The image of a polynomial, or None if the prime divides a denominator or the leading coefficient."""
        try:
            images = [sum(self.basis[i] * nmod(c, self.prime) for i, c in self.field.terms(x)) for x in coefficients]
        except ZeroDivisionError:
            return None
        return nmod_poly(images, self.prime) if images[-1] != 0 else None


def _unpickle(base: Field, root: Root, *polynomials: list[list[tuple[int, int, int]]]) -> Field:
    return base.extend(root, *(tuple(map(base.unpack, f)) for f in polynomials))


QQ = Field()

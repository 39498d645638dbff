"""Factors and roots of polynomials over number fields.

Over Q the work is FLINT's. Over a larger field it is Trager's method ("Algebraic factoring and rational function
integration", 1976): factor the norm over Q, and read the factors off as greatest common divisors.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from flint import fmpq_poly

from .algebraic import ONE, ZERO, Algebraic, generator, rational
from .angles import relation
from .balls import zeros_among
from .field import MAX_TOWER_DEGREE, QQ, Field
from .polynomial import Polynomial
from .root import Root, roots_of


def factor(f: Polynomial, field: Field) -> list[tuple[Polynomial, int]]:
    """The monic irreducible factors of a nonzero f over a field that holds it, with multiplicities, by degree."""
    if field is QQ:
        found = [(Polynomial.from_flint(g / g.leading_coefficient()), k) for g, k in f.to_flint().factor()[1]]
    else:
        found = []
        f = f.monic()
        repeated = f.gcd(f.derivative())
        for g in _irreducibles(f // repeated if repeated.degree else f, field):
            multiplicity = 1
            while not (division := divmod(repeated, g))[1]:
                repeated, multiplicity = division[0], multiplicity + 1
            found.append((g, multiplicity))
    return sorted(found, key=lambda pair: pair[0].degree)


def _irreducibles(f: Polynomial, field: Field) -> list[Polynomial]:
    """The factors of a monic squarefree polynomial. Two cheap proofs come before the norm."""
    if f.degree <= 1:
        return [f] * f.degree
    for t in _likely_roots(f, field):
        if not f(t):
            line = Polynomial([-t, ONE])
            return [line, *_irreducibles(f // line, field)]
    return [f] if _irreducible_modulo_primes(f, field) else _split_by_norm(f, field, 0)


def _likely_roots(f: Polynomial, field: Field) -> Iterator[Algebraic]:
    """The generators, and the rational multiple of one that the sum of f's roots suggests, as in a rescaled game."""
    for level in field.levels:
        yield generator(level)
        if f.field is QQ and f.degree == level.root.degree and (trace := level.root.coefficients[-2]):
            yield generator(level) * f.coefficients[-2] * level.root.coefficients[-1] / trace


def _irreducible_modulo_primes(f: Polynomial, field: Field) -> bool:
    """Whether no proper factor's degree fits the way that f splits modulo each of a few primes."""
    possible = (1 << f.degree) - 2  # bit k: a factor of degree k is not yet ruled out
    tries = 12 if field.degree * f.degree <= MAX_TOWER_DEGREE else 60  # beyond it, a miss is a refusal
    for residues in islice(field.residues(), tries):
        if (image := residues.polynomial(f.elements)) is not None:
            sums = 1
            for g, multiplicity in image.factor()[1]:
                for _ in range(multiplicity):
                    sums |= sums << g.degree()
            possible &= sums
            if not possible:
                return True
    return False


def _split_by_norm(f: Polynomial, field: Field, attempt: int) -> list[Polynomial]:
    # A simple factor of the norm belongs to an irreducible factor of f. All are simple for all but a few shifts.
    if f.degree == 1:
        return [f]
    shift = sum((generator(level) * attempt**level.height for level in field.levels), ZERO)
    rest = f.shifted(shift)
    pieces = sorted(_norm(rest, field).factor()[1], key=lambda pair: pair[0].degree())
    factors = []
    for position, (piece, multiplicity) in enumerate(pieces, 1):
        g = rest if position == len(pieces) else rest.gcd(Polynomial.from_flint(piece))
        rest //= g
        g = g.shifted(-shift)
        factors += [g] if multiplicity == 1 else _split_by_norm(g, field, attempt + 1)
    return factors


def _norm(f: Polynomial, field: Field) -> fmpq_poly:
    field.check_room(f.degree)
    return field.norm(list((f.multiple or f).elements))


def roots_of_irreducible(f: Polynomial, field: Field, *, real: bool = False) -> list[Algebraic]:
    """The roots of a monic polynomial that is irreducible over the field: the real ones ascending, then the rest."""
    if f.degree == 1:
        return [x for x in [-f.coefficients[0]] if not real or x.is_real]
    return [_extension(field, f, root) for root in _names_of_roots(f, real)]


def _extension(field: Field, irreducible: Polynomial, root: Root, any_degree: bool = False) -> Algebraic:
    if not any_degree:
        field.check_room(irreducible.degree)
    multiple = irreducible.multiple
    return generator(field.extend(root, irreducible.elements, multiple.elements if multiple else ()))


def _names_of_roots(f: Polynomial, real: bool) -> list[Root]:
    if f.field is QQ:
        return roots_of(f.to_flint(), real=real)
    power = _norm(f, f.field)  # of the roots' minimal polynomial over Q
    minimal = power // power.gcd(power.derivative())
    if real and f.field.is_real:
        return [root for root in roots_of(minimal, real=True) if _changes_sign(f.multiple or f, root)]
    found = zeros_among(roots_of(minimal), f.degree, lambda root, bits: f.enclosure(root.enclosure(bits), bits))
    return [root for root in found if not real or root.is_real]


def _changes_sign(f: Polynomial, root: Root) -> bool:
    """Whether a real root of the norm is one of f itself: no other root of f can lie in its interval."""
    low, high = (f(rational(end)).sign() for end in root.interval)
    return low != high


def position_among_real_roots(field: Field) -> int:
    """Which real root of its defining polynomial the top generator of a real field is, counting from 0 upwards."""
    f = Polynomial.equation(field)
    return sum(_changes_sign(f, Root(field.root.coefficients, index)) for index in range(field.root.index))


def roots(f: Polynomial, *, real: bool = False) -> list[Algebraic]:
    """The distinct roots of a nonzero polynomial, or only the real ones: those ascending, then the rest."""
    return in_order([x for g, _ in factor(f, f.field) for x in roots_of_irreducible(g, f.field, real=real)])


def in_order(numbers: list[Algebraic]) -> list[Algebraic]:
    """The real numbers ascending, then the others as they came."""
    return sorted(x for x in numbers if x.is_real) + [x for x in numbers if not x.is_real]


def adjoin(field: Field, f: Polynomial, root: Root, *, any_degree: bool = False) -> tuple[Field, Algebraic]:
    """The field extended, if need be, by a given root of f, and that root as an element of it.

    With `any_degree` the field may pass the limit on towers, so long as no norm of that degree has to be factored.
    """

    def vanishing(factors: list[Polynomial]) -> Polynomial:
        return zeros_among(factors, 1, lambda g, bits: g.enclosure(root.enclosure(bits), bits))[0]

    for level in field.levels:  # a higher radical of the same number, as 2^(1/64) is of 2^(1/16), needs no large norm
        if not any(f.coefficients[1:-1]) and f.degree > level.root.degree and f.degree % level.root.degree == 0:
            binomial = Polynomial([-generator(level), *[ZERO] * (f.degree // level.root.degree - 1), ONE])
            quotient, remainder = divmod(f, binomial)
            f = f if remainder else vanishing([binomial, quotient])
    relations = filter(None, (relation(root, level) for level in field.levels))  # nor does a related cosine
    f = min([f, *relations], key=lambda g: g.degree)
    g = vanishing([g for g, _ in factor(f, field)])
    if g.degree == 1:
        return field, -g.coefficients[0]
    t = _extension(field, g, root, any_degree)
    return t._field, t

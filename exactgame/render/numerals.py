"""Decimals, sums of terms and polynomials as expressions, whatever the roots in them are called."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import reduce

from flint import fmpq, fmpz

from ..numbers import Algebraic, Polynomial, rational
from .expressions import Expression, Name, Product, numeral, power, product, quotient, total

Term = tuple[fmpq, list[Expression]]  # a coefficient, and the factors that it multiplies
IMAGINARY = Name("i")
_MOST_DIGITS = 60
_MOST_PLACES = 8  # of an exact decimal


def rounded(x: Algebraic, digits: int = 10) -> Expression:
    if x.is_real:
        return numeral(format(x, f".{digits}g"))
    real, imaginary = (rational(part) for part in x._approximate_parts())
    size = Product((rounded(abs(imaginary), min(digits, 15)), IMAGINARY))
    last = product([numeral(-1), size]) if imaginary < 0 else size
    return total([rounded(real, min(digits, 15)), last] if real else [last])


def decimal(x: Algebraic, digits: int = 10) -> str:
    return str(rounded(x, digits))


def telling_digits(numbers: Iterable[Algebraic], least: int = 10) -> int:
    """How many digits tell the decimals of these distinct numbers apart, or `least` if too many would be needed."""
    real = [x for x in numbers if x.is_real]
    enough = (k for k in range(least, _MOST_DIGITS) if len({Decimal(decimal(x, k)) for x in real}) == len(real))
    return next(enough, least)


def is_decimal(x: Algebraic) -> bool:
    """Whether it is a fraction whose decimal soon ends."""
    return x.is_rational and x._value.q != 1 and 10**_MOST_PLACES % x._value.q == 0


def exact_decimal(x: Algebraic) -> Expression:
    digits = str(abs(x._value) * 10**_MOST_PLACES).zfill(_MOST_PLACES + 1)
    return numeral("-" * (x < 0) + f"{digits[:-_MOST_PLACES]}.{digits[-_MOST_PLACES:].rstrip('0')}")


def over_one_denominator(terms: list[Term]) -> Expression:
    """A sum such as (1 + √5)/2. Of two terms, a positive one goes first, unless it is imaginary."""
    if len(terms) == 2 and terms[0][0] < 0 < terms[1][0] and IMAGINARY not in terms[1][1]:
        terms = terms[::-1]
    denominator = reduce(fmpz.lcm, (c.q for c, _ in terms), fmpz(1))
    return quotient(total(product([numeral(c * denominator), *factors]) for c, factors in terms), numeral(denominator))


def polynomial_terms(f: Polynomial, number: Callable[[Algebraic], Expression], unknown: Name) -> list[Expression]:
    """The nonzero terms, highest first."""
    return [product([number(c), power(unknown, k)]) for k, c in reversed(list(enumerate(f.coefficients))) if c]

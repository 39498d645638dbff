"""The terms of a number, and sums of terms as plain text for files, whatever the terms are called."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import reduce

from flint import fmpq, fmpz

from .algebraic import Algebraic
from .field import Field
from .polynomial import Polynomial

Term = tuple[fmpq, str]  # a coefficient, and what it multiplies ("" for 1)


def monomials(x: Algebraic) -> list[tuple[fmpq, list[tuple[Field, int]]]]:
    """The terms of a number, simplest first: each a coefficient and the powers of generators that it multiplies."""
    return [(c, x._field.powers(number)) for number, c in reversed(x._field.terms(x._value))]


def signed_sum(terms: Iterable[str]) -> str:
    first, *rest = terms
    return first + "".join(f" - {term[1:]}" if term.startswith("-") else f" + {term}" for term in rest)


def product(coefficient: str, factor: str) -> str:
    if not factor:
        return coefficient
    if coefficient in ("1", "-1"):
        return coefficient[:-1] + factor
    return f"{coefficient}*{factor}"


def over_one_denominator(terms: list[Term]) -> str:
    """A sum such as (1 + sqrt(5))/2. Of two terms, a positive one goes first."""
    if not terms:
        return "0"
    if len(terms) == 2 and terms[0][0] < 0 < terms[1][0]:
        terms = terms[::-1]
    denominator = reduce(fmpz.lcm, (c.q for c, _ in terms))
    text = signed_sum(product(str(c * denominator), factor) for c, factor in terms)
    return text if denominator == 1 else f"({text})/{denominator}" if len(terms) > 1 else f"{text}/{denominator}"


def polynomial_terms(f: Polynomial, number: Callable[[Algebraic], str], power: Callable[[int], str]) -> list[str]:
    """The nonzero terms of a polynomial, highest first."""
    terms = []
    for k, c in reversed(list(enumerate(f.coefficients))):
        if c:
            text = number(c)
            terms.append(product(f"({text})" if " " in text and f.degree else text, power(k) if k else ""))
    return terms or ["0"]

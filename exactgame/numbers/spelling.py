"""Numbers as plain ASCII that `parse_number` reads back exactly, however long it gets."""

from __future__ import annotations

from .algebraic import Algebraic, generator, integer
from .factoring import position_among_real_roots
from .field import QQ, Field
from .polynomial import Polynomial
from .root import primitive
from .terms import monomials, over_one_denominator, polynomial_terms, signed_sum


class Spelling:
    """Spells the numbers of one document. A root that is no short radical is written once, in `definitions`.

    Each definition may use those before it. With `named=False` every number stands on its own instead.
    """

    def __init__(self, *, named: bool = True) -> None:
        self.definitions: dict[str, str] = {}
        self._named = named
        self._generators: dict[Field, str] = {}

    def __call__(self, x: Algebraic) -> str:
        if x._field is QQ:
            return str(x._value)
        terms = [(c, "*".join(_power(self._generator(level), k) for level, k in powers)) for c, powers in monomials(x)]
        return over_one_denominator(terms)

    def listed(self) -> list[dict[str, str]]:
        """The definitions so far, for JSON: a list, since their order matters."""
        return [{"name": name, "value": value} for name, value in self.definitions.items()]

    def _generator(self, level: Field) -> str:
        if level not in self._generators:
            text = self._define(level)
            if self._named and (len(text) > 24 or text.startswith("root")):
                name = f"r{len(self.definitions) + 1}"
                self.definitions[name], text = text, name
            self._generators[level] = text
        return self._generators[level]

    def _define(self, level: Field) -> str:
        f = Polynomial.defining(level)
        if not any(f.coefficients[1:-1]) and generator(level) > 0:
            radicand = self(-f.coefficients[0])
            return (
                f"sqrt({radicand})"
                if f.degree == 2
                else f"({radicand if radicand.isdigit() else f'({radicand})'}^(1/{f.degree}))"
            )
        f = Polynomial(map(integer, primitive(f.to_flint()))) if f.field is QQ else Polynomial.equation(level)
        text = signed_sum(polynomial_terms(f, self, lambda k: _power("x", k)))
        return f"root({text}, {position_among_real_roots(level)})"


def _power(base: str, exponent: int) -> str:
    return base if exponent == 1 else f"{base}^{exponent}"


def spell(x: Algebraic) -> str:
    """One real number on its own, such as `1/3`, `(1 + sqrt(5))/2` or `root(x^3 - x - 1, 0)`."""
    return Spelling(named=False)(x)

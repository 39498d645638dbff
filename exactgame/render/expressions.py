"""A printed formula, as a tree that holds no brackets: a `Setter` walks it, and adds those that precedence needs.

A formula that is computed is built with the functions here. One that is written by hand, such as `A + γB`, stays a
string in Unicode, which a terminal shows as it is and `markup` reads for the other forms.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, fields, replace
from enum import IntEnum
from functools import cached_property
from itertools import pairwise
from typing import Any

_RAISED, _LOWERED = (str.maketrans("0123456789", digits) for digits in ("⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"))


@dataclass(frozen=True, eq=False, repr=False)
class Expression:
    """`str()` gives it as text. Its kinds share these methods, as generating their own slows every command's start."""

    def __repr__(self) -> str:
        return self._text

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and all(getattr(self, x.name) == getattr(other, x.name) for x in fields(self))

    def __hash__(self) -> int:
        return hash(self._text)

    @cached_property
    def _text(self) -> str:
        return Setter().set(self)


Mathematics = Expression | str


@dataclass(frozen=True, eq=False, repr=False)
class Numeral(Expression):
    """Digits with no sign, times a power of ten if there is an `exponent` such as "+98"."""

    digits: str
    exponent: str = ""


@dataclass(frozen=True, eq=False, repr=False)
class Name(Expression):
    """A letter, with any accent or prime, or a longer name."""

    stem: str
    subscript: str = ""

    @property
    def is_letter(self) -> bool:
        return sum(c.isalnum() or c == "_" for c in self.stem) == 1


@dataclass(frozen=True, eq=False, repr=False)
class Sign(Expression):
    """What is set upright: a relation, a mark of punctuation, or a word such as `rank`."""

    text: str


@dataclass(frozen=True, eq=False, repr=False)
class Negative(Expression):
    of: Expression


@dataclass(frozen=True, eq=False, repr=False)
class Sum(Expression):
    terms: tuple[Expression, ...]


@dataclass(frozen=True, eq=False, repr=False)
class Product(Expression):
    """Letters stand side by side, unless they are `dotted` because together they might spell another name."""

    factors: tuple[Expression, ...]
    dotted: bool = False


@dataclass(frozen=True, eq=False, repr=False)
class Quotient(Expression):
    top: Expression
    bottom: Expression


@dataclass(frozen=True, eq=False, repr=False)
class Power(Expression):
    base: Expression
    exponent: Expression


@dataclass(frozen=True, eq=False, repr=False)
class Radical(Expression):
    radicand: Expression
    index: int = 2  # or 3 or 4, which have signs of their own


@dataclass(frozen=True, eq=False, repr=False)
class Bracketed(Expression):
    """Round brackets that mean something, as those of a vector do."""

    inner: Expression


@dataclass(frozen=True, eq=False, repr=False)
class Row(Expression):
    """Parts that follow one another, such as the sides of an equation and the sign between them."""

    parts: tuple[Mathematics, ...]


UNIT = Numeral("1")


def row(*parts: Mathematics) -> Row:
    return Row(parts)


def separated(items: Iterable[Mathematics], between: str = ", ") -> Row:
    return Row(tuple(part for item in items for part in (between, item))[1:])


def numeral(number: object) -> Expression:
    """A whole number, or a decimal as `format` gives it."""
    digits, _, exponent = str(number).partition("e")
    return Negative(Numeral(digits[1:], exponent)) if digits.startswith("-") else Numeral(digits, exponent)


def negative(x: Expression) -> Expression:
    return x.of if isinstance(x, Negative) else Negative(x)


def total(terms: Iterable[Expression]) -> Expression:
    flat = tuple(x for term in terms for x in (term.terms if isinstance(term, Sum) else [term]))
    return Sum(flat) if len(flat) > 1 else flat[0] if flat else Numeral("0")


def product(factors: Iterable[Expression], *, dotted: bool = False) -> Expression:
    """With its sign in front, and without factors of 1."""
    is_negative, flat = False, list[Expression]()
    for factor in factors:
        if isinstance(factor, Negative):
            is_negative, factor = not is_negative, factor.of
        flat += factor.factors if isinstance(factor, Product) else [factor] * (factor != UNIT)
    size = Product(tuple(flat), dotted) if len(flat) > 1 else flat[0] if flat else UNIT
    return Negative(size) if is_negative else size


def quotient(top: Expression, bottom: Expression) -> Expression:
    if isinstance(top, Negative):
        return Negative(quotient(top.of, bottom))
    return top if bottom == UNIT else Quotient(top, bottom)


def power(base: Expression, exponent: int) -> Expression:
    return UNIT if exponent == 0 else base if exponent == 1 else Power(base, numeral(exponent))


def radical(radicand: Expression, index: int = 2) -> Expression:
    return Radical(radicand, index) if index <= 4 else Power(radicand, Quotient(UNIT, numeral(index)))


def parts_of(x: Mathematics) -> Sequence[Mathematics]:
    """What an expression is made of."""
    return [part for held in _held(x).values() for part in (held if isinstance(held, tuple) else [held])]


def with_parts(x: Any, change: Callable[[Mathematics], Mathematics]) -> Any:
    """The same expression, with each of its parts changed."""
    changed = {
        key: tuple(map(change, held)) if isinstance(held, tuple) else change(held) for key, held in _held(x).items()
    }
    return replace(x, **changed) if changed else x


def _held(x: Any) -> dict[str, Any]:
    values = {field.name: getattr(x, field.name) for field in fields(x)} if isinstance(x, Expression) else {}
    return {key: value for key, value in values.items() if isinstance(value, Expression | tuple)}


def superscript(n: int | str) -> str:
    return str(n).translate(_RAISED)


def subscript(n: int | str) -> str:
    return str(n).translate(_LOWERED)


class Binding(IntEnum):
    """How tightly an expression holds together."""

    ROW = 0
    SUM = 1
    SIGNED = 2
    SLASHED = 3
    PRODUCT = 4
    POWER = 5
    ATOM = 6


_BINDINGS: dict[type, Binding] = {
    Row: Binding.ROW,
    Sum: Binding.SUM,
    Negative: Binding.SIGNED,
    Quotient: Binding.SLASHED,
    Product: Binding.PRODUCT,
    Power: Binding.POWER,
}


class Setter:
    """Sets a formula as text that the parser reads back. HTML and LaTeX override the shapes that they set better."""

    def set(self, x: Mathematics, least: Binding = Binding.ROW) -> str:
        """The formula, in brackets if it binds less tightly than its place needs."""
        text = self._bare(x)
        return f"({text})" if self.binding(x) < least else text

    def binding(self, x: Mathematics) -> Binding:
        return _BINDINGS.get(type(x), Binding.ATOM)

    def _bare(self, x: Mathematics) -> str:
        match x:
            case Numeral():
                return self.numeral(x)
            case Name():
                return self.name(x)
            case Sign(text):
                return self.sign(text)
            case Negative(size):
                return self.sign("-") + self.set(size, Binding.SLASHED)
            case Sum((first, *rest)):
                return self.set(first, Binding.SIGNED) + "".join(map(self._further_term, rest))
            case Product(factors):
                return self.set(factors[0], Binding.PRODUCT) + "".join(
                    self.sign("·") * self.needs_dot(left, right, x) + self.set(right, Binding.PRODUCT)
                    for left, right in pairwise(factors)
                )
            case Quotient():
                return self.quotient(x)
            case Power(base, exponent):
                return self.power(self.set(base, Binding.ATOM), exponent)
            case Radical():
                return self.radical(x)
            case Bracketed(inner):
                return f"({self.set(inner)})"
            case Row(parts):
                return "".join(map(self.set, parts))
        return self.by_hand(str(x))

    def _further_term(self, x: Expression) -> str:
        sign, size = ("-", x.of) if isinstance(x, Negative) else ("+", x)
        return f" {self.sign(sign)} {self.set(size, Binding.SLASHED)}"

    def by_hand(self, text: str) -> str:
        return text

    def numeral(self, x: Numeral) -> str:
        return f"{x.digits}e{x.exponent}" if x.exponent else x.digits

    def name(self, x: Name) -> str:
        return x.stem + (subscript(x.subscript) if _is_digits(x.subscript) else f"_{x.subscript}")

    def sign(self, text: str) -> str:
        return text

    def quotient(self, x: Quotient) -> str:
        return f"{self.set(x.top, Binding.PRODUCT)}/{self.set(x.bottom, Binding.POWER)}"

    def power(self, base: str, exponent: Expression) -> str:
        return base + (superscript(exponent.digits) if isinstance(exponent, Numeral) else f"^({exponent})")

    def radical(self, x: Radical) -> str:
        radicand = self.set(x.radicand)
        return "√∛∜"[x.index - 2] + (radicand if isinstance(x.radicand, Numeral) else f"({radicand})")

    def needs_dot(self, left: Expression, right: Expression, within: Product) -> bool:
        """Whether two factors could be misread side by side: as one number, as one name, or under one radical."""
        first, second = _base(left), _base(right)
        if isinstance(second, Numeral) or isinstance(first, Radical):
            return True
        names = [x for x in (first, second) if isinstance(x, Name)] if isinstance(first, Name) else []
        return (within.dotted and len(names) == 2) or not all(map(self.may_join, names))

    def may_join(self, name: Name) -> bool:
        """Whether it is plain where the name ends."""
        return name.is_letter and _is_digits(name.subscript)


def _base(x: Expression) -> Expression:
    return x.base if isinstance(x, Power) else x


def _is_digits(text: str) -> bool:
    return not text or text.isdecimal()

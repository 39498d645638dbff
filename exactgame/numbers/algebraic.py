"""Exact algebraic numbers.

A number is an element of the lowest level of a tower of fields (see `field`) that holds it. Zero is decided
algebraically, and a sign by narrowing a certified ball around a number known to be nonzero. Numbers of unrelated
towers are compared through their minimal polynomials, and combined in a common field that is built on demand.
"""

from __future__ import annotations

import math
import numbers
import operator
import re
from collections.abc import Callable
from contextvars import ContextVar
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeVar, cast

from flint import fmpq, fmpz

from ..display import Displayable, page_of
from ..errors import ExactGameError
from .balls import Ball, ends, precision, precisions, zeros_among
from .field import QQ, Element, Field
from .root import Root, roots_of

T = TypeVar("T")

# While this is set, the floats that numbers are compared with are noted in it, in order.
compared_floats: ContextVar[dict[float, None] | None] = ContextVar("compared_floats", default=None)


def _arithmetic(operation: Callable[[Any, Any], Any], *, reflected: bool = False) -> Callable[[Any, Any], Algebraic]:
    def method(self: Algebraic, other: Any) -> Any:
        y = other if isinstance(other, Algebraic) else exact_rational(other)
        if y is None or y._trace:
            return _inexact(operation, self, other, reflected)
        x = self
        if reflected:
            x, y = y, x
        if x._field is QQ and y._field is QQ:
            return rational(operation(x._value, y._value))
        if operation is operator.truediv:
            return x * y._inverse()
        field = _higher(x._field, y._field)
        if field is None:
            from .compositum import unify

            field, (x, y) = unify([x, y])
        value = operation(x._value, y._value)
        return element(field, field.reduce(value) if operation is operator.mul else value)

    return method


def _inexact(operation: Callable[[Any, Any], Any], x: Algebraic, other: Any, reflected: bool) -> Any:
    """As with `Fraction`, arithmetic with a float or a complex gives one."""
    if not isinstance(other, float | complex):
        return NotImplemented
    rounded = float(x) if x.is_real else complex(x)
    return operation(other, rounded) if reflected else operation(rounded, other)


def _order(operation: Callable[[Any, Any], bool]) -> Callable[[Any, Any], bool]:
    def method(self: Algebraic, other: Any) -> Any:
        if isinstance(other, float) and not math.isfinite(other):
            return operation(0.0, other)
        y = comparable(other)
        if y is None:
            return NotImplemented
        if self._field is QQ and y._field is QQ:
            return operation(self._value, y._value)
        return operation(self._compare(y), 0)

    return method


class Algebraic(Displayable):
    """An exact algebraic number, which does arithmetic with, compares to and hashes like `int` and `Fraction`.

    It is made from anything that can be a payoff. Only eigenvalues and their eigenvectors are ever non-real.

    >>> golden = Algebraic("(1+sqrt(5))/2")
    >>> golden**2 - golden, golden.degree, golden.minimal_polynomial
    (1, 2, (-1, -1, 1))
    >>> f"{golden:.20f}"
    '1.61803398874989484820'
    """

    __slots__ = ("_field", "_name", "_value")
    _field: Field
    _value: Element
    _name: Root
    _trace: Any = None  # set only in a number with parameters, to which every operator here gives way

    def __new__(cls, value: object = 0) -> Algebraic:
        from .intake import as_number

        return as_number(value, real=False)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (self._field, self._field.pack(self._value))

    __add__ = _arithmetic(operator.add)
    __radd__ = _arithmetic(operator.add, reflected=True)
    __sub__ = _arithmetic(operator.sub)
    __rsub__ = _arithmetic(operator.sub, reflected=True)
    __mul__ = _arithmetic(operator.mul)
    __rmul__ = _arithmetic(operator.mul, reflected=True)
    __truediv__ = _arithmetic(operator.truediv)
    __rtruediv__ = _arithmetic(operator.truediv, reflected=True)
    __lt__ = _order(operator.lt)
    __le__ = _order(operator.le)
    __gt__ = _order(operator.gt)
    __ge__ = _order(operator.ge)

    def __neg__(self) -> Algebraic:
        return element(self._field, -self._value)

    def __pos__(self) -> Algebraic:
        return self

    def __abs__(self) -> Algebraic:
        if not self.is_real:
            return (self * self.conjugate()) ** Fraction(1, 2)
        return -self if self.sign() < 0 else self

    def __pow__(self, exponent: Any) -> Algebraic:
        """A rational power. A fractional one is the principal value, as in Python and SymPy."""
        power = exponent if isinstance(exponent, Algebraic) else exact_rational(exponent)
        if power is None:
            return cast(Algebraic, _inexact(operator.pow, self, exponent, False))
        if not power.is_rational:
            raise ExactGameError("an exponent must be rational, or the power is not algebraic")
        n, base = int(power._value.p), self
        if power._value.q != 1:
            from .functions import principal_root

            base = principal_root(self, int(power._value.q))
        if n < 0:
            n, base = -n, base._inverse()
        if base._field is QQ:
            return rational(base._value**n)
        result = ONE
        for bit in bin(n)[2:]:
            result *= result * base if bit == "1" else result
        return result

    def __rpow__(self, base: Any) -> Any:
        x = exact_rational(base)
        return _inexact(operator.pow, self, base, True) if x is None else x**self

    def __floordiv__(self, other: Any) -> Any:
        return float(self) // other if isinstance(other, float) else math.floor(self / other)

    def __rfloordiv__(self, other: Any) -> Any:
        return other // float(self) if isinstance(other, float) else math.floor(other / self)

    def __mod__(self, other: Any) -> Any:
        return float(self) % other if isinstance(other, float) else self - other * (self // other)

    def __rmod__(self, other: Any) -> Any:
        return other % float(self) if isinstance(other, float) else other - self * (other // self)

    def __divmod__(self, other: Any) -> Any:
        return self // other, self % other

    def __rdivmod__(self, other: Any) -> Any:
        return other // self, other % self

    def _inverse(self) -> Algebraic:
        if self._field is QQ:
            return rational(1 / self._value)
        from .polynomial import Polynomial

        field = self._field
        as_polynomial = Polynomial(element(field.base, c) for c in field.split(self._value))
        return as_polynomial.inverse_modulo(Polynomial.defining(field))(generator(field))

    def __bool__(self) -> bool:
        return self._field is not QQ or bool(self._value)

    def __eq__(self, other: object) -> bool:
        y = comparable(other)
        if y is None:
            return NotImplemented
        if _higher(self._field, y._field) is not None:
            return self._field is y._field and bool(self._value == y._value)
        if self._is_generator and y._is_generator:
            return self._field.root == y._field.root
        return self._is_close_to(y) and self._root() == y._root()

    def _is_close_to(self, other: Algebraic) -> bool:
        """Whether the two agree as far as a float could tell. Only then are their minimal polynomials worth finding."""
        ladder = precisions()
        while True:
            with precision(bits := next(ladder)):
                x, y = self._enclosure(bits), other._enclosure(bits)
                if not (x - y).contains(0):
                    return False
                if min(x.rel_accuracy_bits(), y.rel_accuracy_bits()) > 50:
                    return True

    def __hash__(self) -> int:
        if self._field is QQ:
            return hash(self._value)
        return hash(math.floor(self * 2**32) if self.is_real else self._root())

    def _compare(self, other: Algebraic) -> int:
        if not (self.is_real and other.is_real):
            raise ExactGameError("a non-real number has no sign or order")
        if self._is_generator and other._is_generator:
            first, second = self._field.root, other._field.root
            if first.coefficients == second.coefficients:
                return (first.index > second.index) - (first.index < second.index)
        if self == other:
            return 0
        ladder = precisions()
        while True:
            with precision(bits := next(ladder)):
                gap = (self._enclosure(bits) - other._enclosure(bits)).real
                if not gap.contains(0):
                    return 1 if gap > 0 else -1

    def sign(self) -> int:
        """−1, 0 or 1."""
        if self._field is QQ:
            return int(self._value > 0) - int(self._value < 0)
        if self._is_generator and self._field.is_real:
            return 1 if self._field.root.interval[0] > 0 else -1
        return self._compare(ZERO)

    @property
    def _is_generator(self) -> bool:
        return self._field is not QQ and bool(self._value == self._field.generator)

    @property
    def is_rational(self) -> bool:
        return self._field is QQ

    @property
    def is_real(self) -> bool:
        return self._field.is_real or self._root().is_real

    @property
    def minimal_polynomial(self) -> tuple[int, ...]:
        """The coprime integer coefficients of the minimal polynomial over Q, from the constant term up."""
        return (-int(self._value.p), int(self._value.q)) if self._field is QQ else self._root().coefficients

    @property
    def degree(self) -> int:
        """The degree of the minimal polynomial over Q."""
        return len(self.minimal_polynomial) - 1

    def conjugate(self) -> Algebraic:
        """The complex conjugate."""
        return self if self.is_real else from_root(self._root().conjugate())

    @property
    def real(self) -> Algebraic:
        return self if self.is_real else ((self + self.conjugate()) / 2)._in_real_field()

    @property
    def imag(self) -> Algebraic:
        if self.is_real:
            return ZERO
        return ((self - self.conjugate()) / (2 * IMAGINARY_UNIT))._in_real_field()

    def _in_real_field(self) -> Algebraic:
        """The same real number, written without non-real generators."""
        return self if self._field.is_real else from_root(self._root())

    def _root(self) -> Root:
        """The canonical name of an irrational number."""
        if self._is_generator:
            return self._field.root
        if not hasattr(self, "_name"):
            power = self._field.norm([-self._value, fmpq(1)])
            candidates = roots_of(power // power.gcd(power.derivative()), real=self._field.is_real)
            (self._name,) = zeros_among(candidates, 1, lambda root, bits: root.enclosure(bits) - self._enclosure(bits))
        return self._name

    def _enclosure(self, bits: int) -> Ball:
        return self._field.enclosure(self._value, bits)

    def _settle(self, rounding: Callable[[fmpq], T]) -> T:
        """Apply a monotone rounding that jumps only at rational points, by narrowing until both ends agree."""
        if self._field is QQ:
            return rounding(self._value)
        if not self.is_real:
            raise TypeError("the number is not real; use complex(), .real or .imag")
        ladder = precisions()
        while True:
            with precision(bits := next(ladder)):
                low, high = ends(self._enclosure(bits).real)
            if (low > 0 or high < 0) and (rounded := rounding(low)) == rounding(high):
                return rounded

    def __floor__(self) -> int:
        return int(self._settle(fmpq.floor))

    def __ceil__(self) -> int:
        return int(self._settle(fmpq.ceil))

    def __trunc__(self) -> int:
        return int(self._settle(lambda x: x.floor() if x >= 0 else x.ceil()))

    __int__ = __trunc__

    def __round__(self, digits: int | None = None) -> Any:
        if digits is None:
            return self._settle(lambda x: round(Fraction(int(x.p), int(x.q))))
        scale = rational(fmpq(10) ** digits)
        return round(self * scale) / scale

    def __float__(self) -> float:
        nearest = self._settle(_nearest_float)
        if math.isinf(nearest):
            raise OverflowError("the number is too large for a float")
        return nearest

    def __complex__(self) -> complex:
        return complex(float(self)) if self.is_real else complex(*map(_nearest_float, self._approximate_parts()))

    def _approximate_parts(self) -> tuple[fmpq, fmpq]:
        """The real and imaginary parts to 60 bits of the modulus, without the cost of finding them exactly."""
        ladder = precisions()
        while True:
            with precision(bits := next(ladder)):
                z = self._enclosure(bits)
                if z.rel_accuracy_bits() > 60 and not z.imag.contains(0):
                    return fmpq(0) if z.real.contains(0) else ends(z.real)[0], ends(z.imag)[0]

    def __format__(self, specification: str) -> str:
        """With `e`, `f`, `g` or `%`, the correctly rounded decimal to any number of places.

        Otherwise the exact form, padded to a width if one is given. A whole number takes all that an `int` does.
        """
        if plain := re.fullmatch(r"(.?[<>^])?([1-9]\d*)?", specification):
            return format(str(self), (plain[1] or ">") + (plain[2] or ""))
        if not specification.endswith(tuple("eEfFgG%")):
            if not self.is_rational or self._value.q != 1:
                raise ExactGameError(f"the format {specification!r} is for whole numbers; try one such as '.6f'")
            return format(int(self), specification)
        if not self or not self.is_real:
            return format(complex(self) if self else 0.0, specification)
        stated = re.search(r"\.(\d+)", specification)
        if stated is None:
            specification = specification[:-1] + ".6" + specification[-1]
        places = 4 + (int(stated[1]) if stated else 6)
        if specification[-1] in "eEgG":
            places += 1 - self._settle(lambda x: (_binary_exponent(x) * 30103) // 100000)
        # Cut well past the last place shown, and mark a nonzero tail, so that Decimal's rounding is the true one.
        scaled = self * rational(fmpq(10) ** places)
        digits = math.trunc(scaled)
        text = f"{'-' if self.sign() < 0 else ''}{fmpz(abs(digits))}"
        return format(Decimal(f"{text}e{-places}" if scaled == digits else f"{text}1e{-places - 1}"), specification)

    def __str__(self) -> str:
        return str(self._value) if self._field is QQ else repr(self)

    def _repr_html_(self) -> None:
        return None

    def _repr_latex_(self) -> str:
        return str(page_of(self)._inline_latex())

    def _latex(self, printer: Any) -> str:
        return str(printer._print(self._sympy_()))

    def _sympy_(self) -> Any:
        from .sympy_numbers import to_sympy

        return to_sympy(self)


@numbers.Rational.register
class Rational(Algebraic):
    """The rational case, a class of its own so that `Fraction(x)` accepts it."""

    __slots__ = ()

    @property
    def numerator(self) -> int:
        return int(self._value.p)

    @property
    def denominator(self) -> int:
        return int(self._value.q)


Vector = tuple[Algebraic, ...]


def rational(value: fmpq) -> Algebraic:
    number = object.__new__(Rational)
    number._field, number._value = QQ, value
    return number


def integer(value: int) -> Algebraic:
    return rational(fmpq(value))


def element(field: Field, value: Element) -> Algebraic:
    """The number that a reduced element of a field stands for."""
    field, value = field.lowest(value)
    if field is QQ:
        return rational(value)
    number = object.__new__(Algebraic)
    number._field, number._value = field, value
    return number


def generator(field: Field) -> Algebraic:
    number = object.__new__(Algebraic)
    number._field, number._value = field, field.generator
    return number


def from_root(root: Root) -> Algebraic:
    """A root as the generator of its own field."""
    lead = root.coefficients[-1]
    return generator(QQ.extend(root, tuple(fmpq(c, lead) for c in root.coefficients)))


def _higher(first: Field, second: Field) -> Field | None:
    """The one of two fields that contains the other as a level, if either does."""
    return first if first.contains(second) else second if second.contains(first) else None


def exact_rational(value: Any) -> Algebraic | None:
    if isinstance(value, int | fmpz | fmpq):
        return rational(fmpq(value))
    if isinstance(value, Decimal) and value.is_finite():
        value = Fraction(value)
    if isinstance(value, numbers.Rational):
        return rational(fmpq(int(value.numerator), int(value.denominator)))
    return None


def comparable(value: Any) -> Algebraic | None:
    """The exact value of the other side of a comparison. A float counts as its binary value, as with `Fraction`."""
    if isinstance(value, Algebraic):
        return None if value._trace else value
    if isinstance(value, float):
        if not math.isfinite(value):
            return None
        if (noted := compared_floats.get()) is not None:
            noted[float(value)] = None
        return exact_rational(Fraction(value))
    if isinstance(value, complex):
        x, y = comparable(value.real), comparable(value.imag)
        return None if x is None or y is None else x + y * IMAGINARY_UNIT
    if (exact := exact_rational(value)) is not None or not type(value).__module__.startswith("sympy."):
        return exact
    from . import sympy_numbers

    return sympy_numbers.comparable(value)


def _nearest_float(x: fmpq) -> float:
    try:
        return int(x.p) / int(x.q)
    except OverflowError:
        return math.inf if x > 0 else -math.inf


def _binary_exponent(x: fmpq) -> int:
    """⌊log₂ |x|⌋."""
    estimate = x.p.bit_length() - x.q.bit_length()
    return estimate - (abs(x) < fmpq(2) ** estimate)


def _unpickle(field: Field, packed: list[tuple[int, int, int]]) -> Algebraic:
    return element(field, field.unpack(packed))


ZERO = integer(0)
ONE = integer(1)
IMAGINARY_UNIT = from_root(Root((1, 0, 1), 1))

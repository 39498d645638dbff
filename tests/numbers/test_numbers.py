import math
import operator
import pickle
from decimal import Decimal
from fractions import Fraction

import flint
import numpy
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from exactgame import Algebraic, ExactGameError, Game, RoundedFloatWarning
from exactgame.numbers import QQ, Polynomial, factor, integer, roots, spell

x = sympy.Symbol("x")
SYMPY_ATOMS = [
    sympy.sqrt(2),
    sympy.sqrt(3),
    sympy.sqrt(6),
    sympy.GoldenRatio,
    sympy.root(2, 3),
    sympy.root(2, 4),
    sympy.sqrt(5 + 2 * sympy.sqrt(6)),
    sympy.cos(sympy.pi / 7),
    sympy.CRootOf(x**3 - 3 * x + 1, 1),
    sympy.Rational(-3, 7),
]
expressions = st.builds(lambda a, b, c: a * c + b, *[st.sampled_from(SYMPY_ATOMS)] * 2, st.integers(-2, 2))
numbers = expressions.map(Algebraic)
rationals = st.fractions(-50, 50, max_denominator=20)


def test_a_nested_radical_cancels():
    assert Algebraic("sqrt(2)") + Algebraic("sqrt(3)") - Algebraic("sqrt(5+2*sqrt(6))") == 0


def test_numbers_1e_100_apart_are_ordered():
    below = Fraction(math.isqrt(2 * 10**220), 10**110)
    root = Algebraic("sqrt(2)")
    assert below < root < below + Fraction(1, 10**110)
    assert root != below
    assert (root - below).sign() == 1


def test_the_order_is_the_real_one_and_not_that_of_a_conjugate():
    assert Algebraic("sqrt(2)") - 2 < 0
    assert Algebraic("root(x^2 - 2, 0)") + 1 < 0 < Algebraic("root(x^2 - 2, 1)") - 1


@given(rationals, rationals)
def test_rationals_behave_like_fractions(a, b):
    p, q = Algebraic(a), Algebraic(b)
    assert (p + b, a - q, p * q, -p, abs(p), p**2) == (a + b, a - b, a * b, -a, abs(a), a**2)
    assert (p < b, a <= q, p == b, hash(p), str(p), float(p), bool(p)) == (
        a < b,
        a <= b,
        a == b,
        hash(a),
        str(a),
        float(a),
        bool(a),
    )
    assert (math.floor(p), math.ceil(p), int(p), round(p), round(p, 1)) == (
        math.floor(a),
        math.ceil(a),
        int(a),
        round(a),
        round(a, 1),
    )
    assert Fraction(p) == a
    if b:
        assert (p / b, a / q, p // b, a // q, p % b, a % q, divmod(p, b)) == (
            a / b,
            a / b,
            a // b,
            a // b,
            a % b,
            a % b,
            divmod(a, b),
        )


@given(expressions, expressions)
def test_arithmetic_and_order_agree_with_sympy_to_sixty_digits(a, b):
    p, q = Algebraic(a), Algebraic(b)
    for ours, theirs in [(p + q, a + b), (p * q, a * b), *([(p / q, a / b)] if q else [])]:
        assert abs(math.floor(ours * 10**60) - sympy.floor(sympy.N(theirs, 90) * 10**60)) <= 1
    gap = sympy.N(a, 90) - sympy.N(b, 90)
    assert (p > q) == bool(gap > sympy.Rational(1, 10**60))


@given(numbers, numbers)
def test_a_number_is_the_same_however_it_was_reached(p, q):
    for twin in (p + q - q, pickle.loads(pickle.dumps(p)), Algebraic(spell(p)), Algebraic(sympy.sympify(p))):
        assert twin == p
        assert hash(twin) == hash(p)
        assert twin.minimal_polynomial == p.minimal_polynomial


@pytest.mark.parametrize("expression", SYMPY_ATOMS, ids=str)
def test_minimal_polynomials_agree_with_sympy(expression):
    value = Algebraic(expression)
    assert list(value.minimal_polynomial) == sympy.minimal_polynomial(expression, x, polys=True).all_coeffs()[::-1]
    assert value == expression
    assert value < expression + sympy.Rational(1, 10**30)


@given(st.lists(st.integers(-30, 30), min_size=2, max_size=9).filter(lambda c: c[-1]))
def test_real_roots_are_those_that_sympy_finds(coefficients):
    f = Polynomial(map(integer, coefficients))
    found = roots(f, real=True)
    assert found == list(dict.fromkeys(sympy.Poly(coefficients[::-1], x).real_roots()))
    assert all(f(root) == 0 for root in roots(f))


def test_roots_far_apart_and_close_together_are_isolated():
    wide = roots(Polynomial(map(integer, [1, -(10**3000), 1])), real=True)
    assert wide[0] * wide[1] == 1
    assert math.floor(wide[1]) == 10**3000 - 1
    close = roots(Polynomial(map(integer, [-2, 4 * 10**40, -2 * 10**80, 0, 0, 0, 0, 1])), real=True)  # Mignotte's
    assert close[0] < Fraction(1, 10**40) < close[1] < close[0] + Fraction(1, 10**150)


def test_factoring_over_a_field_finds_conjugate_and_repeated_factors():
    a, b = Algebraic("sqrt(2)"), Algebraic("sqrt(3)")
    field = (a + b)._field
    planted = {
        Polynomial([a * b + 1, integer(1)]): 2,
        Polynomial([a + b, integer(1)]): 1,
        Polynomial([-a, integer(0), integer(1)]): 3,
    }
    product = Polynomial([integer(5)])
    for f, multiplicity in planted.items():
        product *= f**multiplicity
    assert dict(factor(product, field)) == planted
    swinnerton_dyer = Polynomial(map(integer, [1, 0, -10, 0, 1]))
    assert [[f.degree for f, _ in factor(swinnerton_dyer, k)] for k in (QQ, a._field, field)] == [[4], [2, 2], [1] * 4]


def test_one_field_under_two_generators_is_recognized():
    theta = Algebraic("root(3x^7 - 5x^2 + 11x - 4, 0)")
    other = theta**3 / 7 - theta + 2
    standalone = Algebraic(f"root({sympy.Poly(other.minimal_polynomial[::-1], x).as_expr()}, 0)")
    assert (standalone - theta**3 / 7 + theta).is_rational
    assert standalone == other


def test_radicals_of_one_number_share_a_field():
    low, high, negative = map(Algebraic, ["2^(1/16)", "2^(1/64)", "root(x^4 - 2, 0)"])
    assert (low + high) - high == high**4 == low
    assert (low * high)._field.degree == 64
    assert (negative + Algebraic("2^(1/8)") ** 2).is_rational


def test_non_real_numbers():
    z = Algebraic(sympy.CRootOf(x**3 - 2 * x + 5, 2))
    assert z**3 - 2 * z + 5 == 0
    assert not z.is_real
    assert z.imag > 0
    assert z * z.conjugate() == z.real**2 + z.imag**2
    assert sympy.sympify(z) == sympy.CRootOf(x**3 - 2 * x + 5, 2)
    assert complex(Algebraic(-4) ** Fraction(1, 2)) == 2j
    with pytest.raises(ExactGameError, match="no sign or order"):
        assert z > 0


def test_decimals_are_correctly_rounded():
    root = Algebraic("sqrt(2)")
    assert float(root) == math.sqrt(2)
    assert f"{root:.40f}" == "1.4142135623730950488016887242096980785697"
    assert f"{root / 10**50:.3e}" == "1.414e-50"
    assert (f"{Algebraic('1/8'):.2f}", f"{Algebraic('1/8') + root / 10**40:.2f}") == ("0.12", "0.13")
    assert Algebraic("1/4") == 0.25 == Decimal("0.25")


def test_formats_never_change_the_number():
    three, half = Algebraic(-3), Algebraic("1/2")
    assert f"{three:05}|{three:4d}|{three:4}|{half:<5}|{three * 0:.2e}" == "-0003|  -3|  -3|1/2  |0.00e+00"
    with pytest.raises(ExactGameError, match="whole numbers"):
        format(half, "05")


def test_arithmetic_with_floats_gives_floats():
    assert (Algebraic(8) ** (1 / 3), 4.0 ** Algebraic("1/2"), Algebraic(1) + 1j) == (8 ** (1 / 3), 2.0, 1 + 1j)
    assert type(Algebraic("sqrt(2)") * 0.5) is float


def test_a_sympy_constant_that_cannot_be_read_is_never_called_unequal():
    value = Algebraic("sqrt(6)/3")
    with pytest.raises(ExactGameError, match="CRootOf"):
        assert value == sympy.cos(sympy.acos(sympy.Rational(1, 3)) / 2)
    assert all(value != other for other in (sympy.pi, sympy.log(2), sympy.oo, sympy.nan, x))
    assert value < sympy.pi
    assert Algebraic(sympy.exp(2 * sympy.pi * sympy.I / 3)).minimal_polynomial == (1, 1, 1)


def test_five_thousand_digits_print():
    assert str(Algebraic(10**5000)) == "1" + "0" * 5000


def test_flints_precision_is_left_alone():
    with flint.ctx.workprec(71):
        assert Algebraic("2^(1/5)") > Fraction(11486983549970350067986269467779, 10**31)
        assert flint.ctx.prec == 71


def test_seven_square_roots_make_a_game_and_more_are_refused():
    radicals = [f"sqrt({p})" for p in (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37)]
    assert Game([radicals[:7]]).reduce().rank == 0
    with pytest.raises(ExactGameError, match="the limit is 64"):
        Game([radicals])
    with pytest.raises(ExactGameError, match="the limit is 64"):
        Game([radicals[:6]], [radicals[6:]])
    with pytest.raises(ExactGameError, match="limit for combining algebraic numbers is 1024"):
        sum(map(Algebraic, radicals))


@given(st.fractions(-9, 9, max_denominator=12).filter(bool), st.sampled_from([0.1, -0.3, 2.5, 1e-9, math.inf]))
def test_division_with_a_float_is_that_of_a_fraction(fraction, real):
    for operation in (operator.floordiv, operator.mod, divmod):
        assert repr(operation(Algebraic(fraction), real)) == repr(operation(fraction, real))
        assert repr(operation(real, Algebraic(fraction))) == repr(operation(real, fraction))
        assert operation(7, Algebraic(fraction)) == operation(7, fraction)


@pytest.mark.parametrize(
    "value", [sympy.sqrt(2) / 3.0, sympy.sqrt(1 / 3 + sympy.sqrt(2)), 1 + sympy.sqrt(3) * (0.1 + 0.2)]
)
def test_a_rounded_float_inside_an_expression_warns(value):
    with pytest.warns(RoundedFloatWarning, match="looks rounded") as caught:
        Algebraic(value)
    assert len(caught) == 1
    assert Algebraic(sympy.sqrt(2) / 4.0) == Algebraic("sqrt(2)/4")


@pytest.mark.parametrize("digits", [5, 8, 15, 30, 100])
def test_a_float_that_fills_its_precision_warns_whatever_that_is(digits):
    with pytest.warns(RoundedFloatWarning, match="looks rounded"):
        Algebraic(sympy.Rational(1, 7).evalf(digits))
    assert Algebraic(sympy.Float("0.125", digits)) == Algebraic("1/8")


def test_a_long_double_that_is_rounded_warns():
    with pytest.warns(RoundedFloatWarning, match="looks rounded"):
        Algebraic(numpy.longdouble(1) / 7)


@pytest.mark.parametrize("corner", [0.5, 1 / 3])
def test_the_warning_for_a_constant_sum_game_names_the_way_out(corner):
    A = [[corner, 0.8], [0.7, 0.1]]
    with pytest.warns(RoundedFloatWarning, match=r"1 - A.*Game\(A\).*exact entries"):
        Game(A, [[1 - x for x in row] for row in A])
    with pytest.warns(RoundedFloatWarning, match=r"or as a Fraction\.$"):
        Game([[1 / 3]])


@pytest.mark.parametrize("value", ["V", "(V-C)/2", "2cost", "c(1 - 2)", "α", x, x / 2 + 1])
def test_a_parameter_is_sent_to_parametric_games(value):
    with pytest.raises(ExactGameError, match="ParametricGame"):
        Game([[value]])

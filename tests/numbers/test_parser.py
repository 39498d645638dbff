import math
from contextlib import suppress
from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from exactgame import AmbiguousInputWarning, ExactGameError, Game, ParametricGame
from exactgame.numbers import parse_number, spell

x = sympy.Symbol("x")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0.1", Fraction(1, 10)),
        (" −1⁄3 ", Fraction(-1, 3)),
        ("+.5e+1", 5),
        ("－３／４", Fraction(-3, 4)),
        ("1.5/3", Fraction(1, 2)),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-2", Fraction(1, 4)),
        ("1/2/4", Fraction(1, 8)),
        ("1 - 2 - 3", -4),
        ("3² × ½", Fraction(9, 2)),
        ("2√9", 6),
        ("⅕ + 2⁻¹", Fraction(7, 10)),
        ("2[3 - (1 - 2)]", 8),
        (r"\frac{1}{2} \cdot \sqrt{4}^{3}", 4),
        ("8^(2/3)", 4),
        ("cbrt(-8)", -2),
        ("√2 + √3 - sqrt(5 + 2√6)", 0),
        ("tan(pi/4) + sin(π/6)", Fraction(3, 2)),
        ("root(x^3 - x, 0)", -1),
        ("root((x - 2)^2 (x - 5), 1)", 5),
        pytest.param("9" * 100_000, 10**100_000 - 1, id="100,000 digits"),
        pytest.param("sqrt(1" + "0" * 10_000 + ")", 10**5000, id="the root of 10,000 digits"),
    ],
)
def test_rational_values(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize(
    ("text", "expression"),
    [
        ("(1+sqrt(5))/2", (1 + sympy.sqrt(5)) / 2),
        ("1/(√2 + ∛3)", 1 / (sympy.sqrt(2) + sympy.cbrt(3))),
        ("sqrt(2 - √2)", sympy.sqrt(2 - sympy.sqrt(2))),
        ("-2^(1/100)", -sympy.root(2, 100)),
        ("cos(2pi/7)", sympy.cos(2 * sympy.pi / 7)),
        ("root(x^5 - 4x + 2, 1)", sympy.CRootOf(x**5 - 4 * x + 2, 1)),
    ],
)
def test_irrational_values_agree_with_sympy(text, expression):
    value = parse_number(text)
    assert value.minimal_polynomial[::-1] == tuple(sympy.minimal_polynomial(expression, x, polys=True).all_coeffs())
    assert math.floor(value * 10**6) == sympy.floor(expression * 10**6)


def test_names():
    names = {"r1": parse_number("root(x^3 - √2 x - √3, 0)")}
    assert parse_number("r1^3 - sqrt(8)*r1/2 - sqrt(3)", names) == 0
    assert parse_number("sqrt(12)", names) == parse_number("2√3")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("1 2", "unexpected '2' at character 3"),
        ("1,5", "decimals with a point"),
        ("1_000", "unexpected|not a number"),
        ("1/2√3", "ambiguous"),
        ("2^2√3", "ambiguous"),
        ("2(1/2)", "mixed number"),
        (r"2\frac{1}{2}", "mixed number"),
        (r"\frac12 3", "is missing"),
        ("5[1]", "footnote"),
        ("[1 -2]", "may be a list"),
        ("(1", "is missing"),
        ("1/(√4 - 2)", "divides by zero"),
        ("0^-1", "divides by zero"),
        ("sqrt(-1)", "not real"),
        ("(-8)^(1/3)", "not real"),
        ("2^√2", "must be rational"),
        ("pi", "transcendental"),
        ("2e", "transcendental"),
        ("nan", "not a finite"),
        ("tan(pi/2)", "infinite"),
        ("cos(1)", "multiples of pi"),
        ("root(x^2 - 2, 2)", "no root 2"),
        ("__import__('os').system('true')", "not a number or a known function"),
    ],
)
def test_bad_text(text, message):
    with pytest.raises(ExactGameError, match=message):
        parse_number(text)


@pytest.mark.parametrize(
    "text",
    [
        "9^9^9",
        "1e999999999",
        "1e-999999999",
        "1e" + "9" * 5000,
        "9" * 100_001,
        "(" * 100_000,
        "√" * 100_000 + "2",
        "2^" * 100_000 + "2",
        "1e99999/1e99998*" * 300 + "1",
        "2^(1/1000000)",
        "(1e99999 + 1)^(1/1024)",
        "2^(1/16) + 2^(1/64)",
        "(1 + √2)^(1/512)",
        "sqrt((√2 - 1)^100000)",
        "1/(3 + cos(pi/1021)^77)",
        "1/(1e9999 + √2 + √3 + √5 + √7 + √11)",
        "tan(pi/509)",
        "root(x^2 - 2(sin(pi/101)x - 1)^2, 1)",
        "root(x^500 - 2(2x - 1)^2, 1)",
        "1e9^(1/128) + √1e9",
        "cos(pi/1000003)",
        "root(x^1000000 - 2, 0)",
        "root(x^100 - 2(1e999x - 1)^2, 1)",
        "root((x + √2)^500 - 3, 0)",
        "√2 + √3 + √5 + √7 + √11 + √13 + √17 + √19",
    ],
    ids=lambda text: text[:30],
)
def test_costly_text_is_refused(text):
    with pytest.raises(ExactGameError, match=r"limit|too large|at most"):
        parse_number(text)


def combined(parts):
    operators = {"+": Fraction.__add__, "-": Fraction.__sub__, "*": Fraction.__mul__, "/": Fraction.__truediv__}
    triples = st.tuples(parts, st.sampled_from(list(operators)), parts).filter(lambda t: t[1] != "/" or t[2][1])
    return triples.map(lambda t: (f"({t[0][0]}) {t[1]} ({t[2][0]})", operators[t[1]](t[0][1], t[2][1])))


@given(st.recursive(st.decimals(-999, 999, places=3).map(lambda d: (str(d), Fraction(d))), combined, max_leaves=8))
def test_arithmetic_agrees_with_fractions(case):
    assert parse_number(case[0]) == case[1]


TOKENS = [*"0123579()()+-*/^.,e√²x½ ", "sqrt(", "root(x^", "cos(pi/", "tan(pi/", "^(1/", "1e999", "99"]


@settings(max_examples=1000)
@given(st.lists(st.sampled_from(TOKENS), max_size=10).map("".join) | st.text(max_size=6))
def test_any_text_is_refused_or_is_a_number_that_reads_back(text):
    value = None
    with suppress(ExactGameError):
        value = parse_number(text + ")" * (text.count("(") - text.count(")")))
    assert value is None or parse_number(spell(value)) == value


@pytest.mark.parametrize("opening", ["(", "-(", "sqrt(", "√(", "1^(", "1^-(", "√sqrt("])
def test_fifty_brackets_are_read_and_no_more(opening):
    assert parse_number(opening * 50 + "1" + ")" * 50) == 1
    with pytest.raises(ExactGameError, match="more than 50 deep"):
        parse_number(opening * 51 + "1" + ")" * 51)


@pytest.mark.parametrize(
    ("text", "value", "message"),
    [
        ("0.(3)", 0, "repeating decimal"),
        ("0.1(6)", Fraction(3, 5), "repeating decimal"),
        ("2·5", 10, "decimal point"),
        ("5^1/2", Fraction(5, 2), "only the 1"),
    ],
)
def test_a_likely_slip_is_read_by_the_rules_with_a_warning(text, value, message):
    with pytest.warns(AmbiguousInputWarning, match=message):
        assert parse_number(text) == value


@pytest.mark.filterwarnings("ignore::exactgame.AmbiguousInputWarning")
@settings(max_examples=300)
@given(st.lists(st.sampled_from([*"1235()+-*/^√²½ ", "sqrt(2)", "cot(pi/4)", "1e2"]), max_size=6).map("".join))
def test_a_family_reads_every_number_as_a_game_does(text):
    game = None
    with suppress(ExactGameError):
        game = Game([[text]])
    assert game is None or ParametricGame([[text]]).at() == game

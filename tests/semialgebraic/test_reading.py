"""What a family is made from, and how its formulas are written."""

import re

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from exactgame import Algebraic, ExactGameError, Game, ParametricGame, RoundedFloatWarning
from exactgame.pages.formulas import Algebra
from exactgame.render.latex import formula
from exactgame.semialgebraic.reading import read
from exactgame.semialgebraic.spelling import spell_formula

a, b, t = sympy.symbols("a b t")


def test_sympys_reserved_names_are_ordinary():
    family = ParametricGame([["S*E", "I - N"], ["x", "gamma/lambda"]])
    assert list(map(str, family.parameters)) == ["E", "I", "N", "S", "gamma", "lambda", "x"]
    values = {"S": 2, "E": 3, "I": 5, "N": 1, "x": "sqrt(2)", "gamma": 1, "lambda": 4}
    assert family.at(**values) == Game([[6, 4], ["sqrt(2)", "1/4"]])


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2t", 6),
        ("2(1 - t)(t + 1)", -16),
        ("-t^2", -9),
        ("t² − ½", "17/2"),
        ("2^-1*t**-1", "1/6"),
        ("0.1t + 1e2", "100.3"),
        ("√2t", "3*sqrt(2)"),
        ("t*root(x^3 - 8, 0) + cos(pi/3)", "13/2"),
        ("2^(1/2)/t", "sqrt(2)/3"),
    ],
)
def test_formulas_in_text(text, value):
    assert ParametricGame([[text]]).at(t=3).A[0, 0] == Algebraic(value)


@pytest.mark.parametrize(
    ("where", "allowed"),
    [
        ("-1 < t <= 1", [0, 1]),
        ("t ≠ 0, t >= -1 & t < 2", [-1, 1]),
        ("not (t > 0 or t = -2) and (t + 1)*2 >= 0", [-1, 0]),
        ("((t < 0)) | (t)^2 == 4", [-2, -1, 2]),
        ("1/t > -1", [-2, 1, 2]),
        ([t > -2, "t < 1"], [-1, 0]),
        (sympy.Ne(t, 1) & ~(t < 0), [0, 2]),
        (sympy.Implies(t > 0, t > 1), [-2, -1, 0, 2]),
    ],
)
def test_domains(where, allowed):
    family = ParametricGame([[t]], where=where)
    table = family.cases(lambda game: game.A[0, 0] > 0)
    for x in range(-2, 3):
        if x in allowed:
            assert (family.at(t=x).A[0, 0], table.at(t=x).answer) == (x, x > 0)
        else:
            with pytest.raises(ExactGameError, match=r"outside the domain|denominator vanishes"):
                table.at(t=x)


def test_the_users_symbols_and_their_assumptions_are_kept():
    V, C = sympy.symbols("V C", positive=True)
    family = ParametricGame.symmetric(sympy.Matrix([[(V - C) / 2, V], [0, V / 2]]))
    assert (family.parameters, family.B[0, 1]) == ((C, V), 0)
    assert [case.condition for case in family.equilibria()] == [V < C, sympy.Eq(V, C), V > C]
    with pytest.raises(ExactGameError, match="outside the domain"):
        family.at(V=-1, C=1)
    assert len(ParametricGame([[sympy.Symbol("n", nonnegative=True), "n"], [-1, -1]]).equilibria()) == 1


def test_pairs_labels_and_zero_sum_are_as_for_a_game():
    words = {"title": "T", "row_labels": ["up"], "column_labels": ["l", "r"], "players": ["I", "II"]}
    family = ParametricGame([[("t", 1), (2, "-t")]], **words)
    assert family == ParametricGame([[t, 2]], [[1, -t]]) != ParametricGame([[t, 2]], [[1, -t]], where="t > 0")
    assert repr(family.at(t=3)) == repr(Game([[3, 2]], [[1, -3]], **words))
    assert ParametricGame([["t"]]).at(t=1) == Game([[1]])
    with pytest.warns(RoundedFloatWarning):
        ParametricGame([[t / 3.0]])


@pytest.mark.parametrize(
    ("A", "options", "message"),
    [
        ([["sin(t)"]], {}, "A[0, 0]: 'sin(t)' cannot be read as a formula: sin(t) holds a parameter"),
        ([[0, sympy.sin(t)]], {}, "A[0, 1]: sin(t) cannot be read: payoffs and conditions must be rational"),
        ([["exp(t)"]], {}, "no function is known"),
        ([["t^(1/2)"]], {}, "rational functions"),
        ([[2**t]], {}, "rational functions"),
        ([[sympy.pi * t]], {}, "transcendental"),
        ([[sympy.I * t]], {}, "not real"),
        ([["pi*t"]], {}, "'pi' cannot name a parameter"),
        ([["1/2t"]], {}, "ambiguous"),
        ([["a b"]], {}, "write a*b"),
        ([["1/(t - t)"]], {}, "divides by zero"),
        ([["(a + b + t)^1000"]], {}, "at most"),
        ([["(" * 51 + "t" + ")" * 51]], {}, "nested"),
        ([["t +"]], {}, "ends too soon"),
        ([["__import__('os')"]], {}, "no function is known"),
        ([[None]], {}, "A[0, 0]: None is not a number"),
        ([[sympy.Symbol("n", integer=True)]], {}, "assumption integer=True"),
        ([[t, sympy.Symbol("t", positive=True)]], {}, "two different symbols are named t"),
        ([["t"]], {"where": "t > 1 and t < 0"}, "the domain is empty"),
        ([["1/t"]], {"where": "t = 0"}, "the domain is empty"),
        ([["a", "b"]], {"where": "a^2 + b^2 < 0"}, "the domain is empty"),
        ([["a", "b", "t"]], {"where": "a > b > t > a"}, "the domain is empty"),
        ([["V"]], {"where": "v > 0"}, "where: 'v > 0' cannot be read as a condition: there is no parameter named 'v'"),
        ([["t"]], {"where": "t + 1"}, "a comparison such as > or = is missing"),
        ([[t]], {"where": t == 1}, "use Eq"),
        (
            [["V", "W"]],
            {"parameters": "V"},
            "A[0, 1]: 'W' cannot be read as a formula: there is no parameter named 'W'",
        ),
        ([["t"], [1, 2]], {}, "ragged"),
    ],
)
def test_bad_input_names_its_cause(A, options, message):
    with pytest.raises(ExactGameError, match=re.escape(message)):
        ParametricGame(A, **options)


def test_bad_points_name_their_cause():
    family = ParametricGame([["a/b"]])
    with pytest.raises(ExactGameError, match="no value is given for b"):
        family.least_rank().at(a=1)
    for values, message in [
        ({"b": 0}, "a denominator vanishes at b = 0"),
        ({"a": 1, "b": 1, "c": 1}, "no parameter named 'c'"),
    ]:
        with pytest.raises(ExactGameError, match=message):
            family.at(**values)


@pytest.mark.parametrize("payoff", [t, "t", "(V-C)/2"])
def test_a_game_given_a_symbol_points_to_the_family(payoff):
    with pytest.raises(ExactGameError, match="ParametricGame"):
        Game([[payoff]])


expressions = st.recursive(
    st.sampled_from([a, b, t, *map(sympy.Rational, (1, -1, 2, "-3/2")), sympy.sqrt(2), 1 - sympy.sqrt(3)]),
    lambda inner: st.tuples(inner, inner, st.sampled_from([sympy.Add, sympy.Mul, lambda x, y: x / (y or 1)])).map(
        lambda parts: parts[2](*parts[:2])
    ),
    max_leaves=8,
)


@given(expressions)
def test_every_way_of_writing_a_formula_keeps_its_value(expression):
    point = {a: sympy.Rational(7, 11), b: sympy.Rational(-13, 5), t: sympy.Rational(17, 3)}
    family, expected = ParametricGame([[expression]], parameters=[a, b, t]), Algebraic(expression.subs(point))
    x = family._payoffs[0][0][0]
    shown = str(Algebra(family._domain).formula(x))
    for text in (spell_formula(x), shown):
        assert ParametricGame([[text]], parameters="a b t").at(point).A[0, 0] == expected, text
    assert Algebraic(family.A[0, 0].subs(point)) == expected


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("a/b^2", r"\frac{a}{b^{2}}"),
        ("alpha/delta_1", r"\frac{\alpha}{\delta_{1}}"),
        ("é/ϵ", r"\frac{\textit{é}}{\epsilon}"),
        ("1/c1", r"\frac{1}{c_{1}}"),
        ("(a+b)^2/(a-b)^3", r"\frac{(a + b)^{2}}{(a - b)^{3}}"),
    ],
)
def test_a_fraction_keeps_its_powers_in_latex(text, latex):
    family = ParametricGame([[text]])
    assert formula(Algebra(family._domain).formula(family._payoffs[0][0][0])) == latex


def test_formulas_and_domains_of_several_families_combine():
    V = sympy.Symbol("V", positive=True)
    first = ParametricGame([[V / 2, "√2*c/c + 1/(1 - c)"]], where="c < 0.5")
    second = ParametricGame([["√3*p"]], where="0 < p < q", parameters="p q")
    cells = [("cell", x) for x in (*first._payoffs[0][0], second._payoffs[0][0][0], "1 - p")]
    formulas, domain = read(cells, [first._domain, second._domain, "q < 1"], None)
    point = domain.point({V: 4}, {"c": -1, "p": "1/3", "q": "1/2"})
    assert list(map(point.value, formulas)) == list(map(Algebraic, [2, "√2 + 1/2", "√3/3", "2/3"]))
    assert (domain.own_symbols, domain.has_decimals, second._domain.has_decimals) == ({"V": V}, True, False)
    for outside in ({"V": 0}, {"c": 0}, {"c": "1/2"}, {"p": "1/2"}, {"q": 1}):
        with pytest.raises(ExactGameError, match=r"outside the domain|denominator vanishes"):
            domain.point(domain.named(point), outside)


def letters(count, form="a{}", operator="+"):
    return operator.join(map(form.format, range(count)))


@pytest.mark.parametrize(
    ("cells", "options", "message"),
    [
        ([f"({letters(1500)})^2"], {}, "there are 1,500 parameters, and the limit is 500"),
        (["a1"], {"parameters": letters(501, operator=",")}, "there are 501 parameters"),
        ([f"({letters(200)})^2*({letters(200, 'b{}')})"], {}, "2,000 terms at most"),
        ([f"({letters(60)})^2*({letters(60, 'b{}')})^2"], {}, "2,000 terms at most"),
        ([f"({letters(10, '(x{}^10 - 1)', '*')})/({letters(10, '(x{} - 1)', '*')})"], {}, "2,000 terms at most"),
        (["(a1 + a2 + a3 + a4 + a5 + a6)^8"] * 9, {"parameters": letters(200, operator=",")}, "over 10,000 terms"),
        (["(a + 1e99)^100"], {}, "6,000 digits at most"),
    ],
    ids=["square", "declared", "long sums", "product", "quotient", "many cells", "digits"],
)
def test_what_would_fill_the_memory_is_refused(cells, options, message):
    with pytest.raises(ExactGameError, match=message):
        ParametricGame([cells], **options)


def test_large_formulas_that_stay_within_the_limits_are_read():
    cells = ["(a0 + a1 + 1)^30*(a0 + a1 + 1)^30", f"({letters(30)})^2/({letters(30)})"]
    cells.append(f"({letters(30, 'a{}^10')})/({letters(30)})")
    formulas, domain = read([("cell", cell) for cell in cells], None, None)
    assert list(map(domain.point(dict.fromkeys(domain.ring.names, 1), {}).value, formulas)) == [3**60, 30, 1]

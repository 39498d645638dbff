"""What the words and commas of a family's text stand for. Nothing may be read as something else in silence."""

import re
from itertools import product

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from exactgame import AmbiguousInputWarning, ExactGameError, Game, ParametricGame, read_game
from exactgame.formats import game_text
from exactgame.pages.formulas import Algebra
from exactgame.semialgebraic.reading import read
from exactgame.semialgebraic.statements import Comparison

pytestmark = pytest.mark.filterwarnings("error::exactgame.AmbiguousInputWarning")


def row(cells, **options):
    """A family with one row, whose cells are parted by semicolons."""
    return ParametricGame([cells.split("; ")], **options)


@pytest.mark.parametrize(
    ("cells", "parameters", "meant"),
    [
        ("3-2e1; e1", "e1", "3 - 2*e1; e1"),
        ("2e-1; 3e-2c; 2e-0.5; 2E+1", "e c E", "2*e - 1; 3*e - 2*c; 2*e - 1/2; 2*E + 1"),
        ("2e1x", "e_1 x", "2*e_1*x"),
        ("2.5e-07; 2e3", "e", "1/4000000; 2000"),
        ("2e-1*t", "t", "t/5"),
        ("(1-δ)T+δP", "δ T P", "(1 - δ)*T + δ*P"),
        (r"\delta P + deltaT + δ^{2}P", "delta T P", "delta*P + delta*T + delta^2*P"),
        ("2ab^2; a b; aa", "a b", "2*a*b^2; a*b; a^2"),
        ("ab", "a b ab", "ab"),
        ("c₁c_2 + c_{1}; p_Hc1", "c1 c2 p_H", "c1*c2 + c1; p_H*c1"),
        ("w-c(1-p); 2[w-(1-p)]", "w c p", "w - c*(1 - p); 2*(w - 1 + p)"),
        ("p(3) + (1-p)(1)", None, "3*p + 1 - p"),
        ("2π - F; pi", "π F", "2*π - F; π"),
        (r"\frac{1}{2}(v-c) \cdot v⁻¹", None, "(v - c)/(2*v)"),
        (r"\bar{v} - \underline v + v'", r"\overline v, \underline{v}, v′", "v\u0304 - v\u0332 + v′"),
        ("𝑥 + µ + \u0440", "x mu p", "x + mu + p"),
        ("sec*in + cot(pi/4)", None, "sec*in + 1"),
        ("cost + c; c1 + c; lambda_-1", None, "c + cost; c + c1; lambda_ - 1"),
    ],
)
def test_text_as_people_write_it(cells, parameters, meant):
    assert row(cells, parameters=parameters) == row(meant, parameters=parameters)


def test_an_effort_is_no_exponent():
    family = row("3-2e1; e1", parameters="e1", where="0<e1<1")
    assert family.at(e1="1/2") == Game([[2, "1/2"]])
    assert [case.answer for case in family.cases(lambda game: game.A[0, 0] < 0)] == [False]
    assert row("e", where="2e-1 > 0", parameters="e") == row("e", where="2*e - 1 > 0")


@pytest.mark.parametrize(
    ("cells", "read_as", "warning"),
    [
        ("2e-1; e", "2*e - 1; e", "A[0, 0]: 2e-1 is read as 2*e-1"),
        ("1e-3; e", "1/1000; e", "1e-3 is read as 1*10^-3"),
        ("e1; 3e2", "e1; 300", "A[0, 1]: 3e2 is read as 3*10^2"),
        ("3e-2c", "3*c/100", "3e-2 is read as a power of ten"),
        ("(1-δ)T+δP; P", "(1 - δ)*T + δP; P", "δP is read as one parameter, not as δ*P"),
        ("pV; 1-p", "pV; 1 - p", "not as p*V"),
        ("abc; a; b; c", "abc; a; b; c", "not as a*b*c"),
        ("delta; δ", "delta; δ", "'delta' and 'δ' are read as two parameters"),
        ("u(w-c)", "u*(w - c)", "u(…) is read as a product"),
        ("π - F", "π - F", "π is read as a parameter"),
        ("sqrt2", "sqrt2", "sqrt2 is read as a parameter"),
        ("NaN", "NaN", "NaN is read as a parameter"),
        ("δᵗ", "δᵗ", "not as a power"),
        ("q_-i", "q_ - i", "nothing after it in its subscript"),
        ("1_000", "1*_000", "_000 is read as a factor"),
        ("R/1-δ", "R - δ", "write a/(1 - b)"),
        ("x^1/2", "x/2", "takes only the 1"),
        ("2^2t", "4*t", "is read as (2^3)*x"),
        ("0·5v", "0*v", "not as a decimal point"),
        ("n/a", "n / a", "missing payoff"),
    ],
)
def test_a_second_reading_is_warned_of_and_the_advice_settles_it(cells, read_as, warning):
    with pytest.warns(AmbiguousInputWarning, match=re.escape(warning)):
        family = row(cells)
    assert family == row(read_as, parameters=family._domain.ring.names)


@pytest.mark.parametrize(
    ("cells", "options", "message"),
    [
        ("abc", {"parameters": "a b c ab"}, "abc may be ab*c or a*b*c"),
        ("mu", {"parameters": "m u μ"}, "mu may be μ or m*u"),
        ("a/bc", {"parameters": "a b c"}, "a/bc is ambiguous"),
        ("exp(x)", {"parameters": "e x p"}, "no function is known"),
        ("beta", {"parameters": "b eta"}, "no parameter named 'beta'"),
        ("x2", {"parameters": "x"}, "no parameter named 'x2'"),
        ("cos(π/3)", {"parameters": "π"}, "holds a parameter"),
        ("sqrt(2e-1)", {"parameters": "e"}, "holds a parameter"),
        ("log x", {}, "two names stand side by side"),
        ("E[x]", {}, "index"),
        ("p", {"where": "p < 0,5"}, "decimals with a point"),
        ("p; q", {"where": "p + 0,5q > 1"}, "decimals with a point"),
        ("p", {"where": "p in {0, 1}"}, "interval"),
        ("p; q", {"where": "p, " * 40 + "p < q" + ", q" * 40}, "over 1,000 comparisons"),
        ("p; q; r; s", {"where": "p > q, r, s > 0"}, "may list names or part comparisons"),
    ],
)
def test_what_has_no_one_reading_is_refused(cells, options, message):
    with pytest.raises(ExactGameError, match=re.escape(message)):
        row(cells, **options)


@pytest.mark.parametrize(("cell", "read_as"), [("u(c)", "u*c"), ("2.5e-3", "5*e/2 - 3"), ("1e-3", "1/1000")])
def test_what_declaring_does_not_settle(cell, read_as):
    with pytest.warns(AmbiguousInputWarning, match="is read as"):
        family = row(cell, parameters="u c e")
    assert family == row(read_as, parameters="u c e")


def assert_domain(where, holds):
    domain = read([], where, "p q r").domain
    for values in product((-1, 0, sympy.S.Half, 1, 2), repeat=3):
        inside = domain.point_if_inside(domain.values(None, dict(zip("pqr", values))))
        assert (inside is not None) == holds(*values), values


@pytest.mark.parametrize(
    ("where", "holds"),
    [
        ("p, q > 0", lambda p, q, r: p > 0 and q > 0),
        ("0 < p, q", lambda p, q, r: p > 0 and q > 0),
        ("p > 0, q, r ≠ 1", lambda p, q, r: p > 0 and q != 1 and r != 1),
        ("0<p<1,q>0", lambda p, q, r: 0 < p < 1 and q > 0),
        ("0 < p, q < 0", lambda p, q, r: p > 0 > q),
        ("p > q, q > 0", lambda p, q, r: p > q > 0),
        ("p > q, 2q > p + r", lambda p, q, r: p > q and 2 * q > p + r),
        ("p > q, (r > 0 or r < 0)", lambda p, q, r: p > q and r != 0),
        ("p in [0,1]", lambda p, q, r: 0 <= p <= 1),
        ("p, q ∈ (0, 1], r in (-oo, p)", lambda p, q, r: 0 < p <= 1 and 0 < q <= 1 and r < p),
        ("not (p in [0, 1) or q in (1, ∞))", lambda p, q, r: not (0 <= p < 1 or q > 1)),
        (r"$0 \leq p \le \frac{1}{2}$, q \in \left[0, 1\right)", lambda p, q, r: 0 <= 2 * p <= 1 and 0 <= q < 1),
    ],
)
def test_conditions_as_people_write_them(where, holds):
    assert_domain(where, holds)


@pytest.mark.parametrize(
    ("where", "holds", "warning"),
    [
        ("0 < p, q < 1", lambda p, q, r: 0 < p < 1 and 0 < q < 1, "both bounds on each name"),
        ("1 ≥ p, q, r ≥ 0", lambda *x: all(0 <= y <= 1 for y in x), "both bounds on each name"),
        ("p > q, r > 0", lambda p, q, r: p > q and r > 0, "as two comparisons"),
        ("0 < p + q, r < 1", lambda p, q, r: p + q > 0 and r < 1, "as two comparisons"),
        ("p > 0, q < 0 or q > 1", lambda p, q, r: (p > 0 and q < 0) or q > 1, 'more tightly than "or"'),
        ("p ≠ q ≠ r", lambda p, q, r: q not in (p, r), "allows a = c"),
    ],
)
def test_a_condition_with_two_readings_says_which_it_took(where, holds, warning):
    with pytest.warns(AmbiguousInputWarning, match=warning):
        assert_domain(where, holds)


@pytest.mark.parametrize("spellings", list(product(["delta", r"\delta", "δ"], repeat=3)))
def test_the_spellings_of_a_letter_are_one_name(spellings):
    cell, where, given = spellings
    for parameters in (None, given):
        family = row(f"1/(1 - {cell})", where=f"0 < {where} < 1", parameters=parameters)
        assert family.at({given: "1/2"}) == Game([[2]])


def test_two_spellings_that_a_family_uses_stay_apart():
    family = row("delta - δ; c1 - c_1", parameters="delta δ c1 c_1")
    assert family.at(delta=3, δ=1, c1=7, c_1=2) == Game([[2, 5]])
    with pytest.raises(ExactGameError, match="given a value twice"):
        row("δ").at(delta=1, δ=2)


def test_a_symbol_keeps_its_assumptions_under_another_spelling():
    delta = sympy.Symbol(r"\delta", positive=True)
    family = ParametricGame([[delta, "1 - δ"]], parameters="delta")
    assert (family.parameters, family.at({delta: 3})) == ((delta,), Game([[3, -2]]))
    with pytest.raises(ExactGameError, match="outside the domain"):
        family.at(delta=-1)


NAMES = ["a b c", "e e1 E", "delta T P", "delta_1 c2 p_H", "a b ab", "delta δ x", "pi gamma e_1", "v\u0304 v\u0332 v'"]
NAMES += ["l n o r", "i n f", "m u mu", "in sec x_max"]
CONSTANTS = ["1", "2", "-3/2", "0.25", "√2", "(1 - √3)"]
forms = st.recursive(
    st.sampled_from(["{0}", "{1}", "{2}", "{3}"]) | st.sampled_from(["{0}*{1}", "{2}*{3}", *CONSTANTS]),
    lambda inner: st.builds("({}){}({})".format, inner, st.sampled_from("+-**/"), inner),
    max_leaves=7,
)


@settings(max_examples=120)
@given(st.sampled_from(NAMES), forms, forms, st.sampled_from(["<", "<=", "!=", ">"]))
def test_what_is_printed_reads_back(names, first, second, relation):
    left, right = (form.format(*names.split() * 2) for form in (first, second))
    try:
        (formula,), domain = read([("cell", left)], f"{left} {relation} {right}", names)
    except ExactGameError as error:
        assert "divides by zero" in str(error)
        return
    algebra = Algebra(domain)
    payoff, condition = str(algebra.formula(formula)), algebra.statement(domain.where)[0].text
    (again,), found = read([("cell", payoff)], condition, names)
    assert isinstance(found.where, Comparison)
    assert found.where.signs == domain.where.signs
    for x, y in zip((formula, *domain.where[::2]), (again, *found.where[::2])):
        assert not x - x.ring.adopted(y), (payoff, condition)


@pytest.mark.parametrize(
    ("text", "names"), [("l*n^2", "l n"), ("o*r^2", "o r"), ("m*u^2", "m u mu"), ("a*b", "a b ab")]
)
def test_letters_that_would_spell_a_word_are_printed_apart(text, names):
    (formula,), domain = read([("cell", text)], None, names)
    assert read([("cell", str(Algebra(domain).formula(formula)))], None, names).formulas == [formula]


@pytest.mark.parametrize("names", NAMES)
def test_a_saved_family_keeps_its_names(names):
    family = row("2*{0} - 1; 2*{1}*{0}/({2} + 1)".format(*names.split()), parameters=names)
    assert read_game(game_text(family, "json")) == family


@pytest.mark.parametrize(
    "where", ["p > 1 q > 2", "p > q q > 0", "p > 0\n-q > 0", r"p > 1 \quad (q + 1) > 0", "$p>1$ $q<2$"]
)
def test_two_comparisons_with_only_a_space_between(where):
    with pytest.warns(AmbiguousInputWarning, match="read as one comparison"):
        row("p + q", parameters="p q", where=where)


@pytest.mark.parametrize("where", ["0 < 2 p < 1", "q < 1 - p < 2q < 5", "q < (2 p) < 1", "p > 2 q - 1", "q < p\n< 1"])
def test_a_space_that_parts_no_comparisons(where):
    assert row("p + q", parameters="p q", where=where).at(p="2/5", q="1/3") == Game([["11/15"]])


@pytest.mark.parametrize("cell", ["v^1", "v^{(2)}", r"R/1-\delta", "2×10−3", "11⁄2"])
def test_an_index_or_a_pasted_number_that_reads_as_arithmetic(cell):
    with pytest.warns(AmbiguousInputWarning, match="may not be what you mean"):
        row(cell)


@pytest.mark.parametrize(("first", "second"), [(r"\phi", r"\varphi"), ("l", "ℓ"), ("C", "𝒞"), ("v", "𝐯")])
def test_two_shapes_of_a_letter(first, second):
    with pytest.warns(AmbiguousInputWarning, match="are read as one parameter"):
        row(f"{first} - {second}", parameters=[first])
    assert row(f"{first} - {second}", parameters=[first, second]).at({first: 3, second: 1}) == Game([[2]])
    assert row(second, parameters=[first], where=f"{first} > 0").at({first: 3}) == Game([[3]])

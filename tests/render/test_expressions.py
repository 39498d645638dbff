"""Whatever a tree holds, each of its forms means the same: the parser reads them back to the tree's own value."""

import re
from fractions import Fraction
from html import unescape
from math import prod

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from exactgame import Algebraic, ParametricGame
from exactgame.render import Math, Page, Table, as_words, folded, listing, say, spans
from exactgame.render.abbreviations import narrowed
from exactgame.render.expressions import (
    Name,
    Negative,
    Numeral,
    Power,
    Product,
    Quotient,
    Radical,
    Sum,
    negative,
    numeral,
    power,
    product,
    quotient,
    radical,
    total,
)
from exactgame.render.latex import formula
from exactgame.render.text import to_text
from tests.support import ROOT

POINT = {"δ": Fraction(3, 7), "P": -5, "p_H": 11, "c1": Fraction(2, 13), "cost": 17}
NAMES = dict(zip([Name("δ"), Name("P"), Name("p", "H"), Name("c", "1"), Name("cost")], POINT.values()))
DELTA, P, HIGH, FIRST, COST = NAMES

trees = st.recursive(
    st.sampled_from([*NAMES, numeral(2), numeral(-3), numeral("0.25"), radical(numeral(2)), radical(numeral(3), 5)]),
    lambda inner: st.one_of(
        inner.map(negative),
        st.lists(inner, min_size=2, max_size=3).map(total),
        st.lists(inner, min_size=2, max_size=3).map(product),
        st.builds(quotient, inner, inner),
        st.builds(power, inner, st.integers(2, 3)),
    ),
    max_leaves=7,
)


def value(x):
    match x:
        case Numeral(digits):
            return Algebraic(digits)
        case Negative(size):
            return -value(size)
        case Sum(terms):
            return sum(map(value, terms))
        case Product(factors):
            return prod(map(value, factors))
        case Quotient(top, bottom):
            assume(value(bottom) != 0)
            return value(top) / value(bottom)
        case Power(base, exponent):
            return value(base) ** Fraction(str(exponent))
        case Radical(radicand, index):
            return value(radicand) ** Fraction(1, index)
    return Algebraic(NAMES[x])


def html(x):
    return Page([say(x)])._repr_html_()


def copied(x):
    """What a browser gives for a selection, or shows when styles are stripped."""
    return unescape(re.sub("<[^>]*>", "", html(x))).strip()


@given(trees)
def test_text_ascii_and_what_is_copied_from_a_notebook_read_back(tree):
    expected = value(tree)
    for text in (str(tree), copied(tree), to_text([say(tree)], "ascii")):
        assert ParametricGame([[text]], parameters=list(POINT)).at(POINT).A[0, 0] == expected, text


@pytest.mark.parametrize(
    ("tree", "text", "latex"),
    [
        (quotient(HIGH, total([numeral(1), negative(DELTA)])), "p_H/(1 - δ)", r"\frac{p_{H}}{1 - \delta}"),
        (product([DELTA, HIGH, FIRST]), "δ·p_H·c₁", r"\delta p_{H}c_{1}"),
        (product([numeral(2), COST, P]), "2cost·P", r"2\mathit{cost}\cdot P"),
        (product([quotient(numeral(1), numeral(2)), P]), "(1/2)P", r"\frac{1}{2}P"),
        (total([P, negative(total([DELTA, P]))]), "P - (δ + P)", r"P - (\delta + P)"),
        (power(quotient(P, DELTA), 2), "(P/δ)²", r"(\frac{P}{\delta})^{2}"),
        (product([radical(numeral(2)), P]), "√2·P", r"\sqrt{2}P"),
        (Name("v\u0304", "max"), "v\u0304_max", r"\bar{v}_{\mathrm{max}}"),
    ],
)
def test_brackets_and_dots_stand_only_where_they_are_needed(tree, text, latex):
    assert (str(tree), formula(tree)) == (text, latex)


def test_a_notebook_has_stacked_fractions_and_real_subscripts():
    for x in (quotient(HIGH, total([P, FIRST])), "$p_H/(P + c₁)$"):
        seen = re.sub('<span style="font-size:0">[^<]*</span>', "", html(x))
        top, bottom = re.findall('<span style="[^"]*width:100%([^"]*)">(.*?)</span>', seen)
        assert (top[1], bottom[1]) == ("<i>p</i><sub>H</sub>", "<i>P</i> + <i>c</i><sub>1</sub>")
        assert "border-top" in bottom[0]


@pytest.mark.parametrize("text", ["(", ")", "1/", "/2", "√", "x^", "a_", "x / y", "[0, 1)", "²"])
def test_a_slip_in_a_claims_docstring_loses_no_letter(text):
    assert re.findall(r"\w", copied(f"${text}$").replace("2", "²" if text == "²" else "2")) == re.findall(r"\w", text)


def test_folding_loses_nothing_and_spares_short_cells():
    long = listing([Math(numeral(10**9 + k))] for k in range(14))
    table = folded(Table([[["a"], ["b"], ["c"]], [["x"], listing([["1"], ["2"]]), long]], align="left"))
    assert as_words(table.rows[1][1]) == "1, 2"
    assert len(table.rows) == 3
    assert "".join(as_words(line[2]).lstrip() for line in table.rows[1:]) == as_words(long)


def test_a_long_formula_is_named_once_by_a_letter_that_is_free():
    long = total(product([numeral(k), power(P, k)]) for k in range(2, 10))
    rows = [[["when"], ["D"]], [["always"], spans(long)], [["never"], spans(quotient(DELTA, long))]]
    text = str(Page(narrowed(Table(rows, align="left"), ["P", "δ", "E"])))
    assert text.count(str(long)) == 1
    assert all(words in text for words in ("always │ F", "never  │ δ/F", f"Here F = {long}."))


def test_no_page_turns_a_formula_into_text_that_is_read_again():
    interpolated = re.compile(
        r"\{(?:self\.)?_?write\.(?:number|value|vector|equation|polynomial|listed_root|formula)\("
    )
    assert [
        path.name for path in (ROOT / "exactgame").rglob("*.py") if interpolated.search(path.read_text("utf-8"))
    ] == []

import re
import shutil
import subprocess
from functools import cache
from html import unescape

import pytest
import sympy
from hypothesis import given

from exactgame import Algebraic, Game, Matrix, Pencil, compare, double_center, wedderburn, wedderburn_shift
from exactgame.lab import claims, disguise, example, game_of_rank, pencil_with_structure, random_game
from exactgame.render import Page, say
from exactgame.render.latex import formula
from tests.support import games

MARKUP = ["<b>$x$ & 5%</b>", "\\input{a}_#~^"]
MARKED_UP = Game(
    [[1, 0], [0, 2]], [[2, 0], [0, 1]], title=MARKUP[0], row_labels=MARKUP, column_labels=MARKUP, players=MARKUP
)
CUBIC = random_game((4, 4), seed=2)  # its γ is a root of 2178x³ − 3895x² + 939x + 508
SINGULAR = pencil_with_structure(column_indices=[1], row_indices=[1], infinite_blocks=[1], finite_blocks=[(2, 2)])


@cache
def gallery():
    """A value of every kind that shows itself: small, algebraic, empty and large."""
    algebraic = Game([["sqrt(2)", 1], [0, "(1+sqrt(5))/2"]], [[1, 2], [3, "cos(pi/7)"]])
    labels = [f"A very long name for strategy {k}" for k in range(8)]
    wordy = Game(random_game((8, 8)).A, title="A long title " * 20, row_labels=labels, column_labels=labels)
    digits = Game(random_game((10, 10), bound=10**12).A / 7, random_game((10, 10), seed=1).A)
    large, sixes = random_game((40, 40), bound=99), random_game((6, 6), seed=3)
    values = []
    for game in (MARKED_UP, CUBIC, algebraic, wordy, digits, large, Game([[1, 2, 3]]), example("degenerate")):
        values += [game, game.reduce(), game.reduce().explain(), game.reduce().transformation, game.solve()]
    for game in (MARKED_UP, algebraic, wordy, sixes.reduce().game, example("degenerate"), example("sqrt-2")):
        values += [game.equilibria(), game.is_degenerate(), game.remove_dominated(weak=True)]
    for game in (MARKED_UP, algebraic, example("degenerate")):
        values += [game.perfect_equilibria(), game.classify_equilibria(), game.elimination_outcomes()]
        values += [game.commitment(1), game.lemke_howson(0, 0), game.rest_points(populations=2)]
    values += [CUBIC.reduce(method=method).explain() for method in ("five-step", "three-step")]
    values += [game.reduce_to_rank_one().explain() for game in (game_of_rank((3, 4), 1), algebraic, Game([[1]]))]
    for pencil in (SINGULAR, sixes.pencil(), digits.pencil(), Pencil(Matrix.zeros(0, 3), Matrix.zeros(0, 3))):
        values += [pencil, pencil.twcf().explain(), pencil.eigenvalues(), pencil.kronecker()]
        values += [pencil.rank_one_roots().explain()]
    values += [SINGULAR.kronecker().canonical_form(), CUBIC.pencil().eigenvectors(CUBIC.reduce().gamma)]
    values += [wedderburn(M).explain() for M in (algebraic.B, digits.A, Matrix.zeros(0, 0))]
    values += [wedderburn_shift(digits.A), double_center(algebraic.A), claims["twcf_lemma_1"](SINGULAR)]
    return [*values, compare(MARKED_UP, disguise(MARKED_UP)), compare(MARKED_UP, example("stag-hunt"))]


def one_line(value):
    return " ".join(str(value).split())


def test_a_game_is_a_table_whose_numbers_line_up_beside_their_stars():
    assert str(Game([[10, -1], [2, 3]], [[0, 25], [7, -8]], row_labels="UD", column_labels="LR")).splitlines()[:4] == [
        "    │      L          R",
        "  ──┼───────────────────",
        "  U │ 10*, 0    -1,  25*",
        "  D │  2,  7*    3*, -8",
    ]


@given(games())
def test_just_the_best_responses_are_marked_in_every_form(game):
    (m, n), text = game.shape, str(game).splitlines()
    rows, columns = game.A.tolist(), game.B.T.tolist()
    best = [
        is_best
        for i in range(m)
        for j in range(n)
        for is_best in (all(rows[i][j] >= row[j] for row in rows), all(columns[j][i] >= c[i] for c in columns))
    ]
    assert [bool(star) for line in text[2 : 2 + m] for star in re.findall(r"\d(\*?)", line.split("│")[1])] == best
    assert [bool(mark) for mark in re.findall(r"<span[^>]*>(<b )?", game._repr_html_())[:-1]] == best
    assert [bool(mark) for mark in re.findall(r"\$(\\underline)?[^$]*\$", game.latex())[:-1]] == best


def test_nothing_is_wider_than_a_terminal():
    for value in gallery():
        assert max(len(re.sub("[\u0300-\u036f]", "", line)) for line in str(value).splitlines()) <= 100, str(value)


def test_html_holds_no_raw_latex_and_closes_its_tags():
    for value in gallery():
        html = value._repr_html_()
        for label in MARKUP:
            html = html.replace(label.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"), "")
        assert not re.search(r"[$\\]", html)
        assert sorted(re.findall(r"<(\w+)", html)) == sorted(re.findall(r"</(\w+)>", html))


def test_wide_payoffs_are_stacked_before_any_is_hidden():
    game = random_game((10, 10), bound=999)
    lines = [re.findall(r"-?\d+", line.split("│")[1]) for line in str(game).splitlines()[2:22]]
    assert (Matrix(lines[::2]), Matrix(lines[1::2])) == (game.A, game.B)
    assert "Player 1 (upper payoff)" in str(game)


def test_a_folded_table_loses_nothing():
    found = random_game((9, 9), seed=4).equilibria()
    assert len(str(found).splitlines()) > len(found) + 4
    for e in found:
        for kind, mixture in (("row", e.p), ("column", e.q)):
            assert all(f"{kind} {k + 1}" + f": {x}" * (x != 1) in str(found) for k, x in enumerate(mixture) if x)


def test_labels_stay_text():
    for value in (MARKED_UP, MARKED_UP.equilibria(), MARKED_UP.reduce().explain()):
        html, latex = value._repr_html_(), value.latex()
        assert "<b>" not in html
        assert all(label in unescape(html) and label in str(value) for label in MARKUP)
        assert "mathjax_ignore" in html
        assert r"\textless{}b\textgreater{}\$x\$ \& 5\%" in latex
        assert r"\input" not in latex
    assert "\x1b" not in str(Game([[1]], title="\x1b[2J", row_labels=["\x1b[31m"]))


def test_large_values_are_abridged_and_say_so():
    reduction = random_game((100, 100), bound=99, seed=1).reduce()
    text = one_line(reduction)
    assert len(str(reduction).splitlines()) < 30
    assert len(reduction.explain()._repr_html_()) < 100_000
    assert all(words in text for words in ("100×100", "⋱", "(degree 99, abridged)", "the dots hide entries"))
    assert not re.search(r"\d{13}", text)
    assert "≈3.33333e+98" in str(Matrix([[Algebraic(10**99) / 3]]))
    assert "rounded" in str(Matrix([[Algebraic(10**99) / 3]]))
    assert "Abridged" not in str(example("heyman-gupta").reduce(method="five-step").explain())


@pytest.mark.parametrize("method", ["direct", "five-step", "three-step"])
def test_gamma_is_defined_once(method):
    reduction = CUBIC.reduce(method=method)
    for value in (reduction, reduction.game, reduction.game.equilibria(), reduction.explain()):
        text = one_line(value)
        assert text.count("2178x³ - 3895x² + 939x + 508") == 1
        assert text.count("γ ≈ 1.334151727, the largest real root") == 1
        assert re.search(r"\dγ", text)
        assert "θ" not in text


def test_reducing_a_reduced_game_does_not_give_gamma_two_meanings():
    again = CUBIC.reduce().game.reduce()
    for text in (one_line(again), one_line(again.explain())):
        assert "γ = 1" in text
        assert "θ ≈ 1.334151727" in text
        assert not re.search(r"γ ≈|\dγ", text)


def test_close_eigenvalues_get_the_digits_that_tell_them_apart():
    close = Pencil([["sqrt(2)", 0], [0, "sqrt(2) + 1e-40"]], [[-1, 0], [0, -1]])
    assert "≈ 1.4142135623730950488016887242096980785698 " in str(close.eigenvalues())


@pytest.mark.parametrize(
    ("number", "text", "latex"),
    [
        ("-1/3", "-1/3", r"-\frac{1}{3}"),
        ("(1+sqrt(5))/2", "(1 + √5)/2", r"\frac{1 + \sqrt{5}}{2}"),
        ("sqrt(2)*sqrt(3)", "√6", r"\sqrt{6}"),
        ("3*2^(1/3)", "3∛2", r"3\sqrt[3]{2}"),
        ("2^(1/5)", "2^(1/5)", "2^{1/5}"),
        (
            "root(x^3 - x - 1, 0)",
            "θ ≈ 1.324717957, the real root of x³ - x - 1",
            r"\theta \approx 1.324717957\text{, the real root of }x^{3} - x - 1",
        ),
    ],
)
def test_a_number_is_ready_to_paste(number, text, latex):
    x = Algebraic(number)
    assert (repr(x), x.latex(), x._repr_latex_()) == (text, latex, f"$\\displaystyle {latex}$")


def test_a_matrix_is_ready_to_paste():
    assert (
        Matrix([[1, -2], ["sqrt(2)", 0]]).latex() == r"\left[\begin{array}{rr}1 & -2 \\ \sqrt{2} & 0\end{array}\right]"
    )
    assert formula("B̂ = γB - v1ᵀ") == r"\hat{B} = \gamma B - v1^{\mathsf{T}}"


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("V/C²", r"\frac{V}{C^{2}}"),
        ("1/a₁₁ + 2", r"\frac{1}{a_{11}} + 2"),
        ("a₁²/a₂¹⁰", r"\frac{a_{1}^{2}}{a_{2}^{10}}"),
        ("(V - C)²/(V + C)³", r"\frac{(V - C)^{2}}{(V + C)^{3}}"),
        ("1/2^(1/5)", r"\frac{1}{2^{1/5}}"),
        ("1/γ′", r"\frac{1}{\gamma '}"),
        ("c_H/c_L", r"\frac{c_{H}}{c_{L}}"),
        ("1/Vh", r"\frac{1}{Vh}"),
        ("(1/x, 2)", r"(\frac{1}{x},\, 2)"),
    ],
)
def test_a_denominator_is_kept_whole(text, latex):
    assert formula(text) == latex


def test_sympy_gets_numbers_and_matrices_whole_and_in_its_own_style():
    rows = [[k, sympy.sqrt(2) / 3] for k in range(12)]
    assert sympy.latex(Matrix(rows), mat_delim="(") == sympy.latex(sympy.Matrix(rows), mat_delim="(")
    assert sympy.latex((Algebraic("1/2"), Algebraic("sqrt(2)"))) == sympy.latex((sympy.S.Half, sympy.sqrt(2)))


def test_sympy_gets_any_other_value_as_one_formula():
    assert r"\text{Swerve} & 0\text{, }0 & \underline{-1}\text{, }\underline{1}" in sympy.latex(example("chicken"))
    for value in gallery():
        assert not re.search("[─│⎡\n]|mathtt|center", sympy.latex(value))


def test_any_value_makes_a_whole_document():
    for value in (CUBIC, CUBIC.A, CUBIC.A[0, 0], CUBIC.equilibria()):
        document = value.latex(standalone=True)
        assert document.startswith(r"\documentclass")
        assert document.endswith("\\end{document}\n")
    assert CUBIC.latex() in CUBIC.latex(standalone=True)


def test_equilibria_make_a_data_frame_with_their_payoffs():
    pandas, game = pytest.importorskip("pandas"), Game([[2, 0], [0, 1]], [[1, 0], [0, 2]])
    frame = pandas.DataFrame(game.equilibria())
    assert list(frame) == ["p", "q", "payoffs"]
    assert list(frame.payoffs) == [(2, 1), (Algebraic("2/3"), Algebraic("2/3")), (1, 2)]
    assert pandas.DataFrame(game.pure_equilibria()).iloc[1].tolist() == [(0, 1), (0, 1), (1, 2), (1, 1)]
    assert list(pandas.DataFrame([game.solve()])) == ["p", "q", "payoffs", "route"]


def test_a_matrix_keeps_its_brackets_and_gaps_without_styles():
    rows = re.findall(r"<tr.*?</tr>", Pencil([[1, "1/2"], [3, 4]], Matrix.identity(2))._repr_html_())
    texts = [unescape(re.sub("<[^>]*>", "", row)).replace("\xa0", " ") for row in rows]
    assert texts[:2] == ["⎡  1    1/2  ⎤", "⎣  3    4  ⎦"]


def test_only_a_browser_wraps_the_vectors_that_it_shows():
    found = example("heyman-gupta").equilibria()
    assert "(0, 0, 174/563, 175/563, 0, 214/563)" not in str(found)
    assert "(0, 0, 174/563, 175/563, 0, 214/563)" in re.sub("<[^>]*>", "", found._repr_html_())


def test_partitions_are_drawn_in_every_form():
    step = SINGULAR.twcf_step()
    assert (step.r, step.s, step.t, step.q) == (4, 1, 1, 1)
    assert "⎢ 0  0  0  1 │ 0 │ 0 ⎥" in str(step)
    assert str(step).count("┼") == 2 * 2 * 2
    assert (step.latex().count("{rrrr|r|r}"), step.latex().count(r"\hline")) == (2, 2 * 2)
    cells = re.findall(r"<td[^>]*>", step._repr_html_())
    assert [sum(side in cell for cell in cells) for side in ("border-top", "border-left")] == [2 * 2 * 6] * 2


def test_derivations_give_each_step_on_the_users_numbers():
    game = example("heyman-gupta")
    for method, steps in (("direct", 3), ("three-step", 3), ("five-step", 5)):
        text = one_line(game.reduce(method=method).explain())
        assert re.findall(r"Step (\d)", text) == [str(k + 1) for k in range(steps)]
        assert all(words in text for words in ("2 positive eigenvalues", "We take γ = 4", "Their sum has rank 2"))
    roots = one_line(Pencil([[2, 0], [0, 3]], [[-1, 0], [0, -1]]).rank_one_roots().explain())
    assert all(words in roots for words in ("f(λ) = λ² - 5λ + 6", "The rank is 1 at λ = 2 and at λ = 3"))
    assert "w = yᵀC₂x = -2" in one_line(wedderburn([[1, 2], [3, 4]]).explain())


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is absent")
def test_latex_compiles_and_stays_within_the_margins(tmp_path):
    numbers = CUBIC.reduce().gamma, CUBIC.reduce().gamma + 1, CUBIC.reduce().game.B, Matrix.zeros(0, 2)
    body = [value.latex() for value in gallery()] + [rf"\[{x.latex()}\]" for x in numbers]
    body += [rf"\[{sympy.latex(value)}\]" for value in (MARKED_UP, MARKED_UP.equilibria(), CUBIC.reduce(), SINGULAR)]
    document = Page([say("BODY")]).latex(standalone=True).replace("BODY", "\n\n".join(body))
    (tmp_path / "gallery.tex").write_text(document, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-draftmode", "gallery.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert result.returncode == 0, result.stdout[-2000:]
    assert re.findall(r"Overfull \\hbox.*", result.stdout) == []

"""Games as programs print them and as people typeset them, in several shapes and with several kinds of number."""

import io
import json
from fractions import Fraction

import pytest

from exactgame import ExactGameError, Game
from exactgame.display import page_of
from exactgame.formats import game_text
from exactgame.lab import random_game
from tests.formats.support import COLUMNS, ROWS, labelled, labels, payoffs, read, surely

EXACT = list(payoffs((1, 1, 2, 3)))
DECIMAL = [*payoffs(), *([[[float(x) for x in row] for row in M] for M in pair] for pair in payoffs((1, 2, 4)))]
SMALL = Game([[3, -1], [5, 2]], [[2, 6], [1, 7]])


def joined(M, between_rows, between_cells, spell=str, row="{}"):
    return between_rows.join(row.format(between_cells.join(map(spell, cells))) for cells in M)


def tex(x):
    x = Fraction(x)
    return str(x) if x.denominator == 1 else "-" * (x < 0) + rf"\frac{{{abs(x.numerator)}}}{{{x.denominator}}}"


def flat(M):
    return ", ".join(str(x) for row in M for x in row)


def r_print(M):
    header = "    " + "".join(f"[,{j + 1}]".rjust(8) for j in range(len(M[0])))
    return "\n".join([header, *(f"[{i + 1},]" + "".join(str(x).rjust(8) for x in row) for i, row in enumerate(M))])


MATRICES = {
    "Python": lambda name, M: f"{name} = {M!r}",
    "Python, a row to a line": lambda name, M: (
        f"{name} = [  # payoffs\n{joined(M, '', ', ', row='    [{}],' + chr(10))}]"
    ),
    "Python, quoted": lambda name, M: f"{name} = {[list(map(str, row)) for row in M]}",
    "Python's prompt": lambda name, M: f">>> {name}\n{M!r}",
    "printed rows": lambda name, M: "\n".join(map(repr, M)) + "\n",
    "printed rows with captions": lambda name, M: f"{name}:\n" + "\n".join(map(repr, M)),
    "MATLAB": lambda name, M: f"{name} = [{joined(M, '; ', ' ')}]; % payoffs",
    "MATLAB with commas": lambda name, M: f"{name} = [{joined(M, ';' + chr(10), ', ')}];",
    "MATLAB on lines": lambda name, M: f"{name} = [{joined(M, chr(10), ' ')}]",
    "MATLAB's display": lambda name, M: f">> {name}\n\n{name} =\n\n{joined(M, chr(10), '    ', row='   {}')}\n",
    "Julia": lambda name, M: f"{name} = [{joined(M, '; ', ' ')}]".replace("/", "//"),
    "Julia's display": lambda name, M: (
        f"{len(M)}×{len(M[0])} Matrix{{Rational{{Int64}}}}:\n{joined(M, chr(10), '  ', row=' {}')}\n".replace("/", "//")
    ),
    "Mathematica": lambda name, M: f"{name.lower()} = {{{joined(M, ', ', ', ', row='{{{}}}')}}};",
    "Mathematica's output": lambda name, M: f"Out[{ord(name)}]= {{{joined(M, ', ', ', ', row='{{{}}}')}}}",
    "Sage": lambda name, M: f"sage: {name} = matrix(QQ, [{joined(M, ', ', ', ', row='[{}]')}])",
    "Sage, flat": lambda name, M: f"{name} = matrix(QQ, {len(M)}, {len(M[0])}, [{flat(M)}])",
    "Sage's print": lambda name, M: joined(M, "\n", "  ", row="[ {}]") + "\n",
    "R by rows": lambda name, M: f"{name} <- matrix(c({flat(M)}), nrow = {len(M)}, byrow = TRUE)",
    "R by columns": lambda name, M: f"{name} <- matrix(c({flat(zip(*M))}), ncol = {len(M[0])})",
    "R's rbind": lambda name, M: f"{name} <- rbind({joined(M, ', ', ', ', row='c({})')})",
    "R's cbind": lambda name, M: f"{name} <- cbind({joined(zip(*M), ', ', ', ', row='c({})')})",
    "R's print": lambda name, M: f"> {name}\n{r_print(M)}",
    "exactgame's Matrix": lambda name, M: str(Game(M).A),
    "pmatrix": lambda name, M: (
        rf"\[ {name} = \begin{{pmatrix}} {joined(M, chr(92) * 2, ' & ', tex)} \end{{pmatrix}} \]"
    ),
    "array": lambda name, M: Game(M).A._repr_latex_(),
    "captions": lambda name, M: f"Payoffs of player {ord(name) - 64}\n{joined(M, chr(10), ' ')}",
    "comments": lambda name, M: f"# {name}\n{joined(M, chr(10), ',')}",
    "sizes": lambda name, M: f"{len(M)} x {len(M[0])}\n{joined(M, chr(10), ' ')}\n",
}


@pytest.mark.parametrize("notation", MATRICES)
def test_two_matrices(notation):
    for A, B in EXACT:
        text = f"{MATRICES[notation]('A', A)}\n{MATRICES[notation]('B', B)}\n"
        game = surely(text)
        assert (game, labels(game), game.title) == (Game(A, B), labels(Game(A, B)), ""), text


@pytest.mark.parametrize(("A", "B"), DECIMAL)
def test_numpy_nashpy_and_sympy(A, B):
    numpy, nashpy, sympy = map(pytest.importorskip, ("numpy", "nashpy", "sympy"))
    a, b = numpy.array(A), numpy.array(B)
    saved = io.StringIO()
    for name, M in zip("AB", (a, b)):
        numpy.savetxt(saved, M, header=name)
    exact = [sympy.Matrix(M).applyfunc(sympy.Rational) for M in (A, B)]
    texts = [
        *(f"{show(a)}\n{show(b)}\n" for show in (str, repr, lambda M: numpy.array2string(M, max_line_width=14))),
        *("{}\n\n{}\n".format(*map(show, exact)) for show in (str, repr, sympy.latex)),
        f"{(a, b)!r}\n",
        f"{a.astype('float32')!r}\n{b.astype('float32')!r}\n",
        f"{[list(zip(*rows)) for rows in zip(a, b)]}\n",
        f"import numpy as np\nA = np.array({A})\nB = np.array({B})\ngame = nash.Game(A, B)\n",
        f"nash.Game({A}, {B})\n",
        f"{ {'A': A, 'B': B} }\n",
        repr(nashpy.Game(a, b)),
        saved.getvalue(),
    ]
    assert [text for text in texts if surely(text) != Game(A, B)] == []
    assert surely(repr(nashpy.Game(a))) == surely(f"A = {A}\nB = -A\n") == surely(f"{a}\nzero-sum") == Game(A)


@pytest.mark.parametrize(("A", "B"), DECIMAL)
def test_pandas(A, B):
    pandas = pytest.importorskip("pandas")
    game = labelled(A, B)
    a, b = (pandas.DataFrame(M, *labels(game)) for M in (A, B))
    pairs = pandas.DataFrame([list(zip(*rows)) for rows in zip(a.values, b.values)], *labels(game))
    tidy = pandas.DataFrame({"payoff1": a.stack(), "payoff2": b.stack()}).rename_axis(["row", "column"])
    named = [M.rename_axis(index="Ann", columns="Bob") for M in (a, b)]
    texts = [
        *(f"{show(a)}\n\n{show(b)}\n" for show in (str, type(a).to_csv, type(a).to_latex)),
        "{}\n\n{}\n".format(*named),
        pairs.to_csv(),
        pandas.concat([a, b], keys=["A", "B"]).to_csv(),
        pandas.concat([a, b], axis=1).to_csv(),
        pandas.concat([a, b], axis=1).to_string(),
        tidy.to_csv(),
        tidy.reset_index().to_csv(sep="\t"),
        tidy.reset_index().to_string(),
        tidy.reset_index().to_string(index=False),
    ]
    assert [text for text in texts if (surely(text), labels(surely(text))) != (game, labels(game))] == []
    for axes in ((None, None), ([10 * k + 10 for k in range(len(A))], [5 * k + 5 for k in range(len(A[0]))])):
        a, b = (pandas.DataFrame(M, *axes) for M in (A, B))
        assert surely(f"{a}\n\n{b}\n") == game
        assert surely(f"{a}\nzero-sum\n") == Game(A)
        pivots = surely("{}\n\n{}\n".format(*(M.rename_axis(index="Ann", columns="Bob") for M in (a, b))))
        assert (pivots, pivots.players) == (game, ("Ann", "Bob"))
        assert labels(surely(f"{a}\n{b}\n")) == (list(map(str, a.index)), list(map(str, a.columns)))


def test_headings_that_pandas_parts_by_one_space():
    pandas = pytest.importorskip("pandas")
    names = ["Stay silent", "Confess at once"]
    game = surely(str(pandas.DataFrame([[(3, 2), (-1, 6)], [(5, 1), (2, 7)]], names, names)))
    assert (game, labels(game), game.title) == (SMALL, (names, names), "")


def table(A, B, cell="{}, {}", spell=str, label="{}"):
    header = ["", *(label.format(name) for name in COLUMNS[: len(A[0])])]
    body = ([cell.format(spell(a), spell(b)) for a, b in zip(*rows)] for rows in zip(A, B))
    return [header, *([label.format(name), *cells] for name, cells in zip(ROWS, body))]


def markdown(rows):
    lines = joined(rows, "\n", " | ", row="| {} |").splitlines()
    return "\n".join([lines[0], "|:-:" * len(rows[0]) + "|", *lines[1:]]) + "\n"


def boxed(rows, bar, *rules):
    top, middle, bottom = (left + cross.join([line * 20] * len(rows[0])) + right for left, line, cross, right in rules)
    lines = [bar + bar.join(cell.center(20) for cell in row) + bar for row in rows]
    return "\n".join([top, f"\n{middle}\n".join(lines), bottom]) + "\n"


def aligned(rows, first=()):
    names = [*first, *[""] * len(rows)] if first else [None] * len(rows)
    return "".join("".join(x.ljust(18) for x in [name, *row] if x is not None) + "\n" for name, row in zip(names, rows))


def tabular(rows, end=r" \\ \hline"):
    return "\\begin{tabular}{l|*{5}{c}}\n" + joined(rows, "\n", " & ", row="{}" + end) + "\n\\end{tabular}\n"


def spanned(A, B):
    header, first, *rest = table(A, B, "${}, {}$", tex)
    top = [r"\multicolumn{2}{c}{}", rf"\multicolumn{{{len(A[0])}}}{{c}}{{Bob}}"]
    rows = [top, ["", *header], [r"\multirow{2}*{Ann}", *first], *(["", *row] for row in rest)]
    return (
        "\\begin{table}[h]\n\\centering % a game\n"
        + tabular(rows, r" \\ \cline{{3-4}}")
        + "\\caption{Entry}\n\\end{table}\n"
    )


TABLES = {
    "Markdown in bold": lambda A, B: markdown(table(A, B, "**{}**, __{}__", label="**{}**")),
    "Markdown with formulas": lambda A, B: markdown(table(A, B, "$({}, {})$", tex, label="${}$")),
    "Markdown with stars": lambda A, B: markdown(table(A, B, r"{}\*, <u>{}</u>")),
    "Markdown with notes": lambda A, B: (
        f"## Entry\n\n{markdown(table(A, B))}\nThe equilibrium is (3, 2).\nSource: 2020\n"
    ),
    "an ASCII box": lambda A, B: boxed(table(A, B), "|", "+-++", "+=++", "+-++"),
    "a drawn box": lambda A, B: boxed(table(A, B), "│", "┌─┬┐", "├─┼┤", "└─┴┘"),
    "one bar": lambda A, B: "".join(f"{row[0]:5}| {'   '.join(row[1:])}\n-----+------\n" for row in table(A, B)),
    "stars": lambda A, B: aligned(table(A, B, "{}*, {}*")),
    "bare pairs": lambda A, B: aligned(table(A, B, "{},{}")),
    "a note below CSV": lambda A, B: joined(table(A, B, '"{}, {}"'), "\n", ",") + "\n\nSource: Gibbons, 1992\n",
    "spanning names": lambda A, B: " " * 40 + "Bob\n" + aligned(table(A, B), ["", "", "Ann"]),
    "spanning names with tabs": lambda A, B: "\tBob\n" + joined(table(A, B), "\n", "\t")[1:].replace("Up", "Ann\tUp"),
    "spanning names in LaTeX": spanned,
    "tabular": lambda A, B: tabular(table(A, B, r"$\underline{{{}}}, {}^*$", tex, label=r"\textbf{{{}}}")),
    "sgame": lambda A, B: (
        rf"\begin{{game}}{{{len(A)}}}{{{len(A[0])}}}[Ann][Bob]"
        + joined(table(A, B, "${},{}$", tex), "\\\\\n", r" \> ")
        + "\n\\end{game}"
    ),
}


@pytest.mark.parametrize("notation", TABLES)
def test_a_table_of_pairs(notation):
    for A, B in EXACT + DECIMAL[:3]:
        text = TABLES[notation](A, B)
        game = surely(text)
        assert (game, labels(game)) == (Game(A, B), labels(labelled(A, B))), text
        assert game.players == (("Ann", "Bob") if "Ann" in text else ("Player 1", "Player 2"))


def test_lists_of_pairs_and_of_matrices():
    for A, B in payoffs():
        pairs = [list(zip(*rows)) for rows in zip(A, B)]
        assert surely(f"{pairs}\n") == surely("\n".join(map(str, pairs))) == Game(A, B)
        assert surely(json.dumps(pairs), layout="pairs") == surely(json.dumps({"A": pairs})) == Game(A, B)
        assert surely(json.dumps([A, B]), layout="stacked") == surely(f"A = {A}; B = {B}") == Game(A, B)
    assert surely("A = [[0, 1, 2], [3, 4, 5]]\nB = [[0, 1, 2], [6, 7, 8]]").shape == (2, 3)
    game, (doubt,) = read("[[[3, 2], [-1, 6]], [[5, 1], [2, 7]]]")
    assert (game, 'layout="stacked"' in doubt) == (SMALL, True)


@pytest.mark.parametrize(
    "text",
    [
        "A = {{Sqrt[2], (1 + Sqrt[5])/2}}\nB = {{-1/3, 2}}\n",
        "A = [[np.sqrt(2), (1 + math.sqrt(5)) / 2]]\nB = [[Fraction(-1, 3), Decimal('2.0')]]\n",
        "A = [sqrt(2) (1 + sqrt(5))/2]\nB = [-1/3 root(x^3 - 8, 0)]\n",
        r"\begin{bmatrix} \sqrt2 & \dfrac{1+\sqrt{5}}{2} \end{bmatrix},"
        r"\begin{bmatrix} -\tfrac13 & \sqrt[3]{8} \end{bmatrix}",
    ],
)
def test_irrational_payoffs(text):
    assert surely(text) == Game([["sqrt(2)", "(1+sqrt(5))/2"]], [["-1/3", 2]])


OWN = [
    *(labelled(A, B, title="Entry & exit", players=["Ann", "Bob"]) for A, B in EXACT),
    Game([[1, 2]], row_labels=["(3,0)"], column_labels=["10", "α or 5"]),
    Game([["sqrt(2)", "(1+sqrt(5))/2"], ["3*cbrt(4)", "sqrt(1+sqrt(2))"]], title="Zero-sum game"),
    *(Game([[f"root(x^3 - 3x - 1, {k})", f"1 - 2root(x^3 - 3x - 1, {k})^2/3"]], row_labels=["θ"]) for k in range(3)),
    random_game((3, 10)),
    random_game((4, 4), seed=1).reduce().game,
]


@pytest.mark.parametrize("show", [str, lambda game: page_of(game).latex(), lambda game: game_text(game, "latex")])
def test_what_exactgame_shows(show):
    for game in OWN:
        found = surely(show(game))
        assert (found, labels(found), found.title, found.players) == (game, labels(game), game.title, game.players)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A = [[1, 2], [3, 4]]\nB = A.T\n", "'B = A.T' is code"),
        ("A = [1 2; 3 4]\nB = [5 6; 7 8]'\n", "is code"),
        ("A = 2*[1 2; 3 4]\nB = [5 6; 7 8]\n", "is code"),
        ("A = -np.array([[1, 2]])\nB = np.array([[3, 4]])\n", "is code"),
        ("A = np.array([[1, 2]]) / 3\nB = np.array([[3, 4]])\n", "'/ 3' is code"),
        ("A = [[1, 2]]\nB = [[3, 4]]\nB[0][0] = 9\n", "is code"),
        ("A = [[1, 2]]\nB = [[3, 4]]\ng = Game(B, A)\n", "not understood"),
        ("A = [[1, 2]]\nB = np.transpose([[3], [4]])\n", "'np.transpose' is code"),
        ("A = np.array([[1.5, 2]], dtype=int)\nB = [[3, 4]]\n", "'dtype' in array"),
        ("A = [[1, 2], [3]]\nB = [[3, 4], [5, 6]]\n", "it has 1 cell"),
        ("A = [[1, 2], 3]\nB = [[3, 4]]\n", "'3' stands beside a list"),
        ("A = [[1, 2]\nB = [[3, 4]]\n", "line 1: '\\[' is never closed"),
        ("A = [[1, 2] [3, 4]]\nB = [[1, 2] [3, 4]]\n", "rows or, as in Julia, columns"),
        ("A = matrix(c(1, 2, 3), nrow = 2)\n", "fit its 3 payoffs"),
        ("B = [[1, 2]]\nA = [[3, 4]]\n", "put A above B"),
        ("A = [[1, 2]]\nB = [[3, 4]]\nC = [[5, 6]]\n", "'C'"),
        ("[[1 2 ... 3]\n [4 5 ... 6]]\nzero-sum\n", "left out"),
        (r"A = \frac12 \begin{pmatrix} 1 & 2 \end{pmatrix} B = \begin{pmatrix} 3 & 4 \end{pmatrix}" + "\n", "act on"),
        (r"\begin{pmatrix} 1 & 2 \end{pmatrix} \begin{pmatrix} 3 & 4 \end{pmatrix}^T", "act on"),
        (r"\begin{pmatrix} 1 & 2 \end{pmatrix}, -\begin{pmatrix} 3 & 4 \end{pmatrix}", "act on"),
        (r"\begin{matrix} 2\frac12, 1 & 3, 4 \end{matrix}", "mixed number"),
        (r"\begin{matrix} \foo{2}, 1 & 3, 4 \end{matrix}", "foo"),
        (r"\begin{tabular}{cc} 1, 2 & 3, 4", r"needs its arguments, and \\end\{tabular\}"),
        ("A =\n Columns 1 through 2\n 1 2\n\n Columns 3 through 4\n 3 4\n", "cut into parts"),
        (str(random_game((14, 14))), "left out"),
        (str(Game([[10**40]])), "abridged"),
    ],
)
def test_what_would_be_another_game_is_refused(text, message):
    with pytest.raises(ExactGameError, match=message):
        read(text)


@pytest.mark.parametrize(
    "nested",
    [
        lambda depth: '{"A": [[1]], "B": [[1]], "x": ' + "[" * (depth - 1) + "]" * (depth - 1) + "}",
        lambda depth: "A = [[" + "(" * (depth - 2) + "2/2" + ")" * (depth - 2) + "]]\nB = [[1]]\n",
        lambda depth: r"\begin{matrix}" + "{" * depth + "1" + "}" * depth + r", 1\end{matrix}",
    ],
)
def test_fifty_brackets_are_the_limit(nested):
    assert surely(nested(50)) == Game([[1]], [[1]])
    with pytest.raises(ExactGameError, match="more than 50"):
        read(nested(51))

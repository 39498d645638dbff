"""Families with parameters: saved whole in JSON, read from any table, and given to the command."""

import json
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest

from exactgame import Algebraic, ExactGameError, Game, ParametricGame, RoundedFloatWarning, read_game, write_game
from exactgame.cli import main
from exactgame.formats import WRITABLE, game_text
from tests.formats.support import labels, read, surely
from tests.formats.tables.test_layouts import LAYOUTS, text_of
from tests.formats.tables.test_notations import MATRICES, aligned, markdown, table, tabular

WORDING = {"title": "Entrée", "players": ["Ann", "Bob"], "row_labels": ["In", "Out"], "column_labels": ["t", "2"]}
SAVED = ParametricGame(
    [["(t^2 - 1)/(t - 1)", "sqrt(2)*a/3"], [-7, "1/(a + t)"]],
    [["root(x^3 - x - 1, 0)", "a*t"], ["1/2", "-t"]],
    parameters=["t", "a"],
    where="a > 0 and (t >= 0 or t < -sqrt(3))",
    **WORDING,
)
HAWK_DOVE = ParametricGame.symmetric([["(V-C)/2", "V"], [0, "V/2"]], labels=["Hawk", "Dove"], where="V > 0 and C > 0")
HAWK_DOVE_CSV = ',Hawk,Dove\nHawk,"(V-C)/2, (V-C)/2","V, 0"\nDove,"0, V","V/2, V/2"\n'
MATRIX_PAIRS = [
    ([["R", "S"], ["T", "P"]], [["R", "T"], ["S", "P"]]),
    ([["(R-S)/2", "T"], ["0", "T/2"]], [["2*P", "-1"], ["1-T", "S"]]),
    ([["3", "R", "S"], ["-T", "1", "P"]], [["T", "2", "1/2"], ["P", "0", "4"]]),
]


def whole(family):
    return family, family._domain.ring.names, [getattr(family, key) for key in WORDING]


def test_a_file_of_version_1_opens():
    found = read_game(Path(__file__).with_name("family_version_1.json"))
    assert whole(found) == whole(SAVED)
    assert found.at(t=2, a=3).A.tolist() == [[3, Algebraic("sqrt(2)")], [-7, Fraction(1, 5)]]
    with pytest.raises(ExactGameError, match="denominator vanishes"):  # although it has cancelled
        found.at(t=1, a=3)


@pytest.mark.parametrize(
    "family",
    [
        SAVED,
        HAWK_DOVE,
        ParametricGame([[1, 2]], parameters=["unused"]),
        ParametricGame([[1, 2]]),
        ParametricGame(
            [["gamma/(2*γ)", "E*I - 10^20*e1", "r1/x^2 + cbrt(2)/x"]],
            where="not 1 < x <= 2",
            parameters="x E I e1 gamma r1 γ",
        ),
    ],
)
def test_a_family_is_saved_whole(family, tmp_path):
    write_game(family, tmp_path / "family.json")
    assert whole(read_game(tmp_path / "family.json")) == whole(family)


def test_the_assumptions_of_symbols_are_saved_as_conditions():
    t = pytest.importorskip("sympy").Symbol("t", positive=True)
    assert read_game(game_text(ParametricGame([[t, 1]]), "json")) == ParametricGame([["t", 1]], where="t > 0")


def test_where_narrows_a_saved_family():
    found = read_game(game_text(HAWK_DOVE, "json"), where="V < C")
    assert [len(case.answer) for case in found.equilibria()] == [3]
    with pytest.raises(ExactGameError, match="outside the domain"):
        found.at(V=-1, C=1)


@pytest.mark.parametrize("format", sorted(set(WRITABLE) - {"json"}))
def test_other_formats_refuse_a_family(format):
    with pytest.raises(ExactGameError, match=r"cannot hold a family.*JSON can"):
        game_text(HAWK_DOVE, format)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 2}, "newer"),
        ({"were": "V > 1"}, "no key 'were'"),
        ({"parameters": "V, C"}, '"parameters" must be a list'),
        ({"parameters": ["V"]}, r"A\[0, 0\].*no parameter named 'C'"),
        ({"where": ["V > 0"]}, '"where" must be text'),
        ({"where": "V > 0 > V"}, "domain is empty"),
        ({"nonzero": ["V - V"]}, r"nonzero\[0\].*zero"),
        ({"B": [["V"]]}, "same shape"),
        ({"B": [[1, "__import__('os').getpid()"], [1, 1]]}, r"B\[0, 1\].*cannot be read"),
    ],
)
def test_a_damaged_family_is_refused(change, message):
    with pytest.raises(ExactGameError, match=message):
        read_game(json.dumps(json.loads(game_text(HAWK_DOVE, "json")) | change))


def tables(A, B):
    """The matrices in every notation and layout that can hold letters."""
    for name, show in MATRICES.items():
        if name not in ("exactgame's Matrix", "pmatrix", "array", "Julia", "Julia's display"):
            yield f"{show('A', A)}\n{show('B', B)}\n"
    yield from (text_of(layout(A, B), delimiter) for layout in LAYOUTS for delimiter in ",\t")
    for show, cell in product((aligned, markdown, tabular), ("{}, {}", "({},{})", "{},{}")):
        yield show(table(A, B, cell))
    yield json.dumps({"A": A, "B": B})


@pytest.mark.parametrize(("A", "B"), MATRIX_PAIRS)
def test_any_table_may_have_parameters(A, B):
    family = ParametricGame(A, B)
    for text in tables(A, B):
        assert surely(text, parameters="T, R, P, S") == family, text


@pytest.mark.parametrize(("A", "B"), MATRIX_PAIRS)
@pytest.mark.parametrize("parameters", [None, "T, R, P"])
def test_a_letter_that_is_not_declared_is_an_error(A, B, parameters):
    for text in tables(A, B):
        with pytest.raises(ExactGameError, match=r"--parameters|no parameter named 'S'"):
            pytest.fail(f"{text}\n{read(text, parameters=parameters)}")


@pytest.mark.parametrize("show", [aligned, markdown, lambda rows: text_of(rows, ";"), lambda rows: text_of(rows, " ")])
@pytest.mark.parametrize("names", [(["T", "B"], ["L", "R"]), (["R", "P"], ["R", "P"]), (["U", "D"], ["S", "T"])])
def test_a_label_may_be_the_name_of_a_parameter(show, names):
    def labelled(M):
        return show([["", *names[1]], *([name, *row] for name, row in zip(names[0], M))])

    A, B = MATRIX_PAIRS[0]
    pairs = [[f"({a}, {b})" for a, b in zip(*rows)] for rows in zip(A, B)]
    for text in (labelled(pairs), f"{labelled(A)}\n{labelled(B)}"):
        found = surely(text, parameters=["T", "R", "P", "S"])
        assert (found, labels(found)) == (ParametricGame(A, B), names), text


def test_formulas_in_latex_with_constants_and_in_a_workbook(tmp_path):
    tex = r"\begin{pmatrix} \frac{\alpha - c_{1}}{2} & 2\alpha^2 \end{pmatrix} \begin{pmatrix} 1 & c_1 \end{pmatrix}"
    assert surely(tex, parameters="α c_1") == ParametricGame([["(α-c_1)/2", "2α^2"]], [[1, "c_1"]])
    found = surely("t*r2,1/r1\nzero-sum\nr1 = sqrt(2)\nr2 = 1 + r1\n", parameters="t")
    assert found == ParametricGame([["t*(1 + sqrt(2))", "1/sqrt(2)"]])
    book = pytest.importorskip("openpyxl").Workbook()
    for row in (["", "L", "R"], ["U", "t", 0.5], ["D", 2, "1-t"], ["zero-sum"]):
        book.active.append(row)
    book.save(tmp_path / "game.xlsx")
    assert surely(tmp_path / "game.xlsx", parameters="t") == ParametricGame([["t", "1/2"], [2, "1-t"]])


@pytest.mark.parametrize("show", [str, ParametricGame.latex, lambda _: HAWK_DOVE_CSV + "\nWe assume that V > 0.\n"])
def test_a_condition_beside_a_table_is_not_dropped_in_silence(show):
    _, (doubt,) = read(show(HAWK_DOVE), parameters="V, C")
    assert "--where" in doubt
    assert whole(surely(show(HAWK_DOVE), parameters="V, C", where="V > 0 and C > 0")) == whole(HAWK_DOVE)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (HAWK_DOVE_CSV, {}, "--parameters V,C"),
        ("A = [[a, 0], [b, 1]]\nB = [[a, 2], [b, 3]]\n", {}, "--parameters a,b"),
        ("1,cost\n2,3\nzero-sum\n", {}, "'cost'.*--parameters"),
        ("1,2\n3,4\nzero-sum\n", {"where": "t > 0"}, "there are none.*--parameters"),
        (HAWK_DOVE_CSV, {"parameters": "V, C", "where": "W > 0"}, "where.*no parameter named 'W'"),
        (HAWK_DOVE_CSV, {"parameters": "V, 2C"}, "'2C' cannot name a parameter"),
        (
            json.dumps({"A": [["t", "r1"]], "definitions": [{"name": "r1", "value": "2"}]}),
            {"parameters": "t r1"},
            "r1 is defined as a constant",
        ),
        ('NFG 1 R "" { "a" "b" } { 1 1 } 1 2', {"parameters": "t"}, "only numbers"),
        (game_text(HAWK_DOVE, "json"), {"parameters": "V C W"}, "its own parameters, V, C"),
    ],
)
def test_refusals(text, options, message):
    with pytest.raises(ExactGameError, match=message):
        read(text, **options)


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    def run(*arguments, status=0):
        assert main(arguments) == status
        return "".join(capsys.readouterr())

    monkeypatch.chdir(tmp_path)
    Path("table.csv").write_text(HAWK_DOVE_CSV)
    run("convert", "table.csv", "family.json", "--parameters", "V,C", "--where", "V > 0 and C > 0")
    return run


def value(text, point):
    return ParametricGame([[text]], parameters=list(point)).at(point).A[0, 0]


def holds(condition, point):
    family = ParametricGame([[0]], parameters=list(point), where=condition)
    return family._domain.point_if_inside({name: Algebraic(x) for name, x in point.items()}) is not None


def substituted(answer, point):
    if isinstance(answer, dict):
        return {key: substituted(x, point) for key, x in answer.items()}
    if isinstance(answer, list):
        return [substituted(x, point) for x in answer]
    return str(value(answer, point)) if isinstance(answer, str) else answer


@pytest.mark.parametrize("point", [{"V": 2, "C": 3}, {"V": 5, "C": 5}, {"V": 7, "C": 2}])
def test_the_case_at_a_point_is_what_the_command_says_of_that_game(run, point):
    def both(*command):
        table, plain = (json.loads(run(*command, name, "--json")) for name in ("family.json", "game.json"))
        (case,) = (case for case in table["cases"] if holds(case["condition"], point))
        return case, plain

    write_game(HAWK_DOVE.at(point), "game.json")
    for flag, key in (("--all", "equilibria"), ("--pure", "equilibria"), ("--stable", "strategies")):
        case, plain = both("solve", flag)
        expected = [
            {name: x for name, x in item.items() if name not in ("cell", "best_responses")} for item in plain[key]
        ]
        assert sorted(substituted(case[key], point), key=repr) == sorted(expected, key=repr)
    case, plain = both("classify")
    assert case["classes"] == [name for name, answer in plain.items() if name != "definitions" and answer["member"]]
    case, plain = both("reduce")
    assert substituted(case["reduction"], point) == {key: plain[key] for key in ("rank", "gamma", "u", "v")}


def test_a_gamma_without_a_formula_is_named_as_a_root(run):
    family = ParametricGame([[0, 0, 0], [0, 0, "t"], [0, 1, 0]], [[0, 0, 0], [0, 1, 0], [0, 0, 1]], where="t > 0")
    write_game(family, "roots.json")
    (case,) = json.loads(run("reduce", "roots.json", "--json"))["cases"]
    assert case["reduction"]["gamma"] == case["root"]["name"]
    assert value(case["root"]["largest_real_root_of"], {"t": 2, "gamma": family.at(t=2).reduce().gamma}) == 0


def test_the_table_on_screen_and_in_latex(run):
    assert run("solve", "family.json") == f"{HAWK_DOVE.equilibria()}\n"
    assert "V < C │ (Hawk: V/C, Dove: (C - V)/C)" in run("solve", "family.json", "--stable")
    assert "V > C │ unilaterally competitive, symmetric" in run("classify", "family.json")
    for command in (["solve"], ["solve", "--stable"], ["solve", "--pure"], ["reduce"], ["classify"]):
        assert "$V > 0$" in run(*command, "family.json", "--latex")


@pytest.mark.parametrize(
    ("command", "message"),
    [
        *(
            (f"reduce family.json {flag}", f"{flag.split()[0]} ")
            for flag in ("--gamma 2", "--method direct", "--explain", "--certificate c", "--notion best-response")
        ),
        ("reduce family.json -o out.json", "--output needs a game of numbers"),
        ("pencil family.json", "pencil needs a game of numbers"),
        ("compare example:chicken family.json", "compare needs a game of numbers"),
        ("convert family.json out.csv", "JSON can"),
        ("solve example:chicken --parameters t", "do not apply"),
        ("solve table.csv", "--parameters V,C"),
        ("solve family.json --limit 1", "unfinished"),
    ],
)
def test_what_a_family_cannot_do(run, command, message):
    assert message in run(*command.split(), status=2)
    assert sorted(path.name for path in Path().iterdir()) == ["family.json", "table.csv"]


def test_a_game_without_parameters_is_still_a_game():
    game, (doubt,) = read('{"A": [[1]], "B": [[2]], "where": "t > 0"}')
    assert (game, "exactgame-family" in doubt) == (Game([[1]], [[2]]), True)


def test_a_rounded_decimal_in_a_formula_is_read_as_printed_with_a_warning():
    with pytest.warns(RoundedFloatWarning, match=r"line 2.*0\.666667 looks rounded"):
        family = read_game("(t, 1) (0.25, 2)\n(0.666667*t, 0) (1, 1)\n", parameters="t")
    assert family.at(t=1).A[1, 0] == Fraction(666667, 10**6)

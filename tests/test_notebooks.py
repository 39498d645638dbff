"""The lessons run, show what is committed, and mark their exercises.

After a change to a lesson or to what it shows, `python -m tests.test_notebooks` rewrites the committed outputs:
of all lessons, or of those whose numbers follow the command.

An exercise is a cell that holds `name = ...` and `check("8.2", name)`, and nothing else. The next cell holds a hint
and a solution, each folded away.
"""

import ast
import base64
import copy
import re
import struct
import sys
from importlib import import_module

import pytest
import sympy

from exactgame import Game, Matrix, lab
from tests.support import ROOT

for needed in ("matplotlib", "ipywidgets", "ipykernel"):
    pytest.importorskip(needed)
nbclient, nbformat = pytest.importorskip("nbclient"), pytest.importorskip("nbformat")

FOLDER = ROOT / "notebooks"
LESSONS = sorted(FOLDER.glob("*.ipynb"))
WIDGET = "application/vnd.jupyter.widget-view+json"
FOLDED = re.compile(
    r"<details><summary>A hint</summary>\n\n.+\n\n</details>\n\n"
    r"<details><summary>A solution</summary>\n\n.*```python\n(?P<solution>.+)\n```\n\n</details>",
    re.DOTALL,
)
each_lesson = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)


def read(path):
    return nbformat.read(path, as_version=4)


def code(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def run(notebook):
    """Execute the notebook, and drop what differs from run to run: widget identities and wiped progress lines."""
    metadata = copy.deepcopy(notebook.metadata)
    options = {"record_timing": False, "store_widget_state": False, "coalesce_streams": True}
    nbclient.NotebookClient(notebook, timeout=90, resources={"metadata": {"path": FOLDER}}, **options).execute()
    notebook.metadata = metadata
    for cell in code(notebook):
        cell.outputs = [output for output in cell.outputs if output.get("data") != {}]
        for output in cell.outputs:
            output.get("data", {}).pop(WIDGET, None)
    return notebook


def shown(cell):
    """A cell's outputs, but for the pixels of pictures, which depend on the version of Matplotlib."""
    return [
        output.get("text") or {kind: kind == "image/png" or value for kind, value in output.data.items()}
        for output in cell.outputs
    ]


def exercises(notebook):
    """Each exercise's cell, and the solution that follows it."""
    pairs = zip(notebook.cells, notebook.cells[1:])
    return [
        (cell, FOLDED.fullmatch(after.source)["solution"])
        for cell, after in pairs
        if re.match(r"\w+ = \.\.\.\n", cell.source)
    ]


def attempted(path):
    """The lesson as run unsolved, and then what each exercise says to its solution and to two wrong answers."""
    notebook = read(path)
    count = len(notebook.cells)
    for cell, solution in exercises(notebook):
        blank, marking = cell.source.split("\n", 1)
        for answer in (solution, blank.replace("...", "17"), blank.replace("...", "[[4, 3], [2, 1]]")):
            notebook.cells.append(nbformat.v4.new_code_cell(f"{answer}\n{marking}"))
    run(notebook)
    marks = ["".join(shown(cell)) for cell in notebook.cells[count:]]
    del notebook.cells[count:]
    return notebook, [marks[k : k + 3] for k in range(0, len(marks), 3)]


def test_the_links_of_the_lessons_lead_to_one_another():
    prose = " ".join(cell.source for path in LESSONS for cell in read(path).cells if cell.cell_type == "markdown")
    links = set(re.findall(r"\[[\w ]+\]\((\S+?)\)", prose))
    assert {path.name for path in LESSONS} <= links
    assert all((FOLDER / link.partition("#")[0]).exists() for link in links)


def test_the_index_lists_every_lesson_in_order():
    index = (FOLDER / "README.md").read_text(encoding="utf-8")
    assert re.findall(r"\]\((\S+?)\)", index) == [path.name for path in LESSONS]


@each_lesson
def test_a_lesson_shows_what_is_committed_and_marks_its_exercises(path):
    notebook, marks = attempted(path)
    for fresh, committed in zip(code(notebook), code(read(path)), strict=True):
        assert shown(fresh) == shown(committed), "run `python -m tests.test_notebooks` if this change is meant"
        assert all(output.get("name") != "stderr" for output in fresh.outputs)
        pictures = sum("image/png" in output.get("data", {}) for output in fresh.outputs)
        assert pictures == len(re.findall(r"^plot_\w+\(", fresh.source, re.MULTILINE))
    assert len(marks) >= 3
    for k, ((cell, _), (right, *wrong)) in enumerate(zip(exercises(notebook), marks, strict=True), 1):
        assert re.fullmatch(rf'(\w+) = \.\.\.\n\ncheck\("{int(path.name[:2])}\.{k}", \1\)', cell.source)
        assert shown(cell)[0].startswith("No answer yet")
        assert right == "Right.\n"
        assert all(mark.startswith("Not yet") for mark in wrong), wrong


@each_lesson
def test_a_lesson_uses_only_public_names(path):
    for node in (node for cell in code(read(path)) for node in ast.walk(ast.parse(cell.source))):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("exactgame"):
            assert node.module in ("exactgame", "exactgame.lab", "exactgame.models", "exactgame.plots")
            assert {alias.name for alias in node.names} <= set(import_module(node.module).__all__)
        assert not (isinstance(node, ast.Attribute) and node.attr.startswith("_"))


@each_lesson
def test_a_lesson_is_small_and_holds_nothing_of_one_run(path):
    notebook = read(path)
    assert path.stat().st_size < 250_000
    assert set(notebook.metadata) == {"kernelspec", "language_info"}
    assert not any(cell.metadata for cell in notebook.cells)


@each_lesson
def test_each_picture_fits_a_screen_that_is_720_high(path):
    for output in (output for cell in code(read(path)) for output in cell.outputs):
        if picture := output.get("data", {}).get("image/png"):
            (height,) = struct.unpack_from(">I", base64.b64decode(picture), 20)
            assert height <= 550


REPLIES = [
    ("1.1", ["1/2", "1/2"], "shooting left pays 97/2 and shooting right pays 50"),
    ("1.1", ["1/2", "1/3"], "add up to 5/6"),
    ("1.1", [15 / 31, 16 / 31], "could not be used"),
    ("1.2", 1, "reach rank 1"),
    ("1.3", [[6, 0], [10, 2]], "only because this is a PAT"),
    ("1.3", [[6, 0], [5, 1]], "but {Cooperate} in the"),
    ("2.1", [1, 0, 0], "first row is (2, 3, 5)"),
    ("2.3", [[1, 0], [0, 1]], "lower its rank by 1"),
    ("3.2", [[5, 0, 0], [0, 5, 0], [0, 0, 5]], "m(5) = 3"),
    ("3.2", [[0, 1, 0], [-1, 0, 0], [0, 0, 5]], "has the eigenvalue"),
    (
        "4.3",
        Game(Matrix([[int(i == j < 3) for j in range(6)] for i in range(6)]), Matrix.zeros(6, 6)),
        "transformation: no",
    ),
    ("5.2", [[1, 0, 0], [0, 1, 0], [0, 0, "2^(1/3)"]], "whole numbers"),
    ("5.2", [[1, 0, 0], [0, 1, 0], [0, 0, 2]], "it would be 0"),
    ("5.3", "1.4142", "can still tell"),
    ("6.2", -Matrix.identity(3), "reduces to rank 0"),
    ("7.1", lab.example("matching-pennies"), "just one equilibrium"),
    ("7.2", Game([[1]], [[1]]), "formula holds"),
    ("8.1", ["2/3", "1/3"], "yielding pays 14/3 and daring pays 11/3"),
    ("8.2", ["1/2", "1/2"], "guarantees 1."),
    ("8.3", [[1, 0], [0, 0]], "Ann gains 1"),
    ("8.3", [[0, "1/2"], ["1/2", 0]], "Ann expects 9/2"),
    ("9.1", "c/f", "Right."),
    ("9.1", sympy.Symbol("c") / sympy.Symbol("f"), "Right."),
    ("9.1", "t/f", "would then gain -c + t over"),
    ("9.1", "x/f", "could not be used"),
    ("9.2", "1/2", "Defect then earns 5"),
    ("9.3", [["t", 0], [2, 1]], "t = 2"),
    ("9.3", [["t^2", 0], ["sqrt(2)*t", 1]], "no square root"),
    ("10.1", "1 <= t < 3", "admits t = 1"),
    ("10.1", "1 < t < 2", "leaves out t = "),
    ("10.2", 3, "has more than 3"),
    ("10.3", lambda game: True, "does not yet follow"),
    ("10.3", lambda game: not game.is_degenerate(), "Right."),
    ("10.3", lambda game: game.nonsense, "AttributeError"),
    ("11.1", [[0, 1], [-2, -3]], "Right."),  # a PAT of the original, which this exercise allows
    ("11.3", lab.game_of_rank((4, 4), 1), "has the same best responses"),
    ("12.2", Game(Matrix.identity(20), Matrix.identity(20)), "least rank is 19"),
    ("12.3", Matrix.identity(3), "least rank is 2"),
    ("13.1", ["2/3", "1/3"], "it earns 1, and row 3 earns 1"),
    ("13.3", ["1/2", "1/2"], "the leader gets 9/2"),
    ("13.4", 3, "more than 3/4"),
    ("14.2", "1/3", "high with probability 1/2"),
    ("14.3", "1/2", "worth 3/2"),
]


@pytest.mark.parametrize(("exercise", "answer", "reply"), REPLIES)
def test_the_reply_to_a_likely_answer_is_about_that_answer(exercise, answer, reply, capsys, monkeypatch):
    monkeypatch.syspath_prepend(FOLDER)
    import_module("exercises").check(exercise, answer)
    said = capsys.readouterr().out
    assert reply in said
    assert said.startswith("Not yet") == (reply != "Right.")


def test_a_picture_shows_once_even_after_pyplot_is_imported():
    draw = "from exactgame import lab, plots\nplots.plot_rank(lab.example('chicken'))"
    sources = draw, "import matplotlib.pyplot as plt\nplt.close(plt.figure())", draw, "1 + 1"
    notebook = run(nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, sources)]))
    assert [sum("image/png" in output.data for output in cell.outputs) for cell in notebook.cells] == [1, 0, 1, 0]


def test_floating_point_gets_the_rank_wrong_in_lesson_five():
    (cell,) = (cell for cell in code(read(LESSONS[4])) if "floating_least_rank(road)" in cell.source)
    assert re.findall(r"\d+", shown(cell)[0]) == ["23", "24"]


if __name__ == "__main__":
    for lesson in LESSONS:
        if not sys.argv[1:] or int(lesson.name[:2]) in map(int, sys.argv[1:]):
            nbformat.write(run(read(lesson)), lesson)

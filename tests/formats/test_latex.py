import re
import shutil
import subprocess

import pytest

from exactgame import ExactGameError, Game
from exactgame.formats import game_text


@pytest.mark.parametrize(
    ("payoff", "formula"),
    [
        ("-1/3", r"-\frac{1}{3}"),
        ("(1+sqrt(5))/2", r"\frac{1+\sqrt{5}}{2}"),
        ("3*cbrt(2)", r"3\cdot2^{1/3}"),
        ("5*cbrt(2)^2", r"5(2^{1/3})^{2}"),
        ("sqrt(2)*sqrt(3)", r"\sqrt{2}\sqrt{3}"),
        ("2*root(x^3 - x - 1, 0)^2", r"2\theta_{1}^{2}"),
        (10**60 + 1, str(10**60 + 1)),
    ],
)
def test_payoffs_are_exact(payoff, formula):
    assert f"${formula},0$" in game_text(Game([[payoff]], [[0]]), "latex").replace(" ", "")


def test_nothing_is_abridged():
    A = [[100 * i + j for j in range(30)] for i in range(30)]
    cells = re.findall(r"\$(\d+), -?(\d+)\$", game_text(Game(A), "latex"))
    assert cells == [(str(x), str(x)) for row in A for x in row]
    text = game_text(Game([[f"root(x^3 - {7**200}*x - 1, 2)"]]), "latex")
    assert "real root number 3" in text
    assert str(7**200) in text.replace("\\allowbreak\n", "")


@pytest.mark.parametrize(
    ("game", "message"),
    [(Game([[0] * 101]), "JSON"), (Game([[10**5000]]), "JSON"), (Game([[0]], title="博弈"), "cannot set '博'")],
)
def test_what_latex_cannot_set_is_refused(game, message):
    with pytest.raises(ExactGameError, match=message):
        game_text(game, "latex")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_it_compiles(tmp_path):
    labels = [r"\input{x} 100% $a_b^c$ & #~", "[1]\n\n*α ≤ é"]
    payoffs = [["sqrt(1 + sqrt(2))", "cbrt(2)^2/3"], [f"root(x^3 - {7**900}*x - sqrt(2), 0)", "-1/3"]]
    games = [Game(payoffs, title=labels[0], row_labels=labels, column_labels=labels, players=labels)]
    for character in map(chr, range(32, 0x2300)):
        try:
            game = Game([[0]], title=character)
            games += [game] * (character in game_text(game, "latex"))
        except ExactGameError:
            continue
    assert len(games) > 200
    body = "".join(game_text(game, "latex") for game in games)
    document = rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{body}\end{{document}}"
    (tmp_path / "paper.tex").write_text(document, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-draftmode", "paper.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=120)
    assert (result.returncode, re.findall(rb"(?m)^!.*", result.stdout)) == (0, [])

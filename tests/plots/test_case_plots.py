"""What `plot_cases` draws, against the plain games."""

from fractions import Fraction

import pytest

from exactgame import ExactGameError, ParametricGame, lab
from exactgame.plots import plot_cases

CONTEST = ParametricGame.symmetric([["x/2", "x"], ["1-x", "(1-x)/2"]], where="0 <= x <= 1")


def drawn(axes, kind):
    return [line for line in axes.lines if line.get_gid() == kind]


def test_along_one_parameter_the_curves_are_the_plain_games_equilibria():
    first, _, ranks = plot_cases(CONTEST).axes
    points = {}
    for line in drawn(first, "weight"):
        for x, y in list(zip(*line.get_data()))[::10]:
            points.setdefault(Fraction(x).limit_denominator(10**6), set()).add(Fraction(y).limit_denominator(10**6))
    assert len(points) > 15
    for x, weights in points.items():
        assert weights == {e.p[0] for e in CONTEST.at(x=x).equilibria()}
    assert [label.get_text() for label in ranks.get_xticklabels()] == ["0", "1/3", "2/3", "1"]
    assert {y for line in drawn(ranks, "value") for y in line.get_ydata()} == {1}


def test_a_pole_does_not_flatten_the_picture():
    (axes,) = plot_cases(ParametricGame([["1/t"]]).cases(lambda game: game.A[0, 0]), t=(-6, 6)).axes
    assert 9 < axes.get_ylim()[1] < 12


def test_two_parameters_give_areas_and_borders():
    figure = plot_cases(ParametricGame.symmetric([["(V-C)/2", "V"], [0, "V/2"]], where="V > 0 and C > 0"))
    (axes,) = figure.axes
    shapes = {shape.get_gid(): shape for shape in axes.collections}
    assert list(shapes) == ["area 0", "curve 1", "area 2"] and (axes.get_xlabel(), axes.get_ylabel()) == ("V", "C")
    assert [shapes[name].get_paths()[0].contains_point((1, 3)) for name in ("area 0", "area 2")] == [True, False]
    assert [text.get_text().split("\n")[0] for text in figure.legends[0].get_texts()] == ["V < C", "V = C", "V > C"]


@pytest.mark.parametrize(
    ("subject", "ranges", "message"),
    [
        (lab.example("heyman-gupta"), {}, "needs a ParametricGame"),
        (ParametricGame([["a", "b", "c"]]), {}, "3 parameters"),
        (CONTEST, {"y": (0, 1)}, "no parameter named"),
        (CONTEST, {"x": (1, 0)}, "the lower first"),
    ],
)
def test_what_cannot_be_drawn_is_refused(subject, ranges, message):
    with pytest.raises(ExactGameError, match=message):
        plot_cases(subject, **ranges)
